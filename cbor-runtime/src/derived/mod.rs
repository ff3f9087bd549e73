//! What generated code calls. None of it is public API.

mod array_reader;
mod checks;
mod choice;
mod fields_writer;
mod line_reader;
mod line_writer;
mod map_reader;
mod merge;
mod option_probe;
mod scattered;
mod shared_map;
mod slots;
mod surprise;
mod wrappers;

pub use core::default::Default;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, i128, str, u8, u64, usize};
pub use core::result::Result::{self, Err, Ok};

pub use array_reader::ArrayReader;
pub use checks::*;
pub use choice::{Choice, filter, try_in_order};
pub use fields_writer::{FieldsWriter, write_key, write_tags};
pub use line_reader::LineReader;
pub use line_writer::LineWriter;
pub use map_reader::{END, FieldSet, MapReader, UNKNOWN};
pub use merge::{EncodeMap, Merge, Plan};
pub use option_probe::{NotOption, OptionProbe};
pub use shared_map::DecodeMap;
pub use slots::{fill, read_entry, read_field};
pub use wrappers::{Skipped, located, read_custom, read_within, validated};

pub use crate::decode::decoder::{Form, TagRule};
pub use crate::decode::error::Failed;
pub use crate::decode::leaves::Leaf;
pub use crate::decode::{Decode, DecodeError, Decoder};
pub use crate::encode::writer::Writer;
pub use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
pub use crate::heads::Heads;
pub use crate::max_len::MaxLen;
pub use crate::types::collections::{Entries, InsertEntry};
pub use crate::types::formats::{DecodeItems, EncodeFloats, EncodeItems, MaxFloats, MaxItems, MaxLenMap, longest};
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
