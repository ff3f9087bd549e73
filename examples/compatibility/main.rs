//! Guards a schema against a change that devices in the field cannot read: `cargo test --example compatibility`.
//!
//! At each release, save what `cddl::<T>()` gives, as `released.cddl` holds that of version 1.

use cbor_cddl::{Comparison, Schema};
use cbor_runtime::{Cbor, cddl};

#[test]
fn the_report_is_compatible_with_the_released_one() {
    cbor_cddl::assert_compatible(include_str!("released.cddl"), &cddl::<schemas::sensor::v2::Report>());
}

/// A version 3 with two mistakes.
#[derive(Cbor, cbor_runtime::Schema)]
struct Report {
    #[cbor(key = 1)]
    device: u64,
    #[cbor(key = 2, tag = 1)]
    time: u64,
    #[cbor(key = 3)]
    celsius: f32,
    #[cbor(key = 4)]
    status: schemas::sensor::v2::Status,
    #[cbor(key = 5)]
    firmware: Option<String>,
}

fn main() -> Result<(), cbor_cddl::Error> {
    let released = Schema::from_sources([("released.cddl", include_str!("released.cddl"))])?;
    let planned = Schema::from_sources([("planned.cddl", cddl::<Report>())])?;
    println!("{}", Comparison::new().derived().run(&released, &planned)?);
    Ok(())
}
