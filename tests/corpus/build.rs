//! Generates a module for each schema in the folder `CBOR_CDDL`, for the CDDL of each example, and for some seeded
//! schemas, with tables of the types of their root rules.

#[path = "src/derived.rs"]
mod derived;

use std::collections::BTreeSet;
use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use cbor_cddl::{Generator, Schema};

/// The roots that no instance names.
const FURTHER_ROOTS: &[(&str, &str)] = &[
    ("c-dns", "File"),
    ("cose", "COSE_Messages Internal_Types"),
    ("eat", "EAT-CBOR-Token"),
    ("edhoc", "message_1 message_2 message_3 message_4 PLAINTEXT_2 PLAINTEXT_3 PLAINTEXT_4 error info"),
    ("grasp", "grasp-message"),
    (
        "openscreen",
        "agent-info-request agent-info-response remote-playback-start-request streaming-session-start-request",
    ),
    ("problem-details", "tag38"),
    ("teep", "teep-message SUIT_Envelope"),
    ("time-tags", "Etime Duration Period"),
    ("webdriver-bidi", "Command Message"),
];

/// These are also generated with each choice of field types.
const IN_EACH_MODE: &[&str] = &["cose", "ip-tags", "psa-token"];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed=CBOR_CDDL");
    let folder = PathBuf::from(env::var("CBOR_CDDL").map_err(|_| "set CBOR_CDDL to the folder of the schemas")?);
    let (out, mut modules, mut table) = (PathBuf::from(env::var("OUT_DIR")?), String::new(), String::new());
    let names: BTreeSet<_> =
        fs::read_dir(&folder)?.flatten().filter(|it| it.path().is_dir()).map(|it| it.file_name()).collect();
    for name in names.iter().filter_map(|name| name.to_str()) {
        let (path, instances) =
            (folder.join(name).join("schema.cddl"), fs::read(folder.join(name).join("instances.json"))?);
        let (schema, instances): (_, Vec<serde_json::Value>) =
            (Schema::read([&path])?, serde_json::from_slice(&instances)?);
        let further = FURTHER_ROOTS.iter().filter(|(owner, _)| *owner == name).flat_map(|(_, roots)| roots.split(' '));
        let roots: BTreeSet<_> =
            instances.iter().filter_map(|instance| instance["rule"].as_str()).chain(further).collect();
        let rename =
            |generator: Generator, (index, root): (usize, &&str)| generator.rename(*root, format!("Root{index}"));
        let owned = roots.iter().enumerate().fold(Generator::new().file(&path), rename);
        let modes = [("", owned.clone()), ("_borrowed", owned.clone().borrowed()), ("_heapless", owned.heapless())];
        for (mode, generator) in modes.into_iter().take(if IN_EACH_MODE.contains(&name) { 3 } else { 1 }) {
            let module = name.replace('-', "_") + mode;
            generator.generate()?.save(out.join(format!("{module}.rs")))?;
            writeln!(modules, "pub mod {module} {{ include!(\"{module}.rs\"); }}")?;
            for (index, root) in roots.iter().enumerate() {
                let kind = if schema.rule(root)?.is_group() { "group " } else { "" };
                writeln!(table, "({name:?}, {root:?}, support::echo!({kind}{module}::Root{index})),")?;
            }
        }
    }
    let mut examples = Vec::new();
    macro_rules! describe {
        ($name:ident, $ty:ty) => {
            examples.push((format!("derived_{}", stringify!($name)), cbor_runtime::cddl::<$ty>()))
        };
    }
    for_each_derived!(describe);
    println!("cargo::rerun-if-env-changed=CBOR_SEEDS");
    let seeds = env::var("CBOR_SEEDS").unwrap_or_else(|_| "0..24".into());
    let (first, end) = seeds.split_once("..").ok_or("CBOR_SEEDS is a range")?;
    let seeded = (first.parse()?..end.parse()?)
        .map(|seed| (format!("seeded_{seed}"), support::random_schema::random_schema(seed, 0)));
    let others = further_tables(&out, [("DERIVED", examples), ("SEEDED", seeded.collect())])?;
    Ok(fs::write(out.join("all.rs"), format!("{modules}pub const ROOTS: &[Root] = &[\n{table}];\n{others}"))?)
}

/// Each table has the names and the texts of its schemas.
fn further_tables(out: &Path, tables: [(&str, Vec<(String, String)>); 2]) -> Result<String, Box<dyn Error>> {
    let mut source = String::new();
    for (table, schemas) in tables {
        let mut rows = String::new();
        for (module, text) in schemas {
            let root = Schema::parse(&text)?.first_rule()?.name().to_owned();
            Generator::new()
                .text(&module, &text)
                .rule(&root)
                .rename(&root, "Root")
                .generate()?
                .save(out.join(format!("{module}.rs")))?;
            writeln!(source, "pub mod {module} {{ include!(\"{module}.rs\"); }}")?;
            writeln!(rows, "({module:?}, {text:?}, support::echo!({module}::Root)),")?;
        }
        writeln!(source, "pub const {table}: &[Whole] = &[\n{rows}];")?;
    }
    Ok(source)
}
