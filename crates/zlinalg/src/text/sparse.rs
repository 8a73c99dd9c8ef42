//! A matrix as the list of its nonzero entries.

use super::entries::Listed;
use super::number::Scale;
use super::{ReadOptions, Reading, grammar};
use crate::{Result, Scalar};

/// Whether a text lists only the nonzero entries of its matrix: it has the header of SMS, or of
/// Matrix Market's `coordinate` layout. [`SparseMatrix`](crate::SparseMatrix) reads such a text
/// without making it dense.
pub fn is_sparse(source: &str, options: ReadOptions) -> bool {
    grammar::is_sparse(source, options)
}

/// The shape of a matrix, and values to be summed at positions that count from 0.
pub(crate) struct TripletList<Z> {
    pub(crate) rows: usize,
    pub(crate) cols: usize,
    pub(crate) triplets: Vec<(usize, usize, Z)>,
}

/// Reads a matrix in any notation.
pub(crate) fn read_triplets<Z: Scalar>(
    source: &str,
    options: ReadOptions,
) -> Result<Reading<TripletList<Z>>> {
    let Listed { mut rows, mut cols, entries, mut notes, warnings } =
        match grammar::read_sparse(source, options) {
            Some(listed) => listed?,
            None => grammar::read(source, options, Scale::Integers)?.into_listed(),
        };
    let mut triplets = Vec::with_capacity(entries.len());
    for ((i, j), number) in entries {
        let (i, j) = if options.is_transposed() { (j, i) } else { (i, j) };
        triplets.push((i, j, number.to_scalar()?));
    }
    if options.is_transposed() {
        (rows, cols) = (cols, rows);
        notes.push("after transposing".to_owned());
    }
    notes.insert(0, format!("a {rows}×{cols} matrix"));
    let reading = Reading::new(TripletList { rows, cols, triplets }, notes.join(", "));
    Ok(reading.with_warnings(warnings).with_transposed(options.is_transposed()))
}
