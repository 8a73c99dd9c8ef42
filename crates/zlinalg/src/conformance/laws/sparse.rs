//! Sparse elimination on the backend's scalar, against its dense algorithms.

use super::{Checked, corner, ensure_verified, listed};
use crate::conformance::verdict::ensure;
use crate::{IntMatrix, SparseMatrix};

pub(super) fn elimination<M: IntMatrix>(a: &M) -> Checked {
    let sparse = SparseMatrix::<M::Scalar>::from_dense(a)?;
    ensure(sparse.to_dense::<M>()? == *a, "the sparse matrix has the same entries")?;
    let factors = sparse.invariant_factors()?;
    ensure(factors == a.invariant_factors()?, "the invariant factors are the dense ones")?;
    ensure(sparse.rank()? == factors.len(), "the rank is their number")?;
    let square = corner(a)?;
    let det = SparseMatrix::<M::Scalar>::from_dense(&square)?.det()?;
    ensure(det == square.det()?, "the determinant is the dense one")?;
    let kernel: M = sparse.kernel()?.to_dense()?;
    ensure(kernel.image()? == a.kernel()?, "the kernel is the dense one")?;
    let ones = M::from_fn(a.rows(), 1, |_, _| crate::Scalar::one())?;
    ensure_verified::<M>(sparse.solve(&ones)?.verify(&sparse, &ones))?;
    Ok(listed(&factors))
}
