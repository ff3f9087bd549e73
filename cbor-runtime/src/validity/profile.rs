//! Writing a value in a profile.

use alloc::vec::Vec;

use super::canonical::{Form, rewrite};
use super::deterministic;
use super::rules::Rules;
use crate::decode::{DecodeError, DecodeErrorKind, Decoder};
use crate::encode::{Encode, EncodeError, EncodeErrorKind, to_vec};
use crate::wire::profile::Profile;

impl Profile {
    /// Encodes a value in this profile, or says which rule it cannot meet.
    ///
    /// Key order, lengths and float widths become the profile's, whatever the attributes say. Byte strings, and so
    /// embedded items, stay as they are. The value may nest 256 levels deep.
    pub fn to_vec<T: Encode + ?Sized>(self, value: &T) -> Result<Vec<u8>, EncodeError> {
        self.rewrite(&to_vec(value)?).map_err(|error| match error.kind() {
            DecodeErrorKind::DuplicateKey => EncodeErrorKind::DuplicateKey.into(),
            _ => EncodeError::invalid(error.rule()),
        })
    }

    fn rewrite(self, item: &[u8]) -> Result<Vec<u8>, DecodeError> {
        let (rules, mut out) = (Rules::Profile(self), Vec::with_capacity(item.len()));
        Decoder::new(item).skip()?;
        rewrite(&mut Decoder::new(item), Form::Meeting(rules), &mut out)?;
        deterministic::check(&mut Decoder::new(&out), rules).map(|()| out)
    }
}
