//! Tuples and the types that hold nothing: arrays of fixed length.

use core::marker::PhantomData;

use super::formats::MaxItems;
use super::sequences::read_element;
use crate::decode::items::BoundedArray;
use crate::decode::{Decode, DecodeError, Decoder, Failed};
use crate::encode::writer::Writer;
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::max_len::MaxLen;
use crate::wire::head::ARRAY;

macro_rules! tuple {
    ($len:literal: $($index:tt $element:ident)*) => {
        impl<$($element: Encode),*> Encode for ($($element,)*) {
            const HEADS: Heads = Heads::ARRAY;

            #[inline]
            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                encoder.encode(self)
            }

            #[inline]
            fn __write(&self, writer: &mut Writer<'_>) {
                writer.open(ARRAY, Some($len));
                $(writer.item(&self.$index);)*
            }
        }

        impl<'de, $($element: Decode<'de>),*> Decode<'de> for ($($element,)*) {
            const HEADS: Heads = Heads::ARRAY;

            #[inline]
            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                decoder.decode()
            }

            #[inline]
            fn __read(decoder: &mut Decoder<'de>) -> Result<Self, Failed> {
                let array = BoundedArray::open(decoder, $len, $len)?;
                let tuple = ($(read_element::<$element>(&array, decoder, $index)?,)*);
                array.close(decoder).map(|()| tuple)
            }
        }

        impl<$($element: MaxLen),*> MaxLen for ($($element,)*) {
            const MAX_LEN: usize = 1 + Self::ITEMS_LEN;
        }

        impl<$($element: MaxLen),*> MaxItems for ($($element,)*) {
            const COUNT: usize = $len;
            const ITEMS_LEN: usize = 0 $(+ $element::MAX_LEN)*;
        }
    };
}

/// Calls a macro for each tuple length.
macro_rules! for_each_tuple {
    ($implement:ident) => {
        $implement!(0:);
        $implement!(1: 0 A);
        $implement!(2: 0 A 1 B);
        $implement!(3: 0 A 1 B 2 C);
        $implement!(4: 0 A 1 B 2 C 3 D);
        $implement!(5: 0 A 1 B 2 C 3 D 4 E);
        $implement!(6: 0 A 1 B 2 C 3 D 4 E 5 F);
        $implement!(7: 0 A 1 B 2 C 3 D 4 E 5 F 6 G);
        $implement!(8: 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H);
        $implement!(9: 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I);
        $implement!(10: 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J);
        $implement!(11: 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K);
        $implement!(12: 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L);
    };
}
pub(crate) use for_each_tuple;

for_each_tuple!(tuple);

impl<T: ?Sized> Encode for PhantomData<T> {
    const HEADS: Heads = Heads::ARRAY;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        ().encode(encoder)
    }
}

impl<'de, T: ?Sized> Decode<'de> for PhantomData<T> {
    const HEADS: Heads = Heads::ARRAY;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.decode().map(|()| Self)
    }
}

impl<T: ?Sized> MaxLen for PhantomData<T> {
    const MAX_LEN: usize = 1;
}
