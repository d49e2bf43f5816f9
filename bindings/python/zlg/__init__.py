"""The digits and keys of ZLG7289, ZLG7290, ZLG72128B and FZH216 chips.

with zlg.open("zlg7290,i2c=1") as panel:
    panel.text("21.5°C")
    for event in panel.keys():
        print(event.key, event.action)
"""

from __future__ import annotations

import os

from . import _arguments, _c
from ._client import Client
from ._errors import (
    ArgumentError,
    BusyError,
    Error,
    InternalError,
    InterruptedError,
    IOError,
    NoDeviceError,
    NoReplyError,
    PermissionError,
    RangeError,
    SpecError,
    TextError,
    UnsupportedError,
)
from ._keys import Keys
from ._panel import Panel
from ._types import Action, Feature, KeyEvent, Mode

__all__ = [
    "Action",
    "ArgumentError",
    "BusyError",
    "Client",
    "Error",
    "Feature",
    "IOError",
    "InternalError",
    "InterruptedError",
    "KeyEvent",
    "Keys",
    "Mode",
    "NoDeviceError",
    "NoReplyError",
    "Panel",
    "PermissionError",
    "RangeError",
    "SpecError",
    "TextError",
    "UnsupportedError",
    "connect",
    "open",
    "strerror",
    "version",
]


def open(spec: str | None = None) -> Panel:
    """Opens the panel that `spec` describes, such as "zlg7290,i2c=1,int=GPIO17".

    `spec` can also be the name of a panel in the file $ZLG_CONFIG, or else in /etc/zlg.conf. None
    opens $ZLG_PANEL, or else the panel named "default". Opening does not change the display. If
    `zlgctl serve` holds the panel, it is borrowed until it is closed.
    """
    return Panel(spec)


def connect(path: str | os.PathLike[str] | None = None) -> Client:
    """Shares the panel of `zlgctl serve` with other programs.

    `path` is the service's socket. None means $ZLG_SOCKET, or else /run/zlg/display.sock.
    """
    return Client(path)


def strerror(code: int) -> str:
    """Returns a fixed description of an error's `code`."""
    return str(_c.library.zlg_strerror(_arguments.integer("code", code)), "utf-8")


def version() -> str:
    """Returns the version of the loaded libzlg, as "MAJOR.MINOR.PATCH"."""
    return str(_c.library.zlg_version(), "utf-8")


__version__ = version()

# Tracebacks, pickles and help() then use the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
