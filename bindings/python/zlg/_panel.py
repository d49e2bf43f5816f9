"""Each C call as a method."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from ctypes import create_string_buffer
from typing import NoReturn

from . import _c
from ._arguments import array, buffer, integer, milliseconds, real, seconds, string
from ._errors import ArgumentError, Error
from ._handle import Handle
from ._keys import Keys, read_key
from ._types import Feature, KeyEvent, Mode

# The library has no descriptor for a scroll's end, so a wait looks this often at least.
SCROLL_CHECK = 0.05


class Panel:
    """One or more chips, seen as a row of digits and a set of keys. See `zlg.open`.

    Position 0 is the leftmost digit. In a segment byte, a is bit 0 to g is bit 6 and the point is
    bit 7. Times are in seconds. Any thread or signal handler may call any method.

    Outside a `batch`, a display method returns when its bytes are on the wire. A refused argument
    changes nothing; after a bus error the wanted state is kept, and the next call or refresh
    sends it.
    """

    def __init__(self, spec: str | None = None) -> None:
        self._handle = Handle(None if spec is None else string("spec", spec))
        self._call = self._handle.call
        self._spec = spec
        self._scrolls = 0
        # An item for each open batch. Unlike a count, a list needs no lock.
        self._batches: list[None] = []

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

    def digits(self) -> int:
        """The number of positions."""
        return self._call("zlg_digits")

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
        """The display in three lines of ASCII, and a fourth that names any lit lone LEDs."""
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

    def text(
        self,
        text: str,
        *,
        position: int = 0,
        width: int | None = None,
        right: bool = False,
        clip: bool = False,
    ) -> None:
        """Shows text in a field, by default from `position` to the end, and blanks the rest of it.

        Raises RangeError if it is too long, unless `clip`, and TextError for a missing glyph.
        """
        flags = (_c.RIGHT if right else 0) | (_c.CLIP if clip else 0)
        self._call("zlg_text_at", *self._field(position, width), string("text", text), flags)

    def text_at(
        self, position: int, width: int, text: str, *, right: bool = False, clip: bool = False
    ) -> None:
        """`text`, in C's order of arguments."""
        self.text(text, position=position, width=width, right=right, clip=clip)

    def number(
        self,
        value: float,
        decimals: int | None = None,
        *,
        position: int = 0,
        width: int | None = None,
        zero_pad: bool = False,
        hex: bool = False,
    ) -> None:
        """Shows a number at the right of a field, rounded to `decimals` or to as many as fit.

        What cannot fit, NaN and infinity fill the field with dashes and raise RangeError.
        """
        flags = (_c.ZERO_PAD if zero_pad else 0) | (_c.HEX if hex else 0)
        places = -1 if decimals is None else integer("decimals", decimals)
        self._call("zlg_number", *self._field(position, width), real("value", value), places, flags)

    def scroll(
        self, text: str, step: float = 0.3, *, loop: bool = False, wait: bool = False
    ) -> None:
        """Moves text one digit every `step`, until its end shows or another call sets digits.

        It runs in the background unless `wait`. A scroll that loops, or is in a batch, cannot be
        waited for.
        """
        step_ms = milliseconds("step", step)
        # The library cannot refuse this itself, because the wait is done here.
        if wait and self._batches:
            self._handle.check_open()
            raise ArgumentError("a scroll in a batch does not move: commit first, or do not wait")
        # The library gets WAIT only to refuse it, since Python could not end a wait in there.
        flags = (_c.WRAP | (_c.WAIT if wait else 0)) if loop else 0
        ours = self._scrolls + 1
        self._call("zlg_scroll", string("text", text), step_ms, flags)
        self._scrolls += 1
        if wait:
            while self._scrolls == ours and self.is_scrolling():
                self._handle.wait(min(step_ms / 1000, SCROLL_CHECK), for_key=False)
            # This changes nothing, but raises if the last step could not be sent.
            self.set_blink(0, 0, False)

    def is_scrolling(self) -> bool:
        """Whether a scroll is still moving."""
        return bool(self._call("zlg_is_scrolling"))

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
        """Switches one segment of a digit: a is 0 to g is 6, and the point is 7."""
        where = integer("position", position), integer("segment", segment)
        self._call("zlg_set_segment", *where, bool(on))

    def set_led(self, name: str, on: bool) -> None:
        """Switches the lone LED that the spec names with `led.NAME`."""
        self._call("zlg_set_led", string("name", name), bool(on))

    def set_blink(self, position: int, count: int, on: bool) -> None:
        """Makes `count` positions blink, or stop, whatever they show now or later."""
        self._call("zlg_set_blink", *self._field(position, count, "count"), bool(on))

    def set_blink_time(self, on: float, off: float) -> None:
        """Sets the times of a blink, to the nearest possible. Needs `Feature.BLINK_TIME`."""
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
        """Clears digits, lone LEDs, blink and blank."""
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

    def _field(self, position: int, width: int | None, name: str = "width") -> tuple[int, int]:
        position = integer("position", position)
        if width is None:
            # Never 0 or less, so that a position outside the panel is what the library blames.
            return position, max(self.digits() - max(position, 0), 1)
        return position, integer(name, width)

    def _printed(self, name: str, *arguments: int) -> str:
        """Calls a function that works like snprintf. Its text may grow between two calls."""
        text = create_string_buffer(256)
        while (length := self._call(name, *arguments, text, len(text))) >= len(text):
            text = create_string_buffer(length + 1)
        return text.value.decode()
