"""A code lock that prints `open` when the digits in $LOCK_CODE are typed.

The spec names the keys `0` to `9`, and perhaps `clear`. It is the argument, or else $ZLG_PANEL:

    LOCK_CODE=1221 python3 code_lock.py zlg7290,i2c=1,key.1=1,key.2=2,key.clear=3
"""

import os
import sys
from collections.abc import Iterator

import zlg


def attempts(panel: zlg.Panel, code: str) -> Iterator[bool]:
    """Yields whether each code that is typed is right."""
    typed = ""
    panel.text("_" * len(code))
    for event in panel.presses():
        panel.notice("", 0)
        if event.name == "clear":
            typed = ""
        elif event.name.isdecimal():
            typed += event.name
        if len(typed) >= len(code):
            is_right, typed = typed == code, ""
            panel.text("_" * len(code))
            panel.notice("OPEn" if is_right else "Err", 2)
            yield is_right
        else:
            panel.text(("-" * len(typed)).ljust(len(code), "_"))


if __name__ == "__main__":
    if not os.environ.get("LOCK_CODE", "").isdecimal():
        sys.exit("set LOCK_CODE to the digits that open the lock")
    try:
        with zlg.open(sys.argv[1] if len(sys.argv) > 1 else None) as panel:
            for is_right in attempts(panel, os.environ["LOCK_CODE"]):
                print("open" if is_right else "refused", flush=True)
    except zlg.Error as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        pass
