import os
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import closing
from pathlib import Path

from c_program import CProgram

WIDTH = 16
LETTER_T = ["#####"] + ["..#.."] * 6


def test_a_line_crosses_the_matrix_from_right_to_left(tmp_path: Path) -> None:
    reader, writer = os.pipe()
    # The second character has no glyph.
    os.write(writer, "T十\n".encode())
    os.close(writer)
    strip = ["." * WIDTH + row + "." * WIDTH for row in LETTER_T]
    windows = [[row[x : x + WIDTH] for row in strip] for x in range(1, WIDTH + 5)]
    places = []
    sign = CProgram("sign.c", f"fzh216,sim,matrix={WIDTH}x7", tmp_path)
    with closing(sign), ThreadPoolExecutor() as pool:
        running = pool.submit(sign.run, reader)
        while not wait([running], timeout=0.005).done:
            if "#" in (picture := sign.render()):
                places.append(windows.index(picture.split()))
        running.result()
        assert "#" not in sign.render()
    assert places == sorted(places)
    assert places[0] < places[-1]
