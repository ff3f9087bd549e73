//! The constants that a schema uses to name things: integers and text.

use core::fmt;

use super::head::{FALSE, Head, NEGATIVE, NULL, SIMPLE, TEXT, UNSIGNED, head_len};
use super::identity::Identity;

/// A variant's value or key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label {
    pub(crate) identity: Identity,
    pub(crate) text: &'static str,
}

impl Label {
    /// Null.
    pub const NULL: Self = Self::simple(NULL);

    /// `false` or `true`.
    pub const fn boolean(truth: bool) -> Self {
        Self::simple(FALSE + truth as u8)
    }

    const fn simple(initial: u8) -> Self {
        Self { identity: Identity { major: SIMPLE, argument: (initial - SIMPLE) as u64 }, text: "" }
    }

    /// Whether it is text.
    pub const fn is_text(self) -> bool {
        self.identity.major == TEXT
    }

    /// An integer label. Generated code evaluates this at compile time.
    ///
    /// # Panics
    /// If no head can hold the integer.
    pub const fn integer(value: i128) -> Self {
        let (major, argument) = if value < 0 { (NEGATIVE, !value) } else { (UNSIGNED, value) };
        assert!(argument <= u64::MAX as i128, "a value or key must be from -2^64 to 2^64 - 1");
        Self { identity: Identity { major, argument: argument as u64 }, text: "" }
    }

    /// A text label.
    pub const fn text(text: &'static str) -> Self {
        Self { identity: Identity { major: TEXT, argument: text.len() as u64 }, text }
    }

    /// The length of the label's encoding.
    pub const fn encoded_len(self) -> usize {
        head_len(self.identity.argument) + self.text.len()
    }

    /// Whether both are the same item.
    pub const fn equals(self, other: Self) -> bool {
        self.identity.equals(other.identity)
            && super::order::bytewise(self.text.as_bytes(), other.text.as_bytes()).is_eq()
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.identity.head().integer() {
            Some(integer) => write!(f, "{integer}"),
            None if self.is_text() => write!(f, "{:?}", self.text),
            None => self.identity.head().fmt(f),
        }
    }
}

/// Turns a user's constant of any integer type, or a `&str`, into a [`Label`].
#[derive(Debug)]
pub struct Constant<T>(pub T);

macro_rules! integer_constants {
    ($($integer:ty)*) => {$(
        impl Constant<$integer> {
            /// The constant as a label.
            pub const fn label(self) -> Label {
                Label::integer(self.0 as i128)
            }
        }
    )*};
}
integer_constants!(u8 u16 u32 u64 usize i8 i16 i32 i64 i128 isize);

impl Constant<bool> {
    /// The constant as a label.
    pub const fn label(self) -> Label {
        Label::boolean(self.0)
    }
}

impl Constant<&'static str> {
    /// The constant as a label.
    pub const fn label(self) -> Label {
        Label::text(self.0)
    }
}

/// Shows the encoded key at the start of some bytes on one short line, for an error message.
pub(crate) struct ShownKey<'a>(pub(crate) &'a [u8]);

impl ShownKey<'_> {
    /// How many bytes of a text key are shown.
    const TEXT_LIMIT: usize = 64;
}

impl fmt::Display for ShownKey<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Ok((head, rest)) = Head::read(self.0) else {
            return f.write_str("?");
        };
        if let Some(integer) = head.integer() {
            return write!(f, "{integer}");
        }
        if head.major() != TEXT || head.is_indefinite() {
            return write!(f, "<{head}>");
        }
        let len = head.argument.min(Self::TEXT_LIMIT as u64) as usize;
        let shown = rest.get(..len).unwrap_or(rest).utf8_chunks().next().map_or("", |chunk| chunk.valid());
        write!(f, "{shown:?}")?;
        if (shown.len() as u64) < head.argument {
            f.write_str("...")?;
        }
        Ok(())
    }
}
