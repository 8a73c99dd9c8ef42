//! The lowest layer: errors, limits, threads and interruption. It knows no numbers and no matrices.

pub(crate) mod error;
pub mod interrupt;
pub mod limits;
pub(crate) mod parallel;
pub(crate) mod parse_error;
