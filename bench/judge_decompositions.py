"""Has Singular judge decompositions, general solutions and factors. judge.py tells the method."""

import ctypes as c
import re

import judge
from isolated import require
from judge_resolutions import declared
from library import Handle, Library
from problem import Problem

FUNCTIONS = {"primary": "primary_decomposition", "equidimensional": "equidimensional_parts"}


def expectation(problem: Problem) -> str:
    work = "associated(mA, nR)" if problem.task in FUNCTIONS else "primesOf(ideal(matrix(mM)))"
    work = "factorCount(mA[1][1])" if problem.task == "factor" else work
    return f'{judge.expectation(problem)} def lE = {work}; "MILLISECONDS " + string(rtimer - nT);'


def _factors(library: Library, problem: Problem, polynomial: Handle) -> str:
    if library.column(polynomial) == ["0"]:
        return ""
    found = library.make("factor", polynomial, problem.flags)
    count = library.ask(c.c_size_t, "factorization_count", found)
    script = f"poly pF = {library.column(library.make('factorization_constant', found))[0]};"
    for index in range(count):
        factor = Handle()
        exponent = library.number("factorization_factor", found, c.c_size_t(index), c.byref(factor), kind=c.c_uint32)
        script += f"pF = pF * ({library.column(factor)[0]})^{exponent};"
    return script + f'demand(pF == mA[1][1], "the product differs"); {judge.equals("lE", count)}'


def _solution(library: Library, problem: Problem, found: Handle, index: c.c_size_t) -> str:
    names, equations, conditions = problem.variables.split(","), Handle(), Handle()
    free = (c.c_bool * len(names))()
    values = library.make("decomposition_solution", found, index, free, c.byref(equations), c.byref(conditions))
    bound = [name for name, is_free in zip(names, free) if not is_free]
    leaders = [next((n for n in bound if n in re.findall(r"\w+", f)), None) for (f,) in library.columns(equations)]
    require(leaders == bound, "the equations are not triangular")
    script = declared(library, "xE", equations) + declared(library, "xC", conditions)
    script += "solves(ideal(xE), ideal(xC), iP);" + judge.equals("dim(iP)", sum(free))
    for name, numerator, denominator in zip(names, *library.columns(values)) if values else ():
        require(not set(bound) & set(re.findall(r"\w+", f"{numerator} {denominator}")), "a value is not explicit")
        script += f'demand(inside(ideal(({denominator}) * {name} - ({numerator})), iP), "a value is wrong");'
        script += f'demand(!inside(ideal({denominator}), iP), "a denominator vanishes");'
    return script


def _component(library: Library, problem: Problem, found: Handle, index: c.c_size_t) -> str:
    dimension, degree = c.c_int64(), c.c_int64()
    invariants = (found, index, c.byref(dimension), c.byref(degree))
    is_embedded = library.number("decomposition_invariants", *invariants, kind=c.c_bool)
    script = declared(library, "xP", library.make("decomposition_prime", found, index))
    script += declared(library, "xQ", library.make("decomposition_component", found, index))
    script += "ideal iP = std(ideal(xP) + iQ); lP[size(lP) + 1] = iP; lQ[size(lQ) + 1] = module(xQ);"
    script += judge.equals("dim(iP)", dimension.value)
    script += judge.equals("mult(iP)", degree.value) * problem.order.endswith(("grevlex", "grlex"))
    if problem.task == "equidimensional":
        return f"""{script} list lF = minimalOf(lE, dim(iP)); samePrimes(associated(xQ, nR), lF);
            generates(xP, std(meet(lF, 1)), 1); demand(inside(mM, std(covered(xQ, nR))), "a part is too small");
            demand(dim(std(quotient(mM, module(xQ)) + iP)) < dim(iP), "a part is too large");"""
    script += judge.equals("isEmbedded(iP, lE)", is_embedded)
    if problem.task == "primary":
        return script + "samePrimes(associated(xQ, nR), list(iP));"
    return script + (_solution(library, problem, found, index) if problem.task == "components" else "")


def verdict(library: Library, problem: Problem) -> str:
    ring, task, flags = library.ring(problem), problem.task, problem.flags
    matrix = library.matrix(ring, problem.columns)
    if task == "factor":
        return _factors(library, problem, library.elements(matrix)[0])
    if task == "radical-ideal":
        is_radical, is_prime = (library.number(f"is_{n}", matrix, flags, kind=c.c_bool) for n in ("radical", "prime"))
        return f"""{declared(library, "xG", library.make("radical", matrix, flags))}
            module mF = std(meet(lE, 1)); generates(xG, mF, 1); {judge.equals("inside(mF, mE)", is_radical)}
            {judge.equals("(inside(mF, mE) && size(lE) == 1)", is_prime)}"""
    found = library.make(FUNCTIONS.get(task, "minimal_primes"), matrix, flags)
    count = library.ask(c.c_size_t, "decomposition_count", found)
    script = "list lP, lQ;" + "".join(_component(library, problem, found, c.c_size_t(i)) for i in range(count))
    if task == "equidimensional":
        dimensions = "+".join(f"(size(minimalOf(lE, {d})) > 0)" for d in range(problem.variables.count(",") + 2))
        return script + judge.equals(f"({dimensions})", count)
    return script + "samePrimes(lP, lE);" + "generates(meet(lQ, nR), mE, nR);" * (task == "primary")
