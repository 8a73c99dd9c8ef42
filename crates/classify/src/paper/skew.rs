//! The two decompositions of a skew-symmetric matrix.

use zlinalg::{IntMatrix, Scalar};

use super::require;
use crate::Result;

/// The rank of a matrix that must be J ⊕ … ⊕ J ⊕ 0, with J = [[0, 1], [−1, 0]].
pub(super) fn symplectic_rank<M: IntMatrix>(w: &M) -> Result<usize> {
    let size = w.size()?;
    let rank =
        2 * (0..size / 2).take_while(|block| w.load(2 * block, 2 * block + 1).is_one()).count();
    let normal =
        M::from_word_fn(
            size,
            size,
            |i, j| if i < rank && i ^ j == 1 { j as i64 - i as i64 } else { 0 },
        )?;
    require(*w == normal, "a pure skew-symmetric W in skew normal form")?;
    Ok(rank)
}

fn check_pair<M: IntMatrix>(z: &M, w: &M) -> Result<usize> {
    z.check_skew()?;
    require(z.shape() == w.shape(), "Z and W of one size")?;
    symplectic_rank(w)
}

/// Algorithm 7: Y with Z = Yᵀ·W·Y, for a skew-symmetric Z and an invertible W in skew normal form.
///
/// ```
/// # use zlinalg_backends::prelude::*;
/// let (z, w): (I64Matrix, I64Matrix) = (matrix![[0, -6], [6, 0]]?, matrix![[0, 1], [-1, 0]]?);
/// assert_eq!(w.congruent_by(&zlinalg_classify::paper::factor_skew(&z, &w)?)?, z);
/// # Ok::<(), zlinalg_classify::Error>(())
/// ```
/// # Errors
/// [`NotSkew`](zlinalg::Error::NotSkew) or [`Precondition`](crate::Error::Precondition).
/// # Complexity
/// A skew normal form and an inverse.
pub fn factor_skew<M: IntMatrix>(z: &M, w: &M) -> Result<M> {
    require(check_pair(z, w)? == w.rows(), "an invertible W")?;
    let skew = z.skew_normal_form()?;
    let scale = |i: usize, j: usize| match skew.invariant_factors().get(i / 2) {
        Some(factor) if i == j && i % 2 == 1 => factor.clone(),
        _ => Scalar::from_i64(i64::from(i == j && i.is_multiple_of(2))),
    };
    Ok(M::from_fn(z.rows(), z.rows(), scale)?.mul(&skew.transform().unimodular_inverse()?)?)
}

/// Algorithm 6: Y with Z = Y − Yᵀ + Yᵀ·W·Y, for a skew-symmetric Z and a pure W in skew normal form.
///
/// Outside the invertible block of W, Y is the part of Z below the diagonal. That is the choice of
/// the paper's example; its algorithm takes the part above, which serves equally.
///
/// ```
/// # use zlinalg_backends::prelude::*;
/// let (z, w): (I64Matrix, I64Matrix) = (matrix![[0, -6], [6, 0]]?, matrix![[0, 1], [-1, 0]]?);
/// let y = zlinalg_classify::paper::decompose_skew(&z, &w)?;
/// assert_eq!(y.sub(&y.transpose()?)?.add(&w.congruent_by(&y)?)?, z);
/// # Ok::<(), zlinalg_classify::Error>(())
/// ```
/// # Errors
/// [`NotSkew`](zlinalg::Error::NotSkew) or [`Precondition`](crate::Error::Precondition).
/// # Complexity
/// That of [`factor_skew`].
pub fn decompose_skew<M: IntMatrix>(z: &M, w: &M) -> Result<M> {
    let rank = check_pair(z, w)?;
    let (corner, block) = (z.select(0..rank, 0..rank)?, w.select(0..rank, 0..rank)?);
    let corner = if corner.is_zero() {
        corner
    } else {
        factor_skew(&corner.add(&block)?, &block)?.sub(&block)?
    };
    Ok(M::from_fn(z.rows(), z.rows(), |i, j| match corner.get(i, j) {
        Some(entry) => entry,
        None if i > j => z.load(i, j),
        None => Scalar::zero(),
    })?)
}
