//! Components, spanning forests and oriented cycles.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::iter;

use crate::{Arrow, Error, Quiver, Result};

/// # Connectivity
impl Quiver {
    /// For each vertex the least one that a walk joins it to, and the spanning forest.
    fn forest(&self) -> (Vec<usize>, Vec<bool>) {
        let mut roots: Vec<usize> = (0..self.vertex_count).collect();
        let joins = |arrow: &Arrow| {
            let [a, b] = [arrow.source, arrow.target].map(|mut vertex| {
                while roots[vertex] != vertex {
                    roots[vertex] = roots[roots[vertex]];
                    vertex = roots[vertex];
                }
                vertex
            });
            roots[a.max(b)] = a.min(b);
            a != b
        };
        let in_forest = self.arrows.iter().map(joins).collect();
        (0..self.vertex_count).for_each(|vertex| roots[vertex] = roots[roots[vertex]]);
        (roots, in_forest)
    }

    /// For each arrow, whether it is in the spanning forest that takes the earliest arrows.
    pub fn spanning_forest(&self) -> Vec<bool> {
        self.forest().1
    }

    /// The components that have arrows, in the order of their first arrows. Each comes with the
    /// indices that its arrows have here, and keeps its labels.
    ///
    /// # Complexity
    /// About O(n + m).
    pub fn components(&self) -> Vec<(Vec<usize>, Self)> {
        let roots = self.forest().0;
        if !self.arrows.is_empty() && roots.iter().all(|&root| root == 0) {
            return vec![((0..self.arrows.len()).collect(), self.clone())];
        }
        let (mut places, mut components) = (vec![usize::MAX; self.vertex_count], Vec::new());
        for (index, arrow) in self.arrows.iter().enumerate() {
            let place = &mut places[roots[arrow.source]];
            if *place == usize::MAX {
                *place = components.len();
                components.push((Vec::new(), Self::default()));
            }
            components[*place].0.push(index);
        }
        let mut renumbered = vec![0; self.vertex_count];
        for (vertex, root) in roots.into_iter().enumerate() {
            let Some((_, part)) = components.get_mut(places[root]) else { continue };
            renumbered[vertex] = part.vertex_count;
            if !self.labels.is_empty() || part.vertex_count != vertex {
                // The vertices that have no label yet kept their numbers.
                let unlabelled = part.labels.len()..part.vertex_count;
                part.labels.extend(unlabelled.chain([vertex]).map(|v| self.label(v).into_owned()));
            }
            part.vertex_count += 1;
        }
        let complete = |(indices, mut part): (Vec<usize>, Self)| {
            let ends = indices.iter().map(|&index| self.arrows[index]);
            part.arrows = ends
                .map(|arrow| (renumbered[arrow.source], renumbered[arrow.target]).into())
                .collect();
            let labels = std::mem::take(&mut part.labels);
            (indices, part.with_distinct_labels(labels))
        };
        components.into_iter().map(complete).collect()
    }

    /// Checks that walks join all of the vertices.
    ///
    /// # Errors
    /// [`Error::Disconnected`], with two that none joins.
    pub fn check_connected(&self) -> Result<()> {
        match self.forest().0.iter().position(|&root| root != 0) {
            Some(vertex) => Err(self.disconnected(0, vertex)),
            None => Ok(()),
        }
    }

    pub(crate) fn disconnected(&self, a: usize, b: usize) -> Error {
        Error::Disconnected { vertices: [a, b].map(|vertex| self.label(vertex).into_owned()) }
    }

    /// The first order of the vertices, lexicographically, in which every arrow goes forward.
    ///
    /// # Errors
    /// [`Error::Cycle`], with an oriented cycle.
    pub fn linear_extension(&self) -> Result<Vec<usize>> {
        let (mut waiting, mut targets) =
            (vec![0; self.vertex_count], vec![Vec::new(); self.vertex_count]);
        for arrow in &self.arrows {
            waiting[arrow.target] += 1;
            targets[arrow.source].push(arrow.target);
        }
        let mut ready: BinaryHeap<_> =
            (0..self.vertex_count).filter(|&v| waiting[v] == 0).map(Reverse).collect();
        let mut order = Vec::new();
        while let Some(Reverse(vertex)) = ready.pop() {
            order.push(vertex);
            for &target in &targets[vertex] {
                waiting[target] -= 1;
                ready.extend((waiting[target] == 0).then_some(Reverse(target)));
            }
        }
        let Some(stuck) = waiting.iter().position(|&count| count > 0) else { return Ok(order) };
        // Each vertex that is left has an arrow from another, so going back long enough circles.
        let mut before = vec![0; self.vertex_count];
        self.arrows
            .iter()
            .filter(|arrow| waiting[arrow.source] > 0)
            .for_each(|arrow| before[arrow.target] = arrow.source);
        let start = (0..self.vertex_count).fold(stuck, |vertex, _| before[vertex]);
        let mut cycle: Vec<usize> =
            iter::successors(Some(start), |&v| Some(before[v]).filter(|&v| v != start)).collect();
        cycle.reverse();
        let least = (0..cycle.len()).min_by_key(|&place| cycle[place]).unwrap_or(0);
        cycle.rotate_left(least);
        Err(Error::Cycle {
            vertices: cycle.into_iter().map(|vertex| self.label(vertex).into_owned()).collect(),
        })
    }
}
