//! Pseudo-morphisms.

use zlinalg::IntMatrix;
use zlinalg_quiver::Quiver;

use super::{is_same, require};
use crate::Result;

/// A matrix B from a connected quiver Q to a quiver Q̃, checked to satisfy I(Q)·B = I(Q̃) and
/// I(Q̃†)·Bᵀ = I(Q†). It need not be invertible.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PseudoMorphism<M> {
    source: Quiver,
    target: Quiver,
    matrix: M,
}

impl<M: IntMatrix> PseudoMorphism<M> {
    /// Checks both equations.
    ///
    /// # Errors
    /// [`Precondition`](crate::Error::Precondition) if one fails, or
    /// [`Disconnected`](zlinalg_quiver::Error::Disconnected).
    pub fn new(source: Quiver, target: Quiver, matrix: M) -> Result<Self> {
        source.check_connected()?;
        let size = source.arrow_count();
        require(
            matrix.shape() == (size, size) && target.arrow_count() == size,
            "a square matrix with a row for each arrow of both quivers",
        )?;
        let carries = |from: &Quiver, by: &M, to: &Quiver| -> Result<bool> {
            Ok(from.incidence_matrix::<M>()?.mul(by)? == to.incidence_matrix()?)
        };
        require(carries(&source, &matrix, &target)?, "a matrix B with I(Q)·B = I(Q̃)")?;
        require(
            carries(&target.inverse(), &matrix.transpose()?, &source.inverse())?,
            "a matrix B with I(Q̃†)·Bᵀ = I(Q†)",
        )?;
        Ok(Self { source, target, matrix })
    }

    /// The identity of a quiver.
    ///
    /// # Errors
    /// [`Disconnected`](zlinalg_quiver::Error::Disconnected).
    pub fn identity(quiver: &Quiver) -> Result<Self> {
        Self::new(quiver.clone(), quiver.clone(), M::identity(quiver.arrow_count())?)
    }

    /// Q.
    pub fn source(&self) -> &Quiver {
        &self.source
    }

    /// Q̃.
    pub fn target(&self) -> &Quiver {
        &self.target
    }

    /// B.
    pub fn matrix(&self) -> &M {
        &self.matrix
    }

    /// The product B·C with a pseudo-morphism C that starts where this one ends.
    ///
    /// # Errors
    /// [`Precondition`](crate::Error::Precondition) if it does not.
    pub fn compose(&self, next: &Self) -> Result<Self> {
        require(
            is_same(&self.target, &next.source),
            "a second pseudo-morphism that starts where the first ends",
        )?;
        Ok(Self {
            source: self.source.clone(),
            target: next.target.clone(),
            matrix: self.matrix.mul(&next.matrix)?,
        })
    }

    /// B + M, for an M that keeps both equations.
    ///
    /// # Errors
    /// [`Precondition`](crate::Error::Precondition) if it does not.
    pub fn plus(&self, correction: &M) -> Result<Self> {
        Self::new(self.source.clone(), self.target.clone(), self.matrix.add(correction)?)
    }

    /// B* = Ǧ_Q̃⁻¹·Bᵀ·Ǧ_Q, from Q̃ to Q.
    ///
    /// # Errors
    /// An overflow.
    pub fn star(&self) -> Result<Self> {
        let paired = self.source.lower_gram_times(&self.matrix)?.transpose()?;
        Ok(self.backwards(self.target.inverse().upper_gram_times(&paired)?))
    }

    /// B⁻¹, from Q̃ to Q.
    ///
    /// # Errors
    /// [`Singular`](zlinalg::Error::Singular) or [`NotUnimodular`](zlinalg::Error::NotUnimodular).
    pub fn inverse(&self) -> Result<Self> {
        Ok(self.backwards(self.matrix.unimodular_inverse()?))
    }

    fn backwards(&self, matrix: M) -> Self {
        Self { source: self.target.clone(), target: self.source.clone(), matrix }
    }

    /// Whether B*·B = Id, which says that B is a strong congruence.
    ///
    /// # Errors
    /// An overflow.
    pub fn is_congruence(&self) -> Result<bool> {
        Ok(self.star()?.compose(self)?.matrix.is_identity())
    }
}
