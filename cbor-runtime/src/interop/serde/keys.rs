//! Finds keys that differ in CBOR, but that serde hands to a map as the same.

use alloc::vec::Vec;

use crate::decode::budget::Reread;
use crate::validity::canonical::{Entry, Form, rewrite, sort_distinct};
use crate::validity::rules::Rules;
use crate::{DecodeError, Decoder, KeyOrder};

/// The keys of one map so far.
#[derive(Default)]
pub(super) struct Keys<'de> {
    seen: Vec<u8>,
    entries: Vec<Entry<'de>>,
}

impl<'de> Keys<'de> {
    /// Notes the key that began at `source`, and has just been read.
    pub(super) fn note(
        &mut self,
        decoder: &mut Decoder<'de>,
        source: &'de [u8],
        is_untyped: bool,
    ) -> Result<(), DecodeError> {
        let start = self.seen.len();
        rewrite(&mut decoder.on(source, decoder.end), Form::Converted { is_untyped }, &mut self.seen)?;
        self.entries.push(Entry { key: start..self.seen.len(), end: self.seen.len(), source });
        decoder.handing_out(|decoder| decoder.charge(decoder.since(source).len(), Reread::Ordinary(1)))
    }

    pub(super) fn check(&mut self, decoder: &Decoder<'de>) -> Result<(), DecodeError> {
        sort_distinct(decoder, &mut self.entries, &self.seen, Rules::Deterministic(KeyOrder::Bytewise)).map(drop)
    }
}
