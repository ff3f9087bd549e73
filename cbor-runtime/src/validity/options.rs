//! The limits and checks that a caller can set.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::deterministic;
use super::rules::Rules;
#[cfg(feature = "alloc")]
use super::{canonical, screen, strict};
use crate::decode::budget::{REREAD_FACTOR, Rereads};
use crate::decode::checks::Checks;
use crate::decode::decoder::DEFAULT_MAX_DEPTH;
use crate::decode::{Decode, DecodeError, Decoder};
use crate::wire::order::KeyOrder;
use crate::wire::profile::Profile;

/// Limits and checks for decoding.
///
/// ```
/// use cbor_runtime::{DecodeOptions, KeyOrder};
///
/// let options = DecodeOptions::new().max_depth(8).strict().deterministic(KeyOrder::Bytewise);
/// assert_eq!(options.decode::<u8>(&[0x01]), Ok(1));
/// assert_eq!(
///     options.validate(&[0x18, 0x01]).unwrap_err().to_string(),
///     "not deterministic: the head is longer than it must be at byte 0"
/// );
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct DecodeOptions {
    pub(crate) max_depth: usize,
    pub(crate) max_item_len: usize,
    checks: Checks,
}

impl Default for DecodeOptions {
    fn default() -> Self {
        Self::new()
    }
}

impl DecodeOptions {
    /// What [`from_slice`](crate::from_slice) uses: a depth of 256, and any spelling of an item.
    pub const fn new() -> Self {
        Self {
            max_depth: DEFAULT_MAX_DEPTH,
            // Where `usize` has 16 bits, no slice is longer than this.
            max_item_len: if usize::BITS > 26 { (64u32 << 20) as usize } else { isize::MAX as usize },
            checks: Checks::NONE,
        }
    }

    /// How deep arrays, maps, tags and embedded items may nest.
    ///
    /// Each level takes stack, so a limit in the thousands needs a thread with a stack to match.
    pub const fn max_depth(mut self, levels: usize) -> Self {
        self.max_depth = levels;
        if !matches!(self.checks.rereads, Some(Rereads { counts_all: true, .. })) {
            // Each level may go over its content again, so the default budget grows with the limit.
            let scale = if levels > DEFAULT_MAX_DEPTH { levels.div_ceil(DEFAULT_MAX_DEPTH) } else { 1 };
            self.checks.rereads = Some(Rereads { factor: REREAD_FACTOR * scale, counts_all: false });
        }
        self
    }

    /// How long one item of a stream or sequence may be; 64 MiB unless set.
    ///
    /// It does not apply to a slice that holds one item, whose length the caller knows.
    pub const fn max_item_len(mut self, bytes: usize) -> Self {
        self.max_item_len = bytes;
        self
    }

    /// How many times over the input may be read or copied again, plus 64 KiB, before it is
    /// [`TooComplex`](crate::DecodeErrorKind::TooComplex).
    ///
    /// `try_in_order`, `discriminator`, `flatten`, `Embedded` and [`Decoder::attempt`] go over bytes again. Unless this
    /// is set, the factor is 64, and what an ordinary schema needs at each level of its own output counts a sixteenth.
    /// Once it is set, every byte counts in full.
    pub const fn max_rereads(mut self, factor: usize) -> Self {
        self.checks.rereads = Some(Rereads { factor, counts_all: true });
        self
    }

    /// Lets a float stand for the integer that has exactly its value, as JavaScript writes large ones: in a field, a
    /// key or a variant's value.
    ///
    /// ```
    /// let options = cbor_runtime::DecodeOptions::new().integers_from_floats();
    /// assert_eq!(options.decode::<u64>(&[0xfa, 0x4f, 0x80, 0, 0]), Ok(1 << 32));
    /// assert!(options.decode::<u64>(&[0xf9, 0x3e, 0x00]).is_err()); // 1.5
    /// ```
    pub const fn integers_from_floats(mut self) -> Self {
        self.checks.integers_from_floats = true;
        self.checks.read_integer = Some(|decoder| decoder.plain_integer_by_options());
        self
    }

    /// Reads only what the type's CDDL says. That leaves out unknown keys, a bignum for a plain integer, undefined for
    /// null, null for an absent entry and the reverse, an integer for a float, rounding, and the tags that a type
    /// reads as a courtesy.
    ///
    /// Any key order, head width and indefinite length is still read.
    ///
    /// ```
    /// let options = cbor_runtime::DecodeOptions::new().exact();
    /// assert_eq!(options.decode::<Option<u8>>(&[0xf6]), Ok(None));
    /// assert!(options.decode::<Option<u8>>(&[0xf7]).is_err());
    /// ```
    pub const fn exact(mut self) -> Self {
        (self.checks.exact, self.checks.exact_floats) = (true, true);
        self.checks.read_integer = Some(|decoder| decoder.plain_integer_by_options());
        self
    }

    /// Refuses all input that does not meet the profile. It does not look into byte strings.
    pub const fn profile(mut self, profile: Profile) -> Self {
        self.checks.profile = Some(profile);
        self.checks.run = Some(run_checks);
        self
    }

    /// Requires validity (RFC 8949 section 5.3) of the whole input, skipped parts included: no
    /// repeated key, only UTF-8 in text, and the right content in the tags of section 3.4.
    /// A float field then takes no integer, and no float that it would have to round.
    #[cfg(feature = "alloc")]
    pub const fn strict(mut self) -> Self {
        (self.checks.strict, self.checks.exact_floats) = (true, true);
        self.checks.run = Some(run_checks);
        self
    }

    /// Requires deterministic encoding (RFC 8949 section 4.2) with keys in `order`.
    pub const fn deterministic(mut self, order: KeyOrder) -> Self {
        self.checks.order = Some(order);
        self.checks.run = Some(run_checks);
        self
    }

    /// Decodes the one item that `bytes` holds. The checks also apply inside each `Embedded` field.
    pub fn decode<'de, T: Decode<'de>>(&self, bytes: &'de [u8]) -> Result<T, DecodeError> {
        self.typed_decoder(bytes)?.prepare::<T>().whole()
    }

    /// Decodes the first item in `bytes`, and returns the bytes after it.
    pub fn decode_prefix<'de, T: Decode<'de>>(&self, bytes: &'de [u8]) -> Result<(T, &'de [u8]), DecodeError> {
        let mut decoder = self.typed_decoder(bytes)?;
        Ok((decoder.prepare::<T>().first()?, decoder.rest))
    }

    /// Checks that `bytes` is exactly one well-formed item that meets the options.
    /// Only [`strict`](Self::strict), and the message of a broken rule, allocate.
    pub fn validate(&self, bytes: &[u8]) -> Result<(), DecodeError> {
        let mut decoder = self.decoder(bytes)?;
        decoder.skip()?;
        decoder.finish()
    }

    /// Rewrites one valid item in its deterministic form, within the depth limit.
    #[cfg(feature = "alloc")]
    pub fn canonicalize(&self, bytes: &[u8], order: KeyOrder) -> Result<Vec<u8>, DecodeError> {
        let mut decoder = self.strict().decoder(bytes)?;
        let mut out = Vec::with_capacity(bytes.len());
        canonical::rewrite(&mut decoder, canonical::Form::Meeting(Rules::Deterministic(order)), &mut out)?;
        decoder.finish().map(|()| out)
    }

    /// A decoder before the first item in `bytes`, which has passed the checks.
    #[inline]
    pub(crate) fn decoder<'de>(&self, bytes: &'de [u8]) -> Result<Decoder<'de>, DecodeError> {
        let decoder = self.unchecked_decoder(bytes);
        decoder.run_checks().map(|()| decoder)
    }

    /// The same for [`Decoder::first`] or [`Decoder::whole`], which see to a check that has been put off.
    #[inline]
    pub(crate) fn typed_decoder<'de>(&self, bytes: &'de [u8]) -> Result<Decoder<'de>, DecodeError> {
        #[cfg(feature = "alloc")]
        if let (true, None, None, Some(input)) =
            (self.checks.strict, self.checks.order, self.checks.profile, crate::wire::switch::usual(bytes))
        {
            return Ok(Decoder { unchecked: Some((input, self.max_depth)), ..self.unchecked_decoder(bytes) });
        }
        self.decoder(bytes)
    }

    #[inline]
    pub(crate) fn unchecked_decoder<'de>(&self, bytes: &'de [u8]) -> Decoder<'de> {
        let mut decoder = Decoder::new(bytes);
        (decoder.depth, decoder.context.checks) = (self.max_depth, self.checks);
        decoder
    }
}

fn run_checks(decoder: &mut Decoder<'_>) -> Result<(), DecodeError> {
    let checks = decoder.context.checks;
    #[cfg(feature = "alloc")]
    let is_cleared = checks.strict && screen::clears(decoder);
    #[cfg(not(feature = "alloc"))]
    let is_cleared = false;
    // Damage is reported before any broken rule, and the walks below need no depth limit of their own.
    if !is_cleared {
        decoder.fork().skip()?;
    }
    if let Some(order) = checks.order {
        deterministic::check(&mut decoder.fork(), Rules::Deterministic(order))?;
    }
    if let Some(profile) = checks.profile {
        deterministic::check(&mut decoder.fork(), Rules::Profile(profile))?;
    }
    #[cfg(feature = "alloc")]
    if checks.strict && !is_cleared {
        strict::check(decoder)?;
    }
    Ok(())
}

/// Rewrites one valid item in its deterministic form (RFC 8949 section 4.2).
///
/// Heads and floats become as short as they can be, lengths definite, keys sorted, and bignums
/// lose their leading zeros or become integers. Byte strings are not looked into. An item that
/// [`DecodeOptions::strict`] refuses is an error.
///
/// ```
/// use cbor_runtime::{KeyOrder, canonicalize};
///
/// let loose = [0xbf, 0x02, 0x18, 0x00, 0x01, 0xc2, 0x41, 0x05, 0xff];
/// assert_eq!(canonicalize(&loose, KeyOrder::Bytewise)?, [0xa2, 0x01, 0x05, 0x02, 0x00]);
/// # Ok::<(), cbor_runtime::DecodeError>(())
/// ```
#[cfg(feature = "alloc")]
pub fn canonicalize(bytes: &[u8], order: KeyOrder) -> Result<Vec<u8>, DecodeError> {
    DecodeOptions::new().canonicalize(bytes, order)
}
