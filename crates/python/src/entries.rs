//! The entries of a dense matrix: from and to Python's lists, and NumPy's operators on them.

use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyTuple};
use zlinalg::interrupt::checkpoint;
use zlinalg::{Backend, Error, IntMatrix, Scalar, limits};
use zlinalg_backends::{AutoInt, AutoMatrix};

use crate::errors::{Fault, LimitError, Outcome, bad_input};
use crate::integers::Int;

fn length(row: &Bound<'_, PyAny>) -> Option<usize> {
    let is_plain = row.is_exact_instance_of::<PyList>() || row.is_exact_instance_of::<PyTuple>();
    if is_plain { row.len().ok() } else { None }
}

/// The matrix, if these are lists or tuples of `int`s of one length. Python looks at all else, and
/// words the errors.
pub(crate) fn from_plain_rows(rows: &Bound<'_, PyAny>) -> PyResult<Option<AutoMatrix>> {
    let Some(height @ 1..) = length(rows) else { return Ok(None) };
    let Some(width) = length(&rows.get_item(0)?) else { return Ok(None) };
    let mut entries = limits::reserve(height, width).map_err(Fault::from)?;
    for row in rows.try_iter()? {
        let row = row?;
        if length(&row) != Some(width) {
            return Ok(None);
        }
        for entry in row.try_iter()? {
            let entry = entry?;
            let Ok(entry) = entry.cast::<PyInt>() else { return Ok(None) };
            entries.push(Int::of(entry)?.0);
        }
        rows.py().check_signals()?;
    }
    Ok(Some(AutoMatrix::from_vec(height, width, entries).map_err(Fault::from)?))
}

pub(crate) fn to_rows<'py>(py: Python<'py>, matrix: &AutoMatrix) -> PyResult<Bound<'py, PyList>> {
    let rows = PyList::empty(py);
    for i in 0..matrix.rows() {
        rows.append(PyList::new(py, (0..matrix.cols()).map(|j| Int(matrix.load(i, j))))?)?;
        py.check_signals()?;
    }
    Ok(rows)
}

/// The most bits in the long entries of an operator's result: 4 GiB.
const MOST_BITS: u64 = 1 << 35;

type Operator = fn(&AutoInt, &AutoInt) -> Outcome<AutoInt>;

pub(crate) fn operator(symbol: &str) -> Outcome<Operator> {
    Ok(match symbol {
        "+" => |x, y| Ok(x + y),
        "-" => |x, y| Ok(x - y),
        "*" => |x, y| Ok(x * y),
        "//" => |x, y| Ok(x.try_div_floor(y)?),
        "%" => |x, y| Ok(x.try_mod_floor(y)?),
        "**" => power,
        _ => return Err(bad_input(format!("there is no operator {symbol}"))),
    })
}

/// An operator on each pair of entries. As in NumPy, a single row or column is repeated to fit.
pub(crate) fn entrywise(symbol: &str, a: &AutoMatrix, b: &AutoMatrix) -> Outcome<AutoMatrix> {
    let operator = match symbol {
        "+" if a.shape() == b.shape() => return Ok(a.add(b)?),
        "-" if a.shape() == b.shape() => return Ok(a.sub(b)?),
        _ => operator(symbol)?,
    };
    let fitted = |x, y| if x == 1 { Some(y) } else { (x == y || y == 1).then_some(x) };
    let (Some(rows), Some(cols)) = (fitted(a.rows(), b.rows()), fitted(a.cols(), b.cols())) else {
        let shape = |matrix: &AutoMatrix| format!("{}×{}", matrix.rows(), matrix.cols());
        let hint = if symbol == "*" { "; the matrix product is @" } else { "" };
        let (first, second) = (shape(a), shape(b));
        return Err(bad_input(format!(
            "cannot apply {symbol} entry by entry to a {first} matrix and a {second} matrix{hint}"
        )));
    };
    let mut entries = limits::reserve(rows, cols)?;
    let mut long_bits = 0;
    for i in 0..rows {
        checkpoint();
        for j in 0..cols {
            let at = |matrix: &AutoMatrix| {
                matrix.load(i.min(matrix.rows() - 1), j.min(matrix.cols() - 1))
            };
            let entry = operator(&at(a), &at(b))?;
            // Each entry may be within the limit, and all of them still exhaust the memory.
            if entry.as_i64().is_none() {
                long_bits += entry.bit_length();
                if long_bits > MOST_BITS {
                    let message = "the result is too large: its entries would take over 4 GiB";
                    return Err(Fault(LimitError::new_err(message)));
                }
            }
            entries.push(entry);
        }
    }
    Ok(AutoMatrix::from_vec(rows, cols, entries)?)
}

fn power(base: &AutoInt, exponent: &AutoInt) -> Outcome<AutoInt> {
    if exponent.is_negative() {
        return Err(bad_input(
            "** works entry by entry, and takes no negative exponent; see `inverse`",
        ));
    }
    Ok(base.try_pow(u64::try_from(exponent).map_err(|_| Error::NumberTooLarge)?)?)
}
