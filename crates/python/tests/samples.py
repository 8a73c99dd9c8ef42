"""Inputs, and plain definitions to check answers by."""

import random
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]

RELATIONS = [[2, 4, 4], [-6, 6, 12], [10, 4, 16]]

PROJECTIVE_PLANE = [
    *([1, 2, 3], [1, 3, 4], [1, 4, 5], [1, 5, 6], [1, 2, 6]),
    *([2, 3, 5], [3, 4, 6], [2, 4, 5], [3, 5, 6], [2, 4, 6]),
]
TORUS = [[i, (i + step) % 7, (i + 3) % 7] for i in range(7) for step in (1, 2)]

Rows = list[list[int]]


def random_rows(rng: random.Random, rows: int, cols: int, bits: int = 4) -> Rows:
    return [[rng.randrange(-(2**bits), 2**bits) for _ in range(cols)] for _ in range(rows)]


def product(a: Rows, b: Rows) -> Rows:
    cols = list(zip(*b, strict=True))
    return [[sum(x * y for x, y in zip(row, col, strict=True)) for col in cols] for row in a]
