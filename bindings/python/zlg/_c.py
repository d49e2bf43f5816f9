"""zlg.h in ctypes. A test compares the two."""

from __future__ import annotations

import os
from ctypes import (
    CDLL,
    POINTER,
    Structure,
    c_char_p,
    c_double,
    c_int,
    c_int64,
    c_size_t,
    c_uint,
    c_uint8,
    c_uint32,
    c_uint64,
    c_void_p,
)
from typing import Any

SONAME = "libzlg.so.1"

RIGHT = 1
CLIP = 2
ZERO_PAD = 4
HEX = 8
WRAP = 16
WAIT = 32
LENIENT = 64
CONTINUE = 128


class KeyEvent(Structure):
    _fields_ = (
        ("time_ns", c_uint64),
        ("chip", c_uint32),
        ("key", c_uint32),
        ("action", c_uint32),
        ("repeat", c_uint32),
        ("modifiers", c_uint32),
        ("lost", c_uint32),
        ("reserved", c_uint32 * 4),
    )


PANEL = c_void_p
BYTES = POINTER(c_uint8)

# The result, then the arguments.
SIGNATURES: dict[str, tuple[Any, ...]] = {
    "zlg_last_error": (c_char_p,),
    "zlg_strerror": (c_char_p, c_int),
    "zlg_version": (c_char_p,),
    "zlg_open": (c_int, c_char_p, POINTER(PANEL)),
    "zlg_close": (None, PANEL),
    "zlg_digits": (c_int, PANEL),
    "zlg_features": (c_int, PANEL),
    "zlg_chips": (c_int, PANEL),
    "zlg_chip_name": (c_int, PANEL, c_int, c_char_p, c_size_t),
    "zlg_chip_address": (c_int, PANEL, c_int),
    "zlg_render": (c_int, PANEL, c_char_p, c_size_t),
    "zlg_begin": (c_int, PANEL),
    "zlg_commit": (c_int, PANEL, c_uint),
    "zlg_flush": (c_int, PANEL),
    "zlg_download": (c_int, PANEL, c_int, c_int, c_int, c_int),
    "zlg_write": (c_int, PANEL, c_int, BYTES, c_size_t),
    "zlg_read": (c_int, PANEL, c_int, BYTES, c_size_t),
    "zlg_text": (c_int, PANEL, c_char_p),
    "zlg_text_at": (c_int, PANEL, c_int, c_int, c_char_p, c_uint),
    "zlg_number": (c_int, PANEL, c_int, c_int, c_double, c_int, c_uint),
    "zlg_scroll": (c_int, PANEL, c_char_p, c_uint, c_uint),
    "zlg_integer": (c_int, PANEL, c_int, c_int, c_int64, c_uint),
    "zlg_number_text": (c_int, PANEL, c_int, c_int, c_char_p, c_int, c_uint),
    "zlg_scroll_at": (c_int, PANEL, c_int, c_int, c_char_p, c_uint, c_uint),
    "zlg_notice": (c_int, PANEL, c_char_p, c_uint, c_uint),
    "zlg_set_glyph": (c_int, PANEL, c_char_p, c_uint32),
    "zlg_read_text": (c_int, PANEL, c_char_p, c_size_t),
    "zlg_is_blinking": (c_int, PANEL, c_int),
    "zlg_is_scrolling": (c_int, PANEL),
    "zlg_scroll_id": (c_int, PANEL, c_int),
    "zlg_shift": (c_int, PANEL, c_int, c_uint),
    "zlg_set_segment": (c_int, PANEL, c_int, c_int, c_int),
    "zlg_matrix_size": (c_int, PANEL, POINTER(c_int), POINTER(c_int)),
    "zlg_set_pixels": (c_int, PANEL, c_int, c_int, c_int, c_int, BYTES),
    "zlg_clear": (c_int, PANEL),
    "zlg_reset": (c_int, PANEL),
    "zlg_set_led": (c_int, PANEL, c_char_p, c_int),
    "zlg_blink_led": (c_int, PANEL, c_char_p),
    "zlg_set_level": (c_int, PANEL, c_char_p, c_double),
    "zlg_set_blink": (c_int, PANEL, c_int, c_int, c_int),
    "zlg_set_blink_time": (c_int, PANEL, c_uint, c_uint),
    "zlg_set_blank": (c_int, PANEL, c_int, c_int, c_int),
    "zlg_set_brightness": (c_int, PANEL, c_int),
    "zlg_test": (c_int, PANEL, c_int),
    "zlg_read_key": (c_int, PANEL, POINTER(KeyEvent), c_int),
    "zlg_key_fd": (c_int, PANEL),
    "zlg_is_key_down": (c_int, PANEL, c_int, c_int),
    "zlg_key_name": (c_char_p, PANEL, POINTER(KeyEvent)),
    "zlg_set_gestures": (c_int, PANEL, c_uint, c_uint),
    "zlg_sim_key": (c_int, PANEL, c_int, c_int, c_int),
    "zlg_command": (c_int, PANEL, c_int, BYTES, c_size_t),
    "zlg_query": (c_int, PANEL, c_int, c_int, BYTES, c_size_t),
}


def load() -> CDLL:
    """$ZLG_LIBRARY, else the wheel's own copy, else the system's."""
    bundled = os.path.join(os.path.dirname(__file__), SONAME)
    path = os.environ.get("ZLG_LIBRARY") or (bundled if os.path.exists(bundled) else SONAME)
    try:
        library = CDLL(path)
        for name, (result, *arguments) in SIGNATURES.items():
            function = getattr(library, name)
            function.restype, function.argtypes = result, arguments
    except (OSError, AttributeError) as error:
        raise ImportError(
            f"cannot load libzlg ({error}): install it, or name a libzlg.so in $ZLG_LIBRARY"
        ) from None
    return library


library = load()
