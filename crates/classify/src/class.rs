//! The names of lattices and of strong congruence classes.

use std::fmt;

use zlinalg_quiver::Partition;

/// A simply laced Dynkin type, with its rank. It prints as `A3`, `D4` or `E8`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum DynkinType {
    /// Rank 1 or more.
    A(usize),
    /// Rank 4 or more.
    D(usize),
    /// Rank 6, 7 or 8.
    E(usize),
}

impl DynkinType {
    /// The rank of its root lattice.
    pub fn rank(self) -> usize {
        match self {
            Self::A(rank) | Self::D(rank) | Self::E(rank) => rank,
        }
    }

    pub(crate) fn exists(self) -> bool {
        matches!(self, Self::A(1..) | Self::D(4..) | Self::E(6..=8))
    }

    /// The edges of the diagram, with the simple roots in Bourbaki's order.
    pub(crate) fn edges(self) -> impl Iterator<Item = (usize, usize)> {
        (1..self.rank()).map(move |root| match (self, root) {
            (Self::D(rank), _) if root + 1 == rank => (root - 2, root),
            (Self::E(_), 1) => (1, 3),
            (Self::E(_), 2) => (0, 2),
            _ => (root - 1, root),
        })
    }
}

impl fmt::Display for DynkinType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letter = match self {
            Self::A(_) => 'A',
            Self::D(_) => 'D',
            Self::E(_) => 'E',
        };
        write!(f, "{letter}{}", self.rank())
    }
}

/// The cycle lengths of a signed permutation, by the product of the signs round each cycle.
/// It prints as `(-3, -1, 2^2)`: two negative cycles, and two positive ones of length 2.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SignedCycleType {
    pub(crate) negative: Partition,
    pub(crate) positive: Partition,
}

impl SignedCycleType {
    /// The lengths of the cycles that bring a vector back as its negative.
    pub fn negative(&self) -> &Partition {
        &self.negative
    }

    /// The lengths of the other cycles.
    pub fn positive(&self) -> &Partition {
        &self.positive
    }
}

impl fmt::Display for SignedCycleType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let runs = self
            .negative
            .multiplicities()
            .map(|run| ("-", run))
            .chain(self.positive.multiplicities().map(|run| ("", run)));
        f.write_str("(")?;
        for (place, (sign, (length, count))) in runs.enumerate() {
            write!(f, "{}{sign}{length}", if place > 0 { ", " } else { "" })?;
            if count > 1 {
                write!(f, "^{count}")?;
            }
        }
        f.write_str(")")
    }
}

/// The Coxeter transformation w of one component on its root lattice, up to isometry.
///
/// It prints as `A4(3, 1^2)`, `D5(-4, -1)` or `E8(-15^8; Phi30)`. In type E the list is the signed
/// cycle type of w on the pairs ±α of roots, and its characteristic polynomial follows.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ComponentClass {
    pub(crate) dynkin_type: DynkinType,
    /// On the coordinates in types A and D, and on the pairs of roots in type E.
    pub(crate) cycles: SignedCycleType,
    /// The characteristic polynomial in type E, as orders and multiplicities.
    pub(crate) cyclotomic: Vec<(usize, usize)>,
}

impl ComponentClass {
    /// The type of the lattice.
    pub fn dynkin_type(&self) -> DynkinType {
        self.dynkin_type
    }

    /// In type A, the paper's cycle type.
    pub fn cycle_type(&self) -> Option<&Partition> {
        matches!(self.dynkin_type, DynkinType::A(_)).then_some(&self.cycles.positive)
    }

    /// In type D, the signed cycle type of w. D4 has three coordinate systems, by triality; of
    /// their signed cycle types this is the one with the longest negative cycles, and then the
    /// longest positive ones.
    pub fn signed_cycle_type(&self) -> Option<&SignedCycleType> {
        matches!(self.dynkin_type, DynkinType::D(_)).then_some(&self.cycles)
    }
}

impl fmt::Display for ComponentClass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cycles = self.cycles.to_string();
        write!(f, "{}{}", self.dynkin_type, cycles.trim_end_matches(')'))?;
        for (place, (order, count)) in self.cyclotomic.iter().rev().enumerate() {
            write!(f, "{}Phi{order}", if place > 0 { " " } else { "; " })?;
            if *count > 1 {
                write!(f, "^{count}")?;
            }
        }
        f.write_str(")")
    }
}

/// A complete invariant: two non-negative forms have equal values, and print alike, exactly when
/// they are strongly congruent. It prints as `A1(2) + D4(-2^2), corank 2`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StrongClass {
    pub(crate) components: Vec<ComponentClass>,
    pub(crate) corank: usize,
}

impl StrongClass {
    /// The classes of the components, sorted.
    pub fn components(&self) -> &[ComponentClass] {
        &self.components
    }

    /// The corank of the whole form. How it is shared among the components does not matter.
    pub fn corank(&self) -> usize {
        self.corank
    }
}

impl fmt::Display for StrongClass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut components = self.components.iter().enumerate();
        components.try_for_each(|(place, class)| {
            write!(f, "{}{class}", if place > 0 { " + " } else { "" })
        })?;
        write!(f, ", corank {}", self.corank)
    }
}
