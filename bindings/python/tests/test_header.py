"""The bindings against include/zlg.h."""

import ctypes
import itertools
import os
import re
import shlex
import subprocess
from pathlib import Path

import zlg
from zlg import _c, _errors

PATH = Path(__file__).parents[3] / "include/zlg.h"
HEADER = re.sub(r"/\*.*?\*/", "", PATH.read_text(), flags=re.S)
TYPES = {
    "void": None,
    "int": ctypes.c_int,
    "unsigned int": ctypes.c_uint,
    "size_t": ctypes.c_size_t,
    "int64_t": ctypes.c_int64,
    "uint32_t": ctypes.c_uint32,
    "double": ctypes.c_double,
    "int *": ctypes.POINTER(ctypes.c_int),
    "char *": ctypes.c_char_p,
    "uint8_t *": ctypes.POINTER(ctypes.c_uint8),
    "struct zlg_panel *": ctypes.c_void_p,
    "struct zlg_panel **": ctypes.POINTER(ctypes.c_void_p),
    "struct zlg_key_event *": ctypes.POINTER(_c.KeyEvent),
}


def type_of(declaration):
    return TYPES[re.sub(r"^\s*const |\w+$", "", declaration).strip()]


def functions():
    found = re.findall(r"^(\w[\w *]*?(zlg_\w+))\(([^)]*)\);", HEADER, flags=re.M)
    assert len(found) == len(re.findall(r"zlg_\w+\(", HEADER))
    return {
        name: (type_of(head), *(type_of(each) for each in arguments.split(",") if each != "void"))
        for head, name, arguments in found
    }


def compiles(source, *options):
    compiler = shlex.split(os.environ.get("CC", "cc"))
    command = [*compiler, *options, "-fsyntax-only", "-include", PATH, "-xc", "-"]
    return subprocess.run(command, input=source, text=True).returncode == 0


def test_the_signatures_agree():
    assert functions() == _c.SIGNATURES


def test_each_function_can_be_reached():
    names = {name.removeprefix("zlg_") for name in functions()}
    # These two become the message of an exception and the name of an event.
    assert names - set(dir(zlg.Panel)) - set(zlg.__all__) == {"last_error", "key_name"}


def test_the_constants_agree():
    ours = {name: value for name, value in vars(_c).items() if type(value) is int}
    for prefix, enum in [("", zlg.Mode), ("KEY_", zlg.Action), ("HAS_", zlg.Feature)]:
        ours |= {prefix + member.name: member.value for member in enum}
    for code, error in _errors.BY_CODE.items():
        assert getattr(zlg, error.__name__) is error
        words = re.sub("(?<=[a-z])(?=[A-Z])", "_", error.__name__.removesuffix("Error"))
        ours[f"ERR_{words.upper()}"] = code
    found = re.findall(r"^#define ZLG_(?!VERSION_)(\w+) +(\S+)", HEADER, flags=re.M)
    assert ours == {name: int(value, 0) for name, value in found}


def test_the_events_fields_agree():
    body = re.search(r"struct zlg_key_event \{(.*?)\}", HEADER, flags=re.S)[1]
    fields = []
    for kind, name, length in re.findall(r"(\w+)_t (\w+)(?:\[(\d+)\])?;", body):
        item = getattr(ctypes, f"c_{kind}")
        fields.append((name, item * int(length) if length else item))
    assert fields == list(_c.KeyEvent._fields_)
    assert [*(name for name, _ in fields[:-1]), "name"] == [*zlg.KeyEvent.__annotations__]


def test_the_compiler_lays_the_event_out_as_ctypes_does():
    claims = [f"sizeof(zlg_key_event) == {ctypes.sizeof(_c.KeyEvent)}"]
    for name, _ in _c.KeyEvent._fields_:
        claims.append(f"offsetof(zlg_key_event, {name}) == {getattr(_c.KeyEvent, name).offset}")
    assert compiles("".join(f'_Static_assert({claim}, "{claim}");\n' for claim in claims))


def test_the_version_check_orders_versions_in_c89():
    ours = tuple(map(int, re.findall(r"^#define ZLG_VERSION_\w+ (\d+)", HEADER, flags=re.M)))
    source = ""
    for other in itertools.product(*((part - 1, part, part + 1) for part in ours)):
        source += f"#if ZLG_CHECK_VERSION{other} != {int(ours >= other)}\n#error {other}\n#endif\n"
    assert compiles(source, "-std=c89", "-pedantic-errors")
