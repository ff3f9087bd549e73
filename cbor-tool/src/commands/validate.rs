//! `cbor validate`.

use cbor_cddl::Rule;
use cbor_runtime::{DecodeOptions, KeyOrder, Raw};

use super::formats::damaged;
use crate::arguments::{Order, Profile, Validate};
use crate::console::{Console, Failure, Status};
use crate::input::{Items, Source};

pub fn run(arguments: &Validate, console: &mut Console) -> Result<Status, Failure> {
    let rule = arguments.selection.rule(console)?;
    let checker = Checker { options: options(arguments), rule: rule.as_ref(), arguments };
    let mut status = Status::Yes;
    for source in Source::several(&arguments.input, arguments.input.sequence || checker.is_group())? {
        let prefix = source.name().map(|name| name + ": ").unwrap_or_default();
        let own =
            checker.source(&source, &prefix, console).unwrap_or_else(|failure| console.fail(named(failure, &prefix)));
        if own != Status::Unusable {
            console.print(format!("{prefix}{}\n", if own == Status::Yes { "valid" } else { "invalid" }))?;
        }
        status = status.max(own);
    }
    Ok(status)
}

fn named(failure: Failure, prefix: &str) -> Failure {
    if let Failure::Damaged(reason) = failure { Failure::Damaged(format!("{prefix}{reason}")) } else { failure }
}

/// With a schema, that says what a tag may hold.
fn options(arguments: &Validate) -> DecodeOptions {
    let mut options = DecodeOptions::new().max_item_len(usize::MAX);
    if arguments.selection.schema.is_empty() {
        options = options.strict();
    }
    options = match arguments.deterministic {
        Some(Order::Bytewise) => options.deterministic(KeyOrder::Bytewise),
        Some(Order::LengthFirst) => options.deterministic(KeyOrder::LengthFirst),
        None => options,
    };
    match arguments.profile {
        Some(Profile::CanonicalNan) => options.profile(cbor_runtime::Profile::CanonicalNan),
        Some(Profile::DagCbor) => options.profile(cbor_runtime::Profile::DagCbor),
        Some(Profile::Ctap2) => options.profile(cbor_runtime::Profile::Ctap2),
        None => options,
    }
}

struct Checker<'a> {
    options: DecodeOptions,
    rule: Option<&'a Rule>,
    arguments: &'a Validate,
}

impl Checker<'_> {
    fn is_group(&self) -> bool {
        self.rule.is_some_and(Rule::is_group)
    }

    fn source(&self, source: &Source, prefix: &str, console: &mut Console) -> Result<Status, Failure> {
        let input = &self.arguments.input;
        if self.is_group() || !input.sequence {
            return self.message(&Items::whole(source, input.from, self.is_group())?.1).map(|()| Status::Yes);
        }
        let (mut items, mut status, mut count, mut offset) = (Items::open(source, input.from)?, Status::Yes, 0, 0);
        while let Some(item) = items.next(|| Ok(()))? {
            if let Err(failure) = self.message(item) {
                status =
                    console.fail(named(failure, &format!("{prefix}item {count}, which starts at byte {offset}: ")));
            }
            (count, offset) = (count + 1, offset + item.len());
        }
        Ok(status)
    }

    fn message(&self, message: &[u8]) -> Result<(), Failure> {
        match self.is_group() {
            true => self.options.sequence::<Raw<'_>>(message).try_for_each(|item| item.map(drop)),
            false => self.options.validate(message),
        }
        .map_err(damaged)?;
        self.rule
            .map_or(Ok(()), |rule| rule.validate(message))
            .map_err(|mismatch| Failure::Damaged(mismatch.to_string()))
    }
}
