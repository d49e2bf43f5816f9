"""Prints debian/copyright, with a fresh paragraph at its end for each crate in Cargo.lock."""

from __future__ import annotations

import re
import sys

from licences import TOP, Crate, all_crates, choices, notices

# These are the licences whose texts debian/copyright has, with Debian's names for them.
DEBIAN_NAMES = {"MIT": "Expat", "Apache-2.0": "Apache-2.0", "Unicode-3.0": "Unicode-3.0"}
# A holder follows a sign or a year. This skips the word "copyright" in a licence's own terms.
HOLDER = re.compile(r"^\W*Copyright +(?:\([cC]\) *|© *|(?=\d))(\w.*)", re.MULTILINE)
ADDRESS = re.compile(r" *(<.*?>|\(\S*[@/]\S*\))")


def holders(crate: Crate) -> list[str]:
    found = [holder for text in notices(crate) for holder in HOLDER.findall(text)]
    names = found or crate["authors"] or [f"The {crate['name']} authors"]
    return sorted({ADDRESS.sub("", name).strip() for name in names})


def licence(crate: Crate) -> str:
    parts = [
        " or ".join(debian for name, debian in DEBIAN_NAMES.items() if name in choice)
        for choice in choices(crate)
    ]
    if not all(parts):
        sys.exit(f"{crate['name']}: add {crate['license']} to debian/copyright and to {__file__}")
    return ", and ".join(parts)


def main() -> None:
    text = (TOP / "debian/copyright").read_text(encoding="utf-8")
    print(text.partition("\nFiles: vendor/")[0], end="")
    crates = all_crates()
    # Cargo vendors the newest version of a crate under the plain name.
    crates.sort(
        key=lambda crate: (crate["name"], [*map(int, re.findall(r"\d+", crate["version"]))])
    )
    newest = {crate["name"]: crate for crate in crates}
    for crate in crates:
        suffix = "" if crate is newest[crate["name"]] else f"-{crate['version']}"
        print(f"\nFiles: vendor/{crate['name']}{suffix}/*")
        print("Copyright:", "\n ".join(holders(crate)))
        print("License:", licence(crate))


if __name__ == "__main__":
    main()
