//! The lints that the schema's own shape would set off.

use std::collections::HashMap;

use cbor_runtime::Value;

use crate::generate::rust::{Body, Def, DefId, Name, Shape, Ty};

/// Clippy warns from a difference of 200 bytes. These sizes are estimates, so they allow the lint sooner.
const LARGE_VARIANT: usize = 160;
/// Clippy counts ten for each type and level, and warns past 250.
const COMPLEX_TYPE: usize = 200;

#[derive(Default)]
pub(super) struct Lints {
    sizes: HashMap<DefId, usize>,
}

impl Lints {
    pub fn allowed(&mut self, defs: &[Def], def: &Def) -> Vec<&'static str> {
        let mut lints = Vec::new();
        if let Body::Enum { variants, .. } = &def.body {
            let largest = variants.iter().map(|variant| self.shape_size(defs, &variant.shape)).max();
            lints.extend((variants.len() > 1 && largest > Some(LARGE_VARIANT)).then_some("clippy::large_enum_variant"));
            let first_word = |name: &'_ str| {
                name.char_indices().skip(1).find(|(_, it)| !it.is_lowercase()).map_or(name.len(), |it| it.0)
            };
            let prefix = variants.first().map(|variant| &variant.name[..first_word(&variant.name)]).unwrap_or_default();
            let repeats = variants.iter().any(|it| it.name.starts_with(&def.name) || it.name.ends_with(&def.name))
                || variants
                    .iter()
                    .all(|it| it.name.strip_prefix(prefix).is_some_and(|rest| rest.starts_with(char::is_uppercase)));
            lints.extend((variants.len() > 2 && repeats).then_some("clippy::enum_variant_names"));
        }
        lints.extend(matches!(def.body, Body::Constant(Value::Float(_))).then_some("clippy::approx_constant"));
        let tags = match &def.body {
            Body::Struct(Shape { tags, .. }) | Body::Enum { tags, .. } => &tags[..],
            _ => &[],
        };
        let repeats_tag = (1..tags.len()).any(|index| tags[..index].contains(&tags[index]));
        lints.extend(repeats_tag.then_some("clippy::duplicated_attributes"));
        let is_complex =
            !matches!(def.body, Body::Alias(_)) && def.types().iter().any(|ty| complexity(ty, 1) > COMPLEX_TYPE);
        lints.extend(is_complex.then_some("clippy::type_complexity"));
        let variants = if let Body::Enum { variants, .. } = &def.body { &variants[..] } else { &[] };
        let is_acronym = |name: &String| name.len() > 2 && name.chars().all(|character| character.is_ascii_uppercase());
        let has_acronym = [&def.name].into_iter().chain(variants.iter().map(|variant| &variant.name)).any(is_acronym);
        lints.extend((has_acronym && !matches!(def.body, Body::Constant(_))).then_some("clippy::upper_case_acronyms"));
        lints
    }

    fn shape_size(&mut self, defs: &[Def], shape: &Shape) -> usize {
        shape.fields.iter().map(|field| self.size(defs, &field.form.ty)).fold(0, usize::saturating_add)
    }

    fn size(&mut self, defs: &[Def], ty: &Ty) -> usize {
        let (own, count) = match ty.name {
            Name::Def(id) => return self.def_size(defs, id),
            Name::Unsigned(bits) | Name::Signed(bits) | Name::Float(bits) => return usize::from(bits / 8),
            Name::Bool | Name::Unit => return 1,
            Name::Box => return 8,
            Name::String | Name::Vec | Name::Map | Name::Extensions | Name::Str | Name::Slice | Name::Raw => return 24,
            Name::Extensible => return 48,
            Name::BoundedString(capacity) => return 8 + capacity,
            Name::External(_) => return LARGE_VARIANT + 1,
            Name::Array(len) => (0, len),
            Name::BoundedVec(capacity) | Name::BoundedMap(capacity) => (8, capacity),
            Name::Option | Name::Pair => (8, 1),
            _ => (32, 1),
        };
        let inner = ty.arguments.iter().map(|inner| self.size(defs, inner)).fold(0, usize::saturating_add);
        inner.saturating_mul(count).saturating_add(own)
    }

    fn def_size(&mut self, defs: &[Def], id: DefId) -> usize {
        if !self.sizes.contains_key(&id) {
            let size = match &defs[id].body {
                Body::Alias(ty) => self.size(defs, ty),
                Body::Struct(shape) => self.shape_size(defs, shape),
                _ => defs[id]
                    .shapes()
                    .into_iter()
                    .map(|shape| self.shape_size(defs, shape))
                    .max()
                    .unwrap_or(0)
                    .saturating_add(8),
            };
            self.sizes.insert(id, size);
        }
        self.sizes[&id]
    }
}

fn complexity(ty: &Ty, level: usize) -> usize {
    10 * level + ty.arguments.iter().map(|inner| complexity(inner, level + 1)).sum::<usize>()
}
