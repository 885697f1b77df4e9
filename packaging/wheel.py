"""Puts the library and the command into the wheel.

They are built, unless SYZYGY_PREBUILT names their folder. With SYZYGY_UNBUNDLED, another package provides them.
"""

import os
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class Binaries(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.folder = tempfile.TemporaryDirectory()
        if os.environ.get("SYZYGY_UNBUNDLED"):
            return
        stripped, library = Path(self.folder.name), "libsyzygy.dylib" if sys.platform == "darwin" else "libsyzygy.so"
        prebuilt = f"PREBUILT={os.environ.get('SYZYGY_PREBUILT', '')}"
        subprocess.run(["make", "stripped", f"STRIPPED={stripped}", prebuilt], cwd=self.root, check=True)
        build_data["force_include"][str(stripped / library)] = f"syzygy/{library}"
        build_data["shared_scripts"][str(stripped / "syzygy")] = "syzygy"
        # ctypes needs nothing of a particular Python.
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.folder.cleanup()
