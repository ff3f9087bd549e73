//! What all command-line tools do.

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::time::Duration;

use crate::{command, finish, folder, prints, run};

#[test]
fn help_has_examples_and_there_is_a_version() {
    let folder = folder(&[]);
    for name in ["show", "validate", "generate", "sample", "compare", "completions"] {
        assert!(run(&folder, &[name, "--help"]).output.contains(&format!("\n  cbor {name} ")), "{name}");
    }
    assert_eq!(run(&folder, &["--version"]), prints(concat!("cbor ", env!("CARGO_PKG_VERSION"))));
    assert!(run(&folder, &["completions", "bash"]).output.contains("--heapless"));
    assert_eq!((run(&folder, &["sample"]).status, run(&folder, &["shwo"]).status), (2, 2));
}

#[test]
fn colour_needs_a_terminal_or_force_and_yields_to_no_color() {
    let folder = folder(&[("a.cddl", b"a = b")]);
    let is_coloured = |variables: &[&str]| {
        let mut command = command(&folder, &["generate", "a.cddl"]);
        command.envs(variables.iter().map(|name| (name, "1")));
        finish(command, b"").messages.contains('\x1b')
    };
    assert_eq!([&[][..], &["CLICOLOR_FORCE"], &["CLICOLOR_FORCE", "NO_COLOR"]].map(is_coloured), [false, true, false]);
}

#[test]
fn a_closed_pipe_ends_an_endless_output_quietly() {
    let folder = folder(&[("a.cddl", b"a = [* int]")]);
    let mut child = command(&folder, &["sample", "--schema", "a.cddl", "--count", "99999999999"]).spawn().unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn an_item_of_a_sequence_is_shown_before_the_input_ends() {
    let folder = folder(&[]);
    let mut child = command(&folder, &["show", "--sequence"]).spawn().unwrap();
    let (mut input, output, (sender, lines)) =
        (child.stdin.take().unwrap(), child.stdout.take().unwrap(), mpsc::channel());
    std::thread::spawn(move || BufReader::new(output).lines().try_for_each(|line| sender.send(line.unwrap())));
    for _ in 0..3 {
        input.write_all(b"\x83\x01\x02\x03").unwrap();
        assert_eq!(lines.recv_timeout(Duration::from_secs(60)).as_deref(), Ok("[1, 2, 3]"));
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}
