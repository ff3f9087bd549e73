//! `Schema` for other crates' types.

#![allow(unused_imports, reason = "each import serves some of the features")]

use super::counts::Counts;
use super::impls::{ANY_INTEGER, EPOCH_TIME, fraction, schemas};
use super::rules::{Rules, Schema};
use super::syntax::Type;
use crate::tags;

#[cfg(any(feature = "time", feature = "chrono", feature = "jiff"))]
fn instant() -> Type {
    Type::either(&[Type::new("tstr").tagged(tags::DATE_TIME), Type::new(EPOCH_TIME)])
}

#[cfg(any(feature = "time", feature = "chrono", feature = "jiff"))]
fn date() -> Type {
    Type::either(&[Type::new("tstr").tagged(tags::DATE), Type::new("int").tagged(tags::EPOCH_DATE)])
}

schemas! { rules:
    #[cfg(feature = "chrono")] [] chrono::NaiveDate => date();
    #[cfg(feature = "jiff")] [] jiff::civil::Date => date();
    #[cfg(feature = "time")] [] time::Date => date();
    #[cfg(feature = "bytes")] [] bytes::Bytes => Type::new("bstr");
    #[cfg(feature = "bytes")] [] bytes::BytesMut => Type::new("bstr");
    #[cfg(feature = "chrono")] [] chrono::DateTime<chrono::Utc> => instant();
    #[cfg(feature = "chrono")] [] chrono::DateTime<chrono::FixedOffset> => instant();
    #[cfg(feature = "indexmap")] [T: Schema, H] indexmap::IndexSet<T, H> => Counts::ANY.array::<T>(rules);
    #[cfg(feature = "indexmap")] [K: Schema, V: Schema, H] indexmap::IndexMap<K, V, H> => Counts::ANY.map::<K, V>(rules);
    #[cfg(feature = "jiff")] [] jiff::Timestamp => instant();
    #[cfg(feature = "num-bigint")] [] num_bigint::BigInt => Type::new(ANY_INTEGER);
    #[cfg(feature = "num-bigint")] [] num_bigint::BigUint => Type::new("uint / #6.2(bstr)");
    #[cfg(feature = "rust_decimal")] [] rust_decimal::Decimal => fraction(tags::DECIMAL_FRACTION, &Type::new(ANY_INTEGER));
    #[cfg(feature = "time")] [] time::OffsetDateTime => instant();
    #[cfg(feature = "time")] [] time::UtcDateTime => instant();
    #[cfg(feature = "url")] [] url::Url => tags::Uri::describe(rules);
    #[cfg(feature = "uuid")] [] uuid::Uuid => Type::new("bstr .size 16").tagged(tags::UUID);
}

#[cfg(feature = "heapless")]
schemas! { rules:
    [T: Schema, const N: usize, L: heapless::LenType] heapless::Vec<T, N, L> => Counts((0, N)).sequence::<T>(rules);
    [const N: usize, L: heapless::LenType] heapless::String<N, L> => Counts((0, N)).string("tstr");
    [T: Schema, const N: usize] heapless::Deque<T, N> => Counts((0, N)).array::<T>(rules);
    [T: Schema, H, const N: usize] heapless::IndexSet<T, H, N> => Counts((0, N)).array::<T>(rules);
    [K: Schema, V: Schema, const N: usize] heapless::LinearMap<K, V, N> => Counts((0, N)).map::<K, V>(rules);
    [K: Schema, V: Schema, H, const N: usize] heapless::IndexMap<K, V, H, N> => Counts((0, N)).map::<K, V>(rules);
}
