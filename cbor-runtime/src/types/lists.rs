//! Sequences that are arrays whatever they hold.

use alloc::collections::{BinaryHeap, LinkedList, VecDeque};
use alloc::vec::Vec;

use crate::collections::impls::{from_vector, iterated};
use crate::collections::read::read_items;
use crate::collections::view::{Collection, Kind, NoKey};
use crate::collections::write::{Framing, write_items};
use crate::{Decode, DecodeError, Decoder, Encode, EncodeError, Encoder, Heads, Sink, Written};

iterated!([T] VecDeque<T> where [], NoKey => T, Kind::List, usize::MAX, |item| (&NoKey, item));
iterated!([T] LinkedList<T> where [], NoKey => T, Kind::List, usize::MAX, |item| (&NoKey, item));

/// Its elements come in ascending order, which does not depend on how it was filled.
impl<T: Ord> Collection for BinaryHeap<T> {
    type Key = NoKey;
    type Item = T;

    const KIND: Kind = Kind::List;

    fn parts(&self) -> Option<(usize, impl Iterator<Item = (&NoKey, &T)>)> {
        let mut sorted: Vec<_> = self.iter().collect();
        sorted.sort();
        Some((sorted.len(), sorted.into_iter().map(|item| (&NoKey, item))))
    }
}

impl<T: Ord + Encode> Encode for BinaryHeap<T> {
    const HEADS: Heads = Heads::ARRAY;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.finish_with(|writer| write_items(writer, self, Framing::Definite))
    }
}

macro_rules! read_as_vector {
    ($($list:ident $(: $bound:ident)?),*) => {$(
        from_vector!([T $(: $bound)?] $list<T>, Self::from_iter);

        impl<'de, T: Decode<'de> $(+ $bound)?> Decode<'de> for $list<T> {
            const HEADS: Heads = Heads::ARRAY;

            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                decoder.handing_out(read_items)
            }
        }
    )*};
}

read_as_vector!(VecDeque, LinkedList, BinaryHeap: Ord);
