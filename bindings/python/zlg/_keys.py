"""Waiting for keys."""

from __future__ import annotations

import math
import time
from ctypes import byref

from . import _c
from ._handle import Handle
from ._types import Action, KeyEvent


def take_key(handle: Handle) -> KeyEvent | None:
    raw = _c.KeyEvent()
    if not handle.call("zlg_read_key", byref(raw), 0):
        return None
    action = Action(raw.action)
    return KeyEvent(raw.time_ns, raw.chip, raw.key, action, raw.repeat, raw.modifiers, raw.lost)


def read_key(handle: Handle, timeout: float) -> KeyEvent | None:
    deadline = time.monotonic() + timeout
    while (event := take_key(handle)) is None and (left := deadline - time.monotonic()) > 0:
        handle.wait(left, for_key=True)
    return event


class Keys:
    """Key events, for `for` and `async for`, until the panel is closed. See `Panel.keys`.

    It can go on after a bus error, and a wait that is cancelled loses no event.
    """

    def __init__(self, handle: Handle) -> None:
        self._handle = handle

    def __iter__(self) -> Keys:
        return self

    def __next__(self) -> KeyEvent:
        try:
            event = read_key(self._handle, math.inf)
        except ValueError:
            if self._handle.closed:
                raise StopIteration from None
            raise
        assert event is not None
        return event

    def __aiter__(self) -> Keys:
        return self

    async def __anext__(self) -> KeyEvent:
        try:
            while (event := take_key(self._handle)) is None:
                await self._handle.wait_for_key()
        except ValueError:
            if self._handle.closed:
                raise StopAsyncIteration from None
            raise
        return event
