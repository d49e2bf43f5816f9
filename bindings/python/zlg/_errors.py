"""One exception for each of libzlg's error codes."""

import builtins

from ._c import library


class Error(Exception):
    """A failure in libzlg. The message says what failed, where, and what to try."""

    code: int
    """The C library's ZLG_ERR_ value."""


class ArgumentError(Error, ValueError):
    """A mode or LED name is unknown, or a position or value is outside its range."""

    code = -1


class SpecError(Error):
    """The spec or the configuration file has a mistake."""

    code = -2


class NoDeviceError(Error):
    """The device node, GPIO chip, GPIO line or simulator socket does not exist."""

    code = -3


class PermissionError(Error, builtins.PermissionError):
    """The system refuses access."""

    code = -4


class BusyError(Error):
    """Another handle or a kernel driver holds the chip or a line."""

    code = -5


class NoReplyError(Error):
    """The chip does not answer."""

    code = -6


class IOError(Error):
    """Any other bus failure."""

    code = -7


class UnsupportedError(Error):
    """This controller or chip cannot do what was asked."""

    code = -8


class RangeError(Error, ValueError):
    """Text or a number does not fit."""

    code = -9


class TextError(Error, ValueError):
    """A character has no glyph."""

    code = -10


class InterruptedError(Error):
    """A signal ended a wait in C. The waits of this package continue after a signal."""

    code = -11


class InternalError(Error):
    """A bug in libzlg."""

    code = -12


BY_CODE = {kind.code: kind for kind in Error.__subclasses__()}


def last_error(code: int) -> Error:
    """This thread's last failure, which returned `code`."""
    error = BY_CODE.get(code, Error)(library.zlg_last_error().decode(errors="replace"))
    error.code = code
    return error
