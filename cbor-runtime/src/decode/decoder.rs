//! The `Decode` trait, and the cursor that it reads from.

use core::panic::AssertUnwindSafe;

use super::checks::Checks;
use super::error::{DecodeError, DecodeErrorKind, Failed, Fault};
use super::leaves::Leaf;
use crate::heads::Heads;
use crate::wire::head::{Head, ItemKind, NULL, UNDEFINED};
use crate::wire::map_layout::MapLayout;
use crate::wire::switch::shared;
use crate::wire::tag_numbers::refuse_null;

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
    note = "if the type is yours, derive `Cbor` on it",
    note = "if it is another crate's, turn on the feature of that name, or give the field `#[cbor(with = cbor_runtime::serde)]`, or `with` a module of your own as the docs of `Cbor` show"
)]
pub trait Decode<'de>: Sized {
    /// The heads that an item of this type can start with.
    const HEADS: Heads = Heads::NOT_NULL;

    /// Reads exactly one item.
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError>;

    /// What generic code must know of the type.
    #[doc(hidden)]
    const __FORM: Form<Self> = Form::PLAIN;

    /// The same as `decode`, with the error kept in the decoder. That spares each field the code to move one.
    #[doc(hidden)]
    #[inline]
    fn __read(decoder: &mut Decoder<'de>) -> Result<Self, Failed> {
        decoder.by_hand(Self::decode)
    }

    /// Reads a field under its tags, which an `Option` does its own way. `omits_none` tells that `None` is not written.
    #[doc(hidden)]
    #[inline]
    fn __read_field(decoder: &mut Decoder<'de>, tags: &[TagRule], _omits_none: bool) -> Result<Self, Failed> {
        // A type that wraps an `Option` is null without the tags that cannot hold null.
        let wraps_option = const { Self::HEADS.has_null() && !Self::HEADS.is_verbatim() };
        let is_bare = wraps_option && refuse_null(tags.iter().map(|rule| rule.number())) && decoder.fork().take_null();
        decoder.under_tags(if is_bare { &[] } else { tags }, Self::__read)
    }

    /// A shortcut for the usual spellings of numbers and strings: what `__read` would give. `None` leaves the
    /// item to that. `in_run` is for the elements of a long array.
    #[doc(hidden)]
    #[inline]
    fn __read_leaf(_input: &'de [u8], _in_run: bool) -> Leaf<'de, Self> {
        None
    }

    /// The value of a field that is absent.
    #[doc(hidden)]
    #[inline]
    fn __absent() -> Option<Self> {
        None
    }
}

/// A type that borrows nothing from its input, and so can be read from a stream.
pub trait DecodeOwned: for<'de> Decode<'de> {}

impl<T: for<'de> Decode<'de>> DecodeOwned for T {}

/// A reading function for input of any lifetime.
pub type Detached<T> = for<'any> fn(&mut Decoder<'any>) -> Result<T, Failed>;

/// The facts about a decodable type that are not in its signature.
#[derive(Debug)]
pub struct Form<T> {
    /// Whether the type is an `Option`, under whatever name.
    pub is_option: bool,
    /// Set for a type that has `__read_leaf`. It gives any value, to stand in a slot until the real one comes.
    pub(crate) leaf: Option<fn() -> T>,
    /// Set for `u8` alone, whose sequences are byte strings.
    pub(crate) from_byte: Option<fn(u8) -> T>,
    /// Set for `u8` alone, whose slices can be borrowed.
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    pub(crate) from_bytes: Option<FromBytes<T>>,
    /// Set for types that never borrow, so that they can be read from joined chunks.
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    pub(crate) detached: Option<Detached<T>>,
}

type FromBytes<T> = fn(&[u8]) -> &[T];

impl<T> Form<T> {
    /// Nothing special.
    pub const PLAIN: Self = Self { is_option: false, leaf: None, from_byte: None, from_bytes: None, detached: None };

    /// A type that never borrows.
    pub const fn owned(read: Detached<T>) -> Self {
        Self { detached: Some(read), ..Self::PLAIN }
    }

    /// Marks a type that has `__read_leaf`.
    pub const fn leaf(self, filler: fn() -> T) -> Self {
        Self { leaf: Some(filler), ..self }
    }
}

/// A tag that a schema names.
#[derive(Clone, Copy, Debug)]
pub enum TagRule {
    /// The tag must be there.
    Required(u64),
    /// The tag may be there.
    Optional(u64),
    /// The content writes this tag itself, and so it may stand twice. The function reads the outer one, and is a
    /// pointer so that firmware with no such tag links none of it.
    Repeated(u64, fn(&mut Decoder<'_>, u64)),
}

impl TagRule {
    #[inline]
    pub(crate) fn number(self) -> u64 {
        let (Self::Required(number) | Self::Optional(number) | Self::Repeated(number, _)) = self;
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
    /// The input, and the depth limit, of a strict check that has been put off.
    #[cfg(feature = "alloc")]
    pub(crate) unchecked: Option<(&'de [u8], usize)>,
    /// The error of a read that has returned [`Failed`]. No public method leaves one here.
    pub(crate) failure: AssertUnwindSafe<Option<DecodeError>>,
}

/// What a decoder shares with the decoders of its embedded items.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Context {
    pub(crate) input_len: usize,
    /// Bytes of memory reserved for elements that have not arrived.
    #[cfg(feature = "alloc")]
    pub(crate) reserved: usize,
    /// How much of the budget for reading bytes again is spent.
    pub(crate) reread: u64,
    /// A running sum of the bytes that the cursor has gone back over.
    pub(crate) rewound: usize,
    /// The offset of a map that several types read, and the outermost of them.
    pub(crate) shared_map: Option<(usize, &'static MapLayout)>,
    /// Errors are expected, and will be dropped.
    pub(crate) probing: bool,
    pub(crate) checks: Checks,
}

impl<'de> Decoder<'de> {
    /// A decoder at the start of `bytes`, with the default options.
    #[inline]
    pub fn new(bytes: &'de [u8]) -> Self {
        shared(move || Self::at_start(bytes))
    }

    #[inline(always)]
    fn at_start(bytes: &'de [u8]) -> Self {
        let context = Context {
            input_len: bytes.len(),
            #[cfg(feature = "alloc")]
            reserved: 0,
            reread: 0,
            rewound: 0,
            shared_map: None,
            probing: false,
            checks: Checks::NONE,
        };
        Self::with(bytes, bytes.len(), DEFAULT_MAX_DEPTH, context)
    }

    #[inline]
    fn with(rest: &'de [u8], end: usize, depth: usize, context: Context) -> Self {
        Self {
            rest,
            end,
            depth,
            context,
            #[cfg(feature = "alloc")]
            unchecked: None,
            failure: AssertUnwindSafe(None),
        }
    }

    /// Reads the next item as a `T`.
    #[inline]
    pub fn decode<T: Decode<'de>>(&mut self) -> Result<T, DecodeError> {
        self.handing_out(T::__read)
    }

    /// The same, with the error kept. In a closure it serves input of any lifetime, which `T::__read` itself cannot.
    #[inline(always)]
    pub(crate) fn read<T: Decode<'de>>(&mut self) -> Result<T, Failed> {
        T::__read(self)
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
    #[inline]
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
    #[inline]
    pub(crate) fn peek_head(&self) -> Result<(Head, &'de [u8]), DecodeError> {
        super::shortcuts::read_head(self.rest).map_err(|fault| self.error(fault.into()))
    }

    #[inline]
    pub(crate) fn head(&mut self) -> Result<Head, DecodeError> {
        let (head, rest) = self.peek_head()?;
        self.rest = rest;
        Ok(head)
    }

    /// Reads `byte` if it comes next.
    #[inline]
    pub(crate) fn take_byte(&mut self, byte: u8) -> bool {
        match self.rest {
            [first, rest @ ..] if *first == byte => {
                self.rest = rest;
                true
            }
            _ => false,
        }
    }

    /// Reads null if that comes next, or undefined in its place.
    #[inline]
    pub(crate) fn take_null(&mut self) -> bool {
        match self.rest {
            [initial @ (NULL | UNDEFINED), rest @ ..] if *initial == NULL || !self.context.checks.exact => {
                self.rest = rest;
                true
            }
            _ => false,
        }
    }

    /// Reads the content of a string.
    #[inline]
    pub(crate) fn take(&mut self, len: u64) -> Result<&'de [u8], DecodeError> {
        self.try_take(len).map_err(|fault| self.error(fault))
    }

    #[inline]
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
    #[inline]
    pub(crate) fn enter(&mut self) -> Result<(), DecodeError> {
        self.try_enter().map_err(|fault| self.error(fault))
    }

    #[inline]
    pub(crate) fn try_enter(&mut self) -> Result<(), Fault> {
        self.depth = self.depth.checked_sub(1).ok_or(Fault::TooDeep)?;
        Ok(())
    }

    #[inline]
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
        self.on(self.rest, self.end)
    }

    /// A cursor with these limits and options on other bytes, which end at offset `end`.
    #[inline]
    pub(crate) fn on<'other>(&self, rest: &'other [u8], end: usize) -> Decoder<'other> {
        Decoder::with(rest, end, self.depth, self.context)
    }

    /// Keeps an error until a public method hands it out.
    #[cold]
    pub(crate) fn keep(&mut self, error: DecodeError) -> Failed {
        *self.failure = Some(error);
        Failed
    }

    #[inline]
    pub(crate) fn has_failed(&self) -> bool {
        self.failure.is_some()
    }

    /// The error that is kept. With none, what is wrong is that bytes are left.
    #[cold]
    pub(crate) fn take_error(&mut self) -> DecodeError {
        let error = match &mut *self.failure {
            Some(kept) => kept.take(),
            None => DecodeError::new(DecodeErrorKind::TrailingBytes, self.end.wrapping_sub(self.rest.len()), true),
        };
        *self.failure = None;
        error
    }

    /// Reads through a function that keeps its error, and returns that.
    #[inline]
    pub(crate) fn handing_out<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Failed>,
    ) -> Result<T, DecodeError> {
        read(self).map_err(|Failed| self.take_error())
    }

    /// Reads through a function that returns its error.
    #[inline]
    pub(crate) fn by_hand<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, DecodeError>) -> Result<T, Failed> {
        self.settle().map_err(|fault| self.fail_here(fault))?;
        read(self).map_err(|error| self.keep(error))
    }
}
