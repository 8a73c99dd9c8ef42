//! Types A and D: each variable as a vector ±e_s ± e_t, an edge of a bidirected graph.
//!
//! A new variable's products with the edges of a spanning tree fix its coordinates up to a
//! constant, and the right constant must leave two entries ±1, or one beside a new vertex. More
//! than one constant can fit only while the graph is a quiver with at most four vertices, so a
//! handful of embeddings is all there is to follow.

use zlinalg_quiver::Quiver;

use super::SignedPermutation;
use super::couplings::Couplings;
use crate::{Result, SignedCycleType};

/// Two vertices with their signs.
type Edge = [(usize, i64); 2];

#[derive(Clone)]
pub(crate) struct SignedGraph {
    pub(super) vertex_count: usize,
    pub(super) edges: Vec<Edge>,
}

#[derive(Clone)]
pub(super) struct Embedding {
    edges: Vec<Edge>,
    /// Edge `tree[v − 1]` joins an earlier vertex to vertex v, with opposite signs.
    tree: Vec<usize>,
    /// Whether no edge has equal signs.
    is_quiver: bool,
}

/// Every embedding of the variables, and how many of them fitted into a quiver and into any graph.
pub(super) fn embeddings(couplings: &Couplings, order: &[usize]) -> (Vec<Embedding>, usize, usize) {
    let mut found =
        vec![Embedding { edges: vec![[(0, 1), (1, -1)]], tree: vec![0], is_quiver: true }];
    let (mut next, mut products, mut heights, mut as_quiver) =
        (Vec::new(), Vec::new(), Vec::new(), 1);
    for (count, &variable) in order.iter().enumerate().skip(1) {
        let row = couplings.row(variable);
        products.clear();
        products.extend(order[..count].iter().map(|&earlier| i64::from(row[earlier])));
        for embedding in found.drain(..) {
            embedding.extend(&products, &mut heights, &mut next);
        }
        std::mem::swap(&mut found, &mut next);
        if found.is_empty() {
            return (found, as_quiver, count);
        }
        as_quiver += usize::from(found.iter().any(|embedding| embedding.is_quiver));
    }
    (found, as_quiver, order.len())
}

impl Embedding {
    /// Pushes each way to add an edge that has these products with the earlier ones.
    fn extend(self, products: &[i64], heights: &mut Vec<i64>, into: &mut Vec<Self>) {
        heights.clear();
        heights.push(0);
        for &index in &self.tree {
            let [(earlier, sign), _] = self.edges[index];
            heights.push(heights[earlier] - sign * products[index]);
        }
        let mut fitting =
            [1, 0, -1].into_iter().filter_map(|shift| self.edge_at(heights, shift, products));
        let Some(first) = fitting.next() else { return };
        // On two vertices the other fit is the mirror image of the first.
        let others: Vec<Edge> = if heights.len() > 2 { fitting.collect() } else { Vec::new() };
        into.extend(others.into_iter().map(|edge| self.clone().with(edge)));
        into.push(self.with(first));
    }

    fn edge_at(&self, heights: &[i64], shift: i64, products: &[i64]) -> Option<Edge> {
        let mut ends =
            heights.iter().map(|height| height + shift).enumerate().filter(|end| end.1 != 0);
        let first = ends.next()?;
        let second = ends.next().unwrap_or((heights.len(), -first.1));
        let product =
            |&[(u, a), (v, b)]: &Edge| a * (heights[u] + shift) + b * (heights[v] + shift);
        let fits = first.1.abs() == 1 && second.1.abs() == 1 && ends.next().is_none();
        (fits && self.edges.iter().map(product).eq(products.iter().copied()))
            .then_some([first, second])
    }

    fn with(mut self, edge: Edge) -> Self {
        if edge[1].0 > self.tree.len() {
            self.tree.push(self.edges.len());
        }
        self.is_quiver &= edge[0].1 != edge[1].1;
        self.edges.push(edge);
        self
    }

    pub(super) fn reordered(self, places: &[usize]) -> SignedGraph {
        SignedGraph {
            vertex_count: self.tree.len() + 1,
            edges: places.iter().map(|&place| self.edges[place]).collect(),
        }
    }
}

impl SignedGraph {
    /// `None` if an edge has equal signs.
    pub(super) fn to_quiver(&self) -> Option<Result<Quiver>> {
        let arrows =
            self.edges.iter().map(|&[(u, sign), (v, _)]| if sign > 0 { (u, v) } else { (v, u) });
        self.edges
            .iter()
            .all(|edge| edge[0].1 != edge[1].1)
            .then(|| Ok(Quiver::new(self.vertex_count, arrows)?))
    }

    /// The product w of the reflections in the edges.
    pub(super) fn permutation(&self) -> SignedPermutation {
        let mut images: Vec<(usize, i64)> =
            (0..self.vertex_count).map(|vertex| (vertex, 1)).collect();
        for &[(u, a), (v, b)] in &self.edges {
            images.swap(u, v);
            images[u].1 *= -a * b;
            images[v].1 *= -a * b;
        }
        SignedPermutation(images)
    }

    pub(super) fn cycle_type(&self) -> Result<SignedCycleType> {
        self.permutation().cycle_type()
    }
}
