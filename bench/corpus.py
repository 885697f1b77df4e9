"""Times the library on a file of problems, each beside the peer that it names, and writes JSON, a table and a chart."""

import argparse
import sys
from collections import Counter
from dataclasses import replace
from functools import partial
from pathlib import Path

import corpus_chart
import corpus_file
import corpus_table
import corpus_tasks
import peers
import setting
from corpus_file import GROUPS, SLOW_GROUPS, Entry
from corpus_results import LOSS, MEMORY_MIB, SUBSTANTIAL, Outcome, Report, read_report
from isolated import Failure, isolated, require
from library import is_timeout
from results import figure

# The limits for a peer, and for the library on a problem that has no peer.
PEER_SECONDS, OPEN_SECONDS = 300, 8
# For reading the input and checking the answer, on top of the limit.
SLACK_SECONDS = 60


def time_peer(entry: Entry) -> float | None:
    if not entry.peer:
        return None
    measure = partial(peers.measure, entry.problem, entry.peer, PEER_SECONDS)
    return isolated(PEER_SECONDS + SLACK_SECONDS, measure).seconds


def time_library(entry: Entry, theirs: float | None) -> Outcome:
    # The recorded time decides, so that the mean is over the same problems on every machine.
    in_mean = (entry.seconds if entry.seconds is not None else theirs or 0) >= SUBSTANTIAL
    outcome = Outcome(entry.group, entry.name, entry.problem.task, entry.peer, theirs, in_mean)
    limit = OPEN_SECONDS if theirs is None else min(max(2, 10 * theirs), 10 + 2 * theirs)
    try:
        timing = isolated(2 * limit + SLACK_SECONDS, partial(corpus_tasks.measure, entry.problem, entry.answer, limit))
        require((timing.mebibytes or 0) <= MEMORY_MIB, f"it took {timing.mebibytes:.0f} MiB")
    except Failure as failure:
        return replace(outcome, failure=str(failure))
    return replace(outcome, seconds=timing.seconds, mebibytes=timing.mebibytes)


def line(outcome: Outcome) -> str:
    ours, theirs = (f"{figure(t)} s" if t else "" for t in (outcome.seconds, outcome.peer_seconds))
    verdict = f"{figure(outcome.ratio)}×{', a loss' * (outcome.ratio < LOSS)}" if outcome.ratio else ""
    if outcome.failure:
        verdict = f"FAILED: {outcome.failure}"
    return f"{outcome.name:39}{ours:>12}   {outcome.peer or '':18}{theirs:>11}   {verdict}"


def select(entries: list[Entry], names: set[str]) -> tuple[list[Entry], Counter[str]]:
    """The problems to run, and the number skipped for each reason."""
    if unknown := names - {*GROUPS, *(entry.name for entry in entries)}:
        raise ValueError(f"no group or problem is named {', '.join(sorted(unknown))}")
    named = [entry for entry in entries if not names or {entry.group, entry.name} & names]
    if not named:
        raise ValueError("there is no problem to run")
    chosen, skipped = [], Counter[str]()
    for entry in named:
        if entry.lack:
            skipped[f"the benchmark lacks {entry.lack}"] += 1
        elif not names and entry.group in SLOW_GROUPS:
            skipped[f"the group {entry.group} runs only when it is named"] += 1
        else:
            chosen.append(entry)
    return chosen, skipped


def write(report: Report, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for suffix, render in {"json": Report.json, "md": corpus_table.markdown, "svg": corpus_chart.svg}.items():
        (folder / f"corpus.{suffix}").write_text(render(report), encoding="utf-8")


def run(entries: list[Entry], report: Report, folder: Path) -> bool:
    """Adds the outcomes to the report, and returns whether anything failed other than by the time limit."""
    failed = False
    for entry in entries:
        try:
            outcome = time_library(entry, time_peer(entry))
        except Failure as failure:
            print(f"{entry.name:39}SKIPPED: {failure}", flush=True)
            report.skipped["the peer failed"] = report.skipped.get("the peer failed", 0) + 1
            failed = True
            continue
        print(line(outcome), flush=True)
        report.outcomes.append(outcome)
        failed |= outcome.failure is not None and not is_timeout(Failure(outcome.failure))
        # After each problem, so that an interrupted run leaves what it had.
        write(report, folder)
    return failed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help="the corpus")
    parser.add_argument("names", nargs="*", help=f"problems, or groups: {', '.join(GROUPS)} (default: not the last two)")
    parser.add_argument("--output", type=Path, default=Path("build/bench"), help="the folder for the results")
    parser.add_argument("--redraw", action="store_true", help="the file is a saved corpus.json: time nothing")
    options = parser.parse_intermixed_args()
    if options.redraw and options.names:
        parser.error("--redraw takes no names")
    entries: list[Entry] = []
    try:
        if options.redraw:
            report = read_report(options.file)
        else:
            entries, skipped = select(corpus_file.read(options.file), set(options.names))
            report = Report(setting.describe(), skipped=dict(skipped))
    except OSError as error:
        parser.error(str(error))
    except ValueError as error:
        parser.error(f"{options.file}: {error}")
    failed = run(entries, report, options.output)
    write(report, options.output)
    print(corpus_table.summary(report), *corpus_table.remarks(report), sep="\n")
    print(f"The results are in {options.output}.")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
