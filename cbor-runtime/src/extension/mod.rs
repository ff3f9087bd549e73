//! What a later version of a schema may add at an extension point: it is kept, and `exact()` refuses it.

mod beside;
mod entries;
mod item;

pub use beside::Extensible;
pub use entries::Extensions;
pub use item::Extension;
