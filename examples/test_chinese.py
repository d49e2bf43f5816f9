import os
import time
from pathlib import Path

import pytest

import chinese
import zlg

SPEC = "fzh216,sim,matrix=16x16"
UNIFONT = Path("/usr/share/fonts/opentype/unifont/unifont.otf")


@pytest.mark.skipif(
    not UNIFONT.exists() and os.environ.get("CI") != "true", reason="needs fonts-unifont"
)
def test_characters_cross_the_matrix_a_column_at_a_time(monkeypatch: pytest.MonkeyPatch) -> None:
    seen: list[list[str]] = []
    with zlg.open(SPEC) as panel:
        monkeypatch.setattr(time, "sleep", lambda _: seen.append(panel.render().split()))
        chinese.show(panel, "十一", str(UNIFONT))
    assert seen[0] == seen[-1] == ["." * 16] * 16
    for before, after in zip(seen, seen[1:]):
        assert [row[1:] for row in before] == [row[:-1] for row in after]
    # Ten is a cross that uses every row, and one is a single stroke.
    ten, one = ([row.count("#") for row in seen[frame]] for frame in (16, 32))
    assert sorted(ten) == [1] * 15 + [15]
    assert sorted(one) == [0] * 15 + [15]


@pytest.mark.parametrize(
    ("spec", "cure"), [("fzh216,sim", "add matrix=16x16"), (SPEC, "name a .ttf")]
)
def test_a_mistake_is_explained(spec: str, cure: str) -> None:
    with zlg.open(spec) as panel, pytest.raises(SystemExit, match=cure):
        chinese.show(panel, "十", __file__)
