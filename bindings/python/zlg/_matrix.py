"""The methods for dot matrices."""

from __future__ import annotations

from collections.abc import Iterable
from ctypes import byref, c_int
from typing import Protocol

from ._arguments import array, integer, wrong_type
from ._base import Base
from ._errors import ArgumentError

# Brightness and opacity each go up to this.
FULL = 255


class Picture(Protocol):
    """As much of a Pillow image as `image` uses."""

    @property
    def size(self) -> tuple[int, int]: ...
    def convert(self, mode: str, /) -> Picture: ...
    def tobytes(self) -> bytes: ...


def pixel_row(row: Iterable[int]) -> bytes:
    if isinstance(row, Iterable):
        values = list(row)
        # Every character is true, so a str such as "#..#" would light the whole row.
        if not any(isinstance(value, str) for value in values):
            return bytes(map(bool, values))
    raise TypeError("each row must hold numbers or bools, as in [[1, 0], [0, 1]]")


def pixel_rows(rows: Iterable[Iterable[int]]) -> list[bytes]:
    if not isinstance(rows, Iterable):
        raise wrong_type("rows", "a list of rows", rows)
    lines = [pixel_row(row) for row in rows]
    width = len(lines[0]) if lines else 0
    for index, line in enumerate(lines):
        if len(line) != width:
            raise ArgumentError(
                f"rows must be equally long, but row 0 has {width} pixels "
                f"and row {index} has {len(line)}"
            )
    return lines


class MatrixMethods(Base):
    def matrix_size(self) -> tuple[int, int]:
        """Returns the width and height in pixels, or (0, 0) if the panel is not a matrix."""
        width, height = c_int(), c_int()
        self._call("zlg_matrix_size", byref(width), byref(height))
        return width.value, height.value

    def set_pixel(self, x: int, y: int, on: bool) -> None:
        """Switches one pixel. Pixel 0, 0 is at the top left."""
        self._set_rectangle(x, y, 1, 1, [bool(on)])

    def set_pixels(self, x: int, y: int, rows: Iterable[Iterable[int]]) -> None:
        """Sets a rectangle whose top left corner is at `x`, `y`. Any value other than 0 is lit.

        All rows must have the same length, and must be inside the matrix.
        """
        lines = pixel_rows(rows)
        width = len(lines[0]) if lines else 0
        self._set_rectangle(x, y, width, len(lines), b"".join(lines))

    def image(self, picture: Picture) -> None:
        """Shows a Pillow image at the top left. It must be no larger than the matrix.

        A pixel with at least half of the full brightness is lit. Transparent areas count as black.
        """
        if not hasattr(picture, "convert"):
            raise wrong_type("picture", "a Pillow image", picture)
        # Only RGBA takes in every kind of transparency, such as a palette's.
        data = picture.convert("RGBA").convert("LA").tobytes()
        lit = (2 * grey * alpha >= FULL * FULL for grey, alpha in zip(data[::2], data[1::2]))
        self._set_rectangle(0, 0, *picture.size, lit)

    def _set_rectangle(self, x: int, y: int, width: int, height: int, lit: Iterable[int]) -> None:
        corner = integer("x", x), integer("y", y)
        self._call("zlg_set_pixels", *corner, width, height, array("pixels", lit))
