//! The tests that every backend must pass, ours or yours.
//!
//! In a test file, one line declares them all:
//!
//! ```
//! zlinalg::conformance_tests!(my_backend, zlinalg_backends::I64Matrix);
//! ```
//!
//! Each operation runs on seeded matrices of many shapes and ranks, and its defining equations are
//! checked in separate arithmetic that cannot overflow. A fixed-width backend may answer
//! [`Error::Overflow`], except on the small inputs.

mod cases;
mod laws;
mod mirror;

use std::fmt;

use crate::{Error, IntMatrix, Scalar};

/// Declares a module of `#[test]`s that run the [`conformance`](crate::conformance) suite.
#[macro_export]
macro_rules! conformance_tests {
    ($name:ident, $backend:ty) => {
        #[cfg(test)]
        mod $name {
            #[allow(unused_imports)]
            use super::*;

            #[test]
            fn scalars_are_exact() -> ::std::result::Result<(), $crate::conformance::Failure> {
                $crate::conformance::check_scalars::<$backend>()
            }

            #[test]
            fn operations_meet_their_equations()
            -> ::std::result::Result<(), $crate::conformance::Failure> {
                $crate::conformance::check_operations::<$backend>().map(drop)
            }
        }
    };
}

/// The check that a backend failed, and on what input.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Failure(String);

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The test harness prints this, so it is the message too.
impl fmt::Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Failure {}

/// The canonical results of a backend on the suite's inputs.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Transcript {
    /// What was computed, and its result unless that overflowed.
    results: Vec<(String, Option<String>)>,
}

impl Transcript {
    /// Checks that two backends gave the same result wherever both gave one, and counts those.
    ///
    /// # Errors
    /// The first result on which they differ.
    pub fn compare(&self, other: &Self) -> Result<usize, Failure> {
        let mut pairs = self.results.iter().zip(&other.results);
        pairs.try_fold(0, |count, ((name, ours), (_, theirs))| match (ours, theirs) {
            (Some(ours), Some(theirs)) if ours != theirs => {
                Err(Failure(format!("{name}: {ours} against {theirs}")))
            }
            (Some(_), Some(_)) => Ok(count + 1),
            _ => Ok(count),
        })
    }
}

enum Fault {
    Error(Error),
    Broken(&'static str),
}

impl<E: Into<Error>> From<E> for Fault {
    fn from(error: E) -> Self {
        Self::Error(error.into())
    }
}

fn ensure(holds: bool, law: &'static str) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(Fault::Broken(law)) }
}

/// The result of a check, or `None` for an overflow that is allowed.
fn judge<T>(
    name: &str,
    may_overflow: bool,
    outcome: Result<T, Fault>,
) -> Result<Option<T>, Failure> {
    match outcome {
        Ok(result) => Ok(Some(result)),
        Err(Fault::Error(Error::Overflow)) if may_overflow => Ok(None),
        Err(Fault::Error(error)) => Err(Failure(format!("{name}: {error}"))),
        Err(Fault::Broken(law)) => Err(Failure(format!("{name}: `{law}` does not hold"))),
    }
}

/// Checks the scalar's arithmetic and the storage against `i128`, at the edges of words and floats.
///
/// # Errors
/// The first check that fails.
pub fn check_scalars<M: IntMatrix>() -> Result<(), Failure> {
    for a in cases::EDGES {
        let name = format!("storing {a}");
        judge(&name, !M::Scalar::UNBOUNDED && a.unsigned_abs() >> 32 != 0, laws::storage::<M>(a))?;
        for b in cases::EDGES {
            judge(
                &format!("arithmetic on {a} and {b}"),
                false,
                laws::arithmetic::<M::Scalar>(a, b),
            )?;
        }
    }
    Ok(())
}

/// Checks every operation's defining equations.
///
/// # Errors
/// The first check that fails.
pub fn check_operations<M: IntMatrix>() -> Result<Transcript, Failure> {
    let mut results = Vec::new();
    for case in cases::all() {
        let input = case.build::<M>();
        for (operation, law) in laws::all::<M>() {
            let name = format!("{operation} of {case}");
            let outcome = input.clone().map_err(Fault::Error).and_then(|a| law(&a));
            let result = judge(&name, !M::Scalar::UNBOUNDED && !case.is_small(), outcome)?;
            results.push((name, result));
        }
    }
    Ok(Transcript { results })
}
