//! Paths, as text.

use std::borrow::Cow;
use std::boxed::Box;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::string::String;
use std::sync::Arc;

use crate::{Decode, DecodeError, Decoder, Encode, EncodeError, Encoder, Heads, Sink, Written};

impl Encode for Path {
    const HEADS: Heads = Heads::TEXT;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.text(self.to_str().ok_or_else(|| EncodeError::invalid("the path is not UTF-8"))?)
    }
}

impl Encode for PathBuf {
    const HEADS: Heads = Heads::TEXT;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        self.as_path().encode(encoder)
    }
}

impl<'de: 'a, 'a> Decode<'de> for &'a Path {
    const HEADS: Heads = Heads::TEXT;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.decode::<&str>().map(Path::new)
    }
}

macro_rules! owned {
    ($($path:ty),*) => {$(
        impl<'de> Decode<'de> for $path {
            const HEADS: Heads = Heads::TEXT;

            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                decoder.decode::<String>().map(PathBuf::from).map(Into::into)
            }
        }
    )*};
}

owned!(PathBuf, Box<Path>, Rc<Path>, Arc<Path>, Cow<'_, Path>);
