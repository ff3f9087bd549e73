// Generated from CDDL by cbor-cddl. Change the schema, and generate this again.

extern crate alloc;

use alloc::string::String;
use alloc::vec::Vec;

use cbor_runtime::{Cbor, Embedded, Extensions};

/// What a weather station sends.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(tag = 40100, validate = Self::check)]
pub struct Report {
    #[cbor(key = 1)]
    pub station: StationId,
    #[cbor(key = 2)]
    pub taken: Number,
    /// In percent.
    #[cbor(key = 3, range = 0..=100)]
    pub battery: Option<u8>,
    #[cbor(key = 4, size = 1..)]
    pub readings: Vec<Reading>,
    #[cbor(key = 5)]
    pub latitude: Option<Latitude>,
    #[cbor(key = 6)]
    pub longitude: Option<Longitude>,
    #[cbor(key = 7)]
    pub status: Option<ReportStatus>,
    #[cbor(key = 8, nullable, size = 1..=8)]
    pub r#type: Option<String>,
    #[cbor(key = 9)]
    pub signature: Option<Embedded<Signature>>,
    /// The entries that later specifications add.
    #[cbor(rest)]
    pub extensions: Extensions,
}

impl Report {
    fn check(&self) -> Result<(), &'static str> {
        let present = [self.latitude.is_some(), self.longitude.is_some()];
        match present {
            [true, true] => {}
            [false, false] => {}
            _ => return Err("these entries do not go together"),
        }
        Ok(())
    }
}

/// A part of the rule `report`.
#[derive(Cbor, Clone, Debug, PartialEq)]
pub enum ReportStatus {
    #[cbor(value = 0)]
    Normal,
    #[cbor(value = 1)]
    Fault,
    #[cbor(other)]
    Uint(u8),
}

/// The rule `station-id`.
pub type StationId = [u8; 8];

/// The rule `latitude`.
#[derive(Cbor, Clone, Debug, PartialEq)]
pub struct Latitude(#[cbor(range = -90.0..=90.0)] pub f64);

/// The rule `longitude`.
#[derive(Cbor, Clone, Debug, PartialEq)]
pub struct Longitude(#[cbor(range = -180.0..=180.0)] pub f64);

/// The rule `reading`.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(array)]
pub enum Reading {
    #[cbor(key = 0)]
    Temperature {
        #[cbor(float = 32)]
        celsius: f32,
    },
    #[cbor(key = 1)]
    Wind {
        speed: u16,
        #[cbor(omit_none, range = 0..=359)]
        direction: Option<u16>,
        #[cbor(omit_none, range = 0.0..=3.1416)]
        spread: Option<f64>,
    },
    #[cbor(key = 2)]
    LabelCode(#[cbor(rest)] Vec<LabelCode>),
}

/// The rule `label-code`.
pub type LabelCode = u8;

/// The rule `signature`.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Signature {
    pub flags: SignatureFlags,
    /// Note: `.regexp` is not enforced: `tstr .regexp "[a-z]+"`.
    #[cbor(omit_none)]
    pub key_name: Option<String>,
    pub value: Vec<u8>,
}

/// A part of the rule `signature`.
#[derive(Cbor, Clone, Copy, Debug, PartialEq, Eq)]
#[cbor(validate = Self::check)]
pub struct SignatureFlags(pub u8);

impl SignatureFlags {
    /// The payload travels apart.
    pub const DETACHED: Self = Self(1 << 0);
    pub const COUNTER: Self = Self(1 << 3);

    /// Whether each bit of `flags` is set.
    pub fn contains(&self, flags: Self) -> bool {
        self.0 & flags.0 == flags.0
    }

    fn check(&self) -> Result<(), &'static str> {
        if self.0 & !0x9 != 0 {
            return Err("an unknown bit is set");
        }
        Ok(())
    }
}

/// The rule `number`.
#[derive(Cbor, Clone, Debug, PartialEq)]
pub enum Number {
    Int(i64),
    Float(f64),
}
