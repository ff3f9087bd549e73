//! The attributes of one field.

use cbor_runtime::{Cbor, EncodeErrorKind, Value, f16, to_vec};
use support::{assert_wire, read, refusal};

type Maybe<T> = Option<T>;

#[test]
fn absent_and_null_can_be_told_apart() {
    #[derive(Cbor, Debug, Default, PartialEq)]
    struct Patch {
        #[cbor(key = 1)]
        plain: Maybe<u8>,
        #[cbor(key = 2, tag = 100)]
        double: Option<Option<u8>>,
        #[cbor(key = 3)]
        any: Option<Value>,
        #[cbor(key = 4)]
        boxed: Box<Option<u8>>,
    }
    assert_wire(Patch::default(), "a0");
    assert_wire(Patch { double: Some(None), any: Some(Value::Null), ..Patch::default() }, "a2 02f6 03f6");
    assert_wire(Patch { double: Some(Some(1)), ..Patch::default() }, "a1 02 d864 01");
    assert_eq!(read("{1: null, 4: undefined}"), Ok(Patch::default()));
}

#[test]
fn nullable_writes_none() {
    #[derive(Cbor, Debug, PartialEq)]
    struct Always {
        #[cbor(key = 1, nullable, tag = 1)]
        time: Option<u8>,
    }
    assert_wire(Always { time: None }, "a1 01 f6");
    assert_wire(Always { time: Some(5) }, "a1 01 c1 05");
    assert_eq!(read("{}"), Ok(Always { time: None }));
}

#[test]
fn defaults_and_skipping() {
    fn nine() -> u8 {
        9
    }
    fn some_nine() -> Option<u8> {
        Some(9)
    }
    #[derive(Cbor, Debug, PartialEq)]
    struct Settings {
        #[cbor(key = 1, default)]
        zero: u8,
        #[cbor(key = 2, default = nine)]
        nine: u8,
        #[cbor(key = 3, default, skip_if = str::is_empty)]
        note: String,
        #[cbor(key = 4, default = some_nine)]
        limit: Option<u8>,
        #[cbor(skip, default = nine)]
        local: u8,
    }
    let defaults = || Settings { zero: 0, nine: 9, note: String::new(), limit: Some(9), local: 9 };
    assert_eq!(read("{}"), Ok(defaults()));
    assert_wire(defaults(), "a3 0100 0209 0409");
    // Leaving this `None` out would bring the default back.
    assert_wire(Settings { note: "a".into(), limit: None, ..defaults() }, "a4 0100 0209 036161 04f6");
}

#[test]
fn sequences_as_arrays_and_of_indefinite_length() {
    #[derive(Cbor, Debug, PartialEq)]
    #[allow(deprecated)]
    struct Forms(
        Vec<u8>,
        #[cbor(array)] Vec<u8>,
        #[cbor(array, tag = 100)] Option<[u8; 1]>,
        #[cbor(indefinite)] Vec<u16>,
        #[cbor(array, indefinite)] Box<[u8]>,
        #[cbor(array)] Vec<Vec<u8>>,
    );
    let forms = |third| Forms(vec![1], vec![200], third, vec![], Box::new([4]), vec![vec![5]]);
    assert_wire(forms(Some([3])), "86 4101 8118c8 d8648103 9fff 9f04ff 814105");
    assert_wire(forms(None), "86 4101 8118c8 f6 9fff 9f04ff 814105");
    assert_eq!(refusal::<Forms>("[h'', h'', 0, 0, 0, 0]"), "Forms.1: expected array, found bytes at byte 2");
}

#[test]
fn floats_of_fixed_width() {
    #[derive(Cbor, Debug, PartialEq)]
    struct Fixed {
        #[cbor(key = 1, float = 16)]
        half: f64,
        #[cbor(key = 2, float = 32)]
        singles: Option<Vec<f32>>,
        #[cbor(key = 3, float = 64)]
        double: f16,
    }
    let fixed = |half| Fixed { half, singles: Some(vec![1.5]), double: f16::ONE };
    assert_wire(fixed(1.5), "a3 01f93e00 0281fa3fc00000 03fb3ff0000000000000");
    let error = to_vec(&fixed(0.1)).unwrap_err();
    assert_eq!(error.kind(), EncodeErrorKind::InexactFloat);
    assert_eq!(error.to_string(), "Fixed.half (key 1): the float does not fit the field's width exactly");
}

/// A type with none of our traits.
#[derive(Debug, PartialEq)]
struct Foreign(u8);

mod doubled {
    use cbor_runtime::{DecodeError, Decoder, EncodeError, Encoder, Sink, Written};

    use super::Foreign;

    pub fn encode<S: Sink>(value: &Option<Foreign>, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.encode(&value.as_ref().map_or(0, |value| 2 * value.0))
    }

    pub fn decode(decoder: &mut Decoder<'_>) -> Result<Option<Foreign>, DecodeError> {
        decoder.decode().map(|twice: u8| (twice != 0).then_some(Foreign(twice / 2)))
    }
}

#[test]
fn custom_functions() {
    #[derive(Cbor, Debug, PartialEq)]
    struct InMap {
        #[cbor(key = 1, tag = 100, with = doubled)]
        both: Maybe<Foreign>,
        #[cbor(key = 2, encode_with = doubled::encode, decode_with = doubled::decode, nullable)]
        apart: Option<Foreign>,
    }
    #[derive(Cbor, Debug, PartialEq)]
    struct InArray(#[cbor(with = doubled)] Option<Foreign>, #[cbor(with = doubled, tag = 100)] Option<Foreign>);

    assert_wire(InMap { both: Some(Foreign(1)), apart: Some(Foreign(2)) }, "a2 01d86402 0204");
    assert_wire(InMap { both: None, apart: None }, "a1 02f6");
    assert_eq!(read("{1: null}"), Ok(InMap { both: None, apart: None }));
    // With no tag, an element's own functions say what `None` is.
    assert_wire(InArray(None, None), "82 00 f6");
}
