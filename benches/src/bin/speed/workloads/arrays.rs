//! Long arrays of numbers. Their times are for one element.

use cbor_runtime::TypedNumber;
use fastrand::Rng;

use super::{any_size, measurement};
use crate::codecs::{Cbor2, Cbor4iiCore, Prost};
use crate::race::Row;
use crate::typed::{Contest, Message, Peers, contest};

const ARRAYS: usize = 100;
const ELEMENTS: usize = 4000;

impl Peers for i64 {
    type Minicbor = Self;
    type Serde = Self;
    type Owned = Self;
}

impl Peers for f32 {
    type Minicbor = Self;
    type Serde = Self;
    type Owned = Self;
}

impl Peers for f64 {
    type Minicbor = Self;
    type Serde = Self;
    type Owned = Self;
}

#[derive(prost::Message, PartialEq)]
struct Proto {
    #[prost(sint64, repeated)]
    integers: Vec<i64>,
    #[prost(double, repeated)]
    floats: Vec<f64>,
}

fn seeded<T>(element: fn(&mut Rng) -> T) -> Vec<Vec<T>> {
    let mut rng = Rng::with_seed(8949);
    (0..ARRAYS).map(|_| (0..ELEMENTS).map(|_| element(&mut rng)).collect()).collect()
}

fn integer(rng: &mut Rng) -> i64 {
    any_size(40, rng).cast_signed() * if rng.bool() { 1 } else { -1 }
}

/// Half are computed and need all 64 bits; the others come from a sensor.
fn float(rng: &mut Rng) -> f64 {
    if rng.bool() { rng.f64() * 200.0 - 100.0 } else { measurement(-100.0, 100.0, rng).into() }
}

pub fn rows() -> impl Iterator<Item = Row> {
    let mut integers = contest("integer array", ARRAYS * ELEMENTS, seeded(integer));
    integers.enter_cbor::<Vec<i64>, Cbor4iiCore, Cbor2>();
    integers.enter_other::<_, Prost>(|array| Proto { integers: array.clone(), floats: Vec::new() });
    let mut floats = contest("float array", ARRAYS * ELEMENTS, seeded(float));
    floats.enter_cbor::<Vec<f64>, Cbor4iiCore, Cbor2>();
    floats.enter_other::<_, Prost>(|array| Proto { integers: Vec::new(), floats: array.clone() });
    integers.into_rows(true, false).into_iter().chain(floats.into_rows(true, true))
}

#[derive(cbor_runtime::Cbor, Clone, Debug, PartialEq)]
struct Typed<T>(#[cbor(typed_array)] Vec<T>);

pub fn typed_rows() -> impl Iterator<Item = Row> {
    let (narrow, wide) = (seeded(|rng| measurement(-100.0, 100.0, rng)), seeded(float));
    let mut peers = (contest("", 0, narrow.clone()), contest("", 0, wide.clone()));
    peers.0.enter_cbor::<Vec<f32>, Cbor4iiCore, Cbor2>();
    peers.1.enter_cbor::<Vec<f64>, Cbor4iiCore, Cbor2>();
    typed("typed array of f32", narrow, peers.0).chain(typed("typed array of f64", wide, peers.1))
}

/// Our typed arrays, and a copy of their bytes, against the plain arrays of `peers`.
fn typed<T: Message + TypedNumber>(
    name: &str,
    arrays: Vec<Vec<T>>,
    peers: Contest<Vec<T>>,
) -> impl Iterator<Item = Row> {
    let ours = Contest::new(name, ARRAYS * ELEMENTS, arrays.into_iter().map(Typed).collect());
    ours.into_rows(false, false).into_iter().zip(peers.into_rows(false, false)).map(|(mut row, plain)| {
        row.contenders.extend(plain.contenders.into_iter().filter(|peer| !["ours", "copy"].contains(&peer.codec)));
        row
    })
}
