//! Forms from text: which kind it is, and the reader for that kind.

mod expression;
#[cfg(feature = "serde")]
mod json;
mod polynomial;
mod tokens;

use std::fmt;
use std::str::FromStr;

use zlinalg::text::{self, ParseError, Reading};
use zlinalg::{IntMatrix, Scalar};
use zlinalg_quiver::{Listing, Notation};

use crate::{Error, Result, UnitForm};

/// The ways to write a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FormKind {
    /// A matrix in any notation of [`zlinalg::text`]: upper triangular with diagonal 1, symmetric
    /// with diagonal 2, or Simson's symmetric matrix with diagonal 1 and halves.
    Gram,
    /// `x1^2 + x2^2 - x1*x2` or `q(x) = x_1(x_1 - x_2) + x₂²`. The variables are in the order of
    /// a heading `q(b, a) =`, and else by name, with `x2` before `x10`.
    Polynomial,
    /// A [`Listing`], for [`UnitForm::from_quiver`]: one variable for each arrow.
    Quiver,
    /// A [`Listing`], for [`UnitForm::euler`]: one variable for each vertex. It is never guessed.
    Euler,
    /// A [`Listing`], for [`UnitForm::poset`].
    Poset,
}

impl FormKind {
    /// Every kind.
    pub const ALL: &[Self] =
        &[Self::Gram, Self::Polynomial, Self::Quiver, Self::Euler, Self::Poset];

    /// The name that [`FromStr`] takes and [`Display`](fmt::Display) gives.
    pub fn name(self) -> &'static str {
        ["gram", "polynomial", "quiver", "euler", "poset"][self as usize]
    }
}

impl fmt::Display for FormKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for FormKind {
    type Err = ParseError;

    fn from_str(name: &str) -> Result<Self, ParseError> {
        let known = Self::ALL.iter().copied().find(|kind| name.eq_ignore_ascii_case(kind.name()));
        known.ok_or_else(|| {
            ParseError::at("", 0, "the kinds are gram, polynomial, quiver, euler and poset")
        })
    }
}

/// # Reading
impl<M: IntMatrix> UnitForm<M> {
    /// Reads a form of this kind, or of the kind that the content shows, and says how it was read.
    ///
    /// With the feature `serde`, the text may also be a JSON string that holds one of the kinds,
    /// or a JSON object with one of the keys `upper_gram`, `gram`, `matrix`, `polynomial`,
    /// `arrows` and `relations`.
    ///
    /// ```
    /// # use zlinalg_backends::prelude::*;
    /// use zlinalg_classify::{FormKind, UnitForm};
    ///
    /// let euler = UnitForm::<AutoMatrix>::read("2 -> 1", Some(FormKind::Euler))?;
    /// assert!(euler.description().ends_with("reordered to the linear extension 2, 1"));
    /// assert_eq!(euler.into_value(), "a^2 + b^2 - ab".parse()?);
    /// # Ok::<(), zlinalg_classify::Error>(())
    /// ```
    /// # Errors
    /// [`Parse`](zlinalg::Error::Parse), or those of the kind's constructor.
    pub fn read(source: &str, kind: Option<FormKind>) -> Result<Reading<Self>> {
        #[cfg(feature = "serde")]
        if let Some(reading) = json::read(source, kind) {
            return reading;
        }
        read_text(source, kind)
    }
}

impl<M: IntMatrix> FromStr for UnitForm<M> {
    type Err = Error;

    fn from_str(source: &str) -> Result<Self> {
        Self::read(source, None).map(Reading::into_value)
    }
}

fn read_text<M: IntMatrix>(source: &str, kind: Option<FormKind>) -> Result<Reading<UnitForm<M>>> {
    let listed = || {
        Notation::detect(source).map(|notation| {
            if notation == Notation::Relations { FormKind::Poset } else { FormKind::Quiver }
        })
    };
    match kind.or_else(listed) {
        Some(FormKind::Gram) => gram(source),
        Some(FormKind::Polynomial) => polynomial::read(source),
        Some(kind) => listing(source, kind),
        // A title can hold anything, so a matrix that reads is taken even beside such signs.
        None if polynomial::is_likely(source) => {
            polynomial::read(source).or_else(|error| gram(source).or(Err(error)))
        }
        None => gram(source),
    }
}

fn gram<M: IntMatrix>(source: &str) -> Result<Reading<UnitForm<M>>> {
    const SIMSON: &str = "Simson's symmetric Gram matrix with diagonal 1";
    let describe = |kind: &str, matrix: &Reading<M>| format!("{kind}: {}", matrix.description());
    let simson = |doubled: &M| match UnitForm::from_symmetric_gram(doubled) {
        Err(Error::NotUnit { variable, .. }) => Err(Error::NotUnit { variable, expected: 1 }),
        form => form,
    };
    let matrix = match text::read_matrix::<M>(source) {
        Err(fraction @ zlinalg::Error::Parse(_)) => {
            let doubled = text::read_doubled_matrix::<M>(source)?;
            let has_first_one =
                doubled.value().get(0, 0).and_then(|entry| entry.as_i64()) == Some(2);
            if !has_first_one || doubled.value().transpose()? != *doubled.value() {
                return Err(fraction.into());
            }
            return Ok(Reading::new(simson(doubled.value())?, describe(SIMSON, &doubled)));
        }
        matrix => matrix?,
    };
    let (size, entry) = (matrix.value().size()?, |i, j| matrix.value().load(i, j));
    let twos = (0..size).filter(|&i| entry(i, i).as_i64() == Some(2)).count();
    let is_triangular = (0..size).all(|i| (0..i).all(|j| entry(i, j).is_zero()));
    let is_symmetric = || (0..size).all(|i| (0..i).all(|j| entry(i, j) == entry(j, i)));
    if 2 * twos > size || (2 * twos == size && !is_triangular) {
        let form = UnitForm::from_symmetric_gram(matrix.value())?;
        return Ok(Reading::new(form, describe("a symmetric Gram matrix", &matrix)));
    }
    if !is_triangular && is_symmetric() {
        return Ok(Reading::new(
            simson(&matrix.value().scale(&Scalar::from_i64(2))?)?,
            describe(SIMSON, &matrix),
        ));
    }
    let description = describe("an upper triangular Gram matrix", &matrix);
    Ok(Reading::new(UnitForm::from_upper_gram(matrix.into_value())?, description))
}

fn listing<M: IntMatrix>(source: &str, kind: FormKind) -> Result<Reading<UnitForm<M>>> {
    let listing: Listing = source.parse()?;
    let (notation, quiver) = (listing.notation(), listing.into_quiver());
    let (vertices, arrows) = (quiver.vertex_count(), quiver.arrow_count());
    let (form, what) = match kind {
        FormKind::Euler => (
            UnitForm::euler(&quiver)?,
            format!("the Euler form of a quiver with {vertices} vertices and {arrows} arrows"),
        ),
        FormKind::Poset => (UnitForm::poset(&quiver)?, format!("a poset of {vertices} elements")),
        _ => {
            let description = format!(
                "a quiver with {vertices} vertices and {arrows} arrows, from {notation}; one variable for each arrow"
            );
            return Ok(Reading::new(UnitForm::from_quiver(quiver)?, description));
        }
    };
    let is_kept = form.names.iter().enumerate().all(|(vertex, name)| *name == quiver.label(vertex));
    let order = if is_kept { "in the order" } else { "reordered to the linear extension" };
    let description =
        format!("{what}, from {notation}; variables {order} {}", abridged(&form.names));
    Ok(Reading::new(form, description))
}

fn abridged(names: &[String]) -> String {
    const SHOWN: usize = 24;
    let shown = names.iter().take(SHOWN).map(|name| ParseError::excerpt(name));
    shown.chain((names.len() > SHOWN).then(|| "…".to_owned())).collect::<Vec<_>>().join(", ")
}
