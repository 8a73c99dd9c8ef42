//! Simple roots for a form of rank at most 8, found one variable at a time.
//!
//! A new root is reflected until it meets no simple root at an acute angle. With them it then
//! forms a Dynkin diagram, and joins them; or an extended one, from which a node of mark 1 can be
//! dropped; or neither, and the form is indefinite.

use std::array;

use super::couplings::Couplings;

pub(super) const MOST: usize = 8;
/// Coordinates in the simple roots, padded with zeros.
pub(super) type Vector = [i64; MOST];
pub(super) type Square = [Vector; MOST];

pub(super) fn dot(a: &Vector, b: &Vector) -> i64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

pub(super) fn add_scaled(target: &mut Vector, factor: i64, other: &Vector) {
    target.iter_mut().zip(other).for_each(|(x, y)| *x += factor * y);
}

#[derive(Default)]
pub(super) struct SimpleRoots {
    pub(super) rank: usize,
    pub(super) cartan: Square,
    /// Each variable so far.
    pub(super) roots: Vec<Vector>,
    /// Variables that enlarged the lattice, each with its coefficient in each simple root.
    generators: Vec<(usize, Vector)>,
}

/// The coordinates of the variables, or how many of them span a lattice of rank at most 8.
pub(super) fn coordinates(couplings: &Couplings, order: &[usize]) -> Result<SimpleRoots, usize> {
    let mut found = SimpleRoots::default();
    for (count, &variable) in order.iter().enumerate() {
        let row = couplings.row(variable);
        found.add(|earlier| i64::from(row[order[earlier]])).ok_or(count)?;
    }
    Ok(found)
}

impl SimpleRoots {
    fn add(&mut self, product_with: impl Fn(usize) -> i64) -> Option<()> {
        let mut products = [0; MOST];
        self.generators.iter().for_each(|(variable, shares)| {
            add_scaled(&mut products, product_with(*variable), shares)
        });
        let is_consistent = self
            .roots
            .iter()
            .enumerate()
            .all(|(earlier, root)| dot(root, &products) == product_with(earlier));
        // Two roots of a non-negative form have a product of size at most 2.
        if !is_consistent || products.iter().any(|product| product.abs() > 2) {
            return None;
        }
        // The variable is `reflected` + `root`, in which only the second is known in coordinates.
        let mut root = [0; MOST];
        while let Some(i) = products.iter().position(|&product| product > 0) {
            let step = products[i];
            root[i] += step;
            add_scaled(&mut products, -step, &self.cartan[i]);
        }
        let (marks, own_mark) = self.solve(products.map(|product| -product));
        let excess = 2 * own_mark + dot(&marks, &products);
        if excess == 0 && marks.iter().all(|mark| mark % own_mark == 0) {
            add_scaled(&mut root, -1, &marks.map(|mark| mark / own_mark));
            self.roots.push(root);
            return Some(());
        }
        let least = marks[..self.rank].iter().copied().filter(|&mark| mark > 0).min();
        let slot = match excess {
            1.. if self.rank < MOST => self.rank,
            0 => marks.iter().position(|&mark| Some(mark) == least)?,
            _ => return None,
        };
        for (_, shares) in &mut self.generators {
            shares[slot] = -dot(shares, &root);
        }
        self.generators.push((self.roots.len(), array::from_fn(|i| i64::from(i == slot))));
        self.roots.push(root);
        if let Some(least) = least.filter(|_| excess == 0) {
            // The dropped root is minus the sum of the others, with their marks.
            let dropped: Vector =
                array::from_fn(|i| -(if i == slot { own_mark } else { marks[i] }) / least);
            for root in &mut self.roots {
                let share = std::mem::take(&mut root[slot]);
                add_scaled(root, share, &dropped);
            }
        }
        self.roots.last_mut()?[slot] += 1;
        self.rank = self.rank.max(slot + 1);
        products[slot] = 2;
        self.cartan[slot] = products;
        (0..MOST).for_each(|i| self.cartan[i][slot] = products[i]);
        Some(())
    }

    /// `(adj(C)·target, det C)` for the Cartan matrix C, by fraction-free elimination.
    fn solve(&self, mut target: Vector) -> (Vector, i64) {
        let (mut rows, mut previous) = (self.cartan, 1);
        for k in 0..self.rank {
            let (source, pivot) = (rows[k], rows[k][k]);
            for i in (0..self.rank).filter(|&i| i != k) {
                let factor = rows[i][k];
                // The numbers are tiny, and a 32-bit division is the faster one.
                let cross = |own: i64, other: i64| {
                    i64::from((own * pivot - factor * other) as i32 / previous as i32)
                };
                (k + 1..self.rank).for_each(|j| rows[i][j] = cross(rows[i][j], source[j]));
                target[i] = cross(target[i], target[k]);
            }
            previous = pivot;
        }
        (target, previous)
    }
}
