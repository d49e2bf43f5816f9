"""Dot matrices and alphanumeric digits."""

import pytest
from PIL import Image

import zlg


def rows(panel):
    return panel.render().split()


@pytest.mark.parametrize(
    ("spec", "size"),
    [
        ("zlg7290,sim", (0, 0)),
        ("zlg72128b,sim,matrix=8x12,rotate=90", (12, 8)),
        ("fzh216,sim,matrix=32x7,fold=17", (32, 7)),
    ],
)
def test_the_size_is_as_the_user_sees_it(spec, size):
    with zlg.open(spec) as panel:
        assert panel.matrix_size() == size


def test_one_pixel_leaves_the_others(matrix):
    matrix.set_pixel(3, 0, True)
    matrix.set_pixel(0, 1, 256)
    assert rows(matrix) == ["...#", "#..."]
    matrix.set_pixel(3, 0, False)
    assert rows(matrix) == ["....", "#..."]


@pytest.mark.parametrize(
    "pixels",
    [
        [[1, 0, 0], [0, 256, -1]],
        [b"\xff\0\0", b"\0\1\2"],
        ((dot == "#" for dot in row) for row in ["#..", ".##"]),
    ],
)
def test_rows_are_any_iterables(matrix, pixels):
    matrix.set_pixels(1, 0, pixels)
    assert rows(matrix) == [".#..", "..##"]


@pytest.mark.parametrize(
    ("method", "arguments", "error"),
    [
        ("set_pixel", (4, 0, True), zlg.ArgumentError),
        ("set_pixel", (0, -1, True), zlg.ArgumentError),
        ("set_pixels", (3, 0, [[1, 1]]), zlg.ArgumentError),
        ("set_pixels", (0, 0, [[1, 1], [1]]), zlg.ArgumentError),
        ("image", (Image.new("1", (5, 2), 1),), zlg.ArgumentError),
    ],
)
def test_a_refused_argument_changes_nothing(matrix, method, arguments, error):
    matrix.set_pixel(1, 1, True)
    with pytest.raises(error):
        getattr(matrix, method)(*arguments)
    assert rows(matrix) == ["....", ".#.."]


def test_digits_have_no_pixels(panel):
    with pytest.raises(zlg.Error, match="matrix"):
        panel.set_pixel(0, 0, True)


@pytest.mark.parametrize(
    ("mode", "dark", "lit"),
    [
        ("1", 0, 1),
        ("L", 127, 128),
        ("RGB", (255, 0, 0), (0, 255, 0)),
        ("P", (127, 127, 127), (128, 128, 128)),
        ("RGBA", (255, 255, 255, 127), (255, 255, 255, 128)),
    ],
)
def test_half_brightness_is_lit(matrix, mode, dark, lit):
    picture = Image.new(mode, (4, 2), dark)
    picture.putpixel((1, 0), lit)
    picture.putpixel((3, 1), lit)
    matrix.image(picture)
    assert rows(matrix) == [".#..", "...#"]


def test_a_small_image_leaves_the_rest(matrix):
    matrix.set_pixels(0, 0, [[1] * 4] * 2)
    matrix.image(Image.new("1", (3, 1)))
    assert rows(matrix) == ["...#", "####"]


def test_the_package_does_not_import_pillow(run_python):
    assert run_python("import sys, zlg; print('PIL' in sys.modules)") == "False\n"


@pytest.mark.parametrize("kind", ["segments=14", "segments=16", "matrix=32x7,fold=17"])
def test_text_that_seven_segments_would_confuse_reads_back(kind):
    with zlg.open(f"fzh216,sim,{kind}") as panel:
        panel.text("S5O0")
        assert panel.read_text().rstrip() == "S5O0"
