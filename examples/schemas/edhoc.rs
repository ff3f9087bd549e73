//! EDHOC (RFC 9528), whose messages are sequences: use `from_sequence` and `to_sequence_slice`.
//!
//! Nothing here needs an allocator, and the firmware example builds this same file.

use cbor_runtime::{Cbor, MaxLen, Raw};
use heapless::Vec;

#[derive(Cbor, MaxLen, Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cddl", derive(cbor_runtime::Schema))]
#[cbor(array)]
pub struct Message1<'a> {
    #[cbor(range = 0..=3)]
    pub method: u8,
    pub suites: Suites,
    #[cbor(size = 32..=66)]
    pub ephemeral_key: &'a [u8],
    pub connection: Identifier<'a>,
    #[cbor(rest, flatten)]
    pub authorization: Vec<Authorization<'a>, 2>,
}

/// Messages 2, 3 and 4: one byte string.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cddl", derive(cbor_runtime::Schema))]
#[cbor(array)]
pub struct Ciphertext<'a>(pub &'a [u8]);

#[derive(Cbor, Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cddl", derive(cbor_runtime::Schema))]
#[cbor(array)]
pub struct Plaintext2<'a> {
    pub connection: Identifier<'a>,
    #[cbor(flatten)]
    pub proof: Plaintext3<'a>,
}

#[derive(Cbor, Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cddl", derive(cbor_runtime::Schema))]
#[cbor(array)]
pub struct Plaintext3<'a> {
    pub credential: Credential<'a>,
    #[cbor(size = 8..)]
    pub signature_or_mac: &'a [u8],
    #[cbor(rest, flatten)]
    pub authorization: Vec<Authorization<'a>, 2>,
}

#[derive(Cbor, Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cddl", derive(cbor_runtime::Schema))]
#[cbor(array)]
pub enum Error<'a> {
    #[cbor(key = 1)]
    Unspecified(&'a str),
    #[cbor(key = 2)]
    WrongSuite(Suites),
    #[cbor(key = 3)]
    UnknownCredential(#[cbor(value = true)] ()),
    #[cbor(other)]
    Other((i32, Raw<'a>)),
}

#[derive(Cbor, MaxLen, Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cddl", derive(cbor_runtime::Schema))]
pub enum Suites {
    One(i16),
    /// In order of preference, with the selected one last.
    Several(#[cbor(size = 2..)] Vec<i16, 8>),
}

#[derive(Cbor, MaxLen, Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cddl", derive(cbor_runtime::Schema))]
pub enum Identifier<'a> {
    Short(#[cbor(range = -24..=23)] i8),
    Bytes(#[cbor(size = ..=16)] &'a [u8]),
}

#[derive(Cbor, Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cddl", derive(cbor_runtime::Schema))]
pub enum Credential<'a> {
    KeyId(Identifier<'a>),
    Header(CredentialHeader<'a>),
}

/// A lone key identifier must be sent without a map, and so has no field here.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cddl", derive(cbor_runtime::Schema))]
#[cbor(deny_unknown_keys)]
pub struct CredentialHeader<'a> {
    #[cbor(key = 14)]
    pub claims: Option<Raw<'a>>,
    /// A hash algorithm, and the hash of a certificate.
    #[cbor(key = 34)]
    pub thumbprint: Option<(i16, &'a [u8])>,
}

#[derive(Cbor, MaxLen, Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cddl", derive(cbor_runtime::Schema))]
#[cbor(array)]
pub struct Authorization<'a> {
    pub label: i32,
    #[cbor(omit_none, size = ..=64)]
    pub value: Option<&'a [u8]>,
}
