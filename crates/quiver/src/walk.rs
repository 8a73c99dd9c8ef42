//! Walks, and their incidence vectors.

use std::collections::VecDeque;
use std::fmt;

use crate::{Arrow, Error, Quiver, Result};

/// One arrow of a walk: the paper's i⁺¹ or i⁻¹.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// Along this arrow, from its source to its target.
    Forward(usize),
    /// Against this arrow.
    Backward(usize),
}

impl Step {
    /// The index of the arrow.
    pub fn arrow(self) -> usize {
        match self {
            Self::Forward(arrow) | Self::Backward(arrow) => arrow,
        }
    }

    /// 1 or −1.
    pub fn sign(self) -> i64 {
        if matches!(self, Self::Forward(_)) { 1 } else { -1 }
    }

    /// The step back.
    #[must_use]
    pub fn reversed(self) -> Self {
        match self {
            Self::Forward(arrow) => Self::Backward(arrow),
            Self::Backward(arrow) => Self::Forward(arrow),
        }
    }
}

/// A walk in a quiver. It prints as `4^-1 2^+1`, with arrows counted from 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Walk {
    pub(crate) source: usize,
    pub(crate) target: usize,
    pub(crate) steps: Vec<Step>,
    pub(crate) arrow_count: usize,
}

impl Walk {
    /// The vertex where it starts.
    pub fn source(&self) -> usize {
        self.source
    }

    /// The vertex where it ends.
    pub fn target(&self) -> usize {
        self.target
    }

    /// The steps; none for a trivial walk.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The same walk from its end to its start.
    #[must_use]
    pub fn reversed(&self) -> Self {
        let steps = self.steps.iter().rev().map(|step| step.reversed()).collect();
        Self { source: self.target, target: self.source, steps, ..*self }
    }

    /// The vector inc(w), which counts each arrow with its signs. I(Q)·inc(w) = e_source − e_target.
    pub fn incidence_vector(&self) -> Vec<i64> {
        let mut vector = vec![0; self.arrow_count];
        self.steps.iter().for_each(|step| vector[step.arrow()] += step.sign());
        vector
    }
}

impl fmt::Display for Walk {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let steps: Vec<String> = self
            .steps
            .iter()
            .map(|step| format!("{}^{:+}", step.arrow() + 1, step.sign()))
            .collect();
        if steps.is_empty() {
            write!(f, "({})", self.source + 1)
        } else {
            f.write_str(&steps.join(" "))
        }
    }
}

/// # Walks
impl Quiver {
    /// The arrow as the step goes along it.
    fn oriented(&self, step: Step) -> Option<Arrow> {
        let arrow = *self.arrows().get(step.arrow())?;
        Some(if step.sign() > 0 { arrow } else { arrow.reversed() })
    }

    /// The walk from `source` with these steps.
    ///
    /// # Errors
    /// [`Error::NoSuchVertex`], or [`Error::BrokenWalk`] with the first step that does not fit.
    pub fn walk(&self, source: usize, steps: impl IntoIterator<Item = Step>) -> Result<Walk> {
        self.check_vertex(source)?;
        let steps: Vec<Step> = steps.into_iter().collect();
        let target = steps.iter().enumerate().try_fold(source, |vertex, (place, &step)| {
            let arrow = self.oriented(step).filter(|arrow| arrow.source == vertex);
            arrow.map(|arrow| arrow.target).ok_or(Error::BrokenWalk { step: place })
        })?;
        Ok(Walk { source, target, steps, arrow_count: self.arrow_count() })
    }

    /// A shortest walk between two vertices.
    ///
    /// # Errors
    /// [`Error::NoSuchVertex`] or [`Error::Disconnected`].
    /// # Complexity
    /// O(n + m).
    pub fn shortest_walk(&self, source: usize, target: usize) -> Result<Walk> {
        self.check_vertex(source.max(target))?;
        let mut arriving = vec![Vec::new(); self.vertex_count()];
        for (index, arrow) in self.arrows().iter().enumerate() {
            arriving[arrow.target].push((Step::Forward(index), arrow.source));
            arriving[arrow.source].push((Step::Backward(index), arrow.target));
        }
        let (mut onward, mut queue) = (vec![None; self.vertex_count()], VecDeque::from([target]));
        while let Some(vertex) = queue.pop_front() {
            for &(step, before) in &arriving[vertex] {
                if before != target && onward[before].is_none() {
                    onward[before] = Some((step, vertex));
                    queue.push_back(before);
                }
            }
        }
        let steps = std::iter::successors(onward[source], |&(_, vertex)| onward[vertex]);
        let walk = self.walk(source, steps.map(|(step, _)| step))?;
        if walk.target == target { Ok(walk) } else { Err(self.disconnected(source, target)) }
    }
}
