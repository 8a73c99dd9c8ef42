"""Sorting many forms into strong classes."""

from __future__ import annotations

import json
import threading
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _native, _text
from ._batch import Forms, at_line, chunks
from ._errors import InputError
from ._form import UnitForm, to_handle
from ._native import DEFAULT_BUDGET
from ._numbers import to_count, to_limit
from ._pickling import Record, Saved, State

_MOST_WARNINGS = 20
_MOST_FORMS = 2**64 - 1


@dataclass(frozen=True, repr=False)
class CensusClass(Record):
    """Forms that are proved strongly congruent."""

    representative: UnitForm
    """The first of them, as it was given."""
    count: int
    """Their number."""
    line: int
    """Where the first stood among the forms that came with it, counted from 1."""


class Census(Saved):
    """The strong classes of all the forms that have been added, in the order of their first forms.

    Two forms in one class are proved congruent. Two classes are proved different, unless they are
    listed as `undecided`, because a comparison has spent its ``budget``. The work uses every core,
    and memory grows with the classes, not the forms. The other arguments are those of `add_all`.

    >>> census = Census(["x^2 + y^2 - xy", "x^2 + y^2 + xy", "x^2 + y^2 - 3xy"])
    >>> [found.count for found in census.classes], census.undecided
    ([2, 1], [])

    Parts that were taken apart, also on other machines, are joined by `merge` or by ``+``.

    >>> (census + Census(["x^2 + y^2 + 3xy"])).classes[1].count
    2
    """

    __slots__ = ("_budget", "_handle", "_lock", "_skipped")

    def __init__(
        self,
        forms: Forms = (),
        kind: str | None = None,
        notation: str | None = None,
        *,
        connected: bool = False,
        budget: int = DEFAULT_BUDGET,
    ) -> None:
        self._budget = to_limit(budget, "budget")
        self._handle = _native.Census(self._budget)
        self._skipped = 0
        # Work releases the interpreter lock, so another thread could meet a census half changed.
        self._lock = threading.RLock()
        self.add_all(forms, kind, notation, connected=connected)

    @property
    def classes(self) -> list[CensusClass]:
        """The classes, as a new list."""
        with self._lock:
            found = self._handle.classes()
        return [CensusClass(UnitForm._of(form), count, line) for form, count, line in found]

    @property
    def undecided(self) -> list[tuple[int, int]]:
        """The pairs of classes that may be one, as indices into `classes`."""
        with self._lock:
            return self._handle.undecided()

    @property
    def form_count(self) -> int:
        """The number of forms in all classes."""
        return self._sizes()[0]

    @property
    def skipped(self) -> int:
        """The number of forms that ``connected=True`` has left out."""
        return self._skipped

    @property
    def budget(self) -> int:
        """The steps that each comparison of two indefinite forms may take."""
        return self._budget

    def _sizes(self) -> tuple[int, int, int]:
        with self._lock:
            return self._handle.sizes()

    def __len__(self) -> int:
        return self._sizes()[1]

    def add(self, form: Any, kind: str | None = None) -> int:
        """Adds anything that `UnitForm` takes, and returns the index of its class."""
        handle = to_handle(form, kind)
        with self._lock:
            return self._handle.add(handle)

    def add_all(
        self,
        forms: Forms,
        kind: str | None = None,
        notation: str | None = None,
        *,
        connected: bool = False,
    ) -> None:
        """Adds a stream of forms, which is read as by `classify_all`.

        ``connected=True`` skips the forms that are not. After an error or Ctrl-C, the census holds
        the forms up to some earlier one.
        """
        warnings_left = _MOST_WARNINGS
        for chunk in chunks(forms, kind):
            with self._lock:
                skipped, doubts, failure = self._handle.add_items(
                    chunk.items, chunk.lines, kind, (notation, None, False), bool(connected)
                )
                self._skipped += skipped
            doubts = doubts[:warnings_left]
            warnings_left -= len(doubts)
            _text.warn(f"line {line}: {doubt}" for line, doubt in doubts)
            failure = failure or chunk.failure
            if failure is not None:
                raise at_line(failure[1], failure[0])

    def merge(self, other: Census) -> None:
        """Adds the classes of another census. Its undecided pairs are tried again."""
        if not isinstance(other, Census):
            raise TypeError(f"a Census is needed, not {type(other).__name__}")
        with other._lock:
            classes, skipped = other._handle.classes(), other._skipped
        with self._lock:
            self._handle.add_classes(classes)
            self._skipped += skipped

    def __add__(self, other: Census) -> Census:
        if not isinstance(other, Census):
            return NotImplemented
        total = self._restore(self._state())
        total.merge(other)
        return total

    def write(self, path: _text.FilePath) -> None:
        """Saves the census as the JSON of ``zlin census -o``, which ``--merge`` takes."""
        with self._lock:
            saved = {
                "forms": self.form_count,
                "skipped": self._skipped,
                "count": len(self),
                "classes": self.classes,
                "undecided": [[first + 1, second + 1] for first, second in self.undecided],
            }
        _text.write(path, json.dumps(saved, default=_class_as_json, separators=(",", ":")))

    @classmethod
    def read(cls, path: _text.FilePath, *, budget: int = DEFAULT_BUDGET) -> Census:
        """Loads what `write` or ``zlin census -o`` has saved, and tries undecided pairs again."""
        text = _text.text_of(Path(path))
        census = cls(budget=budget)
        try:
            saved = json.loads(text)
            classes = [_class_from_json(found) for found in saved["classes"]]
            if sum(count for _, count, _ in classes) != saved["forms"]:
                raise InputError("the counts of its classes do not add up to `forms`")
            census._skipped = to_count(saved["skipped"], "`skipped`", _MOST_FORMS)
        except (KeyError, RecursionError, TypeError, ValueError) as error:
            cause = f"{error} is missing" if isinstance(error, KeyError) else error
            raise InputError(f"{path} is not a saved census: {cause}") from None
        census._handle.add_classes(classes)
        return census

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Census):
            return NotImplemented
        return (self.classes, self.undecided, self.skipped) == (
            other.classes,
            other.undecided,
            other.skipped,
        )

    def __repr__(self) -> str:
        forms, classes, undecided = self._sizes()
        return f"<Census of {forms} forms in {classes} classes, {undecided} pairs undecided>"

    def _state(self) -> State:
        with self._lock:
            return {"census": self._handle.save(), "skipped": self._skipped, "budget": self._budget}

    @classmethod
    def _restore(cls, state: State) -> Census:
        census = cls(budget=state["budget"])
        census._handle = _native.Census.load(state["census"])
        census._skipped = state["skipped"]
        return census


def _class_as_json(found: CensusClass) -> dict[str, Any]:
    known = found.representative.classify()
    polynomial = known.coxeter_polynomial
    return {
        "count": found.count,
        "representative": found.representative.upper_gram().to_rows(),
        "line": found.line,
        "coxeter_polynomial": {
            "factored": str(polynomial),
            "coefficients": polynomial.coefficients,
            "cyclotomic": polynomial.cyclotomic_factors,
            "remainder": polynomial.remainder.coefficients,
        },
        "strong_class": None if known.strong_class is None else str(known.strong_class),
    }


def _class_from_json(found: dict[str, Any]) -> tuple[_native.Form, int, int]:
    form = UnitForm.from_upper_gram(found["representative"])
    count = to_count(found["count"], "`count`", _MOST_FORMS)
    return form._handle, count, to_count(found["line"], "`line`", _MOST_FORMS)
