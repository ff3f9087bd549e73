//! The command `cbor`, run as its users run it.

mod habits;
mod schemas;
mod show;

use std::io::Write;
use std::process::{Command, Stdio};

use tempfile::TempDir;

#[derive(Debug, PartialEq)]
struct Run {
    status: i32,
    output: String,
    messages: String,
}

/// A run that succeeds, and prints this line and no message.
fn prints(line: &str) -> Run {
    Run { status: 0, output: format!("{line}\n"), messages: String::new() }
}

fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = TempDir::new().unwrap();
    files.iter().for_each(|(name, content)| std::fs::write(folder.path().join(name), content).unwrap());
    folder
}

fn command(folder: &TempDir, words: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cbor"));
    command.args(words).current_dir(folder).env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn finish(mut command: Command, input: &[u8]) -> Run {
    let mut child = command.spawn().unwrap();
    let (mut pipe, input) = (child.stdin.take().unwrap(), input.to_vec());
    // A command that reads no input closes the pipe.
    std::thread::spawn(move || drop(pipe.write_all(&input)));
    let output = child.wait_with_output().unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).into_owned();
    Run { status: output.status.code().unwrap(), output: text(output.stdout), messages: text(output.stderr) }
}

fn run(folder: &TempDir, words: &[&str]) -> Run {
    finish(command(folder, words), b"")
}

/// Asserts the status, and a part of the messages.
#[track_caller]
fn assert_fails(run: Run, status: i32, reason: &str) {
    assert!(run.status == status && run.messages.contains(reason), "{run:?}");
}
