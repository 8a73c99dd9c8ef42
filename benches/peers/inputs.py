"""Seeded matrices, as lists of rows."""

import random
from pathlib import Path

Rows = list[list[int]]


def dense(rows: int, cols: int, bits: int = 8, seed: int = 0) -> Rows:
    rng = random.Random(f"{rows} {cols} {bits} {seed}")
    half = 1 << (bits - 1)
    return [[rng.randrange(-half, half) for _ in range(cols)] for _ in range(rows)]


def of_rank(size: int, rank: int) -> Rows:
    left, right = dense(size, rank, 4), dense(size, rank, 4, seed=1)
    return [[sum(map(int.__mul__, a, b)) for b in right] for a in left]


def skew(size: int) -> Rows:
    a = dense(size, size)
    return [
        [a[min(i, j)][max(i, j)] * ((i < j) - (j < i)) for j in range(size)] for i in range(size)
    ]


def torus_laplacian(side: int) -> Rows:
    def entry(v: int, w: int) -> int:
        steps = sorted(min(d % side, -d % side) for d in (v // side - w // side, v - w))
        return 4 if v == w else -(steps == [0, 1])

    return [[entry(v, w) for w in range(side**2)] for v in range(side**2)]


def knapsack(size: int, bits: int) -> Rows:
    rng = random.Random(size)
    return [[rng.getrandbits(bits)] + [int(i == j) for j in range(size)] for i in range(size)]


def trefethen(size: int) -> Rows:
    """The primes on the diagonal, and 1 at distances from it that are powers of two."""
    primes = [p for p in range(2, 20 * size) if all(p % q for q in range(2, int(p**0.5) + 1))]
    return [
        [primes[i] if i == j else int(abs(i - j).bit_count() == 1) for j in range(size)]
        for i in range(size)
    ]


def type_a_gram(vertices: int, size: int) -> Rows:
    rng = random.Random(size)
    arrows = [(v, rng.randrange(v)) for v in range(1, vertices)]
    while len(arrows) < size:
        source, target = rng.sample(range(vertices), 2)
        arrows.append((source, target))
    rng.shuffle(arrows)
    return [
        [
            (s == u) + (t == v) - (s == v) - (t == u) if i < j else int(i == j)
            for j, (u, v) in enumerate(arrows)
        ]
        for i, (s, t) in enumerate(arrows)
    ]


def matrix_market(path: Path) -> Rows:
    """A general integer matrix in coordinate layout."""
    lines = [line.split() for line in path.read_text().splitlines() if line and line[0] != "%"]
    rows = [[0] * int(lines[0][1]) for _ in range(int(lines[0][0]))]
    for i, j, value in lines[1:]:
        rows[int(i) - 1][int(j) - 1] = int(value)
    return rows
