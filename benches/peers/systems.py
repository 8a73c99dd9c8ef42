"""Running one operation in zlinalg, FLINT or PARI, and bringing the results to one form."""

import json
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from flint import fmpz_mat

from inputs import Rows

BUDGET_SECONDS = 1.0


@dataclass(frozen=True)
class Run:
    seconds: float
    matrices: list[Rows]
    """The result, laid out as the worker prints it."""
    memory_ratio: float | None = None


def rows_of(matrix: Any) -> Rows:
    return [[int(entry) for entry in row] for row in matrix.tolist()]


def zlinalg(worker: Path, operation: str, inputs: list[Rows], threads: int = 1) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, str(index)) for index in range(len(inputs))]
        for file, rows in zip(files, inputs, strict=True):
            file.write_text(json.dumps(rows))
        command = [str(worker), operation, str(threads), *map(str, files)]
        answer = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    peak = answer["peak_bytes"]
    return Run(answer["seconds"], answer["matrices"], peak and peak / answer["data_bytes"])


def _fraction(x: Any) -> list[Rows]:
    numerator, denominator = x.numer_denom()
    return [rows_of(numerator), [[int(denominator)]]]


def _diagonal(d: Any) -> list[Rows]:
    return [[[int(d[i, i]) for i in range(min(d.nrows(), d.ncols())) if d[i, i]]]]


def _kernel(pair: Any) -> list[Rows]:
    form, transform = map(rows_of, pair)
    return [
        rows_of(
            fmpz_mat([u for h, u in zip(form, transform, strict=True) if not any(h)]).transpose()
        )
    ]


def _coefficients(polynomial: Any) -> list[Rows]:
    return [[[int(c) for c in polynomial.coeffs()]]]


# The call that is timed, and how its result is laid out afterwards.
_FLINT: dict[str, tuple[Callable[..., Any], Callable[[Any], list[Rows]]]] = {
    "product": (lambda a, b: a * b, lambda c: [rows_of(c)]),
    "det": (lambda a: a.det(), lambda d: [[[int(d)]]]),
    "rank": (lambda a: a.rank(), lambda r: [[[r]]]),
    "solve": (lambda a, b: a.solve(b), _fraction),
    "charpoly": (lambda a: a.charpoly(), _coefficients),
    "hermite": (lambda a: a.hnf(), lambda h: [rows_of(h)]),
    "hermite-transform": (lambda a: a.hnf(transform=True), lambda pair: [*map(rows_of, pair)]),
    "smith": (lambda a: a.snf(), _diagonal),
    "kernel": (lambda a: a.transpose().hnf(transform=True), _kernel),
    "lll": (lambda a: a.lll(), lambda basis: [rows_of(basis)]),
    "coxeter": (lambda g: (-g.transpose() * g.inv().numer_denom()[0]).charpoly(), _coefficients),
}


def flint(operation: str, inputs: list[Rows]) -> Run:
    call, lay_out = _FLINT[operation]
    matrices = [fmpz_mat(rows) for rows in inputs]
    times: list[float] = []
    while sum(times) < BUDGET_SECONDS:
        start = time.perf_counter()
        result = call(*matrices)
        times.append(time.perf_counter() - start)
    return Run(min(times), lay_out(result))


# PARI's invariant factors descend, and its Hermite form works on columns.
_PARI = {
    "smith": ("matsnf(A)", "[[factors(R)]]"),
    "smith-transforms": ("matsnf(A, 1)", "[[factors(concat(Vec(R[3]))~)], rows(R[1]), rows(R[2])]"),
    "hermite-transform": ("mathnf(A~, 1)", "[rows(R[1]~), rows(R[2]~)]"),
    "reduced-kernel": ("matkerint(A)", "[rows(R)]"),
}


def pari(operation: str, inputs: list[Rows]) -> Run:
    call, layout = _PARI[operation]
    script = f"""
        rows(M) = vector(#M~, i, M[i,]);
        factors(v) = vecsort(select(x -> x, v));
        A = [{";".join(",".join(map(str, row)) for row in inputs[0])}];
        best = oo; start = getwalltime();
        until(getwalltime() - start > {1000 * BUDGET_SECONDS},\\
            t = getwalltime(); R = {call}; best = min(best, getwalltime() - t));
        print([best, {layout}]);
    """
    command = ["gp", "-q", "-f", "-s", "2G", "--default", "nbthreads=1"]
    printed = subprocess.run(command, input=script, stdout=subprocess.PIPE, text=True, check=True)
    milliseconds, matrices = json.loads(printed.stdout)
    return Run(milliseconds / 1000, matrices)


def is_same(operation: str, a: Rows, ours: Run, theirs: Run) -> bool:
    """Equal results. Bases are compared by their lattices; transforms must meet their equation."""
    first, other = fmpz_mat(ours.matrices[0]), fmpz_mat(theirs.matrices[0])
    if operation in ("kernel", "reduced-kernel"):
        return bool(first.transpose().hnf() == other.transpose().hnf())
    if operation == "lll":
        return bool(first.hnf() == other.hnf())
    if operation == "hermite-transform":
        return bool(first == other == fmpz_mat(ours.matrices[1]) * fmpz_mat(a))
    if operation == "smith-transforms":
        d = fmpz_mat(ours.matrices[1]) * fmpz_mat(a) * fmpz_mat(ours.matrices[2])
        nonzero = sum(entry != 0 for entry in d.entries())
        return bool(
            first == other and _diagonal(d) == ours.matrices[:1] and nonzero == first.ncols()
        )
    return ours.matrices == theirs.matrices
