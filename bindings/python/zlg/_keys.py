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
    name = handle.call_unchecked("zlg_key_name", byref(raw)).decode()
    # After a close in between, the name would be empty though the key has one.
    handle.check_open()
    return KeyEvent(
        raw.time_ns,
        raw.chip,
        raw.key,
        Action(raw.action),
        raw.repeat,
        raw.modifiers,
        raw.lost,
        name,
    )


def read_key(handle: Handle, timeout: float) -> KeyEvent | None:
    deadline = time.monotonic() + timeout
    while (event := take_key(handle)) is None and (left := deadline - time.monotonic()) > 0:
        handle.wait(left, for_key=True)
    return event


class Keys:
    """Yields key events to `for` and `async for`, until the panel is closed. See `Panel.keys`.

    You can continue to iterate after a bus error. A cancelled wait loses no event.
    """

    def __init__(self, handle: Handle, only: Action | None = None) -> None:
        self._handle = handle
        self._only = only

    def _take(self) -> KeyEvent | None:
        while event := take_key(self._handle):
            if self._only in (None, event.action):
                break
        return event

    def __iter__(self) -> Keys:
        return self

    def __next__(self) -> KeyEvent:
        try:
            while (event := self._take()) is None:
                self._handle.wait(math.inf, for_key=True)
        except ValueError:
            if self._handle.closed:
                raise StopIteration from None
            raise
        return event

    def __aiter__(self) -> Keys:
        return self

    async def __anext__(self) -> KeyEvent:
        try:
            while (event := self._take()) is None:
                await self._handle.wait_for_key()
        except ValueError:
            if self._handle.closed:
                raise StopAsyncIteration from None
            raise
        return event
