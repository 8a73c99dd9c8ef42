"""Pickles, which every later release must open.

A pickle is a call of `load` with the name of a class, the version of its state, and that state as a
dictionary. So this module and that function keep their names, and all else may move. To change a
state, raise the class's ``_VERSION`` and have ``_restore`` take the older ones too.
"""

from __future__ import annotations

import dataclasses
import pickle
from typing import TYPE_CHECKING, Any, ClassVar

from . import _display

if TYPE_CHECKING:
    from typing_extensions import Self

State = dict[str, Any]

_CLASSES: dict[str, type[Saved]] = {}


class Saved:
    """A class whose objects pickle."""

    __slots__ = ()
    _VERSION: ClassVar[int] = 1

    def __init_subclass__(cls) -> None:
        if cls.__module__.startswith("zlinalg."):
            _CLASSES[cls.__name__] = cls

    def _state(self) -> State:
        raise NotImplementedError

    @classmethod
    def _restore(cls, state: State) -> Self:
        raise NotImplementedError

    def __reduce__(self) -> tuple[Any, ...]:
        cls = type(self)
        # A user's subclass is saved by reference, with any attributes that it has added.
        if _CLASSES.get(cls.__name__) is not cls:
            added = {
                name: value
                for name, value in getattr(self, "__dict__", {}).items()
                if not name.startswith("_")
            }
            return load, (cls, cls._VERSION, self._state()), added or None
        return load, (cls.__name__, cls._VERSION, self._state())


class Record(Saved):
    """A dataclass, whose state is its fields."""

    __dataclass_fields__: ClassVar[dict[str, dataclasses.Field[Any]]]

    def __repr__(self) -> str:
        shown = [field.name for field in dataclasses.fields(self) if field.repr]
        return _display.record(type(self).__name__, {name: getattr(self, name) for name in shown})

    def _state(self) -> State:
        return {field.name: getattr(self, field.name) for field in dataclasses.fields(self)}

    @classmethod
    def _restore(cls, state: State) -> Self:
        return cls(**state)


def load(name: str | type[Saved], version: int, state: State) -> Saved:
    cls = _CLASSES.get(name) if isinstance(name, str) else name
    if cls is None or version > cls._VERSION:
        raise pickle.UnpicklingError(
            f"this {name} was saved by a later release of zlinalg; upgrade to open it"
        )
    return cls._restore(state)
