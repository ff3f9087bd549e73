//! Ranges: `[start, end]`.

use core::ops::{Bound, Range, RangeBounds, RangeInclusive};

use crate::{Decode, DecodeError, Decoder, Encode, EncodeError, Encoder, Heads, MaxLen, Sink, Written};

macro_rules! range {
    ($range:ident, $end:ident, $new:expr) => {
        impl<T: Encode> Encode for $range<T> {
            const HEADS: Heads = Heads::ARRAY;

            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                match (self.start_bound(), self.end_bound()) {
                    (Bound::Included(start), Bound::$end(end)) => encoder.encode(&(start, end)),
                    _ => Err(EncodeError::invalid(
                        "`[start, end]` cannot tell that the range has been iterated to its end",
                    )),
                }
            }
        }

        impl<'de, T: Decode<'de>> Decode<'de> for $range<T> {
            const HEADS: Heads = Heads::ARRAY;

            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                decoder.decode().map($new)
            }
        }

        impl<T: MaxLen> MaxLen for $range<T> {
            const MAX_LEN: usize = <(T, T)>::MAX_LEN;
        }
    };
}

range!(Range, Excluded, |(start, end)| start..end);
range!(RangeInclusive, Included, |(start, end)| start..=end);
