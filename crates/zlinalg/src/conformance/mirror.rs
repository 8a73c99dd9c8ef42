//! Schoolbook arithmetic modulo a prime, on printed digits. It shares no code with the algorithms
//! that it checks, and cannot overflow where they did not.

use crate::{IntMatrix, Scalar};

/// Far from a power of two, so that the edges of machine words have no special residues.
const PRIME: u128 = 1_000_000_000_000_000_003;

pub(super) fn residue<Z: Scalar>(value: &Z) -> u128 {
    let text = value.to_string();
    let digits = text.bytes().filter(u8::is_ascii_digit);
    let size = digits.fold(0, |sum, digit| (10 * sum + u128::from(digit - b'0')) % PRIME);
    if text.starts_with('-') { (PRIME - size) % PRIME } else { size }
}

fn inverse(x: u128) -> u128 {
    let step = |power: u128, bit: u32| {
        power * power % PRIME * if (PRIME - 2) >> bit & 1 == 1 { x } else { 1 } % PRIME
    };
    (0..61).rev().fold(1, step)
}

#[derive(Clone, PartialEq)]
pub(super) struct Mirror {
    rows: Vec<Vec<u128>>,
    cols: usize,
}

impl Mirror {
    pub(super) fn of<M: IntMatrix>(matrix: &M) -> Self {
        Self::from_fn(matrix.rows(), matrix.cols(), |i, j| residue(&matrix.load(i, j)))
    }

    fn from_fn(rows: usize, cols: usize, entry: impl Fn(usize, usize) -> u128) -> Self {
        Self {
            rows: (0..rows).map(|i| (0..cols).map(|j| entry(i, j) % PRIME).collect()).collect(),
            cols,
        }
    }

    pub(super) fn scalar(size: usize, value: u128) -> Self {
        Self::from_fn(size, size, |i, j| if i == j { value } else { 0 })
    }

    pub(super) fn mul(&self, other: &Self) -> Self {
        let entry = |i: usize, j: usize| {
            self.rows[i].iter().zip(&other.rows).map(|(x, row)| x * row[j] % PRIME).sum()
        };
        Self::from_fn(self.rows.len(), other.cols, entry)
    }

    pub(super) fn sub(&self, other: &Self) -> Self {
        Self::from_fn(self.rows.len(), self.cols, |i, j| self.rows[i][j] + PRIME - other.rows[i][j])
    }

    pub(super) fn scale(&self, factor: u128) -> Self {
        self.mul(&Self::scalar(self.cols, factor))
    }

    pub(super) fn transpose(&self) -> Self {
        Self::from_fn(self.cols, self.rows.len(), |i, j| self.rows[j][i])
    }

    pub(super) fn is_zero(&self) -> bool {
        self.rows.iter().flatten().all(|&entry| entry == 0)
    }

    /// The rank, and the determinant if the matrix is square.
    pub(super) fn rank_and_det(&self) -> (usize, u128) {
        let (mut rows, mut rank, mut det) = (self.rows.clone(), 0, 1);
        for col in 0..self.cols {
            let Some(found) = (rank..rows.len()).find(|&i| rows[i][col] != 0) else { continue };
            rows.swap(rank, found);
            let pivot = rows[rank].clone();
            det = det * if found == rank { pivot[col] } else { PRIME - pivot[col] } % PRIME;
            rank += 1;
            let reciprocal = inverse(pivot[col]);
            for row in &mut rows[rank..] {
                let factor = PRIME - row[col] * reciprocal % PRIME;
                row.iter_mut().zip(&pivot).for_each(|(x, y)| *x = (*x + factor * y) % PRIME);
            }
        }
        (rank, if rank == self.cols { det } else { 0 })
    }

    pub(super) fn is_unimodular(&self) -> bool {
        self.rows.len() == self.cols && [1, PRIME - 1].contains(&self.rank_and_det().1)
    }
}

/// The value of a polynomial with these ascending coefficients.
pub(super) fn evaluate<Z: Scalar>(coefficients: &[Z], x: u128) -> u128 {
    coefficients.iter().rev().fold(0, |sum, coefficient| (sum * x + residue(coefficient)) % PRIME)
}
