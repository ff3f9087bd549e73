//! Parameters, lifetimes, bounds and recursion.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::marker::PhantomData;

use cbor_runtime::{Cbor, Decode, Encode, MaxLen, Schema};
use support::{assert_wire, read};

#[derive(Debug, PartialEq)]
struct NoTraits;

trait Protocol {
    type Id;
}

impl Protocol for NoTraits {
    type Id = u8;
}

#[test]
fn default_and_const_parameters() {
    #[derive(Cbor, MaxLen, Schema, Debug, PartialEq)]
    #[cbor(tag = TAG)]
    struct Frame<const TAG: u64, T = u16, const N: usize = 2>
    where
        T: Copy,
    {
        #[cbor(key = 1)]
        items: [T; N],
        #[cbor(key = 2, default, tag = 1)]
        time: T,
    }
    assert_wire::<Frame<100>>(Frame { items: [1, 2], time: 3 }, "d864 a2 01820102 02c103");
    assert_wire::<Frame<100, u8, 1>>(Frame { items: [1], time: 3 }, "d864 a2 014101 02c103");
    assert_eq!(Frame::<100>::MAX_LEN, 2 + 1 + (1 + 7) + (2 + 3));
}

#[test]
fn a_parameter_may_be_an_option() {
    #[derive(Cbor, Debug, PartialEq)]
    struct Holder<T> {
        #[cbor(key = 1)]
        held: T,
    }
    assert_wire(Holder { held: None::<u8> }, "a0");
}

#[test]
fn only_what_is_on_the_wire_is_bounded() {
    #[derive(Cbor, MaxLen, Schema, Debug, PartialEq)]
    struct Handle<P: Protocol, M, C>(P::Id, <P as Protocol>::Id, PhantomData<M>, #[cbor(skip)] Option<C>);
    assert_wire(Handle::<NoTraits, NoTraits, NoTraits>(1, 2, PhantomData, None), "83 01 02 80");
}

#[test]
fn bounds_can_be_given() {
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(bound = "K: Ord + Encode + Decode<'de>")]
    struct Counts<K>(BTreeMap<K, u8>);
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(bound(decode = "K: Ord + Decode<'de>"))]
    struct Apart<K>(BTreeMap<K, u8>);
    assert_wire((Counts([(1, 2)].into()), Apart([(3, 4)].into())), "82 a10102 a10304");
}

#[test]
fn several_lifetimes_borrow_from_the_input() {
    #[derive(Cbor, Schema, Debug, PartialEq)]
    struct Borrowed<'a, 'de: 'a, 'unused>(&'a str, Cow<'de, [u8]>, #[cbor(skip)] PhantomData<&'unused ()>);
    assert_wire(Borrowed("a", Cow::Borrowed(&[1]), PhantomData), "82 6161 4101");
    assert!(matches!(read(r#"["a", h'01']"#), Ok(Borrowed(_, Cow::Borrowed(_), _))));
}

#[test]
fn recursive_types() {
    #[derive(Cbor, Schema, Debug, PartialEq)]
    struct List<'a, T> {
        #[cbor(key = 1)]
        item: (T, &'a str),
        #[cbor(key = 2, accept_tag = 100)]
        next: Option<Box<Self>>,
    }
    #[derive(Cbor, Schema, Debug, PartialEq)]
    enum Tree<'a> {
        Leaf(&'a str),
        Branch(#[cbor(indefinite)] Vec<Self>),
        #[cbor(tag = 100)]
        Not(Box<Self>),
    }
    assert_wire(
        List { item: (1, ""), next: Some(Box::new(List { item: (2, ""), next: None })) },
        "a2 01820160 02a101820260",
    );
    assert_wire(Tree::Branch(vec![Tree::Not(Box::new(Tree::Leaf("a")))]), "9f d864 6161 ff");
}

#[test]
fn generic_variants_are_picked_by_the_parameters_heads() {
    #[derive(Cbor, MaxLen, Debug, PartialEq)]
    enum Either<L, R> {
        Left(L),
        Right(R),
    }
    assert_wire(
        [Either::Left(1u8), Either::Right(Either::Left(-1.0f32)), Either::Right(Either::Right(true))],
        "83 01 f9bc00 f5",
    );
}

#[test]
fn bounds_follow_the_attributes_of_collections() {
    #[derive(Cbor, cbor_runtime::Schema, Debug, PartialEq)]
    struct Mixed<T, C, R>(
        #[cbor(size = 1)] Vec<T>,
        #[cbor(each(range = 1..))] Vec<T>,
        #[cbor(each(array))] Vec<Vec<T>>,
        #[cbor(each(tag = 100))] C,
        #[cbor(rest)] R,
    );
    let mixed = Mixed(vec![1u8], vec![2], vec![vec![3]], [4u8], vec![true]);
    support::assert_item(mixed, "[h'01', [2], [[3]], [100(4)], true]");

    #[derive(Cbor, Debug, PartialEq)]
    struct Tree<T>(T, #[cbor(rest, size = ..3)] Vec<Tree<T>>);
    support::assert_item(Tree(1, vec![Tree(2, vec![])]), "[1, [2]]");
}
