"""Compares the library with Singular on seeded random problems. Fails on a wrong answer or a crash."""

import argparse
import math
import re
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path

import judge
import judge_decompositions
import judge_resolutions
import random_modules
from isolated import Failure, isolated
from library import CANONICAL, CERTIFY, COKERNEL, Library, is_timeout
from problem import Problem
from random_problems import random_problem
from singular import Session

# A problem is slow if the library takes this many times as long as Singular, and over a second.
SLOWNESS = 20
FINDINGS = ("wrong", "failed", "slow")


@dataclass(frozen=True)
class Subject:
    draw: Callable[[int], Problem]
    expectation: Callable[[Problem], str]
    verdict: Callable[[Library, Problem], str]
    left_out: Callable[[Problem], str] = lambda _: ""


SUBJECTS = {
    "bases": Subject(random_problem, judge.expectation, judge.verdict, judge.left_out),
    "resolutions": Subject(random_modules.resolution, judge_resolutions.expectation, judge_resolutions.verdict),
    "decompositions": Subject(
        random_modules.decomposition, judge_decompositions.expectation, judge_decompositions.verdict
    ),
}


def further_seconds(session: Session, script: str, limit: float) -> float:
    """Singular's time for a script. Where it fails, nothing is counted in the library's favour."""
    try:
        output = session.run(f'nT = rtimer; {script} "MILLISECONDS " + string(rtimer - nT);', limit)
    except TimeoutError:
        return math.inf
    except RuntimeError:
        return 0
    return int(output.split("MILLISECONDS")[-1]) / 1000


def compare(session: Session, subject: Subject, problem: Problem, threads: int, limit: float) -> tuple[str, str]:
    """The outcome, and its details."""
    seconds = None
    try:
        seconds = int(session.run(subject.expectation(problem), limit).split("MILLISECONDS")[-1]) / 1000
    except TimeoutError:
        pass
    except RuntimeError as error:
        return "unjudged", str(error)
    allowed = limit / 4 if seconds is None else max(1, SLOWNESS * seconds)
    try:
        script = isolated(3 * allowed + 10, lambda: subject.verdict(Library(threads, allowed), problem))
    except Failure as failure:
        if not is_timeout(failure):
            return "failed", str(failure)
        if seconds is not None:
            if rest := subject.left_out(problem):
                seconds += further_seconds(session, rest, allowed / SLOWNESS)
                if SLOWNESS * seconds > allowed:
                    return "too large", ""
            return "slow", f"over {allowed:.1f} s, where Singular takes {seconds:.3f} s"
    if seconds is None:
        return "too large", ""
    try:
        complaints = re.findall(r"^WRONG (.*)", session.run(script, 2 * limit), re.MULTILINE)
    except TimeoutError:
        return "too large", ""
    except RuntimeError as error:
        return "unjudged", str(error)
    return ("wrong", "; ".join(dict.fromkeys(complaints))) if complaints else ("agreed", "")


def smaller(problem: Problem) -> Iterator[Problem]:
    """The problem less its flags, a column or a term."""
    if problem.flags:
        yield replace(problem, flags=0)
    lists = {"relations": problem.relations, "columns": problem.columns, "other": problem.other}
    for key, columns in lists.items():
        for j in range(len(columns) if len(columns) > 1 or key == "relations" else 0):
            yield replace(problem, **{key: columns[:j] + columns[j + 1 :]})  # type: ignore[arg-type]
    for key, columns in lists.items():
        for j, column in enumerate(columns):
            for i, entry in enumerate(column):
                for term in re.finditer(r"(?:^|[+-]|(?<=\())[1-9][\w*/]*(?=$|[-+)])", entry):
                    rest = (entry[: term.start()] + entry[term.end() :]).replace("()", "(0)").replace("(+", "(")
                    changed = [*column[:i], rest.lstrip("+") or "0", *column[i + 1 :]]
                    yield replace(problem, **{key: [*columns[:j], changed, *columns[j + 1 :]]})  # type: ignore[arg-type]


def report(seed: int, problem: Problem, outcome: str, details: str) -> None:
    options = " --canonical" * bool(problem.flags & CANONICAL) + " --certify" * bool(problem.flags & CERTIFY)
    options += " --submodule" * (problem.task == "resolution" and not problem.flags & COKERNEL)
    print(f"# seed {seed}, {outcome}: {' '.join(details.split())}")
    print(f"# syzygy --threads {threads_of(seed)}{options}\n{problem.file()}", flush=True)


def threads_of(seed: int) -> int:
    return 2 if seed % 8 == 0 else 1


def minimise(session: Session, subject: Subject, seed: int, limit: float, seconds: float) -> str:
    problem, deadline = subject.draw(seed), time.monotonic() + seconds
    outcome, details = compare(session, subject, problem, threads_of(seed), limit)
    index = 0
    while outcome in FINDINGS and index < len(candidates := list(smaller(problem))) and time.monotonic() < deadline:
        found = compare(session, subject, candidates[index], threads_of(seed), limit)
        if found[0] == outcome:
            problem, details = candidates[index], found[1]
        else:
            index += 1
    report(seed, problem, outcome, details)
    return outcome


def survey(session: Session, subject: Subject, seed: int, limit: float, seconds: float) -> Counter[str]:
    outcomes: Counter[str] = Counter()
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        problem = subject.draw(seed)
        outcome, details = compare(session, subject, problem, threads_of(seed), limit)
        if details:
            report(seed, problem, outcome, details)
        outcomes[outcome] += 1
        seed += 1
    return outcomes


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0, help="the first problem")
    parser.add_argument("--seconds", type=float, default=60, help="how long to go on")
    parser.add_argument("--limit", type=float, default=0.5, help="Singular's seconds for one problem")
    parser.add_argument("--minimise", action="store_true", help="shrink the problem of this seed, and try no other")
    parser.add_argument("--subject", choices=SUBJECTS, help="only this one (default: each; to minimise, bases)")
    options = parser.parse_args()
    names = [options.subject or "bases"] if options.subject or options.minimise else list(SUBJECTS)
    failed = False
    for name in names:
        files = ["judge.sing"] + ["judge_modules.sing"] * (name != "bases")
        with closing(Session("".join(Path(__file__).with_name(file).read_text() for file in files))) as session:
            arguments = (session, SUBJECTS[name], options.seed, options.limit, options.seconds / len(names))
            outcomes = Counter([minimise(*arguments)]) if options.minimise else survey(*arguments)
        print(f"{name}, {outcomes.total()} problems: " + ", ".join(f"{n} {kind}" for kind, n in outcomes.most_common()))
        failed |= bool(outcomes["wrong"] or outcomes["failed"]) or not outcomes["agreed"] + outcomes["slow"]
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
