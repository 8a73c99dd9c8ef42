//! The roots of a Coxeter polynomial: exact, and as floating-point numbers.

use std::f64::consts::TAU;
use std::fmt;

use zlinalg::Scalar;

use super::CoxeterPolynomial;

/// exp(2πi·k/n), in lowest terms with 0 ≤ k < n. It prints as `exp(2*pi*i*1/3)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RootOfUnity {
    numerator: usize,
    order: usize,
}

impl RootOfUnity {
    /// k.
    pub fn numerator(self) -> usize {
        self.numerator
    }

    /// n.
    pub fn order(self) -> usize {
        self.order
    }

    /// The nearest floating-point number, to within a few units in the last place of 1.
    pub fn approximate(self) -> Eigenvalue {
        let (im, re) = (TAU * self.numerator as f64 / self.order as f64).sin_cos();
        Eigenvalue { re, im }
    }
}

impl fmt::Display for RootOfUnity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.order {
            1 => f.write_str("1"),
            2 => f.write_str("-1"),
            order => write!(f, "exp(2*pi*i*{}/{order})", self.numerator),
        }
    }
}

/// A complex number: the crates' one inexact result. With the feature `approx`, that crate's
/// macros compare two of them part by part.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Eigenvalue {
    /// The real part.
    pub re: f64,
    /// The imaginary part.
    pub im: f64,
}

#[cfg(feature = "approx")]
impl approx::AbsDiffEq for Eigenvalue {
    type Epsilon = f64;

    /// What [`RootOfUnity::approximate`] can be off by.
    fn default_epsilon() -> f64 {
        8.0 * f64::EPSILON
    }

    fn abs_diff_eq(&self, other: &Self, epsilon: f64) -> bool {
        self.re.abs_diff_eq(&other.re, epsilon) && self.im.abs_diff_eq(&other.im, epsilon)
    }
}

#[cfg(feature = "approx")]
impl approx::RelativeEq for Eigenvalue {
    fn default_max_relative() -> f64 {
        f64::default_max_relative()
    }

    fn relative_eq(&self, other: &Self, epsilon: f64, most: f64) -> bool {
        self.re.relative_eq(&other.re, epsilon, most)
            && self.im.relative_eq(&other.im, epsilon, most)
    }
}

impl<Z: Scalar> CoxeterPolynomial<Z> {
    /// The roots of unity among the roots, with their multiplicities, anticlockwise from 1. For a
    /// non-negative form that is the whole Coxeter spectrum.
    pub fn spectrum(&self) -> Vec<(RootOfUnity, usize)> {
        let primitive = |&(order, count): &(usize, usize)| {
            let coprime = (0..order).filter(move |&k| (k as i64).try_gcd(&(order as i64)) == Ok(1));
            coprime.map(move |numerator| (RootOfUnity { numerator, order }, count))
        };
        let mut roots: Vec<_> = self.cyclotomic.iter().flat_map(primitive).collect();
        roots.sort_unstable_by(|(a, _), (b, _)| {
            (a.numerator as u64 * b.order as u64).cmp(&(b.numerator as u64 * a.order as u64))
        });
        roots
    }

    /// All n roots as floating-point numbers, in the order of [`spectrum`](Self::spectrum), or
    /// `None` if some are not roots of unity.
    pub fn numerical_spectrum(&self) -> Option<Vec<Eigenvalue>> {
        let repeated =
            |(root, count): (RootOfUnity, usize)| std::iter::repeat_n(root.approximate(), count);
        self.is_cyclotomic().then(|| self.spectrum().into_iter().flat_map(repeated).collect())
    }
}
