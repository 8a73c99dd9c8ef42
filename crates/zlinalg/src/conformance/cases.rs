//! The suite's inputs.

use std::fmt;

use crate::sample::Sampler;
use crate::{IntMatrix, Result, Scalar};

const FLOAT_EDGE: i64 = 1 << 53;

pub(super) const EDGES: [i64; 15] = [
    0,
    1,
    -1,
    2,
    -7,
    3_037_000_500,
    FLOAT_EDGE - 1,
    FLOAT_EDGE,
    FLOAT_EDGE + 1,
    -FLOAT_EDGE - 1,
    1 << 62,
    i64::MAX - 1,
    i64::MAX,
    i64::MIN + 1,
    i64::MIN,
];

#[derive(Clone, Copy, Debug)]
enum Kind {
    Zero,
    Dense {
        bits: u32,
    },
    Sparse,
    HalfRank,
    Torsion,
    Edges,
    /// Products just below and just above 2⁵³.
    FloatEdge,
}

pub(super) struct Case {
    kind: Kind,
    shape: (usize, usize),
    seed: u64,
}

pub(super) fn all() -> impl Iterator<Item = Case> {
    use Kind::{Dense, Edges, FloatEdge, HalfRank, Sparse, Torsion, Zero};
    let small =
        [(0, 0), (0, 3), (3, 0), (1, 1), (1, 4), (4, 1), (2, 2), (3, 3), (3, 5), (5, 3), (7, 7)];
    let kinds = [
        Zero,
        Dense { bits: 2 },
        Dense { bits: 3 },
        Dense { bits: 100 },
        Sparse,
        HalfRank,
        Torsion,
        Edges,
    ];
    let small = small.into_iter().flat_map(move |shape| kinds.map(|kind| (kind, shape)));
    let large = [(16, 16), (14, 23), (25, 15)].into_iter();
    let large = large.flat_map(|shape| {
        [Dense { bits: 7 }, Sparse, HalfRank, Torsion, FloatEdge].map(|kind| (kind, shape))
    });
    let edges =
        [(1, 1), (1, 2), (2, 1), (2, 2)].into_iter().cycle().take(120).map(|shape| (Edges, shape));
    let largest = [(Sparse, (52, 52)), (Dense { bits: 1 }, (51, 51))];
    small.chain(large).chain(edges).chain(largest).zip(0..).map(|((kind, shape), seed)| Case {
        kind,
        shape,
        seed,
    })
}

impl Case {
    /// Whether every backend must get through it without overflow.
    pub(super) fn is_small(&self) -> bool {
        let is_short = matches!(
            self.kind,
            Kind::Zero | Kind::Sparse | Kind::HalfRank | Kind::Dense { bits: ..=3 }
        );
        is_short && self.shape.0 * self.shape.1 <= 9
    }

    pub(super) fn build<M: IntMatrix>(&self) -> Result<M> {
        let ((rows, cols), mut sampler) = (self.shape, Sampler::new(self.seed));
        match self.kind {
            Kind::Zero => M::zeros(rows, cols),
            Kind::Dense { bits } => sampler.matrix(rows, cols, bits),
            Kind::Sparse => M::from_word_fn(rows, cols, |_, _| match sampler.index(rows + cols) {
                ..5 => sampler.between(-1, 2),
                _ => 0,
            }),
            Kind::HalfRank => {
                let rank = rows.min(cols) / 2;
                sampler.matrix::<M>(rows, rank, 2)?.mul(&sampler.matrix(rank, cols, 2)?)
            }
            Kind::Torsion => {
                let factor =
                    |i, j| Scalar::from_i64(if i == j { [6, 1, 4, 10, 9][i % 5] } else { 0 });
                let left = sampler.unimodular::<M>(rows, 3 * rows)?;
                left.mul(&M::from_fn(rows, cols, factor)?)?
                    .mul(&sampler.unimodular(cols, 3 * cols)?)
            }
            Kind::Edges => M::from_word_fn(rows, cols, |_, _| EDGES[sampler.index(EDGES.len())]),
            Kind::FloatEdge => {
                let middle = (FLOAT_EDGE / cols as i64).isqrt() + if rows == cols { -9 } else { 9 };
                M::from_word_fn(rows, cols, |_, _| middle + sampler.between(-9, 9))
            }
        }
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "case {} ({}×{}, {:?})", self.seed, self.shape.0, self.shape.1, self.kind)
    }
}
