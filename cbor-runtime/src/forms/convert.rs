//! `try_from` and `into`.
//!
//! Generated code calls a method on `&Source(..)` or `&Cause(..)`. Rust takes the impl that needs no further
//! reference if its bounds hold, and else the other.

use core::fmt::Display;

use crate::decode::{DecodeError, Decoder};

/// A value that is to be written as a `T`.
#[derive(Debug)]
pub struct Source<'a, S, T>(pub &'a S, pub core::marker::PhantomData<T>);

/// Converts with no copy, where the user has given that impl.
pub trait ByReference<T> {
    /// The value to write.
    fn __convert(&self) -> T;
}

impl<'a, S, T> ByReference<T> for Source<'a, S, T>
where
    &'a S: Into<T>,
{
    fn __convert(&self) -> T {
        self.0.into()
    }
}

/// Converts a clone.
pub trait ByClone<S, T> {
    /// The value to write.
    fn __convert(&self) -> T
    where
        S: Clone + Into<T>;
}

impl<S, T> ByClone<S, T> for &Source<'_, S, T> {
    fn __convert(&self) -> T
    where
        S: Clone + Into<T>,
    {
        self.0.clone().into()
    }
}

/// The error of a conversion.
#[derive(Debug)]
pub struct Cause<E>(pub E);

/// An error that is text already, and so needs no allocator.
pub trait StaticText {
    /// The error about the item at `offset`.
    fn __explain(&self, decoder: &Decoder<'_>, offset: usize) -> DecodeError;
}

impl StaticText for Cause<&'static str> {
    fn __explain(&self, decoder: &Decoder<'_>, offset: usize) -> DecodeError {
        decoder.invalid(offset, self.0)
    }
}

/// Any other error.
pub trait AnyError<E> {
    /// The error about the item at `offset`.
    fn __explain(&self, decoder: &Decoder<'_>, offset: usize) -> DecodeError
    where
        E: Display;
}

impl<E> AnyError<E> for &Cause<E> {
    fn __explain(&self, decoder: &Decoder<'_>, offset: usize) -> DecodeError
    where
        E: Display,
    {
        let rule = if cfg!(feature = "alloc") { "the conversion failed:" } else { "the conversion failed" };
        decoder.invalid(offset, rule).about(Escaped(&self.0))
    }
}

/// A user's message, which may quote the input, on one line.
struct Escaped<'a, E>(&'a E);

impl<E: Display> Display for Escaped<'_, E> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        core::fmt::write(&mut Escaping(f), format_args!("{}", self.0))
    }
}

struct Escaping<'a, 'f>(&'a mut core::fmt::Formatter<'f>);

impl core::fmt::Write for Escaping<'_, '_> {
    fn write_str(&mut self, text: &str) -> core::fmt::Result {
        text.chars().try_for_each(|character| match character {
            '"' | '\'' | '\\' => self.0.write_char(character),
            _ => write!(self.0, "{}", character.escape_debug()),
        })
    }
}
