"""Times what the package adds to the libraries: small calls, and conversions of large arrays.

    python crates/python/scripts/benchmark.py

Each figure is the median of 9 runs of at least 0.2 s. Install a release build first.
"""

import statistics
import timeit

import numpy as np
import scipy.sparse

from zlinalg import Matrix, UnitForm

SMALL = [
    "Matrix(rows)",
    "Matrix(small)",
    "a[1, 2]",
    "a @ a",
    "a + a",
    "a.det()",
    "a.invariant_factors()",
    "a.hermite()",
    "a.smith()",
    "Matrix(rows).invariant_factors()",
    "form.classify()",
]
LARGE = [
    "Matrix(words)",
    "Matrix(words.T)",
    "Matrix(narrow)",
    "Matrix(floats)",
    "Matrix(lists)",
    "Matrix(sparse)",
    "large.to_numpy()",
    "large.to_rows()",
]


def inputs() -> dict[str, object]:
    rng = np.random.default_rng(1)
    small, words = rng.integers(-9, 10, (4, 4)), rng.integers(-(2**30), 2**30, (1000, 1000))
    places = rng.integers(0, 100_000, (2, 1_000_000))
    return {
        "Matrix": Matrix,
        "small": small,
        "rows": small.tolist(),
        "a": Matrix(small),
        "form": UnitForm.dynkin("D4"),
        "words": words,
        "narrow": words.astype(np.int32),
        "floats": words.astype(float),
        "lists": words.tolist(),
        "sparse": scipy.sparse.csr_array((words.ravel(), tuple(places))),
        "large": Matrix(words),
    }


def seconds(statement: str, names: dict[str, object]) -> float:
    timer = timeit.Timer(statement, globals=names)
    count, _ = timer.autorange()
    return statistics.median(timer.repeat(9, count)) / count


def main() -> None:
    names = inputs()
    for heading, statements, scale, unit in [
        ("4×4", SMALL, 1e6, "µs"),
        ("A million entries", LARGE, 1e3, "ms"),
    ]:
        print(heading)
        for statement in statements:
            print(f"  {statement:36}{scale * seconds(statement, names):8.1f} {unit}", flush=True)


if __name__ == "__main__":
    main()
