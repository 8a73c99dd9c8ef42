//! An outsider's program. The backend is named once.

use zlinalg_backends::prelude::*;
use zlinalg_classify::{Strength, UnitForm};

type Matrix = AutoMatrix;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let a: Matrix = matrix![[2, 4, 4], [-6, 6, 12], [10, 4, 16]]?;
    let smith = a.smith()?;
    assert_eq!(smith.invariant_factors(), [2, 2, 156]);
    assert!(smith.verify(&a)?);

    let path: UnitForm<Matrix> = "1 -> 2 -> 3 -> 4".parse()?;
    let star: UnitForm<Matrix> = "1 -> 2; 1 -> 3; 1 -> 4".parse()?;
    let verdict = path.congruence(&star, Strength::Strong)?;
    let b = verdict.congruence().ok_or("two trees of one size are congruent")?.matrix();
    assert_eq!(path.upper_gram()?.congruent_by(b)?, star.upper_gram()?);
    println!("{} works", std::any::type_name::<Matrix>());
    Ok(())
}
