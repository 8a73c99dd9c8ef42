//! The quivers that the paper names.

use std::iter;

use crate::{Arrow, Direction, Error, Partition, Permutation, Quiver, Result};

/// The number of vertices below each block but the last, going down from the top.
fn cuts(cycle_type: &Partition) -> Result<Vec<usize>> {
    if cycle_type.sum() < 2 {
        return Err(Error::BadPartition);
    }
    let mut below = cycle_type.sum();
    let cut = |part: &usize| {
        below -= part;
        below
    };
    Ok(cycle_type.parts().iter().map(cut).filter(|&below| below > 0).collect())
}

/// # Named quivers
impl Quiver {
    /// The standard quiver of this cycle type and degeneracy d: a path through all vertices, an
    /// arrow back across each block but the last, and 2d alternating copies of the last arrow.
    ///
    /// ```
    /// use zlinalg_quiver::Quiver;
    ///
    /// let quiver = Quiver::standard(&"3".parse()?, 1)?;
    /// assert_eq!(quiver, "1 -> 2; 2 -> 3; 3 -> 2; 2 -> 3".parse()?);
    /// # Ok::<(), zlinalg_quiver::Error>(())
    /// ```
    /// # Errors
    /// [`Error::BadPartition`] for fewer than two vertices, or [`Error::TooLarge`].
    pub fn standard(cycle_type: &Partition, degeneracy: usize) -> Result<Self> {
        let (cuts, count) = (cuts(cycle_type)?, cycle_type.sum());
        let tops: Vec<usize> = iter::once(count).chain(cuts).map(|below| below - 1).collect();
        let path = (1..count).map(|vertex| (vertex - 1, vertex));
        let arrows: Vec<Arrow> =
            path.chain(tops.windows(2).map(|pair| (pair[0], pair[1]))).map(Arrow::from).collect();
        let last = arrows[arrows.len() - 1];
        Self::new(
            count,
            arrows.into_iter().chain(iter::repeat_n([last.reversed(), last], degeneracy).flatten()),
        )
    }

    /// The star quiver of this cycle type and degeneracy, in which every arrow starts at vertex
    /// 0. It is the inverse of the [`standard`](Self::standard) one.
    ///
    /// # Errors
    /// As [`standard`](Self::standard).
    pub fn star(cycle_type: &Partition, degeneracy: usize) -> Result<Self> {
        let targets: Vec<usize> = (1..cycle_type.sum()).chain(cuts(cycle_type)?).collect();
        let parallel = iter::repeat_n(targets[targets.len() - 1], degeneracy.saturating_mul(2));
        Self::new(cycle_type.sum(), targets.into_iter().chain(parallel).map(|target| (0, target)))
    }

    /// The Kronecker quiver: this many arrows from vertex 0 to vertex 1.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn kronecker(arrow_count: usize) -> Result<Self> {
        Self::new(2, iter::repeat_n((0, 1), arrow_count))
    }

    /// The degree of degeneracy d, from n = m + ℓ + 2(d − 1) for ℓ orbits: the genus of the
    /// surface on which the order of the arrows draws the quiver.
    ///
    /// # Errors
    /// [`Error::Disconnected`].
    pub fn degeneracy(&self) -> Result<usize> {
        self.check_connected()?;
        let points = self.vertex_count() + self.cycle_type().parts().len();
        Ok(if points == 0 { 0 } else { (self.arrow_count() + 2 - points) / 2 })
    }

    /// A renumbering ρ of the vertices for which ρ·Q has the ξ of its standard quiver. It is the
    /// identity if this quiver has that ξ already.
    pub fn standardizing_permutation(&self) -> Permutation {
        let orbits = self.vertex_permutation(Direction::Descending).cycles();
        Permutation { images: orbits.into_iter().rev().flatten().collect() }.inverse()
    }
}
