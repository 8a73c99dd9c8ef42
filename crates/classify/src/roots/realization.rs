//! A non-negative form as a map onto a sum of root lattices.

use zlinalg::{IntMatrix, limits};
use zlinalg_quiver::Quiver;

use super::graph::SignedGraph;
use super::{Analysis, Component, Roots, system};
use crate::{DynkinType, Error, Result, UnitForm};

/// A matrix P that maps ℤⁿ onto a root lattice L, with Pᵀ·C·P = G for the Cartan matrix C of L.
///
/// Its kernel is the radical, and its columns are roots. The coordinates are those of the simple
/// roots, in Bourbaki's order, of one component after another.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Realization<M> {
    dynkin_types: Vec<DynkinType>,
    roots: M,
}

impl<M: IntMatrix> Realization<M> {
    /// The type of each component, in the order of their first variables.
    pub fn dynkin_types(&self) -> &[DynkinType] {
        &self.dynkin_types
    }

    /// P: the root of each variable, in columns.
    pub fn roots(&self) -> &M {
        &self.roots
    }

    /// C.
    ///
    /// # Errors
    /// If there is no memory for it.
    pub fn cartan_matrix(&self) -> Result<M> {
        self.in_blocks(self.roots.rows(), system::cartan_matrix)
    }

    /// The rows that `block` gives for each component, padded with zeros to the whole lattice.
    fn in_blocks(&self, rows: usize, block: fn(DynkinType) -> Vec<Vec<i64>>) -> Result<M> {
        let (rank, mut offset) = (self.roots.rows(), 0);
        let mut words = limits::reserve(rows, rank)?;
        for &dynkin_type in &self.dynkin_types {
            for row in block(dynkin_type) {
                let start = words.len();
                words.resize(start + rank, 0);
                words[start + offset..][..row.len()].copy_from_slice(&row);
            }
            offset += dynkin_type.rank();
        }
        Ok(M::from_words(rows, rank, words)?)
    }
}

/// The matrix P of these components, in coordinates in which w depends only on their classes.
/// In type E that takes `models` of the same classes, whose w is then matched.
pub(crate) fn coordinates<M: IntMatrix>(
    components: &[Component],
    models: Option<&[Component]>,
) -> Result<M> {
    let count = components.iter().map(|component| component.variables.len()).sum();
    let rank = components.iter().map(|component| component.dynkin_type().rank()).sum();
    let (mut words, mut offset) = (limits::reserve(rank, count)?, 0);
    words.resize(rank * count, 0);
    for (index, component) in components.iter().enumerate() {
        let own_rank = component.dynkin_type().rank();
        let mut put = |place: usize, root: &[i64]| {
            (0..own_rank)
                .for_each(|i| words[(offset + i) * count + component.variables[place]] = root[i]);
        };
        match (&component.roots, models.map(|models| &models[index].roots)) {
            (Roots::A(quiver), _) => put_arrows(quiver, &mut put),
            (Roots::D(graph), _) => put_edges(graph, &mut put),
            (Roots::E(own), Some(Roots::E(model))) => own
                .aligned_with(model)?
                .roots
                .iter()
                .enumerate()
                .for_each(|(place, root)| put(place, root)),
            (Roots::E(own), _) => {
                own.roots.iter().enumerate().for_each(|(place, root)| put(place, root))
            }
        }
        offset += own_rank;
    }
    Ok(M::from_words(rank, count, words)?)
}

/// The coordinates of a sum of ±eᵥ in the roots eₖ − eₖ₊₁ are its partial sums.
fn partial_sums(length: usize, terms: [(usize, i64); 2]) -> Vec<i64> {
    (0..length).map(|k| terms.iter().filter(|term| term.0 <= k).map(|term| term.1).sum()).collect()
}

fn put_arrows(quiver: &Quiver, put: &mut impl FnMut(usize, &[i64])) {
    let permutation = quiver.standardizing_permutation();
    for (place, arrow) in quiver.arrows().iter().enumerate() {
        let terms = [(arrow.source, 1), (arrow.target, -1)]
            .map(|(vertex, sign)| (permutation.images()[vertex], sign));
        put(place, &partial_sums(quiver.vertex_count(), terms));
    }
}

fn put_edges(graph: &SignedGraph, put: &mut impl FnMut(usize, &[i64])) {
    let (rank, mut renamed) = (graph.vertex_count, vec![(0, 0); graph.vertex_count]);
    let members = graph.permutation().cycles().into_iter().flat_map(|cycle| cycle.1);
    members.enumerate().for_each(|(new, (old, sign))| renamed[old] = (new, sign));
    for (place, edge) in graph.edges.iter().enumerate() {
        let mut sums = partial_sums(
            rank,
            edge.map(|(vertex, sign)| (renamed[vertex].0, sign * renamed[vertex].1)),
        );
        // The last simple root is the sum of the last two unit vectors.
        sums[rank - 1] /= 2;
        sums[rank - 2] -= sums[rank - 1];
        put(place, &sums);
    }
}

/// # Roots
impl<M: IntMatrix> UnitForm<M> {
    /// The form's realisation in its root lattice.
    ///
    /// ```
    /// # use zlinalg_backends::prelude::*;
    /// # use zlinalg_classify::UnitForm;
    /// let q: UnitForm<AutoMatrix> = "a^2 + b^2 + c^2 + d^2 - d(a + b + c)".parse()?;
    /// let lattice = q.realize()?;
    /// assert_eq!(lattice.dynkin_types()[0].to_string(), "D4");
    /// assert_eq!(lattice.cartan_matrix()?.congruent_by(lattice.roots())?, q.symmetric_gram()?);
    /// # Ok::<(), zlinalg_classify::Error>(())
    /// ```
    /// # Errors
    /// [`Error::NotNonNegative`].
    /// # Complexity
    /// O(n²).
    pub fn realize(&self) -> Result<Realization<M>> {
        let components = Analysis::of(self)?.into_non_negative()?;
        let dynkin_types = components.iter().map(Component::dynkin_type).collect();
        Ok(Realization { dynkin_types, roots: coordinates(&components, None)? })
    }

    /// All x with q(x) = 1, in columns, for a positive form: one of each pair ±x, and then their
    /// negatives.
    ///
    /// ```
    /// # use zlinalg_backends::prelude::*;
    /// # use zlinalg_classify::UnitForm;
    /// let q: UnitForm<AutoMatrix> = "x^2 + y^2 - xy".parse()?;
    /// assert_eq!(q.roots()?.shape(), (2, 6));
    /// # Ok::<(), zlinalg_classify::Error>(())
    /// ```
    /// # Errors
    /// [`Error::NotNonNegative`] or [`Error::NotPositive`].
    /// # Complexity
    /// One product of an n×n matrix with the at most n² + 56 roots of each sign.
    pub fn roots(&self) -> Result<M> {
        let realization = self.realize()?;
        if realization.roots.rows() < self.variable_count() {
            return Err(Error::NotPositive);
        }
        let count = |dynkin_type: &DynkinType| match *dynkin_type {
            DynkinType::A(rank) => rank * (rank + 1) / 2,
            DynkinType::D(rank) => rank * (rank - 1),
            DynkinType::E(rank) => [36, 63, 120][rank - 6],
        };
        let pairs = realization.dynkin_types.iter().map(count).sum();
        limits::check_shape(self.variable_count(), 2 * pairs)?;
        let positive = realization.in_blocks(pairs, system::positive_roots)?.transpose()?;
        let half = realization.roots.unimodular_inverse()?.mul(&positive)?;
        Ok(half.beside(&half.neg()?)?)
    }
}
