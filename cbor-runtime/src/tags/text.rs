//! The tags that hold text in some format: 0, and 32 to 36.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use crate::decode::{Decode, DecodeError, Decoder};
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::syntax::{base64, rfc3339};
use crate::validity::tag_content::text_rule;
use crate::wire::tag_numbers as tag;

/// Text is not in the format that its tag asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InvalidText(&'static str);

impl fmt::Display for InvalidText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl core::error::Error for InvalidText {}

macro_rules! tagged_text {
    ($($(#[$doc:meta])* $name:ident = $tag:path;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub struct $name(String);

        impl $name {
            /// Checks the text's format.
            pub fn new(text: impl Into<String>) -> Result<Self, InvalidText> {
                let text = text.into();
                match text_rule($tag) {
                    Some((is_valid, rule)) if !is_valid(&text) => Err(InvalidText(rule)),
                    _ => Ok(Self(text)),
                }
            }

            /// The text.
            pub fn as_str(&self) -> &str {
                &self.0
            }

            /// The text, owned.
            pub fn into_string(self) -> String {
                self.0
            }
        }

        impl FromStr for $name {
            type Err = InvalidText;

            fn from_str(text: &str) -> Result<Self, InvalidText> {
                Self::new(text)
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }

        impl Encode for $name {
            const HEADS: Heads = Heads::tag($tag);

            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                encoder.tag($tag)?.text(&self.0)
            }
        }

        impl<'de> Decode<'de> for $name {
            const HEADS: Heads = Heads::tag($tag);

            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                let start = decoder.offset();
                Self::new(decoder.tagged($tag, String::decode)?).map_err(|error| decoder.bad_tag_content(start, error.0))
            }
        }
    )*};
}

tagged_text! {
    /// Tag 0: a date and time in the format of RFC 3339, with upper-case `T` and `Z`.
    ///
    /// The day must exist, and second 60 must end a day in UTC.
    ///
    /// ```
    /// let time: cbor_runtime::tags::DateTime = "2013-03-21T21:04:00.5+01:00".parse()?;
    /// assert_eq!(time.unix_time(), (1363896240, 500_000_000));
    /// # Ok::<(), cbor_runtime::tags::InvalidText>(())
    /// ```
    DateTime = tag::DATE_TIME;
    /// Tag 32: text that matches the `URI-reference` rule of RFC 3986.
    Uri = tag::URI;
    /// Tag 33: base64url text, with no padding and no stray bits.
    Base64Url = tag::BASE64URL;
    /// Tag 34: base64 text, with padding and no stray bits.
    Base64 = tag::BASE64;
    /// Tag 35: a regular expression. Any text passes, since the RFC names no one dialect.
    Regex = tag::REGEX;
    /// Tag 36: a MIME message with its headers. Any text passes, as the RFC allows.
    Mime = tag::MIME;
}

impl DateTime {
    /// Seconds since 1970-01-01T00:00Z, and nanoseconds after that: a billion or more in a leap second.
    pub fn unix_time(&self) -> (i64, u32) {
        rfc3339::parse(self.0.as_bytes()).map(|moment| (moment.seconds, moment.nanos)).unwrap_or_default()
    }
}

impl Base64Url {
    /// The text that stands for `bytes`.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        Self(data_encoding::BASE64URL_NOPAD.encode(bytes))
    }

    /// The bytes that the text stands for.
    pub fn to_bytes(&self) -> Vec<u8> {
        base64::decode_url(&self.0).unwrap_or_default()
    }
}

impl Base64 {
    /// The text that stands for `bytes`.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        Self(data_encoding::BASE64.encode(bytes))
    }

    /// The bytes that the text stands for.
    pub fn to_bytes(&self) -> Vec<u8> {
        base64::decode_classic(&self.0).unwrap_or_default()
    }
}
