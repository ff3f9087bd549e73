//! The `Decode` trait, and the cursor that it reads from.

use super::error::{DecodeError, DecodeErrorKind, Fault};
use super::leaves::Leaf;
use crate::heads::Heads;
use crate::wire::head::{Head, ItemKind, NULL, UNDEFINED};
use crate::wire::layout::Layout;
use crate::wire::order::KeyOrder;

/// How deep arrays, maps, tags and embedded items may nest unless the options say otherwise.
pub(crate) const DEFAULT_MAX_DEPTH: usize = 256;

/// A type that can be read from one CBOR item, borrowing from the input for `'de`.
///
/// Derive it, or write it by hand on the [`Decoder`]:
///
/// ```
/// use cbor_runtime::{Decode, DecodeError, Decoder, Heads};
///
/// #[derive(Debug, PartialEq)]
/// struct Ratio(i32, u32);
///
/// impl<'de> Decode<'de> for Ratio {
///     const HEADS: Heads = Heads::tag(30);
///
///     fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
///         let start = decoder.offset();
///         match decoder.tagged(30, Decoder::decode)? {
///             (_, 0) => Err(decoder.invalid(start, "the denominator is zero")),
///             (numerator, denominator) => Ok(Ratio(numerator, denominator)),
///         }
///     }
/// }
///
/// assert_eq!(cbor_runtime::from_slice(&[0xd8, 30, 0x82, 1, 3]), Ok(Ratio(1, 3)));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be decoded from CBOR",
    label = "this type does not implement `Decode`",
    note = "derive `Cbor` on it, or give the field `#[cbor(with = module)]` or `#[cbor(skip)]`"
)]
pub trait Decode<'de>: Sized {
    /// The heads that an item of this type can start with.
    const HEADS: Heads = Heads::NOT_NULL;

    /// Reads exactly one item.
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError>;

    /// Whether the type is an `Option`, under whatever name.
    #[doc(hidden)]
    const IS_OPTION: bool = false;

    /// Set for `u8` alone, whose sequences are byte strings.
    #[doc(hidden)]
    const FROM_BYTE: Option<fn(u8) -> Self> = None;

    /// Set for `u8` alone, whose slices can be borrowed.
    #[doc(hidden)]
    const FROM_BYTES: Option<FromBytes<Self>> = None;

    /// Set for types that never borrow, so that they can be read from joined chunks.
    #[doc(hidden)]
    const DETACHED: Option<Detached<Self>> = None;

    /// Set for numbers and strings, which `read_leaf` reads with no decoder.
    #[doc(hidden)]
    const IS_LEAF: bool = false;

    /// Reads the usual spellings, and gives what `decode` would. `None` leaves the item to `decode`.
    #[doc(hidden)]
    #[inline]
    fn read_leaf(_input: &'de [u8]) -> Leaf<'de, Self> {
        None
    }

    /// The same for an element of a long array.
    #[doc(hidden)]
    #[cfg_attr(for_speed, inline(always))]
    fn read_leaf_in_run(input: &'de [u8]) -> Leaf<'de, Self> {
        Self::read_leaf(input)
    }

    /// The name of a number or boolean, or of an `Option` of one, which `read_scalar` reads.
    #[doc(hidden)]
    const SCALAR: Option<&'static str> = None;

    /// Reads every spelling but null, and builds no error.
    #[doc(hidden)]
    #[inline]
    fn read_scalar(_decoder: &mut Decoder<'de>) -> Result<Self, Fault> {
        Err(Fault::WrongType)
    }

    /// The value of a map field whose entry is absent.
    #[doc(hidden)]
    #[inline]
    fn absent() -> Option<Self> {
        None
    }

    /// Reads a field that is written even when it is `None`.
    #[doc(hidden)]
    #[cfg_attr(for_speed, inline(always))]
    fn decode_element(decoder: &mut Decoder<'de>, tags: &[TagRule]) -> Result<Self, DecodeError> {
        decoder.under_tags(tags, Self::decode)
    }

    /// Reads a field that is left out when it is `None`.
    #[doc(hidden)]
    #[cfg_attr(for_speed, inline(always))]
    fn decode_entry(decoder: &mut Decoder<'de>, tags: &[TagRule]) -> Result<Self, DecodeError> {
        Self::decode_element(decoder, tags)
    }
}

/// A type that borrows nothing from its input, and so can be read from a stream.
pub trait DecodeOwned: for<'de> Decode<'de> {}

impl<T: for<'de> Decode<'de>> DecodeOwned for T {}

/// A decoding function for input of any lifetime.
pub type Detached<T> = for<'any> fn(&mut Decoder<'any>) -> Result<T, DecodeError>;

/// Shows that a slice of bytes is a slice of `T`.
pub type FromBytes<T> = fn(&[u8]) -> &[T];

/// A tag that a schema names.
#[derive(Clone, Copy, Debug)]
pub enum TagRule {
    /// The tag must be there.
    Required(u64),
    /// The tag may be there.
    Optional(u64),
}

impl TagRule {
    #[inline(always)]
    pub(crate) fn number(self) -> u64 {
        let (Self::Required(number) | Self::Optional(number)) = self;
        number
    }
}

/// A cursor over encoded bytes.
///
/// After an error its position is unspecified; use [`attempt`](Self::attempt) to try alternatives.
#[derive(Debug)]
pub struct Decoder<'de> {
    pub(crate) rest: &'de [u8],
    /// The offset at which `rest` ends. An embedded item ends before the input does.
    pub(crate) end: usize,
    /// How many more levels may be entered.
    pub(crate) depth: usize,
    pub(crate) context: Context,
}

/// What a decoder shares with the decoders of its embedded items.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Context {
    pub(crate) input_len: usize,
    /// Bytes of memory reserved for elements that have not arrived.
    #[cfg(feature = "alloc")]
    pub(crate) reserved: usize,
    /// Bytes read or copied more than once.
    pub(crate) reread: usize,
    /// The offset of a map that several types read, and the outermost of them.
    pub(crate) shared_map: Option<(usize, &'static Layout)>,
    /// Errors are expected, and will be dropped.
    pub(crate) probing: bool,
    pub(crate) checks: Checks,
}

/// The checks that the options add.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Checks {
    pub(crate) strict: bool,
    pub(crate) order: Option<KeyOrder>,
    /// A pointer, so that firmware which sets no option links no check.
    pub(crate) run: Option<Detached<()>>,
}

impl<'de> Decoder<'de> {
    /// A decoder at the start of `bytes`, with the default options.
    #[cfg_attr(not(for_size), inline)]
    #[cfg_attr(for_size, inline(never))]
    pub fn new(bytes: &'de [u8]) -> Self {
        let context = Context {
            input_len: bytes.len(),
            #[cfg(feature = "alloc")]
            reserved: 0,
            reread: 0,
            shared_map: None,
            probing: false,
            checks: Checks::default(),
        };
        Self { rest: bytes, end: bytes.len(), depth: DEFAULT_MAX_DEPTH, context }
    }

    /// Reads the next item as a `T`.
    #[inline]
    pub fn decode<T: Decode<'de>>(&mut self) -> Result<T, DecodeError> {
        T::decode(self)
    }

    /// What the next item is, without reading it.
    #[inline]
    pub fn peek(&self) -> Result<ItemKind, DecodeError> {
        Ok(self.peek_head()?.0.kind())
    }

    /// How many bytes of the input lie before the cursor.
    #[inline]
    pub fn offset(&self) -> usize {
        self.offset_of(self.rest)
    }

    /// The offset at which the cursor stood at `start`.
    #[inline(always)]
    pub(crate) fn offset_of(&self, start: &[u8]) -> usize {
        self.end.wrapping_sub(start.len())
    }

    /// The bytes not yet read.
    #[inline]
    pub fn remaining(&self) -> &'de [u8] {
        self.rest
    }

    /// Fails if any bytes are left.
    #[inline]
    pub fn finish(&self) -> Result<(), DecodeError> {
        if self.rest.is_empty() { Ok(()) } else { Err(self.error(DecodeErrorKind::TrailingBytes)) }
    }

    /// The next head and the bytes after it.
    #[cfg_attr(for_speed, inline(always))]
    #[cfg_attr(for_size, inline(never))]
    pub(crate) fn peek_head(&self) -> Result<(Head, &'de [u8]), DecodeError> {
        Head::read(self.rest).map_err(|fault| self.error(fault.into()))
    }

    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn head(&mut self) -> Result<Head, DecodeError> {
        let (head, rest) = self.peek_head()?;
        self.rest = rest;
        Ok(head)
    }

    /// Reads a number or string, if it comes in a usual spelling.
    #[cfg_attr(any(for_speed, for_size), inline(always))]
    pub(crate) fn leaf<T: Decode<'de>>(&mut self) -> Option<T> {
        let (value, rest) = if cfg!(for_size) { None } else { T::read_leaf(self.rest) }?;
        self.rest = rest;
        Some(value)
    }

    /// Reads `byte` if it comes next.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn take_byte(&mut self, byte: u8) -> bool {
        match self.rest {
            [first, rest @ ..] if *first == byte => {
                self.rest = rest;
                true
            }
            _ => false,
        }
    }

    /// Reads null or undefined if one comes next.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn take_null(&mut self) -> bool {
        match self.rest {
            [NULL | UNDEFINED, rest @ ..] => {
                self.rest = rest;
                true
            }
            _ => false,
        }
    }

    /// Reads the content of a string.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn take(&mut self, len: u64) -> Result<&'de [u8], DecodeError> {
        self.try_take(len).map_err(|fault| self.error(fault))
    }

    #[cfg_attr(any(for_speed, for_size), inline(always))]
    pub(crate) fn try_take(&mut self, len: u64) -> Result<&'de [u8], Fault> {
        let split = usize::try_from(len).ok().and_then(|len| self.rest.split_at_checked(len));
        let (content, rest) = split.ok_or(Fault::Incomplete)?;
        self.rest = rest;
        Ok(content)
    }

    /// The bytes read since the cursor stood at `start`.
    #[inline]
    pub(crate) fn since(&self, start: &'de [u8]) -> &'de [u8] {
        start.get(..start.len().wrapping_sub(self.rest.len())).unwrap_or_default()
    }

    /// Goes one level down, before the head that opens the level is read.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn enter(&mut self) -> Result<(), DecodeError> {
        self.try_enter().map_err(|fault| self.error(fault))
    }

    #[cfg_attr(any(for_speed, for_size), inline(always))]
    pub(crate) fn try_enter(&mut self) -> Result<(), Fault> {
        self.depth = self.depth.checked_sub(1).ok_or(Fault::TooDeep)?;
        Ok(())
    }

    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn leave(&mut self) {
        self.depth = self.depth.wrapping_add(1);
    }

    /// Runs the options' checks over the next item, and stays before it.
    #[inline]
    pub(crate) fn run_checks(&self) -> Result<(), DecodeError> {
        self.context.checks.run.map_or(Ok(()), |run| run(&mut self.fork()))
    }

    /// A second cursor at the same place.
    #[inline]
    pub(crate) fn fork(&self) -> Self {
        Self { ..*self }
    }
}
