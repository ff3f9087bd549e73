//! `heapless`: as the containers of the standard library, with a bound on each.
//!
//! `Vec` gets its encoding impls with the slices, in `types::sequences`.

use core::convert::identity;
use core::hash::{BuildHasher, Hash};

use heapless::{Deque, IndexMap, IndexSet, LenType, LinearMap, String, Vec};

use crate::collections::impls::{in_one_piece, inserted, iterated};
use crate::collections::read::read_items;
use crate::collections::view::{Entries, Gather, Kind, NoKey, Refusal};
use crate::encode::EncodeErrorKind;
use crate::types::sequences::sequence_heads;
use crate::wire::head::head_len;
use crate::{Decode, DecodeError, Decoder, Encode, EncodeError, Encoder, Heads, KeyOrder, MaxLen, Sink, Written};

impl<'de, T: Decode<'de>, const N: usize, L: LenType> Decode<'de> for Vec<T, N, L> {
    const HEADS: Heads = sequence_heads(T::__FORM.from_byte.is_some());

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        let Some(from_byte) = (const { T::__FORM.from_byte }) else { return decoder.handing_out(read_items) };
        let (start, mut bytes, mut fits) = (decoder.rest, Self::new(), true);
        decoder.bytes_chunks(|chunk| fits &= chunk.iter().all(|&byte| bytes.push(from_byte(byte)).is_ok()))?;
        if fits { Ok(bytes) } else { Err(Refusal::Full.error(decoder, start, N)) }
    }
}

in_one_piece!([T, const N: usize, L: LenType] Vec<T, N, L>, Slice of T, (0, N), |items| items);
in_one_piece!([const N: usize, L: LenType] String<N, L>, Text of u8, (0, N), |text| text.as_bytes());

impl<T, const N: usize, L: LenType> Gather for Vec<T, N, L> {
    type Builder = Self;

    fn start(_: usize) -> Self {
        Self::new()
    }

    fn add(items: &mut Self, _: NoKey, item: T) -> Result<(), Refusal> {
        items.push(item).map_err(|_| Refusal::Full)
    }

    fn finish(items: Self) -> Option<Self> {
        Some(items)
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
        if fits { Ok(text) } else { Err(Refusal::Full.error(decoder, start, N)) }
    }
}

impl<const N: usize, L: LenType> MaxLen for String<N, L> {
    const MAX_LEN: usize = head_len(N as u64) + N;
}

iterated!([T, const N: usize] Deque<T, N> where [], NoKey => T, Kind::List, N, |item| (&NoKey, item));
inserted!([T, const N: usize] Deque<T, N> where [], NoKey => T, |items, _, item| {
    items.push_back(item).map_err(|_| Refusal::Full)
});

impl<T: MaxLen, const N: usize> MaxLen for Deque<T, N> {
    const MAX_LEN: usize = head_len(N as u64) + N * T::MAX_LEN;
}

const SORTED: Option<KeyOrder> = Some(KeyOrder::Bytewise);

iterated!([T, H, const N: usize] IndexSet<T, H, N> where [], NoKey => T, Kind::Set(SORTED), N, |item| (&NoKey, item));
inserted!(
    [T, H, const N: usize] IndexSet<T, H, N> where [T: Eq + Hash, H: BuildHasher + Default], NoKey => T,
    |set, _, item| set.insert(item).map_or(Err(Refusal::Full), Refusal::unless_new)
);

impl<T: MaxLen, H, const N: usize> MaxLen for IndexSet<T, H, N> {
    const MAX_LEN: usize = head_len(N as u64) + N * T::MAX_LEN;
}

macro_rules! bounded_map {
    ($map:ident<K, V $(, $hasher:ident)?> where $($bounds:tt)*) => {
        impl<K, V $(, $hasher)?, const N: usize> Entries for $map<K, V $(, $hasher)?, N> where $($bounds)* {}

        iterated!(
            [K, V $(, $hasher)?, const N: usize] $map<K, V $(, $hasher)?, N> where [$($bounds)*], K => V,
            Kind::Map(SORTED), N, identity
        );
        inserted!(
            [K, V $(, $hasher)?, const N: usize] $map<K, V $(, $hasher)?, N> where [$($bounds)*], K => V,
            |map, key, value| map.insert(key, value).map_or(Err(Refusal::Full), |old| Refusal::unless_new(old.is_none()))
        );

        impl<K: MaxLen, V: MaxLen $(, $hasher)?, const N: usize> MaxLen for $map<K, V $(, $hasher)?, N> {
            const MAX_LEN: usize = head_len(N as u64) + N * (K::MAX_LEN + V::MAX_LEN);
        }
    };
}

bounded_map!(LinearMap<K, V> where K: Eq);
bounded_map!(IndexMap<K, V, H> where K: Eq + Hash, H: BuildHasher + Default);
