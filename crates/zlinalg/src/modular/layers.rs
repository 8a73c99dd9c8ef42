//! A matrix as layers of digits: one digit of every entry in each layer.

use crate::Scalar;
use crate::float::{self, FloatBlock, Gemm, vectorized};
use crate::grid::Grid;

/// Digits are below 2²⁴ in size, which `f32` holds exactly. A few long entries make many layers,
/// so those are kept sparse.
pub(crate) enum Layer {
    Dense(Vec<f32>),
    Sparse(Vec<(u32, f32)>),
}

/// The layers, lowest first, of the digits that `split` appends for an entry.
pub(crate) fn layers<Z: Scalar>(matrix: &Grid<Z>, split: impl Fn(&Z, &mut Vec<i64>)) -> Vec<Layer> {
    let (mut layers, mut digits) = (Vec::<Layer>::new(), Vec::new());
    for (index, entry) in matrix.entries.iter().enumerate().filter(|entry| !entry.1.is_zero()) {
        digits.clear();
        split(entry, &mut digits);
        for (place, &digit) in digits.iter().enumerate().filter(|digit| *digit.1 != 0) {
            if place >= layers.len() {
                layers.resize_with(place + 1, || Layer::Sparse(Vec::new()));
            }
            layers[place].put(index, digit as f32, matrix.entries.len());
        }
    }
    layers
}

impl Layer {
    #[inline]
    fn put(&mut self, index: usize, digit: f32, length: usize) {
        const DENSE_FROM_ONE_IN: usize = 16;
        match self {
            Self::Dense(digits) => digits[index] = digit,
            Self::Sparse(digits) => {
                digits.push((index as u32, digit));
                if digits.len() * DENSE_FROM_ONE_IN > length {
                    let mut dense = vec![0.0; length];
                    digits.iter().for_each(|&(index, digit)| dense[index as usize] = digit);
                    *self = Self::Dense(dense);
                }
            }
        }
    }

    /// `sums += factor · self`.
    pub(crate) fn add_to(&self, sums: &mut [f64], factor: f64) {
        match self {
            Self::Dense(digits) => vectorized(
                #[inline(always)]
                || {
                    for (sum, &digit) in sums.iter_mut().zip(digits) {
                        *sum += factor * f64::from(digit);
                    }
                },
            ),
            Self::Sparse(digits) => {
                for &(index, digit) in digits {
                    sums[index as usize] += factor * f64::from(digit);
                }
            }
        }
    }

    /// `sums += sign · self · x`, for a square layer and an `x` with `cols` columns.
    pub(crate) fn add_product(
        &self,
        sums: &mut [f64],
        sign: f64,
        x: &[f64],
        cols: usize,
        gemm: Gemm,
    ) {
        const STRIP: usize = 96;
        if x.is_empty() {
            return;
        }
        let size = x.len() / cols;
        match self {
            // A single column is bound by memory, so the digits stay in their short form.
            Self::Dense(digits) if cols == 1 => vectorized(
                #[inline(always)]
                || {
                    for (sum, row) in sums.iter_mut().zip(digits.chunks(size)) {
                        *sum += sign * float::dot(row, x);
                    }
                },
            ),
            Self::Dense(digits) => {
                let strip = STRIP.max(cols);
                for (sums, rows) in sums.chunks_mut(strip * cols).zip(digits.chunks(strip * size)) {
                    let rows: Vec<f64> = rows.iter().map(|&digit| f64::from(digit)).collect();
                    let left = FloatBlock::new(&rows, rows.len() / size, size);
                    gemm.accumulate((sums, cols), sign, left, FloatBlock::new(x, size, cols));
                }
            }
            Self::Sparse(digits) => {
                for &(index, digit) in digits {
                    let (i, k) = (index as usize / size, index as usize % size);
                    let row = &mut sums[i * cols..][..cols];
                    float::sub_scaled(row, -sign * f64::from(digit), &x[k * cols..][..cols]);
                }
            }
        }
    }
}
