//! The homology of the Klein bottle, from a triangulation of a square with its sides glued.

use std::collections::BTreeSet;

use zlinalg_backends::prelude::*;

const SIDE: usize = 4;

/// Going once across the square turns it upside down.
fn vertex(x: usize, y: usize) -> usize {
    let y = if x == SIDE { SIDE - y } else { y };
    x % SIDE * SIDE + y % SIDE
}

fn without(simplex: &[usize], corner: usize) -> Vec<usize> {
    [&simplex[..corner], &simplex[corner + 1..]].concat()
}

fn faces(simplices: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let all = simplices
        .iter()
        .flat_map(|simplex| (0..simplex.len()).map(|corner| without(simplex, corner)));
    all.collect::<BTreeSet<_>>().into_iter().collect()
}

fn boundary(faces: &[Vec<usize>], simplices: &[Vec<usize>]) -> zlinalg::Result<AutoMatrix> {
    AutoMatrix::from_word_fn(faces.len(), simplices.len(), |i, j| {
        let corner =
            (0..simplices[j].len()).find(|&corner| without(&simplices[j], corner) == faces[i]);
        corner.map_or(0, |corner| if corner % 2 == 0 { 1 } else { -1 })
    })
}

/// The cycles modulo the boundaries: the cokernel of the boundaries, written in a basis of the cycles.
fn homology(down: &AutoMatrix, up: &AutoMatrix) -> zlinalg::Result<String> {
    let coordinates = down.kernel()?.solve(up)?;
    Ok(coordinates.solutions().expect("a boundary is a cycle").particular().cokernel()?.to_string())
}

fn main() -> zlinalg::Result<()> {
    let squares = (0..SIDE).flat_map(|x| (0..SIDE).map(move |y| (x, y)));
    let halves = |(x, y)| {
        [vertex(x + 1, y), vertex(x, y + 1)]
            .map(|corner| BTreeSet::from([vertex(x, y), corner, vertex(x + 1, y + 1)]))
    };
    let triangles: Vec<Vec<usize>> = squares.flat_map(halves).map(Vec::from_iter).collect();
    let edges = faces(&triangles);
    let vertices = faces(&edges);
    let maps = [
        AutoMatrix::zeros(0, vertices.len())?,
        boundary(&vertices, &edges)?,
        boundary(&edges, &triangles)?,
        AutoMatrix::zeros(triangles.len(), 0)?,
    ];
    for (degree, expected) in ["Z", "Z + Z/2", "0"].into_iter().enumerate() {
        let group = homology(&maps[degree], &maps[degree + 1])?;
        println!("H{degree} = {group}");
        assert_eq!(group, expected);
    }
    Ok(())
}
