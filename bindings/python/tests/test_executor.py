"""Bases and kernels over QQ from primes that are spread over workers."""

import os
import random
from concurrent.futures import Executor, Future, ThreadPoolExecutor

import pytest
from distributed import Client, LocalCluster
from support import katsura, random_matrix, variables

import syzygy as sz
from syzygy import Matrix, Ring

R = Ring("QQ", "x,y,z")
x, y, z = R.variables


@pytest.mark.parametrize("seed", range(4))
def test_results_equal_the_library_s(seed):
    A = random_matrix(random.Random(seed), R, 1 + seed % 2, 3, height=10**12) / 7
    with ThreadPoolExecutor(2) as pool:
        G = sz.groebner(A, executor=pool)
        assert sz.kernel(A, executor=pool) == sz.kernel(A, canonical=True)
    assert G == sz.groebner(A) and A[:, 0] in G and A @ G.transformation() == G.elements


class Unlucky(Executor):
    """Answers its first tasks for another ideal, as primes that are unlucky in the same way would."""

    def __init__(self, lies):
        self.lies = lies

    def submit(self, task, image, matrix, *limits):
        self.lies -= 1
        future = Future()
        future.set_result(task(image, Matrix([[x, y]], matrix.ring) if self.lies >= 0 else matrix, *limits))
        return future


def test_a_false_candidate_is_not_returned():
    assert sz.groebner([x - 5, y], executor=Unlucky(9)).elements == [x - 5, y]
    assert sz.kernel([x - 5, y], executor=Unlucky(30)) == sz.kernel([x - 5, y], canonical=True)


def test_reconstruct():
    ideal = Matrix([[101 * x**2 + y, x * y - R(5) / 7]])
    images = [sz.groebner(Matrix(ideal, Ring(f"GF({p})", "x,y,z"))) for p in (101, 2**61 - 1, 2**31 - 1, 32003)]
    assert sz.reconstruct(R, images[:2]) is None and sz.reconstruct(R, images) == sz.groebner(ideal).elements


def test_refusals():
    with ThreadPoolExecutor(1) as pool:
        for ring in (Ring("ZZ", "x"), Ring("QQ", "x", "neglex"), R.quotient([x])):
            with pytest.raises(sz.UnsupportedError, match="over QQ"):
                sz.groebner(ring.variables, executor=pool)
        with pytest.raises(sz.UnsupportedError, match="certified"):
            sz.kernel([x], executor=pool, certify=True)


def die_once(marker, task, *arguments):
    try:
        marker.touch(exist_ok=False)
    except FileExistsError:
        return task(*arguments)
    os._exit(1)


class Losing(Executor):
    """The worker that gets the fifth task dies on it."""

    def __init__(self, executor, marker):
        self.executor, self.marker, self.count = executor, marker, 0

    def submit(self, *call):
        self.count += 1
        return self.executor.submit(*((die_once, self.marker, *call) if self.count == 5 else call))


def test_a_dask_cluster_that_loses_a_worker(tmp_path):
    ideal, marker = katsura(variables("QQ", 7)), tmp_path / "died"
    shape = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**shape, local_directory=str(tmp_path)) as cluster, Client(cluster) as client:
        workers = set(client.nthreads())
        assert sz.groebner(ideal, executor=Losing(client.get_executor(), marker)) == sz.groebner(ideal)
        assert marker.exists() and len(workers - set(client.nthreads())) == 1
        assert sz.kernel(ideal[:3], executor=client.get_executor()) == sz.kernel(ideal[:3], canonical=True)
