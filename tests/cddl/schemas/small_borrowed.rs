// Generated from CDDL by cbor-cddl. Change the schema, and generate this again.

use cbor_runtime::{Cbor, EmbeddedRef};

// This needs the runtime's feature `heapless`.
use cbor_runtime::reexports::heapless;

/// The rule `message`.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Message<'a> {
    pub id: u32,
    #[cbor(size = 0..=16)]
    pub name: &'a str,
    #[cbor(omit_none, size = 1..=32)]
    pub data: Option<&'a [u8]>,
    pub samples: heapless::Vec<Sample<'a>, 4>,
}

/// The rule `sample`.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(validate = Self::check)]
pub struct Sample<'a> {
    #[cbor(key = 1)]
    pub key_1: i8,
    #[cbor(key = 2)]
    pub key_2: Option<EmbeddedRef<'a, SampleKey2>>,
    #[cbor(rest)]
    pub others: heapless::LinearMap<SampleKey, bool, 2>,
}

impl Sample<'_> {
    fn check(&self) -> Result<(), &'static str> {
        let count = self.others.len();
        if count > 2 {
            return Err("there are too many entries");
        }
        Ok(())
    }
}

/// A part of the rule `sample`.
#[derive(Cbor, Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SampleKey(#[cbor(range = 10..=99)] pub u8);

/// A part of the rule `sample`.
#[derive(Cbor, Clone, Debug, PartialEq)]
pub struct SampleKey2(#[cbor(array)] pub [u8; 3]);
