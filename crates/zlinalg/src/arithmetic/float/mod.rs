//! Integers held exactly in `f64`, where processors multiply them fastest.
//!
//! Sums and products of integers are exact in `f64` while they stay within 2⁵³, in any order and
//! with or without fused instructions. Every caller proves such a bound first.
//!
//! Reference: J.-G. Dumas, P. Giorgi and C. Pernet, *Dense linear algebra over word-size prime
//! fields: the FFLAS and FFPACK packages*, ACM Transactions on Mathematical Software 35, 2008.

use crate::base::interrupt::checkpoint;

mod block;
mod carry;
#[cfg(feature = "simd")]
mod tiled;
mod vector;

pub use block::{FloatBlock, FloatBlockMut};
pub(crate) use carry::carry_into_limbs;
pub(crate) use vector::{dot, nearest, sub_scaled, vectorized};

/// A backend's [`float_product`](crate::Backend::float_product), as the algorithms carry it. The
/// name is that of the general matrix product in BLAS.
#[derive(Clone, Copy)]
pub(crate) struct Gemm(pub(crate) fn(FloatBlockMut<'_>, f64, FloatBlock<'_>, FloatBlock<'_>));

impl Gemm {
    /// For work that has no backend.
    pub(crate) const DEFAULT: Self = Self(default_product);

    /// `sum += sign · left · right`, where the rows of `sum` start `stride` apart.
    pub(crate) fn accumulate(
        self,
        (sum, stride): (&mut [f64], usize),
        sign: f64,
        left: FloatBlock<'_>,
        right: FloatBlock<'_>,
    ) {
        checkpoint();
        let rows = left.rows;
        let cols = right.cols;
        if rows == 0 || cols == 0 || left.cols == 0 {
            return;
        }
        // A kernel would spend more on packing a single column than on multiplying by it.
        if cols == 1 && right.stride == 1 {
            vectorized(
                #[inline(always)]
                || {
                    for i in 0..rows {
                        sum[i * stride] += sign * dot(left.row(i), right.entries);
                    }
                },
            );
            return;
        }
        self.0(FloatBlockMut { entries: sum, rows, cols, stride }, sign, left, right);
    }
}

/// The kernel of a backend that has none of its own.
pub(crate) fn default_product(
    sum: FloatBlockMut<'_>,
    sign: f64,
    left: FloatBlock<'_>,
    right: FloatBlock<'_>,
) {
    #[cfg(feature = "simd")]
    tiled::product(sum, sign, left, right);
    #[cfg(not(feature = "simd"))]
    plain_product(sum, sign, left, right);
}

#[cfg(any(test, not(feature = "simd")))]
fn plain_product(
    mut sum: FloatBlockMut<'_>,
    sign: f64,
    left: FloatBlock<'_>,
    right: FloatBlock<'_>,
) {
    // Few enough rows of `right` at a time to stay in the cache.
    const DEPTH: usize = 64;
    for start in (0..left.cols).step_by(DEPTH) {
        checkpoint();
        for i in 0..left.rows {
            for (k, factor) in left.row(i).iter().enumerate().skip(start).take(DEPTH) {
                sub_scaled(sum.row(i), -sign * factor, right.row(k));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::random::Sampler;

    #[test]
    fn kernels_match_the_definition_and_keep_to_their_block() {
        let mut sampler = Sampler::new(2);
        for (rows, depth, cols) in [(1, 1, 1), (7, 3, 17), (13, 300, 2), (6, 9, 530)] {
            let mut draw = |count| -> Vec<f64> {
                (0..count).map(|_| sampler.between(-99, 99) as f64).collect()
            };
            let (left, right) = (draw(rows * depth), draw(depth * cols));
            let (before, stride) = (draw(rows * (cols + 1)), cols + 1);
            for kernel in [Gemm::DEFAULT, Gemm(plain_product)] {
                let mut sum = before.clone();
                let (a, b) =
                    (FloatBlock::new(&left, rows, depth), FloatBlock::new(&right, depth, cols));
                kernel.accumulate((&mut sum, stride), -1.0, a, b);
                for (index, (new, old)) in sum.iter().zip(&before).enumerate() {
                    let (i, j) = (index / stride, index % stride);
                    let terms = (0..depth).map(|k| left[i * depth + k] * right[k * cols + j]);
                    assert_eq!(old - new, if j < cols { terms.sum() } else { 0.0 });
                }
            }
        }
    }
}
