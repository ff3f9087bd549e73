//! One type of each layout, all bounded, with seeded values.

use std::collections::BTreeMap;

use cbor_runtime::{Cbor, Embedded, MaxLen, Schema, Value};
use fastrand::Rng;
use heapless::{String, Vec};

use crate::random::{self, Random};

pub(crate) fn any<T: Random>(rng: &mut Rng) -> T {
    T::random(rng)
}

#[derive(Cbor, MaxLen, Schema, Debug, PartialEq)]
pub struct Keyed {
    #[cbor(key = 1, tag = 1)]
    time: u64,
    #[cbor(key = -1)]
    celsius: f32,
    #[cbor(key = "né")]
    name: Option<String<5>>,
    #[cbor(key = 300, optional_tag = 1000)]
    level: Option<Option<i16>>,
    #[cbor(key = 2, nullable)]
    flag: Option<bool>,
    #[cbor(key = 3, default, skip_if = Vec::is_empty)]
    bytes: Vec<u8, 3>,
}

impl Random for Keyed {
    fn random(rng: &mut Rng) -> Self {
        Self { time: any(rng), celsius: any(rng), name: any(rng), level: any(rng), flag: any(rng), bytes: any(rng) }
    }
}

#[derive(Cbor, MaxLen, Schema, Debug, PartialEq)]
#[cbor(array, accept_tag = 61, optional_tag = 18)]
pub struct Listed {
    id: [u8; 2],
    #[cbor(array)]
    digits: [u8; 2],
    #[cbor(float = 64)]
    ratio: f32,
    #[cbor(optional, tag = 200)]
    first: Option<i128>,
    #[cbor(optional, indefinite)]
    second: Option<Vec<i8, 1>>,
}

impl Random for Listed {
    fn random(rng: &mut Rng) -> Self {
        Self { id: any(rng), digits: any(rng), ratio: any(rng), first: any(rng), second: any(rng) }
    }
}

#[derive(Cbor, MaxLen, Schema, Debug, PartialEq)]
#[cbor(tag = 70000)]
pub struct Wrapped(Option<f64>);

impl Random for Wrapped {
    fn random(rng: &mut Rng) -> Self {
        Self(any(rng))
    }
}

#[derive(Cbor, MaxLen, Schema, Debug, PartialEq)]
pub struct Inner {
    #[cbor(key = 2)]
    even: u8,
    #[cbor(key = "a")]
    text: Option<bool>,
}

impl Random for Inner {
    fn random(rng: &mut Rng) -> Self {
        Self { even: any(rng), text: any(rng) }
    }
}

#[derive(Cbor, MaxLen, Schema, Debug, PartialEq)]
#[cbor(deny_unknown_keys, key_order = "length_first", indefinite)]
pub struct Flattening {
    #[cbor(key = 1000)]
    wide: u16,
    #[cbor(flatten)]
    inner: Inner,
    #[cbor(key = -1)]
    short: Option<i32>,
}

impl Random for Flattening {
    fn random(rng: &mut Rng) -> Self {
        Self { wide: any(rng), inner: any(rng), short: any(rng) }
    }
}

#[derive(Cbor, MaxLen, Schema, Debug, PartialEq)]
pub enum ByHead {
    #[cbor(value = -7)]
    Number,
    #[cbor(value = "up")]
    Word,
    Count(u32),
    Float(f32),
    Pair(bool, u8),
    #[cbor(tag = 121)]
    Unit,
    #[cbor(tag = 122, indefinite)]
    Fields {
        #[cbor(key = 0)]
        x: i8,
    },
    #[cbor(key = 3)]
    Entry(u16),
    #[cbor(key = "k")]
    Named,
    #[cbor(other)]
    Other([u8; 3]),
}

impl Random for ByHead {
    fn random(rng: &mut Rng) -> Self {
        match rng.u8(..10) {
            0 => Self::Number,
            1 => Self::Word,
            2 => Self::Count(any(rng)),
            3 => Self::Float(any(rng)),
            4 => Self::Pair(any(rng), any(rng)),
            5 => Self::Unit,
            6 => Self::Fields { x: any(rng) },
            7 => Self::Entry(any(rng)),
            8 => Self::Named,
            _ => Self::Other(any(rng)),
        }
    }
}

#[derive(Cbor, MaxLen, Schema, Debug, PartialEq)]
#[cbor(array)]
pub enum Command {
    #[cbor(key = 0)]
    Stop,
    #[cbor(key = "go")]
    Go(i16, #[cbor(optional)] Option<u32>),
    #[cbor(key = 30, indefinite)]
    Set { on: bool },
}

impl Random for Command {
    fn random(rng: &mut Rng) -> Self {
        match rng.u8(..3) {
            0 => Self::Stop,
            1 => Self::Go(any(rng), any(rng)),
            _ => Self::Set { on: any(rng) },
        }
    }
}

#[derive(Cbor, MaxLen, Schema, Debug, PartialEq)]
#[cbor(discriminator = 5)]
pub enum Marked {
    #[cbor(value = 1)]
    Empty,
    #[cbor(value = "inner")]
    Shared(Inner),
    #[cbor(value = -30)]
    Own {
        #[cbor(key = 1)]
        before: u8,
        #[cbor(key = 9)]
        after: Option<Command>,
    },
}

impl Random for Marked {
    fn random(rng: &mut Rng) -> Self {
        match rng.u8(..3) {
            0 => Self::Empty,
            1 => Self::Shared(any(rng)),
            _ => Self::Own { before: any(rng), after: any(rng) },
        }
    }
}

#[derive(Cbor, MaxLen, Schema, Debug, PartialEq)]
#[cbor(try_in_order)]
pub enum Ordered {
    #[cbor(value = "none")]
    Nothing,
    Flags(bool, bool),
    Mixed(bool, u16),
    Long(bool, u16, i64),
}

impl Random for Ordered {
    fn random(rng: &mut Rng) -> Self {
        match rng.u8(..4) {
            0 => Self::Nothing,
            1 => Self::Flags(any(rng), any(rng)),
            2 => Self::Mixed(any(rng), any(rng)),
            _ => Self::Long(any(rng), any(rng), any(rng)),
        }
    }
}

/// What has no greatest length: a `rest` field, an embedded item, and recursion.
#[derive(Cbor, Schema, Debug, PartialEq)]
pub struct Open {
    #[cbor(key = 10)]
    signed: Option<Embedded<Inner>>,
    #[cbor(key = -10)]
    children: std::vec::Vec<Open>,
    #[cbor(rest)]
    rest: BTreeMap<Value, Value>,
}

impl Random for Open {
    fn random(rng: &mut Rng) -> Self {
        let rest = (0..rng.usize(..7)).map(|_| (random::value(rng, 0), random::value(rng, 2)));
        Self {
            rest: rest.filter(|(key, _)| key.as_i64().is_none_or(|key| key.unsigned_abs() != 10)).collect(),
            signed: any::<Option<Inner>>(rng).map(Embedded::new),
            children: (0..rng.usize(..4) / 2).map(|_| any(rng)).collect(),
        }
    }
}

/// Calls `$function::<T>($arguments)` for each bounded layout, and with `all` for `Open` too.
#[macro_export]
macro_rules! for_each_layout {
    (all $function:ident($($argument:expr),*)) => {
        $crate::for_each_layout!($function($($argument),*));
        $function::<$crate::layouts::Open>($($argument),*);
    };
    ($function:ident($($argument:expr),*)) => {
        $function::<$crate::layouts::Keyed>($($argument),*);
        $function::<$crate::layouts::Listed>($($argument),*);
        $function::<$crate::layouts::Wrapped>($($argument),*);
        $function::<$crate::layouts::Flattening>($($argument),*);
        $function::<$crate::layouts::ByHead>($($argument),*);
        $function::<$crate::layouts::Command>($($argument),*);
        $function::<$crate::layouts::Marked>($($argument),*);
        $function::<$crate::layouts::Ordered>($($argument),*);
        $function::<$crate::mixed::Named>($($argument),*);
        $function::<$crate::mixed::Grouped>($($argument),*);
        $function::<$crate::mixed::Formed>($($argument),*);
        $function::<$crate::mixed::Standard>($($argument),*);
    };
}
