//! Discs that are proved to hold one root each.
//!
//! Newton's iteration gives discs that hold at least one root each. If there are as many as the degree and they
//! do not meet, each holds exactly one. A disc with a real centre then holds a real root, since it holds the
//! conjugate too. In the same way, if the roots are symmetric about the unit circle, a root whose small disc meets
//! the circle is its own mirror image.

use zlinalg::interrupt::checkpoint;
use zlinalg::{Polynomial, Scalar};

use super::secular::Nodes;
use crate::Result;
use crate::numeric::{Ball, Wide, newton};

/// The discs must stay apart when they are widened by this many bits. That leaves room for the mirror images, and
/// for narrower balls around the same roots.
const ROOM_BITS: u64 = 10;

/// A real root, or the upper of two conjugate ones.
#[derive(Clone, Debug)]
pub(super) struct Isolated<Z> {
    /// It holds this root well inside, and no other.
    pub(super) disc: Ball<Z>,
    pub(super) is_on_unit_circle: bool,
}

/// The roots of a polynomial with a constant term, a positive degree and no repeated root. If it is not
/// `reciprocal`, it must have no root on the unit circle.
pub(super) fn isolate<Z: Scalar>(
    polynomial: &Polynomial<Z>,
    reciprocal: bool,
) -> Result<Vec<Isolated<Z>>> {
    let mut nodes = Nodes::new(polynomial)?;
    loop {
        checkpoint();
        let gaps = nodes.settle()?;
        if let Some(roots) = prove(polynomial, reciprocal, nodes.points(), &gaps)? {
            return Ok(roots);
        }
        nodes.double_precision()?;
    }
}

/// `None` if the estimates or their precision are not good enough.
fn prove<Z: Scalar>(
    polynomial: &Polynomial<Z>,
    reciprocal: bool,
    estimates: &[Ball<Z>],
    gaps: &[i64],
) -> Result<Option<Vec<Isolated<Z>>>> {
    let mut roots: Vec<Isolated<Z>> = Vec::new();
    let mut count = 0;
    for (estimate, gap) in estimates.iter().zip(gaps) {
        let mut start = estimate.clone();
        // A root that is not real is at least half the gap from the axis.
        let is_real = Wide::real(&start.imaginary, -(start.precision as i64)).size() < gap - 8;
        if is_real {
            start.imaginary = Z::zero();
        } else if start.imaginary.below_zero() {
            continue;
        }
        let Some(ball) = newton(polynomial, start)? else { return Ok(None) };
        let disc = Ball { radius: ball.radius.try_shl(ROOM_BITS)?, ..ball.clone() };
        let is_off_axis = disc.imaginary > disc.radius;
        if !(disc.imaginary.is_zero() || is_off_axis) || disc.below()? <= Z::zero() {
            return Ok(None);
        }
        for other in &roots {
            if disc.sub(&other.disc)?.below()? <= Z::zero() {
                return Ok(None);
            }
        }
        count += if is_off_axis { 2 } else { 1 };
        let off_circle =
            ball.modulus()?.sub(&Ball::integer(&Z::one(), ball.precision)?)?.below()?;
        roots.push(Isolated { disc, is_on_unit_circle: reciprocal && off_circle <= Z::zero() });
    }
    Ok((count == estimates.len()).then_some(roots))
}
