//! The operations on a sparse matrix that eliminate.

use super::{Elimination, SparseMatrix, SparseQuotient, SparseSolution};
use crate::algorithms::sparse::invariants;
use crate::algorithms::sparse::ring::Ring;
use crate::algorithms::sparse::subquotient::Subquotient;
use crate::algorithms::sparse::systems::{self, System};
use crate::arithmetic::grid::Grid;
use crate::{AbelianGroup, Error, IntMatrix, Result, Scalar};

#[expect(clippy::missing_errors_doc, reason = "the common errors are described on the type")]
impl<Z: Scalar> SparseMatrix<Z> {
    /// The rank over the rationals.
    ///
    /// # Complexity
    /// As for all methods that eliminate: about linear in the entries for the pivots that the
    /// pattern shows, then the entries times the number of rows that are left, and then the dense
    /// algorithm on what is left after that.
    pub fn rank(&self) -> Result<usize> {
        self.rank_with(&Elimination::new())
    }

    /// [`rank`](Self::rank) with options.
    ///
    /// # Errors
    /// [`Error::NotPrime`] for a modulus that is no prime.
    pub fn rank_with(&self, how: &Elimination<Z>) -> Result<usize> {
        invariants::rank(&*self.rows.reduced(&how.ring)?, &how.ring, how.meter())
    }

    /// The determinant.
    ///
    /// # Errors
    /// [`Error::NotSquare`].
    #[doc(alias = "determinant")]
    pub fn det(&self) -> Result<Z> {
        self.det_with(&Elimination::new())
    }

    /// [`det`](Self::det) with options.
    pub fn det_with(&self, how: &Elimination<Z>) -> Result<Z> {
        if self.rows() != self.cols() {
            return Err(Error::NotSquare { shape: self.shape() });
        }
        invariants::det(&*self.rows.reduced(&how.ring)?, &how.ring, how.meter())
    }

    /// The nonzero diagonal entries of the Smith form. Each divides the next.
    #[doc(alias("smith", "snf", "elementary_divisors"))]
    pub fn invariant_factors(&self) -> Result<Vec<Z>> {
        self.invariant_factors_with(&Elimination::new())
    }

    /// [`invariant_factors`](Self::invariant_factors) with options. Modulo n they divide n.
    pub fn invariant_factors_with(&self, how: &Elimination<Z>) -> Result<Vec<Z>> {
        let diagonal = self.diagonal(how)?;
        let mut factors = vec![Z::one(); diagonal.len()];
        let (_, torsion) = AbelianGroup::<Z>::new(0, diagonal)?.into_parts();
        factors.splice(factors.len() - torsion.len().., torsion);
        factors.retain(|factor| Some(factor) != how.modulus());
        Ok(factors)
    }

    fn diagonal(&self, how: &Elimination<Z>) -> Result<Vec<Z>> {
        invariants::diagonal(&*self.rows.reduced(&how.ring)?, &how.ring, how.meter())
    }

    /// The group ℤᵐ modulo the columns.
    pub fn cokernel(&self) -> Result<AbelianGroup<Z>> {
        self.cokernel_with(&Elimination::new())
    }

    /// [`cokernel`](Self::cokernel) with options. Modulo n it is (ℤ/n)ᵐ modulo the columns.
    pub fn cokernel_with(&self, how: &Elimination<Z>) -> Result<AbelianGroup<Z>> {
        let diagonal = self.diagonal(how)?;
        group_of(self.rows() - diagonal.len(), diagonal, &how.ring)
    }

    /// The cokernel with a generator for each summand, and the class of any vector.
    pub fn cokernel_with_generators(&self) -> Result<SparseQuotient<Z>> {
        self.cokernel_with_generators_with(&Elimination::new())
    }

    /// [`cokernel_with_generators`](Self::cokernel_with_generators) with options.
    pub fn cokernel_with_generators_with(&self, how: &Elimination<Z>) -> Result<SparseQuotient<Z>> {
        let columns = self.rows.reduced(&how.ring)?.transposed();
        let meter = how.meter().holding(columns.bytes());
        SparseQuotient::new(Subquotient::cokernel(&columns, &how.ring, meter)?, None)
    }

    /// Columns that are a basis of all integer x with A·x = 0. Unlike the dense one it is no
    /// normal form, and may differ with the scalar and the limit on memory.
    #[doc(alias = "nullspace")]
    pub fn kernel(&self) -> Result<Self> {
        self.kernel_with(&Elimination::new())
    }

    /// [`kernel`](Self::kernel) with options. Modulo n the columns generate the kernel, and for a
    /// prime they are a basis.
    pub fn kernel_with(&self, how: &Elimination<Z>) -> Result<Self> {
        let rows = systems::kernel(&*self.rows.reduced(&how.ring)?, &how.ring, how.meter())?;
        Self::of_residues(rows.transposed(), &how.ring)
    }

    /// One integer X with A·X = B, or a certificate that there is none. The other solutions differ
    /// from it by the [`kernel`](Self::kernel). B and X are dense.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`].
    pub fn solve<M: IntMatrix<Scalar = Z>>(&self, b: &M) -> Result<SparseSolution<M>> {
        self.solve_with(b, &Elimination::new())
    }

    /// [`solve`](Self::solve) with options.
    pub fn solve_with<M: IntMatrix<Scalar = Z>>(
        &self,
        b: &M,
        how: &Elimination<Z>,
    ) -> Result<SparseSolution<M>> {
        self.solve_system(b, false, how)
    }

    /// As [`solve`](Self::solve), but X may have a denominator.
    pub fn solve_rational<M: IntMatrix<Scalar = Z>>(&self, b: &M) -> Result<SparseSolution<M>> {
        self.solve_rational_with(b, &Elimination::new())
    }

    /// [`solve_rational`](Self::solve_rational) with options.
    ///
    /// # Errors
    /// [`Error::BadArgument`] if they have a modulus.
    pub fn solve_rational_with<M: IntMatrix<Scalar = Z>>(
        &self,
        b: &M,
        how: &Elimination<Z>,
    ) -> Result<SparseSolution<M>> {
        if how.modulus().is_some() {
            return Err(Error::BadArgument { requirement: "a rational solve takes no modulus" });
        }
        self.solve_system(b, true, how)
    }

    fn solve_system<M: IntMatrix<Scalar = Z>>(
        &self,
        b: &M,
        allows_fractions: bool,
        how: &Elimination<Z>,
    ) -> Result<SparseSolution<M>> {
        if self.rows() != b.rows() {
            return Err(Error::shape_mismatch("solve with", self.shape(), b.shape()));
        }
        let ring = &how.ring;
        let mut right_side = Grid::of(b)?;
        for entry in &mut right_side.entries {
            *entry = ring.reduce(entry.clone())?;
        }
        let rows = &*self.rows.reduced(ring)?;
        let system =
            System { rows, right_side: &right_side, allows_fractions, ring, meter: how.meter() };
        SparseSolution::store(system.solve()?, ring)
    }
}

/// The sum of so many copies of the ring, and of cyclic groups of these orders.
pub(in crate::api) fn group_of<Z: Scalar>(
    copies: usize,
    orders: Vec<Z>,
    ring: &Ring<Z>,
) -> Result<AbelianGroup<Z>> {
    Ok(match ring.modulus() {
        Some(modulus) => {
            AbelianGroup::new(0, vec![modulus.clone(); copies].into_iter().chain(orders))?
        }
        None => AbelianGroup::new(copies, orders)?,
    })
}
