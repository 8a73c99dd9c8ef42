"""The choice between dense and sparse storage, and the options of sparse elimination."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeAlias, TypedDict

from ._native import DEFAULT_MEMORY_LIMIT, Dense, Eliminator, Sparse
from ._numbers import to_limit
from ._pickling import Record

Storage: TypeAlias = Dense | Sparse

Report: TypeAlias = Callable[[str, int | None, int, tuple[int, int] | None], object]
Settings: TypeAlias = tuple[int | None, int, Report | None]


@dataclass(frozen=True, repr=False)
class Progress(Record):
    """How far a sparse computation has come. It prints as a line for a person."""

    description: str
    degree: int | None
    """In a complex, the degree of the boundary map that is being worked on."""
    memory: int
    """The bytes in use, as the limit counts them."""
    steps: tuple[int, int] | None
    """How many vectors the current pass has done, and how many it has, if that is known."""

    def __str__(self) -> str:
        return self.description


class SparseOptions(TypedDict, total=False):
    """The keyword arguments of all work on sparse matrices and complexes.

    ``memory_limit`` is in bytes, and 8 GiB by default. Work that would pass it raises `LimitError`.
    ``progress`` is called with a `Progress`, up to 50 times a second. A dense matrix ignores both.
    """

    memory_limit: int
    progress: Callable[[Progress], object] | None


def settings(options: SparseOptions, modulus: int | None = None) -> Settings:
    unknown = options.keys() - SparseOptions.__optional_keys__
    if unknown:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    limit = to_limit(options.get("memory_limit", DEFAULT_MEMORY_LIMIT), "memory_limit")
    progress = options.get("progress")
    if progress is None:
        return modulus, limit, None
    if not callable(progress):
        raise TypeError(f"progress must be callable, not {type(progress).__name__}")
    return modulus, limit, lambda *report: progress(Progress(*report))


def solver(storage: Storage, options: SparseOptions) -> Dense | Eliminator:
    """What computes ranks, kernels and the like for this storage."""
    if isinstance(storage, Sparse):
        return Eliminator(storage, settings(options))
    if options:
        settings(options)
    return storage


def as_dense(storage: Storage) -> Dense:
    return storage if isinstance(storage, Dense) else storage.to_dense()


def as_sparse(storage: Storage) -> Sparse:
    return storage if isinstance(storage, Sparse) else Sparse.from_dense(storage)


def index_words(indices: Iterable[int]) -> bytes:
    words = array("q", indices)
    if sys.byteorder == "big":
        words.byteswap()
    return words.tobytes()


def are_equal(a: Storage, b: Storage) -> bool:
    if isinstance(a, Dense) and isinstance(b, Dense):
        return a.equals(b)
    return a.shape == b.shape and as_sparse(a).equals(as_sparse(b))


def product(a: Storage, b: Storage) -> Storage:
    """As in SciPy, it is sparse if both factors are. A sparse factor is never made dense."""
    if isinstance(a, Dense) and isinstance(b, Dense):
        return a.mul(b)
    if isinstance(a, Sparse) and isinstance(b, Sparse):
        return a.mul(b)
    if a.shape[1] == b.shape[0]:
        Dense.check_shape(a.shape[0], b.shape[1])
    return as_sparse(a).mul(as_sparse(b)).to_dense()


def entrywise(symbol: str, a: Storage, b: Storage) -> Storage:
    """An operator on each pair of entries. The result is sparse where zeros plainly stay zeros."""
    if isinstance(a, Dense) and isinstance(b, Dense):
        return a.entrywise(symbol, b)
    if symbol == "*" and a.shape == (1, 1) and isinstance(b, Sparse):
        a, b = b, a
    if isinstance(a, Sparse) and b.shape == (1, 1):
        keeps_zeros = Dense.zeros(1, 1).entrywise(symbol, as_dense(b)).entry(0, 0) == 0
        if keeps_zeros:
            return a.with_number(symbol, b.entry(0, 0))
    if isinstance(a, Sparse) and isinstance(b, Sparse):
        if a.shape == b.shape and symbol in ("+", "-", "*"):
            return a.entrywise(symbol, b)
    return as_dense(a).entrywise(symbol, as_dense(b))
