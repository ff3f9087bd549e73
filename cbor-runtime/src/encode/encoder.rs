//! The `Encode` trait and the writer of single items.

use super::error::EncodeError;
use super::sink::Sink;
use super::window::{Leaf, store_leaf};
use super::writer::Writer;
use crate::heads::Heads;
use crate::wire::head::{NULL, TAG, UNDEFINED};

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
    note = "if the type is yours, derive `Cbor` on it",
    note = "if it is another crate's, turn on the feature of that name, or give the field `#[cbor(with = cbor_runtime::serde)]`, or `with` a module of your own as the docs of `Cbor` show"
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

    /// The same as `encode`, but compiled once for all sinks, and with its error kept in the writer.
    #[doc(hidden)]
    #[inline]
    fn __write(&self, writer: &mut Writer<'_>) {
        writer.by_hand(|encoder| self.encode(encoder));
    }

    /// A shortcut for numbers and strings: what `__write` would write. `None` leaves the value to that.
    #[doc(hidden)]
    #[inline]
    fn __leaf(&self) -> Option<Leaf<'_>> {
        None
    }

    /// The content of the byte string that stands for a slice of `u8`.
    #[doc(hidden)]
    #[inline]
    fn __bytes(_items: &[Self]) -> Option<&[u8]>
    where
        Self: Sized,
    {
        None
    }

    /// Whether a map leaves this value's entry out.
    #[doc(hidden)]
    #[inline]
    fn is_absent(&self) -> bool {
        false
    }

    /// Whether this is a `None` at any depth, which takes no tag. `or_wrapped` looks into derived types too.
    #[doc(hidden)]
    #[inline]
    fn is_bare_null(&self, _or_wrapped: bool) -> bool {
        false
    }
}

/// Proof that an [`Encoder`] has written its one item.
#[derive(Debug)]
pub struct Written(());

/// Writes exactly one item.
///
/// Each method uses the encoder up, and only a finished item gives the [`Written`] that
/// [`Encode::encode`] returns. So an impl cannot write no item, two items or half of one.
#[derive(Debug)]
#[must_use = "an encoder writes nothing until one of its methods is called"]
pub struct Encoder<'a, S> {
    pub(super) sink: &'a mut S,
    /// Tells whoever lent this encoder that the `Written` is from it, and not from another.
    finished: Option<&'a mut bool>,
}

impl<'a, S: Sink> Encoder<'a, S> {
    /// An encoder for the next item in `sink`.
    #[inline]
    pub fn new(sink: &'a mut S) -> Self {
        Self { sink, finished: None }
    }

    /// Writes any value: a number, a string, a collection or a derived type.
    #[inline]
    pub fn encode<T: Encode + ?Sized>(self, value: &T) -> Result<Written, EncodeError> {
        self.finish_with(|writer| writer.item(value))
    }

    /// Writes a tag, and returns the encoder for its content.
    #[inline]
    pub fn tag(self, number: u64) -> Result<Self, EncodeError> {
        self.sink.__lend(|writer| writer.head(TAG, number))?;
        Ok(self)
    }

    /// Writes null.
    #[inline]
    pub fn null(self) -> Result<Written, EncodeError> {
        self.finish_with(|writer| writer.null())
    }

    /// Writes undefined.
    #[inline]
    pub fn undefined(self) -> Result<Written, EncodeError> {
        self.finish_with(|writer| writer.verbatim(&[UNDEFINED]))
    }

    /// Writes a byte string.
    #[inline]
    pub fn bytes(self, bytes: &[u8]) -> Result<Written, EncodeError> {
        self.encode(bytes)
    }

    /// Writes a text string.
    #[inline]
    pub fn text(self, text: &str) -> Result<Written, EncodeError> {
        self.encode(text)
    }

    /// Writes all that is left of the item.
    #[inline]
    pub(crate) fn finish_with(self, write: impl FnOnce(&mut Writer<'_>)) -> Result<Written, EncodeError> {
        self.sink.__lend(write)?;
        if let Some(finished) = self.finished {
            *finished = true;
        }
        Ok(Written(()))
    }
}

/// Has a user's function write one item to `sink`.
#[inline]
pub(super) fn one_item<S: Sink>(
    sink: &mut S,
    write: impl FnOnce(Encoder<'_, S>) -> Result<Written, EncodeError>,
) -> Result<(), EncodeError> {
    let mut finished = false;
    write(Encoder { sink, finished: Some(&mut finished) })?;
    if finished { Ok(()) } else { Err(EncodeError::invalid("an impl returned the `Written` of another encoder")) }
}

impl Writer<'_> {
    /// Writes any value. After an error it does not go into one, so no derived type takes that error for its own.
    #[inline(always)]
    pub fn item<T: Encode + ?Sized>(&mut self, value: &T) {
        if !self.try_leaf(value.__leaf()) && !self.has_failed() {
            value.__write(self);
        }
    }

    /// The same where there has been no error.
    #[inline(always)]
    pub(crate) fn sound_item<T: Encode + ?Sized>(&mut self, value: &T) {
        if !self.try_leaf(value.__leaf()) {
            value.__write(self);
        }
    }

    /// Writes an item through a user's function.
    #[inline]
    pub fn by_hand(&mut self, write: impl FnOnce(Encoder<'_, Self>) -> Result<Written, EncodeError>) {
        if !self.has_failed()
            && let Err(error) = one_item(self, write)
        {
            // The function has seen any error of ours, and has the last word on it.
            self.error = None;
            self.fail(error);
        }
    }

    pub(crate) fn null(&mut self) {
        self.verbatim(&[NULL]);
    }

    /// Writes items one after another.
    #[inline]
    pub(crate) fn items<T: Encode>(&mut self, items: &[T]) {
        let mut items = items.iter();
        // Each round writes the leaves that come next, with the cursor in a register, and then one other item.
        while let (window, mut used, false) = (&mut *self.window, self.used, self.error.is_some()) {
            let other = items.find(|item| {
                item.__leaf().and_then(|leaf| store_leaf(window, used, &[], leaf)).map(|end| used = end).is_none()
            });
            self.used = used;
            let Some(item) = other else { break };
            item.__write(self);
        }
    }
}
