"""Under tests/bench/run. Python is slow there, so this has only what the simulator cannot show."""

import asyncio
import threading
from pathlib import Path

import pytest

import zlg

SPECS = {
    "7289b_gpio": "zlg7289b,cs=7289b_gpio_cs,clk=7289b_gpio_clk,dio=7289b_gpio_dio",
    "7290_i2c": "zlg7290,i2c=0",
    "fzh216_spi3": "fzh216,spi=0.2,3wire",
}


def order(slot, words):
    Path("/proc/bench", slot).write_text(words)


def look(slot):
    return dict(line.split("=", 1) for line in Path("/proc/bench", slot).read_text().splitlines())


@pytest.mark.parametrize("slot", SPECS)
def test_text_goes_out_and_a_key_comes_in(slot):
    async def press(keys):
        asyncio.get_running_loop().call_later(0.1, order, slot, "press 5")
        return await keys.__anext__()

    with zlg.open(f"{SPECS[slot]},int={slot}_int") as panel:
        panel.text("12.5")
        event = asyncio.run(press(panel.keys()))
    order(slot, "release 5")
    assert (event.key, event.action) == (5, zlg.Action.PRESS)
    assert "12.5" in look(slot)["text"]
    assert look(slot)["violations"] == "0"


def test_the_chip_is_free_as_soon_as_close_returns():
    def write():
        with pytest.raises(ValueError, match="closed"):
            list(map(panel.number, range(10**6)))

    panel, writer = zlg.open(SPECS["7290_i2c"]), threading.Thread(target=write)
    writer.start()
    with pytest.raises(zlg.BusyError):
        zlg.open(SPECS["7290_i2c"])
    panel.close()
    zlg.open(SPECS["7290_i2c"]).close()
    writer.join()


def test_a_loop_over_keys_can_go_on_after_a_bus_error():
    with zlg.open("zlg72128,i2c=1") as panel:
        keys = panel.keys()
        order("72128_i2c", "unplug")
        with pytest.raises(zlg.NoReplyError, match="0x30"):
            next(keys)
        order("72128_i2c", "plug")
        threading.Timer(0.1, order, ["72128_i2c", "press 3"]).start()
        assert next(keys).key == 3


def test_a_scroll_whose_end_is_lost_raises():
    with zlg.open("zlg72128,i2c=1,address=0x20") as panel:
        threading.Timer(0.5, order, ["72128_i2c20", "unplug"]).start()
        with pytest.raises(zlg.NoReplyError):
            panel.scroll("0123456789Ab-", 1, wait=True)


def test_a_batch_reaches_the_chip_as_one_frame():
    with zlg.open(f"{SPECS['7289b_gpio']},refresh=off") as panel:
        panel.text("1234")
        order("7289b_gpio", "clear")
        with panel.batch():
            panel.clear()
            panel.text("1294")
        assert look("7289b_gpio")["frames"] == "1"
        assert "1294" in look("7289b_gpio")["text"]


def test_only_a_batch_that_waits_raises_its_own_bus_error():
    with zlg.open("zlg72128,i2c=2") as panel:
        order("72128_smbus", "unplug")
        with panel.batch(wait=False):
            panel.text("1")
        with pytest.raises(zlg.NoReplyError), panel.batch():
            panel.text("2")
