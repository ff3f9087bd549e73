//! What the user has chosen.

use std::collections::BTreeMap;

#[derive(Clone, Debug, Default)]
pub(super) struct Options {
    pub rules: Vec<String>,
    pub renames: BTreeMap<String, String>,
    pub externals: BTreeMap<String, String>,
    pub derives: Vec<String>,
    pub is_borrowed: bool,
    pub is_heapless: bool,
}

impl Options {
    pub fn avoids_alloc(&self) -> bool {
        self.is_borrowed || self.is_heapless
    }

    /// Whether sockets keep what they do not know, which needs `alloc`.
    pub fn keeps_unknown(&self) -> bool {
        !self.avoids_alloc()
    }
}
