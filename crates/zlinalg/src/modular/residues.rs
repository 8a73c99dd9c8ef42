//! A matrix prepared for reduction modulo many primes.

use super::Prime;
use super::layers::{Layer, layers};
use crate::Scalar;
use crate::grid::Grid;

const DIGIT_BITS: usize = 24;

/// The entries in base 2²⁴.
pub(crate) struct Reducible {
    layers: Vec<Layer>,
    length: usize,
}

fn split<Z: Scalar>(entry: &Z, digits: &mut Vec<i64>) {
    if let Some(word) = entry.as_i64().filter(|word| word.unsigned_abs() >> DIGIT_BITS == 0) {
        return digits.push(word);
    }
    let (limbs, sign) = (entry.to_limbs(), if entry.below_zero() { -1 } else { 1 });
    digits.extend((0..64 * limbs.len()).step_by(DIGIT_BITS).map(|shift| {
        let bits = crate::scalar::window(limbs.iter().copied(), shift as u64);
        sign * (bits % (1 << DIGIT_BITS)) as i64
    }));
}

impl Reducible {
    pub(crate) fn new<Z: Scalar>(matrix: &Grid<Z>) -> Self {
        Self { layers: layers(matrix, split), length: matrix.entries.len() }
    }

    /// The residues, row by row.
    pub(crate) fn modulo(&self, prime: Prime) -> Vec<f64> {
        // This many products of a digit and a residue stay below 2⁵².
        const RUN: usize = 30;
        let (mut residues, mut power) = (vec![0.0; self.length], 1.0);
        for run in self.layers.chunks(RUN) {
            for layer in run {
                layer.add_to(&mut residues, power);
                power = prime.reduce(power * f64::from(1 << DIGIT_BITS));
            }
            prime.reduce_all(&mut residues);
        }
        residues
    }
}
