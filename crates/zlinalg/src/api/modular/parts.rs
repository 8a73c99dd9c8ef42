//! Results modulo n, put together again from their parts. Only `verify` can tell that they are right.

use super::{Howell, ModularMatrix, ModularSmith, ModularSolutionSet};
use crate::api::results::parts::{check_factors, require};
use crate::{IntMatrix, Result};

fn check_moduli<M: IntMatrix>(first: &ModularMatrix<M>, second: &ModularMatrix<M>) -> Result<()> {
    require(first.modulus() == second.modulus(), "the parts must have the same modulus")
}

impl<M: IntMatrix> Howell<M> {
    /// The form H with the transform U, to [`verify`](Self::verify).
    ///
    /// # Errors
    /// [`BadArgument`](crate::Error::BadArgument) if their shapes or moduli do not fit together.
    pub fn from_parts(form: ModularMatrix<M>, transform: ModularMatrix<M>) -> Result<Self> {
        check_moduli(&form, &transform)?;
        let (height, width) = transform.shape();
        require(height == form.shape().0, "the form and its transform differ in height")?;
        require(height >= width, "the transform has fewer rows than columns")?;
        Ok(Self { form, transform })
    }
}

impl<M: IntMatrix> ModularSmith<M> {
    /// The form with these invariant factors, U and V, to [`verify`](Self::verify).
    ///
    /// # Errors
    /// [`BadArgument`](crate::Error::BadArgument) if they are plainly those of no matrix.
    pub fn from_parts(
        invariant_factors: Vec<M::Scalar>,
        left: ModularMatrix<M>,
        right: ModularMatrix<M>,
    ) -> Result<Self> {
        check_moduli(&left, &right)?;
        let is_square = |matrix: &ModularMatrix<M>| matrix.shape().0 == matrix.shape().1;
        require(is_square(&left) && is_square(&right), "a transform must be square")?;
        check_factors(&invariant_factors, left.shape().0.min(right.shape().0))?;
        let are_residues = invariant_factors.iter().all(|factor| factor < left.modulus());
        require(are_residues, "each invariant factor must be below the modulus")?;
        Ok(Self { invariant_factors, left, right })
    }
}

impl<M: IntMatrix> ModularSolutionSet<M> {
    /// The set with this particular solution and this kernel, to
    /// [verify](crate::ModularSolution::verify).
    ///
    /// # Errors
    /// [`BadArgument`](crate::Error::BadArgument) if their heights or moduli differ.
    pub fn from_parts(particular: ModularMatrix<M>, kernel: ModularMatrix<M>) -> Result<Self> {
        check_moduli(&particular, &kernel)?;
        let is_fitting = particular.shape().0 == kernel.shape().0;
        require(is_fitting, "the solution and the kernel differ in height")?;
        Ok(Self { particular, kernel })
    }
}
