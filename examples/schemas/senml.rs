//! SenML (RFC 8428), with the object links of LwM2M.

use std::collections::BTreeMap;

use cbor_runtime::tags::DecimalFraction;
use cbor_runtime::{Cbor, Schema, Value};

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct Pack(pub Vec<Record>);

#[derive(Cbor, Schema, Clone, Debug, Default, PartialEq)]
#[cbor(validate = Self::check)]
pub struct Record {
    #[cbor(key = -1)]
    pub base_version: Option<u8>,
    #[cbor(key = -2)]
    pub base_name: Option<String>,
    #[cbor(key = -3)]
    pub base_time: Option<Number>,
    #[cbor(key = -4)]
    pub base_unit: Option<String>,
    #[cbor(key = -5)]
    pub base_value: Option<Number>,
    #[cbor(key = -6)]
    pub base_sum: Option<Number>,
    #[cbor(key = 0)]
    pub name: Option<String>,
    #[cbor(key = 1)]
    pub unit: Option<String>,
    #[cbor(key = 2)]
    pub value: Option<Number>,
    #[cbor(key = 3)]
    pub string_value: Option<String>,
    #[cbor(key = 4)]
    pub boolean_value: Option<bool>,
    #[cbor(key = 5)]
    pub sum: Option<Number>,
    #[cbor(key = 6)]
    pub time: Option<Number>,
    #[cbor(key = 7)]
    pub update_time: Option<Number>,
    #[cbor(key = 8)]
    pub data_value: Option<Vec<u8>>,
    #[cbor(key = "vlo")]
    pub object_link: Option<String>,
    #[cbor(rest)]
    pub extensions: BTreeMap<String, Value>,
}

#[derive(Cbor, Schema, Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Integer(i128),
    Float(f64),
    Decimal(DecimalFraction),
}

impl Record {
    fn check(&self) -> Result<(), &'static str> {
        if self.base_version > Some(10) {
            Err("the SenML version is newer than 10")
        } else if self.extensions.keys().any(|label| label.ends_with('_')) {
            Err("an unknown label is marked as one that must be understood")
        } else {
            Ok(())
        }
    }
}
