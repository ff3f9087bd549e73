//! The checks of a whole type: its keys, its runs, and its variants against each other.

use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use super::assertions::Checks;
use crate::generate::constants::{bounds, labels, number};
use crate::generate::scope::{Scope, near};
use crate::generate::{heads, layouts, runs};
use crate::model::{Choice, Data, Enum, Job, Layout, Role, Run, Shape, Slot};

/// `jobs` are all that the derive does.
pub fn of_type(scope: &Scope<'_>, jobs: &[Job]) -> Checks {
    let mut checks = Checks::default();
    let content_is_known = match scope.data() {
        Data::Struct(shape) => is_known(shape),
        Data::Enum(data) => {
            !data.incomplete
                && !data.variants.is_empty()
                && data.variants.iter().all(|variant| is_known(&variant.shape))
        }
        Data::Opaque => scope.stand_in().is_some(),
    };
    checks.tags(scope, &scope.container.tags, content_is_known.then(|| heads::of_content(scope)));
    if let Data::Enum(data) = scope.data() {
        checks.variants(scope, data);
    }
    for shape in scope.data().shapes() {
        shape.wire_fields().for_each(|field| checks.field(scope, field, jobs));
        checks.keys(scope, shape);
        checks.runs(scope, shape);
        checks.tag_range(scope, shape);
    }
    checks
}

/// Whether a mistake leaves the shape's first head in no doubt.
fn is_known(shape: &Shape) -> bool {
    !matches!(shape.layout, Layout::Transparent) || !shape.fields.iter().any(|field| matches!(field.role, Role::Broken))
}

impl Checks {
    fn keys(&mut self, scope: &Scope<'_>, shape: &Shape) {
        let (mut keys, mut owners) = (Vec::new(), Vec::new());
        for slot in shape.slots() {
            let (owner, aliases) = match slot {
                Slot::Field(field) => (format!("`{}`", field.name()), &field.aliases[..]),
                Slot::Discriminator(_) => ("the enum's discriminator".to_owned(), &[][..]),
            };
            keys.extend(slot.key().into_iter().chain(aliases));
            owners.resize(keys.len(), owner);
        }
        // The model has compared the literals.
        if let Some(first) = keys.iter().position(|key| key.literal.is_none()) {
            for (index, key) in keys.iter().enumerate().skip(first) {
                let (keys, owners, index) = (labels(keys[..=index].iter().copied()), &owners[..=index], number(index));
                self.add(scope, &key.expression, quote!(__cbor::check_key(#keys, &[#(#owners),*], #index)));
            }
        }
        for (position, field) in shape.flattened().enumerate() {
            let (layout, position) = (layouts::with_flattened(scope, shape), number(position));
            self.add(scope, &field.ty, quote!(__cbor::check_flattened(#layout, #position)));
        }
    }

    fn runs(&mut self, scope: &Scope<'_>, shape: &Shape) {
        for (index, field) in
            shape.wire_fields().enumerate().filter(|(_, field)| field.run != Run::One && !shape.tries_runs)
        {
            let (parts, index) = (runs::parts(scope, shape), number(index));
            self.add(scope, &field.ty, quote!(__cbor::check_run(#parts, #index)));
        }
    }

    fn tag_range(&mut self, scope: &Scope<'_>, shape: &Shape) {
        let Some((range, field)) = shape.tag_range.as_ref().zip(shape.tag_number()) else { return };
        let (bounds, ty) = (bounds(range), &field.ty);
        self.add(scope, &range.tokens, quote_spanned!(near(ty)=> __cbor::check_tag_number::<#ty>(#bounds)));
        if is_known(shape) {
            let content = heads::of_shape_content(scope, shape);
            self.add(scope, &range.tokens, quote!(__cbor::check_tag_range(#bounds.tags(), #content)));
        }
    }

    fn variants(&mut self, scope: &Scope<'_>, data: &Enum) {
        for variant in &data.variants {
            let content = is_known(&variant.shape).then(|| heads::of_shape(scope, &variant.shape));
            self.tags(scope, &variant.tags, content);
        }
        let rivals: Vec<_> = data.variants.iter().filter(|variant| !variant.is_other()).collect();
        if rivals.len() < 2 || matches!(data.choice, Choice::InOrder { .. }) {
            return;
        }
        let all: Vec<_> = rivals.iter().map(|variant| heads::of_variant(scope, variant)).collect();
        // Variants that depend on a parameter stand aside here, and are compared once it is known.
        let known = all.iter().map(|heads| {
            if scope.is_generic(heads) { quote!(__cbor::Heads::NONE) } else { scope.detach(heads.clone()) }
        });
        let names = rivals.iter().map(|variant| variant.ident.unraw().to_string());
        self.items.extend(quote! {
            const __HEADS: &[__cbor::Heads] = &[#(#known),*];
            const __NAMES: &[&__cbor::str] = &[#(#names),*];
        });
        for (index, variant) in rivals.iter().enumerate().skip(1) {
            let at = match (variant.selector.constant(), variant.tags.first()) {
                (Some(constant), _) => constant.expression.span(),
                (None, Some(tag)) => tag.expression.span(),
                (None, None) => variant.ident.span(),
            };
            let (up_to_here, index) = (&all[..=index], number(index));
            self.add(scope, &at, quote!(__cbor::check_variant(__HEADS, __NAMES, #index)));
            if up_to_here.iter().any(|heads| scope.is_generic(heads)) {
                self.add(scope, &at, quote!(__cbor::check_variant(&[#(#up_to_here),*], __NAMES, #index)));
            }
        }
    }
}
