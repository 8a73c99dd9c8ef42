//! The commands on matrices, with `--modulus`.

use zlinalg::{IntMatrix, ModularMatrix, ModularSolution, Scalar};

use super::{matrix, options, solve};
use crate::args::Output;
use crate::failure::Failure;
use crate::json::Json;
use crate::report::Report;

type Done = Result<(), Failure>;

/// The residues of the first matrix. The report names the modulus.
pub(super) fn residues<M: IntMatrix>(
    a: &M,
    modulus: &M::Scalar,
    report: &mut Report,
) -> Result<ModularMatrix<M>, Failure> {
    options::report_modulus(Some(modulus), report);
    Ok(ModularMatrix::new(a, modulus.clone())?)
}

pub(super) fn smith<M: IntMatrix>(
    a: &ModularMatrix<M>,
    [transforms, inverses]: [bool; 2],
    output: &Output,
    report: &mut Report,
) -> Done {
    if !transforms && !inverses {
        return matrix::diagonal::<M>(&a.invariant_factors()?, a.shape(), output, report);
    }
    let (factors, left, right) = a.smith()?.into_parts();
    matrix::diagonal::<M>(&factors, a.shape(), output, report)?;
    report.matrix("u", "U, with U·A·V ≡ diag(invariant factors)", left.residues().clone());
    report.matrix("v", "V", right.residues().clone());
    if inverses {
        report.matrix("u_inverse", "U⁻¹", inverse_of(&left)?);
        report.matrix("v_inverse", "V⁻¹", inverse_of(&right)?);
    }
    Ok(())
}

pub(super) fn howell<M: IntMatrix>(
    a: &ModularMatrix<M>,
    transforms: bool,
    report: &mut Report,
) -> Done {
    const HEADING: &str = "The Howell form H ≡ U·A";
    if transforms {
        let (form, transform) = a.howell()?.into_parts();
        report.matrix("h", HEADING, form.into_parts().0);
        report.matrix("u", "U", transform.into_parts().0);
    } else {
        report.matrix("h", HEADING, a.howell_form()?.into_parts().0);
    }
    Ok(())
}

pub(super) fn kernel<M: IntMatrix>(
    a: &ModularMatrix<M>,
    is_left: bool,
    report: &mut Report,
) -> Done {
    let (rows, equation) =
        if is_left { (a.left_kernel()?, "x·A") } else { (a.transpose()?.left_kernel()?, "A·x") };
    report.fact("generators", rows.shape().0);
    report.matrix("basis", matrix::kernel_heading(equation, true), rows.into_parts().0);
    Ok(())
}

pub(super) fn charpoly<M: IntMatrix>(
    a: &ModularMatrix<M>,
    output: &Output,
    report: &mut Report,
) -> Done {
    let mut coefficients = a.charpoly()?.into_coefficients();
    // Modulo 1 even the leading one is 0.
    coefficients.resize(a.shape().0 + 1, Scalar::zero());
    matrix::polynomial::<M>("det(x·I − A)", &coefficients, output, report)
}

fn inverse_of<M: IntMatrix>(a: &ModularMatrix<M>) -> Result<M, Failure> {
    let inverse =
        a.inverse()?.into_result().map_err(|reason| Failure::input(reason.to_string()))?;
    Ok(inverse.into_parts().0)
}

pub(super) fn inverse<M: IntMatrix>(a: &ModularMatrix<M>, report: &mut Report) -> Done {
    report.field("denominator", Json::number(1));
    report.matrix("numerator", "A⁻¹", inverse_of(a)?);
    Ok(())
}

pub(super) fn solve<M: IntMatrix>(
    a: &ModularMatrix<M>,
    b: &M,
    has_kernel: bool,
    report: &mut Report,
) -> Done {
    let asked = solve::Options { is_rational: false, is_modular: true, has_kernel };
    let b = solve::right_side(a.shape().0, b, report)?;
    match a.solve(&ModularMatrix::new(&b, a.modulus().clone())?)? {
        ModularSolution::Solvable(solutions) => {
            let (particular, kernel) = solutions.into_parts();
            let kernel = || Ok(kernel.residues().transpose()?);
            solve::solved(particular.into_parts().0, &Scalar::one(), kernel, asked, report)
        }
        ModularSolution::Unsolvable(certificate) => {
            solve::refuted(&certificate, asked, report);
            Ok(())
        }
    }
}
