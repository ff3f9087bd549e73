//! Shows CBOR as notation, commented hex or JSON, and turns notation or JSON into CBOR.

mod arguments;
mod convert;
mod detect;
mod hex;
#[cfg(test)]
mod tests;
mod text;

use std::error::Error;
use std::io::{self, ErrorKind, Read, Write};
use std::process::ExitCode;

use arguments::{Arguments, Source};

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("inspect: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), Box<dyn Error>> {
    let Some(arguments) = Arguments::parse(lexopt::Parser::from_env())? else {
        return Ok(print(arguments::USAGE.as_bytes())?);
    };
    let input = match &arguments.source {
        Source::File(path) => std::fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?,
        Source::Pasted(text) => text.clone().into_bytes(),
        Source::StandardInput => {
            let mut input = Vec::new();
            io::stdin().read_to_end(&mut input)?;
            input
        }
    };
    // What could be read comes out before the error does.
    let mut output = Vec::new();
    let result = convert::convert(&input, &arguments, &mut output);
    print(&output)?;
    Ok(result?)
}

fn print(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}
