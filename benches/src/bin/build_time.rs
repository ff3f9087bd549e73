//! Builds a crate of 100 derived structs with each codec, and prints the times and the expanded size.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

const STRUCTS: usize = 100;
const ROUNDS: usize = 5;
const FIELD_TYPES: [&str; 8] = ["u32", "u64", "f32", "bool", "String", "Option<u16>", "Option<String>", "Vec<i32>"];

struct Codec {
    name: &'static str,
    dependencies: &'static str,
    derive: &'static str,
    /// The attribute of the field with that number.
    attribute: fn(usize) -> String,
    /// Decodes `bytes` as a `T`, and encodes it.
    echo: &'static str,
}

const CODECS: [Codec; 3] = [
    Codec {
        name: "ours",
        dependencies: concat!("cbor-runtime = { path = '", env!("CARGO_MANIFEST_DIR"), "/../cbor-runtime' }"),
        derive: "#[derive(cbor_runtime::Cbor)]",
        attribute: |key| format!("#[cbor(key = {key})]"),
        echo: "cbor_runtime::to_vec(&cbor_runtime::from_slice::<T>(bytes).ok()?).ok()",
    },
    Codec {
        name: "minicbor",
        dependencies: "minicbor = { version = '2.3', features = ['derive', 'std'] }",
        derive: "#[derive(minicbor::Encode, minicbor::Decode)] #[cbor(map)]",
        attribute: |key| format!("#[n({key})]"),
        echo: "minicbor::to_vec(minicbor::decode::<T>(bytes).ok()?).ok()",
    },
    Codec {
        name: "serde",
        dependencies: "serde = { version = '1', features = ['derive'] }\nciborium = '0.2'",
        derive: "#[derive(serde::Serialize, serde::Deserialize)]",
        attribute: |_| String::new(),
        echo: "let mut out = Vec::new();
            ciborium::into_writer(&ciborium::from_reader::<T, _>(bytes).ok()?, &mut out).ok().map(|()| out)",
    },
];

impl Codec {
    fn folder(&self) -> PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR")).join("target/build-time").join(self.name)
    }

    /// Writes the crate. Each `edit` gives the first struct another field.
    fn write(&self, is_used: bool, edit: usize) {
        let mut source = String::new();
        for index in 0..STRUCTS {
            let count = FIELD_TYPES.len() + if index == 0 { edit } else { 0 };
            let field = |key| format!("{} pub field{key}: {},", (self.attribute)(key), FIELD_TYPES[(index + key) % 8]);
            writeln!(
                source,
                "{} pub struct Message{index} {{ {} }}",
                self.derive,
                String::from_iter((0..count).map(field))
            )
            .unwrap();
            if is_used {
                writeln!(
                    source,
                    "pub fn echo{index}(bytes: &[u8]) -> Option<Vec<u8>> {{ type T = Message{index}; {} }}",
                    self.echo
                )
                .unwrap();
            }
        }
        let manifest =
            "[workspace]\n[package]\nname = 'messages'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n[dependencies]\n";
        fs::create_dir_all(self.folder()).unwrap();
        fs::write(self.folder().join("lib.rs"), source).unwrap();
        if edit == 0 {
            fs::write(self.folder().join("Cargo.toml"), [manifest, self.dependencies].concat()).unwrap();
        }
    }

    /// Returns the seconds that it took, and its output.
    fn cargo(&self, arguments: &str) -> (f64, Vec<u8>) {
        let mut command = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        command.args(arguments.split(' ')).current_dir(self.folder()).env_remove("CARGO_TARGET_DIR");
        if arguments.contains("-Z") {
            command.env("RUSTC_BOOTSTRAP", "1");
        }
        let (start, output) = (Instant::now(), command.output().unwrap());
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        (start.elapsed().as_secs_f64(), output.stdout)
    }

    fn clean_build(&self, is_used: bool, arguments: &str) -> f64 {
        self.write(is_used, 0);
        self.cargo("fetch");
        self.cargo("clean");
        self.cargo(arguments).0
    }
}

fn print_row(title: &str, figures: [f64; 3]) {
    println!("| {title} | {} |", figures.map(|figure| format!("{figure:.2}")).join(" | "));
}

fn main() {
    println!("| {STRUCTS} structs | {} |\n| --- | --: | --: | --: |", CODECS.map(|codec| codec.name).join(" | "));
    for (is_used, case) in [(false, "derived"), (true, "derived and used")] {
        print_row(&format!("{case}: clean debug build, s"), CODECS.map(|codec| codec.clean_build(is_used, "build")));
        let rounds: [_; ROUNDS] = std::array::from_fn(|round| {
            CODECS.map(|codec| {
                codec.write(is_used, round + 1);
                codec.cargo("build").0
            })
        });
        let median =
            |codec: usize| *rounds.map(|times| times[codec]).select_nth_unstable_by(ROUNDS / 2, f64::total_cmp).1;
        print_row(&format!("{case}: incremental build, s"), std::array::from_fn(median));
    }
    print_row(
        "derived and used: clean release build, s",
        CODECS.map(|codec| codec.clean_build(true, "build --release")),
    );
    let expanded = |codec: Codec| {
        codec.write(false, 0);
        let code = codec.cargo("rustc --profile check -- -Zunpretty=expanded").1;
        code.iter().filter(|byte| !byte.is_ascii_whitespace()).count() as f64 / 1e6
    };
    print_row("expanded code without white space, MB", CODECS.map(expanded));
}
