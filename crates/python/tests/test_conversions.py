"""Matrices from and to Python, NumPy, SymPy and python-flint. Nothing may wrap or round."""

import decimal
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from typing import Any

import flint
import numpy as np
import pytest
import sympy

import zlinalg
from samples import RELATIONS
from zlinalg import InputError, LimitError, Matrix, ModularMatrix, ParseError, ReadWarning

EDGES = [
    sign * 2**bits + step for bits in (53, 63, 64, 128) for sign in (1, -1) for step in (-1, 0, 1)
]


def test_integers_at_the_edges_of_words_come_back() -> None:
    assert Matrix([EDGES]).to_rows() == [EDGES]
    assert (Matrix([EDGES]) * 3 - 1).row(0) == [3 * edge - 1 for edge in EDGES]
    assert Matrix([EDGES]).formatted("json") == str([EDGES]).replace(" ", "")


def test_integers_never_pass_through_decimal_text() -> None:
    # Python refuses to print this one, and the library to read it.
    long = -(1 << 4_000_000) + 12345
    assert Matrix([[long]]).det() == long
    assert Matrix(np.array([[long]], dtype=object)).to_numpy()[0, 0] == long
    assert Matrix(Matrix([[long]]).to_flint()).to_sympy()[0, 0] == long


def test_a_matrix_prints_integers_that_python_will_not() -> None:
    assert repr(Matrix([[10**5000]])) == "Matrix([[1" + "0" * 5000 + "]])"


@pytest.mark.parametrize(
    "three",
    [3.0, 3 + 0j, Fraction(6, 2), decimal.Decimal("3.00"), np.uint8(3), np.float16(3), np.array(3)]
    + [sympy.Integer(3), sympy.Float(3), flint.fmpz(3), flint.fmpq(6, 2)],
    ids=repr,
)
def test_any_number_that_is_an_integer_is_an_entry(three: Any) -> None:
    rows = Matrix([[three, True, np.True_]]).to_rows()
    assert rows == [[3, 1, 1]]
    assert {type(entry) for entry in rows[0]} == {int}


@pytest.mark.parametrize(
    "value",
    [0.5, float("nan"), float("inf"), 1j, Fraction(1, 2), decimal.Decimal("0.1"), np.float32(2.5)]
    + [decimal.Decimal("NaN"), sympy.Rational(1, 2), sympy.sqrt(2), sympy.Symbol("x")]
    + [flint.fmpq(1, 3), sympy.Float("1.000000000000000000000000001", 40)],
    ids=repr,
)
def test_any_other_number_is_refused_with_its_place(value: Any) -> None:
    with pytest.raises(InputError, match=r"entry \(1, 0\).*is not an integer"):
        Matrix([[1, 2], [value, 4]])


@pytest.mark.parametrize(
    "large", [2.0**53, -(2.0**53), 1e300, np.float32(2**24), np.float16(2048)], ids=repr
)
def test_a_float_that_may_have_been_rounded_is_refused(large: Any) -> None:
    for data in ([[large]], np.array([[large]])):
        with pytest.raises(InputError, match="may have been rounded"):
            Matrix(data)


@pytest.mark.parametrize(
    ("data", "error", "message"),
    [
        ([[1, 2], [3]], InputError, "row 1 has 1 entries, but row 0 has 2"),
        ([1, 2, 3], InputError, "list of rows"),
        ([[1, 2], 3], TypeError, "row 1 must be a sequence"),
        ([["1", "2"]], TypeError, r"entry \(0, 0\).*not str"),
        (["12", "34"], TypeError, "row 0 must be a sequence"),
        ([[None]], TypeError, "not NoneType"),
        ([[[1]]], TypeError, "not list"),
        ([{1, 2}], TypeError, "not set"),
        ({(0, 0): 1}, TypeError, "not dict"),
        (5, TypeError, "not int"),
        (None, TypeError, "not NoneType"),
        (np.arange(3), InputError, r"shape \(3,\)"),
        (np.zeros((2, 2, 2)), InputError, r"shape \(2, 2, 2\)"),
        (np.array([["1"]]), TypeError, "<U1"),
        (np.zeros((1, 1), "m8[s]"), TypeError, "timedelta"),
        (np.array([[1, np.nan]]), InputError, r"entry \(0, 1\)"),
        (np.ma.array([[1, 2]], mask=[[0, 1]]), InputError, r"entry \(0, 1\).*masked"),
        ([np.ma.array([1, 2], mask=[0, 1])], InputError, r"entry \(0, 1\).*masked"),
        (np.broadcast_to(np.int8(1), (10**6, 10**6)), LimitError, "too large"),
        ([[0] * 10**5] * 10**5, LimitError, "too large"),
        (
            sympy.SparseMatrix(10**6, 10**6, {})[:0, :0].row_join(sympy.zeros(0, 10**8)),
            LimitError,
            "too large",
        ),
        ([[decimal.Decimal("1e999999999")]], LimitError, "digits"),
        (flint.nmod_mat([[1]], 5), TypeError, "ModularMatrix"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_matrix_is_refused_with_the_cause(data: Any, error: type, message: str) -> None:
    with pytest.raises(error, match=message):
        Matrix(data)


@pytest.mark.parametrize("dtype", ["i1", "u1", ">i2", "u4", ">u8", "i8", ">i8", "u8"])
def test_the_extremes_of_each_integer_type_are_exact(dtype: str) -> None:
    limits = np.iinfo(dtype)
    array = np.array([[limits.min, limits.max]], dtype=dtype)
    assert Matrix(array).to_rows() == [[limits.min, limits.max]]
    assert (Matrix(array).to_numpy(dtype) == array).all()


@pytest.mark.parametrize("dtype", ["?", "f2", ">f4", "f8", "g", "c16", "O"])
def test_every_layout_of_an_array_gives_its_entries(dtype: str) -> None:
    array = (np.arange(24).reshape(4, 6) - 5).astype(dtype)
    for view in (array, array.T, array[::-1, 1::2], np.asfortranarray(array), np.ma.array(array)):
        assert Matrix(view).to_rows() == view.tolist()


@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (3, 0)])
def test_an_empty_matrix_keeps_its_shape(shape: tuple[int, int]) -> None:
    a = Matrix(np.zeros(shape))
    assert a.shape == a.to_numpy().shape == a.to_sympy().shape == shape
    assert Matrix(a.to_flint()) == Matrix(a.to_sympy()) == eval(repr(a)) == a
    assert a.rank() == 0 and a.kernel().shape == (shape[1], shape[1])


def test_rows_may_be_any_sequences() -> None:
    rows = (row for row in [range(2), (2, 3), np.array([4, 5]), iter([6, 7])])
    assert Matrix(rows).to_rows() == [[0, 1], [2, 3], [4, 5], [6, 7]]


def test_an_array_is_copied_both_ways() -> None:
    array = np.array(RELATIONS)
    a = Matrix(array)
    array[0, 0] = 9
    np.asarray(a)[0, 0] = 9
    assert a[0, 0] == 2


@pytest.mark.parametrize(
    ("entry", "dtype"),
    [
        (128, "i1"),
        (-1, "u8"),
        (2**63, "i8"),
        (2, "?"),
        (2**53 + 1, "f8"),
        (2**24 + 1, "f4"),
        (10**400, "f8"),
    ],
)
def test_a_dtype_that_cannot_hold_an_entry_is_refused(entry: int, dtype: str) -> None:
    with pytest.raises(InputError, match="fits"):
        np.array(Matrix([[0, entry]]), dtype=dtype)


def test_a_dtype_that_holds_every_entry_is_given() -> None:
    assert Matrix([[2**70, 3]]).to_numpy(float).tolist() == [[2.0**70, 3.0]]
    assert np.array(Matrix([[2**63, -1]])[0]).tolist() == [2**63, -1]


def test_sympy_and_flint_agree_with_what_they_are_given() -> None:
    a = Matrix(RELATIONS)
    assert a.to_sympy() == sympy.Matrix(RELATIONS) == sympy.Matrix(a)
    assert a.to_flint() == flint.fmpz_mat(RELATIONS)
    theirs = sympy.Matrix(RELATIONS)
    for other in (theirs.as_immutable(), theirs.to_DM(), flint.fmpq_mat(RELATIONS)):
        assert Matrix(other).to_rows() == RELATIONS
    assert a.inverse().to_sympy() == theirs.inv()
    assert a.inverse().to_flint() == flint.fmpq_mat(RELATIONS).inv()
    assert a.charpoly().to_flint() == a.to_flint().charpoly()
    assert a.charpoly().to_sympy().all_coeffs() == theirs.charpoly().all_coeffs()


@pytest.mark.parametrize("modulus", [7, 2**127 - 1])
def test_flints_residues_bring_their_modulus(modulus: int) -> None:
    a = ModularMatrix(RELATIONS, modulus)
    assert ModularMatrix(a.to_flint()) == a
    with pytest.raises(InputError, match="moduli differ"):
        ModularMatrix(a.to_flint(), 5)


@pytest.mark.parametrize(
    "name", ["a.txt", "a.json", "a.sage", "a.g", "a.gp", "a.wl", "a.tex", "a.csv", "a.mtx", "a"]
)
def test_a_written_file_reads_back(name: str, tmp_path: Path) -> None:
    a = Matrix(RELATIONS) * 10**30
    a.write(tmp_path / name)
    assert Matrix(tmp_path / name) == Matrix.read(str(tmp_path / name)) == a
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_a_failed_write_leaves_the_file(tmp_path: Path) -> None:
    path = tmp_path / "a.gp"
    Matrix([[1, 2]]).write(path)
    with pytest.raises(InputError, match="the formats are"):
        Matrix([[3]]).write(path, "word")
    assert path.read_text().strip() == Matrix([[1, 2]]).formatted("pari")
    with pytest.raises(FileNotFoundError, match="missing"):
        Matrix([[3]]).write(tmp_path / "missing" / "a.txt")


def test_text_is_read_in_any_encoding_and_notation() -> None:
    assert Matrix("{{1, 2}, {3, 4}}".encode("utf-16")).to_rows() == [[1, 2], [3, 4]]
    assert Matrix.parse("1 2 3", transpose=True).shape == (3, 1)
    with pytest.raises(ParseError):
        Matrix.parse("[1, 2; 3, 4]", "json")
    with pytest.raises(InputError, match="the notations are"):
        Matrix.parse("1", "klingon")


def test_a_fault_in_text_has_its_place(tmp_path: Path) -> None:
    path = tmp_path / "bad.txt"
    path.write_text("1 2\n3 4.5\n")
    with pytest.raises(ParseError, match="bad.txt") as caught:
        Matrix(path)
    assert (caught.value.line, caught.value.column) == (2, 3)
    with pytest.raises(ParseError, match="pathlib.Path"):
        Matrix(str(path))


def test_another_plausible_reading_is_a_warning_at_the_callers_line() -> None:
    with pytest.warns(ReadWarning, match='notation="pandas"') as caught:
        assert Matrix("0,1,2\n5,6,7").rows == 2
    assert caught[0].filename == __file__
    assert len(zlinalg.read_matrix("0,1,2\n5,6,7").warnings) == 1


def test_no_other_library_is_needed() -> None:
    script = """
import sys
sys.modules.update(dict.fromkeys(["numpy", "scipy", "sympy", "flint", "typing_extensions"]))
from zlinalg import Matrix, UnitForm
print(Matrix([[1.0, 2], [3, 4]])[[1, 0], :].det(), UnitForm("x^2 + y^2 - xy").classify().corank)
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "2 0\n"
