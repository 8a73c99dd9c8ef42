//! Two Diophantine systems: all solutions of one, and a proof that the other has none.

use zlinalg_backends::prelude::*;

fn main() -> zlinalg::Result<()> {
    // A hundred fowls for a hundred coins: cocks cost 5, hens 3, and three chicks cost 1.
    let a: AutoMatrix = matrix![[1, 1, 1], [15, 9, 1]]?;
    for (b, is_solvable) in [(matrix![[100], [300]]?, true), (matrix![[100], [301]]?, false)] {
        let solution = a.solve(&b)?;
        match &solution {
            Solution::Solvable(all) => {
                println!(
                    "x = ({}) + t·({})",
                    all.particular().transpose()?,
                    all.kernel().transpose()?
                );
            }
            Solution::Unsolvable(proof) => {
                let (y, modulus) = (proof.vector(), proof.modulus());
                println!(
                    "no solution: modulo {modulus}, the combination {y:?} of the equations is 0 on the left but not on the right"
                );
            }
        }
        assert!(solution.verify(&a, &b)? && solution.solutions().is_some() == is_solvable);
    }
    Ok(())
}
