//! Seeded random forms, for tests and benchmarks.

use zlinalg::sample::Sampler;
use zlinalg::{IntMatrix, Scalar, limits};

use crate::roots::cartan_matrix;
use crate::{DynkinType, Error, Result, UnitForm};

/// A connected non-negative form of this type and corank: the simple roots and `corank` more, in
/// random order, each reflected at random in the others.
///
/// # Errors
/// [`Error::Precondition`] if there is no such type, or if the form is past the [`limits`].
pub fn non_negative<M: IntMatrix>(
    dynkin_type: DynkinType,
    corank: usize,
    sampler: &mut Sampler,
) -> Result<UnitForm<M>> {
    let (rank, count) = (dynkin_type.rank(), dynkin_type.rank().saturating_add(corank));
    limits::check_shape(count, count)?;
    if !dynkin_type.exists() {
        return Err(Error::Precondition("one of the types A1…, D4…, E6, E7 and E8"));
    }
    let cartan = cartan_matrix(dynkin_type);
    let mut simple: Vec<usize> =
        (0..count).map(|i| if i < rank { i } else { sampler.index(rank) }).collect();
    sampler.shuffle(&mut simple);
    let mut gram: Vec<Vec<i64>> =
        simple.iter().map(|&i| simple.iter().map(|&j| cartan[i][j]).collect()).collect();
    for _ in 0..12 * count + sampler.index(2) {
        let target = sampler.index(count);
        let touching: Vec<usize> =
            (0..count).filter(|&other| other != target && gram[target][other] != 0).collect();
        if let Some(&mirror) = touching.get(sampler.index(touching.len())) {
            reflect(&mut gram, target, mirror)?;
        }
    }
    UnitForm::from_symmetric_gram(&M::from_rows(&gram)?)
}

/// A strongly congruent form, after this many random braid moves and changes of sign.
///
/// # Errors
/// An overflow, since the entries of an indefinite form grow quickly.
pub fn scrambled<M: IntMatrix>(
    form: &UnitForm<M>,
    moves: usize,
    sampler: &mut Sampler,
) -> Result<UnitForm<M>> {
    let (mut gram, count) = (form.symmetric_gram()?.to_rows(), form.variable_count());
    for _ in 0..moves {
        let first = sampler.index(count);
        if first + 1 < count && sampler.index(4) > 0 {
            let which = sampler.index(2);
            reflect(&mut gram, first + which, first + 1 - which)?;
            gram.swap(first, first + 1);
            gram.iter_mut().for_each(|row| row.swap(first, first + 1));
        } else {
            reflect(&mut gram, first, first)?;
        }
    }
    UnitForm::from_symmetric_gram(&M::from_rows(&gram)?)
}

/// Reflects one basis vector in another, in their symmetric Gram matrix.
fn reflect<Z: Scalar>(gram: &mut [Vec<Z>], target: usize, mirror: usize) -> Result<()> {
    let (factor, other) = (gram[target][mirror].clone(), gram[mirror].clone());
    Z::sub_scaled(&mut gram[target], &factor, &other)?;
    gram[target][target] = Z::from_i64(2);
    (0..gram.len()).for_each(|i| gram[i][target] = gram[target][i].clone());
    Ok(())
}
