//! Results to standard output, messages to standard error, and the exit status.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, StdoutLock, Write};

use cbor_cddl::Diagnostic;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Yes = 0,
    No = 1,
    Unusable = 2,
    CannotTell = 3,
}

/// What ends a command early.
pub enum Failure {
    /// Bad usage, or a file that cannot be read.
    Unusable(String),
    /// The input is no CBOR, or cannot be shown.
    Damaged(String),
    Schema(cbor_cddl::Error),
}

impl From<cbor_cddl::Error> for Failure {
    fn from(error: cbor_cddl::Error) -> Self {
        Self::Schema(error)
    }
}

pub struct Console {
    output: BufWriter<StdoutLock<'static>>,
    /// Whether the reader has gone. That is no error, and a long output can stop.
    pub is_closed: bool,
}

impl Console {
    pub fn run(command: impl FnOnce(&mut Self) -> Result<Status, Failure>) -> Status {
        let mut console = Self { output: BufWriter::new(io::stdout().lock()), is_closed: false };
        let result = command(&mut console).and_then(|status| console.flush().map(|()| status));
        result.unwrap_or_else(|failure| console.fail(failure))
    }

    pub fn print(&mut self, bytes: impl AsRef<[u8]>) -> Result<(), Failure> {
        let result = if self.is_closed { Ok(()) } else { self.output.write_all(bytes.as_ref()) };
        self.judge(result)
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        let result = self.output.flush();
        self.judge(result)
    }

    fn judge(&mut self, result: io::Result<()>) -> Result<(), Failure> {
        self.is_closed |= result.as_ref().is_err_and(|error| error.kind() == ErrorKind::BrokenPipe);
        result.or_else(|error| {
            if self.is_closed { Ok(()) } else { Err(Failure::Unusable(format!("standard output: {error}"))) }
        })
    }

    /// Tells of the failure, and gives its status.
    pub fn fail(&mut self, failure: Failure) -> Status {
        match &failure {
            Failure::Unusable(message) | Failure::Damaged(message) => self.error(message),
            Failure::Schema(error) => self.report(error.diagnostics()),
        }
        if matches!(failure, Failure::Damaged(_)) { Status::No } else { Status::Unusable }
    }

    pub fn error(&mut self, message: impl Display) {
        self.say(format_args!("\x1b[1;91merror\x1b[0m: {message}"));
    }

    pub fn report(&mut self, diagnostics: &[Diagnostic]) {
        diagnostics.iter().for_each(|diagnostic| self.say(format_args!("{}\n", diagnostic.to_colored())));
    }

    /// The stream takes the colours out unless it is a terminal that wants them.
    fn say(&mut self, message: impl Display) {
        // What came before the message stays before it. If a stream is broken, there is nowhere to say so.
        let _ = self.output.flush();
        let _ = writeln!(anstream::stderr().lock(), "{message}");
    }
}
