//! Sparse matrices, the options of their elimination, and its results.

mod elimination;
mod matrix;
mod operations;
mod quotient;
#[cfg(feature = "serde")]
mod saved;
mod solution;
mod text;

pub use elimination::Elimination;
pub use matrix::SparseMatrix;
pub(super) use operations::group_of;
pub use quotient::SparseQuotient;
pub use solution::SparseSolution;
