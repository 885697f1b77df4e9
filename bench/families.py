"""Families of systems, each built from its definition.

Every function returns (variable names, columns); a column is a list of integer polynomials.
"""

import itertools
import random
from collections.abc import Iterable, Sequence
from typing import Any

from flint import fmpz_mpoly_ctx  # type: ignore[import-not-found, unused-ignore]

Ring = Any
Polynomial = Any
System = tuple[Sequence[str], list[list[Polynomial]]]
Point = tuple[int, int]


def _ring(count: int) -> tuple[Ring, Sequence[Polynomial]]:
    ring = fmpz_mpoly_ctx.get([f"x{i}" for i in range(1, count + 1)], "degrevlex")
    return ring, ring.gens()


def _ideal(ring: Ring, polynomials: Iterable[Polynomial]) -> System:
    return ring.names(), [[f] for f in polynomials]


def _dense(ring: Ring, degree: int, rng: random.Random, homogeneous: bool = False, size: int = 99) -> Polynomial:
    exponents = (
        e
        for e in itertools.product(range(degree + 1), repeat=ring.nvars())
        if sum(e) == degree or (sum(e) < degree and not homogeneous)
    )
    return ring.from_dict({e: rng.choice((-1, 1)) * rng.randint(1, size) for e in exponents})


def _product(factors: Sequence[Polynomial]) -> Polynomial:
    first, *rest = factors
    for factor in rest:
        first = first * factor
    return first


def _determinant(rows: list[list[Polynomial]]) -> Polynomial:
    if len(rows) == 1:
        return rows[0][0]
    return sum(
        (-1) ** j * entry * _determinant([row[:j] + row[j + 1 :] for row in rows[1:]])
        for j, entry in enumerate(rows[0])
    )


def cyclic(n: int) -> System:
    ring, x = _ring(n)
    sums = [sum(_product([x[(i + j) % n] for j in range(k)]) for i in range(n)) for k in range(1, n)]
    return _ideal(ring, [*sums, _product(x) - 1])


def katsura(n: int) -> System:
    """n + 1 variables, 2^n solutions."""
    ring, x = _ring(n + 1)

    def u(i: int) -> Polynomial:
        return x[abs(i)] if abs(i) <= n else 0

    span = range(-n, n + 1)
    quadrics = [sum(u(i) * u(m - i) for i in span) - u(m) for m in range(n)]
    return _ideal(ring, [sum(u(i) for i in span) - 1, *quadrics])


def eco(n: int) -> System:
    ring, x = _ring(n)
    cubics = [(x[k - 1] + sum(x[i] * x[i + k] for i in range(n - k - 1))) * x[-1] - k for k in range(1, n)]
    return _ideal(ring, [*cubics, sum(x[:-1]) + 1])


def noon(n: int) -> System:
    ring, x = _ring(n)
    return _ideal(ring, [10 * v * (sum(w * w for w in x) - v * v) - 11 * v + 10 for v in x])


def dense(
    rows: int, columns: int, variables: int, degree: int, homogeneous: bool = False, size: int = 99, seed: int = 1
) -> System:
    """A random matrix with every term up to (or of) the given degree."""
    ring, _ = _ring(variables)
    rng = random.Random(seed)
    return ring.names(), [[_dense(ring, degree, rng, homogeneous, size) for _ in range(rows)] for _ in range(columns)]


def inconsistent(system: System, seed: int = 1) -> System:
    """An ideal with one more random quadric, so that 1 has a Nullstellensatz certificate."""
    names, columns = system
    ring, _ = _ring(len(names))
    return names, [*columns, [_dense(ring, 2, random.Random(seed), size=9)]]


def differentials(system: System) -> System:
    """Presents the Kaehler differentials of R/I: the gradients, and I times each unit vector."""
    names, columns = system
    n = len(names)
    zero = 0 * columns[0][0]
    gradients = [[f.derivative(i) for i in range(n)] for (f,) in columns]
    multiples = [[f if i == j else zero for i in range(n)] for (f,) in columns for j in range(n)]
    return names, gradients + multiples


def truncate(system: System, count: int) -> System:
    """The first equations of a system."""
    names, columns = system
    return names, columns[:count]


def arrangement(planes: int, dimension: int, size: int = 3, seed: int = 1) -> System:
    """Its kernel is the module of logarithmic derivations of a hyperplane arrangement."""
    ring, x = _ring(dimension)
    rng = random.Random(seed)
    drawn: set[tuple[int, ...]] = set()
    while len(drawn) < planes:
        tail = tuple(rng.randint(-size, size) for _ in range(dimension - 1))
        drawn.add((1, *tail))
    normals = sorted(drawn)
    zero = ring.constant(0)
    fields = [[ring.constant(normal[i]) for normal in normals] for i in range(dimension)]
    forms = [sum(c * v for c, v in zip(normal, x)) for normal in normals]
    return ring.names(), fields + [[f if i == j else zero for i in range(planes)] for j, f in enumerate(forms)]


def splines(side: int, smoothness: int, seed: int = 1) -> System:
    """Its kernel is the module of C^r splines on a perturbed, triangulated square grid."""
    ring, (x, y, z) = _ring(3)
    rng = random.Random(seed)
    at = {
        (i, j): (10 * i + rng.randint(-2, 2), 10 * j + rng.randint(-2, 2))
        for i in range(side + 1)
        for j in range(side + 1)
    }
    triangles = [
        ((i, j), corner, (i + 1, j + 1))
        for i in range(side)
        for j in range(side)
        for corner in ((i + 1, j), (i, j + 1))
    ]
    faces: dict[tuple[Point, ...], list[int]] = {}
    for index, triangle in enumerate(triangles):
        for edge in itertools.combinations(triangle, 2):
            faces.setdefault(edge, []).append(index)
    edges = [(edge, pair) for edge, pair in faces.items() if len(pair) == 2]
    zero = ring.constant(0)
    signs = {-1: zero - 1, 0: zero, 1: zero + 1}
    columns = [[signs[(t == left) - (t == right)] for _, (left, right) in edges] for t in range(len(triangles))]
    for k, ((p, q), _) in enumerate(edges):
        (a, b), (c, d) = at[p], at[q]
        line = (b - d) * x + (c - a) * y + (a * d - b * c) * z
        columns.append([line ** (smoothness + 1) if i == k else zero for i in range(len(edges))])
    return ring.names(), columns


def double_box(cut: list[int], symbolic: bool = False) -> System:
    """Its kernel gives the integration-by-parts identities of the planar two-loop box without
    doubled propagators: sum a_i dP/dz_i + b P = 0 with z_i | a_i, for the Baikov polynomial P.
    The propagators listed in `cut` are set to zero. With `symbolic`, the invariant t and the squared
    mass on the outer propagators are the last two variables."""
    free = [i for i in range(9) if i not in cut]
    ring, v = _ring(len(free) + 2 * symbolic)
    s = ring.constant(7)
    t, mass = v[-2:] if symbolic else [-3, 0]
    z = [v[free.index(i)] if i in free else ring.constant(0) for i in range(9)]
    z = [d + mass if i < 6 else d for i, d in enumerate(z)]
    # Twice the scalar products of the loop momenta with k1, k2 and k4.
    first = [z[0] - z[1], z[1] - z[2] + s, z[7] - z[0]]
    second = [z[8] - z[5], z[3] - z[8] - s, z[5] - z[4]]
    mixed = z[6] - z[0] - z[5]
    outer = [[0, s, t], [s, 0, -s - t], [t, -s - t, 0]]
    gram = [[2 * z[0], mixed, *first], [mixed, 2 * z[5], *second]]
    gram += [[first[i], second[i], *(ring.constant(0) + c for c in outer[i])] for i in range(3)]
    baikov = _determinant(gram)
    terms = [baikov.derivative(k) * (v[k] if i < 7 else 1) for k, i in enumerate(free)]
    return _ideal(ring, [*terms, baikov])


def germ(variables: int, order: int, equations: int, seed: int = 1) -> System:
    """Random equations with all terms of two consecutive degrees, for a local order."""
    ring, _ = _ring(variables)
    rng = random.Random(seed)
    return _ideal(ring, [sum(_dense(ring, order + k, rng, True, 9) for k in (0, 1)) for _ in range(equations)])


def furukawa() -> System:
    """Example 5 of Furukawa, Sasaki and Kobayashi."""
    ring, (x, y) = _ring(2)
    return ring.names(), [[x**2 - 1, y**2 - 1], [x * y - 2, x**3 - y], [y**2 + x, x * y - 1]]
