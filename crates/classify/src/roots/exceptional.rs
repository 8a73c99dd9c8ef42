//! Type E: the class of the Coxeter transformation, and isometries between two of a class.

use std::array;
use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::simple_roots::{MOST, SimpleRoots, Square, Vector, add_scaled, dot};
use super::{SignedPermutation, system};
use crate::{DynkinType, Error, Result, SignedCycleType};

/// Roots in the coordinates of Bourbaki's simple roots.
pub(crate) struct Exceptional {
    pub(super) rank: usize,
    pub(super) roots: Vec<Vector>,
}

struct Lattice {
    cartan: Square,
    /// The positive roots, by their keys.
    roots: Vec<Vector>,
    keys: Vec<i64>,
}

/// A linear function that tells roots apart, since no coordinate passes 6, and has their sign.
const KEY: Vector = [1, 1 << 4, 1 << 8, 1 << 12, 1 << 16, 1 << 20, 1 << 24, 1 << 28];

static LATTICES: LazyLock<[Lattice; 3]> = LazyLock::new(|| {
    [6, 7, 8].map(DynkinType::E).map(|dynkin_type| {
        let padded =
            |row: &Vec<i64>| -> Vector { array::from_fn(|i| row.get(i).copied().unwrap_or(0)) };
        let mut roots: Vec<Vector> =
            system::positive_roots(dynkin_type).iter().map(padded).collect();
        roots.sort_unstable_by_key(|root| dot(root, &KEY));
        let cartan = system::cartan_matrix(dynkin_type);
        let keys = roots.iter().map(|root| dot(root, &KEY)).collect();
        Lattice { cartan: array::from_fn(|i| cartan.get(i).map_or([0; MOST], padded)), roots, keys }
    })
});

/// The image of a vector under the map that takes the simple roots to `images`.
fn apply(images: &Square, vector: &Vector) -> Vector {
    let mut image = [0; MOST];
    images.iter().zip(vector).for_each(|(row, &share)| add_scaled(&mut image, share, row));
    image
}

fn unit(index: usize) -> Vector {
    array::from_fn(|i| i64::from(i == index))
}

impl Exceptional {
    /// Renumbers the simple roots, and takes the variables in the order of `places`.
    pub(super) fn new(found: SimpleRoots, places: &[usize]) -> Result<Self> {
        let rank = found.rank;
        let neighbors = |i: usize| (0..rank).filter(move |&j| found.cartan[i][j] == -1);
        let not_e = Error::Internal("a lattice outside types A and D has a diagram of type E");
        let branch = (0..rank).find(|&i| neighbors(i).count() == 3).ok_or(not_e.clone())?;
        let arm = |first: usize| {
            let steps = std::iter::successors(Some((branch, first)), |&(from, at)| {
                Some((at, neighbors(at).find(|&next| next != from)?))
            });
            steps.map(|step| step.1).collect::<Vec<_>>()
        };
        let mut arms: Vec<Vec<usize>> = neighbors(branch).map(arm).collect();
        arms.sort_by_key(Vec::len);
        let (&[short], &[near, far]) = (&arms[0][..], &arms[1][..]) else { return Err(not_e) };
        let order = [&[far, short, near, branch], &arms[2][..]].concat();
        let renumbered = |&place: &usize| {
            array::from_fn(|i| order.get(i).map_or(0, |&old| found.roots[place][old]))
        };
        Ok(Self { rank, roots: places.iter().map(renumbered).collect() })
    }

    fn lattice(&self) -> &'static Lattice {
        &LATTICES[self.rank - 6]
    }

    /// The images of the simple roots under the product w of the reflections.
    fn action(&self) -> Square {
        let mut images: Square =
            array::from_fn(|i| if i < self.rank { unit(i) } else { [0; MOST] });
        for root in &self.roots {
            let (image, products) = (apply(&images, root), apply(&self.lattice().cartan, root));
            images
                .iter_mut()
                .zip(products)
                .for_each(|(row, product)| add_scaled(row, -product, &image));
        }
        images
    }

    /// The signed cycle type of w on the pairs of roots, which holds the orbit lengths of both w
    /// and −w, and the cyclotomic factors of its characteristic polynomial.
    pub(super) fn class(&self) -> Result<(SignedCycleType, Vec<(usize, usize)>)> {
        let (lattice, action) = (self.lattice(), self.action());
        let keys = action.map(|image| dot(&image, &KEY));
        let image = |root| {
            let key = dot(root, &keys);
            Some((lattice.keys.binary_search(&key.abs()).ok()?, key.signum()))
        };
        let images = lattice.roots.iter().map(image).collect::<Option<_>>();
        let cycles = SignedPermutation(images.ok_or(Error::Internal("w permutes the roots"))?)
            .cycle_type()?;

        // Newton's identities give the polynomial from the traces of the powers.
        let (mut power, mut traces, mut descending) = (action, Vec::new(), vec![1]);
        for degree in 1..=self.rank as i64 {
            traces.push((0..MOST).map(|i| power[i][i]).sum::<i64>());
            descending.push(
                -traces
                    .iter()
                    .zip(descending.iter().rev())
                    .map(|(trace, c)| trace * c)
                    .sum::<i64>()
                    / degree,
            );
            power = power.map(|row| apply(&action, &row));
        }
        descending.reverse();
        Ok((cycles, crate::coxeter::split_cyclotomic(zlinalg::Polynomial::new(descending))?.0))
    }

    /// These roots after an isometry that carries their w to that of `other`.
    pub(super) fn aligned_with(&self, other: &Self) -> Result<Self> {
        let [own, wanted] = [self, other].map(|side| Orbits::new(side.lattice(), side.action()));
        let simple: Vec<&Root> = (0..self.rank)
            .filter_map(|i| own.0.iter().find(|root| root.vector == unit(i)))
            .collect();
        let mut images = Vec::new();
        if !wanted.extend(&simple, &mut images) {
            return Err(Error::Internal("transformations of one class are conjugate"));
        }
        let images: Square =
            array::from_fn(|i| images.get(i).map_or([0; MOST], |root| root.vector));
        Ok(Self {
            rank: self.rank,
            roots: self.roots.iter().map(|root| apply(&images, root)).collect(),
        })
    }
}

struct Root {
    vector: Vector,
    dual: Vector,
    image: Vector,
    /// How often each triple of products occurs, which an isometry must keep.
    profile: BTreeMap<[i64; 3], usize>,
}

impl Root {
    /// (α, β), (α, wβ) and (wα, β).
    fn products(&self, other: &Self) -> [i64; 3] {
        [
            dot(&self.dual, &other.vector),
            dot(&self.dual, &other.image),
            dot(&other.dual, &self.image),
        ]
    }
}

struct Orbits(Vec<Root>);

impl Orbits {
    fn new(lattice: &Lattice, action: Square) -> Self {
        let root = |vector: Vector| Root {
            vector,
            dual: apply(&lattice.cartan, &vector),
            image: apply(&action, &vector),
            profile: BTreeMap::new(),
        };
        let mut roots: Vec<Root> = lattice
            .roots
            .iter()
            .flat_map(|&vector| [vector, vector.map(|x| -x)])
            .map(root)
            .collect();
        for i in 0..roots.len() {
            let mut profile = BTreeMap::new();
            roots
                .iter()
                .for_each(|other| *profile.entry(roots[i].products(other)).or_default() += 1);
            roots[i].profile = profile;
        }
        Self(roots)
    }

    /// Backtracks over images of the remaining simple roots that keep all products.
    fn extend<'a>(&'a self, simple: &[&Root], images: &mut Vec<&'a Root>) -> bool {
        let Some(&next) = simple.get(images.len()) else { return true };
        for candidate in &self.0 {
            images.push(candidate);
            let keeps_products = images
                .iter()
                .zip(simple)
                .all(|(image, root)| image.products(candidate) == root.products(next));
            if keeps_products && candidate.profile == next.profile && self.extend(simple, images) {
                return true;
            }
            images.pop();
        }
        false
    }
}
