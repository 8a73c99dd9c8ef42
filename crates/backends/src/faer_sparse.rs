//! Sparse matrices to and from those of faer.

use faer::sparse::{SparseColMat, SparseColMatRef, SymbolicSparseColMat};
use zlinalg::{Overflow, Scalar, SparseMatrix};

use crate::FromFloatsError;
use crate::faer_matrix::exact;

/// Copies between a [`SparseMatrix`] and faer's matrix of floats in compressed columns.
///
/// ```
/// use zlinalg::SparseMatrix;
/// use zlinalg_backends::FaerSparseConversion;
/// use zlinalg_backends::faer::sparse::{SparseColMat, Triplet};
///
/// let entries = [Triplet::new(0, 1, 4.0), Triplet::new(2, 0, -6.0)];
/// let theirs = SparseColMat::<usize, f64>::try_new_from_triplets(3, 2, &entries)?;
/// let ours = SparseMatrix::<i64>::from_faer(theirs.as_ref())?;
/// assert_eq!(ours.invariant_factors()?, [2, 12]);
/// assert_eq!(ours.to_faer()?.to_dense(), theirs.to_dense());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait FaerSparseConversion: Sized {
    /// The matrix with these entries. Values at one position are summed.
    ///
    /// # Errors
    /// If a value is not an integer of size up to 2⁵³, or the matrix is past the limits.
    fn from_faer(floats: SparseColMatRef<'_, usize, f64>) -> Result<Self, FromFloatsError>;

    /// The matrix in floats.
    ///
    /// # Errors
    /// [`Overflow`] if an entry is above 2⁵³ in size.
    fn to_faer(&self) -> Result<SparseColMat<usize, f64>, Overflow>;
}

impl<Z: Scalar> FaerSparseConversion for SparseMatrix<Z> {
    fn from_faer(floats: SparseColMatRef<'_, usize, f64>) -> Result<Self, FromFloatsError> {
        let mut triplets = Vec::new();
        for entry in floats.triplet_iter() {
            let (row, col, word) = (entry.row, entry.col, *entry.val as i64);
            if exact(word) != Ok(*entry.val) {
                return Err(FromFloatsError::Inexact { row, col });
            }
            triplets.push((row, col, word));
        }
        Self::from_triplets(floats.nrows(), floats.ncols(), triplets)
            .map_err(FromFloatsError::TooLarge)
    }

    fn to_faer(&self) -> Result<SparseColMat<usize, f64>, Overflow> {
        let mut starts = vec![0; self.cols() + 1];
        let mut rows = Vec::with_capacity(self.nonzero_count());
        let mut values = Vec::with_capacity(self.nonzero_count());
        for (col, row, value) in self.transpose().triplets() {
            starts[col + 1] += 1;
            rows.push(row);
            values.push(exact(value.as_i64().ok_or(Overflow)?)?);
        }
        for col in 0..self.cols() {
            starts[col + 1] += starts[col];
        }
        let pattern =
            SymbolicSparseColMat::new_checked(self.rows(), self.cols(), starts, None, rows);
        Ok(SparseColMat::new(pattern, values))
    }
}
