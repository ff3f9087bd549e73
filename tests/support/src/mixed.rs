//! Layouts that mix names, constraints, runs and forms. All are bounded, with seeded values.

use std::ops::Bound;
use std::time::Duration;

use cbor_runtime::{Cbor, MaxLen, Schema};
use fastrand::Rng;
use heapless::{String, Vec};

use crate::layouts::{Command, any};
use crate::random::Random;

const LATE: i16 = -300;

#[derive(Cbor, MaxLen, Schema, Debug, Default, PartialEq)]
#[cbor(text_keys = "camelCase", default)]
pub struct Named {
    #[cbor(key = LATE, alias = 0, range = -1..=256)]
    level: Option<i32>,
    #[cbor(alias = "name", size = ..=3, null_as_default)]
    short_name: Vec<u8, 9>,
    #[cbor(key = 1, value = true)]
    marker: (),
    mode: Mode,
}

#[derive(Cbor, MaxLen, Schema, Debug, Default, PartialEq)]
#[cbor(text_keys)]
pub enum Mode {
    #[default]
    #[cbor(value = null)]
    Unset,
    #[cbor(alias = false)]
    Off,
    On(Percent),
}

#[derive(Cbor, MaxLen, Schema, Clone, Debug, PartialEq)]
#[cbor(try_from = u8, into = u8)]
pub struct Percent(u16);

impl From<u8> for Percent {
    fn from(number: u8) -> Self {
        Self(number.into())
    }
}

impl From<Percent> for u8 {
    fn from(percent: Percent) -> Self {
        percent.0 as Self
    }
}

impl Random for Named {
    fn random(rng: &mut Rng) -> Self {
        let mode = [Mode::Unset, Mode::Off, Mode::On(Percent::from(rng.u8(..)))].into_iter().nth(rng.usize(..3));
        let level = any::<Option<u8>>(rng).map(|choice| [-1, 0, 256][usize::from(choice) % 3]);
        Self {
            level,
            short_name: any::<Vec<u8, 3>>(rng).into_iter().collect(),
            marker: (),
            mode: mode.unwrap_or_default(),
        }
    }
}

#[derive(Cbor, MaxLen, Schema, Debug, PartialEq)]
#[cbor(array)]
pub enum Group {
    #[cbor(key = 1, alias = 2)]
    Flag(bool, #[cbor(omit_none, tag = 100)] Option<bool>),
    #[cbor(key = "x")]
    Empty,
}

#[derive(Cbor, MaxLen, Schema, Debug, PartialEq)]
#[cbor(array, tag_range = 254..=256, indefinite = "unless_empty")]
pub struct Grouped {
    #[cbor(tag_number)]
    tag: u16,
    #[cbor(omit_none, size = 1)]
    first: Option<Vec<u8, 9>>,
    #[cbor(rest, flatten)]
    groups: Vec<Group, 2>,
    #[cbor(flatten)]
    pair: Option<(Command, bool)>,
    #[cbor(optional, float = 32)]
    last: Option<f32>,
}

impl Random for Grouped {
    fn random(rng: &mut Rng) -> Self {
        let group = |choice: Option<(bool, Option<bool>)>| choice.map_or(Group::Empty, |(a, b)| Group::Flag(a, b));
        Self {
            tag: rng.u16(254..=256),
            first: any::<Option<[u8; 1]>>(rng).map(Into::into),
            groups: any::<Vec<_, 2>>(rng).into_iter().map(group).collect(),
            pair: any(rng),
            last: any(rng),
        }
    }
}

#[derive(Cbor, MaxLen, Schema, Debug, PartialEq)]
pub struct Formed(
    #[cbor(typed_array)] Option<Vec<i16, 3>>,
    #[cbor(chunks = 2)] Vec<u8, 5>,
    #[cbor(pairs, indefinite = "unless_empty", each(array))] Vec<(String<1>, [u8; 1]), 1>,
    #[cbor(tag = 200, each(tag = 1))] Vec<Option<u8>, 2>,
);

impl Random for Formed {
    fn random(rng: &mut Rng) -> Self {
        Self(any(rng), any(rng), any(rng), any(rng))
    }
}

#[derive(Cbor, MaxLen, Schema, Debug, PartialEq)]
pub struct Standard(Duration, Result<Bound<i8>, std::ops::Range<bool>>);

impl Random for Standard {
    fn random(rng: &mut Rng) -> Self {
        let bound = any::<Option<i8>>(rng).map_or(Bound::Unbounded, Bound::Excluded);
        let result = if rng.bool() { Ok(bound) } else { Err(any(rng)..any(rng)) };
        Self(Duration::new(any(rng), any::<u32>(rng) % 1_000_000_000), result)
    }
}
