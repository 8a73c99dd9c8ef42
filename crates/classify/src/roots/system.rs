//! Root systems in the coordinates of their simple roots.

use crate::DynkinType;

/// The Cartan matrix, row by row.
pub(crate) fn cartan_matrix(dynkin_type: DynkinType) -> Vec<Vec<i64>> {
    let rank = dynkin_type.rank();
    let mut rows: Vec<Vec<i64>> =
        (0..rank).map(|i| (0..rank).map(|j| 2 * i64::from(i == j)).collect()).collect();
    dynkin_type.edges().for_each(|(i, j)| (rows[i][j], rows[j][i]) = (-1, -1));
    rows
}

/// The positive roots by height, so that the simple ones come first.
pub(crate) fn positive_roots(dynkin_type: DynkinType) -> Vec<Vec<i64>> {
    let (rank, cartan) = (dynkin_type.rank(), cartan_matrix(dynkin_type));
    let mut roots: Vec<Vec<i64>> =
        (0..rank).map(|i| (0..rank).map(|j| i64::from(i == j)).collect()).collect();
    let mut next = 0;
    while let Some(root) = roots.get(next).cloned() {
        let mut products: Vec<i64> = root.iter().map(|coordinate| 2 * coordinate).collect();
        for (i, j) in dynkin_type.edges() {
            (products[i], products[j]) = (products[i] - root[j], products[j] - root[i]);
        }
        // A root is reached only by the first simple root that can be taken from it.
        let is_first =
            |&i: &usize| products[i] == -1 && (0..i).all(|j| products[j] + cartan[i][j] <= 0);
        roots.extend((0..rank).filter(is_first).map(|i| {
            let mut higher = root.clone();
            higher[i] += 1;
            higher
        }));
        next += 1;
    }
    roots
}
