//! What the order of the arrows determines: structural walks, ξ, faces and the inverse quiver.

use crate::{Arrow, Partition, Permutation, Quiver, Result, Step, Walk};

/// Whether a structural walk takes ever earlier arrows or ever later ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// The paper's α⁻ and ξ⁻.
    Descending,
    /// The paper's α⁺ and ξ⁺.
    Ascending,
}

/// # Structural walks
impl Quiver {
    fn in_turn(&self, direction: Direction) -> impl Iterator<Item = (usize, Arrow)> {
        let count = self.arrow_count();
        (0..count).map(move |turn| {
            let index = if direction == Direction::Ascending { turn } else { count - 1 - turn };
            (index, self.arrows()[index])
        })
    }

    /// The walk from `vertex` that starts on its last arrow and always goes on by the nearest
    /// earlier one, or the reverse of both if ascending.
    ///
    /// # Errors
    /// [`Error::NoSuchVertex`](crate::Error::NoSuchVertex).
    /// # Complexity
    /// O(n).
    pub fn structural_walk(&self, vertex: usize, direction: Direction) -> Result<Walk> {
        let mut walk = self.walk(vertex, [])?;
        for (index, Arrow { source, target }) in self.in_turn(direction) {
            if walk.target == source {
                walk.steps.push(Step::Forward(index));
                walk.target = target;
            } else if walk.target == target {
                walk.steps.push(Step::Backward(index));
                walk.target = source;
            }
        }
        Ok(walk)
    }

    /// The [`structural_walk`](Self::structural_walk) from each vertex. Together they take each
    /// arrow once in each direction.
    ///
    /// # Complexity
    /// About O(n + m).
    pub fn structural_walks(&self, direction: Direction) -> Vec<Walk> {
        let start = |vertex| Walk {
            source: vertex,
            target: vertex,
            steps: Vec::new(),
            arrow_count: self.arrow_count(),
        };
        // Each walk is kept at the vertex that it has come to.
        let mut walks: Vec<Walk> = (0..self.vertex_count()).map(start).collect();
        for (index, Arrow { source, target }) in self.in_turn(direction) {
            walks[source].steps.push(Step::Forward(index));
            walks[target].steps.push(Step::Backward(index));
            walks.swap(source, target);
        }
        walks.iter_mut().enumerate().for_each(|(vertex, walk)| walk.target = vertex);
        walks.sort_unstable_by_key(|walk| walk.source);
        walks
    }

    /// The permutation ξ that sends a vertex to the end of its structural walk. It is the product
    /// of the arrows as transpositions.
    ///
    /// # Complexity
    /// O(n + m).
    pub fn vertex_permutation(&self, direction: Direction) -> Permutation {
        let mut origins: Vec<usize> = (0..self.vertex_count()).collect();
        self.in_turn(direction).for_each(|(_, arrow)| origins.swap(arrow.source, arrow.target));
        Permutation { images: origins }.inverse()
    }

    /// The sizes of the orbits of ξ.
    pub fn cycle_type(&self) -> Partition {
        self.vertex_permutation(Direction::Descending).cycle_type()
    }

    /// The closed walks β, one for each of the [`cycles`](Permutation::cycles) of ξ⁻: the
    /// descending structural walks of that orbit, one after another.
    pub fn face_walks(&self) -> Vec<Walk> {
        let walks = self.structural_walks(Direction::Descending);
        let face = |orbit: Vec<usize>| {
            let steps =
                orbit.iter().flat_map(|&vertex| walks[vertex].steps.iter().copied()).collect();
            Walk { source: orbit[0], target: orbit[0], steps, arrow_count: self.arrow_count() }
        };
        self.vertex_permutation(Direction::Descending).cycles().into_iter().map(face).collect()
    }

    /// The inverse quiver Q†, with I(Q†) = I(Q)·Ǧ⁻¹ and upper Gram matrix Ǧ⁻¹.
    ///
    /// # Complexity
    /// O(n + m).
    #[must_use]
    pub fn inverse(&self) -> Self {
        // Where the descending walk ends that is at this vertex with only earlier arrows left.
        let mut ends: Vec<usize> = (0..self.vertex_count()).collect();
        let invert = |arrow: &Arrow| {
            ends.swap(arrow.source, arrow.target);
            Arrow { source: ends[arrow.target], target: ends[arrow.source] }
        };
        self.with_arrows(self.arrows().iter().map(invert).collect())
    }
}
