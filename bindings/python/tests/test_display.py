from decimal import Decimal

import pytest

import zlg

SHAPES = dict(zip(" -0123456789F", b"\x00\x40\x3f\x06\x5b\x4f\x66\x6d\x7d\x07\x7f\x6f\x71"))


def shown(panel):
    characters = {shape: character for character, shape in SHAPES.items()}
    return "".join(characters[byte & 0x7F] + "." * (byte >> 7) for byte in panel.read())


@pytest.mark.parametrize(
    ("act", "wanted"),
    [
        (lambda panel: panel.text("9.8"), "9.8      "),
        (lambda panel: panel.text("98", right=True), "      98"),
        (lambda panel: panel.text("9", position=5), "012349  "),
        (lambda panel: panel.text("999", position=1, width=2, clip=True), "09934567"),
        (lambda panel: panel.text_at(1, 2, "9", right=True), "0 934567"),
        (lambda panel: panel.number(-9.96, decimals=1), "    -10.0"),
        (lambda panel: panel.number(Decimal("2.50")), "      2.5"),
        (lambda panel: panel.number(9, position=1, width=3, zero_pad=True), "00094567"),
        (lambda panel: panel.number(31, hex=True), "      1F"),
        (lambda panel: panel.write(1, b"\x40\x00"), "0- 34567"),
        (lambda panel: panel.write(7, [0x40]), "0123456-"),
        (lambda panel: panel.download(zlg.Mode.DECODE_HEX, 2, True, 15), "01F.34567"),
        (lambda panel: panel.shift(2), "  012345"),
        (lambda panel: panel.shift(-1, wrap=True), "12345670"),
        (lambda panel: panel.set_segment(0, 6, True), "81234567"),
        (lambda panel: panel.command(0, b"\x81\x09"), "09234567"),
        (lambda panel: panel.scroll("0123456789", 0.001, wait=True), "23456789"),
        (lambda panel: panel.clear(), "        "),
        (lambda panel: panel.reset(), "        "),
    ],
)
def test_a_method_sets_the_digits(panel, act, wanted):
    panel.text("01234567")
    assert act(panel) is None
    assert shown(panel) == wanted


def test_read_takes_a_part(panel):
    panel.text("01234567")
    assert (panel.read(1, 1), panel.read(7), panel.read(0, 0)) == (b"\x06", b"\x07", b"")


def test_a_scroll_runs_in_the_background_until_digits_are_set(panel):
    panel.scroll("0123456789", loop=True)
    assert panel.is_scrolling() is True
    panel.clear()
    assert panel.is_scrolling() is False


@pytest.mark.parametrize(
    "darken", [lambda panel: panel.set_blank(1, 2, True), lambda panel: panel.set_brightness(0)]
)
def test_dark_digits_keep_their_content(panel, darken):
    panel.text(" 88")
    assert panel.render().strip()
    darken(panel)
    assert (panel.render().strip(), shown(panel)) == ("", " 88     ")


def test_the_lamp_test_lights_everything(panel):
    panel.text("8." * 8)
    everything = panel.render()
    panel.clear()
    panel.test(True)
    assert panel.render() == everything


def test_blinking_reaches_the_chips_registers():
    with zlg.open("zlg72128,sim") as panel:
        panel.set_blink(1, 2, True)
        panel.set_blink_time(0.2, 0.9)
        assert panel.query(0, 0x0B, 5) == b"\x1f\x00\x00\x00\x06"


def test_a_long_picture_is_whole():
    with zlg.open("+".join(["zlg72128,sim"] * 15 + ["sim,digits=4,led.wifi=7.a"])) as panel:
        panel.text("8" * panel.digits())
        panel.set_led("wifi", True)
        assert panel.render().count("|") == 4 * panel.digits()
        assert "wifi" in panel.render()


def test_a_panel_describes_itself():
    with zlg.open("zlg7290b,sim + zlg72128,sim,address=0x20") as panel:
        assert (panel.digits(), panel.chips()) == (20, 2)
        assert (panel.chip_name(0), panel.chip_address(1)) == ("zlg7290", 0x20)
        assert panel.features() == zlg.Feature.BLINK_TIME | zlg.Feature.FUNCTION_KEYS


def test_no_spec_means_the_environments(monkeypatch):
    monkeypatch.setenv("ZLG_PANEL", "fzh216,sim")
    with zlg.open() as panel:
        assert panel.chip_name(0) == "fzh216"
