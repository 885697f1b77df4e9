"""Times the library on one problem, and checks its answer."""

import ctypes as c
import hashlib
import resource
import time

import identities
from isolated import Failure, require
from library import PARTICULAR_ONLY, Handle, Library, is_timeout
from problem import Problem
from results import Timing
from values import fingerprint

ZERO_BITS = 128


def _compute(library: Library, problem: Problem) -> tuple[Handle | int, float]:
    """The answer, and the seconds without reading the input."""
    ring = library.ring(problem)
    matrix = library.matrix(ring, problem.columns)
    calls: dict[str, tuple[str, tuple[object, ...]]] = {
        "basis": ("basis_new", (0,)),
        "dimension": ("basis_new", (0,)),
        "kernel": ("kernel", (0,)),
        "lift": ("solve", (library.element(ring, problem.target), PARTICULAR_ONLY)),
        "zeros": ("zeros_new", (ZERO_BITS, 0)),
    }
    name, more = calls[problem.task]
    function, arguments = getattr(library.dll, "syz_" + name), (library.context, matrix, *more, c.byref(Handle()))
    started = time.perf_counter()
    for _ in range(problem.repeat - 1):
        function(*arguments)
    answer: Handle | int = library.make(name, matrix, *more)
    if problem.task in ("basis", "lift"):
        answer = library.make("basis_elements" if problem.task == "basis" else "solution_particular", answer)
    elif problem.task == "dimension":
        answer = library.number("basis_quotient_dimension", answer)
    elif problem.task == "zeros":
        answer = library.ask(c.c_int64, "zeros_real_count", answer)
    return answer, time.perf_counter() - started


def measure(problem: Problem, expected: str | int | None, limit: float, threads: int, check: bool) -> Timing:
    """Call this in a process of its own, so that the peak memory is the problem's."""
    library = Library(threads, limit)
    try:
        answer, seconds = _compute(library, problem)
    except Failure as failure:
        if is_timeout(failure):
            return Timing(limit, finished=False)
        raise
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    if not check:
        return Timing(seconds, peak)
    found: str | int
    size, columns = None, []
    if isinstance(answer, int):
        found = answer
    elif problem.task == "lift":
        found, columns = 1, [library.column(answer)]
    else:
        found = size = library.ask(c.c_size_t, "matrix_column_count", answer)
        # A basis that is known only by its size is too large to print.
        if not (problem.task == "basis" and isinstance(expected, int)):
            columns = library.columns(answer)
    if problem.task == "lift":
        identities.check_lift(problem, columns[0])
    elif problem.task == "kernel":
        identities.check_kernel(problem, columns)
    if isinstance(expected, str):
        found = fingerprint(problem, columns)
    require(expected in (None, found), f"the answer is {found}, not {expected}")
    return Timing(seconds, peak, size=size, digest=hashlib.sha256(repr((found, columns)).encode()).hexdigest()[:16])
