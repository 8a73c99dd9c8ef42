//! The product modulo enough primes, each by one `f64` product.

use crate::float::{FloatBlock, Gemm};
use crate::grid::Grid;
use crate::modular::{self, Primes, Reducible, bounds};
use crate::{Result, Scalar, parallel};

fn result_bits<Z: Scalar>(a: &Grid<Z>, b: &Grid<Z>) -> f64 {
    (a.max_bits() + b.max_bits() + bounds::sum_bits(a.cols)) as f64
}

pub(super) fn product<Z: Scalar>(a: &Grid<Z>, b: &Grid<Z>, gemm: Gemm) -> Result<Grid<Z>> {
    let (rows, depth, cols) = (a.rows, a.cols, b.cols);
    let primes = Primes::for_sums_of(depth).covering(result_bits(a, b))?;
    let (left, right) = (Reducible::new(a), Reducible::new(b));
    let residues = parallel::map(primes.clone(), &|prime| {
        let (left, right) = (left.modulo(prime), right.modulo(prime));
        let (left, right) =
            (FloatBlock::new(&left, rows, depth), FloatBlock::new(&right, depth, cols));
        let mut sums = vec![0.0; rows * cols];
        gemm.accumulate((&mut sums, cols), 1.0, left, right);
        prime.reduce_all(&mut sums);
        sums
    });
    Ok(Grid { rows, cols, entries: modular::lift(&primes, &residues, gemm)? })
}

/// A model of the time taken: for each prime a reduction, a product and a share of the lift.
pub(super) fn nanoseconds<Z: Scalar>(a: &Grid<Z>, b: &Grid<Z>) -> f64 {
    let bits = result_bits(a, b);
    if bits > Primes::for_sums_of(a.cols).supply() {
        return f64::INFINITY;
    }
    let primes = bits / 23.0 + 1.0;
    let (inputs, outputs) = ((a.entries.len() + b.entries.len()) as f64, (a.rows * b.cols) as f64);
    let reduction = inputs * (4.0 + bits / 200.0);
    let lift = outputs * (6.0 + primes / 12.0) + 12.0 * primes;
    30.0 * outputs + primes * (1500.0 + reduction + outputs * a.cols as f64 / 20.0 + lift)
}
