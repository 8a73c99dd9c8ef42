use zlinalg::conformance::{Failure, Transcript, check_operations, check_scalars};
use zlinalg_backends::prelude::*;

fn transcript<M: IntMatrix>() -> Result<Transcript, Failure> {
    check_scalars::<M>()?;
    check_operations::<M>()
}

zlinalg::conformance_tests!(words, I64Matrix);

#[test]
fn every_backend_conforms_and_agrees_with_the_others() -> Result<(), Failure> {
    let transcripts = [
        transcript::<I64Matrix>()?,
        #[cfg(feature = "auto")]
        transcript::<AutoMatrix>()?,
        #[cfg(feature = "bigint")]
        transcript::<BigIntMatrix>()?,
        #[cfg(feature = "gmp")]
        transcript::<GmpMatrix>()?,
        #[cfg(feature = "faer")]
        transcript::<FaerMatrix>()?,
        #[cfg(feature = "nalgebra")]
        transcript::<NalgebraMatrix>()?,
    ];
    for first in &transcripts {
        for second in &transcripts {
            assert!(first.compare(second)? > 1500, "too few results to compare");
        }
    }
    Ok(())
}
