"""Pictures."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from . import _text
from ._errors import LimitError
from ._pickling import Record

_FORMATS = {"svg": "svg", "dot": "dot", "gv": "dot", "tikz": "tikz", "tex": "tikz"}


@dataclass(frozen=True, repr=False)
class Drawing(Record):
    """A picture that has been laid out. A notebook shows it, and it needs no other program.

    >>> Quiver("a -> b").draw().to_dot().startswith("digraph")
    True
    """

    _svg: str
    _dot: str
    _tikz: str

    def to_svg(self) -> str:
        """A whole SVG file, on a white ground."""
        return self._svg

    def to_dot(self) -> str:
        """A graph for Graphviz. That of a quiver reads back as the same quiver."""
        return self._dot

    def to_tikz(self) -> str:
        """A ``tikzpicture`` environment."""
        return self._tikz

    def write(self, path: _text.FilePath, format: str | None = None) -> None:
        """Writes a file as svg, dot or tikz. By default its extension decides, or else svg."""
        format = format or _text.format_for(path, _FORMATS.__contains__, "svg")
        _text.check_choice(format, "format", _FORMATS)
        _text.write(
            path, {"svg": self._svg, "dot": self._dot, "tikz": self._tikz}[_FORMATS[format]]
        )

    def __repr__(self) -> str:
        return "<Drawing>"

    def _repr_svg_(self) -> str:
        return self._svg


def svg_if_small(size: int, draw: Callable[[], Drawing]) -> str | None:
    """The picture that a notebook shows unasked. Where it would be a blur, the text is shown."""
    most_shown = 100
    if size > most_shown:
        return None
    try:
        return draw().to_svg()
    except LimitError:
        return None
