//! The one reader and the one writer of item heads (RFC 8949 section 3).

use core::fmt;

// Major types, in the position that they have in the initial byte.
pub(crate) const UNSIGNED: u8 = 0x00;
pub(crate) const NEGATIVE: u8 = 0x20;
pub(crate) const BYTES: u8 = 0x40;
pub(crate) const TEXT: u8 = 0x60;
pub(crate) const ARRAY: u8 = 0x80;
pub(crate) const MAP: u8 = 0xa0;
pub(crate) const TAG: u8 = 0xc0;
pub(crate) const SIMPLE: u8 = 0xe0;

/// The additional information that marks an indefinite length.
pub(crate) const INDEFINITE: u8 = 31;

// Whole initial bytes.
pub(crate) const FALSE: u8 = 0xf4;
pub(crate) const TRUE: u8 = 0xf5;
pub(crate) const NULL: u8 = 0xf6;
pub(crate) const UNDEFINED: u8 = 0xf7;
pub(crate) const WIDE_SIMPLE: u8 = 0xf8;
pub(crate) const FLOAT16: u8 = 0xf9;
pub(crate) const FLOAT32: u8 = 0xfa;
pub(crate) const FLOAT64: u8 = 0xfb;
pub(crate) const BREAK: u8 = 0xff;

/// What an item is, as far as its first byte tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ItemKind {
    /// An integer from 0 to 2^64 - 1.
    Unsigned,
    /// An integer from -2^64 to -1.
    Negative,
    /// A byte string.
    Bytes,
    /// A text string.
    Text,
    /// An array.
    Array,
    /// A map.
    Map,
    /// A tag and its content.
    Tag,
    /// `false` or `true`.
    Bool,
    /// `null`.
    Null,
    /// `undefined`.
    Undefined,
    /// A float of any width.
    Float,
    /// Any other simple value.
    Simple,
}

/// Why the next bytes are not the head of an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BadHead {
    Truncated,
    Reserved,
    Break,
    LowSimple,
}

/// An initial byte and its argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Head {
    pub(crate) initial: u8,
    /// Zero for an indefinite length; the bits of a float.
    pub(crate) argument: u64,
}

impl Head {
    /// Reads the head of an item and returns the bytes after it.
    #[inline]
    pub(crate) const fn read(input: &[u8]) -> Result<(Self, &[u8]), BadHead> {
        let &[initial, ref rest @ ..] = input else { return Err(BadHead::Truncated) };
        let (argument, rest) = match initial & 31 {
            info @ 0..24 => (info as u64, rest),
            info @ 24..28 => match rest.split_at_checked(1 << (info & 3)) {
                Some((digits, rest)) => (big_endian(digits), rest),
                None => return Err(BadHead::Truncated),
            },
            INDEFINITE if BYTES <= initial && initial < TAG => (0, rest),
            _ if initial == BREAK => return Err(BadHead::Break),
            _ => return Err(BadHead::Reserved),
        };
        if initial == WIDE_SIMPLE && argument < 32 {
            return Err(BadHead::LowSimple);
        }
        Ok((Self { initial, argument }, rest))
    }

    /// The shortest head for `argument`.
    #[inline]
    pub(crate) const fn shortest(major: u8, argument: u64) -> Self {
        let info = match size_class(argument) {
            0 => argument as u8,
            class => 23 + class as u8,
        };
        Self { initial: major | info, argument }
    }

    #[inline]
    pub(crate) const fn major(self) -> u8 {
        self.initial & 0xe0
    }

    #[inline]
    pub(crate) const fn info(self) -> u8 {
        self.initial & 31
    }

    #[inline]
    pub(crate) const fn is_indefinite(self) -> bool {
        self.info() == INDEFINITE
    }

    /// Whether this is tag 2 or 3.
    #[inline]
    pub(crate) const fn is_bignum_tag(self) -> bool {
        self.major() == TAG && self.argument | 1 == 3
    }

    /// How many bytes follow the initial one.
    #[inline]
    pub(crate) const fn width(self) -> u8 {
        match self.info() {
            info @ 24..28 => 1 << (info - 24),
            _ => 0,
        }
    }

    /// The value of an integer head.
    #[inline]
    pub(crate) const fn integer(self) -> Option<i128> {
        match self.major() {
            UNSIGNED => Some(self.argument as i128),
            NEGATIVE => Some(!(self.argument as i128)),
            _ => None,
        }
    }

    #[inline]
    pub(crate) const fn kind(self) -> ItemKind {
        match self.initial {
            0..NEGATIVE => ItemKind::Unsigned,
            NEGATIVE..BYTES => ItemKind::Negative,
            BYTES..TEXT => ItemKind::Bytes,
            TEXT..ARRAY => ItemKind::Text,
            ARRAY..MAP => ItemKind::Array,
            MAP..TAG => ItemKind::Map,
            TAG..SIMPLE => ItemKind::Tag,
            FALSE | TRUE => ItemKind::Bool,
            NULL => ItemKind::Null,
            UNDEFINED => ItemKind::Undefined,
            FLOAT16..=FLOAT64 => ItemKind::Float,
            _ => ItemKind::Simple,
        }
    }

    /// Calls `use_bytes` with the bytes of this head, in the width that it has.
    #[inline]
    pub(crate) fn with_bytes<R>(self, use_bytes: impl FnOnce(&[u8]) -> R) -> R {
        let mut window = [0; 9];
        let [_, tail @ ..] = &mut window;
        *tail = self.argument.to_be_bytes();
        let bytes = window.get_mut(8usize.wrapping_sub(self.width().into())..).unwrap_or_default();
        if let [initial, ..] = bytes {
            *initial = self.initial;
        }
        use_bytes(bytes)
    }
}

/// Names the item for an error message.
impl fmt::Display for Head {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(integer) = self.integer() {
            return write!(f, "integer {integer}");
        }
        f.write_str(match self.kind() {
            ItemKind::Bytes => "bytes",
            ItemKind::Text => "text",
            ItemKind::Array => "array",
            ItemKind::Map => "map",
            ItemKind::Bool if self.initial == TRUE => "true",
            ItemKind::Bool => "false",
            ItemKind::Null => "null",
            ItemKind::Undefined => "undefined",
            ItemKind::Float => "float",
            ItemKind::Tag => return write!(f, "tag {}", self.argument),
            _ => return write!(f, "simple value {}", self.argument),
        })
    }
}

/// The number in at most eight bytes.
#[inline]
pub(crate) const fn big_endian(mut digits: &[u8]) -> u64 {
    let mut number = 0;
    while let [digit, rest @ ..] = digits {
        (number, digits) = (number << 8 | *digit as u64, rest);
    }
    number
}

/// 0 when the argument fits the initial byte, then 1 to 4 for 1, 2, 4 and 8 more bytes.
#[inline]
pub(super) const fn size_class(argument: u64) -> usize {
    (argument >= 24) as usize
        + (argument > 0xff) as usize
        + (argument > 0xffff) as usize
        + (argument >> 32 != 0) as usize
}

/// The length of the shortest head for `argument`.
pub const fn head_len(argument: u64) -> usize {
    1 + ((1 << size_class(argument)) >> 1)
}
