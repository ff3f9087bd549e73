//! Inputs that are built to be costly, and every way into the library. The cost tests and the
//! scaling benchmark run each on each.

use std::collections::{BTreeMap, HashSet};
use std::hint::black_box;

use cbor_runtime::stream::Framer;
use cbor_runtime::tags::Bignum;
use cbor_runtime::{
    Cbor, DecodeOptions, DecodeOwned, Embedded, KeyOrder, Raw, Value, canonicalize, diag, from_reader, from_slice,
    json, sequence, to_vec,
};

use crate::layouts::{Keyed, Open};

/// Just within the default depth limit.
const DEEP: usize = 250;

/// A head with a four-byte argument.
fn head(initial: u8, argument: usize) -> Vec<u8> {
    [initial | 26].into_iter().chain(u32::try_from(argument).unwrap().to_be_bytes()).collect()
}

/// `core` inside `levels` of `before` and `after`.
pub fn around(before: &[u8], core: &[u8], after: &[u8], levels: usize) -> Vec<u8> {
    [&before.repeat(levels), core, &after.repeat(levels)].concat()
}

/// Heads that each claim all that follows them, and then `core`.
fn claiming(initial: u8, levels: usize, core: &[u8]) -> Vec<u8> {
    let heads = (0..levels).rev().flat_map(|inner| head(initial, 5 * inner + core.len()));
    heads.chain(core.iter().copied()).collect()
}

fn zeros(count: usize) -> Vec<u8> {
    [head(0x80, count), vec![0; count]].concat()
}

fn string(initial: u8, len: usize) -> Vec<u8> {
    [head(initial, len), vec![b'z'; len]].concat()
}

/// Distinct integer keys in no order.
fn distinct_keys(count: usize) -> Vec<u8> {
    let entry = |index: usize| to_vec(&(index as u32 + 1).wrapping_mul(0x9e37_79b1)).unwrap().into_iter().chain([0]);
    head(0xa0, count).into_iter().chain((0..count).flat_map(entry)).collect()
}

/// A name, and an input with about that many parts.
pub type Attack = (&'static str, fn(usize) -> Vec<u8>);

pub const ATTACKS: &[Attack] = &[
    ("nested arrays", |size| around(b"\x81", b"\0", b"", size)),
    ("nested open arrays", |size| around(b"\x9f", b"", b"\xff", size)),
    ("nested maps", |size| around(b"\xa1\x01", b"\0", b"", size)),
    ("nested tags", |size| around(b"\xc6", b"\0", b"", size)),
    ("nested byte strings", |size| claiming(0x40, size, b"\0")),
    ("deep byte strings around much", |size| claiming(0x40, DEEP, &zeros(size))),
    ("arrays that each claim the rest", |size| claiming(0x80, DEEP, &vec![0xff; size])),
    ("maps that each claim the rest", |size| claiming(0xa0, DEEP, &vec![0xff; size])),
    ("a long array", zeros),
    ("empty maps", |size| [head(0x80, size), vec![0xa0; size]].concat()),
    ("empty byte chunks", |size| around(b"\x5f", &vec![0x40; size], b"\xff", 1)),
    ("empty text chunks as a key", |size| around(b"\xa1\x7f", &vec![0x60; size], b"\xff\0", 1)),
    ("distinct keys", distinct_keys),
    ("huge keys", |size| {
        let entry = |last: u8| [&string(0x60, size / 16)[..size / 16 + 4], &[last, 0]].concat();
        [0xb0].into_iter().chain((b'a'..=b'p').rev().flat_map(entry)).collect()
    }),
    ("maps nested as keys", |size| around(b"\xa2", &zeros(size), b"\0\0\0", DEEP)),
    ("choices that fail late", |size| around(b"\x82", &zeros(size), b"\xf6", DEEP)),
    ("discriminators that come last", |size| {
        around(b"\xa2\x02", &[b"\xa2\x09", &zeros(size)[..], b"\x01\0"].concat(), b"\x01\x01", DEEP)
    }),
    ("a bignum", |size| [b"\xc2", &string(0x40, size)[..]].concat()),
    ("many bignums", |size| {
        [head(0x80, size / 1024), [&b"\xc2\x59\x04\0"[..], &[9; 1024]].concat().repeat(size / 1024)].concat()
    }),
    ("text: brackets", |size| b"[".repeat(size)),
    ("text: tags, chunks and embedding", |size| b"1((_ <<".repeat(size / 7)),
    ("text: deep brackets around much", |size| around(b"[", &around(b"0,", b"0", b"", size / 2), b"]", 120)),
    ("text: an integer", |size| b"9".repeat(size)),
    ("text: a fraction", |size| [b"0.", &b"9".repeat(size)[..]].concat()),
];

#[derive(Cbor, Debug)]
pub enum Tree {
    Leaf(u8),
    Array(Vec<Tree>),
    Map(BTreeMap<u8, Tree>),
    #[cbor(tag = 6)]
    Tagged(Box<Tree>),
    Embedded(Box<Embedded<Tree>>),
}

/// Each level reads its first element before it learns that the variant is wrong.
#[derive(Cbor, Debug)]
#[cbor(try_in_order)]
pub enum Backtracking {
    Flag(Box<Backtracking>, bool),
    Count(Box<Backtracking>, u8),
    Nothing(Box<Backtracking>, Option<()>),
    Leaf(Vec<u16>),
}

#[derive(Cbor, Debug)]
#[cbor(discriminator = 1)]
pub enum Chain {
    #[cbor(value = 0)]
    End,
    #[cbor(value = 1)]
    Link {
        #[cbor(key = 2)]
        next: Box<Chain>,
    },
}

/// Four kilobytes in memory, which no input of one byte can fill.
#[derive(Cbor, Debug)]
pub struct Large {
    #[cbor(key = 1)]
    block: [u8; 4096],
}

fn typed<T: DecodeOwned>(input: &[u8]) -> bool {
    from_slice::<T>(input).map_err(|error| black_box(error.to_string())).is_ok()
}

fn use_value(input: &[u8]) -> bool {
    from_slice::<Value>(input).is_ok_and(|value| {
        black_box((value.to_string(), to_vec(&value).unwrap()));
        HashSet::from([value.clone()]).contains(&value)
    })
}

fn frame_byte_by_byte(input: &[u8]) -> bool {
    let mut framer = Framer::new();
    input.chunks(1).all(|byte| {
        framer.push(byte);
        framer.next_item().is_ok()
    })
}

/// A name, and a function that tells whether the input was accepted.
pub type EntryPoint = (&'static str, fn(&[u8]) -> bool);

pub const ENTRY_POINTS: &[EntryPoint] = &[
    ("validate", |input| DecodeOptions::new().validate(input).is_ok()),
    ("strict", |input| DecodeOptions::new().strict().validate(input).is_ok()),
    ("deterministic", |input| DecodeOptions::new().deterministic(KeyOrder::Bytewise).validate(input).is_ok()),
    ("canonicalize", |input| canonicalize(input, KeyOrder::LengthFirst).is_ok()),
    ("Value", use_value),
    ("derived map", typed::<Keyed>),
    ("rest field", typed::<Open>),
    ("recursive enum", typed::<Tree>),
    ("try_in_order", typed::<Backtracking>),
    ("discriminator", typed::<Chain>),
    ("large structs", typed::<Vec<Large>>),
    ("numbers", |input| typed::<Bignum>(input) | typed::<u128>(input) | typed::<Vec<f64>>(input)),
    ("sequence", |input| sequence::<Raw>(input).all(|item| item.is_ok())),
    ("from_reader", |input| from_reader::<Value>(input).is_ok()),
    ("framer", frame_byte_by_byte),
    ("print", |input| diag::Options::new().indented().indicators().print(input).is_ok()),
    ("annotate", |input| diag::annotate(input).is_ok()),
    ("to JSON", |input| json::from_cbor(input).is_ok()),
    ("parse", |input| str::from_utf8(input).is_ok_and(|text| diag::parse(text).is_ok())),
    ("from JSON", |input| str::from_utf8(input).is_ok_and(|text| json::to_cbor(text).is_ok())),
];
