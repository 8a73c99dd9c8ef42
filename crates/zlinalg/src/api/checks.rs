//! The checks of arguments that the public methods share.

use crate::arithmetic::scalar::vector::convert_all;
use crate::{Axis, Backend, Error, Result, Scalar, limits};

/// A [`ShapeMismatch`](Error::ShapeMismatch) of two operands, unless `fits`.
pub(super) fn require<M: Backend>(
    fits: bool,
    operation: &'static str,
    left: &M,
    right: &M,
) -> Result<()> {
    if !fits {
        return Err(Error::shape_mismatch(operation, left.dimensions(), right.dimensions()));
    }
    Ok(())
}

/// The number of rows or of columns.
pub(super) fn length<M: Backend>(matrix: &M, axis: Axis) -> usize {
    let (rows, cols) = matrix.dimensions();
    match axis {
        Axis::Row => rows,
        Axis::Column => cols,
    }
}

/// Checks that the matrix has this row or column.
pub(super) fn check_index<M: Backend>(matrix: &M, axis: Axis, index: usize) -> Result<()> {
    let length = length(matrix, axis);
    if index >= length {
        return Err(Error::OutOfRange { axis, index, length });
    }
    Ok(())
}

/// The chosen rows or columns as a list, if the matrix has them all.
pub(super) fn checked_indices<M: Backend>(
    matrix: &M,
    axis: Axis,
    chosen: impl IntoIterator<Item = usize>,
) -> Result<Vec<usize>> {
    let mut indices = Vec::new();
    // An endless iterator ends here, and is then refused as too large.
    for index in chosen.into_iter().take(limits::MAX_DIMENSION + 1) {
        check_index(matrix, axis, index)?;
        indices.push(index);
    }
    Ok(indices)
}

/// A user's vector in the backend's scalar, if it has this length.
pub(super) fn checked_vector<Z: Scalar>(vector: &[impl Scalar], expected: usize) -> Result<Vec<Z>> {
    if vector.len() != expected {
        return Err(Error::WrongLength { row: None, expected, found: vector.len() });
    }
    Ok(convert_all(vector)?)
}
