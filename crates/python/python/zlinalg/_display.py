"""Matrices as text and as LaTeX. A large one shows only its corners."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Callable, Sequence

from . import _native

_LONGEST_SHOWN = 20
_CORNER = 5
_LONGEST_LINE = 100
_MOST_DIGITS_SHOWN = 80

Cell = Callable[[int, int], str]


def digits(number: int) -> str:
    """The decimal digits, of which Python's own conversion refuses more than a few thousand."""
    if number.bit_length() < 1000:
        return str(number)
    return _native.Dense(1, 1, [number]).formatted("plain")


def _shown(length: int) -> Sequence[int | None]:
    """The indices that are shown, with ``None`` for the gap."""
    if length <= _LONGEST_SHOWN:
        return range(length)
    return [*range(_CORNER), None, *range(length - _CORNER, length)]


def is_cut(shape: tuple[int, int]) -> bool:
    return max(shape) > _LONGEST_SHOWN


def call(name: str, shape: tuple[int, int], cell: Cell, suffix: str = "") -> str:
    """A call of a constructor on aligned rows, as NumPy prints an array."""
    rows = [
        [] if i is None else ["..." if j is None else cell(i, j) for j in _shown(shape[1])]
        for i in _shown(shape[0])
    ]
    widths = [max(map(len, column)) for column in zip(*filter(None, rows), strict=True)]
    lines = ["[" + ", ".join(map(str.rjust, row, widths)) + "]" if row else "..." for row in rows]
    if is_cut(shape):
        suffix += f", shape={shape}"
    return f"{name}([" + (",\n" + " " * (len(name) + 2)).join(lines) + f"]{suffix})"


def _value(value: object) -> str:
    if type(value) is list:
        return "[" + ", ".join(map(_value, value)) + "]"
    return digits(value) if type(value) is int else repr(value)


def record(name: str, fields: dict[str, object]) -> str:
    """A call with keywords: on one line if that is short, and else with a line for each."""
    parts = [
        f"{key}=" + _value(value).replace("\n", "\n" + " " * (len(key) + 1))
        for key, value in fields.items()
    ]
    line = f"{name}({', '.join(parts)})"
    if len(line) <= _LONGEST_LINE and "\n" not in line:
        return line
    return f"{name}(\n" + "".join(textwrap.indent(part, "    ") + ",\n" for part in parts) + ")"


def latex(shape: tuple[int, int], cell: Cell) -> str:
    """An ``array``, since ``pmatrix`` stops at ten columns."""
    size = rf"_{{{shape[0]} \times {shape[1]}}}"
    if 0 in shape:
        return r"\left(\,\right)" + size

    def text(i: int | None, j: int | None) -> str:
        if i is None:
            return r"\ddots" if j is None else r"\vdots"
        return r"\cdots" if j is None else cell(i, j)

    cols = _shown(shape[1])
    body = r" \\ ".join(" & ".join(text(i, j) for j in cols) for i in _shown(shape[0]))
    array = rf"\left(\begin{{array}}{{{'r' * len(cols)}}} {body} \end{{array}}\right)"
    return array + size if is_cut(shape) else array


def latex_number(number: int) -> str:
    text = digits(number)
    if len(text) <= _MOST_DIGITS_SHOWN:
        return text
    return rf"{text[:10]}\ldots{text[-10:]}\,\text{{({len(text.lstrip('-'))} digits)}}"


def latex_formula(text: str) -> str:
    """A polynomial as the library prints it, such as ``2*x^12``, in LaTeX."""
    return re.sub(r"\^(\d+)", r"^{\1}", text).replace("*", " ")


def displayed(formula: str) -> str:
    return rf"$\displaystyle {formula}$"
