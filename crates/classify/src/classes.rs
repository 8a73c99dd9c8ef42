//! The strong classes of connected type A, by the paper's Theorem 3.

use std::iter::FusedIterator;

use zlinalg::limits::MAX_DIMENSION;
use zlinalg::{IntMatrix, Scalar};
use zlinalg_quiver::{Partition, Quiver};

use crate::{Error, Result, UnitForm};

/// A strong class of connected non-negative forms of type A.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StandardClass {
    cycle_type: Partition,
    degeneracy: usize,
}

impl StandardClass {
    /// π.
    pub fn cycle_type(&self) -> &Partition {
        &self.cycle_type
    }

    /// d.
    pub fn degeneracy(&self) -> usize {
        self.degeneracy
    }

    /// Its standard form.
    ///
    /// # Errors
    /// Those of [`Quiver::standard`].
    pub fn form<M: IntMatrix>(&self) -> Result<UnitForm<M>> {
        UnitForm::from_quiver(Quiver::standard(&self.cycle_type, self.degeneracy)?)
    }
}

/// The classes with n variables and corank c, one at a time: the partitions of n − c + 1 into
/// c + 1, c − 1, c − 3, … parts. Those with fewer parts come first.
///
/// ```
/// use zlinalg_classify::Classes;
///
/// let types: Vec<String> = Classes::new(6, 2)?.map(|class| class.cycle_type().to_string()).collect();
/// assert_eq!(types, ["(5)", "(3, 1, 1)", "(2, 2, 1)"]);
/// assert_eq!(Classes::new(100, 2)?.total::<i64>()?, 818);
/// # Ok::<(), zlinalg_classify::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Classes {
    vertices: usize,
    corank: usize,
    /// The partition to yield next; empty at the end.
    parts: Vec<usize>,
}

impl Classes {
    /// There are none unless the corank is below the number of variables.
    ///
    /// # Errors
    /// [`TooLarge`](zlinalg_quiver::Error::TooLarge) past the [limits](zlinalg::limits).
    pub fn new(variables: usize, corank: usize) -> Result<Self> {
        if variables >= MAX_DIMENSION {
            return Err(zlinalg_quiver::Error::TooLarge.into());
        }
        let vertices = if corank < variables { variables - corank + 1 } else { 0 };
        let mut classes = Self { vertices, corank: corank.min(variables), parts: Vec::new() };
        classes.start(1 + corank % 2);
        Ok(classes)
    }

    fn most_parts(&self) -> usize {
        self.vertices.min(self.corank + 1)
    }

    fn start(&mut self, length: usize) {
        self.parts.clear();
        if length <= self.most_parts() {
            self.parts.resize(length, 1);
            self.parts[0] = self.vertices + 1 - length;
        }
    }

    /// Lowers the last part that leaves room for the rest, and makes the rest as steep as it can be.
    fn advance(&mut self) {
        let (length, mut rest) = (self.parts.len(), 0);
        for place in (0..length).rev() {
            let (lowered, later) = (self.parts[place] - 1, length - 1 - place);
            if rest < lowered * later {
                rest += 1;
                self.parts[place] = lowered;
                for (part, after) in self.parts[place + 1..].iter_mut().zip((0..later).rev()) {
                    *part = lowered.min(rest - after);
                    rest -= *part;
                }
                return;
            }
            rest += self.parts[place];
        }
        self.start(length + 2);
    }

    /// The number of all the classes, however many have been taken, without listing them.
    ///
    /// # Errors
    /// [`Error::TooManyClasses`], or an overflow of `Z`.
    /// # Complexity
    /// O(n·c) additions.
    pub fn total<Z: Scalar>(&self) -> Result<Z> {
        const MOST_ADDITIONS: usize = 200_000_000;
        if self.vertices.saturating_mul(self.most_parts()) > MOST_ADDITIONS {
            return Err(Error::TooManyClasses);
        }
        // Partitions into exactly ℓ parts match those of m − ℓ into parts of size at most ℓ.
        let (mut counts, mut total, one) =
            (vec![Z::zero(); self.vertices + 1], Z::zero(), Z::one());
        counts[0] = Z::one();
        for length in 1..=self.most_parts() {
            for sum in length..=self.vertices - length {
                let (smaller, rest) = counts.split_at_mut(sum);
                rest[0].add_product(&one, &smaller[sum - length])?;
            }
            if length % 2 != self.corank % 2 {
                total = total.try_add(&counts[self.vertices - length])?;
            }
        }
        Ok(total)
    }
}

impl Iterator for Classes {
    type Item = StandardClass;

    fn next(&mut self) -> Option<StandardClass> {
        let cycle_type =
            Partition::new(self.parts.clone()).ok().filter(|_| !self.parts.is_empty())?;
        let degeneracy = (self.corank + 1 - self.parts.len()) / 2;
        self.advance();
        Some(StandardClass { cycle_type, degeneracy })
    }
}

impl FusedIterator for Classes {}
