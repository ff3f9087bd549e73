//! What generated code calls. None of it is public API.

mod array_reader;
mod checks;
mod choice;
mod collections;
mod formats;
mod map_reader;
mod merge;
mod option_probe;
mod wrappers;
mod writer;

pub use core::default::Default;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, i128, str, u8, u64, usize};
pub use core::result::Result::{self, Err, Ok};

pub use array_reader::ArrayReader;
pub use checks::*;
pub use choice::{Choice, filter, try_in_order};
pub use collections::{Entries, InsertEntry, Refusal};
#[cfg(any(feature = "alloc", feature = "heapless"))]
pub(crate) use collections::{read_map, read_set};
pub use formats::{DecodeItems, EncodeFloats, EncodeItems, MaxFloats, MaxItems, MaxLenMap, longest};
pub use map_reader::{DecodeMap, MapReader, read_fields};
pub use merge::{EncodeMap, Merge, Plan, WriteEntries};
pub use option_probe::{NotOption, OptionProbe};
pub use wrappers::{located, read_custom, read_within, validated};
pub use writer::{Writer, write_key, write_label, write_tags};

pub use crate::decode::decoder::{Detached, TagRule};
pub use crate::decode::leaves::Leaf;
pub use crate::decode::{Decode, DecodeError, Decoder};
pub use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
pub use crate::heads::Heads;
pub use crate::max_len::MaxLen;
pub use crate::wire::head::head_len;
pub use crate::wire::label::{Constant, Label};
pub use crate::wire::layout::{Layout, UnknownKeys};
pub use crate::wire::order::KeyOrder;
pub use crate::wire::place::Place;
#[cfg(feature = "derive")]
pub use cbor_derive::assert_unique_tags;

/// Stands for code that a reported mistake kept from being generated. No build that calls it succeeds.
pub fn placeholder<T>() -> T {
    unreachable!()
}
