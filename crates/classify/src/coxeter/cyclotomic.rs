//! Cyclotomic polynomials, and splitting them off a polynomial.

use std::sync::LazyLock;

use zlinalg::{Overflow, Polynomial, Scalar};

/// The different primes that divide `n`.
fn primes_of(mut n: usize) -> impl Iterator<Item = usize> {
    let mut candidate = 1;
    std::iter::from_fn(move || {
        let prime = (candidate + 1..)
            .take_while(|p| p * p <= n)
            .find(|&p| n.is_multiple_of(p))
            .or((n > 1).then_some(n))?;
        while n.is_multiple_of(prime) {
            n /= prime;
        }
        candidate = prime;
        Some(prime)
    })
}

pub(super) fn totient(n: usize) -> usize {
    primes_of(n).fold(n, |count, prime| count / prime * (prime - 1))
}

pub(super) fn divisors(n: usize) -> impl Iterator<Item = usize> + Clone {
    let small = (1..=n.isqrt()).filter(move |&d| n.is_multiple_of(d));
    small.flat_map(move |d| [d, n / d].into_iter().take(if d * d == n { 1 } else { 2 }))
}

/// x^degree + constant.
pub(super) fn binomial<Z: Scalar>(degree: usize, constant: i64) -> Polynomial<Z> {
    Polynomial::new(
        (0..=degree)
            .map(|k| Z::from_i64(if k == 0 { constant } else { i64::from(k == degree) }))
            .collect(),
    )
}

/// Φₙ = ∏ (1 − x^(n/d))^μ(d) as a power series, for n > 1.
pub(super) fn cyclotomic<Z: Scalar>(order: usize) -> Result<Polynomial<Z>, Overflow> {
    if order == 1 {
        return Ok(binomial(1, -1));
    }
    let mut factors = vec![(order, true)];
    for prime in primes_of(order) {
        factors.extend_from_within(..);
        let half = factors.len() / 2;
        factors[half..]
            .iter_mut()
            .for_each(|(step, multiplies)| (*step, *multiplies) = (*step / prime, !*multiplies));
    }
    factors.sort_by_key(|factor| !factor.1);
    let mut series = vec![Z::zero(); totient(order) + 1];
    series[0] = Z::one();
    for (step, multiplies) in factors {
        for offset in 0..series.len().saturating_sub(step) {
            let k = if multiplies { series.len() - 1 - offset } else { step + offset };
            series[k] = if multiplies {
                series[k].try_sub(&series[k - step])?
            } else {
                series[k].try_add(&series[k - step])?
            };
        }
    }
    Ok(Polynomial::new(series))
}

/// A quick test that every multiple of Φₙ passes, and next to nothing else: p·∏(x^(n/q) − 1), over
/// the primes q of n, vanishes modulo xⁿ − 1. Wrapping makes it a test modulo 2⁶⁴.
fn may_divide(order: usize, residues: &[u64], folded: &mut Vec<u64>) -> bool {
    folded.clear();
    folded.resize(2 * order, 0);
    for chunk in residues.chunks(order) {
        folded.iter_mut().zip(chunk).for_each(|(sum, residue)| *sum = sum.wrapping_add(*residue));
    }
    for prime in primes_of(order) {
        folded.copy_within(..order, order);
        (0..order).for_each(|k| folded[k] = folded[k].wrapping_sub(folded[k + order / prime]));
    }
    folded[..order].iter().all(|&sum| sum == 0)
}

/// Each n with φ(n) ≤ `degree`, and its φ(n). Below 2·10⁸, n/φ(n) < 6.
fn orders_up_to(degree: usize) -> Vec<(usize, usize)> {
    (1..=6 * degree).map(|order| (order, totient(order))).filter(|pair| pair.1 <= degree).collect()
}

/// Orders with their multiplicities, ascending.
pub(crate) type Multiplicities = Vec<(usize, usize)>;

/// The cyclotomic factors of a monic polynomial, and what remains of it.
pub(crate) fn split_cyclotomic<Z: Scalar>(
    mut rest: Polynomial<Z>,
) -> Result<(Multiplicities, Polynomial<Z>), Overflow> {
    const SMALL: usize = 24;
    static SMALL_ORDERS: LazyLock<Vec<(usize, usize)>> = LazyLock::new(|| orders_up_to(SMALL));
    let residues = |polynomial: &Polynomial<Z>| -> Vec<u64> {
        let residue =
            |c: &Z| if c.below_zero() { c.bits_from(0).wrapping_neg() } else { c.bits_from(0) };
        polynomial.coefficients().iter().map(residue).collect()
    };
    let degree = rest.degree().unwrap_or(0);
    let large = (degree > SMALL).then(|| orders_up_to(degree));
    let (mut found, mut current, mut folded) = (Vec::new(), residues(&rest), Vec::new());
    for &(order, own_degree) in large.as_ref().unwrap_or(&SMALL_ORDERS) {
        let mut count = 0;
        while own_degree < current.len()
            && may_divide(order, &current, &mut folded)
            && let Some(quotient) = rest.exact_quotient(&cyclotomic(order)?)?
        {
            (current, rest, count) = (residues(&quotient), quotient, count + 1);
        }
        found.extend((count > 0).then_some((order, count)));
    }
    Ok((found, rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cyclotomic_polynomials_of_the_divisors_multiply_to_a_binomial_and_split_off_it() {
        for n in (1..70).chain([105, 210]) {
            let product = divisors(n)
                .fold(Polynomial::<i64>::one(), |p, d| p.mul(&cyclotomic(d).unwrap()).unwrap());
            assert_eq!(product, binomial(n, -1));
            let golden = Polynomial::new(vec![1, -3, 1]);
            let mut expected: Vec<_> = divisors(n).map(|d| (d, 2)).collect();
            expected.sort_unstable();
            assert_eq!(
                split_cyclotomic(product.mul(&product).unwrap().mul(&golden).unwrap()),
                Ok((expected, golden))
            );
        }
    }

    #[test]
    fn no_order_of_a_small_degree_is_missed() {
        let by_search = (1..100_000).filter(|&order| totient(order) <= 5760).count();
        assert_eq!(orders_up_to(5760).len(), by_search);
    }
}
