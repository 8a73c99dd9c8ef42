"""Matrices as those of other libraries, each of which is imported only when it is asked for."""

from __future__ import annotations

from typing import Any

from ._errors import InputError
from ._native import Dense, Sparse
from ._sparse import Storage, as_sparse


def to_numpy(matrix: Dense, dtype: Any = None) -> Any:
    words = matrix.to_words()
    return _array(matrix.entries() if words is None else words, dtype).reshape(matrix.shape)


def _array(values: bytes | list[int], dtype: Any) -> Any:
    import numpy

    if isinstance(values, bytes):
        exact = numpy.frombuffer(values, dtype="<i8").astype(numpy.int64)
    else:
        exact = numpy.array(values, dtype=object)
    return exact if dtype is None else _cast_exactly(exact, dtype)


def _cast_exactly(exact: Any, dtype: Any) -> Any:
    """An array of integers in another type, which must hold each of them."""
    import numpy

    dtype = numpy.dtype(dtype)
    if dtype == exact.dtype or dtype.kind == "O":
        return exact.astype(dtype, copy=False)
    if dtype.kind not in "biufc":
        raise TypeError(f"a numerical dtype is needed, not {dtype}")
    unfit = InputError(f"not every entry fits {dtype} exactly; only to_numpy(object) holds any")
    least, most = (int(exact.min()), int(exact.max())) if exact.size else (0, 0)
    if dtype.kind in "biu":
        low, high = (
            (0, 1) if dtype.kind == "b" else (numpy.iinfo(dtype).min, numpy.iinfo(dtype).max)
        )
        if least < low or most > high:
            raise unfit
        return exact.astype(dtype)
    largest = max(-least, most)
    if largest > int(numpy.finfo(dtype).max):
        raise unfit
    floats = exact.astype(dtype)
    # NumPy would compare as floats, so past the precision Python's integers must.
    if largest >> (numpy.finfo(dtype).nmant + 1):
        if [int(entry) for entry in floats.real.ravel()] != exact.ravel().tolist():
            raise unfit
    return floats


def to_scipy(matrix: Storage, dtype: Any) -> Any:
    from scipy.sparse import csr_array

    sparse = as_sparse(matrix)
    rows, cols = (_array(indices, None) for indices in sparse.positions())
    return csr_array((_array(sparse.values(), dtype), (rows, cols)), shape=matrix.shape)


def _by_position(matrix: Sparse) -> dict[tuple[int, int], int]:
    return {(row, col): value for row, col, value in matrix.triplets()}


def to_sympy(matrix: Storage) -> Any:
    import sympy

    if isinstance(matrix, Sparse):
        return sympy.SparseMatrix(*matrix.shape, _by_position(matrix))
    return sympy.Matrix(*matrix.shape, matrix.entries())


def to_flint(matrix: Dense) -> Any:
    import flint

    return flint.fmpz_mat(*matrix.shape, matrix.entries())


def sage_integers() -> Any:
    """Sage's ring ZZ. Its modules cannot be imported one by one before Sage has started."""
    import importlib
    import sys

    if "sage.rings.integer_ring" not in sys.modules:
        try:
            importlib.import_module("sage.all")
        except ImportError:
            importlib.import_module("sage.all__sagemath_modules")
    return sys.modules["sage.rings.integer_ring"].ZZ


def to_sage(matrix: Storage) -> Any:
    integers = sage_integers()
    from sage.matrix.constructor import matrix as sage_matrix

    if isinstance(matrix, Sparse):
        return sage_matrix(integers, *matrix.shape, _by_position(matrix), sparse=True)
    return sage_matrix(integers, *matrix.shape, matrix.entries())
