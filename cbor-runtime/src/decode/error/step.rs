//! One step of an error's path.

use crate::wire::layout::Place;

#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "alloc"), expect(dead_code, reason = "only the innermost place is kept"))]
pub(crate) enum Step<'a> {
    Place(Place),
    Index(usize),
    /// The map entry whose key these bytes start with.
    Key(&'a [u8]),
}
