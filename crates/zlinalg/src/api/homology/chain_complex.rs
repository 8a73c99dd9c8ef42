//! A chain complex of free groups, with its homology and cohomology.

use std::borrow::Cow;

use crate::algorithms::sparse::complex::{PairedComplex, check_composition};
use crate::algorithms::sparse::ring::Ring;
use crate::api::sparse::group_of;
use crate::arithmetic::scalar::Division;
use crate::{AbelianGroup, Elimination, Error, Result, Scalar, SparseMatrix, SparseQuotient};

/// Boundary maps D₁, D₂, … with Dₖ·Dₖ₊₁ = 0. Dₖ has a column for each cell of degree k, and a row for
/// each of degree k − 1.
///
/// Homology is unreduced, and is listed from degree 0 to the top. Modulo n a group is finite, so
/// the Betti number modulo a prime is the length of its [`torsion`](AbelianGroup::torsion).
///
/// ```
/// use zlinalg::{ChainComplex, Elimination};
///
/// // The Klein bottle: one vertex, two loops a and b, and a square along a·b·a⁻¹·b.
/// let bottle = ChainComplex::<i64>::new(["[0 0]".parse()?, "[0; 2]".parse()?])?;
/// let show = |groups: Vec<_>| groups.iter().map(ToString::to_string).collect::<Vec<_>>();
/// assert_eq!(show(bottle.homology()?), ["Z", "Z + Z/2", "0"]);
/// assert_eq!(show(bottle.cohomology()?), ["Z", "Z", "Z/2"]);
///
/// let modulo_2 = Elimination::new().modulo(2)?;
/// assert_eq!(show(bottle.homology_with(&modulo_2)?), ["Z/2", "Z/2 + Z/2", "Z/2"]);
/// assert_eq!(bottle.homology_with_generators(1)?.order_of(&[0, 1])?, Some(2));
/// # Ok::<(), zlinalg::Error>(())
/// ```
///
/// # Errors
/// Besides those that it names, each method that returns a [`Result`] has the errors of a
/// [`SparseMatrix`]. On a complex [`modulo`](Self::modulo) n, options with a modulus that does not
/// divide n give [`Error::BadArgument`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ChainComplex<Z> {
    /// From D₀, which has no rows, to the map above the top, which has no columns.
    maps: Vec<SparseMatrix<Z>>,
    modulus: Option<Z>,
}

#[expect(clippy::missing_errors_doc, reason = "the common errors are described on the type")]
impl<Z: Scalar> ChainComplex<Z> {
    /// The complex with the maps D₁, D₂, …. With no map it has no degree.
    ///
    /// # Errors
    /// [`Error::BoundaryShape`] or [`Error::NotComplex`], which say where the maps do not fit.
    pub fn new(boundaries: impl IntoIterator<Item = SparseMatrix<Z>>) -> Result<Self> {
        Self::checked(boundaries.into_iter().collect(), &Ring::integers())
    }

    /// A complex whose maps need compose to zero only modulo n. That is then the modulus of its
    /// homology, unless the options name a divisor of it.
    ///
    /// # Errors
    /// Those of [`new`](Self::new), and [`Error::BadArgument`] if n < 1.
    pub fn modulo<T: Scalar>(
        boundaries: impl IntoIterator<Item = SparseMatrix<Z>>,
        modulus: T,
    ) -> Result<Self> {
        Self::checked(boundaries.into_iter().collect(), &Ring::modulo(modulus.convert()?)?)
    }

    fn checked(boundaries: Vec<SparseMatrix<Z>>, ring: &Ring<Z>) -> Result<Self> {
        for (pair, degree) in boundaries.windows(2).zip(2..) {
            let (cells, rows) = (pair[0].cols(), pair[1].rows());
            if cells != rows {
                return Err(Error::BoundaryShape { degree, rows, cells });
            }
        }
        check_composition(&boundaries.iter().map(|map| &map.rows).collect::<Vec<_>>(), ring)?;
        let complex = Self::unchecked(boundaries.first().map(SparseMatrix::rows), boundaries)?;
        Ok(Self { modulus: ring.modulus().cloned(), ..complex })
    }

    /// The complex with maps that are known to fit. Without a number of vertices it has no degree.
    pub(super) fn unchecked(
        vertices: Option<usize>,
        boundaries: Vec<SparseMatrix<Z>>,
    ) -> Result<Self> {
        let mut maps = vec![SparseMatrix::zeros(0, vertices.unwrap_or(0))?];
        maps.extend(boundaries);
        if vertices.is_some() {
            maps.push(SparseMatrix::zeros(maps[maps.len() - 1].cols(), 0)?);
        }
        Ok(Self { maps, modulus: None })
    }

    /// The number of cells in each degree, from 0 to the top.
    pub fn cell_counts(&self) -> Vec<usize> {
        self.maps[1..].iter().map(SparseMatrix::rows).collect()
    }

    /// The map Dₖ, for k from 0 to one above the top. The first and the last are empty.
    pub fn boundary(&self, degree: usize) -> Option<&SparseMatrix<Z>> {
        self.maps.get(degree)
    }

    /// The modulus that it was built with, or `None` for the integers.
    pub fn modulus(&self) -> Option<&Z> {
        self.modulus.as_ref()
    }

    /// The groups Hₖ = ker Dₖ / im Dₖ₊₁.
    #[doc(alias("betti", "betti_numbers"))]
    pub fn homology(&self) -> Result<Vec<AbelianGroup<Z>>> {
        self.homology_with(&Elimination::new())
    }

    /// [`homology`](Self::homology) with options.
    pub fn homology_with(&self, how: &Elimination<Z>) -> Result<Vec<AbelianGroup<Z>>> {
        self.groups(Variance::Homology, how)
    }

    /// The groups Hᵏ = ker Dₖ₊₁ᵀ / im Dₖᵀ.
    pub fn cohomology(&self) -> Result<Vec<AbelianGroup<Z>>> {
        self.cohomology_with(&Elimination::new())
    }

    /// [`cohomology`](Self::cohomology) with options.
    pub fn cohomology_with(&self, how: &Elimination<Z>) -> Result<Vec<AbelianGroup<Z>>> {
        self.groups(Variance::Cohomology, how)
    }

    /// One group Hₖ, with cycles that generate it, and the class of any cycle.
    ///
    /// # Errors
    /// [`Error::BadArgument`] if the degree is above the top.
    pub fn homology_with_generators(&self, degree: usize) -> Result<SparseQuotient<Z>> {
        self.homology_with_generators_with(degree, &Elimination::new())
    }

    /// [`homology_with_generators`](Self::homology_with_generators) with options.
    pub fn homology_with_generators_with(
        &self,
        degree: usize,
        how: &Elimination<Z>,
    ) -> Result<SparseQuotient<Z>> {
        self.quotient(degree, Variance::Homology, how)
    }

    /// One group Hᵏ, with cocycles that generate it, and the class of any cocycle.
    ///
    /// # Errors
    /// [`Error::BadArgument`] if the degree is above the top.
    pub fn cohomology_with_generators(&self, degree: usize) -> Result<SparseQuotient<Z>> {
        self.cohomology_with_generators_with(degree, &Elimination::new())
    }

    /// [`cohomology_with_generators`](Self::cohomology_with_generators) with options.
    pub fn cohomology_with_generators_with(
        &self,
        degree: usize,
        how: &Elimination<Z>,
    ) -> Result<SparseQuotient<Z>> {
        self.quotient(degree, Variance::Cohomology, how)
    }

    fn ring(&self, how: &Elimination<Z>) -> Result<Ring<Z>> {
        match (&self.modulus, how.modulus()) {
            (Some(own), None) => Ring::modulo(own.clone()),
            (Some(own), Some(asked)) if !asked.divides(own) => Err(Error::BadArgument {
                requirement: "the modulus must divide the one that the complex was built with",
            }),
            _ => Ok(how.ring.clone()),
        }
    }

    /// The complex from degree 0 to `top`, with its cells paired.
    fn paired<'a>(
        &'a self,
        top: usize,
        ring: &'a Ring<Z>,
        how: &Elimination<'a, Z>,
    ) -> Result<PairedComplex<'a, Z>> {
        let maps = self.maps[1..=top].iter().map(|map| map.rows.reduced(ring));
        let maps: Vec<Cow<_>> = maps.collect::<Result<_>>()?;
        PairedComplex::new(self.maps[0].cols(), maps, ring, how.meter())
    }

    fn groups(&self, variance: Variance, how: &Elimination<Z>) -> Result<Vec<AbelianGroup<Z>>> {
        let ring = &self.ring(how)?;
        let counts = self.cell_counts();
        let paired = self.paired(counts.len(), ring, how)?;
        let mut groups = Vec::new();
        // Over ℤ/n the diagonal forms do not determine the groups, unless n is prime.
        if ring.modulus().is_some() && !ring.is_field() {
            for degree in 0..counts.len() {
                let orders = paired.orders(degree, variance == Variance::Cohomology)?;
                groups.push(group_of(0, orders, ring)?);
            }
            return Ok(groups);
        }
        let mut lower = Vec::new();
        for (degree, cells) in counts.into_iter().enumerate() {
            let upper = paired.diagonal(degree + 1)?;
            let torsion = if variance == Variance::Homology { &upper } else { &lower };
            groups.push(group_of(cells - lower.len() - upper.len(), torsion.clone(), ring)?);
            lower = upper;
        }
        Ok(groups)
    }

    fn quotient(
        &self,
        degree: usize,
        variance: Variance,
        how: &Elimination<Z>,
    ) -> Result<SparseQuotient<Z>> {
        let top = self.maps.len() - 1;
        if degree >= top {
            return Err(Error::BadArgument { requirement: "the degree must not be above the top" });
        }
        let ring = &self.ring(how)?;
        let paired = self.paired(top.min(degree + 2), ring, how)?;
        let boundary = match variance {
            Variance::Homology => (self.maps[degree].rows.clone(), degree.saturating_sub(1)),
            Variance::Cohomology => (self.maps[degree + 1].rows.transposed(), degree + 1),
        };
        let subquotient = paired.subquotient(degree, variance == Variance::Cohomology)?;
        SparseQuotient::new(subquotient, Some(boundary))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Variance {
    Homology,
    Cohomology,
}
