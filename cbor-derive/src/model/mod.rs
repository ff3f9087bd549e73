//! The schema of one type: what every generator reads.
//!
//! Building it checks all that tokens alone can show. A field or variant with a mistake is marked
//! or left out, so that the rest still generates and shows its own errors in the same build.

mod case;
mod combinations;
mod container;
mod fields;
mod shape;
mod tags;
mod variants;

pub use container::{Container, Data, Job};
pub use fields::{Absent, Field, Format, Framing, Role, Run};
pub use shape::{KeyOrder, Layout, Shape, Slot};
pub use tags::{Presence, Tag};
pub use variants::{Choice, Enum, Selector, Variant};
