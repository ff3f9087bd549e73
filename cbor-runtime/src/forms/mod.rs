//! The attributes that change or limit the form of one field or type, each in all its directions.

mod chunks;
mod constant;
mod convert;
mod range;
mod size;
mod tag_range;
mod typed_array;

pub use chunks::{chunks_len, fits_chunk, write_chunks};
pub use constant::read_constant;
pub use convert::{AnyError, ByClone, ByReference, Cause, Source, StaticText};
pub use range::{Ranged, check_range, fits_range, range_len, read_in_range};
pub use size::{check_size, fits_size, is_bounded, most_parts, read_in_size, sized_len};
pub use tag_range::{TagNumber, check_tag_number, read_tag_in, write_tag_in};
pub use typed_array::{TypedNumber, read_typed_array, typed_array_heads, typed_array_len, write_typed_array};

#[cfg(feature = "cddl")]
pub(crate) use typed_array::tags_of;
