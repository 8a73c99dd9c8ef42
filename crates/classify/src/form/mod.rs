//! The unit form and its matrices.

mod constructors;
mod radical;
#[cfg(feature = "serde")]
mod saved;

use std::fmt;
use std::hash::{Hash, Hasher};

use zlinalg::{IntMatrix, Scalar};
use zlinalg_quiver::Quiver;

use crate::Result;

/// An integral unit form q(x) = xᵀ·Ǧ·x in one or more variables, computed on the backend `M`.
///
/// Forms are equal when their Gram matrices are. A form prints as a polynomial, and parses from
/// any of the [`FormKind`](crate::FormKind)s. The form of a quiver keeps the quiver and builds no
/// matrix until one is asked for.
///
/// # Errors
/// Besides those that it names, each method can fail with [`Error::Matrix`](crate::Error::Matrix)
/// if a fixed-width backend overflows, or a matrix would pass the [limits](zlinalg::limits).
#[derive(Clone, Debug)]
pub struct UnitForm<M> {
    pub(crate) source: Source<M>,
    /// Empty if the variables are x1, x2, …
    pub(crate) names: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Source<M> {
    Gram(M),
    Quiver(Quiver),
}

#[expect(clippy::missing_errors_doc, reason = "the common errors are described on the type")]
impl<M: IntMatrix> UnitForm<M> {
    /// The number of variables, n.
    pub fn variable_count(&self) -> usize {
        match &self.source {
            Source::Gram(gram) => gram.rows(),
            Source::Quiver(quiver) => quiver.arrow_count(),
        }
    }

    /// The names of the variables, if they came from a polynomial or from the vertices of a quiver
    /// or poset.
    pub fn variable_names(&self) -> Option<&[String]> {
        (!self.names.is_empty()).then_some(&self.names)
    }

    /// The quiver that the form was made from, if it was. [`to_quiver`](Self::to_quiver) finds one.
    pub fn as_quiver(&self) -> Option<&Quiver> {
        match &self.source {
            Source::Gram(_) => None,
            Source::Quiver(quiver) => Some(quiver),
        }
    }

    /// The entry of Ǧ, for indices below n.
    #[inline]
    pub(crate) fn entry(&self, i: usize, j: usize) -> M::Scalar {
        match &self.source {
            Source::Gram(gram) => gram.load(i, j),
            Source::Quiver(quiver) if i < j => {
                Scalar::from_i64(quiver.arrows()[i].product(quiver.arrows()[j]))
            }
            Source::Quiver(_) => Scalar::from_i64(i64::from(i == j)),
        }
    }

    /// The terms `(i, j, c)` for c·xᵢ·xⱼ with i < j and c ≠ 0, in order.
    pub fn mixed_terms(&self) -> impl Iterator<Item = (usize, usize, M::Scalar)> {
        let count = self.variable_count();
        let terms =
            (0..count).flat_map(move |i| (i + 1..count).map(move |j| (i, j, self.entry(i, j))));
        terms.filter(|term| !term.2.is_zero())
    }

    /// The upper triangular Gram matrix Ǧ.
    pub fn upper_gram(&self) -> Result<M> {
        match &self.source {
            Source::Gram(gram) => Ok(gram.clone()),
            Source::Quiver(quiver) => Ok(quiver.upper_gram()?),
        }
    }

    /// The symmetric Gram matrix G = Ǧ + Ǧᵀ.
    pub fn symmetric_gram(&self) -> Result<M> {
        match &self.source {
            Source::Gram(gram) => Ok(gram.add(&gram.transpose()?)?),
            Source::Quiver(quiver) => Ok(quiver.symmetric_gram()?),
        }
    }

    /// Ǧ·X.
    pub(crate) fn upper_gram_times(&self, x: &M) -> Result<M> {
        Ok(match &self.source {
            Source::Gram(gram) => gram.mul(x)?,
            Source::Quiver(quiver) => quiver.upper_gram_times(x)?,
        })
    }

    /// Xᵀ·Ǧ·Y: the bilinear form b on the columns of two matrices.
    ///
    /// # Errors
    /// [`ShapeMismatch`](zlinalg::Error::ShapeMismatch) unless both have n rows.
    pub fn pairings(&self, x: &M, y: &M) -> Result<M> {
        Ok(x.transpose()?.mul(&self.upper_gram_times(y)?)?)
    }

    /// q(x).
    ///
    /// # Errors
    /// [`WrongLength`](zlinalg::Error::WrongLength) unless x has n entries.
    pub fn value(&self, x: &[M::Scalar]) -> Result<M::Scalar> {
        let column = M::from_vec(self.variable_count(), 1, x.to_vec())?;
        Ok(self.pairings(&column, &column)?.load(0, 0))
    }

    /// The Coxeter matrix Φ = −Ǧᵀ·Ǧ⁻¹, as in the paper.
    ///
    /// Simson, Sage, QPA and Macaulay2 use its inverse −Ǧ·Ǧ⁻ᵀ, or a transpose of that. The
    /// polynomials agree, and the matrices do not.
    pub fn coxeter_matrix(&self) -> Result<M> {
        Ok(match &self.source {
            Source::Gram(gram) => gram.transpose()?.solve_triangular(gram)?.transpose()?.neg()?,
            Source::Quiver(quiver) => quiver.coxeter_gram()?,
        })
    }

    /// The inverse form q†, whose upper Gram matrix is Ǧ⁻¹.
    pub fn inverse(&self) -> Result<Self> {
        let source = match &self.source {
            Source::Gram(gram) => Source::Gram(gram.solve_triangular(&M::identity(gram.rows())?)?),
            Source::Quiver(quiver) => Source::Quiver(quiver.inverse()),
        };
        Ok(Self { source, names: self.names.clone() })
    }

    /// The sum of this form and another in further variables.
    pub fn direct_sum(&self, other: &Self) -> Result<Self> {
        let (split, total) =
            (self.variable_count(), self.variable_count() + other.variable_count());
        Self::from_upper_gram(M::from_fn(total, total, |i, j| {
            match (i.checked_sub(split), j.checked_sub(split)) {
                (None, None) => self.entry(i, j),
                (Some(i), Some(j)) => other.entry(i, j),
                _ => Scalar::zero(),
            }
        })?)
    }
}

impl<M: IntMatrix> PartialEq for UnitForm<M> {
    fn eq(&self, other: &Self) -> bool {
        self.variable_count() == other.variable_count()
            && (self.source == other.source || self.mixed_terms().eq(other.mixed_terms()))
    }
}

impl<M: IntMatrix> Eq for UnitForm<M> {}

impl<M: IntMatrix> Hash for UnitForm<M> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // A band is enough to tell most forms apart, and keeps this linear for a large quiver.
        const BAND: usize = 16;
        for j in 0..self.variable_count() {
            (j.saturating_sub(BAND)..=j).for_each(|i| self.entry(i, j).hash(state));
        }
    }
}

/// The variables are written `x1`, `x2`, …, whatever their names, so that it reads back.
impl<M: IntMatrix> fmt::Display for UnitForm<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (1..=self.variable_count())
            .try_for_each(|i| write!(f, "{}x{i}^2", if i > 1 { " + " } else { "" }))?;
        self.mixed_terms().try_for_each(|(i, j, coefficient)| {
            let (digits, sign) =
                (coefficient.to_string(), if coefficient.below_zero() { '-' } else { '+' });
            match digits.trim_start_matches('-') {
                "1" => write!(f, " {sign} x{}*x{}", i + 1, j + 1),
                size => write!(f, " {sign} {size}*x{}*x{}", i + 1, j + 1),
            }
        })
    }
}
