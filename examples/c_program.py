"""Lets a Python test drive a C program that has `int run(zlg_panel *panel, int fd)`.

It uses the libzlg in $ZLG_LIBRARY, or else the installed one.
"""

import ctypes
import os
import shlex
import subprocess
from pathlib import Path

HERE = Path(__file__).parent


class CProgram:
    """Builds the program as a shared library, and opens a panel for it."""

    def __init__(self, source: str, spec: str, folder: Path) -> None:
        built = folder / "program.so"
        library = os.environ.get("ZLG_LIBRARY")
        link = [library, f"-Wl,-rpath,{Path(library).resolve().parent}"] if library else ["-lzlg"]
        flags = ["-shared", "-fPIC", "-Wall", "-Wextra", "-Werror", f"-I{HERE.parent}/include"]
        compiler = shlex.split(os.environ.get("CC", "cc"))
        subprocess.run([*compiler, *flags, HERE / source, *link, "-o", built], check=True)
        self._c = ctypes.CDLL(str(built))
        self._c.zlg_last_error.restype = ctypes.c_char_p
        self._panel = ctypes.c_void_p()
        self._check(self._c.zlg_open(spec.encode(), ctypes.byref(self._panel)))

    def run(self, fd: int) -> None:
        self._check(self._c.run(self._panel, fd))

    def close(self) -> None:
        self._c.zlg_close(self._panel)

    def sim_key(self, chip: int, key: int, down: bool) -> None:
        self._check(self._c.zlg_sim_key(self._panel, chip, key, down))

    def is_blinking(self, position: int) -> bool:
        return bool(self._check(self._c.zlg_is_blinking(self._panel, position)))

    def read_text(self) -> str:
        return self._text("zlg_read_text")

    def render(self) -> str:
        return self._text("zlg_render")

    def _text(self, function: str) -> str:
        buffer = ctypes.create_string_buffer(4096)
        self._check(self._c[function](self._panel, buffer, ctypes.c_size_t(len(buffer))))
        return buffer.value.decode()

    def _check(self, result: int) -> int:
        assert result >= 0, self._c.zlg_last_error().decode()
        return result
