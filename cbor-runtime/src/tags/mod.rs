//! Tag numbers, and field types for the tags of RFC 8949 section 3.4.
//!
//! Each type writes and requires its own tag, so its field needs no `tag` attribute.
//!
//! ```
//! use cbor_runtime::{Cbor, tags};
//!
//! #[derive(Cbor)]
//! #[cbor(tag = tags::CWT, array)]
//! struct Offer {
//!     price: tags::DecimalFraction,
//!     terms: tags::Uri,
//! }
//!
//! let offer = Offer { price: tags::DecimalFraction { exponent: -2, mantissa: 995 }, terms: "/t".parse()? };
//! assert_eq!(cbor_runtime::diag::to_string(&cbor_runtime::to_vec(&offer)?)?, r#"61([4([-2, 995]), 32("/t")])"#);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[cfg(feature = "alloc")]
pub(crate) mod bignum;
#[cfg(any(feature = "time", feature = "chrono", feature = "jiff"))]
pub(crate) mod date;
#[cfg(any(feature = "std", feature = "time", feature = "chrono", feature = "jiff"))]
pub mod epoch;
mod epoch_time;
mod fractions;
#[cfg(any(feature = "std", feature = "time", feature = "chrono", feature = "jiff"))]
pub(crate) mod instant;
#[cfg(feature = "std")]
mod system_time;
mod tagged;
#[cfg(feature = "alloc")]
mod text;

#[cfg(feature = "alloc")]
pub use bignum::Bignum;
pub use epoch_time::EpochTime;
pub use fractions::{Bigfloat, DecimalFraction, Mantissa};
#[cfg(feature = "alloc")]
pub use tagged::EncodedItem;
pub use tagged::{ExpectBase16, ExpectBase64, ExpectBase64Url, SelfDescribed, Tagged};
#[cfg(feature = "alloc")]
pub use text::{Base64, Base64Url, DateTime, InvalidText, Mime, Regex, Uri};

pub use crate::wire::tag_numbers::*;

/// Checks at compile time that each type is written under a tag, and no two under the same.
///
/// ```
/// use cbor_runtime::{Cbor, assert_unique_tags};
///
/// #[derive(Cbor)]
/// #[cbor(tag = 1000)]
/// struct Ping;
///
/// #[derive(Cbor)]
/// #[cbor(tag = 1001)]
/// struct Pong<'a>(&'a str);
///
/// assert_unique_tags!(Ping, Pong<'_>);
/// ```
#[cfg(feature = "derive")]
#[macro_export]
macro_rules! assert_unique_tags {
    ($($types:tt)*) => {
        $crate::__private::assert_unique_tags!($crate; $($types)*);
    };
}
