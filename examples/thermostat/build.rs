//! Generates the types whenever the schema changes.

use std::error::Error;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    let out_dir = PathBuf::from(std::env::var("OUT_DIR")?);
    cbor_cddl::Generator::new().file("thermostat.cddl").rule("request").write(out_dir.join("thermostat.rs"))?;
    Ok(())
}
