//! The traits behind the field attributes that change a type's form.

use crate::encode::writer::Writer;

/// A float, or a sequence of floats, that can be written in a fixed width.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a float",
    label = "`float` needs a float, or an `Option` or sequence of floats",
    note = "remove the attribute, or use `f16`, `f32` or `f64`"
)]
pub trait EncodeFloats {
    /// Writes each float in `width` bits.
    fn write_floats(&self, writer: &mut Writer<'_>, width: u8);
}

/// The bound on an array's elements, for the type that flattens it.
#[diagnostic::on_unimplemented(
    message = "the elements of `{Self}` have no known greatest length",
    label = "not an array without tags that has a `MaxLen`",
    note = "derive `MaxLen` on the flattened type"
)]
pub trait MaxItems {
    /// How many elements it can have.
    const COUNT: usize;
    /// The greatest length of all elements together.
    const ITEMS_LEN: usize;
}

/// The bound on floats that are written in a fixed width.
#[diagnostic::on_unimplemented(
    message = "the encoding of `{Self}` has no known greatest length",
    label = "not a float or a bounded sequence of floats",
    note = "use `[T; N]` or `heapless::Vec<T, N>`"
)]
pub trait MaxFloats {
    /// How many floats it can have.
    const FLOATS: usize;
    /// The greatest length of the array heads around them.
    const HEADS_LEN: usize;
}

/// The bound on a derived map's entries, for the type that flattens it.
#[diagnostic::on_unimplemented(
    message = "the entries of `{Self}` have no known greatest length",
    label = "not a map without tags that derives `MaxLen`",
    note = "derive `MaxLen` on the flattened struct"
)]
pub trait MaxLenMap {
    /// How many entries it can have.
    const COUNT: usize;
    /// The greatest length of all entries together.
    const ENTRIES_LEN: usize;
}

/// The greatest of the variants' bounds.
pub const fn longest(mut lens: &[usize]) -> usize {
    let mut greatest = 0;
    while let [len, rest @ ..] = lens {
        if *len > greatest {
            greatest = *len;
        }
        lens = rest;
    }
    greatest
}
