//! `Schema` for the types of the standard library and of this crate.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};
use alloc::ffi::CString;
use alloc::format;
use alloc::rc::Rc;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};
use core::cmp::Reverse;
use core::ffi::CStr;
use core::marker::PhantomData;
use core::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
use core::num::{NonZero, Saturating, Wrapping};
use core::ops::{Bound, Range, RangeInclusive};
use core::time::Duration;

use super::counts::Counts;
use super::elements::SchemaElements;
use super::generated::under_tags;
use super::group::{Group, SchemaMap};
use super::rules::{Rules, Schema};
use super::syntax::Type;
use crate::collections::view::NoKey;
use crate::decode::decoder::TagRule;
use crate::types::atomics::for_each_atomic;
use crate::types::tuples::for_each_tuple;
use crate::{
    Embedded, EmbeddedRef, EmbeddedSequence, EmbeddedSequenceRef, Kept, KeptRef, Protected, ProtectedRef, Raw, RawBuf,
    Value, f16, tags, value,
};

/// Each line is `[generics] Type => expression;`, where the expression may use the named `Rules`.
macro_rules! schemas {
    ($rules:ident: $($(#[$cfg:meta])* [$($generics:tt)*] $ty:ty => $expression:expr;)*) => {$(
        $(#[$cfg])*
        impl<$($generics)*> Schema for $ty {
            fn describe(#[allow(unused_variables)] $rules: &mut Rules) -> Type {
                $expression
            }
        }
    )*};
}
pub(super) use schemas;

fn float(rules: &Rules, natural: &str) -> Type {
    Type::new(rules.float_width.map_or(natural.into(), |width| format!("float{width}")))
}

fn embedded<T: Schema>(rules: &mut Rules) -> Type {
    Type::new(format!("bstr .cbor {}", T::describe(rules).operand()))
}

fn embedded_sequence<T: SchemaElements>(rules: &mut Rules) -> Type {
    Type::new(format!("bstr .cborseq {}", T::elements(rules).into_array()))
}

/// An array that starts with the number of a variant.
fn numbered(number: u8, content: &Type) -> Type {
    Type::new(format!("[{number}, {content}]"))
}

fn protected<T: Schema>(rules: &mut Rules) -> Type {
    Type::either(&[embedded::<T>(rules), Type::new("bstr .size 0")])
}

pub(super) fn fraction(tag: u64, mantissa: &Type) -> Type {
    Type::new(format!("[exponent: int, mantissa: {mantissa}]")).tagged(tag)
}

pub(super) const EPOCH_TIME: &str = "#6.1(int / float)";
pub(super) const ANY_INTEGER: &str = "int / #6.2(bstr) / #6.3(bstr)";

impl Schema for u8 {
    const IS_BYTE: bool = true;

    fn describe(_: &mut Rules) -> Type {
        Type::new("0..255")
    }
}

macro_rules! ranges {
    (plain: $($integer:ident)*; non_zero: $($non_zero:ident)*) => {
        schemas! { rules:
            $([] $integer => Type::new(format!("{}..{}", $integer::MIN, $integer::MAX));)*
            $([] NonZero<$non_zero> => match $non_zero::MIN {
                0 => Type::new(format!("1..{}", $non_zero::MAX)),
                least => Type::new(format!("{least}..-1 / 1..{}", $non_zero::MAX)),
            };)*
        }
    };
}

ranges!(plain: u16 u32 i8 i16 i32 i64; non_zero: u8 u16 u32 i8 i16 i32 i64);

schemas! { rules:
    [] u64 => Type::new("uint");
    [] u128 => Type::new("uint / #6.2(bstr .size (0..16))");
    [] i128 => Type::new("int / #6.2(bstr .size (0..16)) / #6.3(bstr .size (0..16))");
    // A schema must not depend on the machine that prints it.
    [] usize => u64::describe(rules);
    [] isize => i64::describe(rules);
    [] NonZero<u64> => Type::new("uint .ne 0");
    [] NonZero<u128> => Type::new("uint .ne 0 / #6.2(bstr .size (1..16))");
    [] NonZero<i128> => Type::new("int .ne 0 / #6.2(bstr .size (1..16)) / #6.3(bstr .size (0..16))");
    [] NonZero<usize> => NonZero::<u64>::describe(rules);
    [] NonZero<isize> => NonZero::<i64>::describe(rules);
    [] f16 => float(rules, "float16");
    [] f32 => float(rules, "float16-32");
    [] f64 => float(rules, "float");
    [] bool => Type::new("bool");
    [] char => Type::new("tstr .size (1..4)");
    [] str => Type::new("tstr");
    [] String => Type::new("tstr");

    [T: Schema] Option<T> => T::describe(rules).optional();
    [T: ?Sized] PhantomData<T> => Type::new("[]");
    [T: Schema] [T] => Counts::ANY.sequence::<T>(rules);
    [T: Schema] Vec<T> => Counts::ANY.sequence::<T>(rules);
    [T: Schema, const N: usize] [T; N] => Counts((N, N)).sequence::<T>(rules);
    [T: Schema] VecDeque<T> => Counts::ANY.array::<T>(rules);
    [T: Schema] LinkedList<T> => Counts::ANY.array::<T>(rules);
    [T: Schema] BTreeSet<T> => Counts::ANY.array::<T>(rules);
    [K: Schema, V: Schema] BTreeMap<K, V> => Counts::ANY.map::<K, V>(rules);
    #[cfg(feature = "std")] [T: Schema, H] std::collections::HashSet<T, H> => Counts::ANY.array::<T>(rules);
    #[cfg(feature = "std")] [K: Schema, V: Schema, H] std::collections::HashMap<K, V, H> => Counts::ANY.map::<K, V>(rules);
    #[cfg(feature = "std")] [] std::time::SystemTime => Type::new(EPOCH_TIME);
    [] Ipv4Addr => Type::new("bstr .size 4").tagged(tags::IPV4);
    [] Ipv6Addr => Type::new("bstr .size 16").tagged(tags::IPV6);
    [] IpAddr => Type::either(&[Ipv4Addr::describe(rules), Ipv6Addr::describe(rules)]);

    [] SocketAddr => <(IpAddr, u16)>::describe(rules);
    [] SocketAddrV4 => <(Ipv4Addr, u16)>::describe(rules);
    [] SocketAddrV6 => <(Ipv6Addr, u16)>::describe(rules);
    [] Duration => Type::new("{1: uint, ? -9: uint}").tagged(tags::DURATION);
    [T: Schema, E: Schema] Result<T, E> => Type::either(&[numbered(0, &T::describe(rules)), numbered(1, &E::describe(rules))]);
    [T: Schema] Bound<T> => Type::either(&[numbered(0, &T::describe(rules)), numbered(1, &T::describe(rules)), Type::new("[2]")]);
    [T: Schema] Range<T> => <(T, T)>::describe(rules);
    [T: Schema] RangeInclusive<T> => <(T, T)>::describe(rules);
    [T: Schema] BinaryHeap<T> => Counts::ANY.array::<T>(rules);
    [] CStr => Type::new("bstr");
    [] CString => Type::new("bstr");
    #[cfg(feature = "std")] [] std::path::Path => Type::new("tstr");
    #[cfg(feature = "std")] [] std::path::PathBuf => Type::new("tstr");
    [T: Schema] Wrapping<T> => T::describe(rules);
    [T: Schema] Saturating<T> => T::describe(rules);
    [T: Schema] Reverse<T> => T::describe(rules);
    [T: Schema] Cell<T> => T::describe(rules);
    [T: Schema + ?Sized] RefCell<T> => T::describe(rules);
    #[cfg(feature = "std")] [T: Schema + ?Sized] std::sync::Mutex<T> => T::describe(rules).closed();
    #[cfg(feature = "std")] [T: Schema + ?Sized] std::sync::RwLock<T> => T::describe(rules).closed();

    // No key is written for an element, and no schema has this.
    [] NoKey => Type::new("");
    [] value::Simple => Type::new("#7.<0..19> / #7.<32..255>");
    [T: Schema] Kept<T> => T::describe(rules).closed();
    [T: Schema] KeptRef<'_, T> => T::describe(rules).closed();
    [T: SchemaElements] EmbeddedSequence<T> => embedded_sequence::<T>(rules);
    [T: SchemaElements] EmbeddedSequenceRef<'_, T> => embedded_sequence::<T>(rules);
    [] Value => Type::new("any");
    [] value::Integer => Type::new("int");
    [] value::Map => Type::new("{* any => any}");
    [] crate::Undefined => Type::new("undefined");
    [] crate::Extension => Type::new("any");
    [] crate::Extensions => Type::new("{* any => any}");
    [] Raw<'_> => Type::new("any");
    [] RawBuf => Type::new("any");
    [T: Schema] Embedded<T> => embedded::<T>(rules);
    [T: Schema] EmbeddedRef<'_, T> => embedded::<T>(rules);
    [T: Schema] Protected<T> => protected::<T>(rules);
    [T: Schema] ProtectedRef<'_, T> => protected::<T>(rules);

    [const NUMBER: u64, T: Schema] tags::Tagged<NUMBER, T> => under_tags(&[TagRule::Required(NUMBER)], T::describe(rules).closed());
    [] tags::DateTime => Type::new("tstr").tagged(tags::DATE_TIME);
    [] tags::EpochTime => Type::new(EPOCH_TIME);
    [] tags::Bignum => Type::new(ANY_INTEGER);
    [M: Schema] tags::DecimalFraction<M> => fraction(tags::DECIMAL_FRACTION, &M::describe(rules));
    [M: Schema] tags::Bigfloat<M> => fraction(tags::BIGFLOAT, &M::describe(rules));
    [] tags::Uri => Type::new("tstr").tagged(tags::URI);
    [] tags::Base64Url => Type::new("tstr").tagged(tags::BASE64URL);
    [] tags::Base64 => Type::new("tstr").tagged(tags::BASE64);
    [] tags::Regex => Type::new("tstr").tagged(tags::REGEX);
    [] tags::Mime => Type::new("tstr").tagged(tags::MIME);
}

macro_rules! as_target {
    ($($pointer:ty $(where $bound:path)?;)*) => {$(
        schemas! { rules: [T: Schema $(+ $bound)? + ?Sized] $pointer => T::describe(rules); }

        impl<T: SchemaMap $(+ $bound)? + ?Sized> SchemaMap for $pointer {
            fn members(rules: &mut Rules) -> Group {
                T::members(rules)
            }
        }
    )*};
}

as_target!(&T; &mut T; Box<T>; Rc<T>; Cow<'_, T> where ToOwned;);
#[cfg(target_has_atomic = "ptr")]
as_target!(alloc::sync::Arc<T>;);

fn tuple_of(elements: &[Type]) -> Type {
    Type::new(format!("[{}]", elements.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")))
}

macro_rules! tuple {
    ($len:literal: $($index:tt $element:ident)*) => {
        schemas! { rules: [$($element: Schema),*] ($($element,)*) => tuple_of(&[$($element::describe(rules)),*]); }
    };
}

for_each_tuple!(tuple);

macro_rules! atomic {
    ($width:literal, $atomic:ident, $content:ident) => {
        schemas! { rules: #[cfg(target_has_atomic = $width)] [] core::sync::atomic::$atomic => $content::describe(rules); }
    };
}

for_each_atomic!(atomic);
