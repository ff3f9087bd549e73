//! The arrays of RFC 8746, as sensors send them.

use cbor_runtime::{Cbor, Schema, TypedNumber};

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub enum Matrix<T: TypedNumber> {
    #[cbor(tag = 40)]
    RowMajor(Cells<T>),
    #[cbor(tag = 1040)]
    ColumnMajor(Cells<T>),
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Cells<T> {
    #[cbor(size = 1.., each(range = 1..))]
    pub dimensions: Vec<u32>,
    #[cbor(typed_array)]
    pub values: Vec<T>,
}

/// An array whose elements are all of one type.
#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(tag = 41)]
pub struct Homogeneous<T>(pub Vec<T>);
