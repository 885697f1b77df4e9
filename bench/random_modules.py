"""Seeded random problems on resolutions, on modules given by relations, and on decompositions."""

import random
from dataclasses import replace

from library import CANONICAL, CERTIFY, COKERNEL
from problem import Column, Problem
from random_problems import NAMES, Domain, Draw

FIELDS = [
    *[Domain("QQ", 1)] * 4,
    *(Domain(f"GF({p})", 2) for p in (2, 2, 3, 3, 32003, 32003)),
    Domain("QQ(a)", 0, symbols="a"),
    Domain("GF(32003)(a)", 0, symbols="a"),
    *(Domain(f"QQ[a]/({relation})", 0, symbols="a") for relation in ("a^2+1", "a^3-2")),
    *(Domain(f"GF({p})[a]/({m})", 1, symbols="a") for p, m in ((2, "a^2+a+1"), (3, "a^2+1"))),
]
RINGS = [Domain("ZZ", 0, is_field=False), Domain("ZZ/12", 0, is_field=False)]
GLOBAL_ORDERS = ["grevlex"] * 4 + ["grlex", "lex"]
BINARY_TASKS = ["ext", "ext", "tor", "tor", "hom", "modulo", "colon"]
UNARY_TASKS = ["annihilator", "fitting", "presentation", "minimal-generators"]
SPLITTING_TASKS = ["primes"] * 3 + ["primary"] * 3 + ["components"] * 2 + ["radical-ideal", "equidimensional", "factor"]


def _flags(rng: random.Random) -> int:
    return CERTIFY * (rng.random() < 0.15)


def resolution(seed: int) -> Problem:
    rng = random.Random(seed)
    domain = rng.choice(FIELDS + RINGS)
    task = rng.choice(["resolution"] * 11 + BINARY_TASKS + UNARY_TASKS)
    is_local, is_graded = domain.is_field and rng.random() < 0.2, rng.random() < 0.55
    size = rng.randint(0, domain.reach) + is_graded if task == "resolution" else rng.randint(0, is_graded)
    count, rows = rng.randint(2, 3) + size, rng.choice([1, 1, 1, 2, 2, 3])
    degree, terms = rng.randint(1 + (rows == 1), 3 - (rows > 1)), rng.randint(1, 2 + 2 * size)
    draw = Draw(rng, domain, count, degree, terms, is_graded, int(rng.random() < (0.9 if is_local else 0.5)))
    columns = draw.columns(rows, rows + rng.randint(size // 2, 2 + 2 * size))
    if rng.random() < 0.2:
        columns.append([f"x*({entry})" for entry in columns[0]])
    if rows > 1 and rng.random() < 0.2:
        columns.append([draw.coefficient() for _ in range(rows)])
    order = rng.choice(["neggrevlex", "neggrlex"] if is_local else GLOBAL_ORDERS)
    if is_graded and not is_local and rng.random() < 0.15:
        columns = [[entry.replace("x", "x*x") for entry in column] for column in columns]
        order = f"weights(1{',2' * (count - 1)}),grevlex"
    relations = replace(draw, degree=2).columns(1, rng.randint(1, 2)) if not is_local and rng.random() < 0.15 else []
    other_rows = {"modulo": rows, "colon": 1}.get(task, rng.randint(1, 2))
    is_endless = bool(relations) or domain.name == "ZZ/12"
    return Problem(
        task,
        domain.name,
        ",".join(NAMES[:count]),
        rng.choice(["top:", "top:", "pot:"]) + order,
        columns,
        other=draw.columns(other_rows, rng.randint(1, 3)) if task in BINARY_TASKS else [],
        relations=relations,
        flags=_flags(rng) | COKERNEL * (task == "resolution" and rng.random() < 0.5),
        index=rng.randint(0, 2) if task in ("ext", "tor", "fitting") else None,
        length=rng.randint(1, 3) if task == "resolution" and (is_endless or rng.random() < 0.15) else 0,
    )


def _products(draw: Draw, count: int, power: int) -> list[str]:
    """Products from a small stock of factors, some in powers of the variables, which may be inseparable."""
    rng = draw.rng
    stock = [*rng.sample(NAMES[: draw.count], 2), *(draw.polynomial(rng.randint(1, 2)) for _ in range(count + 2))]
    if rng.random() < 0.25:
        name = rng.choice(NAMES[: draw.count])
        stock = [factor.replace(name, "*".join([name] * power)) for factor in stock]
    return ["*".join(f"({f})" for f in rng.choices(stock, k=rng.choice([1, 2, 2, 3]))) for _ in range(count)]


def decomposition(seed: int) -> Problem:
    rng = random.Random(seed)
    domain = rng.choice(FIELDS)
    task = rng.choice(SPLITTING_TASKS)
    count = rng.randint(2, 3 + min(domain.reach, 1))
    rows = rng.choice([1, 1, 2]) if task in ("primary", "equidimensional") else 1
    draw = Draw(rng, domain, count, 2, rng.randint(2, 3), rng.random() < 0.25, 0)
    columns: list[Column] = draw.columns(rows, rng.randint(1, count + rows - 1))
    if rows == 1 and rng.random() < 0.3:
        # Binomials and trinomials in many variables have many components, which no generator shows.
        draw = replace(draw, count=count + domain.reach, degree=rng.randint(2, 3), terms=rng.choice([2, 2, 3]))
        columns, count = replace(draw, least_degree=1).columns(1, rng.randint(2, draw.count)), draw.count
    elif rng.random() < 0.7:
        entries = _products(draw, rows * len(columns), 3 if domain.name.startswith("GF(3)") else 2)
        entries = [f if rows == 1 or rng.random() < 0.6 else "0" for f in entries]
        columns = [entries[j :: len(columns)] for j in range(len(columns))]
    if task == "factor":
        columns = [["*".join(f"({f})" for (f,) in columns[:2])]]
    elif len(columns) > 1 and rng.random() < 0.5:
        # A change of generators hides the factors.
        multiplier = draw.polynomial(1) if rng.random() < 0.5 else "1"
        columns[0] = [f"({f})+({multiplier})*({g})" for f, g in zip(columns[0], columns[1])]
    return Problem(
        task,
        domain.name,
        ",".join(NAMES[:count]),
        rng.choice(["top:", "top:", "pot:"]) + rng.choice(GLOBAL_ORDERS),
        columns,
        relations=draw.columns(1, 1) if task not in ("factor", "components") and rng.random() < 0.1 else [],
        flags=_flags(rng) | CANONICAL * (rng.random() < 0.2),
    )
