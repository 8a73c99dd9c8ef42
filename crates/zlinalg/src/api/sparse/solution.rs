//! A solution of a sparse system, or the proof that it has none.

use super::SparseMatrix;
use crate::algorithms::sparse::dense::Answer;
use crate::algorithms::sparse::ring::Ring;
use crate::algorithms::sparse::vectors::Vectors;
use crate::arithmetic::grid::Grid;
use crate::arithmetic::scalar::Division;
use crate::{Certificate, Fraction, IntMatrix, Result, Scalar};

/// The answer to A·X = B for a [`SparseMatrix`] A.
///
/// ```
/// use zlinalg::SparseMatrix;
/// use zlinalg_backends::prelude::*;
///
/// let a = SparseMatrix::from_triplets(2, 2, [(0, 0, 2), (1, 1, 3)])?;
/// let b: AutoMatrix = matrix![[4], [7]]?;
/// let solution = a.solve(&b)?;
/// assert_eq!(*solution.certificate().unwrap().modulus(), 3);
/// assert!(solution.verify(&a, &b)?);
/// assert_eq!(*a.solve_rational(&b)?.into_result().unwrap().denominator(), 3);
/// # Ok::<(), zlinalg::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SparseSolution<M: IntMatrix> {
    answer: Result<Fraction<M>, Certificate<M>>,
    modulus: Option<M::Scalar>,
}

impl<M: IntMatrix> SparseSolution<M> {
    pub(super) fn store(answer: Answer<M::Scalar>, ring: &Ring<M::Scalar>) -> Result<Self> {
        let answer = match answer {
            Ok(ratio) => Ok(Fraction::store(ratio)?),
            Err(refutation) => Err(Certificate::new(refutation.vector, refutation.modulus)),
        };
        Ok(Self { answer, modulus: ring.modulus().cloned() })
    }

    /// A matrix X with A·X = d·B, if there is one. Here d is the [`denominator`](Self::denominator).
    pub fn particular(&self) -> Option<&M> {
        self.answer.as_ref().ok().map(Fraction::numerator)
    }

    /// The least positive d that makes that solution integral. It is 1 unless fractions were allowed.
    pub fn denominator(&self) -> Option<&M::Scalar> {
        self.answer.as_ref().ok().map(Fraction::denominator)
    }

    /// The certificate, if there is no solution. Modulo n, its modulus divides n.
    pub fn certificate(&self) -> Option<&Certificate<M>> {
        self.answer.as_ref().err()
    }

    /// The solution over its denominator, or the certificate as the error, without a copy.
    ///
    /// # Errors
    /// The certificate, if there is no solution.
    pub fn into_result(self) -> Result<Fraction<M>, Certificate<M>> {
        self.answer
    }

    /// Checks the solution or the certificate against the system, with the modulus that it was
    /// solved for. It takes one sparse product.
    ///
    /// # Errors
    /// [`Error::Overflow`](crate::Error::Overflow) if the check does not fit the backend.
    pub fn verify(&self, a: &SparseMatrix<M::Scalar>, b: &M) -> Result<bool> {
        if a.rows() != b.rows() {
            return Ok(false);
        }
        let sides = Grid::of(b)?.transpose()?;
        let modulus = self.modulus.clone().unwrap_or_else(Scalar::zero);
        match &self.answer {
            Ok(x) => solves(&a.rows, x, &sides, modulus),
            Err(certificate) => {
                let (y, own_modulus) = (certificate.vector(), certificate.modulus());
                if y.len() != a.rows() || !own_modulus.divides(&modulus) {
                    return Ok(false);
                }
                let ring = Ring::of_characteristic(own_modulus.clone())?;
                let vanishes = |columns: &Vectors<_>| -> Result<bool> {
                    Ok(columns.apply(y, &ring)?.iter().all(Scalar::is_zero))
                };
                let sides = SparseMatrix::from_dense(b)?.transpose();
                Ok(vanishes(&a.rows.transposed())? && !vanishes(&sides.rows)?)
            }
        }
    }
}

/// Whether A·X ≡ B, where `sides` has the columns of B as rows.
fn solves<M: IntMatrix>(
    a: &Vectors<M::Scalar>,
    x: &Fraction<M>,
    sides: &Grid<M::Scalar>,
    modulus: M::Scalar,
) -> Result<bool> {
    let columns = Grid::of(x.numerator())?.transpose()?;
    if columns.shape() != (sides.rows, a.length) {
        return Ok(false);
    }
    let ring = Ring::of_characteristic(modulus)?;
    for side in 0..sides.rows {
        for (found, wanted) in a.apply(columns.row(side), &ring)?.iter().zip(sides.row(side)) {
            if *found != ring.mul(wanted, x.denominator())? {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
