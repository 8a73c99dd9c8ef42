"""Indices and operators, against NumPy on arrays of Python's integers."""

import copy
import operator
from typing import Any

import numpy as np
import pytest

from zlinalg import InputError, LimitError, Matrix, Vector

ARRAY = (np.arange(12).reshape(3, 4) - 5).astype(object) * (2**62 + 1)
KEYS = np.s_[
    1,
    -1,
    (1, 2),
    (-1, -4),
    (np.int8(1), np.uint64(2)),
    :,
    1:,
    ::-1,
    5:9,
    ...,
    (..., 1),
    (1, ...),
    (),
    (slice(None), 2),
    (0, slice(1, None, 2)),
    (slice(0, 2), slice(None, None, -2)),
    [2, 0],
    [],
    ([2, 0], 1),
    (1, [3, 0]),
    ([2, 0], slice(None)),
    (slice(1, 3), np.array([3, -4])),
    ([0, 2], [1, 3]),
    ([0], [1, 3]),
    ([0, 1], [3]),
    [True, False, True],
    (slice(None), np.array([True, False, False, True])),
    np.ix_([2, 0], [1, 3, 0]),
    ARRAY > 0,
]


def plain(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else value


@pytest.mark.parametrize("key", KEYS, ids=repr)
def test_an_index_picks_what_numpy_picks(key: Any) -> None:
    picked = Matrix(ARRAY)[key]
    assert plain(picked) == plain(ARRAY[key])
    assert getattr(picked, "shape", ()) == np.shape(ARRAY[key])


@pytest.mark.parametrize("key", KEYS, ids=repr)
def test_an_assignment_changes_what_numpy_changes(key: Any) -> None:
    shape = np.shape(ARRAY[key])
    distinct = np.arange(int(np.prod(shape))).reshape(shape)
    for value in (2**70, distinct.astype(object)[()], distinct[:1] if len(shape) == 2 else 7):
        a, expected = Matrix(ARRAY), ARRAY.copy()
        a[key] = expected[key] = value
        assert a.to_rows() == expected.tolist()


@pytest.mark.parametrize(
    "key",
    [
        3,
        -4,
        (0, 4),
        (10**30, 0),
        (0, 0, 0),
        1.0,
        "a",
        None,
        True,
        [0, 3],
        [0.5],
        [True],
        ([0, 1], [0, 1, 2]),
        [[0, 1]],
    ],
    ids=repr,
)
def test_a_bad_index_is_an_index_error(key: Any) -> None:
    with pytest.raises(IndexError):
        Matrix(ARRAY)[key]


def test_a_failed_assignment_changes_nothing() -> None:
    a = Matrix(ARRAY)
    for key, value in [(0, [1, 2]), ((0, 0), 0.5), (0, [1, 2, 3, 0.5]), ([0, 9], 1)]:
        with pytest.raises((InputError, IndexError)):
            a[key] = value
    with pytest.raises(TypeError):
        a[0][1] = 5
    assert a == ARRAY


def test_copies_are_independent_and_names_are_not() -> None:
    a = Matrix([[1, 2], [3, 4]])
    alias, copies = a, [a.copy(), Matrix(a), copy.copy(a), copy.deepcopy(a), a[:]]
    a[::-1] = a
    a += 1
    assert alias.to_rows() == [[4, 5], [2, 3]]
    assert all(other == [[1, 2], [3, 4]] for other in copies)
    with pytest.raises(TypeError, match="unhashable"):
        hash(a)


@pytest.mark.parametrize(
    "operation", [operator.add, operator.sub, operator.mul, operator.floordiv, operator.mod]
)
@pytest.mark.parametrize(
    "other",
    [-7, np.int8(3), [1, -2, 3, 2**80], [[1], [-2], [3]], ARRAY + 1, np.full((3, 4), 9)],
    ids=repr,
)
def test_operators_work_entry_by_entry_and_never_wrap(operation: Any, other: Any) -> None:
    array = ARRAY + 3
    exact = np.array(other).astype(object)
    assert operation(Matrix(array), other).to_rows() == operation(array, exact).tolist()
    assert operation(other, Matrix(array)).to_rows() == operation(exact, array).tolist()


def test_unary_operators_and_powers() -> None:
    a = Matrix(ARRAY)
    assert (-a, +a, abs(a), a**3) == tuple(map(Matrix, (-ARRAY, ARRAY, abs(ARRAY), ARRAY**3)))
    assert 2 ** Matrix([[0, 70]]) == [[1, 2**70]]


def test_the_product_is_exact_with_numpy_on_either_side() -> None:
    words = np.full((4, 4), 2**62)
    exact = words.astype(object)
    a = Matrix(words)
    assert (a @ words).to_rows() == (words @ a).to_rows() == (exact @ exact).tolist()
    assert a @ words[0] == words[0] @ a == (exact @ exact[0]).tolist()
    assert a[0] @ words[0] == words[0] @ a[0] == 4 * 2**124
    assert a[0] @ a == a @ a[0] == a[0] @ words


def test_operators_refuse_what_they_cannot_do() -> None:
    a = Matrix(ARRAY)
    with pytest.raises(InputError, match="cannot multiply a 3×4 matrix and a 3×4 matrix"):
        a @ a
    with pytest.raises(InputError, match="the matrix product is @"):
        a * a.T
    with pytest.raises(InputError, match="not an integer"):
        a * 0.5
    with pytest.raises(InputError, match="negative exponent"):
        a**-1
    with pytest.raises(InputError, match="ambiguous"):
        bool(a)
    with pytest.raises(ZeroDivisionError):
        a % 0
    with pytest.raises(LimitError):
        a ** (10**30)
    with pytest.raises(LimitError):
        Matrix.zeros(10**6, 1) + Matrix.zeros(1, 10**6)
    for bad in (lambda: a / 2, lambda: a + "1", lambda: a @ 2, lambda: a < a):
        with pytest.raises(TypeError):
            bad()


def test_equality_is_one_bool() -> None:
    a = Matrix([[1, 2]])
    assert a == [[1, 2]] and a == np.array([[1.0, 2.0]]) and np.array([[1, 2]]) == a
    assert all(a != other for other in ([[1], [2]], [[1, 2.5]], "1 2", 1, None, [1, 2], object()))


def test_a_vector_computes_like_an_array() -> None:
    v = Vector([1, 2, 3])
    assert v + v == 2 * v == v * 2 == [1, 2, 3] + v == [2, 4, 6]
    assert (-v, 1 - v, v // 2, v % 2, v**2) == (
        [-1, -2, -3],
        [0, -1, -2],
        [0, 1, 1],
        [1, 0, 1],
        [1, 4, 9],
    )
    assert v[1:] * 2 == [4, 6] and v != [1, 2] and hash(v) == hash((1, 2, 3))
    assert v + Matrix.identity(3) == [[2, 2, 3], [1, 3, 3], [1, 2, 4]]


def test_a_matrix_is_a_sequence_of_rows() -> None:
    a = Matrix([[1, 2], [3, 4], [5, 6]])
    assert len(a) == 3 and list(a) == a.to_rows() and 4 in a and 7 not in a
    assert (a.row(-1), a.col(0), a.diagonal(), a.T.shape) == ([5, 6], [1, 3, 5], [1, 4], (2, 3))


@pytest.mark.parametrize("size", [10**6, 2**63, 10**30])
def test_a_huge_shape_is_refused(size: int) -> None:
    for build in (Matrix.zeros, Matrix.identity, lambda n: Matrix.from_diagonal([1], (n, n))):
        with pytest.raises(LimitError):
            build(size)
    with pytest.raises(InputError, match="negative"):
        Matrix.zeros(-size)
