//! `cbor show`.

use cbor_cddl::Rule;
use cbor_runtime::diag;

use super::formats::print_item;
use crate::arguments::{Format, Show};
use crate::console::{Console, Failure, Status};
use crate::input::{Items, Source};

pub fn run(arguments: &Show, console: &mut Console) -> Result<Status, Failure> {
    let (input, rule) = (&arguments.input, arguments.selection.rule(console)?);
    if rule.is_some() && arguments.to.is_some_and(|to| to != Format::Notation) {
        return Err(Failure::Unusable("--schema puts names into notation, so it goes only with --to diag".into()));
    }
    let (source, is_group) = (Source::one(&input.words)?, rule.as_ref().is_some_and(Rule::is_group));
    if is_group || !input.sequence {
        let (from, message) = Items::whole(&source, input.from, is_group)?;
        return show(&message, from, arguments, rule.as_ref(), console);
    }
    let (mut items, mut status) = (Items::open(&source, input.from)?, Status::Yes);
    let from = items.format;
    while !console.is_closed {
        match items.next(|| console.flush()) {
            Ok(Some(item)) => status = status.max(show(item, from, arguments, rule.as_ref(), console)?),
            Ok(None) => break,
            // What comes before the damage may still be listed, but the offset that counts is that in the whole input.
            Err(failure) => {
                let _ = show(items.rest(), from, arguments, None, console);
                return Err(failure);
            }
        }
    }
    Ok(status)
}

fn show(
    message: &[u8],
    from: Format,
    arguments: &Show,
    rule: Option<&Rule>,
    console: &mut Console,
) -> Result<Status, Failure> {
    let mut style = diag::Options::new();
    style = if arguments.indent { style.indented() } else { style };
    style = if arguments.indicators { style.indicators() } else { style };
    let Some(rule) = rule else {
        let usual = if matches!(from, Format::Notation | Format::Json) { Format::Hex } else { Format::Notation };
        return print_item(message, arguments.to.unwrap_or(usual), style, console).map(|()| Status::Yes);
    };
    let (text, mismatch) = match rule.annotate(message, style) {
        Ok(annotated) => annotated,
        Err(mismatch) => {
            return print_item(message, Format::Annotated, style, console)
                .and(Err(Failure::Damaged(mismatch.to_string())));
        }
    };
    console.print(text + "\n")?;
    Ok(mismatch.map_or(Status::Yes, |mismatch| console.fail(Failure::Damaged(mismatch.to_string()))))
}
