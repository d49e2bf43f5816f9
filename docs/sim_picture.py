#!/usr/bin/env python3
"""Draw sim.svg from the screen of a real `zlgctl sim`. Needs tmux.

Usage: docs/sim_picture.py target/debug/zlgctl > docs/sim.svg
"""

import html
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace

COLUMNS, ROWS = 80, 24
WIDTH, HEIGHT, MARGIN = 10, 20, 14
INK, PAPER = "#dadada", "#22252b"
PANEL = "zlg7289b,sim=/tmp/zlg.sock"
RIGHT_CLICK_ON_A_KEY = "\x1b[<2;18;16M\x1b[<2;18;16m"


@dataclass(frozen=True)
class Style:
    ink: str = INK
    paper: str = PAPER
    bold: bool = False
    reverse: bool = False


def palette(number: int) -> str:
    """One of the 240 colours that are the same in every terminal."""
    if number >= 232:
        return "#" + f"{8 + 10 * (number - 232):02x}" * 3
    steps = ((number - 16) // 6**power % 6 for power in (2, 1, 0))
    return "#" + "".join(f"{step and 55 + 40 * step:02x}" for step in steps)


def restyle(style: Style, parameters: str) -> Style:
    codes = (int(code or 0) for code in parameters.split(";"))
    for code in codes:
        if code == 0:
            style = Style()
        elif code == 1:
            style = replace(style, bold=True)
        elif code == 7:
            style = replace(style, reverse=True)
        elif code == 38 and next(codes) == 5:
            style = replace(style, ink=palette(next(codes)))
        elif code == 48 and next(codes) == 5:
            style = replace(style, paper=palette(next(codes)))
        elif code == 39:
            style = replace(style, ink=INK)
        elif code == 49:
            style = replace(style, paper=PAPER)
    return style


def runs(screen: str) -> Iterator[tuple[int, int, str, Style]]:
    """Each stretch of one style, with its column and row."""
    style = Style()
    for row, line in enumerate(screen.splitlines()):
        column = 0
        for parameters, text in re.findall(r"\x1b\[([\d;]*)m|([^\x1b]+)", line):
            if text:
                yield column, row, text, style
                column += len(text)
            else:
                style = restyle(style, parameters)


def shapes(column: int, row: int, text: str, style: Style) -> Iterator[str]:
    ink, paper = (style.paper, style.ink) if style.reverse else (style.ink, style.paper)
    x, y = column * WIDTH, row * HEIGHT
    if paper != PAPER:
        yield f'<path d="M{x} {y}h{len(text) * WIDTH}v{HEIGHT}H{x}" fill="{paper}"/>'
    # Blocks are drawn and each letter is placed, so that the reader's fonts do not matter.
    for word in re.finditer(r"▄+|[^▄ ]+", text):
        left, right = x + word.start() * WIDTH, x + word.end() * WIDTH
        if "▄" in word[0]:
            yield f'<path d="M{left} {y + HEIGHT}H{right}v-{HEIGHT // 2}H{left}" fill="{ink}"/>'
        else:
            places = " ".join(map(str, range(left, right, WIDTH)))
            weight = ' font-weight="bold"' * style.bold
            letters = html.escape(word[0])
            yield f'<text x="{places}" y="{y + 15}" fill="{ink}"{weight}>{letters}</text>'


def svg(screen: str) -> str:
    width, height = COLUMNS * WIDTH + 2 * MARGIN, ROWS * HEIGHT + 2 * MARGIN
    body = "\n".join(shape for run in runs(screen) for shape in shapes(*run))
    return f"""<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" \
viewBox="0 0 {width} {height}">
<title>zlgctl sim: red digits, a keypad, and the latest bus frames</title>
<rect width="{width}" height="{height}" rx="8" fill="{PAPER}"/>
<g transform="translate({MARGIN} {MARGIN})" shape-rendering="crispEdges" font-size="16" \
font-family="DejaVu Sans Mono,Menlo,Consolas,monospace">
{body}
</g>
</svg>"""


def capture(zlgctl: str, folder: str) -> str:
    """The screen, with text on the display and a program reading a key that is down."""

    def tmux(*words: str) -> str:
        command = ["tmux", "-u", "-f", "/dev/null", "-S", f"{folder}/tmux", *words]
        return subprocess.check_output(command, encoding="utf-8")

    def wait_for(text: str) -> str:
        for _ in range(100):
            time.sleep(0.1)
            if text in (screen := tmux("capture-pane", "-p", "-e", "-N")):
                return screen
        sys.exit(f"the simulator never showed {text!r}")

    command = ["env", "-u", "NO_COLOR", zlgctl, "-p", PANEL]
    tmux("new-session", "-d", "-x", str(COLUMNS), "-y", str(ROWS), *command, "sim")
    try:
        wait_for("waiting")
        subprocess.run([*command, "text", "--", "t -21.5°C"], check=True)
        tmux("new-window", "-d", *command, "keys")
        wait_for("no key")
        tmux("send-keys", "-l", RIGHT_CLICK_ON_A_KEY)
        return wait_for("key 19")
    finally:
        tmux("kill-server")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        print(svg(capture(sys.argv[1], scratch)))
