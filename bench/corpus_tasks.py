"""Times the library on one problem of a corpus, and checks its answer."""

import ctypes as c
import resource
import time
from collections.abc import Callable

import identities
from corpus_results import MEMORY_MIB
from isolated import require
from library import BASIS_ONLY, PARTICULAR_ONLY, Handle, Library
from ours import ZERO_BITS
from problem import Problem
from results import Timing
from values import fingerprint


class Run:
    """A problem that the library has read."""

    def __init__(self, library: Library, problem: Problem) -> None:
        self.library, self.problem = library, problem
        ring = library.ring(problem)
        self.matrix = library.matrix(ring, problem.columns)
        self.target = library.element(ring, problem.target) if problem.target else None
        self.other = library.matrix(ring, problem.other) if problem.other else None

    def _basis(self, matrix: Handle, flags: int) -> Handle:
        return self.library.make("basis_elements", self.library.make("basis_new", matrix, flags))

    def _standard_basis(self) -> Handle:
        return self._basis(self.matrix, self.problem.flags | BASIS_ONLY)

    def _lift(self) -> Handle:
        solution = self.library.make("solve", self.matrix, self.target, self.problem.flags | PARTICULAR_ONLY)
        if self.library.ask(c.c_bool, "solution_exists", solution):
            self.library.make("solution_particular", solution)
        return solution

    def compute(self) -> Handle:
        """The part that is timed."""
        make, matrix, flags = self.library.make, self.matrix, self.problem.flags
        tasks: dict[str, Callable[[], Handle]] = {
            "basis": lambda: self._basis(matrix, flags),
            "leading": self._standard_basis,
            "kernel": lambda: make("kernel", matrix, flags),
            "lift": self._lift,
            "eliminate": lambda: make("eliminate", matrix, self.problem.eliminate, flags),
            "saturate": lambda: make("saturate", matrix, self.other, flags),
            "zeros": lambda: make("zeros_new", matrix, ZERO_BITS, flags),
            "resolution": lambda: make("resolution_new", matrix, c.c_size_t(0), flags),
            "primes": lambda: make("minimal_primes", matrix, flags),
        }
        return tasks[self.problem.task]()

    def check_identities(self, result: Handle) -> None:
        library = self.library
        if self.problem.task == "kernel":
            identities.check_kernel(self.problem, library.columns(result))
        elif self.problem.task == "resolution":
            maps = (map(library.column, library.elements(found)) for found in library.maps(result))
            identities.check_complex(self.problem, maps)
        elif self.problem.task == "lift" and library.ask(c.c_bool, "solution_exists", result):
            y, (unit,) = (library.column(library.make(f"solution_{part}", result)) for part in ("particular", "unit"))
            identities.check_lift(self.problem, y, unit)

    def answer(self, result: Handle) -> object:
        """The result in the form that a corpus records."""
        library, task = self.library, self.problem.task
        if task == "lift":
            return library.ask(c.c_bool, "solution_exists", result)
        if task == "zeros":
            return library.ask(c.c_int64, "zeros_real_count", result)
        if task == "resolution":
            return [library.ask(c.c_size_t, "matrix_column_count", found) for found in library.maps(result)]
        if task == "primes":
            count = library.ask(c.c_size_t, "decomposition_count", result)
            bases = (self._basis(library.make("decomposition_prime", result, c.c_size_t(i)), 0) for i in range(count))
            total = sum(int(fingerprint(self.problem, library.columns(basis)), 16) for basis in bases)
            return f"{count}:{total % 2**64:016x}"
        if task == "leading":
            terms = (library.make("element_leading_term", element) for element in library.elements(result))
            return fingerprint(self.problem, [library.column(term) for term in terms])
        return fingerprint(self.problem, library.columns(result if task == "basis" else self._basis(result, 0)))


def measure(problem: Problem, expected: object, limit: float) -> Timing:
    """Call this in a process of its own, so that the peak memory is the problem's."""
    library = Library()
    run = Run(library, problem)
    library.do("context_set_time_limit", c.c_double(limit))
    library.do("context_set_memory_limit", c.c_size_t(3 * MEMORY_MIB << 20))
    started = time.perf_counter()
    result = run.compute()
    timing = Timing(time.perf_counter() - started, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
    run.check_identities(result)
    if expected is not None:
        found = run.answer(result)
        require(found == expected, f"the answer is {found}, not {expected}")
    return timing
