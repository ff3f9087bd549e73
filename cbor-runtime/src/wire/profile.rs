//! The named subsets of CBOR.

/// A form of CBOR that a protocol requires.
///
/// [`DecodeOptions::profile`](crate::DecodeOptions::profile) refuses all other input, and `to_vec` writes a value so.
/// Each has definite lengths, the shortest heads, no repeated key, and only UTF-8 in text.
///
/// ```
/// use cbor_runtime::{DecodeOptions, Profile};
///
/// let bytes = Profile::DagCbor.to_vec(&[1.5])?;
/// assert_eq!(bytes, [0x81, 0xfb, 0x3f, 0xf8, 0, 0, 0, 0, 0, 0]);
/// assert_eq!(DecodeOptions::new().profile(Profile::DagCbor).decode(&bytes), Ok([1.5]));
/// assert_eq!(Profile::DagCbor.to_vec(&f64::NAN).unwrap_err().to_string(), "not DAG-CBOR: a float must be finite");
/// # Ok::<(), cbor_runtime::EncodeError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Profile {
    /// Deterministic encoding (RFC 8949 section 4.2.1), in which every NaN is `f97e00`.
    CanonicalNan,
    /// IPLD's DAG-CBOR: text keys in bytewise order, 64-bit floats that are finite and not -0.0, no simple values but
    /// booleans and null, and no tag but 42 on a CID.
    DagCbor,
    /// CTAP2's canonical form: keys in order of major type, length and bytes; no tags; floats in any width.
    ///
    /// CTAP2 also limits its messages to four levels, which is `max_depth(4)`.
    Ctap2,
}
