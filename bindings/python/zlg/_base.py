"""What all of a panel's methods share."""

from __future__ import annotations

import os
from collections import Counter
from ctypes import create_string_buffer
from threading import Thread, current_thread

from ._arguments import integer, string
from ._handle import Handle


class Base:
    def __init__(self, spec: str | None = None) -> None:
        self._handle = Handle(None if spec is None else string("spec", spec))
        self._call = self._handle.call
        self._spec = spec
        # How many scrolls have been started on each position.
        self._scrolls: Counter[int] = Counter()
        # The process and thread that opened each batch. Unlike a count, a list needs no lock.
        self._batches: list[tuple[int, Thread]] = []

    def digits(self) -> int:
        """The number of positions."""
        return self._call("zlg_digits")

    def _is_in_batch(self) -> bool:
        """A forked child keeps only a batch of the thread that forked."""
        openers = self._batches.copy()
        return any(pid == os.getpid() or thread is current_thread() for pid, thread in openers)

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
