from datetime import datetime

import clock
import zlg


def test_the_colon_blinks_and_the_digits_stay() -> None:
    with zlg.open("zlg7290,sim,digits=4,led.colon=1.p") as panel:
        for second, shown in enumerate([" 9:05", " 905", " 9:05"]):
            clock.show(panel, datetime(2025, 1, 1, 9, 5, second))
            assert panel.read_text() == shown
