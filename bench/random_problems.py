"""Seeded random problems, in every domain and kind of order where Singular can judge the answer."""

import itertools
import random
from dataclasses import dataclass

from library import CANONICAL, CERTIFY
from problem import Column, Problem

NAMES = "xyzuvw"
MODULE_TASKS = ["basis", "transformation", "kernel", "lift", "reduce", "intersect", "quotient", "saturate"]


@dataclass(frozen=True)
class Domain:
    name: str
    # How large a problem usually ends in a second, from 0 to 2.
    reach: int
    is_field: bool = True
    # Singular has it as a field with factorisation, so it can count zeros.
    counts: bool = False
    symbols: str = ""


DOMAINS = [
    *[Domain("QQ", 1, counts=True)] * 6,
    *(Domain(f"GF({p})", 2, counts=True) for p in (2, 3, 251, 32003, 65537, 536870909)),
    Domain("GF(2147483647)", 2),
    *(Domain(f"GF({p})", 1) for p in (2**32 + 15, 2**63 - 25, 2**64 - 59, 2**89 - 1, 2**255 - 19, 2**521 - 1)),
    *[Domain("ZZ", 0, is_field=False)] * 3,
    *(Domain(f"ZZ/{n}", 1, is_field=False) for n in (8, 360, 10**20)),
    Domain("ZZ[i]", 0, is_field=False, symbols="i"),
    Domain("QQ[t]", 0, is_field=False, symbols="t"),
    Domain("GF(7)[t]", 1, is_field=False, symbols="t"),
    Domain("QQ(a)", 0, symbols="a"),
    Domain("QQ(a,b)", 0, symbols="ab"),
    Domain("GF(32003)(a,b)", 0, symbols="ab"),
    *(Domain(f"QQ[a]/({m})", 0, counts=True, symbols="a") for m in ("a^2+1", "a^3-a-1", "a^7-a-1")),
    *(Domain(f"GF({p})[a]/({m})", 1, symbols="a") for p, m in ((2, "a^4+a+1"), (3, "a^3-a-1"), (32003, "a^2+1"))),
    *(Domain(f"{field}(t)", 0, symbols="at") for field in ("QQ[a]/(a^2-2)", "GF(2)[a]/(a^3+a+1)")),
    Domain("GF(32003)[a]/(a^2+1)(s,t)", 0, symbols="ast"),
]


def _order(rng: random.Random, count: int, kind: str) -> str:
    first = rng.randint(1, count - 1)
    weights = ",".join(str(rng.randint(1, 4)) for _ in range(count))
    rest = ";".join(",".join(str(int(i == j)) for j in range(count)) for i in range(count - 1, 0, -1))
    blocks = [f"grevlex({first}),grlex({count - first})", f"weights({weights}),grevlex", f"matrix({weights};{rest})"]
    choices = {
        "global": ["grevlex"] * 4 + ["grlex", "lex", *blocks],
        "local": ["neggrevlex", "neggrevlex", "neggrlex", "neglex"],
        "mixed": [f"grevlex({first}),neggrevlex({count - first})", f"neglex({first}),lex({count - first})"],
    }
    return rng.choice(choices[kind])


@dataclass
class Draw:
    """Random polynomials of one shape."""

    rng: random.Random
    domain: Domain
    count: int
    degree: int
    terms: int
    homogeneous: bool
    least_degree: int

    def coefficient(self) -> str:
        number = str(self.rng.randint(1, 10**12 if self.rng.random() < 0.01 else 9))
        if self.domain.symbols and self.rng.random() < 0.3:
            return f"{number}*{self.rng.choice(self.domain.symbols)}"
        return f"{number}/{self.rng.randint(2, 5)}" if self.domain.name == "QQ" and self.rng.random() < 0.1 else number

    def polynomial(self, degree: int) -> str:
        degrees = range(degree if self.homogeneous else self.least_degree, degree + 1)
        monomials = [m for d in degrees for m in itertools.combinations_with_replacement(NAMES[: self.count], d)]
        chosen = self.rng.sample(monomials, min(len(monomials), self.rng.randint(self.terms // 2 + 1, self.terms)))
        return "".join(self.rng.choice("+-") + "*".join((self.coefficient(), *m)) for m in chosen).lstrip("+")

    def columns(self, rows: int, count: int) -> list[Column]:
        degrees = (max(1, self.degree - (self.rng.random() < 0.25)) for _ in range(count))
        zeros = 0.2 if rows > 1 else 0.02
        return [["0" if self.rng.random() < zeros else self.polynomial(d) for _ in range(rows)] for d in degrees]


def random_problem(seed: int) -> Problem:
    rng = random.Random(seed)
    domain = rng.choice(DOMAINS)
    kind = rng.choice(["global"] * 6 + ["local"] * 2 + ["mixed"]) if domain.is_field or domain.name == "ZZ" else "global"
    is_quotient = kind == "global" and rng.random() < 0.15
    tasks = MODULE_TASKS + ["basis", "kernel", "lift"]
    tasks += ["eliminate"] * (kind == "global" and not is_quotient) + ["radical"] * (kind == "global")
    tasks += ["dimension"] * (domain.counts and kind != "mixed") + ["zeros"] * 2 * (domain.counts and kind == "global")
    task = rng.choice(tasks)

    # Size 0 stays in the plain engine, and the larger sizes mostly leave it.
    size = rng.randint(0, domain.reach + 1)
    count = rng.randint(*[(2, 3), (2, 3), (3, 4), (4, 5)][size])
    order = _order(rng, count, kind)
    size = min(size, 3 if order == "grevlex" else 1 if kind == "mixed" or "lex(" in order or order == "lex" else 2)
    degree, terms = rng.choice([[(2, 2), (3, 2)], [(2, 4), (3, 3)], [(2, 8), (3, 4)], [(2, 20), (3, 5)]][size])
    draw = Draw(rng, domain, count, degree, terms, rng.random() < 0.25, int(kind != "global" and rng.random() < 0.8))
    rows = 1 if task in ("zeros", "radical") else rng.choice([1, 1, 1, 2, 2, 3])
    columns = draw.columns(rows, count if task == "zeros" else rows + rng.randint(0, min(count, 2 + size // 2)))
    factor = Draw(rng, domain, count, 1, 2, draw.homogeneous, 0).polynomial(1)
    if rng.random() < 0.3:
        # A common factor makes for zero divisors, multiple zeros and units.
        columns[0] = [f"({factor})^{1 + (task == 'zeros')}*({entry})" for entry in columns[0]]

    target: Column = []
    if task in ("lift", "reduce", "radical"):
        weights = [draw.polynomial(1) for _ in columns]
        member = ["+".join(f"({w})*({entry})" for w, entry in zip(weights, row)) for row in zip(*columns)]
        target = member if rng.random() < 0.5 else draw.columns(rows, 1)[0]
    other = draw.columns(rows, rng.randint(1, 2)) if task in ("intersect", "quotient") else []
    if task == "saturate":
        other = [[factor], *([name] for name in NAMES[: rng.randint(0, 1)])]
    flags = CERTIFY * (rng.random() < 0.15) | CANONICAL * (kind == "global" and rng.random() < 0.3)
    order = rng.choice(["top:", "top:", "pot:"]) + order
    if (
        kind == "global"
        and task in ("kernel", "lift", "intersect")
        and not (flags or is_quotient)
        and rng.random() < 0.1
    ):
        # Singular has no order for each position, but these answers do not depend on the order.
        order = "pot:grevlex|lex|grlex"
    return Problem(
        task,
        domain.name,
        ",".join(NAMES[:count]),
        order,
        columns,
        target=target,
        other=other,
        relations=draw.columns(1, rng.randint(1, count - 1)) if is_quotient else [],
        eliminate=",".join(rng.sample(NAMES[:count], rng.randint(1, count - 1))) if task == "eliminate" else "",
        flags=flags,
    )
