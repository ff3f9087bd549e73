//! The verdict on the CDDL of two derived types against what those types do.

use std::collections::BTreeMap;

use cbor_cddl::{Comparison, Direction, Verdict};
use cbor_runtime::{Cbor, DecodeOwned, Encode, Extension, Extensions, Schema, Value, cddl, from_slice, to_vec};

/// Whether `R` reads all that `W` writes: by the comparison, by its examples, and by values of `W`.
#[track_caller]
fn agree<W: Encode + DecodeOwned + Schema, R: DecodeOwned>(direction: &Direction, expected: bool) {
    let writer = crate::rule(&cddl::<W>());
    let examples = direction.findings().iter().filter_map(|finding| finding.example()).map(Vec::from);
    let rewritten = |message: Vec<u8>| to_vec(&from_slice::<W>(&message).ok()?).ok();
    assert!(
        examples.map(rewritten).all(|it| it.is_some_and(|written| from_slice::<R>(&written).is_err())),
        "{direction}"
    );
    let mut written = (0..100).filter_map(|seed| rewritten(writer.sample(seed).unwrap()));
    assert!(!expected || written.all(|message| from_slice::<R>(&message).is_ok()), "{direction}");
    assert_eq!(direction.verdict(), if expected { Verdict::Yes } else { Verdict::No }, "{direction}\n{}", cddl::<W>());
}

#[track_caller]
fn check<Old: Encode + DecodeOwned + Schema, New: Encode + DecodeOwned + Schema>(backward: bool, forward: bool) {
    let [old, new] = [cddl::<Old>(), cddl::<New>()].map(|text| cbor_cddl::Schema::parse(&text).unwrap());
    let both = Comparison::new().derived().run(&old, &new).unwrap();
    agree::<Old, New>(both.backward(), backward);
    agree::<New, Old>(both.forward(), forward);
}

macro_rules! types {
    ($($item:item)*) => {$(#[derive(Cbor, Schema)] $item)*};
}

types! {
    struct Plain { #[cbor(key = 1)] a: u8 }
    #[cbor(deny_unknown_keys)] struct Denying { #[cbor(key = 1)] a: u8 }
    struct Wider { #[cbor(key = 1)] a: u8, #[cbor(key = 2)] b: Option<bool> }
    struct Extensible { #[cbor(key = 1)] a: u8, #[cbor(rest)] more: Extensions }
    struct Keeping { #[cbor(key = 1)] a: u8, #[cbor(rest)] more: BTreeMap<u8, String> }
    struct Defaulted { #[cbor(key = 1, default)] a: u8 }
    struct Skipping { #[cbor(key = 1, default, skip_if = is_zero)] a: u8 }
    struct Optional { #[cbor(key = 1)] a: Option<u8> }
    struct Nullable { #[cbor(key = 1, nullable)] a: Option<u8> }
    struct Aliased { #[cbor(key = 1, alias = 7)] a: u8 }
    struct Moved { #[cbor(key = 7, alias = 1)] a: u8 }
    struct Floating { #[cbor(key = 1)] a: f32 }
    struct Lenient { #[cbor(key = 1, null_as_default)] a: u8 }
    struct Tagged { #[cbor(key = 1, tag = 100)] a: u8 }
    struct MaybeTagged { #[cbor(key = 1, optional_tag = 100)] a: u8 }
    enum Two { #[cbor(value = 0)] A, #[cbor(value = 1)] B }
    enum TwoAliased { #[cbor(value = 0, alias = 9)] A, #[cbor(value = 1)] B }
    enum OneOrOther { #[cbor(value = 0)] A, #[cbor(other)] Unknown(u8) }
    enum OneOrLater { #[cbor(value = 0)] A, #[cbor(other)] Later(Extension) }
    enum Keyed { #[cbor(key = 1)] A(u8), #[cbor(key = 3)] B(bool) }
    #[cbor(array)] enum Open { #[cbor(key = 0)] Stop, #[cbor(key = 1)] Go(u8), #[cbor(other)] Unknown(Value) }
    #[cbor(array)] enum OpenChanged { #[cbor(key = 0)] Stop, #[cbor(key = 1)] Go(String), #[cbor(other)] Unknown(Value) }
    #[cbor(array)] enum Closed { #[cbor(key = 0)] Stop, #[cbor(key = 1)] Go(u8), #[cbor(key = 2)] Turn(i8) }
    #[cbor(discriminator = 0)] enum Marked { #[cbor(value = 1)] A { #[cbor(key = 1)] a: u8 }, #[cbor(other)] Unknown(Value) }
    #[cbor(discriminator = 0)] enum Remarked { #[cbor(value = 1)] A { #[cbor(key = 1)] a: bool }, #[cbor(other)] Unknown(Value) }
    enum Headed { A(u8), #[cbor(tag = 100)] B(u8), #[cbor(other)] Unknown(Value) }
    enum Reheaded { A(u8), #[cbor(tag = 100)] B(bool), #[cbor(other)] Unknown(Value) }
    #[cbor(array)] enum Step { #[cbor(key = 1)] Go(u8), #[cbor(other)] Unknown((i8, Value)) }
    #[cbor(array)] enum Restep { #[cbor(key = 1)] Go(bool), #[cbor(other)] Unknown((i8, Value)) }
    struct Script<T>(u8, #[cbor(rest, flatten)] Vec<T>);
}

fn is_zero(number: &u8) -> bool {
    *number == 0
}

#[test]
fn unknown_keys() {
    check::<Plain, Wider>(true, true);
    check::<Denying, Wider>(true, false);
    check::<Extensible, Wider>(true, true);
    check::<Keeping, Wider>(false, false);
    check::<Keyed, Wider>(false, false);
}

#[test]
fn absent_and_null() {
    check::<Plain, Defaulted>(true, true);
    check::<Plain, Skipping>(true, false);
    check::<Optional, Defaulted>(true, true);
    check::<Optional, Nullable>(true, true);
    check::<Nullable, Defaulted>(false, true);
    check::<Nullable, Skipping>(false, true);
    check::<Plain, Lenient>(true, true);
}

#[test]
fn what_is_read_and_never_written() {
    check::<Plain, Aliased>(true, true);
    check::<Plain, Moved>(true, false);
    check::<Aliased, Moved>(true, true);
    check::<Two, TwoAliased>(true, true);
    check::<Plain, Floating>(true, false);
    check::<Tagged, MaybeTagged>(true, true);
    check::<Plain, MaybeTagged>(true, false);
}

#[test]
fn an_other_variant_takes_only_what_starts_like_no_rival() {
    check::<Two, OneOrOther>(true, false);
    check::<Two, OneOrLater>(true, false);
    check::<Open, Open>(true, true);
    check::<Open, Closed>(false, true);
    check::<Open, OpenChanged>(false, false);
    check::<Marked, Marked>(true, true);
    check::<Marked, Remarked>(false, false);
    check::<Headed, Headed>(true, true);
    check::<Headed, Reheaded>(false, false);
    check::<Script<Step>, Script<Step>>(true, true);
    check::<Script<Step>, Script<Restep>>(false, false);
}

#[test]
#[should_panic(expected = "Plain[1]: `0..255` is written, and `#6.100(0..255)` is read")]
fn the_assertion_shows_the_break() {
    cbor_cddl::assert_compatible(&cddl::<Plain>(), &cddl::<Tagged>());
}
