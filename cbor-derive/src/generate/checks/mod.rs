//! The checks that need types or constants, as assertions that the compiler evaluates.

mod assertions;
mod fields;
mod types;
mod unique_tags;
mod warnings;

pub use assertions::Checks;
pub use types::of_type;
pub use unique_tags::unique_tags;
pub use warnings::warnings;
