"""A temperature controller's front panel: the reading on the left, the set point on the right.

Hold SET to edit the set point. UP and DOWN change the blinking digit, SET moves to the next, and
holding SET again saves. The alarm LED blinks while the reading is above the set point.
Readings come from standard input, one a line. The panel is the argument, or else $ZLG_PANEL:

    sensor | python3 controller.py zlg7290,i2c=1,key.set=57,key.up=1,key.down=2,led.alarm=7.p
"""

from __future__ import annotations

import select
import sys
from contextlib import suppress
from dataclasses import dataclass

import zlg

WIDTH = 4


@dataclass
class Controller:
    panel: zlg.Panel
    reading: float | None = None
    set_point: int = 250  # It is in tenths of a degree, as the draft is.
    draft: int = 0
    cursor: int | None = None  # This is the digit that is being edited, if any is.

    def show(self) -> None:
        panel, editing = self.panel, self.cursor is not None
        with panel.batch():
            with suppress(zlg.RangeError):  # A reading that does not fit shows as dashes.
                panel.number(self.reading, 1, width=WIDTH)
            tenths = self.draft if editing else self.set_point
            panel.number(tenths / 10, 1, position=WIDTH, width=WIDTH, zero_pad=editing)
            for digit in range(WIDTH):
                panel.set_blink(WIDTH + digit, 1, digit == self.cursor)
            if self.reading is not None and self.reading > self.set_point / 10:
                panel.blink_led("alarm")
            else:
                panel.set_led("alarm", False)

    def take_key(self, event: zlg.KeyEvent) -> None:
        is_long_set = event.name == "set" and event.action == zlg.Action.HOLD
        is_step = event.action in (zlg.Action.PRESS, zlg.Action.REPEAT)
        if self.cursor is None:
            if is_long_set:
                self.draft, self.cursor = self.set_point, 0
        elif is_long_set:
            self.set_point, self.cursor = self.draft, None
            self.panel.notice("SAVE", 1)
        elif event.name == "set" and event.action == zlg.Action.CLICK:
            self.cursor = (self.cursor + 1) % WIDTH
        elif event.name in ("up", "down") and is_step:
            unit = 10 ** (WIDTH - 1 - self.cursor)
            digit = self.draft // unit % 10
            self.draft += ((digit + (1 if event.name == "up" else -1)) % 10 - digit) * unit


def parse(line: bytes) -> float | None:
    try:
        return float(line)
    except ValueError:
        return None


def run(panel: zlg.Panel, sensor_fd: int) -> None:
    """Returns when the readings end."""
    controller = Controller(panel)
    panel.set_gestures(hold=1)
    # A buffer would hide lines from select().
    with open(sensor_fd, "rb", buffering=0, closefd=False) as sensor:
        while True:
            controller.show()
            ready, _, _ = select.select([panel.key_fd(), sensor_fd], [], [])
            if event := panel.read_key(timeout=0):
                controller.take_key(event)
            if sensor_fd in ready:
                if not (line := sensor.readline()):
                    return
                controller.reading = parse(line)


if __name__ == "__main__":
    try:
        with zlg.open(sys.argv[1] if len(sys.argv) > 1 else None) as panel:
            run(panel, sys.stdin.fileno())
    except zlg.Error as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        pass
