#!/usr/bin/env python3
"""Usage: main.py FLINT WORK

Writes flint.tar.gz: the files of FLINT that the functions declared in src/ can reach, unchanged,
and the units that compile them. FLINT is an unpacked release. WORK is a folder for its objects,
which a second run reuses. The headers of GMP and MPFR must be on the compiler's path, or in CPATH.
"""

import gzip
import io
import os
import re
import sys
import tarfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import units
from objects import CRATE, Compiler, Source, reachable

# Templates are compiled through the files that include them, and fft_small needs AVX2 or NEON.
NOT_MODULES = re.compile(r".*_templates|fft_small|machine_vectors|interfaces|python|profile|test")
POOLED_INTEGERS = "src/fmpz/link/fmpz_single.c"
# The method tables of generic rings, and the printer, name most of FLINT and call little of it.
TABLES = re.compile(r"src/(gr/|gr_generic/|generic_files/io_|.*/inlines\.c)")
# Primality proofs and integer factoring, which are only reached for numbers of a few words.
SELDOM = {"aprcl", "qsieve", "thread_pool"}
# The inner loops.
ARITHMETIC = {
    *("ulong_extras", "mpn_extras", "fft", "nmod_vec", "nmod_poly", "n_poly", "fmpz", "fmpz_vec", "fmpz_mod"),
    *("mpoly", "nmod_mpoly", "fmpz_mpoly", "mag", "arf"),
}


def generated_headers(flint: Path) -> dict[str, bytes]:
    """What FLINT's configure script would write or link, apart from c/config.h."""
    version = (flint / "VERSION").read_text().strip()
    text = (flint / "src/flint.h.in").read_text().replace("@FLINT_VERSION_FULL@", version)
    for name, number in zip(("MAJOR", "MINOR", "PATCH"), re.split(r"[.-]", version), strict=False):
        text = text.replace(f"@FLINT_{name}@", number)
    return {
        "src/flint.h": text.encode(),
        "src/gmpcompat.h": (flint / "src/gmpcompat.h.in").read_bytes(),
        "src/flint-mparam.h": (flint / "src/mpn_extras/generic/flint-mparam.h").read_bytes(),
    }


def unit_files(compiler: Compiler, sources: list[Source], busy: set[str]) -> dict[str, bytes]:
    """The units, in a folder for each level of optimisation. All must link, but only the busy take time."""

    def level(source: Source) -> int:
        if source.path not in busy or source.module in SELDOM:
            return 0
        return 2 if source.module in ARITHMETIC else 1

    stateful = [source for source in sources if source.thread_locals]
    own, exchange, size = units.exchanging(stateful)
    found = [(1, "exchange", exchange), *((level(s), s.module, text) for s, text in zip(stateful, own, strict=True))]
    groups = defaultdict(list)
    for source in sources:
        if not source.thread_locals:
            groups[level(source), source.module].append(source)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for key, texts in zip(groups, pool.map(lambda key: units.joined(compiler, groups[key]), groups), strict=True):
            found += [(*key, text) for text in texts]
    print(f"{len(sources)} files in {len(found)} units")
    files = {f"units/{o}/{module}-{index}.c": text.encode() for index, (o, module, text) in enumerate(found)}
    return files | {"state-size": str(size).encode()}


def write_archive(files: dict[str, bytes]) -> None:
    """The same files give the same bytes."""
    with gzip.GzipFile(CRATE / "flint.tar.gz", "wb", mtime=0) as packed, tarfile.open(fileobj=packed, mode="w") as tar:
        for name, content in sorted(files.items()):
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            tar.addfile(entry, io.BytesIO(content))


def main(flint: Path, work: Path) -> None:
    compiler, files = Compiler(flint, work), generated_headers(flint)
    (work / "src").mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (work / name).write_bytes(content)
    paths = [f"src/{c.parent.name}/{c.name}" for c in flint.glob("src/*/*.c") if not NOT_MODULES.fullmatch(c.parent.name)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        everything = list(pool.map(compiler.examine, [*sorted(paths), POOLED_INTEGERS]))
    roots = re.findall(r"pub fn (?!syzygy_)(\w+)", "".join(file.read_text() for file in CRATE.glob("src/*.rs")))
    sources = reachable(everything, roots, lambda _: True)
    busy = {source.path for source in reachable(everything, roots, lambda source: not TABLES.match(source.path))}

    # Other processors and compilers read other variants of longlong.h.
    names = {"AUTHORS", "COPYING", "COPYING.LESSER", "VERSION", *(f"src/{h.name}" for h in flint.glob("src/longlong*"))}
    files |= {name: (flint / name).read_bytes() for name in names.union(*(source.reads for source in sources))}
    write_archive(files | unit_files(compiler, sources, busy))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
