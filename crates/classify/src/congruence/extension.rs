//! Extends an isometry of root lattices that respects w to a strong congruence.
//!
//! With P the map onto the lattice, j = Ǧ⁻ᵀ·Pᵀ spans the orthogonal complement of the radical, and
//! its pairings depend on w alone. So j₂ ↦ j₁ is an isometry of pure subgroups. The unimodular
//! blocks of the radicals map straight across, and the remaining basis vectors are lifted one at a
//! time, each so that the subgroup stays pure.

use zlinalg::sample::Sampler;
use zlinalg::{IntMatrix, Scalar};

use crate::{Error, Result, UnitForm};

/// For a matrix that is onto: a short right inverse, and a short basis of the kernel.
pub(super) fn split<M: IntMatrix>(onto: &M) -> Result<(M, M)> {
    let (hermite, (rank, count)) = (onto.transpose()?.hermite()?, onto.shape());
    if hermite.rank() < rank || !hermite.form().select_rows(0..rank)?.is_identity() {
        return Err(Error::Internal("the map that is split is onto"));
    }
    let basis = hermite.transform().transpose()?;
    Ok((basis.select_cols(0..rank)?, basis.select_cols(rank..count)?))
}

/// One form with its lattice, and its radical in skew normal form.
struct Side<M> {
    gram: M,
    section: M,
    complement: M,
    /// The blocks with d = 1, the blocks with d > 1, and the reduced radical.
    handles: M,
    torsion: M,
    reduced: M,
}

impl<M: IntMatrix> Side<M> {
    fn new(form: &UnitForm<M>, onto: &M) -> Result<Self> {
        let (gram, (section, radical)) = (form.upper_gram()?, split(onto)?);
        let skew = gram.congruent_by(&radical)?.skew_normal_form()?;
        let units = 2 * skew.invariant_factors().iter().filter(|factor| factor.is_one()).count();
        let radical = radical.mul(skew.transform())?;
        Ok(Self {
            complement: gram.transpose()?.solve_triangular(&onto.transpose()?)?,
            handles: radical.select_cols(0..units)?,
            torsion: radical.select_cols(units..skew.rank())?,
            reduced: radical.select_cols(skew.rank()..radical.cols())?,
            gram,
            section,
        })
    }

    fn pairings(&self, x: &M, y: &M) -> Result<M> {
        Ok(x.transpose()?.mul(&self.gram.mul(y)?)?)
    }
}

/// B with Bᵀ·Ǧ₁·B = Ǧ₂, for forms of one size whose maps `onto` one lattice give the same w.
pub(super) fn extend<M: IntMatrix>(forms: [&UnitForm<M>; 2], onto: &[M; 2]) -> Result<M> {
    let (first, second) = (Side::new(forms[0], &onto[0])?, Side::new(forms[1], &onto[1])?);
    let (rank, torsion) = (onto[1].rows(), second.torsion.cols());
    let lifted = torsion + second.reduced.cols();

    // A basis (j, v, handles) of the second form, with v dual to the rest of the radical.
    let radical = second.torsion.beside(&second.reduced)?.beside(&second.handles)?;
    let dual = split(&second.gram.mul(&radical)?.transpose()?)?.0.select_cols(0..lifted)?;
    let wanted = second.pairings(&dual, &dual)?;
    let back = second.complement.beside(&dual)?.beside(&second.handles)?.unimodular_inverse()?;
    let reduced = first.complement.mul(&back.select_rows(0..rank)?.mul(&second.reduced)?)?;

    // Lifts of the same lattice vectors into the first form, orthogonal to its handles.
    let lifts = first.section.mul(&onto[1].mul(&dual)?)?;
    let along_handles = first
        .pairings(&first.handles, &first.handles)?
        .mul(&first.pairings(&first.handles, &lifts)?)?;
    let lifts =
        with_torsion_pairings(&first, &lifts.add(&first.handles.mul(&along_handles)?)?, &wanted)?;

    // What defect is left lies among the free lifts, where the reduced radical removes it.
    let defect = wanted.sub(&first.pairings(&lifts, &lifts)?)?;
    let above = |i: usize, j: usize| {
        if torsion + i < j { defect.load(torsion + i, j) } else { Scalar::zero() }
    };
    let lifts = lifts.add(&reduced.mul(&M::from_fn(lifted - torsion, lifted, above)?)?)?;
    Ok(first.complement.beside(&lifts)?.beside(&first.handles)?.mul(&back)?)
}

/// Adds torsion vectors to each lift, until it pairs with the torsion lifts before it as wanted.
fn with_torsion_pairings<M: IntMatrix>(side: &Side<M>, lifts: &M, wanted: &M) -> Result<M> {
    let torsion = side.torsion.cols();
    let functionals = side.gram.mul(&side.torsion)?.transpose()?;
    let (mut done, mut sampler) = (M::zeros(lifts.rows(), 0)?, Sampler::new(0));
    for index in 0..=torsion {
        // The free lifts need not stay primitive, so they all go in one last round.
        let columns = if index < torsion { index..index + 1 } else { index..lifts.cols() };
        let (section, freedom) = split(&functionals.mul(&done)?.transpose()?)?;
        let lift = lifts.select_cols(columns.clone())?;
        let missing = wanted.select(0..index, columns)?.sub(&side.pairings(&done, &lift)?)?;
        let mut lift = lift.add(&side.torsion.mul(&section.mul(&missing)?)?)?;
        if index < torsion {
            let steps = side.torsion.mul(&freedom)?;
            let short = lift.transpose()?.shorten_rows(&steps.transpose()?)?.transpose()?;
            lift =
                primitive(&short, &steps, &freedom.transpose()?.mul(&functionals)?, &mut sampler)?;
        }
        done = done.beside(&lift)?;
    }
    Ok(done)
}

/// The vector plus a small combination of `steps`, on which the functionals have no common factor.
/// No prime divides them all on the whole coset, so a fixed share of the combinations will do.
fn primitive<M: IntMatrix>(
    vector: &M,
    steps: &M,
    functionals: &M,
    sampler: &mut Sampler,
) -> Result<M> {
    const ATTEMPTS: usize = 100_000;
    let count = steps.cols();
    for attempt in 0..ATTEMPTS {
        // Few steps at first, which keeps the vector short.
        let reach = 1 + (attempt / count.max(4)).isqrt() as i64;
        let combination = M::from_word_fn(count, 1, |_, _| {
            if sampler.index(2 * count) < attempt { sampler.between(-reach, reach) } else { 0 }
        })?;
        let trial = vector.add(&steps.mul(&combination)?)?;
        if functionals
            .mul(&trial)?
            .entries()
            .try_fold(M::Scalar::zero(), |common, entry| common.try_gcd(&entry))?
            .is_one()
        {
            return Ok(trial);
        }
    }
    Err(Error::Internal("the coset of a lift holds a primitive vector"))
}
