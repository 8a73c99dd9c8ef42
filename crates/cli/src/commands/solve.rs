//! Systems and inverses.

use zlinalg::{Certificate, IntMatrix, Scalar, Solution};

use super::matrix;
use crate::failure::{Exit, Failure};
use crate::json::{Json, joined};
use crate::printable::Printable;
use crate::report::Report;

type Done = Result<(), Failure>;

/// What is asked of a solve.
#[derive(Clone, Copy)]
pub(super) struct Options {
    pub(super) is_rational: bool,
    pub(super) is_modular: bool,
    pub(super) has_kernel: bool,
}

fn denominator<Z: Scalar>(value: &Z, report: &mut Report) {
    report.field("denominator", Json::number(value));
    report.fact("denominator d", value);
    report.caveat = (!value.is_one()).then(|| format!("this matrix is to be divided by {value}"));
}

pub(super) fn inverse<M: IntMatrix>(a: &M, report: &mut Report) -> Done {
    let inverse = a.inverse()?;
    denominator(inverse.denominator(), report);
    report.matrix("numerator", "N, with A·N = d·I", inverse.numerator().clone());
    Ok(())
}

pub(super) fn report<M: IntMatrix>(a: &M, b: &M, options: Options, report: &mut Report) -> Done {
    let b = &right_side(a.rows(), b, report)?;
    match if options.is_rational { a.solve_rational(b)? } else { a.solve(b)? } {
        Solution::Solvable(set) => {
            let kernel = || Ok(set.kernel().transpose()?);
            solved(set.particular().clone(), set.denominator(), kernel, options, report)
        }
        Solution::Unsolvable(certificate) => {
            refuted(&certificate, options, report);
            Ok(())
        }
    }
}

/// B for an A with so many rows. Every system prints a vector on one line, and as a row it would fit
/// nothing.
pub(super) fn right_side<M: IntMatrix>(
    rows: usize,
    b: &M,
    report: &mut Report,
) -> Result<M, Failure> {
    if b.shape() != (1, rows) || rows == 1 {
        return Ok(b.clone());
    }
    report.fact("B taken as", "a column");
    Ok(b.transpose()?)
}

/// A solution over its denominator. `kernel` makes the rows that generate the kernel.
pub(super) fn solved<M: IntMatrix, K: Printable + 'static>(
    x: M,
    common_denominator: &M::Scalar,
    kernel: impl FnOnce() -> Result<K, Failure>,
    options: Options,
    report: &mut Report,
) -> Done {
    report.field("solvable", true);
    report.fact("solvable", "yes");
    let mut heading = if options.is_modular { "X, with A·X ≡ B" } else { "X, with A·X = B" };
    if options.is_rational {
        denominator(common_denominator, report);
        heading = "X, with A·X = d·B";
    }
    report.matrix("x", heading, x);
    if !options.has_kernel {
        report.field("kernel", Json::NULL);
        return Ok(());
    }
    let kernel = kernel().map_err(|failure| Failure {
        message: format!(
            "there is a solution, which --no-kernel gives alone, but {}",
            failure.message
        ),
        ..failure
    })?;
    report.matrix("kernel", matrix::kernel_heading("A·x", options.is_modular), kernel);
    Ok(())
}

pub(super) fn refuted<M: IntMatrix>(
    certificate: &Certificate<M>,
    options: Options,
    report: &mut Report,
) {
    let (y, modulus) = (certificate.vector(), certificate.modulus());
    report.field("solvable", false);
    report.field(
        "certificate",
        Json::Object(vec![("y", Json::numbers(y)), ("modulus", Json::number(modulus))]),
    );
    let verdict = match (options.is_modular, modulus.is_zero()) {
        (true, _) => "no",
        (false, true) => "no, not even in rationals",
        (false, false) => "no, only in rationals",
    };
    report.fact("solvable", verdict);
    report.fact("certificate", format!("y = ({})", joined(y, ", ")));
    report.fact(
        "",
        if modulus.is_zero() {
            "yᵀ·A = 0, but yᵀ·B ≠ 0".to_owned()
        } else {
            format!("yᵀ·A ≡ 0, but yᵀ·B ≢ 0, modulo {modulus}")
        },
    );
    report.exit = Exit::No;
}
