"""The strong classes of non-negative forms."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, SupportsIndex

from . import _native
from ._drawing import Drawing
from ._numbers import to_count
from ._pickling import Record, Saved, State

if TYPE_CHECKING:
    from ._form import UnitForm


@dataclass(frozen=True, repr=False)
class SignedCycleType(Record):
    """The cycle lengths of a signed permutation, by the product of the signs round each cycle."""

    negative: list[int]
    positive: list[int]


@dataclass(frozen=True, repr=False)
class ComponentClass(Record):
    """The Coxeter transformation of one component on its root lattice, up to isometry."""

    name: str
    dynkin_type: str
    cycle_type: list[int] | None
    """In type A."""
    signed_cycle_type: SignedCycleType | None
    """In type D."""


class StrongClass(Saved):
    """A complete invariant: non-negative forms share it exactly when they are strongly congruent.

    >>> strong_class = StrongClass("D5(-3, -2), corank 2")
    >>> strong_class.variable_count
    7
    >>> strong_class.standard_form().classify().strong_class == strong_class
    True
    """

    __slots__ = ("_handle",)
    _handle: _native.Class

    def __init__(self, name: str) -> None:
        self._handle = _native.Class(name)

    @classmethod
    def _of(cls, handle: _native.Class) -> StrongClass:
        strong_class = object.__new__(cls)
        strong_class._handle = handle
        return strong_class

    @property
    def variable_count(self) -> int:
        """The number of variables of the forms in this class."""
        return self._handle.sizes()[0]

    @property
    def corank(self) -> int:
        """Their corank."""
        return self._handle.sizes()[1]

    @property
    def degeneracy(self) -> int:
        """Their degree of degeneracy."""
        return self._handle.sizes()[2]

    @property
    def components(self) -> list[ComponentClass]:
        """The classes of the connected components, sorted."""
        return [
            ComponentClass(name, dynkin_type, cycles, SignedCycleType(*signed) if signed else None)
            for name, dynkin_type, cycles, signed in self._handle.components()
        ]

    @property
    def cycle_type(self) -> list[int] | None:
        """The cycle type, in connected type A."""
        first, *others = self.components
        return None if others else first.cycle_type

    @property
    def signed_cycle_type(self) -> SignedCycleType | None:
        """The signed cycle type, in connected type D."""
        first, *others = self.components
        return None if others else first.signed_cycle_type

    def standard_form(self) -> UnitForm:
        """The one sparse form that stands for this class, in every release."""
        # A form has a class and a class has a form, so one of the two imports has to wait.
        from ._form import UnitForm

        return UnitForm(self)

    def draw(self) -> Drawing:
        """The standard form: in connected type A its quiver, and else its graph."""
        return Drawing(*self._handle.draw())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, StrongClass):
            return NotImplemented
        return str(self) == str(other)

    def __hash__(self) -> int:
        return hash(str(self))

    def __str__(self) -> str:
        return self._handle.text()

    def __repr__(self) -> str:
        return f"StrongClass({str(self)!r})"

    def _state(self) -> State:
        return {"name": str(self)}

    @classmethod
    def _restore(cls, state: State) -> StrongClass:
        return cls(state["name"])


def _class_list(variables: SupportsIndex, corank: SupportsIndex, type: str) -> _native.ClassList:
    size = to_count(variables, "variables")
    radical = min(to_count(corank, "corank"), size)
    return _native.ClassList(type, size - radical, radical)


def classes(
    variables: SupportsIndex, corank: SupportsIndex, type: str = "A"
) -> Iterator[StrongClass]:
    """The strong classes of the connected non-negative forms of type A, D or E, one at a time.

    >>> [strong_class.cycle_type for strong_class in classes(8, 2)]
    [[7], [5, 1, 1], [4, 2, 1], [3, 3, 1], [3, 2, 2]]
    """
    listing = _class_list(variables, corank, type)
    # Few at a time, since one class can have millions of cycles.
    return (
        StrongClass._of(found) for chunk in iter(lambda: listing.take(32), []) for found in chunk
    )


def count_classes(variables: SupportsIndex, corank: SupportsIndex, type: str = "A") -> int:
    """The number of those `classes`, without listing them.

    >>> count_classes(10, 2, "E")
    40
    """
    return _class_list(variables, corank, type).total()
