//! A shortcut to a map's keys: a hash table that is built at compile time, with each key in two words.

use super::keys::Keys;
use super::switch::SHORTCUTS;

/// The first and the last eight bytes of an encoded key, which are all of a key of up to `WHOLE_LEN`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct KeyWords {
    pub(crate) first: u64,
    pub(crate) last: u64,
    pub(crate) len: usize,
}

impl KeyWords {
    pub(crate) const WHOLE_LEN: usize = 16;

    /// For the key in the first `len` bytes of `input`. What follows it lets a short one be read as a word.
    #[inline]
    pub(crate) const fn of(input: &[u8], len: usize) -> Option<Self> {
        let (Some((window, _)), 1..) = (input.split_at_checked(if len > 8 { len } else { 8 }), len) else {
            return Self::near_end(input, len);
        };
        let (Some(first), Some(last)) = (window.first_chunk(), window.last_chunk()) else { return None };
        let mask = u64::MAX >> (8 * (window.len() - len));
        Some(Self { first: u64::from_le_bytes(*first) & mask, last: u64::from_le_bytes(*last) & mask, len })
    }

    #[inline]
    const fn near_end(input: &[u8], len: usize) -> Option<Self> {
        let Some((mut key @ [_, ..], _)) = input.split_at_checked(len) else { return None };
        let mut word = 0;
        while let [earlier @ .., byte] = key {
            (word, key) = (word << 8 | *byte as u64, earlier);
        }
        Some(Self { first: word, last: word, len })
    }

    #[inline]
    pub(crate) const fn hash(self) -> u64 {
        self.first
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
            .wrapping_add((self.first ^ self.last).wrapping_mul(0xc2b2_ae3d_27d4_eb4f))
    }

    /// Whether the words show the whole key to be ASCII.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) const fn is_ascii(self) -> bool {
        self.len <= Self::WHOLE_LEN && (self.first | self.last) & 0x8080_8080_8080_8080 == 0
    }

    #[inline]
    const fn bucket(self, buckets: usize) -> usize {
        (self.hash() >> 1 >> (63 - buckets.trailing_zeros() % 64)) as usize
    }
}

/// The table of `KEYS` keys. `BUCKETS` is a power of two, and greater.
#[derive(Debug)]
pub struct KeyTableData<const KEYS: usize, const BUCKETS: usize> {
    words: [KeyWords; KEYS],
    /// The number of a key, or `u16::MAX`. A key whose bucket is taken has the next free one.
    buckets: [u16; BUCKETS],
    small: Small,
}

/// For each integer of one byte, the number of that key, or `u16::MAX`.
type Small = [u16; 56];

impl<const KEYS: usize, const BUCKETS: usize> KeyTableData<KEYS, BUCKETS> {
    /// Generated code evaluates this at compile time.
    pub const fn new(keys: Keys) -> Self {
        let mut table = Self {
            words: [KeyWords { first: 0, last: 0, len: 0 }; KEYS],
            buckets: [u16::MAX; BUCKETS],
            small: [u16::MAX; 56],
        };
        let mut index = 0;
        while SHORTCUTS
            && let key @ [_, ..] = keys.get(index)
            && let Some(words) = KeyWords::of(key, key.len())
        {
            let mut bucket = words.bucket(BUCKETS);
            while table.buckets[bucket] != u16::MAX {
                bucket = (bucket + 1) % BUCKETS;
            }
            (table.words[index], table.buckets[bucket]) = (words, index as u16);
            if let [initial @ ..56] = key {
                table.small[*initial as usize] = index as u16;
            }
            index += 1;
        }
        table
    }

    /// The table, whatever its size.
    pub const fn table(&'static self) -> KeyTable {
        KeyTable([(&self.words, &self.buckets, &self.small); TABLES])
    }
}

/// Without shortcuts, a layout has no table and no room for one.
const TABLES: usize = SHORTCUTS as usize;

/// A [`KeyTableData`] of any size.
#[derive(Clone, Copy, Debug)]
pub struct KeyTable([(&'static [KeyWords], &'static [u16], &'static Small); TABLES]);

impl KeyTable {
    pub(crate) const EMPTY: Self = Self([(&[], &[], &[u16::MAX; 56]); TABLES]);

    #[inline]
    pub(crate) fn words(&self, index: usize) -> Option<&KeyWords> {
        self.0.first()?.0.get(index)
    }

    /// The number of the key that is this one byte.
    #[inline]
    pub(crate) fn find_small(&self, initial: u8) -> Option<usize> {
        self.0.first()?.2.get(usize::from(initial)).filter(|&&index| index != u16::MAX).map(|&index| index.into())
    }

    /// The number of the key that `input` starts with, byte for byte. `sought` has its words.
    #[inline]
    pub(crate) fn find(&self, keys: &Keys, input: &[u8], sought: KeyWords) -> Option<usize> {
        let (words, buckets, _) = self.0.first()?;
        let mut bucket = sought.bucket(buckets.len());
        loop {
            let index = usize::from(*buckets.get(bucket & buckets.len().wrapping_sub(1))?);
            let own = words.get(index)?;
            // The first word has the head, and so the length.
            if own.first == sought.first
                && own.last == sought.last
                && (sought.len <= KeyWords::WHOLE_LEN || input.get(..own.len) == keys.get_of_len(index, own.len))
            {
                return Some(index);
            }
            bucket += 1;
        }
    }
}
