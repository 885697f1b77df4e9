"""Joins FLINT's many small files into units, since the compiler spends half its time on their headers."""

import re
import sys

from objects import Compiler, Source

FILES_PER_UNIT = 48
# Some headers declare more once these have been read.
COMMON = "".join(f'#include "{name}.h"\n' for name in ("flint", "longlong", "nmod", "fmpz"))
EXCHANGE = """
static void exchange(unsigned char *a, unsigned char *b, size_t size) {
    while (size--) { unsigned char kept = *a; *a++ = *b; *b++ = kept; }
}
"""


def stands_alone(source: Source) -> bool:
    """Whether a file could change the meaning of another without a warning."""
    directives = " ".join(re.findall(r"^\s*#\s*(define|undef|pragma|include)", source.text, re.MULTILINE))
    reads_more_than_headers = any(name.count("/") > 1 for name in source.reads - {source.path})
    return reads_more_than_headers or re.search(r"undef|pragma|define.*include", directives) is not None


def included(source: Source) -> str:
    macros = sorted(set(re.findall(r"^\s*#\s*define\s+(\w+)", source.text, re.MULTILINE)))
    return f'#include "{source.path}"\n' + "".join(f"#undef {macro}\n" for macro in macros)


def joined(compiler: Compiler, sources: list[Source]) -> list[str]:
    """Units for files of one module. A file that clashes with an earlier one waits for the next unit."""
    units = [f'#include "{source.path}"\n' for source in sources if stands_alone(source)]
    waiting = [source for source in sources if not stands_alone(source)]
    while waiting:
        members: list[Source] = []
        for source in waiting:
            # C would merge two static variables of one name.
            if not any(source.static_variables & other.static_variables for other in members):
                members.append(source)
        del members[FILES_PER_UNIT:]
        while len(members) > 1:
            text = COMMON + "".join(map(included, members))
            result = compiler.run("-fsyntax-only", "-Werror", "-xc", "-", text=text)
            if result.returncode == 0:
                break
            blamed = set(re.findall(r"^(?:\./)?(\S+\.c):\d+:\d+: error", result.stderr, re.MULTILINE))
            members = [members[0], *([source for source in members[1:] if source.path not in blamed][: len(members) - 2])]
        units.append(text if len(members) > 1 else f'#include "{members[0].path}"\n')
        waiting = [source for source in waiting if source not in members]
    return units


def exchanging(sources: list[Source]) -> tuple[list[str], str, int]:
    """A unit for each file with thread-local variables, one for `syzygy_flint_exchange`, and their size."""
    units, calls, offset = [], "", 0
    for index, source in enumerate(sources):
        # The variables may be static, so the function that reaches them joins their file.
        function = f"syzygy_flint_exchange_{index}"
        text = f'#include "{source.path}"\n{EXCHANGE}\nvoid {function}(unsigned char *other) {{\n'
        for name, size in source.thread_locals.items():
            text += f'    _Static_assert(sizeof {name} == {size}, "{name}");\n'
            text += f"    exchange((unsigned char *)&{name}, other + {offset}, {size});\n"
            offset += size
        units.append(text + "}\n")
        calls += f"    void {function}(unsigned char *);\n    {function}(other);\n"
    if not units:
        sys.exit("FLINT was compiled without thread-local variables")
    return units, f"void syzygy_flint_exchange(unsigned char *other) {{\n{calls}}}\n", offset
