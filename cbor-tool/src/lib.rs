//! The command `cbor`: arguments, files and printing. Programs use `cbor-cddl` and `cbor-runtime`, which do the work.

#![forbid(unsafe_code)]

mod arguments;
mod commands;
mod console;
mod input;

use std::process::ExitCode;

use clap::{Args, CommandFactory, FromArgMatches, Parser};

use arguments::{Arguments, Command};
use console::{Console, Status};

#[doc(hidden)]
pub fn cbor() -> ExitCode {
    let command = Arguments::parse().command;
    let status = Console::run(|console| match &command {
        Command::Show(arguments) => commands::show::run(arguments, console),
        Command::Validate(arguments) => commands::validate::run(arguments, console),
        Command::Generate(arguments) => commands::generate::run(arguments, console),
        Command::Sample(arguments) => commands::sample::run(arguments, console),
        Command::Compare(arguments) => commands::compare::run(arguments, console),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "cbor", &mut script);
            console.print(script).map(|()| Status::Yes)
        }
    });
    ExitCode::from(status as u8)
}

/// `cbor show` as the example `inspect`, whose status for every failure is 1.
#[doc(hidden)]
pub fn inspect() -> ExitCode {
    let matches = arguments::Show::augment_args(clap::Command::new("inspect")).try_get_matches();
    let is_success = match matches.and_then(|matches| arguments::Show::from_arg_matches(&matches)) {
        Ok(arguments) => Console::run(|console| commands::show::run(&arguments, console)) == Status::Yes,
        Err(error) => error.print().is_ok() && !error.use_stderr(),
    };
    if is_success { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
