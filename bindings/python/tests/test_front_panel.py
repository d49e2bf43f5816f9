"""Exact integers, notices, fields that scroll, groups of LEDs, key names and gestures."""

import asyncio
import threading
from decimal import Decimal

import pytest

import zlg


@pytest.mark.parametrize(
    ("value", "options", "shown"),
    [
        (9007199254740993, {}, "9007199254740993"),
        (9007199254740993, {"decimals": 0}, "9007199254740993"),
        (2**64 - 2, {"hex": True}, "FFFFFFFFFFFFFFFE"),
        (5, {"decimals": 1}, "5.0"),
        (None, {"width": 3}, "---"),
        (None, {"width": 3, "hex": True}, "---"),
    ],
)
def test_numbers(value, options, shown):
    with zlg.open("sim + sim") as panel:
        panel.number(value, **options)
        assert panel.read_text().strip() == shown


def test_only_integer_shows_a_negative_value_in_hex():
    with zlg.open("sim + sim") as panel:
        panel.integer(-1, hex=True)
        assert panel.read_text() == "F" * 16
        with pytest.raises((zlg.ArgumentError, zlg.RangeError)):
            panel.number(-1, hex=True)


def test_lenient_text_and_a_glyph_of_ones_own(panel):
    for show in panel.text, panel.scroll, lambda text, **how: panel.notice(text, 60, **how):
        panel.clear()
        with pytest.raises(zlg.TextError):
            show("1€2")
        show("1€2", lenient=True)
        assert panel.read_text() == "1 2     "
    panel.set_glyph("€", 0x49)
    panel.text("€")
    assert panel.read(0, 1) == b"\x49"


def test_a_notice_covers_changes_and_blinking(panel):
    panel.notice("Hi", 60, right=True)
    panel.text("12")
    panel.set_blink(0, 1, True)
    assert (panel.read_text(), panel.is_blinking(0)) == ("      Hi", False)
    panel.notice("", 0)
    assert (panel.read_text(), panel.is_blinking(0)) == ("12      ", True)


def test_a_wait_for_one_field_ends_while_another_loops(panel):
    panel.scroll_at(0, 4, "AbCdEF", 0.01, loop=True)
    panel.scroll("123456", 0.1, position=4, wait=True)
    assert panel.read_text().endswith("3456")
    assert panel.is_scrolling()


def test_a_text_that_fits_does_not_wait_for_another_field(panel):
    panel.scroll_at(4, 4, "AbCdEF", 0.01, loop=True)
    waiter = threading.Thread(
        target=lambda: panel.scroll_at(0, 4, "1.2.3.4.", 999, wait=True), daemon=True
    )
    waiter.start()
    waiter.join(10)
    assert not waiter.is_alive()


def test_a_wait_lasts_until_a_text_on_a_matrix_has_stopped():
    with zlg.open("fzh216,sim,matrix=24x8") as panel:
        panel.scroll_at(0, 2, "1234567890" * 5, 0.001, wait=True)
        assert (panel.is_scrolling(), panel.read_text()) == (False, "90  ")


def test_a_bar_and_a_blinking_led():
    with zlg.open("zlg72128,sim,digits=4,led.bar=6,led.alarm=7.a") as panel:
        panel.set_level("bar", 0.5)
        assert panel.query(0, 0x16, 1) == b"\x0f"
        panel.blink_led("alarm")
        assert "alarm" in panel.render()


def test_keys_have_names_and_gestures():
    with zlg.open("sim,repeat=off,key.Set=5") as panel:
        panel.set_gestures(double=60)
        for down in True, False, True:
            panel.sim_key(0, 5, down)
        events = list(iter(lambda: panel.read_key(0), None))
        assert [str(it.action) for it in events] == ["press", "release", "press", "double-click"]
        assert {it.name for it in events} == {"set"}


def test_presses_leaves_out_the_other_events(panel):
    presses = panel.presses()
    for key in 1, 2, 3:
        panel.sim_key(0, key, True)
        panel.sim_key(0, key, False)
    events = next(presses), next(presses), asyncio.run(presses.__anext__())
    assert [(event.key, event.name) for event in events] == [(1, ""), (2, ""), (3, "")]


@pytest.mark.parametrize(
    ("value", "options", "wanted"),
    [
        (2**64 - 1, {}, "18446744073709551615"),
        (-(10**22) - 1, {}, "-10000000000000000000001"),
        (2**53 + 1, {"decimals": 1}, "9007199254740993.0"),
        (Decimal("0.12345678901234567895"), {"decimals": 19}, "0.1234567890123456790"),
        (Decimal(2**64 + 1), {"hex": True}, "10000000000000001"),
        (2**64 + 1, {"hex": True}, "10000000000000001"),
    ],
)
def test_a_long_number_is_exact(value, options, wanted):
    with zlg.open("fzh216,sim,digits=24") as panel:
        panel.number(value, **options)
        assert panel.read_text().strip() == wanted


def test_a_scroll_goes_on_only_if_it_is_not_restarted(panel):
    ids = []
    for restart in True, False, True:
        panel.scroll("123456789", 999, restart=restart)
        ids.append(panel.scroll_id(0))
    assert ids[0] == ids[1] != ids[2]
