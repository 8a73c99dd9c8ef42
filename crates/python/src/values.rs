//! Fractions, groups and polynomials, which Python holds as plain integers.

use pyo3::prelude::*;
use zlinalg::{AbelianGroup, Fraction, Polynomial};
use zlinalg_backends::{AutoInt, AutoMatrix};

use crate::compute::{compute, compute_unless_quick};
use crate::errors::{Outcome, bad_input};
use crate::integers::{Int, Ints};
use crate::shared::Shared;

/// Whether quadratic work on these numbers takes a few milliseconds at most.
fn are_short(numbers: &[AutoInt]) -> bool {
    numbers.len() <= 100 && numbers.iter().all(|number| zlinalg::Scalar::bit_length(number) <= 256)
}

pub(crate) fn fraction_parts(fraction: Fraction<AutoMatrix>) -> (Shared, Int) {
    let (numerator, denominator) = fraction.into_parts();
    (numerator.into(), Int(denominator))
}

#[pyfunction]
pub(crate) fn fraction(
    py: Python<'_>,
    numerator: Shared,
    denominator: Int,
) -> PyResult<(Shared, Int)> {
    compute(py, || Ok(fraction_parts(Fraction::new(numerator.take(), denominator.0)?)))
}

#[pyfunction]
pub(crate) fn fraction_text(
    py: Python<'_>,
    numerator: Shared,
    denominator: Int,
) -> PyResult<String> {
    compute(py, || Ok(Fraction::new(numerator.take(), denominator.0)?.to_string()))
}

/// The free rank and the torsion.
pub(crate) type Group = (usize, Ints);

pub(crate) fn group_parts(group: AbelianGroup<AutoInt>) -> Group {
    let (free_rank, torsion) = group.into_parts();
    (free_rank, Ints(torsion))
}

#[pyfunction]
pub(crate) fn group(py: Python<'_>, free_rank: usize, orders: Ints) -> PyResult<Group> {
    compute_unless_quick(py, are_short(&orders.0), || {
        Ok(group_parts(AbelianGroup::new(free_rank, orders.0)?))
    })
}

#[pyfunction]
pub(crate) fn parse_group(py: Python<'_>, text: &str) -> PyResult<Group> {
    compute(py, || Ok(group_parts(text.parse()?)))
}

#[pyfunction]
pub(crate) fn group_text(py: Python<'_>, free_rank: usize, torsion: Ints) -> PyResult<String> {
    compute_unless_quick(py, are_short(&torsion.0), || {
        Ok(AbelianGroup::<AutoInt>::new(free_rank, torsion.0)?.to_string())
    })
}

#[pyfunction]
pub(crate) fn polynomial_text(py: Python<'_>, coefficients: Ints) -> PyResult<String> {
    let is_quick = are_short(&coefficients.0);
    compute_unless_quick(py, is_quick, || Ok(Polynomial::new(coefficients.0).to_string()))
}

#[pyfunction]
pub(crate) fn polynomial_value(py: Python<'_>, coefficients: Ints, x: Int) -> PyResult<Int> {
    let is_quick = are_short(&coefficients.0) && are_short(std::slice::from_ref(&x.0));
    compute_unless_quick(py, is_quick, || Ok(Int(Polynomial::new(coefficients.0).evaluate(&x.0)?)))
}

/// The result of `+`, `-`, `*` or `/`. Only a division can have none.
#[pyfunction]
pub(crate) fn polynomial_arithmetic(
    py: Python<'_>,
    symbol: &str,
    left: Ints,
    right: Ints,
) -> PyResult<Option<Ints>> {
    let is_quick = are_short(&left.0) && are_short(&right.0);
    let (left, right) = (Polynomial::new(left.0), Polynomial::new(right.0));
    let result = compute_unless_quick(py, is_quick, || -> Outcome<_> {
        Ok(match symbol {
            "+" => Some(left.add(&right)?),
            "-" => Some(left.sub(&right)?),
            "*" => Some(left.mul(&right)?),
            "/" => left.exact_quotient(&right)?,
            _ => return Err(bad_input(format!("there is no operator {symbol}"))),
        })
    })?;
    Ok(result.map(|polynomial| Ints(polynomial.into_coefficients())))
}
