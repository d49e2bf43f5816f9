"""The panel: each C call as a method, with those for text and matrices inherited."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from threading import current_thread
from typing import NoReturn

from . import _c
from ._arguments import array, buffer, integer, milliseconds, real, seconds, string
from ._errors import Error
from ._keys import HandleSource, Keys, read_key
from ._matrix import MatrixMethods
from ._text import TextMethods
from ._types import Action, Feature, KeyEvent, Mode


class Panel(TextMethods, MatrixMethods):
    """One or more chips, used as one row of digits and one set of keys. See `zlg.open`.

    Position 0 is the leftmost digit. In a segment byte, bits 0 to 6 are segments a to g, and bit 7
    is the decimal point. Times are in seconds. Any thread or signal handler may call any method.

    Outside a `batch`, a display method returns after its bytes have been sent. An invalid argument
    changes nothing. After a bus error, the library keeps the requested picture, and the next call
    or refresh sends it.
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
        """Frees the chips and ends any wait. The display stays lit. A second call does nothing."""
        self._handle.close()

    @property
    def closed(self) -> bool:
        """Whether `close` has been called."""
        return self._handle.closed

    def features(self) -> Feature:
        """Returns the features that all chips of the panel have."""
        return Feature(self._call("zlg_features"))

    def chips(self) -> int:
        """Returns the number of chips. They are numbered from 0, in the order of the spec."""
        return self._call("zlg_chips")

    def chip_name(self, chip: int) -> str:
        """Returns a chip's standard name, such as "zlg7290", even if the spec used an alias."""
        return self._printed("zlg_chip_name", integer("chip", chip))

    def chip_address(self, chip: int) -> int:
        """Returns a chip's 7-bit I2C address, or 0 if the chip is on three wires."""
        return self._call("zlg_chip_address", integer("chip", chip))

    def render(self) -> str:
        """Returns an ASCII drawing of the display. A last line names any lit indicator LEDs."""
        return self._printed("zlg_render")

    def begin(self) -> None:
        """Starts a batch. Changes from any thread are not shown until `commit`."""
        self._call("zlg_begin")
        self._batches.append((os.getpid(), current_thread()))

    def commit(self, wait: bool = True) -> None:
        """Shows the changes since `begin` as one update. Only the outermost commit sends them.

        If `wait` is false, this returns at once, and the panel's thread sends the picture. Any bus
        error that it raises then comes from the previous background update.
        """
        flags = _c.WAIT if wait else 0
        # This comes first, since a commit that raises a bus error has still ended its batch.
        with suppress(IndexError):
            self._batches.pop()
        self._call("zlg_commit", flags)

    def batch(self, wait: bool = True) -> AbstractContextManager[None]:
        """Calls `begin` and `commit` around a `with` block. It also commits after an exception."""
        self._handle.check_open()
        return self._batch(wait)

    def flush(self) -> None:
        """Waits until the chips hold the committed picture. It is sent again after a failure."""
        self._call("zlg_flush")

    def download(self, mode: Mode, position: int, dp: bool, data: int) -> None:
        """Shows `data` on one digit, decoded as `mode` says. `dp` lights the decimal point."""
        where = integer("mode", mode), integer("position", position)
        self._call("zlg_download", *where, bool(dp), integer("data", data))

    def write(self, position: int, segments: bytes | Iterable[int]) -> None:
        """Sets the digits that start at `position`, with one segment byte for each digit."""
        data = array("segments", segments)
        self._call("zlg_write", integer("position", position), data, len(data))

    def read(self, position: int = 0, count: int | None = None) -> bytes:
        """Returns the segment bytes of `count` digits that start at `position`.

        Blanked digits are included. The bus is used only to read the result of a `command`.
        """
        position, count = self._field(position, count, "count")
        data = buffer(count)
        self._call("zlg_read", position, data, len(data))
        return bytes(data)

    def shift(self, by: int, *, wrap: bool = False) -> None:
        """Moves the digits to the right, or to the left if `by` is negative.

        With `wrap`, digits that leave at one end come back at the other end.
        """
        self._call("zlg_shift", integer("by", by), _c.WRAP if wrap else 0)

    def set_segment(self, position: int, segment: int, on: bool) -> None:
        """Switches one segment of a digit. Segments 0 to 6 are a to g, and 7 is the decimal point.

        On alphanumeric digits, 8 to 16 are g2, h, j, k, l, m, n, a2 and d2.
        """
        where = integer("position", position), integer("segment", segment)
        self._call("zlg_set_segment", *where, bool(on))

    def set_led(self, name: str, on: bool) -> None:
        """Switches all indicator LEDs that have this name (`led.NAME` in the spec)."""
        self._call("zlg_set_led", string("name", name), bool(on))

    def blink_led(self, name: str) -> None:
        """Makes an indicator LED blink until it is set again or the panel is closed."""
        self._call("zlg_blink_led", string("name", name))

    def set_level(self, name: str, fraction: float) -> None:
        """Uses the LEDs with this name as a bar, and lights a fraction of it, from 0 to 1."""
        self._call("zlg_set_level", string("name", name), real("fraction", fraction))

    def is_blinking(self, position: int) -> bool:
        """Returns whether a position of the committed picture blinks, or False during a notice."""
        return bool(self._call("zlg_is_blinking", integer("position", position)))

    def set_blink(self, position: int, count: int, on: bool) -> None:
        """Starts or stops blinking at `count` positions. New content does not change this."""
        self._call("zlg_set_blink", *self._field(position, count, "count"), bool(on))

    def set_blink_time(self, on: float, off: float) -> None:
        """Sets the on and off times of blinking. The nearest possible times are used."""
        self._call("zlg_set_blink_time", milliseconds("on", on), milliseconds("off", off))

    def set_blank(self, position: int, count: int, on: bool) -> None:
        """Hides `count` positions, or shows them again. Their content is kept."""
        self._call("zlg_set_blank", *self._field(position, count, "count"), bool(on))

    def set_brightness(self, percent: int) -> None:
        """Sets the brightness from 0 (dark) to 100.

        Without `Feature.BRIGHTNESS`, every value from 1 to 100 gives the full brightness.
        """
        self._call("zlg_set_brightness", integer("percent", percent))

    def test(self, on: bool) -> None:
        """Switches the lamp test, which lights every LED. The content returns when it ends."""
        self._call("zlg_test", bool(on))

    def clear(self) -> None:
        """Clears the digits and indicator LEDs, and ends all blinking and blanking."""
        self._call("zlg_clear")

    def reset(self) -> None:
        """Resets the chips and clears the display. It uses the reset pin if one is wired."""
        self._call("zlg_reset")

    def read_key(self, timeout: float | None = None) -> KeyEvent | None:
        """Returns the next key event, or None after `timeout`.

        The first call of any key method starts watching the keys. Events are then queued while the
        program is busy. When a chip stops answering, the bus error is raised once.
        """
        time = math.inf if timeout is None else seconds("timeout", timeout)
        return read_key(HandleSource(self._handle), time)

    def keys(self) -> Keys:
        """Returns the key events, for `for` or `async for`. Closing the panel ends the loop."""
        self.key_fd()
        return Keys(HandleSource(self._handle))

    def presses(self) -> Keys:
        """Works like `keys`, but yields only presses and discards the other events."""
        self.key_fd()
        return Keys(HandleSource(self._handle), Action.PRESS)

    def is_key_down(self, chip: int, key: int) -> bool:
        """Reads whether a key is down now. It also sees a key that was held at start-up.

        For an ordinary key of the ZLG7290 or ZLG72128B, this raises UnsupportedError.
        """
        return bool(self._call("zlg_is_key_down", integer("chip", chip), integer("key", key)))

    def set_gestures(self, hold: float = 0, double: float = 0) -> None:
        """Turns gestures on. Each later press then also gives a CLICK, DOUBLE_CLICK or HOLD.

        A time of 0 turns that gesture off. If both times are 0, all gestures are off. On the
        ZLG7290 and ZLG72128B, use function keys for long presses, because an ordinary key is only
        known to be held after 2 s.
        """
        self._call("zlg_set_gestures", milliseconds("hold", hold), milliseconds("double", double))

    def key_fd(self) -> int:
        """Returns a descriptor that is readable when `read_key` would not wait.

        Use it with `select` or `poll`. Never read from it or close it.
        """
        return self._call("zlg_key_fd")

    fileno = key_fd

    def sim_key(self, chip: int, key: int, down: bool) -> None:
        """Presses or releases a key of a chip that was opened with `sim`."""
        self._call("zlg_sim_key", integer("chip", chip), integer("key", key), bool(down))

    def command(self, chip: int, data: bytes | Iterable[int]) -> None:
        """Sends one write from the datasheet: a command, or a register followed by data."""
        frame = array("data", data)
        self._call("zlg_command", integer("chip", chip), frame, len(frame))

    def query(self, chip: int, request: int, count: int) -> bytes:
        """Reads `count` bytes. `request` is the command or the first register.

        Reading the key registers removes the key from the chip, so do not read them in a program
        that also uses `read_key`.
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
