//! Shapes of Smithy's RPC v2 protocol, whose keys are the names of their members.

use std::collections::BTreeMap;

use cbor_runtime::{Cbor, Schema};

#[derive(Cbor, Schema, Clone, Debug, Default, PartialEq)]
#[cbor(text_keys = "camelCase")]
pub struct Scalars {
    pub true_boolean_value: Option<bool>,
    pub false_boolean_value: Option<bool>,
    pub byte_value: Option<i8>,
    pub short_value: Option<i16>,
    pub integer_value: Option<i32>,
    pub long_value: Option<i64>,
    pub float_value: Option<f32>,
    pub double_value: Option<f64>,
    pub string_value: Option<String>,
    pub blob_value: Option<Vec<u8>>,
}

#[derive(Cbor, Schema, Clone, Debug, Default, PartialEq)]
#[cbor(text_keys = "camelCase", default)]
pub struct Lists {
    pub string_list: Vec<String>,
    pub integer_list: Vec<i32>,
    #[cbor(each(tag = 1))]
    pub timestamp_list: Vec<f64>,
    pub blob_list: Vec<Vec<u8>>,
}

#[derive(Cbor, Schema, Clone, Debug, Default, PartialEq)]
#[cbor(text_keys = "camelCase", default)]
pub struct SparseMaps {
    pub sparse_string_map: BTreeMap<String, Option<String>>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(text_keys = "camelCase")]
pub struct Recursive {
    #[cbor(alias = "bar")]
    pub foo: Option<String>,
    #[cbor(alias = "recursiveMember")]
    pub nested: Option<Box<Recursive>>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(text_keys = "camelCase")]
pub struct WithUnion {
    pub contents: Union,
    pub other_value: String,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(text_keys = "camelCase")]
pub enum Union {
    StringValue(String),
    UnionValue(Box<Union>),
}
