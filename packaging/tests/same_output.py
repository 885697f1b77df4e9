#!/usr/bin/env python3
"""Usage: same_output.py COMMAND OTHER...

Runs the problems of tests/cases through two builds of the command, which must print the same bytes. The
second may have a wrapper such as qemu before it. The Rust tests hold the first to the known answers.
"""

import json
import subprocess
import sys
from pathlib import Path


def vector(entries):
    return f"[{', '.join(entries)}]"


def problem(case):
    keys = {key: case[key] for key in ("coefficients", "variables", "order", "degree") if key in case}
    keys["task"] = "basis" if case["task"] in ("leading", "truncated") else case["task"]
    for key, source in (("generators", "columns"), ("other", "other")):
        if source in case:
            is_ideal = all(len(column) == 1 for column in case[source])
            keys[key] = ", ".join(column[0] if is_ideal else vector(column) for column in case[source])
    if "target" in case:
        keys["target"] = vector(case["target"])
    if "eliminated" in case:
        keys["eliminate"] = case["eliminated"]
    return "".join(f"{key}: {value}\n" for key, value in keys.items())


def output(command, text):
    result = subprocess.run([*command, "--json"], input=text.encode(), capture_output=True, check=False)
    return result.returncode, result.stdout


files = sorted(Path(__file__).parents[2].glob("tests/cases/*.jsonl"))
cases = [json.loads(line) for file in files for line in file.read_text().splitlines()]
# The command cannot state a matrix without rows or columns.
cases = [case for case in cases if case.get("rows") and case.get("columns")]
for case in cases:
    expected = output(sys.argv[1:2], problem(case))
    if not expected[1] or "error" in json.loads(expected[1]):
        sys.exit(f"FAILED: {case['name']} has no answer")
    if output(sys.argv[2:], problem(case)) != expected:
        sys.exit(f"FAILED: the outputs for {case['name']} differ")
print(f"ok: the same output for {len(cases)} problems")
