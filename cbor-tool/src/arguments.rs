//! The command line. The doc comments are the text of `--help`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

/// Shows and checks CBOR, and turns CDDL into Rust types.
#[derive(Parser)]
#[command(
    name = "cbor",
    version,
    propagate_version = true,
    after_help = "\
Examples:
  cbor show a2 01 02 03 82 04 05
  cbor generate sensor.cddl -o src/sensor.rs
  cbor validate --schema sensor.cddl message.cbor
  cbor sample --schema sensor.cddl --count 3
  cbor compare old.cddl new.cddl

Exit status: 0 for yes, 1 for no, 2 for bad usage or a file that cannot be read, 3 if `compare` cannot tell."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    Show(Show),
    Validate(Validate),
    Generate(Generate),
    Sample(Sample),
    Compare(Compare),
    /// Prints the script that completes these commands in a shell
    #[command(after_help = "Example:\n  cbor completions bash > ~/.local/share/bash-completion/completions/cbor")]
    Completions {
        shell: clap_complete::Shell,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Binary,
    Hex,
    Base64,
    #[value(name = "diag")]
    Notation,
    Json,
    #[value(name = "annotate")]
    Annotated,
}

#[derive(Args)]
pub struct Input {
    /// A file, - for standard input (the default), or pasted hex, base64, notation or JSON
    #[arg(value_name = "INPUT", allow_negative_numbers = true)]
    pub words: Vec<OsString>,
    /// What the input is; worked out from it unless given. Input that starts with 0x is hex
    #[arg(long, value_name = "FORMAT")]
    pub from: Option<Format>,
    /// The input is any number of items, one after another
    #[arg(long)]
    pub sequence: bool,
}

#[derive(Args)]
pub struct Selection {
    /// A CDDL file; several make one schema
    #[arg(long, value_name = "FILE")]
    pub schema: Vec<PathBuf>,
    /// The rule of the messages, which is the first unless given. A group stands for a sequence
    #[arg(long, requires = "schema")]
    pub rule: Option<String>,
}

/// Shows CBOR as text, and turns text into CBOR
#[derive(Args)]
#[command(
    args_override_self = true,
    after_help = "\
Examples:
  cbor show a2 01 02 03 82 04 05
  cbor show --to annotate message.cbor
  cbor show --schema cose.cddl --rule COSE_Sign1_Tagged --indent message.cbor
  cbor show --to binary '{1: [2.5, \"a\"]}' > message.cbor"
)]
pub struct Show {
    #[command(flatten)]
    pub input: Input,
    /// What to print; diag for CBOR and with a schema, and hex for text, unless given
    #[arg(long, value_name = "FORMAT")]
    pub to: Option<Format>,
    /// Notation with each item on its own line
    #[arg(long)]
    pub indent: bool,
    /// Notation with encoding indicators
    #[arg(long)]
    pub indicators: bool,
    #[command(flatten)]
    pub selection: Selection,
}

/// Checks messages against a rule, or with no schema, that they are valid CBOR
#[derive(Args)]
#[command(after_help = "\
Examples:
  cbor validate --schema sensor.cddl a.cbor b.cbor
  cbor validate --schema cose.cddl --rule COSE_Key '{1: 2, -1: 1}'
  cbor validate --profile dag-cbor block.cbor")]
pub struct Validate {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub selection: Selection,
    /// Also requires deterministic encoding (RFC 8949 section 4.2)
    #[arg(long, value_name = "ORDER", num_args = 0..=1, require_equals = true, default_missing_value = "bytewise")]
    pub deterministic: Option<Order>,
    /// Also requires this form
    #[arg(long)]
    pub profile: Option<Profile>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Order {
    Bytewise,
    LengthFirst,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Profile {
    CanonicalNan,
    DagCbor,
    Ctap2,
}

/// Writes Rust types for a schema
#[derive(Args)]
#[command(after_help = "\
Examples:
  cbor generate sensor.cddl -o src/sensor.rs
  cbor generate cose.cddl --rule COSE_Key --rename COSE_Key=Key --rename Key.key_1=kind
  cbor generate sensor.cddl --heapless --derive MaxLen -o src/sensor.rs --check")]
pub struct Generate {
    /// CDDL files, which make one schema
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// Only this rule and what it needs; can be repeated
    #[arg(long)]
    pub rule: Vec<String>,
    /// Names a rule's type, or renames a generated Type, Type.field or Type.Variant
    #[arg(long, value_name = "RULE=Type", value_parser = pair)]
    pub rename: Vec<(String, String)>,
    /// Uses a type of your own for a rule
    #[arg(long = "extern", value_name = "RULE=path", value_parser = pair)]
    pub external: Vec<(String, String)>,
    /// Derives one more trait on each type
    #[arg(long, value_name = "Trait", value_delimiter = ',')]
    pub derive: Vec<String>,
    /// Strings and `any` borrow from the input
    #[arg(long)]
    pub borrowed: bool,
    /// Strings and collections with a bound need no allocator
    #[arg(long)]
    pub heapless: bool,
    /// The file to write, in place of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Writes nothing, and fails if the file is not up to date
    #[arg(long, requires = "output")]
    pub check: bool,
}

fn pair(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=').map(|(left, right)| (left.trim().into(), right.trim().into())).ok_or("it needs an `=`")
}

/// Prints random valid messages
#[derive(Args)]
#[command(mut_arg("schema", |schema| schema.required(true)), after_help = "\
Examples:
  cbor sample --schema sensor.cddl
  cbor sample --schema sensor.cddl --seed 7 --count 100 --to hex")]
pub struct Sample {
    #[command(flatten)]
    pub selection: Selection,
    /// The same seed gives the same messages
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
    /// How many messages
    #[arg(long, default_value_t = 1)]
    pub count: u64,
    /// What to print; all but binary and annotate have one message a line
    #[arg(long, value_name = "FORMAT", default_value = "diag")]
    pub to: Format,
}

/// Tells whether the readers of one version of a schema take all messages of the other
#[derive(Args)]
#[command(after_help = "\
Examples:
  cbor compare released.cddl sensor.cddl
  cbor compare released.cddl sensor.cddl --rule report --require both")]
pub struct Compare {
    /// The CDDL of the old version
    pub old: PathBuf,
    /// The CDDL of the new version
    pub new: PathBuf,
    /// The rule to compare, which is the first unless given
    #[arg(long)]
    pub rule: Option<String>,
    /// The direction that decides the exit status
    #[arg(long, default_value = "backward")]
    pub require: Requirement,
    /// Readers refuse unknown keys, and do not skip them as derived types do
    #[arg(long)]
    pub closed: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Requirement {
    /// A reader of NEW takes every message of OLD
    Backward,
    /// A reader of OLD takes every message of NEW
    Forward,
    Both,
}
