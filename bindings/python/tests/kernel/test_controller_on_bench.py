"""The two example controllers as whole programs. `make check-kernel-python` builds the C one."""

import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

TOP = Path(__file__).parents[4]
PROGRAMS = {
    "c": [Path(os.environ["ZLG_LIBRARY"]).with_name("controller")],
    "python": [sys.executable, TOP / "examples/controller.py"],
}
# Each slot's chip and bus, and the number of its SET key.
SLOTS = {
    "7289a_spi4": ("zlg7289a,spi=1.0", 3),
    "7289b_spi3": ("zlg7289b,spi=0.0,3wire", 3),
    "7290_i2c": ("zlg7290,i2c=0", 57),
    "72128_i2c": ("zlg72128,i2c=1,digits=8", 25),
    "fzh216_spi3": ("fzh216,spi=0.2,3wire", 3),
}


@pytest.mark.parametrize("slot", SLOTS)
@pytest.mark.parametrize("program", PROGRAMS)
def test_the_controller(program, slot):
    chip, (bus, set_key) = Path("/proc/bench", slot), SLOTS[slot]

    def look(name):
        return dict(line.split("=", 1) for line in chip.read_text().splitlines())[name]

    def shows(text):
        for _ in range(400):
            if text in look("text"):
                return True
            time.sleep(0.05)
        return False

    def press(key, seconds):
        for order, pause in ("press", seconds), ("release", 0.2):
            chip.write_text(f"{order} {key}")
            time.sleep(pause)

    for order in "ideal", "plug", "clear":
        chip.write_text(order)
    time.sleep(0.5)
    spec = f"{bus},int={slot}_int,key.set={set_key},key.up=1,led.alarm=7.p"
    variables = {**os.environ, "ZLG_PANEL": spec, "PYTHONPATH": str(TOP / "bindings/python")}
    with subprocess.Popen(PROGRAMS[program], env=variables, stdin=subprocess.PIPE, bufsize=0) as it:
        it.stdin.write(b"21.5\n")
        assert shows(" 21.5 25.0"), look("text")
        press(set_key, 1.2)
        press(1, 0.2)
        assert shows("125.0"), look("text")
        press(set_key, 1.2)
        assert " 21.5" not in look("text")
        assert shows(" 21.5125.0"), look("text")
        it.stdin.write(b"130\n")
        for lit in True, False, True:
            assert shows("130.0125.0." if lit else "130.0125.0"), look("text")
            deadline = time.monotonic() + 5
            while ("125.0." in look("text")) != lit:
                assert time.monotonic() < deadline, "the alarm LED does not blink"
                time.sleep(0.05)
    assert (it.returncode, look("violations")) == (0, "0"), look("violation")
