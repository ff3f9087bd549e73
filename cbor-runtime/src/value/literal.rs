//! The literal macro.

/// Builds a [`Value`](crate::Value) from a literal like diagnostic notation.
///
/// An item is `null`, `undefined`, `[...]`, `{...}`, or any expression that converts into a value.
/// A key before `:` is a literal or one token tree, so put a longer expression in parentheses.
/// A key that comes twice takes its later value.
///
/// ```
/// use cbor_runtime::{Value, cbor};
///
/// let id = 7;
/// let value = cbor!({1: b"\x01\x02", -1: [1.5, null, -id], (id + 1): Value::tag(32, "a:b")});
/// assert_eq!(value.to_string(), r#"{1: h'0102', -1: [1.5, null, -7], 8: 32("a:b")}"#);
/// ```
#[macro_export]
macro_rules! cbor {
    (null) => { $crate::Value::Null };
    (undefined) => { $crate::Value::Undefined };
    ([$($items:tt)*]) => { $crate::__cbor_items!([] $($items)*) };
    ({$($entries:tt)*}) => { $crate::__cbor_entries!([] $($entries)*) };
    ($other:expr) => { $crate::Value::from($other) };
}

/// Moves items into the brackets one at a time, since each may be a token tree or an expression.
#[doc(hidden)]
#[macro_export]
macro_rules! __cbor_items {
    ([$($done:expr,)*] $($item:tt),* $(,)?) => {
        $crate::Value::Array([$($done,)* $($crate::cbor!($item),)*].into())
    };
    ([$($done:expr,)*] $item:tt, $($rest:tt)*) => {
        $crate::__cbor_items!([$($done,)* $crate::cbor!($item),] $($rest)*)
    };
    ([$($done:expr,)*] $item:expr $(, $($rest:tt)*)?) => {
        $crate::__cbor_items!([$($done,)* $crate::cbor!($item),] $($($rest)*)?)
    };
}

/// The same for the entries of a map.
#[doc(hidden)]
#[macro_export]
macro_rules! __cbor_entries {
    ([$($done:expr,)*] $($key:tt : $value:tt),* $(,)?) => {
        $crate::Value::Map(<$crate::value::Map as ::core::iter::FromIterator<($crate::Value, $crate::Value)>>::from_iter(
            [$($done,)* $(($crate::cbor!($key), $crate::cbor!($value)),)*]
        ))
    };
    ([$($done:expr,)*] - $key:literal : $($rest:tt)*) => {
        $crate::__cbor_entries!([$($done,)*] (-$key) : $($rest)*)
    };
    ([$($done:expr,)*] $key:tt : $value:tt $(, $($rest:tt)*)?) => {
        $crate::__cbor_entries!([$($done,)* ($crate::cbor!($key), $crate::cbor!($value)),] $($($rest)*)?)
    };
    ([$($done:expr,)*] $key:tt : $value:expr $(, $($rest:tt)*)?) => {
        $crate::__cbor_entries!([$($done,)* ($crate::cbor!($key), $crate::cbor!($value)),] $($($rest)*)?)
    };
}
