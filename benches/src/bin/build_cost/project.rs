//! A generated crate that uses one codec, and what building it costs.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

/// How a codec's user writes a schema.
pub struct Codec {
    pub name: &'static str,
    pub dependencies: &'static str,
    pub derive: &'static str,
    pub map: &'static str,
    pub array: &'static str,
    pub array_enum: &'static str,
    /// The attribute of the map field or variant with that number.
    pub key: fn(usize) -> String,
    /// The attribute of the array element with that number.
    pub position: fn(usize) -> String,
    /// Decodes `bytes` as a `T`, and encodes it.
    pub echo: &'static str,
}

pub struct Project {
    folder: PathBuf,
    file: &'static str,
}

pub struct Cost {
    pub seconds: f64,
    pub cpu_seconds: f64,
    pub output: Vec<u8>,
}

impl Project {
    /// `file` is `lib.rs` or `main.rs`.
    pub fn new(codec: &Codec, case: &str, file: &'static str, source: &str) -> Self {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/build-cost").join(case).join(codec.name);
        let manifest = "[workspace]\n[package]\nname = 'messages'\nedition = '2024'\n\
            [profile.release]\nstrip = true\n[dependencies]\n";
        fs::create_dir_all(folder.join("src")).unwrap();
        fs::write(folder.join("Cargo.toml"), [manifest, codec.dependencies].concat()).unwrap();
        let project = Self { folder, file };
        project.write(source);
        project
    }

    pub fn write(&self, source: &str) {
        fs::write(self.folder.join("src").join(self.file), source).unwrap();
    }

    pub fn cargo(&self, arguments: &str) -> Cost {
        let mut command = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        command.args(arguments.split(' ')).current_dir(&self.folder).env_remove("CARGO_TARGET_DIR");
        if arguments.contains("-Z") {
            command.env("RUSTC_BOOTSTRAP", "1");
        }
        let (start, cpu_start, output) = (Instant::now(), cpu_seconds(), command.output().unwrap());
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        Cost { seconds: start.elapsed().as_secs_f64(), cpu_seconds: cpu_seconds() - cpu_start, output: output.stdout }
    }

    pub fn program_len(&self) -> f64 {
        fs::metadata(self.folder.join("target/release/messages")).unwrap().len() as f64
    }
}

/// Of all child processes that have ended.
fn cpu_seconds() -> f64 {
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN).unwrap();
    (usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6
}

pub fn print_header(title: &str, codecs: &[Codec]) {
    let names: Vec<_> = codecs.iter().map(|codec| codec.name).collect();
    println!("\n| {title} | {} |\n| --- |{}", names.join(" | "), " --: |".repeat(names.len()));
}

pub fn print_row(title: &str, figures: impl IntoIterator<Item = f64>) {
    let cells: Vec<_> = figures.into_iter().map(|figure| format!("{figure:.2}")).collect();
    println!("| {title} | {} |", cells.join(" | "));
}
