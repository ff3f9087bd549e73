//! A library of 100 flat structs, each of which it decodes and encodes.

use std::fmt::Write;

use crate::project::{Codec, Project, print_header, print_row};

const STRUCTS: usize = 100;
const ROUNDS: usize = 3;
const FIELD_TYPES: [&str; 8] = ["u32", "u64", "f32", "bool", "String", "Option<u16>", "Option<String>", "Vec<i32>"];

/// Each `edit` gives the first struct another field.
fn library(codec: &Codec, edit: usize) -> String {
    let mut source = String::new();
    for index in 0..STRUCTS {
        let count = FIELD_TYPES.len() + if index == 0 { edit } else { 0 };
        let field = |key| format!("{} pub field{key}: {},", (codec.key)(key), FIELD_TYPES[(index + key) % 8]);
        let (fields, Codec { derive, map, echo, .. }) = (String::from_iter((0..count).map(field)), codec);
        writeln!(source, "{derive} {map} pub struct Message{index} {{ {fields} }}").unwrap();
        writeln!(source, "pub fn echo{index}(bytes: &[u8]) -> Option<Vec<u8>> {{ type T = Message{index}; {echo} }}")
            .unwrap();
    }
    source
}

pub fn run(codecs: &[Codec]) {
    let projects: Vec<_> =
        codecs.iter().map(|codec| Project::new(codec, "flat", "lib.rs", &library(codec, 0))).collect();
    let clean = |project: &Project, arguments: &str| {
        project.cargo("fetch");
        project.cargo("clean");
        project.cargo(arguments).seconds
    };
    print_header(&format!("{STRUCTS} flat structs"), codecs);
    print_row("clean release build, s", projects.iter().map(|project| clean(project, "build --release")));
    print_row("clean debug build, s", projects.iter().map(|project| clean(project, "build")));
    let mut least = vec![f64::INFINITY; codecs.len()];
    for edit in 1..=ROUNDS {
        for ((project, codec), least) in projects.iter().zip(codecs).zip(&mut least) {
            project.write(&library(codec, edit));
            *least = least.min(project.cargo("build").seconds);
        }
    }
    print_row("debug build after a new field, s", least);
    let expanded = |project: &Project| {
        let code = project.cargo("rustc --profile check -- -Zunpretty=expanded").output;
        code.iter().filter(|byte| !byte.is_ascii_whitespace()).count() as f64 / 1e6
    };
    print_row("expanded code without white space, MB", projects.iter().map(expanded));
}
