//! The matrices of a quiver.

use zlinalg::{IntMatrix, Result, Scalar, limits};

use crate::{Direction, Quiver};

/// # Matrices
///
/// Each method fails if its matrix is past the [limits](zlinalg::limits), or overflows the backend.
#[expect(clippy::missing_errors_doc, reason = "the errors are described on the block")]
impl Quiver {
    /// The m×n matrix I(Q), whose column for an arrow is e_source − e_target.
    pub fn incidence_matrix<M: IntMatrix>(&self) -> Result<M> {
        M::from_word_fn(self.vertex_count(), self.arrow_count(), |vertex, index| {
            let arrow = self.arrows()[index];
            i64::from(arrow.source == vertex) - i64::from(arrow.target == vertex)
        })
    }

    /// G = I(Q)ᵀ·I(Q).
    pub fn symmetric_gram<M: IntMatrix>(&self) -> Result<M> {
        let arrows = self.arrows();
        M::from_word_fn(arrows.len(), arrows.len(), |i, j| arrows[i].product(arrows[j]))
    }

    /// The upper triangular Ǧ with Ǧ + Ǧᵀ = G.
    pub fn upper_gram<M: IntMatrix>(&self) -> Result<M> {
        let arrows = self.arrows();
        let entry = |i: usize, j: usize| {
            if i < j { arrows[i].product(arrows[j]) } else { i64::from(i == j) }
        };
        M::from_word_fn(arrows.len(), arrows.len(), entry)
    }

    /// Ǧ·X in O(n) for each column, with no Ǧ built. For Ǧ⁻¹·X, ask the [`inverse`](Self::inverse).
    pub fn upper_gram_times<M: IntMatrix>(&self, x: &M) -> Result<M> {
        self.running_sums(x, (0..self.arrow_count()).rev())
    }

    /// Ǧᵀ·X in O(n) for each column.
    pub fn lower_gram_times<M: IntMatrix>(&self, x: &M) -> Result<M> {
        self.running_sums(x, 0..self.arrow_count())
    }

    /// Adds to each row the rows met before it, times their arrows' products with its own. Those
    /// sums are kept at the vertices.
    fn running_sums<M: IntMatrix>(
        &self,
        x: &M,
        order: impl Iterator<Item = usize> + Clone,
    ) -> Result<M> {
        let (rows, cols) = x.shape();
        if rows != self.arrow_count() {
            // The product reports the mismatch.
            return self.upper_gram::<M>()?.mul(x);
        }
        if let Some(words) = x.words()
            && let Ok(words) = self.summed(words.into_owned(), cols, order.clone())
        {
            return M::from_words(rows, cols, words);
        }
        M::from_vec(rows, cols, self.summed(x.entries().collect(), cols, order)?)
    }

    fn summed<Z: Scalar>(
        &self,
        mut entries: Vec<Z>,
        cols: usize,
        order: impl Iterator<Item = usize>,
    ) -> Result<Vec<Z>> {
        let mut sums = limits::reserve(self.vertex_count(), cols)?;
        sums.resize(self.vertex_count() * cols, Z::zero());
        for index in order {
            let arrow = self.arrows()[index];
            for (j, entry) in entries[index * cols..][..cols].iter_mut().enumerate() {
                let (source, target) = (arrow.source * cols + j, arrow.target * cols + j);
                let at_source = sums[source].try_add(entry)?;
                let result = at_source.try_sub(&sums[target])?;
                (sums[source], sums[target]) = (at_source, sums[target].try_sub(entry)?);
                *entry = result;
            }
        }
        Ok(entries)
    }

    /// The Coxeter-Gram matrix Φ = Id − I(Q)ᵀ·I(Q)·Ǧ⁻¹, which equals −Ǧᵀ·Ǧ⁻¹.
    pub fn coxeter_gram<M: IntMatrix>(&self) -> Result<M> {
        let (arrows, inverse) = (self.arrows(), self.inverse());
        M::from_word_fn(arrows.len(), arrows.len(), |i, j| {
            i64::from(i == j) - arrows[i].product(inverse.arrows()[j])
        })
    }

    /// The Coxeter-Laplacian Λ = Id − I(Q)·Ǧ⁻¹·I(Q)ᵀ, which is the matrix of ξ⁻.
    pub fn coxeter_laplacian<M: IntMatrix>(&self) -> Result<M> {
        self.vertex_permutation(Direction::Descending).matrix()
    }
}
