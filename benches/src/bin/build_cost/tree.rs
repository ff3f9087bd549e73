//! A program with a seeded tree of 120 types, in a release build.

use std::fmt::Write;

use fastrand::Rng;

use crate::project::{Codec, Project, print_header, print_row};

const TYPES: usize = 120;
const ROUNDS: usize = 3;
const SCALARS: [&str; 9] = ["u8", "u16", "u32", "u64", "i32", "i64", "bool", "f64", "String"];

fn wrapped(ty: &str, rng: &mut Rng) -> String {
    match rng.u8(..10) {
        0 | 1 => format!("Option<{ty}>"),
        // A `Vec<u8>` has another form in each codec.
        2 | 3 if ty != "u8" => format!("Vec<{ty}>"),
        _ => ty.to_owned(),
    }
}

/// Three to twenty fields, among them the type's three children in the tree.
fn field_types(index: usize, rng: &mut Rng) -> Vec<String> {
    let mut types: Vec<_> = (3 * index + 1..TYPES).take(3).map(|child| format!("Type{child}")).collect();
    types.resize_with(rng.usize(3..=20), || SCALARS[rng.usize(..SCALARS.len())].to_owned());
    rng.shuffle(&mut types);
    types.iter().map(|ty| wrapped(ty, rng)).collect()
}

/// Seven in ten are maps, and the others arrays and enums of arrays.
fn types(codec: &Codec) -> String {
    let (mut rng, mut source) = (Rng::with_seed(8949), String::new());
    let fields = |types: &[String], attribute: fn(usize) -> String| {
        String::from_iter(types.iter().enumerate().map(|(at, ty)| format!("{} field{at}: {ty}, ", attribute(at))))
    };
    for index in 0..TYPES {
        let types = field_types(index, &mut rng);
        let (form, keyword, content) = match rng.u8(..20) {
            ..14 => (codec.map, "struct", fields(&types, codec.key)),
            14..17 => (codec.array, "struct", fields(&types, codec.position)),
            _ => {
                let variant =
                    |(at, types)| format!("{} Case{at} {{ {} }},", (codec.key)(at), fields(types, codec.position));
                (codec.array_enum, "enum", types.chunks(3).enumerate().map(variant).collect())
            }
        };
        writeln!(source, "{} {form} pub {keyword} Type{index} {{ {content} }}", codec.derive).unwrap();
    }
    source
}

fn program(types: &str, echo: &str) -> String {
    format!(
        "{types}
        fn echo(bytes: &[u8]) -> Option<Vec<u8>> {{ {echo} }}
        fn main() {{ println!(\"{{:?}}\", echo(&std::fs::read(\"input\").unwrap())); }}"
    )
}

pub fn run(codecs: &[Codec]) {
    let project = |codec: &Codec, source: &str| {
        let project = Project::new(codec, "tree", "main.rs", source);
        project.cargo("build --release");
        project
    };
    let empty = project(&codecs[0], &program("", "Some(bytes.to_vec())")).program_len();
    let sources = codecs.iter().map(|codec| program(&format!("type T = Type0; {}", types(codec)), codec.echo));
    let projects: Vec<_> =
        codecs.iter().zip(sources).map(|(codec, source)| (project(codec, &source), source)).collect();
    let mut least = vec![f64::INFINITY; codecs.len()];
    for _ in 0..ROUNDS {
        for ((project, source), least) in projects.iter().zip(&mut least) {
            project.write(source);
            *least = least.min(project.cargo("build --release").cpu_seconds);
        }
    }
    print_header(&format!("{TYPES} nested types"), codecs);
    print_row("release build without dependencies, CPU s", least);
    print_row(
        "added to the stripped program, MB",
        projects.iter().map(|(project, _)| (project.program_len() - empty) / 1e6),
    );
}
