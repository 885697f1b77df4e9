"""Compiles each file of FLINT, to learn what it defines, uses and reads."""

import os
import re
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

CRATE = Path(__file__).resolve().parent.parent


@dataclass
class Source:
    """A C file, and what its object says."""

    path: str
    text: str
    defines: set[str] = field(default_factory=set)
    uses: set[str] = field(default_factory=set)
    reads: set[str] = field(default_factory=set)
    static_variables: set[str] = field(default_factory=set)
    thread_locals: dict[str, int] = field(default_factory=dict)

    @property
    def module(self) -> str:
        return self.path.split("/")[1]


@dataclass
class Compiler:
    flint: Path
    work: Path

    def run(self, *arguments: str | Path, text: str = "") -> subprocess.CompletedProcess[str]:
        folders = [f"-I{folder}" for folder in (CRATE / "c", self.work / "src", "src", ".")]
        command = ["cc", "-std=gnu11", "-DBUILDING_FLINT", "-include", "prelude.h", *folders, *arguments]
        return subprocess.run(command, cwd=self.flint, input=text, capture_output=True, text=True, check=False)

    def examine(self, path: str) -> Source:
        """Without optimisation, every reference stays that any compiler could keep."""
        target = self.work / (path.replace("/", "-") + ".o")
        if not target.exists() and (result := self.run("-MMD", "-c", path, "-o", target)).returncode:
            sys.exit(result.stderr)
        source = Source(path, (self.flint / path).read_text(errors="replace"))
        dependencies = target.with_suffix(".d").read_text().split()[1:]
        source.reads = {os.path.normpath(name) for name in dependencies if name.startswith("src/")}
        listing = subprocess.run(["readelf", "-sSW", target], capture_output=True, text=True, check=True).stdout
        symbols = re.findall(r"^ *\d+: \w+ +(\w+) (\w+) +(\w+) +\w+ +(\w+) (\S+)$", listing, re.MULTILINE)
        for size, kind, binding, section, name in symbols:
            if section == "UND":
                source.uses.add(name)
            elif binding != "LOCAL":
                source.defines.add(name)
            elif kind == "OBJECT" and name.isidentifier():
                source.static_variables.add(name)
            if kind == "TLS" and section != "UND":
                if ".tdata" in listing or not name.isidentifier():
                    sys.exit(f"{path}: the thread-local {name} is within a function, or does not start as zero")
                source.thread_locals[name] = int(size, 0)
        return source


def reachable(sources: list[Source], roots: list[str], follow: Callable[[Source], bool]) -> list[Source]:
    owners = {name: source for source in sources for name in source.defines}
    found: dict[str, Source] = {}
    waiting = [owners[name] for name in roots]
    while waiting:
        source = waiting.pop()
        if source.path not in found:
            found[source.path] = source
            waiting += [owners[name] for name in source.uses if name in owners and follow(source)]
    return [found[path] for path in sorted(found)]
