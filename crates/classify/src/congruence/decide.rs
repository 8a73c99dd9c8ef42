//! Deciding whether two forms are congruent.

use zlinalg::IntMatrix;
use zlinalg_quiver::Quiver;

use super::{Congruence, Invariant, Obstruction, Strength, Verdict, direct, extension};
use crate::roots::{self, Analysis, Component, Roots};
use crate::{Error, Result, UnitForm};

/// # Congruence
impl<M: IntMatrix> UnitForm<M> {
    /// Whether a matrix B carries this form to `other`.
    ///
    /// Every pair of non-negative forms is decided. Indefinite forms get a yes only if they are
    /// equal, and a no only if an [`Invariant`] differs.
    ///
    /// ```
    /// # use zlinalg_backends::prelude::*;
    /// use zlinalg_classify::{Strength, UnitForm, Verdict};
    ///
    /// let q: UnitForm<AutoMatrix> = "3 -> 1; 2 -> 3; 1 -> 2; 3 -> 1".parse()?;
    /// let swapped = "3 -> 1; 2 -> 3; 3 -> 1; 1 -> 2".parse()?;
    /// assert!(matches!(q.congruence(&swapped, Strength::Weak)?, Verdict::Yes(_)));
    /// let Verdict::No(why) = q.congruence(&swapped, Strength::Strong)? else { unreachable!() };
    /// assert_eq!(why.values(), ["(x - 1)*(x^3 - 1)", "(x - 1)^4"]);
    /// # Ok::<(), zlinalg_classify::Error>(())
    /// ```
    /// # Errors
    /// An overflow, or a matrix past the [limits](zlinalg::limits).
    /// # Complexity
    /// For non-negative forms a no takes O(n²). A strong yes in connected type A takes O(n²) and
    /// one product; any other yes takes a few kernels, inverses and skew normal forms.
    pub fn congruence(&self, other: &Self, strength: Strength) -> Result<Verdict<M>> {
        let (forms, size) = ([self, other], self.variable_count());
        let sizes = Obstruction::unless_equal(
            Invariant::Variables,
            forms.map(|form| form.variable_count().to_string()),
        );
        if sizes.is_none() && self.source == other.source {
            return Ok(Verdict::Yes(Congruence::identity(size, strength)?));
        }
        if let Some(obstruction) =
            sizes.map_or_else(|| Obstruction::find(forms, strength), |found| Ok(Some(found)))?
        {
            return Ok(Verdict::No(obstruction));
        }
        zlinalg::limits::check_shape(size, size)?;
        if self == other {
            return Ok(Verdict::Yes(Congruence::identity(size, strength)?));
        }
        let (Ok(own), Ok(wanted)) =
            (Analysis::of(self)?.components, Analysis::of(other)?.components)
        else {
            return Ok(Verdict::Undecided);
        };
        let (own, wanted) = (by_class(own)?, by_class(wanted)?);
        let matrix = match (strength, &own[..], &wanted[..]) {
            (
                Strength::Strong,
                [Component { roots: Roots::A(from), .. }],
                [Component { roots: Roots::A(to), .. }],
            ) => through_standard(from, to)?,
            (Strength::Strong, ..) => {
                let onto =
                    [roots::coordinates(&own, Some(&wanted))?, roots::coordinates(&wanted, None)?];
                extension::extend(forms, &onto)?
            }
            (Strength::Weak, ..) => {
                // In the basis of a section and the radical, G is the Cartan matrix beside zeros.
                let basis = |components| -> Result<M> {
                    let (section, radical) =
                        extension::split(&roots::coordinates::<M>(components, None)?)?;
                    Ok(section.beside(&radical)?)
                };
                basis(&own)?.mul(&basis(&wanted)?.unimodular_inverse()?)?
            }
        };
        Ok(Verdict::Yes(Congruence::constructed(self, other, matrix, strength)?))
    }

    /// A matrix C with Cᵀ·Ǧ·C = Ǧᵀ, for a non-negative form. It is B·Ǧ for a strong congruence B
    /// to the [`inverse`](Self::inverse) form, as in the paper's last corollary on transposes.
    ///
    /// ```
    /// # use zlinalg_backends::prelude::*;
    /// # use zlinalg_classify::UnitForm;
    /// let q: UnitForm<AutoMatrix> = "1 -> 2 -> 3 -> 1".parse()?;
    /// let gram = q.upper_gram()?;
    /// assert_eq!(gram.congruent_by(&q.transposing_matrix()?)?, gram.transpose()?);
    /// # Ok::<(), zlinalg_classify::Error>(())
    /// ```
    /// # Errors
    /// [`Error::NotNonNegative`].
    pub fn transposing_matrix(&self) -> Result<M> {
        Analysis::of(self)?.into_non_negative()?;
        match self.congruence(&self.inverse()?, Strength::Strong)? {
            Verdict::Yes(congruence) => Ok(congruence.matrix.mul(&self.upper_gram()?)?),
            _ => Err(Error::Internal("a non-negative form is strongly congruent to its inverse")),
        }
    }
}

/// Sorted by Dynkin type first, so that the components of congruent forms line up.
fn by_class(components: Vec<Component>) -> Result<Vec<Component>> {
    let mut classed = components
        .into_iter()
        .map(|component| Ok((component.class()?, component)))
        .collect::<Result<Vec<_>>>()?;
    classed.sort_by(|a, b| a.0.cmp(&b.0));
    Ok(classed.into_iter().map(|pair| pair.1).collect())
}

/// B₁·B₂⁻¹, where B₂⁻¹ = Ǧ_std⁻¹·B₂ᵀ·Ǧ₂ needs no dense product.
fn through_standard<M: IntMatrix>(from: &Quiver, to: &Quiver) -> Result<M> {
    let standard = Quiver::standard(&to.cycle_type(), to.degeneracy()?)?;
    let paired = to.lower_gram_times(&direct::to_standard::<M>(to)?)?.transpose()?;
    let back = standard.inverse().upper_gram_times(&paired)?;
    drop(paired);
    Ok(direct::to_standard::<M>(from)?.mul(&back)?)
}
