//! `cbor sample`.

use cbor_runtime::diag;

use super::formats::{print_group, print_item};
use crate::arguments::Sample;
use crate::console::{Console, Failure, Status};

/// Spreads the seeds, so that the messages of one are not those of the next, shifted.
const SEED_STEP: u64 = 0x9e37_79b9_7f4a_7c15;

pub fn run(arguments: &Sample, console: &mut Console) -> Result<Status, Failure> {
    let Some(rule) = arguments.selection.rule(console)? else { return Ok(Status::Unusable) };
    for index in 0..arguments.count {
        let message = rule.sample(arguments.seed.wrapping_add(index.wrapping_mul(SEED_STEP)))?;
        match rule.is_group() {
            true => print_group(&message, arguments.to, console)?,
            false => print_item(&message, arguments.to, diag::Options::new(), console)?,
        }
        if console.is_closed {
            break;
        }
    }
    Ok(Status::Yes)
}
