//! Items that follow one another: RFC 8742 sequences, readers, sockets and UARTs.
//!
//! | Source | Use |
//! | --- | --- |
//! | a slice | [`sequence`](crate::sequence()) |
//! | `std::io::BufRead` | `from_buf_read` |
//! | `std::io::Read` | `from_reader` for one item, `read_sequence` for all |
//! | bytes as they arrive | `Framer`, or [`Scanner`] with a buffer of your own |
//!
//! Each limits an item to 64 MiB, or to [`DecodeOptions::max_item_len`](crate::DecodeOptions::max_item_len).
//! Offsets in errors count from the start of the stream.

#[cfg(feature = "std")]
pub(crate) mod buffered;
#[cfg(feature = "alloc")]
mod framer;
mod levels;
#[cfg(feature = "std")]
pub(crate) mod reader;
mod scanner;
pub(crate) mod slice;

#[cfg(feature = "alloc")]
pub use framer::Framer;
#[cfg(feature = "std")]
pub use reader::ReadSequence;
pub use scanner::Scanner;
pub use slice::Sequence;
