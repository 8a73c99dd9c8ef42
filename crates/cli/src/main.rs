//! `zlin`: arguments in, text out. The mathematics is in the libraries.

mod args;
mod commands;
mod failure;
mod input;
mod json;
mod lines;
mod output;
mod paths;
mod printable;
mod progress;
mod report;

use std::io::{self, Write};
use std::process::ExitCode;

use args::{Backend, Cli, Command};
use clap::{CommandFactory, Parser, ValueEnum};
use failure::{Exit, Failure};
use input::Inputs;
use zlinalg_backends::prelude::*;

fn main() -> ExitCode {
    let cli = Cli::parse();
    progress::start();
    let outcome = run(&cli);
    progress::finish();
    let exit = outcome.unwrap_or_else(|failure| {
        output::note(&format!("error: {}", failure.message));
        failure.exit
    });
    ExitCode::from(exit as u8)
}

fn run(cli: &Cli) -> Result<Exit, Failure> {
    let threads = rayon::ThreadPoolBuilder::new().num_threads(cli.threads.map_or(0, usize::from));
    threads
        .build_global()
        .map_err(|error| Failure::unable(format!("cannot start the threads: {error}")))?;
    match cli.backend {
        Backend::Auto => run_on::<AutoMatrix>(cli),
        Backend::I64 => run_on::<I64Matrix>(cli),
        #[cfg(feature = "bigint")]
        Backend::Bigint => run_on::<BigIntMatrix>(cli),
        #[cfg(feature = "gmp")]
        Backend::Gmp => run_on::<GmpMatrix>(cli),
        #[cfg(feature = "faer")]
        Backend::Faer => run_on::<FaerMatrix>(cli),
        #[cfg(feature = "nalgebra")]
        Backend::Nalgebra => run_on::<NalgebraMatrix>(cli),
        #[allow(unreachable_patterns, reason = "with every feature on, no backend is left")]
        missing => {
            let name = missing
                .to_possible_value()
                .map(|value| value.get_name().to_owned())
                .unwrap_or_default();
            Err(Failure::input(format!(
                "this zlin was built without the {name} backend; install it with `--features {name}`"
            )))
        }
    }
}

fn run_on<M: IntMatrix>(cli: &Cli) -> Result<Exit, Failure> {
    let inputs = &Inputs::new(cli);
    match &cli.command {
        Command::Matrix(command) => commands::run_matrix::<M>(command, inputs, cli.json),
        Command::Homology(options) => commands::run_homology::<M>(options, inputs, cli.json),
        Command::Form(command) => commands::run_form::<M>(command, inputs, cli.json),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "zlin", &mut script);
            output::print(|out: &mut dyn Write| -> io::Result<()> { out.write_all(&script) })?;
            Ok(Exit::Yes)
        }
    }
}
