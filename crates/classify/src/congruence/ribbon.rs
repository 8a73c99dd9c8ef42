//! A quiver as a ribbon graph: the order of the arrows orders their ends round each vertex.
//!
//! End 2i is the source of arrow i and end 2i + 1 its target. Each vertex v also has a mark,
//! 2n + v, between its first arrow and its last.

use zlinalg_quiver::Quiver;

/// A subgraph that spans the quiver and has a single face.
pub(super) struct OneFace {
    arrow_count: usize,
    /// The next end round the same vertex, going down.
    below: Vec<u32>,
    kept: Vec<bool>,
    /// The ends in the order that the face meets them, and the place of each in that order.
    ends: Vec<u32>,
    places: Vec<u32>,
}

impl OneFace {
    /// A spanning tree of a connected quiver.
    pub(super) fn new(quiver: &Quiver) -> Self {
        let marks = 2 * quiver.arrow_count() as u32;
        let mut tops: Vec<u32> = (marks..).take(quiver.vertex_count()).collect();
        let vertices = quiver.arrows().iter().flat_map(|arrow| [arrow.source, arrow.target]);
        let mut below: Vec<u32> = vertices
            .zip(0..)
            .map(|(vertex, end)| std::mem::replace(&mut tops[vertex], end))
            .collect();
        below.extend(tops);
        let (ends, places) = (vec![0; below.len()], vec![0; below.len()]);
        let mut face = Self {
            arrow_count: quiver.arrow_count(),
            below,
            kept: quiver.spanning_forest(),
            ends,
            places,
        };
        face.trace();
        face
    }

    fn is_kept(&self, end: u32) -> Option<bool> {
        self.kept.get(end as usize / 2).copied()
    }

    /// Goes round the face, along the arrows that are kept and past the others.
    fn trace(&mut self) {
        let mut end = 2 * self.arrow_count as u32;
        for place in 0..self.ends.len() {
            (self.ends[place], self.places[end as usize]) = (end, place as u32);
            end = self.below[(end ^ u32::from(self.is_kept(end) == Some(true))) as usize];
        }
    }

    pub(super) fn mark(&self, vertex: usize) -> u32 {
        (2 * self.arrow_count + vertex) as u32
    }

    /// How far along the face one end is from another.
    pub(super) fn distance(&self, from: u32, to: u32) -> usize {
        (self.places[to as usize] as usize + self.ends.len() - self.places[from as usize] as usize)
            % self.ends.len()
    }

    /// The incidence vector of the arc from one end to another. The face takes an arrow once in
    /// each direction, so its entries are 0 or ±1.
    pub(super) fn arc(&self, from: u32, to: u32) -> Vec<i8> {
        let (before, after) = self.ends.split_at(self.places[from as usize] as usize);
        let mut vector = vec![0; self.arrow_count];
        for &end in after.iter().chain(before).take(self.distance(from, to)) {
            if self.is_kept(end) == Some(true) {
                vector[end as usize / 2] += if end % 2 == 0 { 1 } else { -1 };
            }
        }
        vector
    }

    /// Ends a, b of two arrows outside the subgraph, met in the order a, b, a's twin, b's twin.
    fn interlaced(&self) -> Option<[u32; 2]> {
        let mut open = Vec::new();
        for &end in self.ends.iter().filter(|&&end| self.is_kept(end) == Some(false)) {
            if self.places[end as usize] < self.places[end as usize ^ 1] {
                open.push(end);
            } else if let Some(last) = open.pop().filter(|&last| last != end ^ 1) {
                return Some([end ^ 1, last]);
            }
        }
        None
    }

    /// Adds two interlaced arrows, which keeps a single face, and returns the cycles that they
    /// close. Those pair to 1, and are orthogonal to every cycle of the subgraph before.
    pub(super) fn add_handle(&mut self) -> Option<[Vec<i8>; 2]> {
        let [a, b] = self.interlaced()?;
        let cycles = [b, a].map(|end| {
            let mut cycle = self.arc(end, end ^ 1);
            cycle[end as usize / 2] = if end % 2 == 0 { -1 } else { 1 };
            cycle
        });
        (self.kept[a as usize / 2], self.kept[b as usize / 2]) = (true, true);
        self.trace();
        Some(cycles)
    }
}
