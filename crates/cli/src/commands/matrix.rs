//! The reports on the normal forms and invariants of an integer matrix.

use zlinalg::{IntMatrix, Polynomial, Scalar};

use crate::args::Output;
use crate::failure::Failure;
use crate::json::{Json, joined};
use crate::report::Report;

type Done = Result<(), Failure>;

pub(super) fn number<M: IntMatrix>(
    key: &'static str,
    value: M::Scalar,
    output: &Output,
    report: &mut Report,
) -> Done {
    report.field(key, Json::number(&value));
    report.fact(key, &value);
    report.on_request(key, output, || M::from_vec(1, 1, vec![value]))
}

/// Long runs of a factor are written once, as in `1 (×48), 2, 6`.
pub(super) fn factors<Z: Scalar>(factors: &[Z], report: &mut Report) {
    let run = |run: &[Z]| {
        if run.len() > 3 { format!("{} (×{})", run[0], run.len()) } else { joined(run, ", ") }
    };
    report.field("invariant_factors", Json::numbers(factors));
    report.fact(
        "invariant factors",
        if factors.is_empty() {
            "none".to_owned()
        } else {
            joined(factors.chunk_by(Z::eq).map(run), ", ")
        },
    );
}

/// The diagonal of a Smith form of this shape.
pub(super) fn diagonal<M: IntMatrix>(
    diagonal: &[M::Scalar],
    (rows, cols): (usize, usize),
    output: &Output,
    report: &mut Report,
) -> Done {
    factors(diagonal, report);
    report.both("rank", "rank", diagonal.len());
    let entry =
        |i: usize, j| diagonal.get(i).filter(|_| i == j).cloned().unwrap_or_else(Scalar::zero);
    report.on_request("d", output, || M::from_fn(rows, cols, entry))
}

pub(super) fn smith<M: IntMatrix>(
    a: &M,
    [transforms, inverses]: [bool; 2],
    output: &Output,
    report: &mut Report,
) -> Done {
    if !transforms && !inverses {
        return diagonal::<M>(&a.invariant_factors()?, a.shape(), output, report);
    }
    let smith = a.smith()?;
    diagonal::<M>(smith.invariant_factors(), a.shape(), output, report)?;
    report.matrix("u", "U, with U·A·V = diag(invariant factors)", smith.left().clone());
    report.matrix("v", "V", smith.right().clone());
    if inverses {
        let (left, right) = smith.inverses()?;
        report.matrix("u_inverse", "U⁻¹", left);
        report.matrix("v_inverse", "V⁻¹", right);
    }
    Ok(())
}

pub(super) fn hermite<M: IntMatrix>(a: &M, transforms: bool, report: &mut Report) -> Done {
    let hermite = transforms.then(|| a.hermite()).transpose()?;
    let form =
        hermite.as_ref().map_or_else(|| a.hermite_form(), |hermite| Ok(hermite.form().clone()))?;
    report.matrix("h", "H = U·A, for a unimodular U", form);
    hermite.into_iter().for_each(|hermite| report.matrix("u", "U", hermite.transform().clone()));
    Ok(())
}

pub(super) fn skew<M: IntMatrix>(a: &M, report: &mut Report) -> Done {
    let skew = a.skew_normal_form()?;
    factors(skew.invariant_factors(), report);
    report.both("rank", "rank", skew.rank());
    report.matrix(
        "p",
        "P, with Pᵀ·A·P = ⊕ d·[0 1; -1 0] ⊕ 0 over the invariant factors d",
        skew.transform().clone(),
    );
    Ok(())
}

pub(super) fn kernel<M: IntMatrix>(
    a: &M,
    [reduce, is_left]: [bool; 2],
    report: &mut Report,
) -> Done {
    let (a, equation) = if is_left { (&a.transpose()?, "x·A") } else { (a, "A·x") };
    let basis = if reduce { a.reduced_kernel()? } else { a.kernel()? }.transpose()?;
    report.fact("kernel rank", basis.rows());
    report.matrix("basis", kernel_heading(equation, false), basis);
    Ok(())
}

/// The heading of the rows that generate the solutions of `product` = 0.
pub(super) fn kernel_heading(product: &str, is_modular: bool) -> String {
    if is_modular {
        format!("Generators of all x with {product} ≡ 0, one x in each row")
    } else {
        format!("A basis of all integer x with {product} = 0, one x in each row")
    }
}

pub(super) fn polynomial<M: IntMatrix>(
    label: &str,
    coefficients: &[M::Scalar],
    output: &Output,
    report: &mut Report,
) -> Done {
    report.field("coefficients", Json::numbers(coefficients));
    report.fact(label, Polynomial::new(coefficients.to_vec()));
    report.caveat = Some("these are the coefficients, constant term first".to_owned());
    report.on_request("coefficients", output, || M::from_rows(&[coefficients]))
}

pub(super) fn signature<M: IntMatrix>(a: &M, output: &Output, report: &mut Report) -> Done {
    let signature = a.signature()?;
    let counts = [signature.positive(), signature.negative(), signature.zero()];
    for (key, count) in ["positive", "negative", "zero"].into_iter().zip(counts) {
        report.both(key, &format!("{key} eigenvalues"), count);
    }
    report.on_request("signature", output, || M::from_rows(&[counts.map(|count| count as i64)]))
}
