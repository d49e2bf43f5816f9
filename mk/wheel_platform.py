"""Usage: wheel_platform.py BINARY...

Prints the manylinux tag that the binaries meet, from their processor and the symbols they need.
"""

from __future__ import annotations

import os
import re
import subprocess
import sys

PROCESSORS = {
    "x86_64": r"Machine: +Advanced Micro Devices X86-64",
    "aarch64": r"Machine: +AArch64",
    "armv7l": r"(?s)hard-float ABI.*Tag_CPU_arch: v7\n",
}
# Every manylinux system has these libraries.
SYSTEM_LIBRARY = re.compile(r"(lib(c|m|dl|rt|util|pthread|gcc_s)|ld-linux[-\w]*)\.so\.\d")
# These are the versions in manylinux_2_17, the oldest tag that covers ARM.
OLDEST = {"GLIBC": (2, 17), "GCC": (4, 7, 0)}


def describe(binary: str) -> str:
    command = ["readelf", "--wide", "-h", "-A", "-d", "-V", binary]
    return subprocess.check_output(command, text=True, env={**os.environ, "LC_ALL": "C"})


def processor(description: str) -> str:
    for name, pattern in PROCESSORS.items():
        if re.search(pattern, description):
            return name
    sys.exit(f"a binary is not for one of {', '.join(PROCESSORS)}")


def needed_glibc(description: str) -> tuple[int, ...]:
    for library in re.findall(r"\(NEEDED\).*\[(.*)\]", description):
        if not SYSTEM_LIBRARY.fullmatch(library):
            sys.exit(f"a binary needs {library}, which manylinux does not promise")
    glibc = OLDEST["GLIBC"]
    for need in re.findall(r"Name: (\S+) +Flags", description):
        family, _, number = need.partition("_")
        version = tuple(map(int, re.findall(r"\d+", number)))
        if family == "GLIBC" and version:
            glibc = max(glibc, version[:2])
        elif family != "GCC" or version > OLDEST["GCC"]:
            sys.exit(f"a binary needs {need}, and {__file__} knows no tag for that")
    return glibc


def main(binaries: list[str]) -> None:
    descriptions = [describe(binary) for binary in binaries]
    processors = set(map(processor, descriptions))
    if len(processors) != 1:
        sys.exit(f"the binaries must be for one processor, but are for {sorted(processors)}")
    major, minor = max(map(needed_glibc, descriptions))
    print(f"manylinux_{major}_{minor}_{processors.pop()}")


if __name__ == "__main__":
    main(sys.argv[1:])
