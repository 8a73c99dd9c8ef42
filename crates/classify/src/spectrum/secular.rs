//! Estimates of all roots of a polynomial without repeated ones, to any accuracy.
//!
//! Floats cannot evaluate a Coxeter polynomial of high degree, whose long coefficients cancel. But for n distinct
//! nodes bⱼ it is a multiple of ∏(x − bⱼ)·(1 + Σ wⱼ/(x − bⱼ)), with wⱼ = p(bⱼ)/(pₙ·∏(bⱼ − bₖ)) over k ≠ j. In that
//! shape floats do well. So each round evaluates p at the nodes in integers, finds the roots of that shape by
//! Aberth's iteration in floats, and takes them as the next nodes. Nothing here is proved: `isolate` does that.
//!
//! Reference: D. A. Bini and L. Robol, *Solving secular and polynomial equations: a multiprecision algorithm*,
//! Journal of Computational and Applied Mathematics 272, 2014.

use std::f64::consts::TAU;

use zlinalg::interrupt::checkpoint;
use zlinalg::{Polynomial, Scalar};

use crate::numeric::{Ball, Complex, Wide, divide};
use crate::{Error, Result};

/// A node is settled once its error is this many bits below its distance from the others and from 0.
const SETTLED_BITS: i64 = 36;
/// The bits of a float that are trusted after a long sum.
const FLOAT_BITS: i64 = 46;

pub(super) struct Nodes<'a, Z> {
    polynomial: &'a Polynomial<Z>,
    points: Vec<Ball<Z>>,
    /// The nodes as floats.
    estimates: Vec<Wide>,
    /// The values at the nodes that have not moved since, each with the size of its error.
    values: Vec<Option<(Wide, i64)>>,
    rounds: u64,
}

impl<'a, Z: Scalar> Nodes<'a, Z> {
    /// For a polynomial with a constant term and a positive degree.
    pub(super) fn new(polynomial: &'a Polynomial<Z>) -> Result<Self> {
        let starts = starting_points(polynomial);
        let smallest = starts.iter().map(|start| start.size()).fold(0, i64::min);
        let precision = 128 + smallest.unsigned_abs();
        let points =
            starts.iter().map(|start| start.to_ball(precision)).collect::<Result<Vec<_>>>()?;
        let estimates = points.iter().map(Wide::centre).collect();
        Ok(Self { polynomial, points, estimates, values: vec![None; starts.len()], rounds: 0 })
    }

    pub(super) fn points(&self) -> &[Ball<Z>] {
        &self.points
    }

    fn precision(&self) -> u64 {
        self.points[0].precision
    }

    pub(super) fn double_precision(&mut self) -> Result<()> {
        let precision = 2 * self.precision();
        for (index, point) in self.points.iter_mut().enumerate() {
            *point = point.with_precision(precision)?;
            // This parts any two nodes that had met.
            point.imaginary =
                point.imaginary.try_add(&Z::from_i64(index as i64).try_shl(precision / 2)?)?;
        }
        self.estimates = self.points.iter().map(Wide::centre).collect();
        self.values.fill(None);
        Ok(())
    }

    /// Takes rounds until all nodes are settled. Gives the size of each one's distance from the others and 0.
    pub(super) fn settle(&mut self) -> Result<Vec<i64>> {
        loop {
            checkpoint();
            // A round gains dozens of bits on the conditioning, or on the width of a cluster.
            self.rounds += 1;
            if self.rounds > 100 + self.precision() + self.points.len() as u64 {
                return Err(Error::Internal("Aberth's iteration converges"));
            }
            let Some((weights, gaps)) = self.weights_and_gaps()? else {
                self.double_precision()?;
                continue;
            };
            let moving: Vec<usize> =
                (0..gaps.len()).filter(|&i| weights[i].size() > gaps[i] - SETTLED_BITS).collect();
            if moving.is_empty() {
                return Ok(gaps);
            }
            let shifts = self.solve(&weights, moving.clone())?;
            for i in moving {
                let shift = shifts[i].to_ball(self.precision())?;
                self.points[i].add_multiple(&Z::one(), &shift)?;
                self.estimates[i] = Wide::centre(&self.points[i]);
                self.values[i] = None;
            }
        }
    }

    /// bᵢ − bⱼ. It is taken from the integers where the floats would cancel.
    fn difference(&self, i: usize, j: usize) -> Result<Wide> {
        let rough = self.estimates[i] - self.estimates[j];
        if rough.size() > self.estimates[i].size() - 12 {
            return Ok(rough);
        }
        Ok(Wide::centre(&self.points[i].sub(&self.points[j])?))
    }

    /// The wᵢ and the sizes of the distances, or `None` if the precision is too low for them.
    fn weights_and_gaps(&mut self) -> Result<Option<(Vec<Wide>, Vec<i64>)>> {
        let count = self.points.len();
        let unit = -(self.precision() as i64);
        let mut weights = Vec::with_capacity(count);
        let mut gaps = Vec::with_capacity(count);
        for i in 0..count {
            checkpoint();
            let mut product = Wide::real(&self.polynomial.coefficients()[count], 0);
            let mut gap = self.estimates[i].size();
            for j in (0..count).filter(|&j| j != i) {
                let difference = self.difference(i, j)?;
                product = product * difference;
                gap = gap.min(difference.size());
            }
            if unit > gap - 2 * SETTLED_BITS {
                return Ok(None);
            }
            let (value, error) = match self.values[i] {
                Some(known) => known,
                None => {
                    let (_, value) = divide(self.polynomial, &self.points[i])?;
                    *self.values[i]
                        .insert((Wide::centre(&value), Wide::real(&value.radius, unit).size()))
                }
            };
            if error > (value.size() - FLOAT_BITS).max(product.size() + gap - 2 * SETTLED_BITS) {
                return Ok(None);
            }
            weights.push(value * product.inverse());
            gaps.push(gap);
        }
        Ok(Some((weights, gaps)))
    }

    /// The shifts δᵢ that take the moving nodes to roots, as far as floats can tell.
    fn solve(&self, weights: &[Wide], mut moving: Vec<usize>) -> Result<Vec<Wide>> {
        /// The next round goes on from wherever this one stops.
        const MOST_SWEEPS: usize = 200;
        let mut shifts = vec![Wide::ZERO; weights.len()];
        for _ in 0..MOST_SWEEPS {
            checkpoint();
            let mut still_moving = Vec::new();
            for i in moving {
                if let Some(step) = self.aberth_step(i, weights, &shifts)? {
                    shifts[i] = shifts[i] - step;
                    if step.size() > shifts[i].size() - FLOAT_BITS {
                        still_moving.push(i);
                    }
                }
            }
            moving = still_moving;
        }
        Ok(shifts)
    }

    /// The step at x = bᵢ + δᵢ, or `None` if the value there is lost in rounding.
    ///
    /// To have no pole at bᵢ, p is written as T·∏(x − bⱼ) over j ≠ i, with T = wᵢ + δᵢ·(1 + Σ wⱼ/(x − bⱼ)).
    fn aberth_step(&self, i: usize, weights: &[Wide], shifts: &[Wide]) -> Result<Option<Wide>> {
        let mut sum = Wide::ONE;
        let mut largest_term = 0;
        let mut descent = Wide::ZERO;
        let mut attraction = Wide::ZERO;
        for j in (0..weights.len()).filter(|&j| j != i) {
            let from_node = self.difference(i, j)? + shifts[i];
            let inverse = from_node.inverse();
            let term = weights[j] * inverse;
            sum = sum + term;
            largest_term = largest_term.max(term.size());
            descent = descent + term * inverse;
            if !shifts[j].is_zero() {
                attraction = attraction + inverse - (from_node - shifts[j]).inverse();
            }
        }
        let value = weights[i] + shifts[i] * sum;
        if value.size() < shifts[i].size() + largest_term - FLOAT_BITS {
            return Ok(None);
        }
        let slope = sum - shifts[i] * descent;
        Ok(Some(value * (slope + value * attraction).inverse()))
    }
}

/// Points on circles whose radii come from the upper hull of the points (k, log |pₖ|).
///
/// Reference: D. A. Bini, *Numerical computation of polynomial zeros by means of Aberth's method*, Numerical
/// Algorithms 13, 1996.
fn starting_points<Z: Scalar>(polynomial: &Polynomial<Z>) -> Vec<Wide> {
    let slope = |from: (usize, f64), to: (usize, f64)| (to.1 - from.1) / (to.0 - from.0) as f64;
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for (degree, coefficient) in polynomial.coefficients().iter().enumerate() {
        if coefficient.is_zero() {
            continue;
        }
        let point = (degree, Wide::real(coefficient, 0).log_modulus());
        while matches!(hull[..], [.., before, last] if slope(before, last) <= slope(last, point)) {
            hull.pop();
        }
        hull.push(point);
    }
    let mut points = Vec::new();
    for edge in hull.windows(2) {
        let log_radius = -slope(edge[0], edge[1]);
        let count = edge[1].0 - edge[0].0;
        for k in 0..count {
            // The circles are turned by golden angles, so that no symmetry holds the iteration back.
            let turns = k as f64 / count as f64 + 0.381_966 * edge[0].0 as f64 + 0.11;
            let (im, re) = (TAU * turns).sin_cos();
            let mantissa = Complex { re, im } * Complex::real(log_radius.fract().exp2());
            points.push(Wide::new(mantissa, log_radius.trunc() as i64));
        }
    }
    points
}
