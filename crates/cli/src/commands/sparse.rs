//! The commands on matrices, for a file that lists only the nonzero entries.

use std::path::Path;

use zlinalg::{Elimination, IntMatrix, Scalar, SparseMatrix, limits};

use super::{groups, matrix, solve};
use crate::args::{MatrixCommand, Output};
use crate::failure::Failure;
use crate::printable::Sparse;
use crate::report::Report;

type Done = Result<(), Failure>;

/// A matrix with no longer side than this is small. The dense algorithms then take no time either,
/// and their kernels and generators are shorter.
const SMALL_SIDE: usize = 500;
/// A matrix in which one in so many entries is nonzero is better off dense.
const DENSE_SHARE: usize = 8;

/// If the command has a sparse method, the files that may hold sparse matrices, and its output.
pub(super) fn operands(command: &MatrixCommand) -> Option<(Vec<&Path>, &Output)> {
    use MatrixCommand::*;
    match command {
        Smith { transforms: false, inverses: false, files, .. }
        | Kernel { reduce: false, files, .. }
        | Det { files, .. }
        | Rank { files, .. }
        | Cokernel { files, .. } => Some((vec![&files.a], &files.output)),
        Solve { files, .. } => Some((vec![&files.a], &files.output)),
        Mul { files, .. } => Some((vec![&files.a, &files.b], &files.output)),
        _ => None,
    }
}

/// The name and the file of the matrix that is dense even beside a sparse one.
pub(super) fn dense_operand(command: &MatrixCommand) -> Option<(&'static str, &Path)> {
    match command {
        MatrixCommand::Solve { files, .. } => Some(("B", &files.b)),
        MatrixCommand::Cokernel { element: Some(path), .. } => Some(("V", path)),
        _ => None,
    }
}

/// Whether the sparse methods are the ones for this matrix.
pub(super) fn suits<Z: Scalar>(a: &SparseMatrix<Z>) -> bool {
    let (rows, cols) = a.shape();
    let is_dense =
        limits::check_shape(rows, cols).is_ok() && DENSE_SHARE * a.nonzero_count() >= rows * cols;
    rows.max(cols) > SMALL_SIDE && !is_dense
}

/// The work of a command on its first matrix.
pub(super) struct Work<'a, M: IntMatrix> {
    pub(super) a: &'a SparseMatrix<M::Scalar>,
    pub(super) how: &'a Elimination<'a, M::Scalar>,
    pub(super) output: &'a Output,
}

impl<M: IntMatrix> Work<'_, M> {
    /// Fills the report, from the command's other operands.
    pub(super) fn run(
        &self,
        command: &MatrixCommand,
        second: Option<&SparseMatrix<M::Scalar>>,
        dense: Option<&M>,
        report: &mut Report,
    ) -> Done {
        use MatrixCommand::*;
        match (command, second, dense) {
            (Smith { .. }, ..) => self.smith(report),
            (Det { .. }, ..) => self.det(report),
            (Rank { .. }, ..) => self.rank(report),
            (Kernel { left, .. }, ..) => self.kernel(*left, report),
            (Cokernel { generators, .. }, _, element) => {
                self.cokernel(*generators, element, report)
            }
            (Mul { .. }, Some(b), _) => self.mul(b, report),
            (Solve { rational, no_kernel, .. }, _, Some(b)) => {
                let is_modular = self.how.modulus().is_some();
                let asked =
                    solve::Options { is_rational: *rational, is_modular, has_kernel: !no_kernel };
                self.solve(b, asked, report)
            }
            _ => Err(Failure::input("this command has no sparse method")),
        }
    }

    fn smith(&self, report: &mut Report) -> Done {
        let factors = self.a.invariant_factors_with(self.how)?;
        matrix::factors(&factors, report);
        report.both("rank", "rank", factors.len());
        let diagonal = factors.into_iter().enumerate().map(|(i, factor)| (i, i, factor));
        report.on_request("d", self.output, || {
            SparseMatrix::<M::Scalar>::from_triplets(self.a.rows(), self.a.cols(), diagonal)
                .map(Sparse::new)
        })
    }

    fn det(&self, report: &mut Report) -> Done {
        matrix::number::<M>("det", self.a.det_with(self.how)?, self.output, report)
    }

    fn rank(&self, report: &mut Report) -> Done {
        let rank = Scalar::from_i64(self.a.rank_with(self.how)? as i64);
        matrix::number::<M>("rank", rank, self.output, report)
    }

    fn mul(&self, b: &SparseMatrix<M::Scalar>, report: &mut Report) -> Done {
        report.matrix("product", "A·B", Sparse::new(self.a.mul_with(b, self.how)?));
        Ok(())
    }

    fn kernel(&self, is_left: bool, report: &mut Report) -> Done {
        let (a, product) = if is_left { (&self.a.transpose(), "x·A") } else { (self.a, "A·x") };
        let basis = a.kernel_with(self.how)?.transpose();
        let is_modular = self.how.modulus().is_some();
        report.fact(if is_modular { "generators" } else { "kernel rank" }, basis.rows());
        report.matrix("basis", matrix::kernel_heading(product, is_modular), Sparse::new(basis));
        Ok(())
    }

    fn solve(&self, b: &M, options: solve::Options, report: &mut Report) -> Done {
        let b = &solve::right_side(self.a.rows(), b, report)?;
        let solution = if options.is_rational {
            self.a.solve_rational_with(b, self.how)?
        } else {
            self.a.solve_with(b, self.how)?
        };
        match solution.into_result() {
            Ok(x) => {
                let (x, denominator) = x.into_parts();
                let kernel = || Ok(Sparse::new(self.a.kernel_with(self.how)?.transpose()));
                solve::solved(x, &denominator, kernel, options, report)
            }
            Err(certificate) => {
                solve::refuted(&certificate, options, report);
                Ok(())
            }
        }
    }

    fn cokernel(&self, has_generators: bool, element: Option<&M>, report: &mut Report) -> Done {
        let element = element.map(|v| groups::as_vector(v, self.a.rows())).transpose()?;
        if !has_generators && element.is_none() {
            let group = self.a.cokernel_with(self.how)?;
            return groups::without_generators::<M>(&group, self.output, report);
        }
        let quotient = self.a.cokernel_with_generators_with(self.how)?;
        groups::group(quotient.group(), report);
        if let Some(element) = element {
            groups::class(
                "V",
                &quotient.coordinates(&element)?,
                quotient.order_of(&element)?,
                report,
            );
        }
        groups::generators(Sparse::new(quotient.generators().clone()), report);
        Ok(())
    }
}
