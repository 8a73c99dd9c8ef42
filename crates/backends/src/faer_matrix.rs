//! Integers held in a faer matrix of floats.

use std::hash::{Hash, Hasher};
use std::ops::Index;
use std::{error, fmt};

use faer::linalg::matmul::matmul;
use faer::{Accum, Mat, MatMut, MatRef, Par};
use zlinalg::{Backend, FloatBlock, FloatBlockMut, IntMatrix, Overflow, limits};

use crate::bounds::{assert_inside, check_inside, check_length};
use crate::common::standard_traits;
use crate::index_cache::IndexCache;

/// `f64` holds every integer up to this size.
const EXACT: u64 = 1 << 53;

/// Integers of size up to 2⁵³ in a [`faer::Mat<f64>`], with `i64` as the scalar.
///
/// Products run on faer's threaded SIMD kernel, with no conversion, whenever a bound proves every
/// sum exact. A result with a larger entry is an [`Overflow`].
///
/// An index such as `a[(0, 1)]` reads from a copy in `i64`, which the first one makes. It cannot
/// write, since it could not refuse a larger entry: use [`set`](IntMatrix::set).
#[derive(Clone)]
pub struct FaerMatrix {
    floats: Mat<f64>,
    cache: IndexCache<i64>,
}

/// An entry of a float matrix is not an integer of size up to 2⁵³, or the matrix is too large.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FromFloatsError {
    /// The entry in this row and column, counted from 0, is not such an integer.
    #[non_exhaustive]
    Inexact {
        /// The entry's row.
        row: usize,
        /// The entry's column.
        col: usize,
    },
    /// The shape is past the [`limits`].
    TooLarge(zlinalg::Error),
}

impl fmt::Display for FromFloatsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Inexact { row, col } => {
                write!(
                    f,
                    "entry ({row}, {col}) is not an integer of size up to 2^53 (counting from 0)"
                )
            }
            Self::TooLarge(error) => error.fmt(f),
        }
    }
}

impl error::Error for FromFloatsError {}

impl FaerMatrix {
    fn new(floats: Mat<f64>) -> Self {
        Self { floats, cache: IndexCache::new() }
    }

    /// The size of the largest entry.
    fn largest(&self) -> u128 {
        let columns = (0..self.floats.ncols()).map(|j| self.floats.col_as_slice(j));
        columns.flatten().fold(0.0, |largest: f64, entry| largest.max(entry.abs())) as u128
    }
}

/// The word as a float, if that is exact.
pub(crate) fn exact(word: i64) -> Result<f64, Overflow> {
    if word.unsigned_abs() <= EXACT { Ok(word as f64) } else { Err(Overflow) }
}

impl Backend for FaerMatrix {
    type Scalar = i64;

    fn store(rows: usize, cols: usize, entries: Vec<i64>) -> Result<Self, Overflow> {
        check_length(rows, cols, entries.len())?;
        for &word in &entries {
            exact(word)?;
        }
        Ok(Self::new(Mat::from_fn(rows, cols, |i, j| entries[i * cols + j] as f64)))
    }

    #[inline]
    fn dimensions(&self) -> (usize, usize) {
        self.floats.shape()
    }

    #[inline]
    fn load(&self, row: usize, col: usize) -> i64 {
        assert_inside(self.dimensions(), row, col);
        self.floats[(row, col)] as i64
    }

    fn overwrite(&mut self, row: usize, col: usize, value: i64) -> Result<(), Overflow> {
        check_inside(self.dimensions(), row, col)?;
        self.floats[(row, col)] = exact(value)?;
        self.cache.update(row * self.floats.ncols() + col, value);
        Ok(())
    }

    fn own_product(&self, other: &Self) -> Option<Self> {
        let bound = (self.largest() * other.largest()).saturating_mul(self.floats.ncols() as u128);
        if bound > u128::from(EXACT) {
            return None;
        }
        let mut product = Mat::zeros(self.rows(), other.cols());
        matmul(&mut product, Accum::Replace, &self.floats, &other.floats, 1.0, Par::rayon(0));
        Some(Self::new(product))
    }

    fn float_product(
        sum: FloatBlockMut<'_>,
        sign: f64,
        left: FloatBlock<'_>,
        right: FloatBlock<'_>,
    ) {
        // Read by columns, each block is its transpose, and (L·R)ᵀ = Rᵀ·Lᵀ.
        let [left, right] = [left, right].map(|block| {
            let ((rows, cols), stride) = (block.shape(), block.stride());
            MatRef::from_column_major_slice_with_stride(block.into_slice(), cols, rows, stride)
        });
        let ((rows, cols), stride) = (sum.shape(), sum.stride());
        let sum =
            MatMut::from_column_major_slice_with_stride_mut(sum.into_slice(), cols, rows, stride);
        matmul(sum, Accum::Add, right, left, sign, Par::Seq);
    }
}

impl Index<(usize, usize)> for FaerMatrix {
    type Output = i64;

    #[inline]
    #[track_caller]
    fn index(&self, (row, col): (usize, usize)) -> &i64 {
        self.cache.entry(self, row, col)
    }
}

impl PartialEq for FaerMatrix {
    fn eq(&self, other: &Self) -> bool {
        self.floats == other.floats
    }
}

/// No entry is NaN.
impl Eq for FaerMatrix {}

impl Hash for FaerMatrix {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.shape().hash(state);
        self.entries().for_each(|entry| entry.hash(state));
    }
}

impl TryFrom<Mat<f64>> for FaerMatrix {
    type Error = FromFloatsError;

    fn try_from(floats: Mat<f64>) -> Result<Self, FromFloatsError> {
        limits::check_shape(floats.nrows(), floats.ncols()).map_err(FromFloatsError::TooLarge)?;
        for col in 0..floats.ncols() {
            let is_inexact = |&entry: &f64| exact(entry as i64) != Ok(entry);
            if let Some(row) = floats.col_as_slice(col).iter().position(is_inexact) {
                return Err(FromFloatsError::Inexact { row, col });
            }
        }
        Ok(Self::new(floats))
    }
}

impl From<FaerMatrix> for Mat<f64> {
    fn from(matrix: FaerMatrix) -> Self {
        matrix.floats
    }
}

impl AsRef<Mat<f64>> for FaerMatrix {
    fn as_ref(&self) -> &Mat<f64> {
        &self.floats
    }
}

standard_traits!(FaerMatrix);
