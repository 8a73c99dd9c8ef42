//! The commands on files that list only the nonzero entries.

use std::fs;

use serde_json::json;
use zlinalg::SparseMatrix;
use zlinalg::sample::Sampler;
use zlinalg_backends::prelude::*;

use crate::{BACKENDS, zlin, zlin_on};

/// The Laplacian of a cycle, whose cokernel is ℤ ⊕ ℤ/n.
fn cycle(n: usize) -> SparseMatrix<AutoInt> {
    let around = |i| [(i, i, 2), (i, (i + 1) % n, -1), ((i + 1) % n, i, -1)];
    SparseMatrix::from_triplets(n, n, (0..n).flat_map(around)).unwrap()
}

#[test]
fn a_matrix_past_the_dense_limit_gets_every_answer() {
    let (n, folder) = (9000, tempfile::tempdir().unwrap());
    let (a, file) = (cycle(n), folder.path().join("a.mtx"));
    fs::write(&file, a.to_string()).unwrap();
    let run = |arguments: &str, input: &str| zlin_on(arguments, &[&file, &file], input);
    for backend in BACKENDS {
        let answer = run(&format!("cokernel {{}} --json --backend {backend}"), "").json();
        assert_eq!((&answer["free_rank"], &answer["torsion"]), (&json!(1), &json!([n])));
    }
    assert!(run("smith {}", "").out.contains("1 (×8998), 9000"));
    assert_eq!(run("rank {} --modulus 5 --json", "").json()["rank"], n - 2);
    assert_eq!(run("det {} --json", "").json()["det"], 0);
    assert_eq!(run("kernel {} --left --json", "").json()["basis"], json!([vec![1; n]]));

    let step = format!("1 -1{}", " 0".repeat(n - 2));
    assert_eq!(run("cokernel {} --element - --json", &step).json()["order"], n);
    let refuted = run("solve {} - --json", &step);
    assert_eq!((refuted.code, &refuted.json()["certificate"]["modulus"]), (1, &json!(n)));
    let solved = run("solve {} - --rational --no-kernel --json", &step);
    let x: Vec<AutoInt> = solved.matrix("x").entries().collect();
    assert_eq!(a.mul_vec(&x).unwrap()[..3], [9000, -9000, 0]);
    assert_eq!(
        (&solved.json()["denominator"], &solved.json()["kernel"]),
        (&json!(n), &json!(null))
    );

    // A result that is too large to write with its zeros.
    assert_eq!(run("mul {} {} --format plain", "").out.parse(), a.mul(&a));
    assert_eq!(run("mul {} {} --json", "").json()["product"]["triplets"][0], json!([1, 1, 6]));
    assert!(run("mul {} {} --format csv", "").err.contains("use matrix-market"));
    assert_eq!(run("mul - {} --json", &step).json()["product"][0][2], 1);
    assert!(run("hermite {}", "").err.contains("a dense 9000×9000 matrix is too large"));
}

#[test]
fn a_sparse_file_gives_what_its_dense_text_gives() {
    let a = cycle(520);
    let dense = a.to_dense::<AutoMatrix>().unwrap().to_string();
    for command in ["smith - --modulus 8 --json", "smith - --format gap", "kernel - --transpose"] {
        let (ours, theirs) = (zlin(command, a.to_string()), zlin(command, &dense));
        assert_eq!((ours.code, ours.out), (0, theirs.out), "{command}");
    }
}

#[test]
fn fill_in_past_the_limit_is_refused() {
    let (n, sampler) = (4000, &mut Sampler::new(0));
    let entries = (0..8 * n).map(|i| (i / 8, sampler.index(n), 1));
    let a = SparseMatrix::<i64>::from_triplets(n, n, entries).unwrap();
    let run = zlin("smith - --memory 0.01GiB", a.to_string());
    assert!(run.code == 3 && run.err.contains("limit of 10.24 MiB (see --memory)"), "{}", run.err);
}
