"""The panel: each C call as a method, with those for text and matrices inherited."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from typing import NoReturn

from . import _c
from ._arguments import array, buffer, integer, milliseconds, real, seconds, string
from ._errors import Error
from ._keys import Keys, read_key
from ._matrix import MatrixMethods
from ._text import TextMethods
from ._types import Action, Feature, KeyEvent, Mode


class Panel(TextMethods, MatrixMethods):
    """One or more chips, seen as a row of digits and a set of keys. See `zlg.open`.

    Position 0 is the leftmost digit. In a segment byte, a is bit 0 to g is bit 6 and the point is
    bit 7. Times are in seconds. Any thread or signal handler may call any method.

    Outside a `batch`, a display method returns when its bytes are on the wire. A refused argument
    changes nothing; after a bus error the wanted state is kept, and the next call or refresh
    sends it.
    """

    def __repr__(self) -> str:
        return f"<zlg.Panel {self._spec!r}{', closed' if self.closed else ''}>"

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Panel cannot be copied or pickled: a chip has one handle at a time")

    def __enter__(self) -> Panel:
        self._handle.check_open()
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Frees the chips, and ends any wait. The display stays lit. Closing again does nothing."""
        self._handle.close()

    @property
    def closed(self) -> bool:
        """Whether `close` has been called."""
        return self._handle.closed

    def features(self) -> Feature:
        """What every chip of the panel can do."""
        return Feature(self._call("zlg_features"))

    def chips(self) -> int:
        """The number of chips. They count from 0, in the order of the spec."""
        return self._call("zlg_chips")

    def chip_name(self, chip: int) -> str:
        """A chip's name, such as "zlg7290", whichever alias the spec used."""
        return self._printed("zlg_chip_name", integer("chip", chip))

    def chip_address(self, chip: int) -> int:
        """A chip's 7-bit I2C address, or 0 if it is on three wires."""
        return self._call("zlg_chip_address", integer("chip", chip))

    def render(self) -> str:
        """The display drawn in ASCII, and a last line that names any lit indicator LEDs."""
        return self._printed("zlg_render")

    def begin(self) -> None:
        """Until `commit`, display methods from any thread edit the picture without showing it."""
        self._call("zlg_begin")
        self._batches.append(None)

    def commit(self, wait: bool = True) -> None:
        """Shows the edits since `begin`, as one update. Pairs nest; an inner commit does nothing.

        Unless `wait`, it returns at once and the panel's thread sends the picture. A bus error is
        then that of the previous such send.
        """
        flags = _c.WAIT if wait else 0
        # This comes first, since a commit that raises a bus error has still ended its batch.
        with suppress(IndexError):
            self._batches.pop()
        self._call("zlg_commit", flags)

    def batch(self, wait: bool = True) -> AbstractContextManager[None]:
        """`begin` and `commit` around a `with` block. It commits on an exception too."""
        self._handle.check_open()
        return self._batch(wait)

    def download(self, mode: Mode, position: int, dp: bool, data: int) -> None:
        """Shows `data` on one digit as `mode` says; `dp` also lights the point."""
        where = integer("mode", mode), integer("position", position)
        self._call("zlg_download", *where, bool(dp), integer("data", data))

    def write(self, position: int, segments: bytes | Iterable[int]) -> None:
        """Sets the digits from `position` on, a segment byte each."""
        data = array("segments", segments)
        self._call("zlg_write", integer("position", position), data, len(data))

    def read(self, position: int = 0, count: int | None = None) -> bytes:
        """The wanted segment bytes from `position` on, blanked or not. It does not use the bus."""
        position, count = self._field(position, count, "count")
        data = buffer(count)
        self._call("zlg_read", position, data, len(data))
        return bytes(data)

    def shift(self, by: int, *, wrap: bool = False) -> None:
        """Moves the digits, to the right if positive. With `wrap`, those that leave come back."""
        self._call("zlg_shift", integer("by", by), _c.WRAP if wrap else 0)

    def set_segment(self, position: int, segment: int, on: bool) -> None:
        """Switches one segment of a digit: a is 0 to g is 6, and the point is 7.

        On alphanumeric digits, 8 to 16 are g2, h, j, k, l, m, n, a2 and d2.
        """
        where = integer("position", position), integer("segment", segment)
        self._call("zlg_set_segment", *where, bool(on))

    def set_led(self, name: str, on: bool) -> None:
        """Switches the indicator LED, or all of those, that the spec names with `led.NAME`."""
        self._call("zlg_set_led", string("name", name), bool(on))

    def blink_led(self, name: str) -> None:
        """Makes an indicator LED blink until it is next set, or the panel is closed."""
        self._call("zlg_blink_led", string("name", name))

    def set_level(self, name: str, fraction: float) -> None:
        """Lights a share, from 0 to 1, of the LEDs with this name, from the first on."""
        self._call("zlg_set_level", string("name", name), real("fraction", fraction))

    def is_blinking(self, position: int) -> bool:
        """Whether a position of the committed picture is set to blink. Under a notice, none is."""
        return bool(self._call("zlg_is_blinking", integer("position", position)))

    def set_blink(self, position: int, count: int, on: bool) -> None:
        """Makes `count` positions blink, or stop, whatever they show now or later."""
        self._call("zlg_set_blink", *self._field(position, count, "count"), bool(on))

    def set_blink_time(self, on: float, off: float) -> None:
        """Sets the times of a blink, to the nearest possible."""
        self._call("zlg_set_blink_time", milliseconds("on", on), milliseconds("off", off))

    def set_blank(self, position: int, count: int, on: bool) -> None:
        """Hides `count` positions, or shows them again. Their content is kept."""
        self._call("zlg_set_blank", *self._field(position, count, "count"), bool(on))

    def set_brightness(self, percent: int) -> None:
        """0 is dark and 1 to 100 is lit, on every chip. With `Feature.BRIGHTNESS` it dims."""
        self._call("zlg_set_brightness", integer("percent", percent))

    def test(self, on: bool) -> None:
        """Lamp test: lights every LED. Switching it off brings the content back."""
        self._call("zlg_test", bool(on))

    def clear(self) -> None:
        """Clears digits, indicator LEDs, blink and blank."""
        self._call("zlg_clear")

    def reset(self) -> None:
        """Resets the chips, by pin where one is wired, and clears."""
        self._call("zlg_reset")

    def read_key(self, timeout: float | None = None) -> KeyEvent | None:
        """The next key event, or None once `timeout` has passed.

        Keys are watched from the first call of this, `keys` or `fileno` on, and queued while the
        program is busy. A bus error is raised once when a chip stops answering.
        """
        return read_key(self._handle, math.inf if timeout is None else seconds("timeout", timeout))

    def keys(self) -> Keys:
        """The key events, for `for` or `async for`. The loop ends when the panel is closed."""
        self.key_fd()
        return Keys(self._handle)

    def presses(self) -> Keys:
        """`keys`, with presses alone. It discards the other events."""
        self.key_fd()
        return Keys(self._handle, Action.PRESS)

    def set_gestures(self, hold: float = 0, double: float = 0) -> None:
        """Has each later press also end in a CLICK, a DOUBLE_CLICK or a HOLD.

        A time of 0 turns that gesture off, and both 0 turn gestures off. For long presses on the
        ZLG7290 and ZLG72128B use function keys, as the others count as held only after 2 s.
        """
        self._call("zlg_set_gestures", milliseconds("hold", hold), milliseconds("double", double))

    def key_fd(self) -> int:
        """A descriptor that is readable while `read_key` would not wait. Never read or close it."""
        return self._call("zlg_key_fd")

    fileno = key_fd

    def sim_key(self, chip: int, key: int, down: bool) -> None:
        """Presses or releases a key of a chip that was opened with `sim`."""
        self._call("zlg_sim_key", integer("chip", chip), integer("key", key), bool(down))

    def command(self, chip: int, data: bytes | Iterable[int]) -> None:
        """Sends one write as the datasheet prints it: a command, or a register and then data."""
        frame = array("data", data)
        self._call("zlg_command", integer("chip", chip), frame, len(frame))

    def query(self, chip: int, request: int, count: int) -> bytes:
        """Reads `count` bytes; `request` is the command or the first register.

        Reading the key registers takes the key, so a program uses either that or `read_key`.
        """
        reply = buffer(count)
        what = integer("chip", chip), integer("request", request)
        self._call("zlg_query", *what, reply, len(reply))
        return bytes(reply)

    @contextmanager
    def _batch(self, wait: bool) -> Iterator[None]:
        self.begin()
        try:
            yield
        except BaseException:
            # The block's exception matters more than a bus error or a closed panel.
            with suppress(Error, ValueError):
                self.commit(wait)
            raise
        self.commit(wait)
