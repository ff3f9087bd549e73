//! What generated code calls. None of it is public API.

mod array_reader;
mod checks;
mod choice;
mod fields_writer;
mod in_order;
mod line_reader;
mod line_writer;
mod map_reader;
mod merge;
mod option_probe;
mod scattered;
mod shared_map;
mod slots;
mod surprise;
mod warnings;
mod wrappers;

pub use core::clone::Clone;
pub use core::convert::{Into, TryFrom, TryInto};
pub use core::default::Default;
pub use core::fmt::Display;
pub use core::marker::PhantomData;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, f64, i128, str, u8, u64, usize};
pub use core::result::Result::{self, Err, Ok};

pub use array_reader::ArrayReader;
pub use checks::*;
pub use choice::{Choice, filter};
pub use fields_writer::{
    FieldsWriter, is_untagged_null, write_empty, write_key, write_own_tags, write_tagged, write_tags,
};
pub use in_order::try_in_order;
pub use line_reader::LineReader;
pub use line_writer::LineWriter;
pub use map_reader::{END, FieldSet, MapReader, UNKNOWN};
pub use merge::{EncodeMap, Merge, Plan};
pub use option_probe::{NotOption, OptionProbe};
pub use shared_map::{DecodeMap, no_entries};
pub use slots::{fill, read_entry, read_field};
pub use warnings::*;
pub use wrappers::{
    BeforeTags, Skipped, located, read_converted, read_custom, read_or_null, read_tagged, read_within, validated,
    write_converted,
};

pub use crate::collections::read::{read_collection, read_each, read_items, read_pairs};
pub use crate::collections::view::{Collection, Entries, Gather, NoKey, Pair};
pub use crate::collections::write::{Framing, write_each, write_items, write_pairs};
pub use crate::decode::decoder::{Form, TagRule};
pub use crate::decode::error::Failed;
pub use crate::decode::leaves::Leaf;
pub use crate::decode::{Decode, DecodeError, Decoder};
pub use crate::encode::writer::Writer;
pub use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
pub use crate::heads::Heads;
pub use crate::max_len::MaxLen;
pub use crate::types::formats::{EncodeFloats, MaxFloats, MaxItems, MaxLenMap, longest};
pub use crate::wire::bounds::{Bounds, Number};
pub use crate::wire::head::head_len;
pub use crate::wire::key_table::KeyTableData;
pub use crate::wire::keys::Keys;
pub use crate::wire::label::{Constant, Label};
pub use crate::wire::layout::{Layout, UnknownKeys};
pub use crate::wire::map_layout::MapLayout;
pub use crate::wire::order::KeyOrder;
#[cfg(feature = "derive")]
pub use cbor_derive::assert_unique_tags;

/// Stands for code that a reported mistake kept from being generated. No build that calls it succeeds.
pub fn placeholder<T>() -> T {
    unreachable!()
}
