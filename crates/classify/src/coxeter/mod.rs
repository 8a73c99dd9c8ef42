//! The Coxeter polynomial, kept in factors.

mod cyclotomic;
mod factors;
mod spectrum;

use std::collections::BTreeMap;
use std::fmt;

pub(crate) use cyclotomic::split_cyclotomic;
use cyclotomic::{Multiplicities, divisors, totient};
pub use spectrum::{Eigenvalue, RootOfUnity};
use zlinalg::{IntMatrix, Overflow, Polynomial, Scalar};
use zlinalg_quiver::Partition;

use crate::{ComponentClass, DynkinType, Result};

/// The order of a matrix, or of its semisimple part. It prints as a number or as `infinite`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum CoxeterNumber<Z> {
    /// The least positive power with the property.
    Finite(Z),
    /// It is proved that no power has it.
    Infinite,
}

impl<Z: fmt::Display> fmt::Display for CoxeterNumber<Z> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(order) => order.fmt(f),
            Self::Infinite => f.pad("infinite"),
        }
    }
}

/// A monic polynomial as a product of cyclotomic polynomials Φₖ and a remainder without any.
///
/// It prints in factors, grouped into xᵏ ± 1 where they can be, as in `(x - 1)*(x^3 - 1)`. Sage
/// and PARI read that.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CoxeterPolynomial<Z> {
    cyclotomic: Multiplicities,
    remainder: Polynomial<Z>,
}

impl<Z: Scalar> CoxeterPolynomial<Z> {
    /// Splits the cyclotomic factors off a polynomial.
    ///
    /// # Errors
    /// [`Precondition`](crate::Error::Precondition) unless it is monic, or an overflow.
    /// # Complexity
    /// O(n²) word operations, and a division for each factor.
    pub fn new(polynomial: Polynomial<Z>) -> Result<Self> {
        if !polynomial.coefficients().last().is_some_and(Z::is_one) {
            return Err(crate::Error::Precondition("a monic polynomial"));
        }
        let (cyclotomic, remainder) = split_cyclotomic(polynomial)?;
        Ok(Self { cyclotomic, remainder })
    }

    /// (x − 1)^corank times the polynomials of the components' w.
    pub(crate) fn of_classes(classes: &[ComponentClass], corank: usize) -> Self {
        let mut counts = BTreeMap::from([(1, corank)]);
        for class in classes {
            let mut add = |order: usize, count: usize| *counts.entry(order).or_default() += count;
            if let DynkinType::E(_) = class.dynkin_type {
                class.cyclotomic.iter().for_each(|&(order, count)| add(order, count));
                continue;
            }
            for (length, count) in class.cycles.positive.multiplicities() {
                divisors(length).for_each(|order| add(order, count));
            }
            for (length, count) in class.cycles.negative.multiplicities() {
                factors::orders_of_sum(length).for_each(|order| add(order, count));
            }
            // Type A has one coordinate more than its rank.
            *counts.entry(1).or_default() -= usize::from(class.cycle_type().is_some());
        }
        Self {
            cyclotomic: counts.into_iter().filter(|pair| pair.1 > 0).collect(),
            remainder: Polynomial::one(),
        }
    }

    /// Each k for which Φₖ is a factor, ascending, with its multiplicity.
    pub fn cyclotomic_factors(&self) -> &[(usize, usize)] {
        &self.cyclotomic
    }

    /// The factor that has no root of unity as a root: 1 for every non-negative form.
    pub fn remainder(&self) -> &Polynomial<Z> {
        &self.remainder
    }

    /// Whether every root is a root of unity.
    pub fn is_cyclotomic(&self) -> bool {
        self.remainder.degree() == Some(0)
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.remainder.degree().unwrap_or(0)
            + self.cyclotomic.iter().map(|&(order, count)| count * totient(order)).sum::<usize>()
    }

    /// The multiplicity of Φₖ; for k = 1, that of the root 1.
    pub fn multiplicity(&self, order: usize) -> usize {
        self.cyclotomic.iter().find(|pair| pair.0 == order).map_or(0, |pair| pair.1)
    }

    /// The π with (x − 1)^(corank − 1)·∏(x^πₜ − 1) as this polynomial, if a connected form of type
    /// A and this corank has it. The polynomial alone does not fix the number of parts 1.
    ///
    /// ```
    /// use zlinalg::Polynomial;
    /// use zlinalg_classify::CoxeterPolynomial;
    ///
    /// let polynomial = CoxeterPolynomial::<i64>::new(Polynomial::new(vec![1, -1, 0, -1, 1]))?;
    /// assert_eq!(polynomial.cycle_type(2), Some("3".parse()?));
    /// assert_eq!(polynomial.cycle_type(1), Some("3,1".parse()?));
    /// assert_eq!(polynomial.cycle_type(0), None);
    /// # Ok::<(), zlinalg_classify::Error>(())
    /// ```
    pub fn cycle_type(&self, corank: usize) -> Option<Partition> {
        let mut counts: BTreeMap<usize, usize> = self.cyclotomic.iter().copied().collect();
        counts.insert(1, (self.multiplicity(1) + 1).checked_sub(corank)?);
        let mut parts = Vec::new();
        while let Some((length, count)) = counts.pop_last() {
            for order in divisors(length).filter(|&order| order < length && count > 0) {
                let left = counts.get_mut(&order)?;
                *left = left.checked_sub(count)?;
            }
            parts.resize(parts.len() + count, length);
        }
        let is_possible =
            (corank + 1).checked_sub(parts.len())?.is_multiple_of(2) && self.is_cyclotomic();
        Partition::new(parts).ok().filter(|partition| is_possible && partition.sum() >= 2)
    }

    /// The least t for which the roots' t-th powers are all 1.
    pub(crate) fn period(&self) -> Result<CoxeterNumber<Z>, Overflow> {
        if !self.is_cyclotomic() {
            return Ok(CoxeterNumber::Infinite);
        }
        let mut orders = self.cyclotomic.iter().map(|pair| Z::from_i64(pair.0 as i64));
        orders.try_fold(Z::one(), |lcm, order| lcm.try_lcm(&order)).map(CoxeterNumber::Finite)
    }

    /// Whether a matrix with this polynomial has finite order: whether its power by the period is Id.
    pub(crate) fn is_periodic<M: IntMatrix<Scalar = Z>>(&self, matrix: &M) -> Result<bool> {
        if !self.is_cyclotomic() || self.cyclotomic.iter().all(|pair| pair.1 == 1) {
            return Ok(self.is_cyclotomic());
        }
        // The period can outgrow a word, so the power is taken one new factor at a time.
        let (mut power, mut period) = (matrix.clone(), Z::one());
        for &(order, _) in &self.cyclotomic {
            let order = Z::from_i64(order as i64);
            let factor = order.try_div_rem(&period.try_gcd(&order)?)?.0;
            (power, period) = (power.pow(factor.bits_from(0))?, period.try_mul(&factor)?);
        }
        Ok(power.is_identity())
    }
}
