//! The factors in which a Coxeter polynomial is printed and multiplied out.

use std::collections::BTreeMap;
use std::fmt;

use zlinalg::{Overflow, Polynomial, Scalar, limits};

use super::CoxeterPolynomial;
use super::cyclotomic::{binomial, cyclotomic, divisors, totient};
use crate::{Error, Result};

/// Up to this order a lone Φₖ is written out, rather than (xᵏ − 1) divided by (x − 1).
const SHORT_ORDER: usize = 8;

/// The orders of the roots of xᵏ + 1.
pub(super) fn orders_of_sum(degree: usize) -> impl Iterator<Item = usize> + Clone {
    divisors(2 * degree).filter(move |&order| !degree.is_multiple_of(order))
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Factor {
    /// xᵏ + constant.
    Binomial {
        degree: usize,
        constant: i64,
    },
    Cyclotomic {
        order: usize,
    },
}

impl Factor {
    fn expand<Z: Scalar>(self) -> Result<Polynomial<Z>, Overflow> {
        match self {
            Self::Binomial { degree, constant } => Ok(binomial(degree, constant)),
            Self::Cyclotomic { order } => cyclotomic(order),
        }
    }
}

/// Takes the orders out of `counts` as often as they are all there.
fn take(counts: &mut BTreeMap<usize, usize>, orders: impl Iterator<Item = usize> + Clone) -> usize {
    let times =
        orders.clone().map(|order| counts.get(&order).copied().unwrap_or(0)).min().unwrap_or(0);
    orders.filter(|_| times > 0).for_each(|order| *counts.entry(order).or_default() -= times);
    times
}

impl<Z: Scalar> CoxeterPolynomial<Z> {
    /// The factors other than x − 1 with their exponents, ascending, and the exponent of x − 1.
    fn grouped(&self) -> (Vec<(Factor, usize)>, i64) {
        let mut counts: BTreeMap<usize, usize> = self.cyclotomic.iter().copied().collect();
        let (mut factors, mut ones) = (Vec::new(), self.multiplicity(1) as i64);
        for &(order, _) in self.cyclotomic.iter().rev().filter(|pair| pair.0 > 1) {
            if counts[&order] == 0 {
                continue;
            }
            counts.insert(1, if order > SHORT_ORDER { usize::MAX } else { ones.max(0) as usize });
            let differences = take(&mut counts, divisors(order));
            ones -= differences as i64;
            let sums = if order % 2 == 0 { take(&mut counts, orders_of_sum(order / 2)) } else { 0 };
            factors.extend([
                (Factor::Binomial { degree: order, constant: -1 }, differences),
                (Factor::Binomial { degree: order / 2, constant: 1 }, sums),
                (Factor::Cyclotomic { order }, counts[&order]),
            ]);
        }
        factors.retain(|factor| factor.1 > 0);
        factors.sort_unstable();
        (factors, ones)
    }

    /// The polynomial multiplied out.
    ///
    /// # Errors
    /// [`NumberTooLarge`](zlinalg::Error::NumberTooLarge) if it could pass the
    /// [limits](zlinalg::limits), or an overflow.
    /// # Complexity
    /// O(n) operations for each binomial factor other than x − 1.
    pub fn expand(&self) -> Result<Polynomial<Z>> {
        let (factors, ones) = self.grouped();
        let bits = |&(factor, count): &(Factor, usize)| match factor {
            Factor::Binomial { .. } => count as u64,
            Factor::Cyclotomic { order } => count as u64 * (1 + u64::from(totient(order).ilog2())),
        };
        if (ones.unsigned_abs() + factors.iter().map(bits).sum::<u64>()) * self.degree() as u64
            > limits::MAX_RESULT_BITS
        {
            return Err(zlinalg::Error::NumberTooLarge.into());
        }
        // The binomial theorem gives the power of x − 1, which is most of the degree.
        let mut coefficients = vec![Z::from_i64(if ones > 0 && ones % 2 == 1 { -1 } else { 1 })];
        for k in 0..ones {
            let [zero, above, below] = [0, k - ones, k + 1].map(Z::from_i64);
            coefficients.push(Z::cross_quotient(
                [&coefficients[k as usize], &above, &zero, &zero],
                &below,
            )?);
        }
        let mut product = Polynomial::new(coefficients).mul(&self.remainder)?;
        for (factor, count) in factors {
            let factor = factor.expand()?;
            product = (0..count).try_fold(product, |product, _| product.mul(&factor))?;
        }
        for _ in ones..0 {
            product = product
                .exact_quotient(&binomial(1, -1))?
                .ok_or(Error::Internal("x − 1 divides xᵏ − 1"))?;
        }
        Ok(product)
    }
}

impl<Z: Scalar> fmt::Display for CoxeterPolynomial<Z> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (factors, ones) = self.grouped();
        let power = |base: &dyn fmt::Display, count: u64| {
            if count > 1 { format!("({base})^{count}") } else { format!("({base})") }
        };
        let mut parts = Vec::from_iter((ones > 0).then(|| power(&"x - 1", ones.unsigned_abs())));
        parts.extend(factors.into_iter().map(|(factor, count)| {
            let base = match factor {
                Factor::Binomial { degree: 1, .. } => "x + 1".to_owned(),
                Factor::Binomial { degree, constant } => {
                    format!("x^{degree} {} 1", if constant < 0 { '-' } else { '+' })
                }
                Factor::Cyclotomic { order } => {
                    cyclotomic::<Z>(order).map_or(format!("polcyclo({order})"), |p| p.to_string())
                }
            };
            power(&base, count as u64)
        }));
        parts
            .extend((!self.is_cyclotomic() || parts.is_empty()).then(|| power(&self.remainder, 1)));
        f.write_str(&parts.join("*"))?;
        if ones < 0 { write!(f, "/{}", power(&"x - 1", ones.unsigned_abs())) } else { Ok(()) }
    }
}
