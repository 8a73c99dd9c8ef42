//! The symmetric Gram matrix in bytes, and the components that it has.

use zlinalg::{IntMatrix, Scalar, limits};

use crate::Result;

/// The entries off the diagonal, cut off at ±3: any so large already makes the form indefinite.
pub(super) struct Couplings {
    size: usize,
    entries: Vec<i8>,
}

impl Couplings {
    pub(super) fn of<M: IntMatrix>(upper_gram: &M) -> Result<Self> {
        let size = upper_gram.rows();
        let mut entries = limits::reserve(size, size)?;
        entries.resize(size * size, 0);
        for i in 0..size {
            for j in i + 1..size {
                let entry =
                    upper_gram.load(i, j).as_i64().map_or(3, |word| word.clamp(-3, 3) as i8);
                if entry != 0 {
                    (entries[i * size + j], entries[j * size + i]) = (entry, entry);
                }
            }
        }
        Ok(Self { size, entries })
    }

    pub(super) fn row(&self, variable: usize) -> &[i8] {
        &self.entries[variable * self.size..][..self.size]
    }

    /// Two variables whose coefficient is 3 or more in size.
    pub(super) fn too_strong(&self) -> Option<(usize, usize)> {
        self.entries
            .iter()
            .position(|entry| entry.abs() == 3)
            .map(|index| (index / self.size, index % self.size))
    }

    /// The variables of each component, from its first, so that each touches an earlier one.
    pub(super) fn visiting_orders(&self) -> Vec<Vec<usize>> {
        let (mut seen, mut orders) = (vec![false; self.size], Vec::new());
        for start in 0..self.size {
            if std::mem::replace(&mut seen[start], true) {
                continue;
            }
            let (mut order, mut next) = (Vec::with_capacity(self.size.min(64)), 0);
            order.push(start);
            while let Some(&variable) = order.get(next).filter(|_| order.len() < self.size) {
                let touched = self.row(variable).iter().enumerate().filter(|entry| *entry.1 != 0);
                order.extend(
                    touched
                        .map(|entry| entry.0)
                        .filter(|&other| !std::mem::replace(&mut seen[other], true)),
                );
                next += 1;
            }
            orders.push(order);
        }
        orders
    }
}
