//! The `Encode` trait and the writer of single items.

use super::error::EncodeError;
use super::sink::Sink;
use crate::heads::Heads;
use crate::wire::head::{ARRAY, BREAK, BYTES, Head, INDEFINITE, NULL, Packed, TAG, TEXT, UNDEFINED};
use crate::wire::unbranched::{pack, pack_length};

/// A type that can be written as one CBOR item.
///
/// Derive it, or write it by hand on the [`Encoder`]:
///
/// ```
/// use cbor_runtime::{Encode, EncodeError, Encoder, Sink, Written};
///
/// struct Ratio(i32, u32);
///
/// impl Encode for Ratio {
///     fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
///         let mut array = encoder.tag(30)?.array(2)?;
///         array.item(&self.0)?;
///         array.item(&self.1)?;
///         array.end()
///     }
/// }
///
/// assert_eq!(cbor_runtime::to_vec(&Ratio(1, 3))?, [0xd8, 30, 0x82, 1, 3]);
/// # Ok::<(), EncodeError>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be encoded as CBOR",
    label = "this type does not implement `Encode`",
    note = "derive `Cbor` on it, or give the field `#[cbor(with = module)]` or `#[cbor(skip)]`"
)]
pub trait Encode {
    /// The heads that the encoding can start with.
    const HEADS: Heads = Heads::NOT_NULL;

    /// Writes the value.
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError>;

    /// Whether the type is an `Option`, under whatever name.
    #[doc(hidden)]
    const IS_OPTION: bool = false;

    /// Set for `u8` alone, whose slices are byte strings.
    #[doc(hidden)]
    const IS_BYTE: bool = false;

    /// Whether a map leaves this value's entry out.
    #[doc(hidden)]
    #[inline]
    fn is_absent(&self) -> bool {
        false
    }

    /// Whether this is a `None` at any depth, which takes no tag.
    #[doc(hidden)]
    #[inline]
    fn is_bare_null(&self) -> bool {
        false
    }

    /// Writes a field's key and tags, and then the value. Numbers and strings do both in one step.
    #[doc(hidden)]
    #[cfg_attr(for_speed, inline(always))]
    fn encode_after<S: Sink>(&self, prefix: &[u8], encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        self.encode(encoder.after(prefix)?)
    }

    #[doc(hidden)]
    #[inline]
    fn encode_slice<S: Sink>(items: &[Self], prefix: &[u8], encoder: Encoder<'_, S>) -> Result<Written, EncodeError>
    where
        Self: Sized,
    {
        encoder.after(prefix)?.sequence(Some(items.len()), items)
    }
}

/// Proof that an [`Encoder`] has written its one item.
#[derive(Debug)]
pub struct Written(pub(crate) ());

/// Writes exactly one item.
///
/// Each method uses the encoder up, and only a finished item gives the [`Written`] that
/// [`Encode::encode`] returns. So an impl cannot write no item, two items or half of one.
#[derive(Debug)]
#[must_use = "an encoder writes nothing until one of its methods is called"]
pub struct Encoder<'a, S> {
    pub(crate) sink: &'a mut S,
}

impl<'a, S: Sink> Encoder<'a, S> {
    /// An encoder for the next item in `sink`.
    #[inline]
    pub fn new(sink: &'a mut S) -> Self {
        Self { sink }
    }

    /// Writes any value: a number, a string, a collection or a derived type.
    #[inline]
    pub fn encode<T: Encode + ?Sized>(self, value: &T) -> Result<Written, EncodeError> {
        value.encode(self)
    }

    /// Writes a tag, and returns the encoder for its content.
    #[cfg_attr(for_speed, inline(always))]
    pub fn tag(mut self, number: u64) -> Result<Self, EncodeError> {
        self.head(TAG, number)?;
        Ok(self)
    }

    /// Writes null.
    #[inline]
    pub fn null(self) -> Result<Written, EncodeError> {
        self.verbatim(&[NULL])
    }

    /// Writes undefined.
    #[inline]
    pub fn undefined(self) -> Result<Written, EncodeError> {
        self.verbatim(&[UNDEFINED])
    }

    /// Writes a byte string.
    #[cfg_attr(for_speed, inline(always))]
    pub fn bytes(self, bytes: &[u8]) -> Result<Written, EncodeError> {
        self.string(&[], BYTES, bytes)
    }

    /// Writes a text string.
    #[cfg_attr(for_speed, inline(always))]
    pub fn text(self, text: &str) -> Result<Written, EncodeError> {
        self.string(&[], TEXT, text.as_bytes())
    }

    /// An encoder for an item inside the one being written.
    #[inline]
    pub(crate) fn inner(&mut self) -> Encoder<'_, S> {
        Encoder { sink: self.sink }
    }

    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn head(&mut self, major: u8, argument: u64) -> Result<(), EncodeError> {
        self.inner().scalar(major, argument).map(drop)
    }

    /// Writes an item that is a head and no more.
    #[cfg_attr(for_speed, inline(always))]
    #[cfg_attr(for_size, inline(never))]
    pub(crate) fn scalar(self, major: u8, argument: u64) -> Result<Written, EncodeError> {
        if cfg!(for_size) {
            self.exact(Head::shortest(major, argument))
        } else {
            self.packed(&[], pack(major, argument))
        }
    }

    /// The same in the width that the head has.
    #[inline(never)]
    pub(crate) fn exact(self, head: Head) -> Result<Written, EncodeError> {
        head.with_bytes(|bytes| self.verbatim(bytes))
    }

    /// Writes constant bytes, and then an item that is a head and no more.
    #[cfg_attr(any(for_speed, for_size), inline(always))]
    pub(crate) fn packed(self, prefix: &[u8], head: Packed) -> Result<Written, EncodeError> {
        self.sink.put_item(prefix, head, &[]).map(Written)
    }

    /// Writes constant bytes, and then a string.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn string(self, prefix: &[u8], major: u8, content: &[u8]) -> Result<Written, EncodeError> {
        if cfg!(for_size) {
            let mut encoder = self.after(prefix)?;
            encoder.head(major, content.len() as u64)?;
            return encoder.verbatim(content);
        }
        self.sink.put_item(prefix, pack_length(major, content.len()), content).map(Written)
    }

    /// Writes a key or tags that were encoded at compile time, and returns the encoder for what follows.
    #[cfg_attr(any(for_speed, for_size), inline(always))]
    pub(crate) fn after(self, prefix: &[u8]) -> Result<Self, EncodeError> {
        if !prefix.is_empty() {
            self.sink.put(prefix)?;
        }
        Ok(self)
    }

    /// Finishes the item with bytes that the caller knows to be well-formed.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn verbatim(self, bytes: &[u8]) -> Result<Written, EncodeError> {
        self.sink.put(bytes).map(Written)
    }

    /// Starts an array, a map or a chunked string; `None` is an indefinite length.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn open(&mut self, major: u8, len: Option<usize>) -> Result<(), EncodeError> {
        match len {
            Some(len) if cfg!(for_size) => self.head(major, len as u64),
            Some(len) => self.sink.put_item(&[], pack_length(major, len), &[]),
            None => self.sink.put(&[major | INDEFINITE]),
        }
    }

    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn close(self, indefinite: bool) -> Result<Written, EncodeError> {
        if indefinite { self.verbatim(&[BREAK]) } else { Ok(Written(())) }
    }

    /// Writes an array from a collection whose length can be trusted.
    #[inline]
    pub(crate) fn sequence<'i, T: Encode + 'i>(
        mut self,
        len: Option<usize>,
        items: impl IntoIterator<Item = &'i T>,
    ) -> Result<Written, EncodeError> {
        self.open(ARRAY, len)?;
        for item in items {
            item.encode(self.inner())?;
        }
        self.close(len.is_none())
    }
}
