//! A matrix on its way into or out of a call.

use std::ops::Deref;
use std::sync::Arc;

use pyo3::prelude::*;
use zlinalg::IntMatrix;
use zlinalg_backends::AutoMatrix;

use crate::dense::Dense;

/// The entries of a [`Dense`] at one moment. A later assignment to it copies them first, so work on
/// another thread is not disturbed.
#[derive(Clone)]
pub(crate) struct Shared(pub(crate) Arc<AutoMatrix>);

impl Shared {
    /// The matrix itself, copied only if it is still shared.
    pub(crate) fn take(self) -> AutoMatrix {
        Arc::unwrap_or_clone(self.0)
    }
}

/// Whether any normal form of the matrix takes a few milliseconds at most.
pub(crate) fn is_small(matrix: &AutoMatrix) -> bool {
    const MOST_ROWS: usize = 20;
    const MOST_BITS: u64 = 8192;
    let (rows, cols) = matrix.shape();
    rows.max(cols) <= MOST_ROWS && (rows * cols) as u64 * matrix.max_bits() <= MOST_BITS
}

/// Whether so many entries are copied in less time than it takes to wake another thread, or little more.
pub(crate) fn are_few(rows: usize, cols: usize) -> bool {
    rows.max(1).saturating_mul(cols.max(1)) <= 1 << 14
}

impl Deref for Shared {
    type Target = AutoMatrix;

    fn deref(&self) -> &AutoMatrix {
        &self.0
    }
}

impl From<AutoMatrix> for Shared {
    fn from(matrix: AutoMatrix) -> Self {
        Self(Arc::new(matrix))
    }
}

impl From<&AutoMatrix> for Shared {
    fn from(matrix: &AutoMatrix) -> Self {
        matrix.clone().into()
    }
}

impl FromPyObject<'_, '_> for Shared {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        Ok(object.cast::<Dense>()?.get().share())
    }
}

impl<'py> IntoPyObject<'py> for Shared {
    type Target = Dense;
    type Output = Bound<'py, Dense>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        Bound::new(py, Dense::from(self))
    }
}
