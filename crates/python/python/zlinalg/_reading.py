"""Reading with an account of how the text was understood."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Generic, TypeVar

from . import _native, _text
from ._form import UnitForm, read_handle
from ._matrix import Matrix
from ._pickling import Record

T = TypeVar("T")


@dataclass(frozen=True, repr=False)
class Reading(Record, Generic[T]):
    """A value, with an account of how its text was understood."""

    value: T
    description: str
    warnings: list[str]
    """The other readings that were plausible. They are not issued as `ReadWarning`."""


def read_matrix(
    source: _text.Text, notation: str | None = None, *, transpose: bool = False
) -> Reading[Matrix]:
    """Reads a text or a ``pathlib.Path`` as `Matrix` does, and says how.

    >>> read_matrix("cents,nickels\\n1,5").description
    'a 1×2 matrix, skipping 1 heading line'
    """
    storage, description, warnings = _text.read(_native.read_matrix, source, notation, transpose)
    return Reading(Matrix._of(storage), description, warnings)


def read_form(
    source: _text.Text,
    kind: str | None = None,
    notation: str | None = None,
    *,
    transpose: bool = False,
) -> Reading[UnitForm]:
    """Reads a text or a ``pathlib.Path`` as `UnitForm` does, and says how.

    >>> read_form("a^2 + b^2 - ab").description
    'a polynomial in a, b'
    """
    handle, description, warnings = read_handle(source, kind, notation, transpose)
    return Reading(UnitForm._of(handle), description, warnings)
