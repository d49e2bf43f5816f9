"""The enums, and what a key did."""

from dataclasses import dataclass
from enum import IntEnum, IntFlag


class Mode(IntEnum):
    """How `Panel.download` decodes its data. Every mode works on every chip."""

    DECODE_BCD = 0
    """0 to 15 show 0-9, '-', E, H, L, P and a blank."""
    DECODE_HEX = 1
    """0 to 15 show 0-9 and A, b, C, d, E, F."""
    RAW_7289 = 2
    """Segments in the ZLG7289's order, a as bit 6 to g as bit 0."""
    DECODE_ALPHA = 3
    """0 to 31 show "0123456789AbCdEFGHiJLoPqrtUychT "."""
    RAW = 4
    """A segment byte."""


class Feature(IntFlag):
    """What every chip of a panel can do."""

    RELEASE = 1
    """Ordinary keys report releases."""
    BRIGHTNESS = 2
    """`set_brightness` can dim the display, as well as switch it on and off."""
    BLINK_TIME = 4
    """`set_blink_time` works, as it does on every chip."""
    FUNCTION_KEYS = 8
    """The chips have function keys, which are reported in `KeyEvent.modifiers`."""


class Action(IntEnum):
    """The kind of a key event.

    On the ZLG7290 and ZLG72128B, ordinary keys report no release, and function keys do not repeat.
    """

    RELEASE = 0
    PRESS = 1
    REPEAT = 2
    CLICK = 3
    """This and the other gestures come only after `Panel.set_gestures`."""
    DOUBLE_CLICK = 4
    HOLD = 5

    def __str__(self) -> str:
        # The default is the name before Python 3.11, and the number since.
        return self.name.lower().replace("_", "-")

    def __format__(self, spec: str) -> str:
        # Or a width, as in f"{action:8}", would turn the word into a number.
        is_numeric = spec.endswith(tuple("bdnoxX"))
        return format(self.value if is_numeric else str(self), spec)


@dataclass(frozen=True)
class KeyEvent:
    """What a key did."""

    time_ns: int
    """When the key was read, on the clock of `time.monotonic_ns`."""
    chip: int
    """The chip's place in the spec, from 0."""
    key: int
    """The key's number in the datasheet."""
    action: Action
    repeat: int
    """Counts 1, 2, ... on repeats, and is otherwise 0."""
    modifiers: int
    """Bit n is set if function key Fn is down after the event."""
    lost: int
    """How many events a full queue dropped just before this one."""
    name: str = ""
    """The key's name from `key.NAME=NUMBER` in the spec, in lower case. It may be empty."""
