"""How to test a panel with no hardware: add `sim` to its spec, press its keys, and read it.

pytest test_controller.py
"""

from __future__ import annotations

import os
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import pytest

import controller
import zlg
from c_program import CProgram

# These are production specs. On the I2C chips SET is a function key, which can be held.
SPECS = [
    "zlg7289a,spi=0.0,key.set=0,key.up=1,key.down=2,led.alarm=7.p",
    "zlg7289b,spi=0.0,3wire,key.set=8,key.up=9,key.down=10,led.alarm=7.p",
    "zlg7290,i2c=1,int=GPIO17,key.set=57,key.up=1,key.down=2,led.alarm=7.p",
    "zlg72128,i2c=1,digits=8,key.set=25,key.up=1,key.down=2,led.alarm=8.a",
    "fzh216,cs=GPIO8,clk=GPIO11,dio=GPIO10,key.set=0,key.up=1,key.down=2,led.alarm=8.a",
]


class User:
    """Stands in front of the panel, and feeds the sensor."""

    def __init__(self, panel: zlg.Panel | CProgram, spec: str, sensor_fd: int) -> None:
        self.panel, self.sensor_fd = panel, sensor_fd
        self.options = dict(option.partition("=")[::2] for option in spec.split(","))

    def measure(self, line: str) -> None:
        os.write(self.sensor_fd, f"{line}\n".encode())

    def key(self, name: str, down: bool) -> None:
        self.panel.sim_key(0, int(self.options[f"key.{name}"]), down)

    def tap(self, *names: str) -> None:
        for name in names:
            self.key(name, True)
            self.key(name, False)

    def look(self) -> tuple[str, list[int], bool]:
        blinking = [position for position in range(8) if self.panel.is_blinking(position)]
        return self.panel.read_text(), blinking, "alarm" in self.panel.render()

    def sees(self, text: str, blinking: int | None = None, alarm: bool = False) -> None:
        """Waits for it, since the program runs in a thread of its own."""
        wanted = text, [] if blinking is None else [blinking], alarm
        deadline = time.monotonic() + 10
        while (seen := self.look()) != wanted and time.monotonic() < deadline:
            time.sleep(0.01)
        assert seen == wanted


@pytest.fixture(params=["python", "c"])
def user(request: pytest.FixtureRequest, spec: str, tmp_path: Path) -> Iterator[User]:
    panel: zlg.Panel | CProgram
    sensor_out, sensor_in = os.pipe()
    if request.param == "python":
        panel = zlg.open(f"{spec},sim")
        run = partial(controller.run, panel, sensor_out)
    else:
        panel = CProgram("controller.c", f"{spec},sim", tmp_path)
        run = partial(panel.run, sensor_out)
    with ThreadPoolExecutor() as pool:
        running = pool.submit(run)
        yield User(panel, spec, sensor_in)
        os.close(sensor_in)
    os.close(sensor_out)
    panel.close()
    running.result()


@pytest.mark.parametrize("spec", SPECS, ids=lambda spec: spec.split(",")[0])
def test_the_controller(user: User) -> None:
    user.sees("---- 25.0")
    user.tap("up", "set")  # Short presses change nothing.
    user.measure("21.5")
    user.sees(" 21.5 25.0")

    user.key("set", True)
    user.sees(" 21.5025.0", blinking=4)
    user.key("set", False)
    user.tap("set", "down", "set", "up", "up", "set", "down")
    user.sees(" 21.5017.9", blinking=7)

    user.key("set", True)
    user.sees("SAVE    ", alarm=True)
    user.key("set", False)
    user.sees(" 21.5 17.9", alarm=True)

    user.measure("16")
    user.sees(" 16.0 17.9")
    user.measure("unavailable")
    user.sees("---- 17.9")
