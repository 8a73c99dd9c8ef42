"""Measures how long each kind of work takes to stop after Ctrl-C, and whether the cores then idle.

    python crates/python/scripts/interruption.py [NAME ...]

Each is interrupted at several moments, since it passes through several phases.
"""

import itertools
import signal
import sys
import threading
import time
from collections.abc import Callable
from typing import Any

import numpy as np

import zlinalg as zl

MOMENTS = (0.05, 0.2, 0.7, 2.0)
RNG = np.random.default_rng(1)


def dense(rows: int, cols: int | None = None, bits: int = 8) -> zl.Matrix:
    shape = rows, cols or rows
    if bits < 63:
        return zl.Matrix(RNG.integers(-(2**bits), 2**bits, shape))
    return zl.Matrix(
        [
            [int.from_bytes(RNG.bytes(bits // 8), "little") for _ in range(shape[1])]
            for _ in range(rows)
        ]
    )


def unit_form(size: int) -> zl.UnitForm:
    return zl.UnitForm(np.triu(RNG.integers(-1, 2, (size, size)), 1) + np.eye(size, dtype=int))


def moved(form: zl.UnitForm, count: int) -> zl.UnitForm:
    places = RNG.integers(0, form.variable_count - 1, count)
    return form.apply_moves([("braid", place) for place in places])[0]


def symmetric(size: int, sign: int) -> zl.Matrix:
    half = dense(size)
    return half + sign * half.T


def sparse(size: int) -> zl.Matrix:
    places = RNG.integers(0, size, (6 * size, 2)).tolist()
    return zl.Matrix.from_triplets(size, size, [(i, j, 1) for i, j in places])


def chessboard(rows: int, cols: int) -> list[list[int]]:
    placings = itertools.permutations(range(cols), rows)
    return [[row * cols + col for row, col in enumerate(placing)] for placing in placings]


def with_itself(matrix: zl.Matrix) -> Callable[[], object]:
    return lambda: matrix @ matrix


def later(
    function: Callable[..., object], *arguments: Any, **keywords: Any
) -> Callable[[], object]:
    return lambda: function(*arguments, **keywords)


# Each builds its input, and returns the work.
CASES: dict[str, Callable[[], Callable[[], object]]] = {
    "product": lambda: with_itself(dense(3000, bits=50)),
    "product of long entries": lambda: with_itself(dense(60, bits=100_000)),
    "det": lambda: dense(3000).det,
    "det of long entries": lambda: dense(20, bits=400_000).det,
    "inverse": lambda: dense(700).inverse,
    "kernel": lambda: dense(500, 1000).kernel,
    "charpoly": lambda: dense(1200).charpoly,
    "signature": lambda: symmetric(3000, 1).signature,
    "hermite": lambda: dense(900).hermite,
    "smith": lambda: dense(900).smith,
    "skew": lambda: symmetric(500, -1).skew_normal_form,
    "lll": lambda: zl.Matrix.identity(200).beside(dense(200, 1, 8000)).lll,
    "shortest vector": lambda: later(zl.Lattice(dense(110)).shortest_vector, limit=2**64),
    "modulo 2": lambda: zl.ModularMatrix(dense(5500), 2).smith,
    "modulo 2^64": lambda: zl.ModularMatrix(dense(1500), 2**64).howell,
    "charpoly modulo 12": lambda: zl.ModularMatrix(dense(1500), 12).charpoly,
    "reading": lambda: later(zl.Matrix, dense(4000).formatted()),
    "sparse": lambda: sparse(40_000).invariant_factors,
    "homology": lambda: later(zl.homology, chessboard(7, 8)),
    "classify": lambda: unit_form(1200).classify,
    "standardize": lambda: moved(zl.UnitForm.euclidean("D1500"), 3000).standardize,
    "congruence": lambda: later((f := unit_form(100)).congruence, moved(f, 200), budget=2**64),
    "census": lambda: later(zl.Census, [unit_form(14) for _ in range(20_000)]),
    "roots": lambda: zl.UnitForm.dynkin("A8000").count_positive_roots,
    "spectrum": lambda: later(unit_form(300).spectrum().eigenvalues, 3000),
}


def latency(work: Callable[[], object], moment: float) -> float | None:
    """The seconds from the signal to the exception, or None if the work ended first."""
    timer = threading.Timer(moment, signal.raise_signal, [signal.SIGINT])
    start = time.perf_counter()
    try:
        timer.start()
        work()
        timer.cancel()
        timer.join()
    except KeyboardInterrupt:
        return time.perf_counter() - start - moment
    return None


def busy_after() -> float:
    start = time.process_time()
    time.sleep(0.1)
    return (time.process_time() - start) / 0.1


def main() -> None:
    for name in sys.argv[1:] or CASES:
        work = CASES[name]()
        found = [(latency(work, moment), busy_after()) for moment in MOMENTS]
        times = " ".join("  ended" if late is None else f"{1000 * late:7.0f}" for late, _ in found)
        print(
            f"{name:24} {times} ms, then {max(busy for _, busy in found):4.0%} of a core",
            flush=True,
        )


if __name__ == "__main__":
    main()
