//! `cbor generate`.

use std::fs;
use std::path::Path;

use cbor_cddl::Generator;

use crate::arguments::Generate;
use crate::console::{Console, Failure, Status};

pub fn run(arguments: &Generate, console: &mut Console) -> Result<Status, Failure> {
    let generated = generator(arguments).generate()?;
    console.report(generated.warnings());
    match arguments.output.as_deref().filter(|&path| path != Path::new("-")) {
        None => console.print(generated.source())?,
        Some(path)
            if arguments
                .files
                .iter()
                .any(|file| fs::canonicalize(file).is_ok_and(|it| fs::canonicalize(path).ok() == Some(it))) =>
        {
            return Err(Failure::Unusable(format!("{} is a file of the schema, and would be lost", path.display())));
        }
        Some(path) if arguments.check => {
            // A checkout on Windows changes the line ends.
            let is_fresh = fs::read_to_string(path).is_ok_and(|old| old.replace("\r\n", "\n") == generated.source());
            if !is_fresh {
                console.error(format_args!("{} is stale or missing; run this again without --check", path.display()));
                return Ok(Status::No);
            }
        }
        Some(path) => generated.save(path)?,
    }
    Ok(Status::Yes)
}

fn generator(arguments: &Generate) -> Generator {
    let mut generator = arguments.files.iter().fold(Generator::new(), Generator::file);
    generator = arguments.rule.iter().fold(generator, Generator::rule);
    generator = arguments.derive.iter().fold(generator, Generator::derive);
    generator = arguments.rename.iter().fold(generator, |generator, (old, new)| generator.rename(old, new));
    generator = arguments.external.iter().fold(generator, |generator, (rule, path)| generator.external(rule, path));
    generator = if arguments.borrowed { generator.borrowed() } else { generator };
    if arguments.heapless { generator.heapless() } else { generator }
}
