//! The check for validity (RFC 8949 section 5.3).

use alloc::vec::Vec;

use super::canonical::{Entry, Form, rewrite, sort_distinct};
use super::rules::Rules;
use super::tag_content;
use crate::decode::items::Items;
use crate::decode::strings::Chunks;
use crate::decode::{DecodeError, Decoder};
use crate::wire::head::{ARRAY, BYTES, MAP, TAG, TEXT};
use crate::wire::order::KeyOrder;

/// Walks the next item, which is known to be well-formed and within the depth limit.
pub(crate) fn check(decoder: &mut Decoder<'_>) -> Result<(), DecodeError> {
    Walk { keys: Vec::new(), entries: Vec::new() }.item(decoder, false)
}

/// The keys of all open maps, as two stacks.
struct Walk<'de> {
    keys: Vec<u8>,
    entries: Vec<Entry<'de>>,
}

impl<'de> Walk<'de> {
    /// Rewriting a key finds the repeats in the maps inside it, so `in_key` spares a second search.
    fn item(&mut self, decoder: &mut Decoder<'de>, in_key: bool) -> Result<(), DecodeError> {
        let start = decoder.offset();
        let head = decoder.head()?;
        match head.major() {
            BYTES | TEXT => check_string(decoder, Chunks::after(head)),
            MAP if !in_key => self.map(decoder, Items::of(head)),
            ARRAY | MAP => {
                let mut items = Items::of(head);
                while items.next(decoder) {
                    self.item(decoder, in_key)?;
                    if head.major() == MAP {
                        self.item(decoder, in_key)?;
                    }
                }
                Ok(())
            }
            TAG => {
                tag_content::check(decoder, start, head.argument)?;
                self.item(decoder, in_key)
            }
            _ => Ok(()),
        }
    }

    fn map(&mut self, decoder: &mut Decoder<'de>, mut items: Items) -> Result<(), DecodeError> {
        let (first_key, first_entry) = (self.keys.len(), self.entries.len());
        while items.next(decoder) {
            let (source, start) = (decoder.rest, self.keys.len());
            self.item(decoder, true)?;
            decoder.rest = source;
            rewrite(decoder, Form::KeyIdentity, &mut self.keys)?;
            self.entries.push(Entry { key: start..self.keys.len(), end: self.keys.len(), source });
            self.item(decoder, false)?;
        }
        sort_distinct(decoder, &mut self.entries[first_entry..], &self.keys, Rules::Deterministic(KeyOrder::Bytewise))?;
        self.keys.truncate(first_key);
        self.entries.truncate(first_entry);
        Ok(())
    }
}

fn check_string(decoder: &mut Decoder<'_>, mut chunks: Chunks) -> Result<(), DecodeError> {
    while let Some(chunk) = chunks.next(decoder)? {
        if chunks.head.major() == TEXT {
            decoder.text_of(chunk)?;
        }
    }
    Ok(())
}
