//! `heapless`: as the containers of the standard library, with a bound on each.
//!
//! `Vec` gets its encoding impls with the slices, in `types::sequences`.

use core::hash::{BuildHasher, Hash};

use heapless::{Deque, IndexMap, IndexSet, LenType, LinearMap, String, Vec};

use crate::decode::Failed;
use crate::encode::EncodeErrorKind;
use crate::types::collections::{Entries, InsertEntry, Refusal, read_map, read_set};
use crate::types::formats::DecodeItems;
use crate::types::sequences::sequence_heads;
use crate::wire::head::head_len;
use crate::{Decode, DecodeError, Decoder, Encode, EncodeError, Encoder, Heads, KeyOrder, MaxLen, Sink, Written};

impl<'de, T: Decode<'de>, const N: usize, L: LenType> Decode<'de> for Vec<T, N, L> {
    const HEADS: Heads = sequence_heads(T::__FORM.from_byte.is_some());

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        let Some(from_byte) = (const { T::__FORM.from_byte }) else { return decoder.handing_out(Self::read_items) };
        let (start, mut bytes, mut fits) = (decoder.rest, Self::new(), true);
        decoder.bytes_chunks(|chunk| fits &= chunk.iter().all(|&byte| bytes.push(from_byte(byte)).is_ok()))?;
        if fits { Ok(bytes) } else { Err(Refusal::Full(N).error(decoder, start)) }
    }
}

impl<'de, T: Decode<'de>, const N: usize, L: LenType> DecodeItems<'de> for Vec<T, N, L> {
    fn read_items(decoder: &mut Decoder<'de>) -> Result<Self, Failed> {
        decoder.by_hand(|decoder| {
            read_set(decoder, |items: &mut Self, item| items.push(item).map_err(|_| Refusal::Full(N)))
        })
    }
}

impl<const N: usize, L: LenType> Sink for Vec<u8, N, L> {
    fn put(&mut self, bytes: &[u8]) -> Result<(), EncodeError> {
        self.extend_from_slice(bytes).map_err(|_| EncodeErrorKind::BufferFull.into())
    }
}

impl<const N: usize, L: LenType> Encode for String<N, L> {
    const HEADS: Heads = Heads::TEXT;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.text(self)
    }
}

impl<'de, const N: usize, L: LenType> Decode<'de> for String<N, L> {
    const HEADS: Heads = Heads::TEXT;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        let (start, mut text, mut fits) = (decoder.rest, Self::new(), true);
        decoder.text_chunks(|chunk| fits &= text.push_str(chunk).is_ok())?;
        if fits { Ok(text) } else { Err(Refusal::Full(N).error(decoder, start)) }
    }
}

impl<const N: usize, L: LenType> MaxLen for String<N, L> {
    const MAX_LEN: usize = head_len(N as u64) + N;
}

impl<T: Encode, const N: usize> Encode for Deque<T, N> {
    const HEADS: Heads = Heads::ARRAY;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.finish_with(|writer| writer.sequence(Some(self.len()), self))
    }
}

impl<'de, T: Decode<'de>, const N: usize> Decode<'de> for Deque<T, N> {
    const HEADS: Heads = Heads::ARRAY;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        read_set(decoder, |items: &mut Self, item| items.push_back(item).map_err(|_| Refusal::Full(N)))
    }
}

impl<T: MaxLen, const N: usize> MaxLen for Deque<T, N> {
    const MAX_LEN: usize = head_len(N as u64) + N * T::MAX_LEN;
}

impl<T: Encode, H, const N: usize> Encode for IndexSet<T, H, N> {
    const HEADS: Heads = Heads::ARRAY;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.finish_with(|writer| writer.set(Some(self.len()), Some(KeyOrder::Bytewise), self.iter()))
    }
}

impl<'de, T: Decode<'de> + Eq + Hash, H: BuildHasher + Default, const N: usize> Decode<'de> for IndexSet<T, H, N> {
    const HEADS: Heads = Heads::ARRAY;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        read_set(decoder, |set: &mut Self, item| set.insert(item).map_or(Err(Refusal::Full(N)), Refusal::unless_new))
    }
}

impl<T: MaxLen, H, const N: usize> MaxLen for IndexSet<T, H, N> {
    const MAX_LEN: usize = head_len(N as u64) + N * T::MAX_LEN;
}

macro_rules! bounded_map {
    ($map:ident<K, V $(, $hasher:ident)?> where $($bounds:tt)*) => {
        impl<K, V $(, $hasher)?, const N: usize> Entries for $map<K, V $(, $hasher)?, N> where $($bounds)* {
            type Key = K;
            type Value = V;

            fn entries(&self) -> impl Iterator<Item = (&K, &V)> {
                self.iter()
            }

            fn entry_count(&self) -> usize {
                self.len()
            }
        }

        impl<K, V $(, $hasher)?, const N: usize> InsertEntry for $map<K, V $(, $hasher)?, N> where $($bounds)* {
            fn insert_new(&mut self, key: K, value: V) -> Result<(), Refusal> {
                self.insert(key, value).map_or(Err(Refusal::Full(N)), |old| Refusal::unless_new(old.is_none()))
            }
        }

        impl<K: Encode, V: Encode $(, $hasher)?, const N: usize> Encode for $map<K, V $(, $hasher)?, N> where $($bounds)* {
            const HEADS: Heads = Heads::MAP;

            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                encoder.finish_with(|writer| writer.map(self.len(), Some(KeyOrder::Bytewise), || self.iter()))
            }
        }

        impl<'de, K: Decode<'de>, V: Decode<'de> $(, $hasher)?, const N: usize> Decode<'de> for $map<K, V $(, $hasher)?, N>
        where
            $($bounds)*
        {
            const HEADS: Heads = Heads::MAP;

            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                read_map(decoder)
            }
        }

        impl<K: MaxLen, V: MaxLen $(, $hasher)?, const N: usize> MaxLen for $map<K, V $(, $hasher)?, N> {
            const MAX_LEN: usize = head_len(N as u64) + N * (K::MAX_LEN + V::MAX_LEN);
        }
    };
}

bounded_map!(LinearMap<K, V> where K: Eq);
bounded_map!(IndexMap<K, V, H> where K: Eq + Hash, H: BuildHasher + Default);
