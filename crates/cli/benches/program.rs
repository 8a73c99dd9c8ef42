//! Whole runs of `zlin`, with reading and writing: batches, and a large congruence.

use std::error::Error;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use zlinalg::sample::Sampler;
use zlinalg::text::Format;
use zlinalg_backends::prelude::*;
use zlinalg_classify::DynkinType::{self, A, D, E};
use zlinalg_classify::sample;
use zlinalg_quiver::Quiver;

const FORMS: usize = 200_000;

/// The best of three runs.
fn seconds(folder: &Path, arguments: &str) -> Result<f64, Box<dyn Error>> {
    (0..3).try_fold(f64::INFINITY, |best, _| {
        let (start, mut zlin) = (Instant::now(), Command::new(env!("CARGO_BIN_EXE_zlin")));
        let status =
            zlin.args(arguments.split(' ')).current_dir(folder).stdout(Stdio::null()).status()?;
        if status.success() {
            Ok(best.min(start.elapsed().as_secs_f64()))
        } else {
            Err(format!("zlin {arguments}: {status}").into())
        }
    })
}

/// A Gram matrix in ten variables: of this type, or else with random entries 0 and ±1.
fn gram(
    dynkin_type: Option<DynkinType>,
    sampler: &mut Sampler,
) -> zlinalg_classify::Result<I64Matrix> {
    match dynkin_type {
        Some(dynkin_type) => {
            sample::non_negative(dynkin_type, 10 - dynkin_type.rank(), sampler)?.upper_gram()
        }
        None => Ok(I64Matrix::from_word_fn(10, 10, |i, j| {
            if i < j { sampler.between(-1, 1) } else { i64::from(i == j) }
        })?),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let (folder, mut sampler) = (tempfile::tempdir()?, Sampler::new(1));
    println!("| Run | Time |\n|---|--:|");
    for dynkin_type in [Some(A(6)), Some(D(7)), Some(E(8)), None] {
        let line = |_| {
            gram(dynkin_type, &mut sampler)
                .map(|gram| format!("{}\n", gram.formatted(Format::Json)))
        };
        let lines: String = (0..FORMS / 20).map(line).collect::<Result<_, _>>()?;
        fs::write(folder.path().join("forms.jsonl"), lines.repeat(20))?;
        let rate = FORMS as f64 / seconds(folder.path(), "classify --batch forms.jsonl")?;
        let name = dynkin_type.map_or("indefinite".to_owned(), |name| format!("type {name}"));
        println!(
            "| `classify --batch`, 10 variables, {name} | {:.0},000 forms a second |",
            rate / 1000.0
        );
    }
    for (arrows, arguments) in
        [(3000, "standardize quiver.txt -o b.txt"), (1_000_000, "classify quiver.txt")]
    {
        fs::write(
            folder.path().join("quiver.txt"),
            Quiver::random(arrows / 2, arrows, &mut sampler)?.to_string(),
        )?;
        println!("| `{arguments}`, n = {arrows} | {:.2} s |", seconds(folder.path(), arguments)?);
    }
    Ok(())
}
