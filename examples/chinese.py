"""Scrolls Chinese text, or any other, across a 16x16 matrix. It needs Pillow and a font file.

python3 chinese.py /usr/share/fonts/opentype/unifont/unifont.otf 你好世界 fzh216,sim,matrix=16x16

That font is in Debian's fonts-unifont. It was drawn for 16 rows, so it stays sharp.
"""

import argparse
import sys
import time
from collections.abc import Iterator

from PIL import Image, ImageDraw, ImageFont

import zlg

COLUMNS_A_SECOND = 30


def frames(text: str, font_file: str, width: int, height: int) -> Iterator[Image.Image]:
    """The pictures of the text, from before it comes in at the right until it has left."""
    font = ImageFont.truetype(font_file, height)
    # Mode "1" draws without grey edges, which an LED cannot show.
    _, top, right, bottom = map(int, font.getbbox(text, mode="1"))
    strip = Image.new("1", (right, height))
    ImageDraw.Draw(strip).text((0, (height - top - bottom) // 2), text, fill=1, font=font)
    return (strip.crop((x, 0, x + width, height)) for x in range(-width, right + 1))


def show(panel: zlg.Panel, text: str, font_file: str) -> None:
    width, height = panel.matrix_size()
    if not width:
        sys.exit("the panel is not a matrix: add matrix=16x16 to its spec")
    try:
        pictures = frames(text, font_file, width, height)
    except OSError as error:
        sys.exit(f"cannot use {font_file} ({error}): name a .ttf, .ttc or .otf font")
    for picture in pictures:
        panel.image(picture)
        time.sleep(1 / COLUMNS_A_SECOND)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Scrolls text across a dot matrix, once.")
    parser.add_argument("font", help="a font file that has the text's characters")
    parser.add_argument("text")
    parser.add_argument("panel", nargs="?", help="a spec; the default is $ZLG_PANEL")
    arguments = parser.parse_args()
    try:
        with zlg.open(arguments.panel) as panel:
            show(panel, arguments.text, arguments.font)
    except zlg.Error as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        pass
