"""Runs the programs that are printed in the manual.

Each one drives a chip in `zlgctl sim`, and the test then reads the registers of that chip.
"""

from __future__ import annotations

import os
import re
import shlex
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import pytest

import zlg

ROOT = Path(__file__).resolve().parent.parent
LIBRARY = os.environ.get("ZLG_LIBRARY")
LIBRARY_DIRECTORY = Path(LIBRARY).resolve().parent if LIBRARY else None
DIGITS = "zlg72128,digits=8,key.ok=1,key.set=25,led.alarm=8.a"
MATRIX = "zlg72128,matrix=8x8"
FIRST_DISPLAY_REGISTER, DISPLAY_REGISTERS = 0x10, 12
TIMEOUT = 60


@dataclass(frozen=True)
class Case:
    """What a program needs, and what it must print and leave on the display."""

    shows: str = ""
    prints: str = ""
    alarm: bool = False
    pixels: tuple[str, ...] = ()
    key: int | None = None
    held: float = 0.1
    service: bool = False


def picture_of(text: str) -> str:
    with zlg.open("zlg7290,sim") as panel:
        panel.text(text, right=True)
        return panel.render() + "\n"


CASES = {
    "Using it (c)": Case("21.5°C", prints="key 1\n", key=1),
    "Using it (python)": Case(prints=picture_of("-10.0")),
    "使用 (python)": Case(prints=picture_of("-10.0")),
    "Show two values side by side (c)": Case(" 21.50080"),
    "Detect a long press (c)": Case("SEt", key=25, held=2),
    "Read keys in an event loop (c)": Case(prints="key 7\n", key=7),
    "Show a reading with an alarm LED (python)": Case("   85.3°C", alarm=True),
    "Scroll a long text (python)": Case("68.100.200"),
    "Show a message for a moment (python)": Case("      42", prints="donE\n"),
    "Count key presses with asyncio (python)": Case("       3", key=1),
    "Draw on a dot matrix (python)": Case(pixels=("..#..", ".###.", "#.#.#", "..#..")),
    "Test a program without hardware (python)": Case(prints="up\n"),
    "Show each line that a command prints (sh)": Case("     21.0"),
    "Wait for a key (sh)": Case("       7", key=7),
    "Share the panel between scripts (sh)": Case("CPU   57", alarm=True, service=True),
}


def code_blocks(page: str) -> Iterator[tuple[str, str, str]]:
    """Yields the heading, language and code of each block."""
    heading = ""
    pattern = r"^#+ ([^\n]*)$|^```(\w*)\n(.*?)^```$"
    for title, language, code in re.findall(pattern, (ROOT / page).read_text("utf-8"), re.M | re.S):
        heading = title or heading
        if code:
            yield heading, language, code


# The shell blocks of the READMEs build and install the project, so they are left out.
PROGRAMS = [
    (f"{heading} ({language})", language, code)
    for page in ("README.md", "README.zh-CN.md", "docs/recipes.md")
    for heading, language, code in code_blocks(page)
    if language != "sh" or not page.startswith("README")
]


def command_for(language: str, code: str, directory: Path) -> list[str]:
    if language == "python":
        return [sys.executable, "-W", "error", "-c", code]
    if language == "sh":
        return ["sh", "-eu", "-c", code]
    source, program = directory / "program.c", directory / "program"
    # The README's program names a real bus. NULL makes it open $ZLG_PANEL.
    source.write_text(re.sub(r'zlg_open\("[^"]*"', "zlg_open(NULL", code), "utf-8")
    link = [LIBRARY, f"-Wl,-rpath,{LIBRARY_DIRECTORY}"] if LIBRARY else ["-lzlg"]
    compiler = shlex.split(os.environ.get("CC", "cc"))
    flags = ["-Wall", "-Wextra", "-Werror", f"-I{ROOT}/include"]
    subprocess.run([*compiler, *flags, source, *link, "-o", program], check=True)
    return [str(program)]


@contextmanager
def server(command: list[str], socket: Path) -> Iterator[subprocess.Popen[bytes]]:
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as process:
        try:
            deadline = time.monotonic() + TIMEOUT
            while not socket.exists():
                assert process.poll() is None
                assert time.monotonic() < deadline
                time.sleep(0.01)
            yield process
        finally:
            process.terminate()


def run(command: list[str], case: Case, simulator: subprocess.Popen[bytes]) -> str:
    """Returns the program's output. Its key is pressed again and again, as it may start late."""
    assert simulator.stdin
    deadline = time.monotonic() + TIMEOUT
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as program:
        while program.poll() is None and time.monotonic() < deadline:
            for action, seconds in ("press", case.held), ("release", 0.2):
                if case.key is not None:
                    os.write(simulator.stdin.fileno(), f"{action} {case.key}\n".encode())
                with suppress(subprocess.TimeoutExpired):
                    program.wait(seconds)
        program.kill()
        assert program.wait() == 0
        return program.communicate()[0]


def registers(panel: zlg.Panel) -> bytes:
    return panel.query(0, FIRST_DISPLAY_REGISTER, DISPLAY_REGISTERS)


def expected_registers(wiring: str, case: Case) -> bytes:
    with zlg.open(f"{wiring},sim") as panel:
        if case.pixels:
            panel.set_pixels(0, 0, [[dot == "#" for dot in row] for row in case.pixels])
        else:
            panel.text(case.shows)
            panel.set_led("alarm", case.alarm)
        return registers(panel)


def test_every_program_has_one_case() -> None:
    assert sorted(name for name, _, _ in PROGRAMS) == sorted(CASES)


@pytest.mark.parametrize(("name", "language", "code"), PROGRAMS, ids=[p[0] for p in PROGRAMS])
def test_program(
    name: str,
    language: str,
    code: str,
    tmp_path_factory: pytest.TempPathFactory,
    monkeypatch: pytest.MonkeyPatch,
) -> None:
    case = CASES[name]
    # The path of a Unix socket must be short.
    directory = tmp_path_factory.mktemp("doc")
    chip, fifo, service = directory / "chip", directory / "fifo", directory / "fifo.sock"
    wiring = MATRIX if case.pixels else DIGITS
    spec = f"{wiring},sim={chip}"
    monkeypatch.setenv("ZLG_PANEL", spec)
    monkeypatch.setenv("ZLG_SOCKET", str(service))
    monkeypatch.setenv("PYTHONPATH", str(Path(zlg.__file__).parent.parent))
    if LIBRARY_DIRECTORY:
        monkeypatch.setenv("PATH", str(LIBRARY_DIRECTORY), prepend=os.pathsep)
    command = command_for(language, code, directory)

    with server(["zlgctl", "sim"], chip) as simulator:
        with ExitStack() as stack:
            if case.service:
                serve = ["zlgctl", "serve", "--no-keys", "--fifo", str(fifo)]
                stack.enter_context(server(serve, service))
            assert run(command, case, simulator) == case.prints
        with zlg.open(spec) as panel:
            assert registers(panel) == expected_registers(wiring, case)


@pytest.mark.parametrize("page", ["README.md", "README.zh-CN.md", "docs/getting-started.md"])
def test_specs_are_valid(page: str) -> None:
    specs = re.findall(
        r"\b(?:zlg7|fzh)\w+,(?:i2c|spi|cs)=[\w.,=]+", (ROOT / page).read_text("utf-8")
    )
    assert specs
    for spec in specs:
        with zlg.open(f"{spec},sim") as panel:
            assert spec.startswith(panel.chip_name(0))
