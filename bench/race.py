"""Times the library beside the fastest peer, checks each answer, and writes JSON, a table and a chart."""

import argparse
import sys
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import chart
import ours
import peers
import setting
import table
from isolated import Failure, isolated, require
from problem import Problem
from results import Results, Row, Timing, figure, ratio_text, read_rows
from workloads import ONE_THREAD, POSITIONS_FIRST, WORKLOADS, Workload

# A run that takes longer is not repeated.
SHORT_SECONDS = 2
# For reading the input and checking the answer, on top of the limit.
SLACK_SECONDS = 600


def best(runs: int, limit: float, first: Callable[[], Timing], again: Callable[[], Timing]) -> Timing:
    timing = isolated(limit + SLACK_SECONDS, first)
    for _ in range(runs - 1 if timing.finished and timing.seconds < SHORT_SECONDS else 0):
        timing = replace(timing, seconds=min(timing.seconds, isolated(limit + SLACK_SECONDS, again).seconds))
    return timing


def fastest_peer(problem: Problem, names: list[str], runs: int, limit: float) -> tuple[str, Timing]:
    timings = {}
    for name in names:
        measure = partial(peers.measure, problem, name, limit)
        timings[name] = best(runs, limit, measure, measure)
        limit = min(limit, timings[name].seconds)
    return min(timings.items(), key=lambda item: item[1].seconds)


def race(workload: Workload, options: argparse.Namespace) -> Row:
    limit, row = options.limit * workload.patience, Row(workload.group, workload.name)

    def library(problem: Problem, threads: int = 1) -> Timing:
        measure = partial(ours.measure, problem, workload.answer, limit, threads)
        return best(options.runs, limit, partial(measure, check=True), partial(measure, check=False))

    try:
        # Building the input in a child keeps it out of every later peak of memory.
        problem = isolated(SLACK_SECONDS, workload.problem)
        row.ours = library(problem, 2 if workload.rival == ONE_THREAD else 1)
        if workload.rival == ONE_THREAD:
            row.rival, row.theirs = workload.rival, library(problem)
            if row.ours.finished and row.theirs.finished:
                require(row.ours.digest == row.theirs.digest, "the output depends on the threads")
        elif workload.rival == POSITIONS_FIRST:
            row.rival, row.theirs = workload.rival, library(replace(problem, order="pot:grlex"))
        elif workload.rival and not options.alone:
            others = [name for name in peers.candidates(problem) if options.all_peers and name != workload.rival]
            row.rival, row.theirs = fastest_peer(problem, [workload.rival, *others], options.runs, limit)
    except Failure as failure:
        row.rival, row.failure = workload.rival, str(failure)
    return row


def line(row: Row) -> str:
    times = (f"{'' if t.finished else '> '}{figure(t.seconds)} s" if t else "" for t in (row.ours, row.theirs))
    verdict = f"FAILED: {row.failure}" if row.failure else ratio_text(row)
    return f"{row.name:34}{next(times):>11}   {row.rival or '':18}{next(times):>11}   {verdict}"


def arguments() -> argparse.Namespace:
    groups = ", ".join(dict.fromkeys(workload.group for workload in WORKLOADS))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"workloads, or groups: {groups} (default: all)")
    parser.add_argument("--output", type=Path, default=Path("build/bench"), help="the folder for the results")
    parser.add_argument("--limit", type=float, default=60, help="seconds for one run; the largest workloads get more")
    parser.add_argument("--runs", type=int, default=3, help="a short run is the best of this many")
    parser.add_argument("--all-peers", action="store_true", help="try every system and method, not just the fastest")
    parser.add_argument("--alone", action="store_true", help="skip the peers")
    parser.add_argument("--keep", action="store_true", help="keep the last results of the workloads that are not run")
    options = parser.parse_args()
    if unknown := set(options.names) - {name for workload in WORKLOADS for name in (workload.group, workload.name)}:
        parser.error(f"no group or workload is named {', '.join(sorted(unknown))}")
    return options


def main() -> int:
    options, described, failed = arguments(), setting.describe(), False
    options.output.mkdir(parents=True, exist_ok=True)
    saved = options.output / "results.json"
    rows = {row.name: row for row in read_rows(saved)} if options.keep and saved.exists() else {}
    for workload in WORKLOADS:
        if options.names and not {workload.group, workload.name} & set(options.names):
            continue
        row = rows[workload.name] = race(workload, options)
        print(line(row), flush=True)
        failed |= bool(row.failure)
        # After each workload, so that an interrupted run leaves what it had.
        results = Results(described, [rows[w.name] for w in WORKLOADS if w.name in rows])
        saved.write_text(results.json())
        saved.with_suffix(".md").write_text(table.markdown(results), encoding="utf-8")
        saved.with_suffix(".svg").write_text(chart.svg(results), encoding="utf-8")
    print(f"The results are in {options.output}.")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
