"""What a notebook shows."""

import json
from pathlib import Path
from xml.etree import ElementTree

import pytest

from zlinalg import (
    AbelianGroup,
    InputError,
    LimitError,
    Matrix,
    ModularMatrix,
    Polynomial,
    Quiver,
    UnitForm,
)

MARKUP = r'<script>&"$\input{x}%'


def texts(svg: str) -> list[str]:
    return ["".join(node.itertext()) for node in ElementTree.fromstring(svg).iterfind(".//{*}text")]


def test_values_show_as_latex() -> None:
    array = r"\left(\begin{array}{rr} 1 & -2 \\ 3 & 4 \end{array}\right)"
    a = Matrix([[1, -2], [3, 4]])
    assert a._repr_latex_() == rf"$\displaystyle {array}$"
    assert r"-\frac{3}{10} & \frac{1}{10}" in a.inverse()._repr_latex_()
    assert ModularMatrix(a, 5)._latex_() == array.replace("-2", "3") + r" \bmod 5"
    assert Polynomial([-1] + [0] * 11 + [2])._latex_() == "2 x^{12} - 1"
    assert AbelianGroup(2, [3, 3])._latex_() == r"\mathbb{Z}^{2} \oplus (\mathbb{Z}/3)^{2}"


def test_a_result_shows_its_matrices_aligned_and_its_integers_whole() -> None:
    assert repr(Matrix([[1, 2], [3, 4]]).inverse()).splitlines() == [
        "RationalMatrix(",
        "    numerator=Matrix([[-4,  2],",
        "                      [ 3, -1]]),",
        "    denominator=2,",
        ")",
    ]
    assert "0" * 5000 in repr(Matrix([[10**5000]]).smith())


def test_a_large_matrix_shows_its_corners_and_its_shape() -> None:
    a = Matrix.identity(300)
    assert len(repr(a)) < 1000 and repr(a).endswith("0, 1]], shape=(300, 300))")
    assert a._latex_().count(r"\\") == 10 and a._latex_().endswith(r"_{300 \times 300}")
    assert "(201 digits)" in Matrix([[-(10**200)]])._latex_()
    assert json.loads(a.formatted("json")) == a.to_rows()


def test_forms_and_quivers_show_as_pictures_with_labels_as_text() -> None:
    quiver = Quiver([(MARKUP, "b")])
    for shown in (quiver, quiver.draw(), UnitForm(quiver), UnitForm.euler(quiver)):
        assert MARKUP in texts(shown._repr_svg_())
    assert Quiver(quiver.draw().to_dot()) == quiver
    assert r"\input" not in quiver.draw().to_tikz()


def test_a_large_form_shows_as_text() -> None:
    form = UnitForm.dynkin("A5000")
    assert form._repr_svg_() is None and repr(form) == "<UnitForm in 5000 variables>"
    with pytest.raises(LimitError):
        form.draw()


def test_each_picture_is_written_in_each_format(tmp_path: Path) -> None:
    form = UnitForm("a -> b; b -> c; c -> a")
    pictures = [form.draw(name) for name in ("quiver", "standard", "graph", "spectrum")]
    assert len(set(pictures)) == 4 and form.draw() == pictures[0]
    for name, start in [("a.svg", "<svg"), ("a.gv", "digraph"), ("a.tex", r"\begin{tikzpicture}")]:
        pictures[0].write(tmp_path / name)
        assert start in (tmp_path / name).read_text(encoding="utf-8")
    wild = UnitForm.star([2, 3, 7])
    assert wild.draw() == wild.draw("graph") and wild.spectrum().draw() == wild.draw("spectrum")
    with pytest.raises(InputError, match="no standard form"):
        wild.draw("standard")
