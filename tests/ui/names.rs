use cbor_runtime::Cbor;

const ONE: u8 = 1;

#[derive(Cbor)] #[cbor(text_keys = "Title Case")] struct UnknownCase { a: u8 }
#[derive(Cbor)] #[cbor(text_keys = "camelCase")] struct SameName { a_b: u8, #[cbor(key = "aB")] other: u8 }
#[derive(Cbor)] struct SameConstant { #[cbor(key = 1)] a: u8, #[cbor(key = ONE)] b: u8 }
#[derive(Cbor)] struct SameAlias { #[cbor(key = 1)] a: u8, #[cbor(key = 2, alias = 1)] b: u8 }
#[derive(Cbor)] struct Parameter<const KEY: u8> { #[cbor(key = KEY)] a: u8 }
#[derive(Cbor)] enum AliasOfNothing { #[cbor(alias = 1)] A(bool) }
#[derive(Cbor)] enum AliasTaken { #[cbor(value = 1)] A, #[cbor(value = 2, alias = ONE)] B }
#[derive(Cbor)] struct HeldValue(#[cbor(value = 1)] u8, u8);
#[derive(Cbor, Default)] #[cbor(default)] struct NeverAbsent(u8, u8);
#[derive(Cbor)] #[cbor(try_from = "u8")] struct Quoted(u8);
#[derive(Cbor)] #[cbor(try_from = u8, into = u8, array)] struct Unused(#[cbor(tag = 100)] u8);

fn main() {}
