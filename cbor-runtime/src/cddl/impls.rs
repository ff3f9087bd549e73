//! `Schema` for the types of the standard library and of this crate.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, LinkedList, VecDeque};
use alloc::format;
use alloc::rc::Rc;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use core::num::NonZero;

use super::group::{Group, SchemaMap};
use super::rules::{Rules, Schema};
use super::syntax::Type;
use crate::types::tuples::for_each_tuple;
use crate::{Embedded, EmbeddedRef, Protected, ProtectedRef, Raw, RawBuf, Value, f16, tags, value};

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

/// How many elements a sequence has.
#[derive(Clone, Copy)]
pub(super) enum Len {
    Any,
    Exactly(usize),
    #[cfg(feature = "heapless")]
    AtMost(usize),
}

impl Len {
    fn occurrence(self) -> String {
        match self {
            Self::Any => "*".into(),
            Self::Exactly(len) => format!("{len}*{len}"),
            #[cfg(feature = "heapless")]
            Self::AtMost(len) => format!("0*{len}"),
        }
    }

    pub(super) fn string(self, name: &str) -> Type {
        Type::new(match self {
            Self::Any => name.into(),
            Self::Exactly(len) => format!("{name} .size {len}"),
            #[cfg(feature = "heapless")]
            Self::AtMost(len) => format!("{name} .size (0..{len})"),
        })
    }

    /// A byte string or an array, whichever `T` calls for.
    pub(super) fn sequence<T: Schema>(self, rules: &mut Rules) -> Type {
        if !core::mem::take(&mut rules.as_array) && T::IS_BYTE { self.string("bstr") } else { self.array::<T>(rules) }
    }

    pub(super) fn array<T: Schema>(self, rules: &mut Rules) -> Type {
        Type::new(format!("[{} {}]", self.occurrence(), T::describe(rules).operand()))
    }

    pub(super) fn map<K: Schema, V: Schema>(self, rules: &mut Rules) -> Type {
        Type::new(format!("{{{} {} => {}}}", self.occurrence(), K::describe(rules).operand(), V::describe(rules)))
    }
}

fn float(rules: &Rules, natural: &str) -> Type {
    Type::new(rules.float_width.map_or(natural.into(), |width| format!("float{width}")))
}

fn embedded<T: Schema>(rules: &mut Rules) -> Type {
    Type::new(format!("bstr .cbor {}", T::describe(rules).operand()))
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
    [T: Schema] [T] => Len::Any.sequence::<T>(rules);
    [T: Schema] Vec<T> => Len::Any.sequence::<T>(rules);
    [T: Schema, const N: usize] [T; N] => Len::Exactly(N).sequence::<T>(rules);
    [T: Schema] VecDeque<T> => Len::Any.array::<T>(rules);
    [T: Schema] LinkedList<T> => Len::Any.array::<T>(rules);
    [T: Schema] BTreeSet<T> => Len::Any.array::<T>(rules);
    [K: Schema, V: Schema] BTreeMap<K, V> => Len::Any.map::<K, V>(rules);
    #[cfg(feature = "std")] [T: Schema, H] std::collections::HashSet<T, H> => Len::Any.array::<T>(rules);
    #[cfg(feature = "std")] [K: Schema, V: Schema, H] std::collections::HashMap<K, V, H> => Len::Any.map::<K, V>(rules);
    #[cfg(feature = "std")] [] std::time::SystemTime => Type::new(EPOCH_TIME);
    [] Ipv4Addr => Type::new("bstr .size 4").tagged(tags::IPV4);
    [] Ipv6Addr => Type::new("bstr .size 16").tagged(tags::IPV6);
    [] IpAddr => Type::either(&[Ipv4Addr::describe(rules), Ipv6Addr::describe(rules)]);

    [] Value => Type::new("any");
    [] value::Integer => Type::new("int");
    [] value::Map => Type::new("{* any => any}");
    [] Raw<'_> => Type::new("any");
    [] RawBuf => Type::new("any");
    [T: Schema] Embedded<T> => embedded::<T>(rules);
    [T: Schema] EmbeddedRef<'_, T> => embedded::<T>(rules);
    [T: Schema] Protected<T> => protected::<T>(rules);
    [T: Schema] ProtectedRef<'_, T> => protected::<T>(rules);

    [const NUMBER: u64, T: Schema] tags::Tagged<NUMBER, T> => T::describe(rules).tagged(NUMBER);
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
