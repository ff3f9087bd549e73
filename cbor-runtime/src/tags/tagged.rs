//! Any value under a tag.

use core::ops::{Deref, DerefMut};

use crate::decode::{Decode, DecodeError, Decoder};
use crate::derived::{TagRule, check_tag, innermost_rule, is_own_tag};
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::max_len::MaxLen;
use crate::wire::head::head_len;
use crate::wire::tag_numbers as tag;

/// A `T` under the tag `NUMBER`, for where an attribute cannot stand: in a `Vec`, say.
///
/// A standard tag on a type that cannot be its content fails the build.
///
/// ```
/// use cbor_runtime::tags::Tagged;
///
/// assert_eq!(cbor_runtime::to_vec(&[Tagged::<100, _>(5)])?, [0x81, 0xd8, 100, 5]);
/// # Ok::<(), cbor_runtime::EncodeError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tagged<const NUMBER: u64, T>(pub T);

/// Tag 21: the byte strings in `T` become base64url in JSON.
pub type ExpectBase64Url<T> = Tagged<{ tag::EXPECT_BASE64URL }, T>;
/// Tag 22: the byte strings in `T` become base64 in JSON.
pub type ExpectBase64<T> = Tagged<{ tag::EXPECT_BASE64 }, T>;
/// Tag 23: the byte strings in `T` become base16 in JSON.
pub type ExpectBase16<T> = Tagged<{ tag::EXPECT_BASE16 }, T>;
/// Tag 24: a `T` inside a byte string.
#[cfg(feature = "alloc")]
pub type EncodedItem<T> = Tagged<{ tag::ENCODED_ITEM }, crate::types::embedded::Embedded<T>>;
/// Tag 55799: a `T` that is marked as CBOR.
pub type SelfDescribed<T> = Tagged<{ tag::SELF_DESCRIBED }, T>;

impl<const NUMBER: u64, T> Tagged<NUMBER, T> {
    /// Wraps a value. An alias has no tuple constructor, but has this.
    pub const fn new(value: T) -> Self {
        Self(value)
    }
}

impl<const NUMBER: u64, T> Deref for Tagged<NUMBER, T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<const NUMBER: u64, T> DerefMut for Tagged<NUMBER, T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

const fn assert_content(number: u64, content: Heads) {
    if let Some(message) = check_tag(number, content).failure() {
        panic!("{}", message)
    }
}

impl<const NUMBER: u64, T: Encode> Encode for Tagged<NUMBER, T> {
    const HEADS: Heads = Heads::tag(NUMBER);

    #[inline]
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        const { assert_content(NUMBER, T::HEADS) };
        if tag::refuse_null([NUMBER]) && self.0.is_bare_null(true) {
            return Err(EncodeError::invalid(tag::NULL_UNDER_TAG));
        }
        self.0.encode(if const { is_own_tag(NUMBER, T::HEADS) } { encoder } else { encoder.tag(NUMBER)? })
    }
}

impl<'de, const NUMBER: u64, T: Decode<'de>> Decode<'de> for Tagged<NUMBER, T> {
    const HEADS: Heads = Heads::tag(NUMBER);

    #[inline]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        const { assert_content(NUMBER, T::HEADS) };
        let rule = const { innermost_rule(TagRule::Required(NUMBER), T::HEADS) };
        decoder.handing_out(|decoder| decoder.under_tags(&[rule], T::__read)).map(Self)
    }
}

impl<const NUMBER: u64, T: MaxLen> MaxLen for Tagged<NUMBER, T> {
    const MAX_LEN: usize = head_len(NUMBER) + T::MAX_LEN;
}
