//! Work, counted in calls: it stays linear, and what the library wrote is within the budget.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

use cbor_runtime::{
    Cbor, Decode, DecodeError, DecodeErrorKind, DecodeOptions, DecodeOwned, Decoder, Embedded, Encode, EncodeError,
    Encoder, Extensible, Sink, Written, encoded_len, from_slice, to_slice, to_vec, to_writer,
};
use support::cbor;

thread_local!(static CALLS: Cell<usize> = const { Cell::new(0) });

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Tally<T>(T);

impl<T: Encode> Encode for Tally<T> {
    const HEADS: cbor_runtime::Heads = T::HEADS;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        CALLS.set(CALLS.get() + 1);
        encoder.encode(&self.0)
    }
}

impl<'de, T: Decode<'de>> Decode<'de> for Tally<T> {
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        CALLS.set(CALLS.get() + 1);
        decoder.decode().map(Self)
    }
}

fn calls(work: impl FnOnce()) -> usize {
    CALLS.set(0);
    work();
    CALLS.get()
}

/// The most calls that any sink needs.
fn calls_to_write(value: &impl Encode) -> usize {
    let len = encoded_len(value).unwrap();
    let sinks: [&dyn Fn() -> bool; 4] = [
        &|| to_vec(value).is_ok(),
        &|| to_slice(value, &mut vec![0; len]).is_ok(),
        &|| to_writer(value, std::io::sink()).is_ok(),
        &|| encoded_len(value).is_ok(),
    ];
    sinks.map(|write| calls(|| assert!(write()))).into_iter().max().unwrap()
}

#[test]
fn a_key_is_encoded_a_few_times_however_deep_or_long() {
    #[derive(Encode, PartialEq, Eq, PartialOrd, Ord)]
    enum Key {
        Leaf(Tally<bool>),
        Number(u8),
        Map(BTreeMap<Key, ()>),
        Set(BTreeSet<Key>),
    }
    let deep = (0..16).fold(Key::Leaf(Tally(true)), |inner, level| match level % 2 {
        0 => Key::Map([(inner, ()), (Key::Number(0), ())].into()),
        _ => Key::Set([inner, Key::Number(0)].into()),
    });
    assert!(calls_to_write(&deep) <= 40, "{}", calls_to_write(&deep));
    let long: BTreeMap<_, ()> = ['x', 'y', 'z'].map(|last| (Tally(format!("{}{last}", "a".repeat(5000))), ())).into();
    assert!(calls_to_write(&long) <= 20, "{}", calls_to_write(&long));
}

/// Each of twelve levels tries its content twice, and `T` refuses the leaf only at its end.
fn assert_is_charged<T: DecodeOwned>(leaf: &str) {
    #[derive(Decode)]
    #[cbor(try_in_order)]
    enum Twice<T> {
        First(#[expect(dead_code)] (Box<Twice<T>>,)),
        Second(#[expect(dead_code)] (Box<Twice<T>>,)),
        Leaf(Tally<T>),
    }
    let input = [&[0x81; 12], cbor(leaf)].concat();
    let count = calls(|| assert_eq!(from_slice::<Twice<T>>(&input).err().unwrap().kind(), DecodeErrorKind::TooComplex));
    assert!(count < 500, "{count} calls for {}", std::any::type_name::<T>());
}

#[test]
fn no_error_escapes_the_budget() {
    #[derive(Cbor)]
    struct Needy {
        #[cbor(key = 0)]
        absent: u8,
    }
    #[derive(Cbor)]
    struct Short(#[cbor(size = ..9)] Vec<u8>);
    #[derive(Cbor)]
    struct Fixed(#[cbor(value = 0)] ());
    #[derive(Cbor)]
    enum Named {
        #[cbor(value = "a")]
        A,
    }
    let digits = "00".repeat(20_000);
    assert_is_charged::<u8>(&format!("2(h'{digits}ffff')"));
    assert_is_charged::<u128>(&format!("3(h'{digits}01')"));
    assert_is_charged::<Fixed>(&format!("2(h'{digits}01')"));
    assert_is_charged::<Needy>(&format!("{{1: h'{digits}'}}"));
    assert_is_charged::<Short>(&format!("h'{digits}'"));
    assert_is_charged::<char>(&format!("\"{digits}\""));
    assert_is_charged::<Named>(&format!("(_ {}\"b\")", "\"\", ".repeat(20_000)));
    assert_is_charged::<Embedded<u8>>(&format!("(_ {}h'f6')", "h'', ".repeat(20_000)));
}

#[test]
fn what_was_written_within_the_depth_limit_is_read_back() {
    #[derive(Cbor, PartialEq)]
    #[cbor(discriminator = "zz", text_keys)]
    enum Chain {
        End { load: Vec<u8> },
        Link { a: Box<Chain> },
    }
    #[derive(Cbor, PartialEq)]
    #[cbor(array, indefinite)]
    struct Open(#[cbor(rest)] Vec<Open>, Vec<u8>);
    crate::on_2_mib_stack(|| {
        let chain = (0..255).fold(Chain::End { load: vec![0; 50_000] }, |inner, _| Chain::Link { a: Box::new(inner) });
        assert!(from_slice(&to_vec(&chain).unwrap()) == Ok(chain));
        let open = (0..255).fold(Open(vec![], vec![0; 50_000]), |inner, _| Open(vec![inner], vec![]));
        assert!(from_slice(&to_vec(&open).unwrap()) == Ok(open));
    });
}

#[test]
fn nested_entries_that_each_become_an_extension_are_tried_once() {
    #[derive(Decode)]
    #[expect(dead_code)]
    struct Node {
        #[cbor(key = 0)]
        needed: u8,
        #[cbor(rest)]
        others: Extensible<u8, Tally<Node>>,
    }
    crate::on_2_mib_stack(|| {
        let input = [&[0xa1, 1].repeat(255)[..], &to_vec(&vec![0u8; 50_000]).unwrap()].concat();
        let count = calls(|| assert!(from_slice::<Node>(&input).is_err()));
        assert!(count <= 255, "{count} calls");
    });
}

#[test]
fn an_impl_that_misbehaves_gives_no_ill_formed_item() {
    struct Borrowed;
    impl Encode for Borrowed {
        fn encode<S: Sink>(&self, _: Encoder<'_, S>) -> Result<Written, EncodeError> {
            Encoder::new(&mut Vec::new()).encode(&0)
        }
    }
    struct Shrinking(Cell<usize>);
    impl Encode for Shrinking {
        fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
            encoder.encode(&vec![0u8; self.0.replace(self.0.get() / 2)])
        }
    }
    assert!(to_vec(&[Borrowed]).is_err());
    let written = to_vec(&Embedded::new(Shrinking(Cell::new(8))));
    assert!(written.map_or(true, |bytes| DecodeOptions::new().validate(&bytes).is_ok()));
}
