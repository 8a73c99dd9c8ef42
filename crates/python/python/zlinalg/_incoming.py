"""Matrices and vectors of Python and of other libraries, as the extension module's storage.

No other library is imported here. An object of one can only exist if it has been imported already.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Mapping, Set
from typing import Any, TypeAlias

from . import _native, _text
from ._errors import InputError
from ._native import Dense, Sparse
from ._numbers import float_bits, is_masked, library_of, shown, to_count, to_integer
from ._sparse import Storage, as_dense, index_words

MatrixLike: TypeAlias = Any
"""Anything that ``Matrix`` takes."""

VectorLike: TypeAlias = Iterable[Any]


class Stored:
    """The base of ``Matrix``, by which the modules below it know one."""

    __slots__ = ("_storage",)
    _storage: Storage


def to_storage(data: MatrixLike) -> Storage:
    """The storage of a matrix. That of a ``Matrix`` is not copied."""
    if isinstance(data, Stored):
        return data._storage
    plain = Dense.from_plain_rows(data)
    if plain is not None:
        return plain
    if isinstance(data, _text.TEXT_TYPES):
        return _text.value_of(_text.read(_native.read_matrix, data))
    if modulus_of(data) is not None:
        raise TypeError("this is a matrix of residues, not of integers; give it to ModularMatrix")
    return residues_of(data)


def to_dense(data: MatrixLike) -> Dense:
    return as_dense(to_storage(data))


def residues_of(data: MatrixLike) -> Storage:
    """As `to_storage`, but it also lifts another library's matrix of residues."""
    if _is_scipy_sparse(data):
        return _from_scipy(data)
    if hasattr(data, "nrows") and hasattr(data, "ncols"):
        return _from_sage_or_flint(data)
    if library_of(data) == "sympy" and hasattr(data, "shape"):
        return _from_sympy(data)
    if hasattr(data, "__array__"):
        return _from_numpy(data)
    return _from_rows(data)


def modulus_of(data: MatrixLike) -> int | None:
    """The n of a matrix over Z/n."""
    library = library_of(data)
    if library in ("flint", "zlinalg") and hasattr(data, "modulus"):
        return int(data.modulus() if callable(data.modulus) else data.modulus)
    if library == "sage" and hasattr(data, "nrows"):
        ring = data.base_ring()
        characteristic = int(ring.characteristic())
        if characteristic and ring.order() != characteristic:
            raise TypeError(f"the entries are in {ring}, which is not Z or Z/n")
        return characteristic or None
    return None


def is_vector(data: object) -> bool:
    """Whether an operand has one dimension rather than two."""
    if isinstance(data, list | tuple | range):
        return len(data) == 0 or is_scalar(data[0])
    if library_of(data) == "sage" and hasattr(data, "is_vector"):
        return True
    return getattr(data, "ndim", None) == 1


def is_scalar(data: object) -> bool:
    if isinstance(data, int):
        return True
    if hasattr(data, "ndim"):
        return bool(data.ndim == 0)
    is_matrix = hasattr(data, "shape") or hasattr(data, "nrows")
    return not is_matrix and not _is_sequence(data) and not isinstance(data, _text.TEXT_TYPES)


def _is_sequence(data: object) -> bool:
    # Sage's rational numbers can be iterated over, but have no length.
    return hasattr(data, "__len__") or hasattr(data, "__next__")


def to_vector(data: Any) -> list[int]:
    """The entries of a sequence, or of a matrix with one row or one column."""
    if _is_scipy_sparse(data) and data.ndim == 1:
        data = data.reshape(1, -1)
    if isinstance(data, Stored) or getattr(data, "ndim", 1) == 2 or hasattr(data, "nrows"):
        matrix = to_dense(data)
        if 1 not in matrix.shape:
            rows, cols = matrix.shape
            raise InputError(f"a vector is needed, but this is a {rows}×{cols} matrix")
        return matrix.entries()
    return _integers(_listed(data, "a vector"), lambda index: f"entry {index}")


def to_row(data: VectorLike) -> Dense:
    entries = to_vector(data)
    return Dense(1, len(entries), entries)


def to_column(data: VectorLike) -> Dense:
    entries = to_vector(data)
    return Dense(len(entries), 1, entries)


def to_columns(data: MatrixLike) -> Dense:
    """The right-hand side of a system: a matrix, or a vector as one column."""
    return to_column(data) if is_vector(data) else to_dense(data)


def _listed(data: Any, role: str) -> list[Any]:
    """The items of an ordered collection."""
    is_unfit = isinstance(data, str | bytes | bytearray | Mapping | Set)
    if is_unfit or not _is_sequence(data):
        raise TypeError(f"{role} must be a sequence, not {type(data).__name__} {shown(data)}")
    return list(data)


def _integers(values: list[Any], place: Callable[[int], str]) -> list[int]:
    """Converts a list in place. An error names the place of the value."""
    index = 0
    try:
        for index, value in enumerate(values):
            if type(value) is not int:
                values[index] = to_integer(value)
    except (TypeError, InputError) as error:
        raise type(error)(f"{place(index)} (counting from 0): {error}") from None
    return values


def _from_entries(rows: int, cols: int, entries: list[Any]) -> Dense:
    return Dense(rows, cols, _integers(entries, lambda index: f"entry {divmod(index, cols)}"))


def _from_rows(data: Any) -> Dense:
    rows = _listed(data, "a matrix")
    entries: list[Any] = []
    cols = 0
    for index, row in enumerate(rows):
        if index == 0 and is_scalar(row):
            raise InputError("a matrix is a list of rows; write one row as [[1, 2, 3]]")
        values = _listed(row, f"row {index}")
        if index == 0:
            cols = len(values)
            Dense.check_shape(len(rows), cols)
        if len(values) != cols:
            raise InputError(
                f"row {index} has {len(values)} entries, but row 0 has {cols} (counting from 0)"
            )
        entries += values
    return _from_entries(len(rows), cols, entries)


def _from_numpy(data: Any) -> Dense:
    import numpy

    array = numpy.asanyarray(data)
    if array.ndim != 2:
        raise InputError(f"a matrix has 2 dimensions, but this array has the shape {array.shape}")
    if is_masked(array):
        row, col = numpy.argwhere(numpy.ma.getmaskarray(array))[0]
        raise InputError(f"entry ({row}, {col}) (counting from 0) is masked")
    rows, cols = array.shape
    Dense.check_shape(rows, cols)
    values = _array_values(numpy.asarray(array), lambda index: f"entry {divmod(index, cols)}")
    return Dense(rows, cols, values)


def _array_values(array: Any, place: Callable[[int], str]) -> bytes | list[int]:
    """The entries in row-major order: as 64-bit words if that is exact, and else one by one."""
    kind = array.dtype.kind
    if kind not in "biufcO":
        raise TypeError(f"an array of integers is needed, not one of {array.dtype}")
    if array.size == 0:
        return b""
    if kind in "bi" or (kind == "u" and int(array.max()) < 2**63):
        return bytes(array.astype("<i8", copy=False).tobytes())
    if kind == "f":
        bound = 2 ** min(float_bits(array), 63)
        # NaN fails both comparisons.
        if -bound < array.min() and array.max() < bound:
            words = array.astype("<i8")
            if (words == array).all():
                return bytes(words.tobytes())
    # A float must keep its type, which tells its precision.
    return _integers(list(array.ravel()) if kind in "fc" else array.ravel().tolist(), place)


def _is_scipy_sparse(data: object) -> bool:
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and bool(sparse.issparse(data))


def _from_scipy(data: Any) -> Sparse:
    if data.ndim != 2:
        raise InputError(f"a matrix has 2 dimensions, but this array has the shape {data.shape}")
    listed = data.tocoo()
    if listed.dtype.kind == "b":
        # SciPy joins repeated booleans by "or". Repeated numbers are summed by us, with no wrap.
        listed = listed.tocsr().tocoo()
    rows, cols = listed.row.astype("<i8"), listed.col.astype("<i8")
    values = _array_values(listed.data, lambda index: f"entry ({rows[index]}, {cols[index]})")
    return Sparse(listed.shape, rows.tobytes(), cols.tobytes(), values)


def from_triplets(rows: int, cols: int, triplets: Any) -> Sparse:
    """From (row, column, value), or from a dictionary of values by (row, column)."""
    if isinstance(triplets, Mapping):
        triplets = ((*place, value) for place, value in triplets.items())
    listed = [_listed(triplet, "a triplet") for triplet in triplets]
    if any(len(triplet) != 3 for triplet in listed):
        raise InputError("a triplet is (row, column, value)")
    down = index_words(to_count(row, "a row") for row, _, _ in listed)
    across = index_words(to_count(col, "a column") for _, col, _ in listed)
    values = [value for _, _, value in listed]
    values = _integers(values, lambda index: f"entry ({listed[index][0]}, {listed[index][1]})")
    return Sparse((rows, cols), down, across, values)


def _from_sage_or_flint(data: Any) -> Storage:
    rows, cols = int(data.nrows()), int(data.ncols())
    if library_of(data) == "sage" and data.is_sparse():
        is_modular = modulus_of(data) is not None
        listed = data.dict().items()
        return from_triplets(rows, cols, {at: int(x) if is_modular else x for at, x in listed})
    Dense.check_shape(rows, cols)
    entries = data.entries() if library_of(data) == "flint" else data.list()
    if modulus_of(data) is not None:
        return Dense(rows, cols, [int(entry) for entry in entries])
    return _from_entries(rows, cols, list(entries))


def _from_sympy(data: Any) -> Storage:
    if hasattr(data, "to_Matrix"):
        data = data.to_Matrix()
    if len(data.shape) != 2:
        raise InputError(f"a matrix has 2 dimensions, but this array has the shape {data.shape}")
    rows, cols = map(int, data.shape)
    if "Sparse" in type(data).__name__ and hasattr(data, "todok"):
        return from_triplets(rows, cols, data.todok())
    Dense.check_shape(rows, cols)
    return _from_entries(rows, cols, [entry for row in data.tolist() for entry in row])
