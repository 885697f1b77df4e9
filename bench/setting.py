"""The hardware and the versions behind a run."""

import ctypes as c
import os
import platform
import re
import subprocess
from importlib import metadata
from pathlib import Path

from library import Library
from singular import PROGRAMS

VERSION_OPTIONS = {
    "Singular": ("Singular", "--dump-versiontuple"),
    "Macaulay2": ("M2", "--version"),
    "msolve": ("msolve", "-V"),
}


def _processor() -> str:
    path = Path("/proc/cpuinfo")
    info = path.read_text() if path.exists() else ""
    name = re.search(r"model name\s*: (.*)", info)
    extensions = [flag for flag in ("avx2", "avx512f", "avx512ifma", "asimd") if flag in info.split()]
    return ", ".join([name[1] if name else platform.machine(), f"{os.cpu_count()} logical cores", *extensions])


def _version(program: str, option: str) -> str:
    output = subprocess.run([PROGRAMS / program, option], capture_output=True, text=True, check=False, timeout=60)
    version = re.search(r"\d+(\.\d+)+", output.stdout + output.stderr)
    return version[0] if version else "unknown"


def describe() -> dict[str, str]:
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    return {
        "Processor": _processor(),
        "Memory": f"{memory / 2**30:.0f} GiB",
        "System": f"{platform.system()} on {platform.machine()}",
        "Syzygy": Library().ask(c.c_char_p, "version").decode(),
        **{name: _version(*command) for name, command in VERSION_OPTIONS.items()},
        "Builds of the peers": f"passagemath {metadata.version('passagemath-singular')}",
    }
