"""Has Singular judge resolutions, and the operations on cokernels. judge.py tells the method."""

import ctypes as c
from collections import Counter

import judge
import singular
from isolated import require
from library import COKERNEL, Handle, Library
from problem import Problem

SUBMODULES = {
    "minimal-generators": "mM",
    "modulo": "pulledBack(xA, mO)",
    "colon": "quotient(mM, ideal(xO))",
    "annihilator": "annihilatorOf(xA)",
    "fitting": "fittingOf(xA, nI)",
}
COKERNELS = {
    "presentation": "xA",
    "hom": "extOf(maps(xA, 1), 0, xO)",
    "ext": "extOf(maps(xA, nI + 1), nI, xO)",
    "tor": "torOf(maps(xA, nI + 1), nI, xO)",
}


def expectation(problem: Problem) -> str:
    if problem.task == "resolution":
        work = f"def xE = maps(xA, {problem.length or 'nvars(rR)'});"
    elif problem.task in SUBMODULES:
        work = f"def xE = {SUBMODULES[problem.task]};"
    else:
        work = f"matrix xE = {COKERNELS[problem.task]};"
    return f"""{judge.expectation(problem)} int nI = {problem.index or 0};
        matrix xA = matrix(mA, nR, {len(problem.columns)});
        matrix xO = matrix(mO, {len(problem.other[0]) if problem.other else 1}, {len(problem.other) or 1});
        {work} "MILLISECONDS " + string(rtimer - nT);"""


def declared(library: Library, name: str, matrix: Handle) -> str:
    """Singular has no empty matrices, so the zero module gets one generator and the relation 1."""
    rows, columns = library.ask(c.c_size_t, "matrix_row_count", matrix), library.columns(matrix)
    text = singular.module("mG", columns if rows else [["1"]], rows or 1)
    return f"{text} matrix {name} = matrix(mG, {rows or 1}, ncols(mG));"


def _column_degrees(library: Library, matrix: Handle) -> list[int] | None:
    rows, columns = ((c.c_int64 * library.ask(c.c_size_t, f"matrix_{n}_count", matrix))() for n in ("row", "column"))
    is_graded = library.number("matrix_degrees", matrix, rows, columns, kind=c.c_bool)
    return list(columns) if is_graded else None


def _table(library: Library, betti: Handle) -> Counter[tuple[int, int]]:
    table: Counter[tuple[int, int]] = Counter()
    for index in range(library.ask(c.c_size_t, "betti_count", betti)):
        level, degree = c.c_size_t(), c.c_int64()
        number = library.number("betti_entry", betti, c.c_size_t(index), c.byref(level), c.byref(degree))
        table[level.value, degree.value] = number
    return table


def _check_betti(library: Library, problem: Problem, matrix: Handle, resolution: Handle, maps: list[Handle]) -> None:
    """The maps are judged exact and minimal, so their degrees are the Betti numbers."""
    table = _table(library, library.make("betti_new", matrix, c.c_size_t(problem.length), problem.flags))
    require(table == _table(library, library.make("resolution_betti", resolution)), "the two Betti tables differ")
    first, expected = int(bool(problem.flags & COKERNEL)), Counter[tuple[int, int]]()
    is_graded = any(degree for _, degree in table)
    for level, found in enumerate(maps, first):
        degrees = _column_degrees(library, found) if is_graded else None
        expected.update((level, d) for d in degrees or [0] * len(library.elements(found)))
    require(expected == Counter({key: n for key, n in table.items() if key[0] >= first}), "the table is not the maps'")


def _resolution(library: Library, problem: Problem, matrix: Handle) -> str:
    resolution = library.make("resolution_new", matrix, c.c_size_t(problem.length), problem.flags)
    maps = library.maps(resolution)
    require(len(maps) <= (problem.length or problem.variables.count(",") + 3), f"there are {len(maps)} maps")
    is_graded = _column_degrees(library, matrix) is not None
    is_minimal = not problem.coefficients.startswith("ZZ") and ("neg" in problem.order or is_graded)
    if is_minimal:
        _check_betti(library, problem, matrix, resolution, maps)
    script = "matrix xK = xA;"
    if problem.flags & COKERNEL:
        if not maps:
            return "demand(same(fittingOf(xA, 0), iQ) || isWhole(mA, nR), \"the cokernel is not free\");"
        script = declared(library, "xK", maps[0]) + "isomorphic(xK, xA);" + "isMinimal(xK);" * is_minimal
    for level, found in enumerate(maps):
        script += declared(library, "xG", found) + "generates(xG, std(covered(xK, nrows(xK))), nrows(xK));"
        script += "isMinimal(xG);" * (is_minimal and level > 0)
        if level + 1 == problem.length:
            return script
        script += "xK = pulledBack(xG, module(ideal(0)));"
    return script + "generates(module(ideal(0)), std(covered(xK, nrows(xK))), nrows(xK));"


def verdict(library: Library, problem: Problem) -> str:
    ring, task = library.ring(problem), problem.task
    matrix = library.matrix(ring, problem.columns)
    if task == "resolution":
        return _resolution(library, problem, matrix)
    name = {"fitting": "fitting_ideal", "presentation": "minimal_presentation"}.get(task, task.replace("-", "_"))
    arguments: list[object] = [matrix, *([library.matrix(ring, problem.other)] if problem.other else [])]
    arguments += [*([] if problem.index is None else [c.c_size_t(problem.index)]), problem.flags]
    generators = Handle()
    arguments += [c.byref(generators)] * (task in ("presentation", "hom"))
    script = declared(library, "xG", library.make(name, *arguments))
    if task in SUBMODULES:
        return script + "generates(xG, std(covered(xE, nrows(xG))), nrows(xG));"
    if task == "presentation" and library.elements(generators):
        return script + declared(library, "xH", generators) + "presents(xH, xG, xA);"
    return script + "isomorphic(xG, xE);"
