#!/usr/bin/env python3
"""Compares the C interface with its baseline, or adds what is new to the baseline.

An interface is a set of facts, such as `constant SYZ_OK: 0`, read from the header and the shared
library. A fact of the baseline must hold for ever. Comments, layout and the names of parameters
are not facts. The index of a field is one, so a struct can grow only at its end.
"""

import argparse
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

Facts = dict[str, str]

HEADING = "# The released C interface. `make abi-baseline` adds lines; none may change or go.\n"
UNFIXED_MACROS = re.compile(r"SYZYGY_H|SYZ_VERSION(_MAJOR|_MINOR|_PATCH)?")
TYPE_KEYWORDS = {"void", "bool", "char", "short", "int", "long", "signed", "unsigned", "float", "double", "const"}


class Unreadable(Exception):
    """Input that the guard does not understand, and so cannot vouch for."""


def normalise(c_type: str) -> str:
    """The type with single spaces, and with `struct T` written as its typedef `T`."""
    return " ".join(token for token in re.findall(r"\w+|\S", c_type) if token != "struct")


def split_name(declaration: str) -> tuple[str, str]:
    """The type and the name in a declaration such as `const char *text`."""
    match = re.fullmatch(r"([\w *]+[ *])(\w+)", declaration.strip())
    if not match or match[2] in TYPE_KEYWORDS:
        raise Unreadable(f"expected a type and a name in '{declaration.strip()}'")
    return normalise(match[1]), match[2]


def signature(result: str, parameters: str) -> str:
    types = [] if parameters.strip() == "void" else [split_name(each)[0] for each in parameters.split(",")]
    return f"({', '.join(types)}) -> {normalise(result)}"


def declared(declaration: str) -> Iterator[tuple[str, str]]:
    """The facts of one declaration, which has single spaces and no final semicolon."""
    if match := re.fullmatch(r"typedef struct \w* ?\{(.*); ?\} ?(\w+)", declaration):
        yield f"type {match[2]}", "struct"
        for index, field in enumerate(match[1].split(";")):
            c_type, name = split_name(field)
            yield f"field {match[2]}.{name}", f"{index} {c_type}"
    elif match := re.fullmatch(r"typedef struct (\w+) \1", declaration):
        yield f"type {match[1]}", "opaque"
    elif match := re.fullmatch(r"typedef ([\w *]+)\(\*(\w+)\) ?\((.*)\)", declaration):
        yield f"type {match[2]}", signature(match[1], match[3])
    elif match := re.fullmatch(r"typedef (.*)", declaration):
        c_type, name = split_name(match[1])
        yield f"type {name}", c_type
    elif match := re.fullmatch(r"([\w *]+)\((.*)\)", declaration):
        result, name = split_name(match[1])
        yield f"function {name}", signature(result, match[2])
    else:
        raise Unreadable(f"unknown kind of declaration '{declaration}'")


def header_facts(header: Path) -> Facts:
    text = re.sub(r"/\*.*?\*/|//[^\n]*", " ", header.read_text(encoding="utf-8"), flags=re.DOTALL)
    text = re.sub(r"#ifdef __cplusplus.*?#endif", "", text, flags=re.DOTALL)
    facts = {
        f"constant {name}": "any" if UNFIXED_MACROS.fullmatch(name) else " ".join(value.split())
        for name, value in re.findall(r"^#define (\w+)(.*)", text, flags=re.MULTILINE)
    }
    code = " ".join(re.sub(r"^#.*", "", text, flags=re.MULTILINE).split())
    for declaration in re.findall(r"((?:\{[^}]*\}|[^;{])+);", code):
        facts.update(declared(declaration.strip()))
    return facts


def library_facts(library: Path) -> Facts:
    def output(*command: str) -> str:
        return subprocess.run([*command, library], check=True, stdout=subprocess.PIPE, text=True).stdout

    symbols = (line.split() for line in output("nm", "--dynamic", "--defined-only", "--portability").splitlines())
    facts = {f"symbol {name}": "code" if kind == "T" else f"kind {kind}" for name, kind, *_ in symbols}
    if soname := re.search(r"SONAME\s+(\S+)", output("objdump", "--private-headers")):
        facts["library soname"] = soname[1]
    return facts


def read_baseline(baseline: Path) -> Facts:
    facts = {}
    for number, line in enumerate(baseline.read_text(encoding="utf-8").splitlines(), 1):
        if not line.startswith("#"):
            key, colon, value = line.partition(": ")
            if not colon:
                raise Unreadable(f"{baseline}:{number}: expected 'kind name: value'")
            facts[key] = value
    return facts


def breaks(released: Facts, current: Facts) -> Iterator[str]:
    """What no new baseline can put right."""
    for key, value in released.items():
        if key not in current:
            yield f"removed: {key}"
        elif current[key] != value:
            yield f"changed: {key}, from '{value}' to '{current[key]}'"
    for key in current:
        kind, name = key.split()
        if kind == "function" and f"symbol {name}" not in current:
            yield f"declared but not exported: {name}"
        if kind == "symbol" and f"function {name}" not in current:
            yield f"exported but not declared: {name}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", choices=["check", "extend"])
    for name in "header", "library", "baseline":
        parser.add_argument(name, type=Path)
    arguments = parser.parse_args()

    current = header_facts(arguments.header) | library_facts(arguments.library)
    released = read_baseline(arguments.baseline)
    problems = list(breaks(released, current))
    if arguments.action == "check":
        problems += [f"new: {key}; `make abi-baseline` records it" for key in current if key not in released]
    if problems:
        print("The C interface differs from its baseline:", *problems, sep="\n  ", file=sys.stderr)
        return 1
    if arguments.action == "extend":
        lines = (f"{key}: {value}\n" for key, value in sorted(current.items()))
        arguments.baseline.write_text(HEADING + "".join(lines), encoding="utf-8")
    print(f"The C interface matches the {len(current)} facts of {arguments.baseline}.")
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (Unreadable, OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"abi.py: {error}")
