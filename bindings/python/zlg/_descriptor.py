"""A descriptor that the program may close behind our back, as a forked child often does."""

from __future__ import annotations

import fcntl
import os
from typing import ClassVar

# The standard streams may be closed now, and be written to or replaced later.
LOWEST = 3
# All epolls share an inode, so F_SETSIG marks ours. Without O_ASYNC no signal is sent.
TAG = 60


class Descriptor:
    """Owns a copy of `original`, and leaves its number alone once that means another file."""

    # The tag cannot tell two of ours apart, so a number belongs to the last that was given it.
    _claims: ClassVar[dict[int, object]] = {}
    _fd = -1

    def __init__(self, original: int) -> None:
        fcntl.fcntl(original, fcntl.F_SETSIG, TAG)
        self._claim = object()
        self._fd = fcntl.fcntl(original, fcntl.F_DUPFD_CLOEXEC, LOWEST)
        self._claims[self._fd] = self._claim

    def fileno(self) -> int:
        return self._fd

    def is_ours(self) -> bool:
        if self._fd < 0 or self._claims.get(self._fd) is not self._claim:
            return False
        try:
            return fcntl.fcntl(self._fd, fcntl.F_GETSIG) == TAG
        except OSError:
            return False

    def close(self) -> None:
        if self.is_ours():
            del self._claims[self._fd]
            os.close(self._fd)

    __del__ = close
