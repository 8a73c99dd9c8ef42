"""Subgroups of Zⁿ, and their short vectors."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import SupportsIndex

from . import _native
from ._groups import Quotient
from ._incoming import MatrixLike, VectorLike, to_dense, to_vector
from ._matrix import Matrix
from ._native import DEFAULT_NODE_LIMIT
from ._numbers import to_integer, to_limit
from ._pickling import Record, Saved, State
from ._solutions import Certificate

SearchProgress = Callable[[int, float], object]


@dataclass(frozen=True, repr=False)
class ShortVector(Record):
    """A vector of a lattice. Its first nonzero entry is positive."""

    vector: list[int]
    norm: int
    """Its squared length."""


@dataclass(frozen=True, repr=False)
class ClosestVector(Record):
    """A vector of a lattice that is closest to a target."""

    vector: list[int]
    distance: int
    """Its squared distance from the target."""


def _handle_of(lattice: Lattice) -> _native.Lattice:
    if not isinstance(lattice, Lattice):
        raise TypeError(f"a Lattice is needed, not {type(lattice).__name__}")
    return lattice._handle


class Lattice(Saved):
    """The subgroup of Zⁿ that some rows generate, with the usual dot product.

    Every matrix of vectors that it gives has them in rows. Two values are equal exactly when the
    subgroups are. ``in`` tests a vector, ``<=`` a sublattice; ``+`` is the sum, and ``&`` the
    intersection.

    >>> even = Lattice([[1, 1], [1, -1]])
    >>> [3, 5] in even, Lattice.full(2).index_of(even)
    (True, 2)
    >>> even.closest_vector([10, 0])
    ClosestVector(vector=[10, 0], distance=0)

    A search takes time exponential in the rank. It raises `LimitError` rather than visit more than
    ``limit`` nodes, of which a core visits about 10⁸ a second. A long one calls ``progress`` with
    the nodes visited and an estimate of all.
    """

    __slots__ = ("_handle",)
    _handle: _native.Lattice

    def __init__(self, rows: MatrixLike) -> None:
        self._handle = _native.Lattice(to_dense(rows))

    @classmethod
    def _of(cls, handle: _native.Lattice) -> Lattice:
        lattice = object.__new__(cls)
        lattice._handle = handle
        return lattice

    @classmethod
    def from_rows(cls, rows: MatrixLike) -> Lattice:
        """The subgroup that the rows generate. They may be dependent."""
        return cls(rows)

    @classmethod
    def from_cols(cls, cols: MatrixLike) -> Lattice:
        """The subgroup that the columns generate: the image of the matrix."""
        return cls(Matrix.from_cols(cols))

    @classmethod
    def kernel_of(cls, a: MatrixLike) -> Lattice:
        """All integer x with A·x = 0."""
        return cls._of(_native.Lattice.kernel_of(to_dense(a)))

    @classmethod
    def left_kernel_of(cls, a: MatrixLike) -> Lattice:
        """All integer y with y·A = 0."""
        return cls.kernel_of(Matrix.from_cols(a))

    @classmethod
    def full(cls, dimension: SupportsIndex) -> Lattice:
        """All of Zⁿ."""
        return cls(Matrix.identity(dimension))

    @classmethod
    def zero(cls, dimension: SupportsIndex) -> Lattice:
        """The zero subgroup of Zⁿ."""
        return cls(Matrix.zeros(0, dimension))

    @property
    def basis(self) -> Matrix:
        """The canonical basis, which is in Hermite form."""
        return Matrix._of(self._handle.basis())

    @property
    def rank(self) -> int:
        """The number of vectors in a basis."""
        return self._handle.shape[0]

    @property
    def ambient_dimension(self) -> int:
        """The n of Zⁿ."""
        return self._handle.shape[1]

    def reduced_basis(self) -> Matrix:
        """An LLL-reduced basis."""
        return Matrix._of(self._handle.reduced_basis())

    def gram_determinant(self) -> int:
        """The determinant of the Gram matrix of any basis: the square of the volume."""
        return self._handle.gram_determinant()

    def contains(self, vector: VectorLike) -> bool:
        """Whether the vector lies in the lattice."""
        return self._handle.contains(to_vector(vector))

    def coordinates(self, vector: VectorLike) -> list[int] | Certificate:
        """The coordinates of a vector in the `basis`, or the proof that it lies outside."""
        coordinates, proof = self._handle.coordinates(to_vector(vector))
        return Certificate(*proof) if proof else coordinates or []

    def contains_lattice(self, other: Lattice) -> bool:
        """Whether every vector of the other lattice lies in this one."""
        return self._handle.contains_lattice(_handle_of(other))

    def sum(self, other: Lattice) -> Lattice:
        """The least lattice that holds both."""
        return self._of(self._handle.sum(_handle_of(other)))

    def intersection(self, other: Lattice) -> Lattice:
        """The vectors that lie in both."""
        return self._of(self._handle.intersection(_handle_of(other)))

    __contains__ = contains
    __ge__ = contains_lattice
    __add__ = sum
    __and__ = intersection

    def __le__(self, other: Lattice) -> bool:
        return _handle_of(other).contains_lattice(self._handle)

    def saturation(self) -> Lattice:
        """All integer vectors of the rational span."""
        return self._of(self._handle.saturation())

    def orthogonal_complement(self) -> Lattice:
        """All integer vectors that are orthogonal to the lattice."""
        return self._of(self._handle.orthogonal_complement())

    def index_of(self, sublattice: Lattice) -> int | None:
        """The index of a sublattice, or ``None`` if it is infinite."""
        return self._handle.index_of(_handle_of(sublattice))

    def quotient(self, sublattice: Lattice) -> Quotient:
        """This lattice modulo a sublattice, with generators."""
        return Quotient._of(
            self._handle.quotient(_handle_of(sublattice)), sublattice.basis, self.basis
        )

    def shortest_vector(
        self, *, limit: int = DEFAULT_NODE_LIMIT, progress: SearchProgress | None = None
    ) -> ShortVector | None:
        """A shortest nonzero vector, or ``None`` for the zero lattice."""
        found = self._handle.shortest_vector(to_limit(limit, "limit"), progress)
        return None if found is None else ShortVector(*found)

    def closest_vector(
        self,
        target: VectorLike,
        *,
        limit: int = DEFAULT_NODE_LIMIT,
        progress: SearchProgress | None = None,
    ) -> ClosestVector:
        """A vector that is closest to the target, which need not lie in the span."""
        nodes = to_limit(limit, "limit")
        return ClosestVector(*self._handle.closest_vector(to_vector(target), nodes, progress))

    def short_vectors(
        self,
        norm: SupportsIndex,
        *,
        limit: int = DEFAULT_NODE_LIMIT,
        progress: SearchProgress | None = None,
    ) -> list[ShortVector]:
        """One of each pair ±v with a squared length from 1 to ``norm``, the shortest first.

        The list has at most 20 million entries in all.

        >>> [short.vector for short in Lattice.full(2).short_vectors(2)]
        [[0, 1], [1, 0], [1, -1], [1, 1]]
        """
        found = self._handle.short_vectors(to_integer(norm), to_limit(limit, "limit"), progress)
        return [ShortVector(*short) for short in found]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Lattice):
            return NotImplemented
        return self.basis == other.basis

    def __hash__(self) -> int:
        return hash((self._handle.shape, *self._handle.basis().entries()))

    def __repr__(self) -> str:
        return "Lattice(" + repr(self.basis).replace("\n", "\n        ") + ")"

    def _state(self) -> State:
        return {"basis": self.basis}

    @classmethod
    def _restore(cls, state: State) -> Lattice:
        return cls(state["basis"])
