"""Builds libzlg and puts it in the wheel, unless $ZLG_SYSTEM_LIBRARY is 1.

For a release, $ZLG_PREBUILT names a directory with libzlg.so.1, zlgctl and their crates' notices,
and $ZLG_WHEEL_PLATFORM is the tag that describes them. Nothing is compiled then.
"""

from __future__ import annotations

import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from packaging.tags import platform_tags

BUNDLED = "zlg/libzlg.so.1"
CARGO_ARGUMENTS = "rustc --locked -p zlg --lib --profile c-library --crate-type cdylib"


def build_library(root: str) -> str:
    """Returns the library's path, as cargo tells it: its settings may put it anywhere."""
    cargo = os.environ.get("CARGO") or "cargo"
    command = [cargo, *CARGO_ARGUMENTS.split(), "--message-format=json-render-diagnostics"]
    try:
        output = subprocess.run(command, cwd=root, stdout=subprocess.PIPE, check=True).stdout
    except (OSError, subprocess.CalledProcessError) as error:
        raise SystemExit(
            f"cannot build libzlg ({error}): install Rust 1.85 or later, name cargo in $CARGO, "
            "or set ZLG_SYSTEM_LIBRARY=1 to use an installed libzlg.so.1"
        ) from None
    files = (name for line in output.splitlines() for name in json.loads(line).get("filenames", []))
    return next(str(name) for name in files if name.endswith("/libzlg.so"))


def add_binaries(build_data: dict[str, Any], files: dict[str, str], platform: str) -> None:
    build_data["force_include"].update(files)
    build_data["tag"] = f"py3-none-{platform}"
    build_data["pure_python"] = False


class Hook(BuildHookInterface):  # type: ignore[type-arg, unused-ignore]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if os.environ.get("ZLG_SYSTEM_LIBRARY") == "1":
            return
        if prebuilt := os.environ.get("ZLG_PREBUILT"):
            name = f"zlg-{self.metadata.version}"
            files = {
                f"{prebuilt}/libzlg.so.1": BUNDLED,
                f"{prebuilt}/zlgctl": f"{name}.data/scripts/zlgctl",
                f"{prebuilt}/notices": f"{name}.dist-info/licenses/THIRD-PARTY-NOTICES",
            }
            add_binaries(build_data, files, os.environ["ZLG_WHEEL_PLATFORM"])
            return
        library = build_library(self.root)
        if version == "editable":
            beside_source = Path(__file__).parent / BUNDLED
            # Writing over it would crash a program that has it loaded.
            beside_source.unlink(missing_ok=True)
            shutil.copy(library, beside_source)
            return
        platform = next(tag for tag in platform_tags() if tag.startswith("linux_"))
        add_binaries(build_data, {library: BUNDLED}, platform)
