// Generated from CDDL by cbor-cddl. Change the schema, and generate this again.

extern crate alloc;

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use cbor_runtime::{Cbor, EmbeddedSequence, Undefined, Value};

/// The rule `shapes`.
pub type Shapes = Vec<Shape>;

/// The rule `shape`.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(try_in_order)]
pub enum Shape {
    Node(Node),
    Event(Event),
    Setting(Setting),
    Script(Script),
    Route(Route),
    Table(Table),
    Constr(Constr),
    Option(OptionType),
    Pick(Pick),
}

/// The rule `node`.
#[derive(Cbor, Clone, Debug, PartialEq)]
pub struct Node {
    #[cbor(key = "name")]
    pub name: String,
    #[cbor(key = "next")]
    pub next: Option<Box<Node>>,
    #[cbor(key = "self", array)]
    pub self_: Option<Vec<u8>>,
    #[cbor(rest)]
    pub others: BTreeMap<i64, Value>,
}

/// The rule `event`.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(discriminator = "kind")]
pub enum Event {
    #[cbor(value = "open", text_keys)]
    Open {
        at: u64,
        door: String,
        note: Option<Option<String>>,
    },
    #[cbor(value = "close", text_keys)]
    Close {
        at: u64,
        note: Option<Option<String>>,
    },
}

/// The rule `setting`.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(tag = 100)]
pub enum Setting {
    #[cbor(key = 1)]
    Key1(bool),
    #[cbor(key = 2)]
    Key2(#[cbor(each(float = 16))] [cbor_runtime::f16; 2]),
}

/// The rule `script`.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(tag = 101, array)]
pub struct Script(#[cbor(rest, flatten, size = 1..)] pub Vec<ScriptItem>);

/// A part of the rule `script`.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(array)]
pub enum ScriptItem {
    #[cbor(key = 1)]
    Kind1(u64),
    #[cbor(key = 2)]
    Kind2,
    #[cbor(other)]
    Nint(ScriptItemNint),
}

/// A part of the rule `script`.
#[derive(Cbor, Clone, Debug, PartialEq)]
pub struct ScriptItemNint(#[cbor(range = ..=-1)] pub i64, pub Value);

/// The rule `route`.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(tag = 102, array, try_runs)]
pub struct Route {
    #[cbor(rest)]
    pub stop: Vec<Stop>,
    #[cbor(omit_none)]
    pub goal: Option<Goal>,
    #[cbor(rest, flatten)]
    pub items: Vec<RouteItems>,
}

/// A part of the rule `route`.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(array, try_in_order)]
pub enum RouteItems {
    Int(i64, String),
    Bytes(Vec<u8>, bool),
}

/// The rule `stop`.
#[derive(Cbor, Clone, Debug, PartialEq)]
pub struct Stop(#[cbor(value = 0)] pub (), pub String);

/// The rule `goal`.
#[derive(Cbor, Clone, Debug, PartialEq)]
pub struct Goal(#[cbor(value = 1)] pub (), pub String);

/// The rule `table`.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(tag = 103)]
pub struct Table(#[cbor(size = 1..)] pub BTreeMap<TableKey, OneOrMoreUri>);

/// A part of the rule `table`.
#[derive(Cbor, Clone, Debug, PartialEq)]
pub enum OneOrMoreUri {
    Uri(Uri),
    List(#[cbor(size = 2..)] Vec<Uri>),
}

/// A part of the rule `table`.
#[derive(Cbor, Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TableKey(#[cbor(size = 2)] pub String);

/// The rule `constr`.
#[derive(Cbor, Clone, Debug, PartialEq)]
pub enum Constr {
    #[cbor(tag_range = 121..=123, transparent)]
    Tag121To123 {
        #[cbor(tag_number)]
        tag: u8,
        content: Vec<Constr>,
    },
    #[cbor(tag = 258)]
    Tag258(Vec<i64>),
    Constant(ConstrConstant),
}

/// A part of the rule `constr`.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(validate = Self::check)]
pub struct ConstrConstant(pub [u8; 2]);

impl ConstrConstant {
    fn check(&self) -> Result<(), &'static str> {
        if self.0 != *b"\xca\xfe" {
            return Err("it is not the constant of the schema");
        }
        Ok(())
    }
}

/// The rule `Option`.
#[derive(Cbor, Clone, Debug, Default, PartialEq)]
#[cbor(tag = 104, validate = Self::check)]
pub struct OptionType {
    #[cbor(key = 1)]
    pub key_1: Option<OptionTypeKey1>,
    #[cbor(key = 2)]
    pub key_2: Option<OptionTypeKey2>,
    #[cbor(key = 3)]
    pub key_3: Option<Undefined>,
    #[cbor(key = 4)]
    pub key_4: Option<EmbeddedSequence<OptionTypeKey4>>,
}

impl OptionType {
    fn check(&self) -> Result<(), &'static str> {
        let present = [
            self.key_1.is_some(),
            self.key_2.is_some(),
            self.key_3.is_some(),
            self.key_4.is_some(),
        ];
        let count = present.into_iter().filter(|&is| is).count();
        if count == 0 {
            return Err("an entry is needed, and there is none");
        }
        Ok(())
    }
}

/// A part of the rule `Option`.
#[derive(Cbor, Clone, Copy, Debug, PartialEq, Eq)]
pub enum OptionTypeKey1 {
    #[cbor(value = 7)]
    Value7,
}

/// A part of the rule `Option`.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(validate = Self::check)]
pub struct OptionTypeKey2(pub i64);

impl OptionTypeKey2 {
    fn check(&self) -> Result<(), &'static str> {
        if !matches!(self.0, i64::MIN..=-1 | 1..) {
            return Err("the number is not allowed");
        }
        Ok(())
    }
}

/// A part of the rule `Option`.
#[derive(Cbor, Clone, Debug, PartialEq)]
pub struct OptionTypeKey4(pub u64, #[cbor(rest)] pub Vec<String>);

/// Nothing here is code:
///
/// panic!("no doctest")
///
/// assert!(false); \*/ \<b\>\[link\]\</b\> at <https://example.com/a_b>, `kept`
/// 1\. no list
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(tag = 105, try_in_order)]
pub enum Pick {
    A(PickA),
    B(PickB),
}

/// A part of the rule `pick`.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(text_keys, deny_unknown_keys)]
pub struct PickA {
    pub a: u64,
}

/// A part of the rule `pick`.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(text_keys)]
pub struct PickB {
    pub a: u64,
    pub b: u64,
}

/// The rule `uri`.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(tag = 32)]
pub struct Uri(pub String);
