import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

import zlg


@pytest.fixture
def panel():
    with zlg.open("zlg7289b,sim,repeat=off") as panel:
        yield panel


@pytest.fixture
def matrix():
    with zlg.open("fzh216,sim,matrix=4x2") as panel:
        yield panel


@pytest.fixture
def run_python():
    """Runs a script in an interpreter of its own, so that a crash or a hang is only a failure."""

    def run(script, *, status=0, **variables):
        package = str(Path(zlg.__file__).parents[1])
        done = subprocess.run(
            [sys.executable, "-c", textwrap.dedent(script)],
            env={**os.environ, "PYTHONPATH": package, **variables},
            capture_output=True,
            text=True,
            timeout=120,
        )
        assert done.returncode == status, done.stderr
        return done.stdout + done.stderr

    return run
