"""Single numbers of any library as Python's ``int``, exactly or not at all."""

from __future__ import annotations

import decimal
import operator
import reprlib
import sys
from fractions import Fraction
from typing import Any

from ._errors import InputError, LimitError

_DOUBLE_BITS = 53
_MOST_DECIMAL_EXPONENT = 1_000_000


def shown(value: object) -> str:
    """A short text for a message, even if the value's own is huge or fails."""
    try:
        return reprlib.repr(value)
    except ValueError:
        return f"a long {type(value).__name__}"


def library_of(value: object) -> str:
    """The top-level package that defines the value's type, which need not be imported here."""
    return type(value).__module__.partition(".")[0]


def to_integer(value: Any) -> int:
    """The integer that the value equals.

    A float that is so large that it could be a rounded integer is refused.
    """
    if type(value) is int:
        return value
    numpy = sys.modules.get("numpy")
    if numpy and isinstance(value, numpy.ndarray) and value.ndim == 0:
        if is_masked(value):
            raise InputError("a masked value is no integer")
        return to_integer(value[()])
    if numpy and isinstance(value, numpy.bool_):
        return int(value)
    if isinstance(value, complex) or (numpy and isinstance(value, numpy.complexfloating)):
        if value.imag != 0:
            raise _not_integer(value)
        return to_integer(value.real)
    if isinstance(value, decimal.Decimal):
        return _from_decimal(value)
    if hasattr(value, "denominator") and hasattr(value, "numerator"):
        numerator, denominator = _parts(value)
        if denominator != 1:
            raise _not_integer(value)
        return numerator
    if hasattr(value, "__index__") and not _is_array(value):
        try:
            return operator.index(value)
        except TypeError:
            raise _not_integer(value) from None
    if hasattr(value, "__float__") and not _is_array(value):
        return _from_float(value)
    raise TypeError(f"an integer is needed, not {type(value).__name__} {shown(value)}")


def is_masked(array: Any) -> bool:
    masked_arrays = sys.modules.get("numpy.ma")
    return masked_arrays is not None and bool(masked_arrays.is_masked(array))


def _is_array(value: object) -> bool:
    return getattr(value, "ndim", 0) != 0


def _not_integer(value: object) -> InputError:
    return InputError(f"{shown(value)} is not an integer")


def _parts(value: Any) -> tuple[int, int]:
    """Sage has methods where the others have properties."""
    numerator, denominator = value.numerator, value.denominator
    try:
        if callable(numerator):
            numerator, denominator = numerator(), denominator()
        return operator.index(numerator), operator.index(denominator)
    except TypeError:
        return _from_float(value), 1


def _from_decimal(value: decimal.Decimal) -> int:
    if not value.is_finite() or value != value.to_integral_value():
        raise _not_integer(value)
    if value and value.adjusted() > _MOST_DECIMAL_EXPONENT:
        raise LimitError(f"{shown(value)} has more than {_MOST_DECIMAL_EXPONENT} digits")
    return int(value)


def _from_float(value: Any) -> int:
    try:
        integer = int(value)
        is_exact = bool(value - integer == 0)
    except (OverflowError, TypeError, ValueError):
        raise _not_integer(value) from None
    if not is_exact:
        raise _not_integer(value)
    bits = float_bits(value)
    if abs(integer) >> bits:
        raise InputError(
            f"{shown(value)} is a float of 2**{bits} or more, so it may have been rounded; "
            "give it as an integer"
        )
    return integer


def float_bits(value: Any) -> int:
    """The precision of a float, or of an array's floats: below 2**bits they hold every integer."""
    if library_of(value) == "numpy":
        return int(sys.modules["numpy"].finfo(value.dtype).nmant) + 1
    if library_of(value) == "sage" and hasattr(value, "prec"):
        return int(value.prec())
    return _DOUBLE_BITS


def to_count(value: Any, name: str, most: int = sys.maxsize) -> int:
    """A size, an index or a limit, in the range of the machine integer that takes it."""
    try:
        count = to_integer(value)
    except (TypeError, InputError) as error:
        raise type(error)(f"{name}: {error}") from None
    if count < 0:
        raise InputError(f"{name} must not be negative, but is {shown(count)}")
    if count > most:
        raise LimitError(f"{name} must be at most {most}, but is {shown(count)}")
    return count


def to_limit(value: Any, name: str) -> int:
    """A bound on work. Any beyond 64 bits, and infinity, are as good as none."""
    most = 2**64 - 1
    if isinstance(value, int | float) and value >= 2**_DOUBLE_BITS:
        return most if value >= most else int(value)
    return to_count(value, name, most)


def to_delta(value: Any) -> tuple[int, int]:
    """Lovász's factor as a fraction. A float means the decimal that it prints as."""
    try:
        delta = Fraction(str(value))
    except (ValueError, ZeroDivisionError):
        raise InputError(f"delta must be a number such as 0.99, not {shown(value)}") from None
    if not Fraction(1, 4) < delta <= 1:
        raise InputError(f"delta must be above 1/4 and at most 1, but is {shown(value)}")
    if delta.denominator >> 32:
        raise InputError("delta needs a denominator below 2**32; give fewer digits or a Fraction")
    return delta.numerator, delta.denominator
