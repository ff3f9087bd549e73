//! The causes of decoding errors.

use crate::wire::head::BadHead;

/// The cause of a [`DecodeError`](crate::DecodeError).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DecodeErrorKind {
    /// The input ends inside an item, or before it.
    Incomplete,
    /// A head uses additional information that RFC 8949 reserves.
    ReservedHead,
    /// A break stands where an item must.
    UnexpectedBreak,
    /// A simple value below 32 takes two bytes.
    InvalidSimple,
    /// A chunk is not a definite-length string of the enclosing type.
    InvalidChunk,
    /// A reader ends cleanly where an item was to start.
    EndOfStream,
    /// Bytes follow the item.
    TrailingBytes,
    /// Text is not UTF-8.
    InvalidUtf8,
    /// The item has another type than the schema asks for.
    WrongType,
    /// A required tag is missing or has another number.
    WrongTag,
    /// A number does not fit its Rust type.
    OutOfRange,
    /// A float type cannot hold an integer exactly or, in strict decoding, a wider float.
    InexactFloat,
    /// An array or byte string has another length than the schema asks for.
    WrongLength,
    /// A required map entry is absent.
    MissingKey,
    /// A map holds a key twice, or a set an element.
    DuplicateKey,
    /// A map holds a key that the schema denies.
    UnknownKey,
    /// The item fits no variant of an enum.
    UnknownVariant,
    /// A string comes in chunks, and its Rust type can only borrow.
    CannotBorrow,
    /// A container of fixed capacity is full.
    ContainerFull,
    /// A standard tag holds content that its definition forbids.
    InvalidTagContent,
    /// The encoding is not the deterministic one.
    NotDeterministic,
    /// A `validate` function or a type's own check refused the value.
    Invalid,
    /// Nesting passes the depth limit.
    TooDeep,
    /// Decoding would read the same bytes too many times.
    TooComplex,
    /// An item passes a size limit.
    TooLarge,
    /// The reader failed.
    Io,
}

impl DecodeErrorKind {
    /// By their numbers.
    #[cfg(feature = "alloc")]
    pub(super) const ALL: &[Self] = &[
        Self::Incomplete,
        Self::ReservedHead,
        Self::UnexpectedBreak,
        Self::InvalidSimple,
        Self::InvalidChunk,
        Self::EndOfStream,
        Self::TrailingBytes,
        Self::InvalidUtf8,
        Self::WrongType,
        Self::WrongTag,
        Self::OutOfRange,
        Self::InexactFloat,
        Self::WrongLength,
        Self::MissingKey,
        Self::DuplicateKey,
        Self::UnknownKey,
        Self::UnknownVariant,
        Self::CannotBorrow,
        Self::ContainerFull,
        Self::InvalidTagContent,
        Self::NotDeterministic,
        Self::Invalid,
        Self::TooDeep,
        Self::TooComplex,
        Self::TooLarge,
        Self::Io,
    ];

    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::Incomplete => "unexpected end of input",
            Self::EndOfStream => "the stream ends with no further item",
            Self::ReservedHead => "reserved head",
            Self::UnexpectedBreak => "break where an item must stand",
            Self::InvalidSimple => "simple value below 32 in two bytes",
            Self::InvalidChunk => "chunk that is not a definite-length string of the enclosing type",
            Self::TrailingBytes => "bytes left over after the item",
            Self::InvalidUtf8 => "text that is not UTF-8",
            Self::WrongType => "item of another type",
            Self::WrongTag => "wrong or missing tag",
            Self::WrongLength => "item of another length",
            Self::OutOfRange => "number out of range",
            Self::InexactFloat => "number that its float type cannot hold exactly",
            Self::MissingKey => "missing from the map",
            Self::DuplicateKey => "repeated key",
            Self::UnknownKey => "unknown key",
            Self::UnknownVariant => "no variant matches",
            Self::CannotBorrow => "a string in chunks cannot be borrowed (use an owned type or `Cow`)",
            Self::ContainerFull => "content passes the container's capacity",
            Self::InvalidTagContent => "invalid tag content",
            Self::NotDeterministic => "encoding that is not deterministic",
            Self::Invalid => "invalid value",
            Self::TooDeep => "nesting passes the depth limit",
            Self::TooComplex => "the input would be read over too many times",
            Self::TooLarge => "item passes the size limit",
            Self::Io => "the reader failed",
        }
    }

    /// Whether the bytes at fault are no item, or too deep a one, whatever type reads them.
    pub(crate) fn is_damage(self) -> bool {
        matches!(
            self,
            Self::Incomplete
                | Self::ReservedHead
                | Self::UnexpectedBreak
                | Self::InvalidSimple
                | Self::InvalidChunk
                | Self::TooDeep
        )
    }
}

/// The two enums number these alike, so that firmware converts them with no code.
impl From<BadHead> for DecodeErrorKind {
    #[inline]
    fn from(fault: BadHead) -> Self {
        match fault {
            BadHead::Truncated => Self::Incomplete,
            BadHead::Reserved => Self::ReservedHead,
            BadHead::Break => Self::UnexpectedBreak,
            BadHead::LowSimple => Self::InvalidSimple,
        }
    }
}

#[cfg(feature = "alloc")]
const _: () = {
    let mut number = 0;
    while number < DecodeErrorKind::ALL.len() {
        assert!(DecodeErrorKind::ALL[number] as usize == number);
        number += 1;
    }
    assert!(number == DecodeErrorKind::Io as usize + 1, "`Io` stays the last kind, and `ALL` lists each");
};
