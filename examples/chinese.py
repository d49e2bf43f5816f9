"""Scrolls Chinese text, or any other, across a 16x16 matrix.

sudo apt install xfonts-unifont pcf2bdf
pcf2bdf -o unifont.bdf /usr/share/fonts/X11/misc/unifont.pcf.gz
python3 chinese.py 你好世界 fzh216,spi=0.0,matrix=16x16,font=unifont.bdf

Unifont was drawn for 16 rows, and has nearly every character.
"""

import argparse
import sys

import zlg

# A Chinese character takes two positions, so this is about two characters a second.
SECONDS_A_POSITION = 0.25


def show(panel: zlg.Panel, text: str) -> None:
    # The spaces make it come in from the right, and leave at the left.
    dark = " " * panel.digits()
    panel.scroll(dark + text + dark, SECONDS_A_POSITION, wait=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Scrolls text across a dot matrix, once.")
    parser.add_argument("text")
    parser.add_argument("panel", nargs="?", help="a spec with font=; the default is $ZLG_PANEL")
    arguments = parser.parse_args()
    try:
        with zlg.open(arguments.panel) as panel:
            show(panel, arguments.text)
    except zlg.Error as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        pass
