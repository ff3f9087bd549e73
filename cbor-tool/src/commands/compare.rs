//! `cbor compare`.

use cbor_cddl::{Comparison, Schema, Verdict};

use crate::arguments::{Compare, Requirement};
use crate::console::{Console, Failure, Status};

pub fn run(arguments: &Compare, console: &mut Console) -> Result<Status, Failure> {
    let (old, new) = match [&arguments.old, &arguments.new].map(|path| Schema::read([path])) {
        [Ok(old), Ok(new)] => (old, new),
        both => {
            both.iter()
                .filter_map(|schema| schema.as_ref().err())
                .for_each(|error| console.report(error.diagnostics()));
            return Ok(Status::Unusable);
        }
    };
    let comparison = arguments.rule.iter().fold(Comparison::new(), Comparison::rule);
    let compatibility = if arguments.closed { comparison.closed() } else { comparison }.run(&old, &new)?;
    console.report(compatibility.warnings());
    console.print(format!("{compatibility}\n"))?;
    let (backward, forward) = (compatibility.backward().verdict(), compatibility.forward().verdict());
    let required = match arguments.require {
        Requirement::Backward => vec![backward],
        Requirement::Forward => vec![forward],
        Requirement::Both => vec![backward, forward],
    };
    Ok(match required.contains(&Verdict::No) {
        true => Status::No,
        false if required.contains(&Verdict::CannotTell) => Status::CannotTell,
        false => Status::Yes,
    })
}
