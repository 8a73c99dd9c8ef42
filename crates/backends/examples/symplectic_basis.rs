//! A symplectic basis for the homology of a surface of genus 2, from how four loops intersect.

use zlinalg_backends::prelude::*;

fn main() -> zlinalg::Result<()> {
    // The sides of an octagon with opposite sides glued: each two loops cross once.
    let crossings = AutoMatrix::from_word_fn(4, 4, |i, j| (j as i64 - i as i64).signum())?;
    let normal = crossings.skew_normal_form()?;
    println!("the cycles a1, b1, a2, b2, one in each row:\n{}", normal.transform().transpose()?);
    println!("their intersections:\n{}", normal.form()?);
    assert_eq!(normal.invariant_factors(), [1, 1]);
    assert!(normal.verify(&crossings)?);
    Ok(())
}
