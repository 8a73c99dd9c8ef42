//! From a command on matrices to the function that fills its report.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::path::Path;

use zlinalg::{IntMatrix, ModularMatrix, Scalar};

use super::{groups, lattice, matrix, modular, options, solve, sparse};
use crate::args::{MatrixCommand, Modulus, OneMatrix, Output, TwoMatrices};
use crate::failure::{Exit, Failure, concerning};
use crate::input::{Input, Inputs, Stored};
use crate::report::Report;

type Done = Result<(), Failure>;

pub(crate) fn run<M: IntMatrix>(
    command: &MatrixCommand,
    inputs: &Inputs,
    json: bool,
) -> Result<Exit, Failure> {
    let modulus = match modulus_of(command) {
        Some(option) => options::modulus::<M::Scalar>(option)?,
        None => None,
    };
    let runner = Runner::<M> { inputs, json, read_ahead: RefCell::default() };
    if let Some((paths, output)) = sparse::operands(command) {
        let operands: Vec<_> =
            paths.iter().map(|path| inputs.stored(path)).collect::<Result<_, _>>()?;
        let suits = |input: &Input<Stored<M>>| matches!(&input.value, Stored::Sparse(a) if sparse::suits(a));
        if operands.iter().any(suits) {
            return runner.sparse(command, (paths, output), operands, modulus.as_ref());
        }
        for operand in operands {
            runner.read_ahead.borrow_mut().push_back(operand.try_map(Stored::into_dense)?);
        }
    }
    match &modulus {
        Some(modulus) => modulo(command, modulus, &runner),
        None => over_integers(command, &runner),
    }
}

fn modulus_of(command: &MatrixCommand) -> Option<&Modulus> {
    use MatrixCommand::*;
    match command {
        Smith { modulus, .. }
        | Hermite { modulus, .. }
        | Kernel { modulus, .. }
        | Solve { modulus, .. }
        | Inverse { modulus, .. }
        | Det { modulus, .. }
        | Rank { modulus, .. }
        | Charpoly { modulus, .. }
        | Mul { modulus, .. } => Some(modulus),
        _ => None,
    }
}

/// Reads a command's files, and delivers the report that its work fills.
struct Runner<'a, M> {
    inputs: &'a Inputs,
    json: bool,
    /// The first matrices, if they were read to see whether they are sparse.
    read_ahead: RefCell<VecDeque<Input<M>>>,
}

impl<M: IntMatrix> Runner<'_, M> {
    /// The next matrix of the command, which is in this file.
    fn matrix(&self, path: &Path) -> Result<Input<M>, Failure> {
        match self.read_ahead.borrow_mut().pop_front() {
            Some(input) => Ok(input),
            None => self.inputs.matrix(path),
        }
    }

    fn one(
        &self,
        files: &OneMatrix,
        work: &dyn Fn(&M, &mut Report) -> Done,
    ) -> Result<Exit, Failure> {
        let mut report = Report::default();
        let a = report.input("A", self.matrix(&files.a)?);
        concerning(&[&files.a], || work(&a, &mut report))?;
        report.deliver(self.json, &files.output)
    }

    fn two(
        &self,
        files: &TwoMatrices,
        work: &dyn Fn(&M, &M, &mut Report) -> Done,
    ) -> Result<Exit, Failure> {
        let mut report = Report::default();
        let a = report.input("A", self.matrix(&files.a)?);
        let b = report.input("B", self.matrix(&files.b)?);
        concerning(&[&files.a, &files.b], || work(&a, &b, &mut report))?;
        report.deliver(self.json, &files.output)
    }

    /// Runs a command on the operands that were read from these files, as sparse matrices.
    fn sparse<'a>(
        &self,
        command: &'a MatrixCommand,
        (mut paths, output): (Vec<&'a Path>, &Output),
        operands: Vec<Input<Stored<M>>>,
        modulus: Option<&M::Scalar>,
    ) -> Result<Exit, Failure> {
        let mut report = Report::default();
        let mut matrices = Vec::new();
        for (operand, letter) in operands.into_iter().zip(["A", "B"]) {
            matrices.push(report.input(letter, operand).into_sparse()?);
        }
        let mut dense = None;
        if let Some((letter, path)) = sparse::dense_operand(command) {
            dense = Some(report.input(letter, self.matrix(path)?));
            paths.push(path);
        }
        options::report_modulus(modulus, &mut report);
        let how = &options::elimination(modulus, self.inputs)?;
        let work = sparse::Work { a: &matrices[0], how, output };
        concerning(&paths, || work.run(command, matrices.get(1), dense.as_ref(), &mut report))?;
        report.deliver(self.json, output)
    }
}

fn count<Z: Scalar>(value: usize) -> Z {
    Z::from_i64(value as i64)
}

fn over_integers<M: IntMatrix>(
    command: &MatrixCommand,
    runner: &Runner<'_, M>,
) -> Result<Exit, Failure> {
    let one = |files, work: &dyn Fn(&M, &mut Report) -> Done| runner.one(files, work);
    let two = |files, work: &dyn Fn(&M, &M, &mut Report) -> Done| runner.two(files, work);
    match command {
        MatrixCommand::Smith { transforms, inverses, files, .. } => one(files, &|a, report| {
            matrix::smith(a, [*transforms, *inverses], &files.output, report)
        }),
        MatrixCommand::Hermite { transforms, files, .. } => {
            one(files, &|a, report| matrix::hermite(a, *transforms, report))
        }
        MatrixCommand::Skew(files) => one(files, &matrix::skew),
        MatrixCommand::Kernel { reduce, left, files, .. } => {
            one(files, &|a, report| matrix::kernel(a, [*reduce, *left], report))
        }
        MatrixCommand::Solve { rational, no_kernel, files, .. } => {
            let asked = solve::Options {
                is_rational: *rational,
                is_modular: false,
                has_kernel: !no_kernel,
            };
            two(files, &|a, b, report| solve::report(a, b, asked, report))
        }
        MatrixCommand::Inverse { files, .. } => one(files, &solve::inverse),
        MatrixCommand::Det { files, .. } => {
            one(files, &|a, report| matrix::number::<M>("det", a.det()?, &files.output, report))
        }
        MatrixCommand::Rank { files, .. } => one(files, &|a, report| {
            matrix::number::<M>("rank", count(a.rank()?), &files.output, report)
        }),
        MatrixCommand::Charpoly { files, .. } => one(files, &|a, report| {
            matrix::polynomial::<M>(
                "det(x·I − A)",
                a.charpoly()?.coefficients(),
                &files.output,
                report,
            )
        }),
        MatrixCommand::Minpoly(files) => one(files, &|a, report| {
            matrix::polynomial::<M>(
                "minimal polynomial",
                a.minpoly()?.coefficients(),
                &files.output,
                report,
            )
        }),
        MatrixCommand::Signature(files) => {
            one(files, &|a, report| matrix::signature(a, &files.output, report))
        }
        MatrixCommand::Mul { files, .. } => two(files, &|a, b, report| {
            report.matrix("product", "A·B", a.mul(b)?);
            Ok(())
        }),
        MatrixCommand::Cokernel { generators, element, files } => {
            let mut report = Report::default();
            let a: M = report.input("A", runner.matrix(&files.a)?);
            let mut paths = vec![files.a.as_path()];
            let mut v = None;
            if let Some(path) = element {
                v = Some(report.input("V", runner.matrix(path)?));
                paths.push(path);
            }
            concerning(&paths, || {
                groups::cokernel(&a, *generators, v.as_ref(), &files.output, &mut report)
            })?;
            report.deliver(runner.json, &files.output)
        }
        MatrixCommand::Lll { gram: true, delta, files, .. } => {
            one(files, &|a, report| lattice::lll_gram(a, *delta, report))
        }
        MatrixCommand::Lll { transforms, delta, files, .. } => {
            one(files, &|a, report| lattice::lll(a, *delta, *transforms, report))
        }
        MatrixCommand::Shortest { up_to: Some(norm), limit, files } => {
            let norm = options::integer("--up-to", norm)?;
            one(files, &|a, report| lattice::short_vectors(a, &norm, limit.limit, report))
        }
        MatrixCommand::Shortest { limit, files, .. } => {
            one(files, &|a, report| lattice::shortest(a, limit.limit, &files.output, report))
        }
        MatrixCommand::Closest { limit, files } => {
            two(files, &|a, b, report| lattice::closest(a, b, limit.limit, &files.output, report))
        }
    }
}

fn modulo<M: IntMatrix>(
    command: &MatrixCommand,
    modulus: &M::Scalar,
    runner: &Runner<'_, M>,
) -> Result<Exit, Failure> {
    let one = |files, work: &dyn Fn(&ModularMatrix<M>, &mut Report) -> Done| {
        runner.one(files, &|a, report| work(&modular::residues(a, modulus, report)?, report))
    };
    let two = |files, work: &dyn Fn(&ModularMatrix<M>, &M, &mut Report) -> Done| {
        runner.two(files, &|a, b, report| work(&modular::residues(a, modulus, report)?, b, report))
    };
    match command {
        MatrixCommand::Smith { transforms, inverses, files, .. } => one(files, &|a, report| {
            modular::smith(a, [*transforms, *inverses], &files.output, report)
        }),
        MatrixCommand::Hermite { transforms, files, .. } => {
            one(files, &|a, report| modular::howell(a, *transforms, report))
        }
        MatrixCommand::Kernel { left, files, .. } => {
            one(files, &|a, report| modular::kernel(a, *left, report))
        }
        MatrixCommand::Solve { no_kernel, files, .. } => {
            two(files, &|a, b, report| modular::solve(a, b, !no_kernel, report))
        }
        MatrixCommand::Inverse { files, .. } => one(files, &modular::inverse),
        MatrixCommand::Det { files, .. } => {
            one(files, &|a, report| matrix::number::<M>("det", a.det()?, &files.output, report))
        }
        MatrixCommand::Rank { files, .. } => one(files, &|a, report| {
            matrix::number::<M>("rank", count(a.rank()?), &files.output, report)
        }),
        MatrixCommand::Charpoly { files, .. } => {
            one(files, &|a, report| modular::charpoly(a, &files.output, report))
        }
        MatrixCommand::Mul { files, .. } => two(files, &|a, b, report| {
            let product = a.mul(&ModularMatrix::new(b, modulus.clone())?)?;
            report.matrix("product", "A·B", product.into_parts().0);
            Ok(())
        }),
        _ => Err(Failure::input("this command takes no modulus")),
    }
}
