"""Prints the licence texts of the crates that are linked into a package: zlg or zlgctl.

Fails on a crate that is not offered under a licence that docs/packaging.md allows.
"""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

ALLOWED = {"MIT", "Apache-2.0"}


def cargo(*arguments):
    command = [os.environ.get("CARGO", "cargo"), *arguments, "--locked"]
    return subprocess.check_output(command, text=True)


def linked_crates(package):
    tree = cargo("tree", "-p", package, "-e", "normal,no-proc-macro", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    return [
        crate
        for crate in json.loads(cargo("metadata", "--format-version", "1"))["packages"]
        if crate["source"] and (crate["name"], "v" + crate["version"]) in linked
    ]


def is_allowed(expression):
    return all(
        ALLOWED.intersection(re.split(" OR |/", part.strip("()")))
        for part in expression.split(" AND ")
    )


def main(package):
    for crate in linked_crates(package):
        title = f"{crate['name']} {crate['version']}: {crate['license']}"
        if not is_allowed(crate["license"] or ""):
            sys.exit(f"{title}, but a linked crate must be under one of {sorted(ALLOWED)}")
        print(f"{title}\n{'=' * len(title)}\n")
        for path in sorted(Path(crate["manifest_path"]).parent.rglob("*")):
            if path.is_file() and re.search("licen[cs]e|copying|notice", path.name, re.IGNORECASE):
                print(path.read_text(encoding="utf-8"))


if __name__ == "__main__":
    main(sys.argv[1])
