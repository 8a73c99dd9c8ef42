//! Serde for a sparse matrix. As in every file, positions count from 1 and numbers are strings.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::SparseMatrix;
use crate::{Error, Result, Scalar, text};

#[derive(Serialize, Deserialize)]
#[serde(rename = "SparseMatrix")]
struct Saved {
    rows: usize,
    cols: usize,
    triplets: Vec<(usize, usize, String)>,
}

impl Saved {
    fn load<Z: Scalar>(self) -> Result<SparseMatrix<Z>> {
        let mut triplets = Vec::with_capacity(self.triplets.len());
        for (row, col, digits) in self.triplets {
            if row == 0 || col == 0 {
                return Err(Error::BadArgument { requirement: "saved positions count from 1" });
            }
            triplets.push((row - 1, col - 1, text::read_integer::<Z>(&digits)?));
        }
        SparseMatrix::from_triplets(self.rows, self.cols, triplets)
    }
}

impl<Z: Scalar> Serialize for SparseMatrix<Z> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let triplets = self.triplets().map(|(i, j, value)| (i + 1, j + 1, value.to_string()));
        Saved { rows: self.rows(), cols: self.cols(), triplets: triplets.collect() }
            .serialize(serializer)
    }
}

impl<'de, Z: Scalar> Deserialize<'de> for SparseMatrix<Z> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Saved::deserialize(deserializer)?.load().map_err(D::Error::custom)
    }
}
