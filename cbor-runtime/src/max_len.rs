//! Upper bounds on the length of an encoding.

/// A type whose encoding has a greatest length.
///
/// ```
/// use cbor_runtime::{Cbor, MaxLen};
///
/// #[derive(Cbor, MaxLen)]
/// struct Point(i16, i16);
///
/// let mut buffer = [0; Point::MAX_LEN];
/// assert_eq!(cbor_runtime::to_slice(&Point(i16::MIN, i16::MAX), &mut buffer), Ok(7));
/// ```
#[diagnostic::on_unimplemented(
    message = "the encoding of `{Self}` has no known greatest length",
    label = "this type does not implement `MaxLen`",
    note = "use a bounded type, such as `[u8; N]` or `heapless::String<N>`, or derive `MaxLen` on this one"
)]
pub trait MaxLen {
    /// The length of the longest encoding. Some value has an encoding this long.
    const MAX_LEN: usize;

    /// Set for `u8` alone, whose sequences are byte strings.
    #[doc(hidden)]
    const IS_BYTE: bool = false;
}

/// The bound for `count` items of type `T` as a byte string or an array, whichever `T` calls for.
pub(crate) const fn sequence_len<T: MaxLen>(count: usize) -> usize {
    crate::wire::head::head_len(count as u64) + count * if T::IS_BYTE { 1 } else { T::MAX_LEN }
}
