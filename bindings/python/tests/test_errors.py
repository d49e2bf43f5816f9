import copy
import math
import pickle

import pytest
from PIL import Image

import zlg

# A good call of each method.
CALLS = {
    "batch": (True,),
    "begin": (),
    "blink_led": ("wifi",),
    "chip_address": (0,),
    "chip_name": (0,),
    "chips": (),
    "clear": (),
    "command": (0, b"\x10\x00"),
    "commit": (True,),
    "digits": (),
    "download": (zlg.Mode.RAW, 0, False, 1),
    "features": (),
    "fileno": (),
    "flush": (),
    "image": (Image.new("1", (1, 1)),),
    "integer": (1,),
    "is_blinking": (0,),
    "is_key_down": (0, 25),
    "is_scrolling": (),
    "key_fd": (),
    "keys": (),
    "matrix_size": (),
    "notice": ("1", 0.1),
    "number": (1.0, 1),
    "number_text": ("1", 1),
    "presses": (),
    "query": (0, 0x10, 1),
    "read": (0, 1),
    "read_key": (0.0,),
    "read_text": (),
    "render": (),
    "reset": (),
    "scroll": ("1", 0.1),
    "scroll_at": (0, 1, "1", 0.1),
    "scroll_id": (0,),
    "set_blank": (0, 1, True),
    "set_blink": (0, 1, True),
    "set_blink_time": (0.5, 0.5),
    "set_brightness": (1,),
    "set_gestures": (0.5, 0.5),
    "set_glyph": ("x", 1),
    "set_led": ("wifi", True),
    "set_level": ("wifi", 0.5),
    "set_pixel": (0, 0, True),
    "set_pixels": (0, 0, [[1]]),
    "set_segment": (0, 0, True),
    "shift": (1,),
    "sim_key": (0, 1, True),
    "test": (True,),
    "text": ("1",),
    "text_at": (0, 1, "1"),
    "write": (0, b"1"),
}
# What an argument of each type must refuse. The large integers wrap round to good ones.
BAD = {
    int: [(2**32, ValueError), (1 - 2**64, ValueError), (1.0, TypeError), ("1", TypeError)],
    float: [(10**400, ValueError), (math.nan, ValueError), ("1", TypeError), (1j, TypeError)],
    str: [("1\0", ValueError), ("\udc80", ValueError), (b"1", TypeError), (None, TypeError)],
    bytes: [(1, TypeError), ("1", TypeError), (None, TypeError), ([256], ValueError)],
    list: [(None, TypeError), ([1, 0], TypeError), (["#."], TypeError), ([[1], []], ValueError)],
    Image.Image: [("logo.png", TypeError), (None, TypeError)],
    bool: [],
}
BAD[zlg.Mode] = BAD[int]


@pytest.fixture
def panel():
    with zlg.open("zlg72128,sim,digits=8,led.wifi=9.a") as panel:
        yield panel


def test_the_table_has_every_method():
    assert {name for name in dir(zlg.Panel) if name[0] != "_"} == {*CALLS, "close", "closed"}


@pytest.mark.parametrize("name", CALLS)
def test_each_argument_is_checked(panel, matrix, name):
    if name in {"image", "set_pixel", "set_pixels"}:
        panel = matrix
    method, good = getattr(panel, name), CALLS[name]
    if name == "commit":
        panel.begin()
    method(*good)
    for index, argument in enumerate(good):
        for bad, error in BAD[type(argument)]:
            with pytest.raises(error):
                method(*good[:index], bad, *good[index + 1 :])


@pytest.mark.parametrize("name", CALLS)
def test_a_closed_panel_is_refused(panel, name):
    panel.close()
    with pytest.raises(ValueError, match="the panel is closed"):
        getattr(panel, name)(*CALLS[name])


@pytest.mark.parametrize(
    ("act", "error", "words"),
    [
        (lambda _: zlg.open("zlg7290,sim,nonsense"), zlg.SpecError, "nonsense"),
        (lambda _: zlg.open("zlg7290,i2c=/absent"), zlg.NoDeviceError, "/absent"),
        (lambda panel: panel.integer(2**63), ValueError, "value"),
        (lambda panel: panel.set_glyph("x", -1), ValueError, "segments"),
        (lambda _: zlg.open("sim\0"), ValueError, "NUL"),
        (lambda panel: panel.text("€"), zlg.TextError, "€"),
        (lambda panel: panel.text("\ud800"), zlg.TextError, "UTF-8"),
        (lambda panel: panel.text("1" * 9), zlg.RangeError, "8"),
        (lambda panel: panel.text("1", position=20), zlg.ArgumentError, "20"),
        (lambda panel: panel.text("1", position=-(2**31)), zlg.ArgumentError, "position"),
        (lambda panel: panel.read(0, 2**31 - 1), zlg.ArgumentError, "count"),
        (lambda panel: panel.query(0, 0, -1), zlg.ArgumentError, "count"),
        (lambda panel: panel.scroll("1", loop=True, wait=True), zlg.ArgumentError, "loops"),
        (lambda panel: panel.scroll("1", 0), zlg.ArgumentError, "step"),
        (lambda panel: panel.scroll("1", math.inf), ValueError, "step"),
        (lambda panel: panel.set_blink_time(1, -1), ValueError, "off"),
        (lambda panel: panel.read_key(-1), ValueError, "timeout"),
    ],
)
def test_an_error_has_its_class_and_names_its_cause(panel, act, error, words):
    with pytest.raises(error, match=words):
        act(panel)


def test_an_error_survives_pickling_with_its_code():
    with pytest.raises(zlg.Error) as caught:
        zlg.open("sim,nonsense")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (type(error), error.code, str(error)) == (zlg.SpecError, -2, str(caught.value))
    assert zlg.strerror(error.code) != zlg.strerror(0)


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, pickle.dumps])
def test_a_panel_cannot_be_duplicated(panel, duplicate):
    with pytest.raises(TypeError, match="one handle"):
        duplicate(panel)


@pytest.mark.parametrize("library", ["/absent/libzlg.so", "libm.so.6"])
def test_a_wrong_library_is_an_import_error(run_python, library):
    output = run_python("import zlg", status=1, ZLG_LIBRARY=library)
    assert "ImportError: cannot load libzlg" in output
    assert library in output
