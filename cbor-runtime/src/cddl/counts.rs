//! How many parts a string or collection has.

use alloc::format;
use alloc::string::String;

use super::rules::{Rules, Schema};
use super::syntax::Type;

/// The least and the most; `usize::MAX` is no end.
#[derive(Clone, Copy)]
pub(super) struct Counts(pub(super) (usize, usize));

impl Counts {
    pub(super) const ANY: Self = Self((0, usize::MAX));

    pub(super) fn occurrence(self) -> String {
        match self.0 {
            (0, usize::MAX) => "*".into(),
            (1, usize::MAX) => "+".into(),
            (least, usize::MAX) => format!("{least}*"),
            (least, most) => format!("{least}*{most}"),
        }
    }

    pub(super) fn string(self, name: &str) -> Type {
        Type::new(match self.0 {
            (0, usize::MAX) => name.into(),
            (least, usize::MAX) => format!("{name} .size ({least}..{})", u64::MAX),
            (least, most) if least == most => format!("{name} .size {most}"),
            (least, most) => format!("{name} .size ({least}..{most})"),
        })
    }

    /// A byte string or an array, whichever `T` calls for.
    pub(super) fn sequence<T: Schema>(self, rules: &mut Rules) -> Type {
        if T::IS_BYTE { self.string("bstr") } else { self.array::<T>(rules) }
    }

    pub(super) fn array<T: Schema>(self, rules: &mut Rules) -> Type {
        self.array_of(&T::describe(rules))
    }

    pub(super) fn array_of(self, element: &Type) -> Type {
        Type::new(format!("[{} {}]", self.occurrence(), element.operand()))
    }

    pub(super) fn map<K: Schema, V: Schema>(self, rules: &mut Rules) -> Type {
        self.map_of(&K::describe(rules), &V::describe(rules))
    }

    pub(super) fn map_of(self, key: &Type, value: &Type) -> Type {
        Type::new(format!("{{{} {} => {value}}}", self.occurrence(), key.operand()))
    }
}
