//! Remembers the keys of a hand-written map, with no allocation while they are few.

#[cfg(feature = "alloc")]
use alloc::{collections::BTreeSet, vec::Vec};

use super::encoder::Encode;
use super::error::{EncodeError, EncodeErrorKind};
use super::scratch::Scratch;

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

    /// Fails if the key was inserted before, and else goes on with `then`. That gets the encoded key, unless
    /// there is no room to hold it.
    pub(super) fn insert<K: Encode + ?Sized>(
        &mut self,
        key: &K,
        then: impl FnOnce(Option<&[u8]>) -> Result<(), EncodeError>,
    ) -> Result<(), EncodeError> {
        match Scratch::new().fill(|writer| writer.item(key)) {
            Ok(encoded) if self.is_new(encoded) => then(Some(encoded)),
            Ok(_) => Err(EncodeErrorKind::DuplicateKey.into()),
            Err(error) if error.kind() == EncodeErrorKind::BufferFull && !cfg!(feature = "alloc") => then(None),
            Err(error) => Err(error),
        }
    }

    fn is_new(&mut self, key: &[u8]) -> bool {
        if self.is_logged(key) {
            return false;
        }
        if let Some([len, slot @ ..]) = self.log.get_mut(self.used..self.used + 1 + key.len()) {
            *len = key.len() as u8;
            slot.iter_mut().zip(key).for_each(|(to, from)| *to = *from);
            self.used += 1 + key.len();
            return true;
        }
        #[cfg(feature = "alloc")]
        return self.overflow.insert(key.to_vec());
        #[cfg(not(feature = "alloc"))]
        true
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
