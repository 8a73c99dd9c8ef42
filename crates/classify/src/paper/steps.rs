//! Algorithms 1 and 2, which run the others and keep every step.

use zlinalg::IntMatrix;
use zlinalg_quiver::{Permutation, Quiver, Walk};

use super::{KernelBasis, PseudoMorphism, make_congruence, make_invertible, structural_morphism};
use crate::{Congruence, Result, Standardization, Strength, UnitForm};

/// The choices that Algorithm 2 leaves open. By default it makes them itself.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Choices<M> {
    links: Option<Vec<Walk>>,
    kernel: Option<M>,
    standard_kernel: Option<M>,
}

impl<M> Default for Choices<M> {
    fn default() -> Self {
        Self { links: None, kernel: None, standard_kernel: None }
    }
}

impl<M> Choices<M> {
    /// The walks δ(t) of [`structural_morphism`], in the renumbered quiver ρ·Q.
    #[must_use]
    pub fn links(self, links: Vec<Walk>) -> Self {
        Self { links: Some(links), ..self }
    }

    /// The kernel matrix K of the quiver, as for [`KernelBasis::new`].
    #[must_use]
    pub fn kernel(self, kernel: M) -> Self {
        Self { kernel: Some(kernel), ..self }
    }

    /// The kernel matrix of the standard quiver.
    #[must_use]
    pub fn standard_kernel(self, kernel: M) -> Self {
        Self { standard_kernel: Some(kernel), ..self }
    }
}

/// Every matrix on the way to the standard quiver.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Steps<M: IntMatrix> {
    permutation: Permutation,
    structural: PseudoMorphism<M>,
    kernels: [KernelBasis<M>; 2],
    added: M,
    multiplied: PseudoMorphism<M>,
    result: PseudoMorphism<M>,
    standardization: Standardization<M>,
}

impl<M: IntMatrix> Steps<M> {
    /// ρ, with ρ·ξ·ρ⁻¹ the permutation of the standard quiver.
    pub fn permutation(&self) -> &Permutation {
        &self.permutation
    }

    /// B′, from ρ·Q to the standard quiver.
    pub fn structural(&self) -> &PseudoMorphism<M> {
        &self.structural
    }

    /// The kernel matrix of ρ·Q.
    pub fn kernel(&self) -> &KernelBasis<M> {
        &self.kernels[0]
    }

    /// The kernel matrix of the standard quiver.
    pub fn standard_kernel(&self) -> &KernelBasis<M> {
        &self.kernels[1]
    }

    /// M, which makes B′ + M invertible.
    pub fn added(&self) -> &M {
        &self.added
    }

    /// C, which makes (B′ + M)·C a strong congruence.
    pub fn multiplied(&self) -> &PseudoMorphism<M> {
        &self.multiplied
    }

    /// B = (B′ + M)·C.
    pub fn result(&self) -> &PseudoMorphism<M> {
        &self.result
    }

    /// The standard form, with B as a checked congruence to it.
    pub fn standardization(&self) -> &Standardization<M> {
        &self.standardization
    }
}

/// Algorithm 1: the strong congruence of a connected non-negative form of type A to its standard
/// form. [`UnitForm::standardize`] is much faster, and independent of this.
///
/// ```
/// # use zlinalg_backends::prelude::*;
/// use zlinalg_classify::{UnitForm, paper};
///
/// let q: UnitForm<AutoMatrix> = "(x + y + z)^2".parse()?;
/// assert_eq!(paper::standardize(&q)?.standardization().form(), q.standardize()?.form());
/// # Ok::<(), zlinalg_classify::Error>(())
/// ```
/// # Errors
/// Those of [`UnitForm::to_quiver`].
/// # Complexity
/// About O(n³) while the entries stay short.
pub fn standardize<M: IntMatrix>(form: &UnitForm<M>) -> Result<Steps<M>> {
    run(form, &form.to_quiver()?, Choices::default())
}

/// Algorithm 2: the strong congruence of a connected quiver to its standard one.
///
/// # Errors
/// [`Disconnected`](zlinalg_quiver::Error::Disconnected), or
/// [`Precondition`](crate::Error::Precondition) for a choice that does not fit.
/// # Complexity
/// As [`standardize`].
pub fn standardize_quiver<M: IntMatrix>(quiver: &Quiver, choices: Choices<M>) -> Result<Steps<M>> {
    run(&UnitForm::from_quiver(quiver.clone())?, quiver, choices)
}

fn run<M: IntMatrix>(form: &UnitForm<M>, quiver: &Quiver, choices: Choices<M>) -> Result<Steps<M>> {
    let permutation = quiver.standardizing_permutation();
    let structural = structural_morphism::<M>(
        &quiver.permute_vertices(&permutation)?,
        choices.links.as_deref(),
    )?;
    let basis = |quiver, chosen: Option<M>| {
        chosen.map_or_else(|| KernelBasis::of(quiver), |kernel| KernelBasis::new(quiver, kernel))
    };
    let kernels = [
        basis(structural.source(), choices.kernel)?,
        basis(structural.target(), choices.standard_kernel)?,
    ];
    let added = make_invertible(&structural, &kernels[0], &kernels[1])?;
    let invertible = structural.plus(&added)?;
    let multiplied = make_congruence(&invertible, &kernels[1])?;
    let result = invertible.compose(&multiplied)?;
    let standardization = Standardization::new(quiver, |standard| {
        Congruence::constructed(form, standard, result.matrix().clone(), Strength::Strong)
    })?;
    Ok(Steps { permutation, structural, kernels, added, multiplied, result, standardization })
}
