//! Tries an enum's variants one after another.

use super::choice::no_variant;
use crate::decode::attempt::Miss;
use crate::decode::error::Expected;
use crate::decode::{Decoder, Failed};
use crate::wire::layout::{Layout, WHOLE};

/// Returns the first of `count` variants that `read` can read. If there is none, the error is
/// that of the variant that got furthest.
pub fn try_in_order<'de, T>(
    decoder: &mut Decoder<'de>,
    owner: &'static Layout,
    expected: &'static str,
    count: usize,
    mut read: impl FnMut(&mut Decoder<'de>, usize) -> Result<T, Failed>,
) -> Result<T, Failed> {
    let (mut best, mut most_work): (Option<(usize, Miss)>, _) = (None, 0);
    for index in 0..count {
        match decoder.probe(count, |decoder| read(decoder, index)).map_err(|Failed| decoder.failed_at(owner, WHOLE))? {
            Ok(value) => return Ok(value),
            Err(miss) => {
                most_work = miss.work.max(most_work);
                best =
                    if miss.progress > best.map_or(0, |(_, best)| best.progress) { Some((index, miss)) } else { best };
            }
        }
    }
    // An enclosing attempt pays for the longest of these, wherever the error leaves the cursor.
    let unseen = most_work.saturating_sub(best.map_or(0, |(_, best)| best.progress / 2));
    decoder.context.rewound = decoder.context.rewound.wrapping_add(unseen);
    match best {
        None => Err(no_variant(decoder, owner, decoder.rest, Expected::Type(expected))),
        // Attempts gather no path, so the best one is made again for its error.
        Some((index, _)) if !decoder.context.probing => read(decoder, index),
        // An enclosing enum ranks its variants by how far they got.
        Some((_, miss)) => {
            decoder.rest = decoder.rest.get(miss.progress / 2..).unwrap_or_default();
            Err(decoder.fail_at(miss.kind, miss.offset))
        }
    }
}
