//! Remembers the keys of a hand-written map, with no allocation while they are few.

#[cfg(feature = "alloc")]
use alloc::{collections::BTreeSet, vec::Vec};

use super::encoder::{Encode, Encoder};
use super::error::{EncodeError, EncodeErrorKind};

const LOG_LEN: usize = 128;

#[derive(Debug)]
pub(super) struct SeenKeys {
    /// Encoded keys, each after a byte that gives its length.
    log: [u8; LOG_LEN],
    used: usize,
    #[cfg(feature = "alloc")]
    overflow: BTreeSet<Vec<u8>>,
}

impl SeenKeys {
    pub(super) fn new() -> Self {
        Self {
            log: [0; LOG_LEN],
            used: 0,
            #[cfg(feature = "alloc")]
            overflow: BTreeSet::new(),
        }
    }

    /// Fails if the key was inserted before.
    pub(super) fn insert<K: Encode + ?Sized>(&mut self, key: &K) -> Result<(), EncodeError> {
        let mut scratch = [0; LOG_LEN];
        let mut free = scratch.as_mut_slice();
        if key.encode(Encoder::new(&mut free)).is_ok() {
            let len = LOG_LEN - free.len();
            let encoded = scratch.get(..len).unwrap_or_default();
            if self.is_logged(encoded) {
                return Err(EncodeErrorKind::DuplicateKey.into());
            }
            if let Some([prefix, slot @ ..]) = self.log.get_mut(self.used..self.used + 1 + len) {
                *prefix = len as u8;
                slot.iter_mut().zip(encoded).for_each(|(to, from)| *to = *from);
                self.used += 1 + len;
                return Ok(());
            }
        }
        #[cfg(feature = "alloc")]
        {
            let mut encoded = Vec::new();
            key.encode(Encoder::new(&mut encoded))?;
            if !self.overflow.insert(encoded) {
                return Err(EncodeErrorKind::DuplicateKey.into());
            }
        }
        Ok(())
    }

    fn is_logged(&self, key: &[u8]) -> bool {
        let mut log = self.log.get(..self.used).unwrap_or_default();
        while let [len, rest @ ..] = log
            && let Some((logged, rest)) = rest.split_at_checked(usize::from(*len))
        {
            if logged == key {
                return true;
            }
            log = rest;
        }
        false
    }
}
