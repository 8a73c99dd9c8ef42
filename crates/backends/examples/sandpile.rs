//! The sandpile group of the Petersen graph. Its order is the number of spanning trees.

use zlinalg_backends::prelude::*;

fn main() -> zlinalg::Result<()> {
    // The vertices are the pairs from five things, joined when they are disjoint.
    let pairs: Vec<u8> = (0..32_u8).filter(|set| set.count_ones() == 2).collect();
    let laplacian = AutoMatrix::from_word_fn(10, 10, |i, j| {
        if i == j { 3 } else { -i64::from(pairs[i] & pairs[j] == 0) }
    })?;

    // Vertex 0 is the sink.
    let reduced = laplacian.select(1..10, 1..10)?;
    let group = reduced.cokernel()?;
    println!("the sandpile group is {group}, and there are {} spanning trees", reduced.det()?);
    assert_eq!(group.torsion(), [2, 10, 10, 10]);
    assert_eq!(group.order()?, Some(reduced.det()?));
    Ok(())
}
