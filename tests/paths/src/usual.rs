//! The shapes that the shortcuts are made for: small and wide maps, text keys, and runs of numbers.

use std::collections::BTreeMap;

use cbor_runtime::Cbor;
use fastrand::Rng;

use crate::random::{self, Random};

fn any<T: Random>(rng: &mut Rng) -> T {
    T::random(rng)
}

fn run<T: Random>(rng: &mut Rng, longest: usize) -> Vec<T> {
    let limit = if rng.u8(..8) == 0 { longest } else { 3 };
    (0..rng.usize(..=limit)).map(|_| any(rng)).collect()
}

/// Text on both sides of each length at which it is checked or copied another way.
fn text(rng: &mut Rng) -> String {
    let mut text = "x".repeat(rng.usize(..300) >> rng.usize(..8));
    text.insert_str(rng.usize(..=text.len()), &random::text(rng));
    text
}

#[derive(Cbor, Debug)]
pub struct Small {
    #[cbor(key = 0)]
    id: u32,
    #[cbor(key = 1, tag = 1)]
    time: i64,
    #[cbor(key = 2)]
    level: Option<u8>,
    #[cbor(key = 24)]
    ratio: f32,
    #[cbor(key = -1)]
    on: bool,
    #[cbor(key = -2)]
    name: String,
}

impl Random for Small {
    fn random(rng: &mut Rng) -> Self {
        Self { id: any(rng), time: any(rng), level: any(rng), ratio: any(rng), on: any(rng), name: text(rng) }
    }
}

#[derive(Cbor, Debug)]
pub struct Wide {
    #[cbor(key = "")]
    empty: u8,
    #[cbor(key = "id")]
    id: u64,
    #[cbor(key = "ie")]
    near_id: Option<i8>,
    #[cbor(key = "seven77")]
    one_word: Option<String>,
    #[cbor(key = "eight888", nullable)]
    past_one_word: Option<f64>,
    #[cbor(key = "fifteen_letters")]
    two_words: i32,
    #[cbor(key = "the_same_start_A_and_the_same_end")]
    long: Option<u16>,
    #[cbor(key = "the_same_start_B_and_the_same_end")]
    twin: Option<bool>,
    #[cbor(key = "größe", default)]
    size: i16,
    #[cbor(key = 70000)]
    inner: Option<Box<Small>>,
    #[cbor(key = 5)]
    steps: Vec<Step>,
}

impl Random for Wide {
    fn random(rng: &mut Rng) -> Self {
        Self {
            empty: any(rng),
            id: any(rng),
            near_id: any(rng),
            one_word: rng.bool().then(|| text(rng)),
            past_one_word: any(rng),
            two_words: any(rng),
            long: any(rng),
            twin: any(rng),
            size: any(rng),
            inner: rng.bool().then(|| Box::new(any(rng))),
            steps: run(rng, 9),
        }
    }
}

#[derive(Cbor, Debug)]
#[cbor(array)]
pub struct Runs {
    integers: Vec<i32>,
    floats: Vec<f64>,
    pairs: Vec<(f32, u64)>,
    bytes: Vec<u8>,
    names: BTreeMap<String, [u16; 2]>,
}

impl Random for Runs {
    fn random(rng: &mut Rng) -> Self {
        Self {
            integers: run(rng, 60),
            floats: run(rng, 40),
            pairs: (0..rng.usize(..3)).map(|_| (any(rng), any(rng))).collect(),
            bytes: run(rng, 5000),
            names: (0..rng.usize(..4)).map(|_| (text(rng), any(rng))).collect(),
        }
    }
}

#[derive(Cbor, Debug)]
#[cbor(array)]
pub enum Step {
    #[cbor(key = 0)]
    Rest,
    #[cbor(key = 1)]
    Turn(Side, i16),
    #[cbor(key = 200)]
    Say(String, Option<u32>),
}

#[derive(Cbor, Debug)]
pub enum Side {
    Left = -1,
    Right = 300,
}

impl Random for Step {
    fn random(rng: &mut Rng) -> Self {
        match rng.u8(..3) {
            0 => Self::Rest,
            1 => Self::Turn(if rng.bool() { Side::Left } else { Side::Right }, any(rng)),
            _ => Self::Say(text(rng), any(rng)),
        }
    }
}
