"""Asks the library for an answer, and writes the Singular script that judges it.

Singular first computes mE, a basis of the module in question. Relations, the n of ZZ/n and the
i^2 + 1 of ZZ[i] are added to each module, so that Singular never works in a quotient ring.
"""

import ctypes as c

import singular
from library import CANONICAL, PARTICULAR_ONLY, Handle, Library
from problem import Column, Problem

EXPECTED = {
    "kernel": "modulo(mA, covered(module(ideal(0)), nR))",
    "intersect": "intersect(mM, covered(mO, nR))",
    "quotient": "module(quotient(mM, mO))",
    "saturate": "saturated(mM, ideal(matrix(mO)))",
    "radical": "saturated(mM, ideal(matrix(mB)))",
    "eliminate": "eliminate(mM, pV)",
}
# Singular does these too, so that the times compare.
FURTHER = {
    "transformation": "matrix mC; module mD = liftstd(mM, mC);",
    "lift": "if (inside(mB, mE)) { matrix mC; module mD = lift(mM, mB, mC); }",
    "zeros": "if (dim(mE) == 0) { ideal iZ = finiteRadical(ideal(matrix(mE))); }",
}


def _has_field(problem: Problem) -> bool:
    """Whether Singular's ring is over a field."""
    return not problem.coefficients.startswith("ZZ") and problem.characteristic <= singular.LARGEST_PRIME


def _result_rank(problem: Problem) -> int:
    return {"kernel": len(problem.columns), "quotient": 1}.get(problem.task, problem.rows)


def expectation(problem: Problem) -> str:
    """A script that computes what the answer is compared with, and prints its milliseconds."""
    relations = [f for (f,) in problem.relations]
    relations += [problem.coefficients[3:]] if problem.coefficients.startswith("ZZ/") else []
    relations += ["i^2+1"] if problem.coefficients == "ZZ[i]" else []
    relations += [mixed[2]] if (mixed := singular.MIXED.search(problem.coefficients)) else []
    # Singular's liftstd crashes unless it has the coefficients as a field.
    crashes = problem.task == "transformation" and not _has_field(problem)
    further = "" if crashes else FURTHER.get(problem.task, "")
    return f"""if (defined(rR)) {{ kill rR; }}
        {singular.ring(problem)} int nR = {problem.rows}; int nE = {_result_rank(problem)};
        {singular.module("mA", problem.columns, problem.rows)}
        {singular.module("mO", problem.other, len(problem.other[0]) if problem.other else 1)}
        {singular.module("mB", [problem.target] if problem.target else [], problem.rows)}
        poly pV = {problem.eliminate.replace(",", "*") or 1}; int nT = rtimer;
        ideal iQ = std(ideal({",".join(relations) or 0})); module mM = covered(mA, nR);
        module mE = std(covered({EXPECTED.get(problem.task, "mM")}, nE)); {further}
        "MILLISECONDS " + string(rtimer - nT);"""


def left_out(problem: Problem) -> str:
    """A script for the part of the task that the expectation has not timed, if there is one."""
    if problem.task == "transformation" and not _has_field(problem):
        return "matrix mC; module mD = lift(mM, mE, mC);"
    return "module mD = reduce(mB, mE);" * (problem.task == "reduce")


def _is_plain_field(problem: Problem) -> bool:
    return _has_field(problem) and not problem.relations and not singular.MIXED.search(problem.coefficients)


def _module(problem: Problem, columns: list[Column], is_basis: bool) -> str:
    script = singular.module("mG", columns, _result_rank(problem))
    # A strong basis over ZZ[i] is not one over ZZ with i as a variable.
    if not is_basis or problem.coefficients == "ZZ[i]":
        return script + "generates(mG, mE, nE);"
    reduced = f"isReduced(mG, mE, {int('neg' not in problem.order)});" if _is_plain_field(problem) else ""
    return script + "isBasis(mG, mE, nE);" + reduced


def equals(expression: str, value: int) -> str:
    return f'demand({expression} == {value}, "{expression} is " + string({expression}) + ", not {value}");'


def _dimension(library: Library, problem: Problem, basis: Handle) -> str:
    krull = library.number("basis_krull_dimension", basis)
    script = equals("dim(mE)", krull) + equals("vdim(mE)", library.number("basis_quotient_dimension", basis))
    if problem.order in ("top:grevlex", "top:grlex", "top:neggrevlex", "top:neggrlex") and krull >= 0:
        script += equals("mult(mE)", library.number("basis_degree", basis))
    # Singular overlooks the free summand that a zero row leaves.
    return f"if (size(transpose(mM)) == nR) {{ {script} }} else {{ {equals('nvars(rR)', krull)} }}"


def _from_basis(library: Library, problem: Problem, ring: Handle, basis: Handle) -> str:
    if problem.task == "dimension":
        return _dimension(library, problem, basis)
    if problem.task == "reduce":
        remainder = library.column(library.make("basis_reduce", basis, library.element(ring, problem.target)))
        script = singular.module("mG", [remainder], problem.rows)
        script += equals("inside(mB, mE)", int(all(entry.strip() == "0" for entry in remainder)))
        if "neg" in problem.order:
            return script
        script += 'demand(inside(module(mG[1] - mB[1]), mE), "the remainder is in another class");'
        return script + 'demand(reduce(mG[1], mE) == mG[1], "the remainder is reducible");' * _is_plain_field(problem)
    elements = library.columns(library.make("basis_elements", basis))
    script = _module(problem, elements, is_basis=True)
    if problem.task == "transformation":
        script += singular.module("mT", library.columns(library.make("basis_transformation", basis)), 1)
        script += "multiplies(mA, mT, mG, nR);"
    return script


def _lift(library: Library, problem: Problem, matrix: Handle, target: Handle) -> str:
    solution = library.make("solve", matrix, target, problem.flags | PARTICULAR_ONLY)
    if not library.ask(c.c_bool, "solution_exists", solution):
        return equals("inside(mB, mE)", 0)
    weights, (unit,) = (library.column(library.make(f"solution_{part}", solution)) for part in ("particular", "unit"))
    return f"""{singular.module("mT", [weights], len(weights))} poly pU = {unit};
        demand(lead(pU) == 1 or size(reduce(1, iQ)) == 0, "u is not a unit"); multiplies(mA, mT, pU * mB, nR);"""


def _zeros(library: Library, problem: Problem, matrix: Handle) -> str:
    zeros = library.make("zeros_new", matrix, 32, problem.flags)
    dimension, count, real = (library.ask(c.c_int64, f"zeros_{n}", zeros) for n in ("dimension", "count", "real_count"))
    script = equals("dim(mE)", dimension)
    if dimension == 0:
        script += f"if (defined(iZ)) {{ {equals('vdim(iZ)', count)} }}"
        # Singular counts real zeros slowly.
        if problem.coefficients == "QQ" and count <= 12:
            script += f"if (defined(iZ)) {{ int nZ = nrRootsDeterm(iZ); {equals('nZ', real)} }}"
    return script


def verdict(library: Library, problem: Problem) -> str:
    """Computes the library's answer, and returns a script that prints WRONG if it is."""
    ring, task, flags = library.ring(problem), problem.task, problem.flags
    matrix = library.matrix(ring, problem.columns)
    if task in ("basis", "transformation", "reduce", "dimension"):
        return _from_basis(library, problem, ring, library.make("basis_new", matrix, flags))
    if task == "lift":
        return _lift(library, problem, matrix, library.element(ring, problem.target))
    if task == "zeros":
        return _zeros(library, problem, matrix)
    if task == "radical":
        member = library.number("radical_contains", matrix, library.element(ring, problem.target), flags, kind=c.c_bool)
        return equals("inside(freemodule(1), mE)", member)
    more = [library.matrix(ring, problem.other)] if problem.other else [problem.eliminate] * (task == "eliminate")
    return _module(problem, library.columns(library.make(task, matrix, *more, flags)), bool(flags & CANONICAL))
