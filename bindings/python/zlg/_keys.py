"""Waiting for keys."""

from __future__ import annotations

import math
import time
from ctypes import byref
from typing import Protocol

from . import _c
from ._handle import Handle
from ._types import Action, KeyEvent


class Source(Protocol):
    """Where key events come from. Once it is closed, its methods raise ValueError."""

    @property
    def closed(self) -> bool: ...
    def take_key(self) -> KeyEvent | None: ...
    def wait(self, seconds: float) -> None: ...
    async def wait_for_key(self) -> None: ...


class HandleSource:
    """The key events of a panel that this process has open."""

    def __init__(self, handle: Handle) -> None:
        self._handle = handle

    @property
    def closed(self) -> bool:
        return self._handle.closed

    def take_key(self) -> KeyEvent | None:
        raw = _c.KeyEvent()
        if not self._handle.call("zlg_read_key", byref(raw), 0):
            return None
        name = self._handle.call_unchecked("zlg_key_name", byref(raw)).decode()
        # After a close in between, the name would be empty though the key has one.
        self._handle.check_open()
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

    def wait(self, seconds: float) -> None:
        self._handle.wait(seconds, for_key=True)

    async def wait_for_key(self) -> None:
        await self._handle.wait_for_key()


def read_key(source: Source, timeout: float) -> KeyEvent | None:
    deadline = time.monotonic() + timeout
    while (event := source.take_key()) is None and (left := deadline - time.monotonic()) > 0:
        source.wait(left)
    return event


class Keys:
    """Yields key events to `for` and `async for`, until the panel is closed. See `Panel.keys`.

    You can continue to iterate after a bus error. A cancelled wait loses no event.
    """

    def __init__(self, source: Source, only: Action | None = None) -> None:
        self._source = source
        self._only = only

    def _take(self) -> KeyEvent | None:
        while event := self._source.take_key():
            if self._only in (None, event.action):
                break
        return event

    def __iter__(self) -> Keys:
        return self

    def __next__(self) -> KeyEvent:
        try:
            while (event := self._take()) is None:
                self._source.wait(math.inf)
        except ValueError:
            if self._source.closed:
                raise StopIteration from None
            raise
        return event

    def __aiter__(self) -> Keys:
        return self

    async def __anext__(self) -> KeyEvent:
        try:
            while (event := self._take()) is None:
                await self._source.wait_for_key()
        except ValueError:
            if self._source.closed:
                raise StopAsyncIteration from None
            raise
        return event
