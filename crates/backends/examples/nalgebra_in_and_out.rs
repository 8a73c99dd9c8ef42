//! The reactions of a chemical system, from a nalgebra matrix to a nalgebra matrix.

use zlinalg_backends::nalgebra::DMatrix;
use zlinalg_backends::prelude::*;

fn main() -> zlinalg::Result<()> {
    // The atoms of C, H and O in C₃H₈, O₂, CO₂ and H₂O.
    let atoms = DMatrix::from_row_slice(3, 4, &[3, 0, 1, 0, 8, 0, 0, 2, 0, 2, 2, 1]);
    let reactions: DMatrix<i64> = NalgebraMatrix::from(atoms.clone()).kernel()?.into();
    println!("burning propane balances with {}", reactions.transpose());
    assert_eq!(reactions.as_slice(), [1, 5, -3, -4]);
    assert_eq!(atoms * reactions, DMatrix::zeros(3, 1));
    Ok(())
}
