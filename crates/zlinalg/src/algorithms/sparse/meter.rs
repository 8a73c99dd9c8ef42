//! The limit on memory, and the reports on progress.

use std::fmt;

use crate::base::interrupt::checkpoint;
use crate::{Error, Result};

/// How far a sparse computation has come. It prints as a line for a person.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Progress {
    stage: Stage,
    degree: Option<usize>,
    bytes: u64,
}

/// What the computation is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Stage {
    Searching,
    Reducing { pivots: usize, done: usize, total: usize },
    Sampling { done: usize },
    Proving { done: usize, total: usize },
    Eliminating { pivots: usize, left: usize },
    Dense { rows: usize, cols: usize },
    Multiplying { done: usize, total: usize },
    Lifting { done: usize, total: usize },
}

impl Progress {
    /// In a chain complex, the degree of the boundary map that is being worked on.
    pub fn degree(&self) -> Option<usize> {
        self.degree
    }

    /// The memory in use, as the limit counts it.
    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    /// How many vectors the current pass has done, and how many it has, if that is known.
    pub fn steps(&self) -> Option<(usize, usize)> {
        match self.stage {
            Stage::Reducing { done, total, .. }
            | Stage::Proving { done, total }
            | Stage::Multiplying { done, total }
            | Stage::Lifting { done, total } => Some((done, total)),
            _ => None,
        }
    }
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(degree) = self.degree {
            write!(f, "degree {degree}: ")?;
        }
        match self.stage {
            Stage::Searching => f.write_str("searching for pivots")?,
            Stage::Reducing { pivots, done, total } => {
                write!(f, "{pivots} pivots, reducing vector {done} of {total}")?;
            }
            Stage::Sampling { done } => write!(f, "sampling the rest, at {done} vectors")?,
            Stage::Proving { done, total } => {
                write!(f, "proving the sample, at relation {done} of {total}")?;
            }
            Stage::Eliminating { pivots, left } => {
                write!(f, "{pivots} pivots, eliminating among {left} vectors")?;
            }
            Stage::Dense { rows, cols } => write!(f, "finishing a dense {rows}×{cols} block")?,
            Stage::Multiplying { done, total } => write!(f, "multiplying row {done} of {total}")?,
            Stage::Lifting { done, total } => write!(f, "lifting vector {done} of {total}")?,
        }
        write!(f, ", {} MiB", self.bytes >> 20)
    }
}

/// Every long loop reports here, and learns whether it may go on.
#[derive(Clone, Copy)]
pub(crate) struct Meter<'a> {
    limit: u64,
    report: Option<&'a (dyn Fn(&Progress) + Sync)>,
    degree: Option<usize>,
    /// The memory that the callers hold meanwhile.
    held: u64,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(limit: u64, report: Option<&'a (dyn Fn(&Progress) + Sync)>) -> Self {
        Self { limit, report, degree: None, held: 0 }
    }

    /// The meter for work on the boundary map of this degree.
    pub(super) fn in_degree(self, degree: usize) -> Self {
        Self { degree: Some(degree), ..self }
    }

    /// The meter for work beside which so much more memory stays in use.
    pub(crate) fn holding(self, bytes: u64) -> Self {
        Self { held: self.held.saturating_add(bytes), ..self }
    }

    /// The memory that is left.
    pub(super) fn room(&self) -> u64 {
        self.limit.saturating_sub(self.held)
    }

    /// Reports a stage that takes so much memory, or refuses it.
    pub(super) fn tick(&self, stage: Stage, bytes: u64) -> Result<()> {
        checkpoint();
        let bytes = self.held.saturating_add(bytes);
        if bytes > self.limit {
            return Err(Error::MemoryLimit { limit: self.limit, needed: bytes });
        }
        if let Some(report) = self.report {
            report(&Progress { stage, degree: self.degree, bytes });
        }
        Ok(())
    }
}
