"""The C handle, made safe to close at any moment: from another thread, or a signal handler.

No call waits in C. A wait is a poll here, on the key descriptor and on a bell that close() rings.
"""

from __future__ import annotations

import math
import os
import select
import sys
from ctypes import byref
from threading import RLock, get_ident
from typing import Any

from ._c import PANEL, library
from ._descriptor import Descriptor
from ._errors import last_error

LONGEST_POLL = 24 * 60 * 60


class Bell:
    """Readable once it is rung. It closes only when no wait refers to it any more."""

    ends: tuple[Descriptor, ...] = ()

    def __init__(self) -> None:
        pipe = os.pipe()
        try:
            self.ends = tuple(map(Descriptor, pipe))
        finally:
            for fd in pipe:
                os.close(fd)

    def fileno(self) -> int:
        return self.ends[0].fileno()

    def ring(self) -> None:
        # The program may have closed it, and in a garbage cycle it may be finalised first.
        if self.ends and all(end.is_ours() for end in self.ends):
            os.write(self.ends[1].fileno(), b"!")

    def __del__(self) -> None:
        self.ends = ()


class Handle:
    def __init__(self, spec: bytes | None) -> None:
        # Calls pass this very object and close() sets it to NULL, which the library refuses. So a
        # signal handler may close between any two steps of a call on its own thread.
        self._pointer = PANEL()
        # One pop() takes it, however many close at once.
        self._unfreed: list[int | None] = []
        # Each thread holds its own during a call, so only close() waits for one. These and the
        # bells go by process, since a forked child must leave its parent's alone.
        self._locks: dict[tuple[int, int], RLock] = {}
        self._bells: dict[int, Bell] = {}

        code = library.zlg_open(spec, byref(self._pointer))
        if code < 0:
            raise last_error(code)
        self._unfreed.append(self._pointer.value)

    @property
    def closed(self) -> bool:
        return not self._pointer

    def check_open(self) -> None:
        if self.closed:
            raise ValueError("the panel is closed")

    def call_unchecked(self, name: str, *arguments: object) -> Any:
        with self._locks.setdefault((os.getpid(), get_ident()), RLock()):
            return getattr(library, name)(self._pointer, *arguments)

    def call(self, name: str, *arguments: object) -> int:
        result: int = self.call_unchecked(name, *arguments)
        if result < 0:
            self.check_open()
            raise last_error(result)
        return result

    def close(self) -> None:
        self._pointer.value = None
        process = os.getpid()
        if bell := self._bells.pop(process, None):
            bell.ring()
        for (its_process, _), lock in self._locks.copy().items():
            if its_process == process:
                # While the interpreter exits, a daemon thread never finishes its call.
                if not lock.acquire(blocking=not sys.is_finalizing()):
                    return
                lock.release()
        try:
            address = self._unfreed.pop()
        except IndexError:
            return
        library.zlg_close(address)

    __del__ = close

    def _bell(self) -> Bell:
        process = os.getpid()
        bell = self._bells.get(process) or self._bells.setdefault(process, Bell())
        # Only now, since a close() before this had no bell to ring.
        self.check_open()
        return bell

    def wait(self, seconds: float, *, for_key: bool) -> None:
        """Returns by the timeout or a close, and perhaps sooner."""
        bell, poll = self._bell(), select.poll()
        poll.register(bell, select.POLLIN)
        if for_key:
            poll.register(self.call("zlg_key_fd"), select.POLLIN)
        poll.poll(math.ceil(min(seconds, LONGEST_POLL) * 1000))

    async def wait_for_key(self) -> None:
        """Returns by the next key or a close, and perhaps sooner."""
        import asyncio  # Slow to import on a small board, and few programs need it.

        loop, ready, bell = asyncio.get_running_loop(), asyncio.Event(), self._bell()
        # A loop takes one reader for a descriptor, so each wait has a descriptor of its own.
        with select.epoll() as epoll:
            epoll.register(bell, select.EPOLLIN)
            try:
                epoll.register(self.call("zlg_key_fd"), select.EPOLLIN)
            except OSError:
                self.check_open()
                raise
            # An epoll object would close its number even after a child had reused it.
            either = Descriptor(epoll.fileno())
        try:
            loop.add_reader(either.fileno(), ready.set)
            await ready.wait()
        finally:
            if either.is_ours():
                loop.remove_reader(either.fileno())
            either.close()
