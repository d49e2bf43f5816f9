"""A clock whose colon blinks with the seconds. The panel is the argument, or else $ZLG_PANEL.

python3 clock.py zlg7290,i2c=1,digits=4,led.colon=1.p
"""

import sys
import time
from datetime import datetime

import zlg


def show(panel: zlg.Panel, now: datetime) -> None:
    colon = ":" if now.second % 2 == 0 else ""
    panel.text(f"{now.hour:2}{colon}{now.minute:02}")


if __name__ == "__main__":
    try:
        with zlg.open(sys.argv[1] if len(sys.argv) > 1 else None) as panel:
            while True:
                show(panel, datetime.now())
                time.sleep(1 - time.time() % 1)
    except zlg.Error as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        pass
