"""Problems in Singular's language, and a Singular process that serves many of them."""

import os
import re
import select
import subprocess
import sysconfig
import tempfile
import time
from pathlib import Path

from problem import EXTENSION, Column, Problem

PROGRAMS = Path(sysconfig.get_path("purelib")) / "sage_wheels" / "bin"
COMMAND = [str(PROGRAMS / "Singular"), "-q", "--no-rc", "--no-tty", "--cpus=1", "--ticks-per-sec=1000"]
ERROR = re.compile(r"^\s+\? |Singular : signal", re.MULTILINE)
LARGEST_PRIME = 2**31 - 1
# The generator, its relation and the parameters. Singular has no such field.
MIXED = re.compile(r"\[(\w+)\]/\((.*)\)\((.*)\)")

ORDERS = {
    "lex": "lp",
    "grlex": "Dp",
    "grevlex": "dp",
    "neglex": "ls",
    "neggrlex": "Ds",
    "neggrevlex": "ds",
    "weights": "a",
    "matrix": "M",
}


def ring(problem: Problem, keep_modulus: bool = False) -> str:
    """ZZ[i] and, unless its modulus is kept, ZZ/n become ZZ, and need their relations.

    The i of ZZ[i], the t of K[t], or a generator beside parameters becomes the least variable.
    """
    mixed = MIXED.search(problem.coefficients)
    extension = None if mixed else EXTENSION.search(problem.coefficients)
    if mixed:
        ground = f"({problem.characteristic},{mixed[3]})"
    elif extension:
        ground = f"({problem.characteristic},{extension[1]})"
    elif keep_modulus and problem.modulus:
        ground = f"(integer,{problem.modulus})"
    elif problem.coefficients.startswith("ZZ"):
        ground = "integer"
    elif match := re.fullmatch(r"(?:QQ|GF\(\d+\))\((.*)\)", problem.coefficients):
        ground = f"({problem.characteristic},{match[1]})"
    elif problem.characteristic > LARGEST_PRIME:
        ground = f"(integer,{problem.characteristic})"
    else:
        ground = str(problem.characteristic)
    position, _, blocks = problem.order.partition("|")[0].rpartition(":")
    blocks = re.sub(r"[a-z]+", lambda name: ORDERS[name[0]], blocks).replace(";", ",")
    variables = problem.variables
    if blocks[-1] != ")":
        blocks += f"({variables.count(',') + 1})"
    order = f"c,{blocks}" if position == "pot" else f"{blocks},c"
    if extension:
        return f"ring rR = {ground},({variables}),({order}); minpoly = {extension[2]}; short = 0;"
    if symbol := re.search(r"\[(\w+)\]", problem.coefficients):
        variables, order = f"{variables},{symbol[1]}", f"{order},lp(1)"
    return f"ring rR = {ground},({variables}),({order}); short = 0;"


def module(name: str, columns: list[Column], rows: int) -> str:
    body = ",".join(f"[{','.join(column)}]" for column in columns) or "0"
    return f'module {name} = {body}; attrib({name}, "rank", {rows});'


class Session:
    """Starts Singular when it is needed, and again after an error or a timeout."""

    def __init__(self, prelude: str) -> None:
        self.prelude = prelude
        self.process: subprocess.Popen[bytes] | None = None

    def close(self) -> None:
        if self.process:
            with self.process:
                self.process.kill()
        self.process = None

    def run(self, script: str, limit: float) -> str:
        """What the script prints. Raises TimeoutError, or RuntimeError if Singular fails."""
        try:
            if not self.process:
                pipe = subprocess.PIPE
                self.process = subprocess.Popen(COMMAND, bufsize=0, stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT)
                self._exchange(self.prelude, 60)
            return self._exchange(script, limit)
        except (TimeoutError, RuntimeError):
            self.close()
            raise

    def _exchange(self, script: str, limit: float) -> str:
        assert self.process and self.process.stdin and self.process.stdout
        output, deadline = "", time.monotonic() + limit
        # Through a file, since writing a long script to the pipe could block past the limit.
        with tempfile.NamedTemporaryFile("w") as file:
            print(script, file=file, flush=True)
            self.process.stdin.write(f'< "{file.name}";\n"DONE";\n'.encode())
            while not output.endswith("DONE\n"):
                if not select.select([self.process.stdout], [], [], max(0, deadline - time.monotonic()))[0]:
                    raise TimeoutError
                chunk = os.read(self.process.stdout.fileno(), 1 << 16).decode(errors="replace")
                output += chunk
                if not chunk:
                    raise RuntimeError(f"Singular died: {output[:300]}")
        if ERROR.search(output):
            raise RuntimeError(output[:300])
        return output.removesuffix("DONE\n")
