//! The byte-level rules of RFC 8949, shared by everything that reads or writes.

#[cfg(feature = "alloc")]
pub(crate) mod backfill;
pub(crate) mod bounds;
pub(crate) mod float;
pub(crate) mod head;
pub(crate) mod identity;
pub(crate) mod integer;
pub(crate) mod key_table;
pub(crate) mod keys;
pub(crate) mod label;
pub(crate) mod layout;
pub(crate) mod map_layout;
pub(crate) mod order;
pub(crate) mod profile;
pub(crate) mod seconds;
pub(crate) mod switch;
pub(crate) mod tag_numbers;
pub(crate) mod unbranched;
