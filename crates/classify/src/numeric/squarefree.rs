//! Greatest common divisors of integer polynomials, and their factors without repeated roots.
//!
//! The gcd is read from the digits of the gcd of two values at a large power of 2. If what that gives divides
//! both polynomials, it is their gcd. It does so once the power exceeds a resultant.
//!
//! Reference: B. Char, K. Geddes and G. Gonnet, *GCDHEU: heuristic polynomial GCD algorithm based on integer GCD
//! computation*, Journal of Symbolic Computation 7, 1989.

use zlinalg::interrupt::checkpoint;
use zlinalg::{Polynomial, Scalar};

use crate::{Error, Result};

/// The polynomial over the gcd of its coefficients, with a positive leading one. It must not be 0.
pub(crate) fn primitive_part<Z: Scalar>(polynomial: &Polynomial<Z>) -> Result<Polynomial<Z>> {
    let coefficients = polynomial.coefficients();
    let mut content =
        coefficients.iter().rev().try_fold(Z::zero(), |gcd, next| gcd.try_gcd(next))?;
    if coefficients.last().is_some_and(Z::below_zero) {
        content = content.try_neg()?;
    }
    let divided = coefficients.iter().map(|coefficient| coefficient.try_div(&content));
    Ok(Polynomial::new(divided.collect::<Result<_, _>>()?))
}

/// The quotient by a known divisor.
pub(crate) fn quotient<Z: Scalar>(
    multiple: &Polynomial<Z>,
    divisor: &Polynomial<Z>,
) -> Result<Polynomial<Z>> {
    multiple.exact_quotient(divisor)?.ok_or(Error::Internal("a gcd divides its polynomials"))
}

/// The primitive gcd of two polynomials other than 0.
pub(crate) fn gcd<Z: Scalar>(
    first: &Polynomial<Z>,
    second: &Polynomial<Z>,
) -> Result<Polynomial<Z>> {
    let longest = first.coefficients().iter().chain(second.coefficients()).map(Z::bit_length).max();
    // Two more bits are needed for the proof. The rest make a second try rare.
    let mut bits = longest.unwrap_or(0) + 16;
    loop {
        checkpoint();
        let value = |polynomial: &Polynomial<Z>| {
            let mut descending = polynomial.coefficients().iter().rev();
            descending
                .try_fold(Z::zero(), |sum, next| Ok::<_, Error>(sum.try_shl(bits)?.try_add(next)?))
        };
        let mut rest = value(first)?.try_gcd(&value(second)?)?;
        let half = Z::one().try_shl(bits - 1)?;
        let mut digits = Vec::new();
        while !rest.is_zero() {
            checkpoint();
            let higher = rest.try_add(&half)?.try_shr(bits)?;
            digits.push(rest.try_sub(&higher.try_shl(bits)?)?);
            rest = higher;
        }
        let candidate = primitive_part(&Polynomial::new(digits))?;
        if first.exact_quotient(&candidate)?.is_some()
            && second.exact_quotient(&candidate)?.is_some()
        {
            return Ok(candidate);
        }
        bits *= 2;
    }
}

/// For each multiplicity that occurs, the polynomial of the roots that have it.
pub(crate) fn squarefree_factors<Z: Scalar>(
    polynomial: &Polynomial<Z>,
) -> Result<Vec<(Polynomial<Z>, usize)>> {
    if polynomial.degree() < Some(1) {
        return Ok(Vec::new());
    }
    let terms = polynomial.coefficients().iter().zip(0..).skip(1);
    let derivative = terms.map(|(coefficient, degree)| coefficient.try_mul(&Z::from_i64(degree)));
    // In round k, `distinct` has each root of multiplicity m ≥ k once, and `repeated` has it m − k times.
    let mut repeated = gcd(polynomial, &Polynomial::new(derivative.collect::<Result<_, _>>()?))?;
    let mut distinct = quotient(polynomial, &repeated)?;
    let mut factors = Vec::new();
    let mut multiplicity = 1;
    while distinct.degree() > Some(0) {
        let higher = gcd(&distinct, &repeated)?;
        if higher.degree() < distinct.degree() {
            factors.push((quotient(&distinct, &higher)?, multiplicity));
        }
        repeated = quotient(&repeated, &higher)?;
        distinct = higher;
        multiplicity += 1;
    }
    Ok(factors)
}
