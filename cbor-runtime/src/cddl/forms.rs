//! The schemas of the attributes that change or limit a field's form.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::counts::Counts;
use super::rules::{Rules, Schema};
use super::syntax::{Start, Type};
use crate::collections::view::{Collection, Kind};
use crate::forms::{Ranged, TypedNumber, tags_of};
use crate::wire::bounds::Bounds;

fn in_options(mut ty: Type, options: usize) -> Type {
    ty.options = options;
    ty
}

/// A field with the `float` attribute.
pub fn with_float_width(rules: &mut Rules, width: u8, describe: impl FnOnce(&mut Rules) -> Type) -> Type {
    let outer = rules.float_width.replace(width);
    let ty = describe(rules);
    rules.float_width = outer;
    ty
}

/// An array or map of `item`.
pub fn describe_each<C: Collection<Key: Schema> + ?Sized>(rules: &mut Rules, size: &Bounds, item: &Type) -> Type {
    let counts = Counts(size.counts(C::COUNTS));
    in_options(
        if C::KIND.is_map() { counts.map_of(&C::Key::describe(rules), item) } else { counts.array_of(item) },
        C::OPTIONS,
    )
}

/// A collection as its type writes it, with `size`.
pub fn describe_sized<C: Collection<Key: Schema, Item: Schema> + ?Sized>(rules: &mut Rules, size: &Bounds) -> Type {
    let counts = Counts(size.counts(C::COUNTS));
    match C::KIND {
        Kind::Text => in_options(counts.string("tstr"), C::OPTIONS),
        Kind::Slice if <C::Item as Schema>::IS_BYTE => in_options(counts.string("bstr"), C::OPTIONS),
        _ => {
            let item = C::Item::describe(rules);
            describe_each::<C>(rules, size, &item)
        }
    }
}

/// A field with `pairs`.
pub fn describe_pairs<C: Collection + ?Sized>(size: &Bounds, key: &Type, value: &Type) -> Type {
    in_options(Counts(size.counts(C::COUNTS)).map_of(key, value), C::OPTIONS)
}

/// A field with `typed_array`.
pub fn describe_typed_array<C: Collection<Item: TypedNumber + Schema> + ?Sized>(
    rules: &mut Rules,
    size: &Bounds,
) -> Type {
    let ((least, most), width) = (size.counts(C::COUNTS), size_of::<C::Item>());
    let (bytes, (written, other)) =
        (Counts((least * width, most.saturating_mul(width))).string("bstr"), tags_of::<C::Item>());
    let mut forms = Vec::from([bytes.clone().tagged(written)]);
    forms.extend((other != written).then(|| bytes.tagged(other)));
    forms.push(Counts((least, most)).array::<C::Item>(rules));
    in_options(Type::first_written(&forms), C::OPTIONS)
}

/// A number with `range`.
pub fn describe_range<T: Ranged>(bounds: &Bounds) -> Type {
    const HEADS: (i128, i128) = (-1 << 64, u64::MAX as i128);
    let text = if let Some((least, greatest)) = T::LIMITS.map(|limits| bounds.within(limits)) {
        let small =
            (least <= HEADS.1 && greatest >= HEADS.0).then(|| match (least.max(HEADS.0), greatest.min(HEADS.1)) {
                (least, greatest) if least == greatest => least.to_string(),
                (least, greatest) => format!("{least}..{greatest}"),
            });
        let big = [(greatest > HEADS.1, "#6.2(bstr)"), (least < HEADS.0, "#6.3(bstr)")];
        let big = big.into_iter().filter(|(is_reached, _)| *is_reached).map(|(_, text)| String::from(text));
        small.into_iter().chain(big).collect::<Vec<_>>().join(" / ")
    } else {
        let finite =
            [bounds.start, bounds.end].map(|end| end.map(|end| T::round(end.to_f64())).filter(|end| end.is_finite()));
        // CDDL has no literal for infinity, and needs a point in that of a float.
        let literal = |end: f64| {
            Some(format!("{end:?}"))
                .filter(|text| text.contains('.'))
                .unwrap_or_else(|| format!("{end:?}").replace('e', ".0e"))
        };
        match (finite.map(|end| end.map(literal)), bounds.excludes_end) {
            ([Some(start), Some(end)], false) => format!("{start}..{end}"),
            ([Some(start), Some(end)], true) => format!("{start}...{end}"),
            ([Some(start), None], _) => format!("float .ge {start}"),
            ([None, Some(end)], false) => format!("float .le {end}"),
            ([None, Some(end)], true) => format!("float .lt {end}"),
            ([None, None], _) => "float".into(),
        }
    };
    in_options(Type::new(text), T::OPTIONS)
}

/// A field with `null_as_default`.
pub fn or_null(ty: Type) -> Type {
    let options = ty.options;
    let (start, mut inner) = (ty.start, Type::first_written(&[in_options(ty, 0), Type::new("null")]));
    inner.start = Start { may_be_none: false, ..start };
    in_options(inner, options)
}
