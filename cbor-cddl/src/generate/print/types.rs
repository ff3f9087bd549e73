//! Types, and the imports that they need.

use std::collections::{BTreeSet, HashSet};

use crate::generate::rust::{Def, Name, Ty};

pub(super) struct Types<'a> {
    pub defs: &'a [Def],
    /// A name that the schema has taken is written with its path.
    taken: HashSet<&'a str>,
    from_alloc: BTreeSet<&'static str>,
    from_runtime: BTreeSet<String>,
    uses_heapless: bool,
}

impl<'a> Types<'a> {
    pub fn new(defs: &'a [Def]) -> Self {
        let taken = defs.iter().map(|def| def.name.as_str()).collect();
        Self { defs, taken, from_alloc: BTreeSet::new(), from_runtime: BTreeSet::new(), uses_heapless: false }
    }

    pub fn runtime(&mut self, name: &str) -> String {
        if self.taken.contains(name) {
            return format!("cbor_runtime::{name}");
        }
        self.from_runtime.insert(name.into());
        name.into()
    }

    fn alloc(&mut self, path: &'static str) -> String {
        let name = path.rsplit("::").next().unwrap_or(path);
        let is_taken = self.taken.contains(name);
        self.from_alloc.insert(if is_taken { "" } else { path });
        if is_taken { format!("alloc::{path}") } else { name.into() }
    }

    pub fn spell(&mut self, ty: &Ty) -> String {
        let mut arguments: Vec<_> = ty.arguments.iter().map(|argument| self.spell(argument)).collect();
        let borrows = match ty.name {
            Name::Def(id) => self.defs[id].has_lifetime,
            Name::Raw | Name::Embedding { is_borrowed: true, .. } => true,
            _ => false,
        };
        arguments.splice(..0, borrows.then(|| "'a".into()));
        if let Name::BoundedString(capacity) | Name::BoundedVec(capacity) | Name::BoundedMap(capacity) = ty.name {
            self.uses_heapless = true;
            arguments.push(capacity.to_string());
        }
        let name = match &ty.name {
            Name::Array(len) => return format!("[{}; {len}]", arguments[0]),
            Name::Pair | Name::Unit => return format!("({})", arguments.join(", ")),
            Name::Unsigned(bits) => format!("u{bits}"),
            Name::Signed(bits) => format!("i{bits}"),
            Name::Float(16) => "cbor_runtime::f16".into(),
            Name::Float(bits) => format!("f{bits}"),
            Name::Bool => "bool".into(),
            Name::Str => "&'a str".into(),
            Name::Slice => "&'a [u8]".into(),
            Name::Option => "Option".into(),
            Name::String => self.alloc("string::String"),
            Name::Vec => self.alloc("vec::Vec"),
            Name::Map => self.alloc("collections::BTreeMap"),
            Name::Box => self.alloc("boxed::Box"),
            Name::BoundedString(_) => "heapless::String".into(),
            Name::BoundedVec(_) => "heapless::Vec".into(),
            Name::BoundedMap(_) => "heapless::LinearMap".into(),
            Name::Integer => "cbor_runtime::value::Integer".into(),
            Name::Simple => "cbor_runtime::value::Simple".into(),
            Name::Value => self.runtime("Value"),
            Name::Raw => self.runtime("Raw"),
            Name::Undefined => self.runtime("Undefined"),
            Name::Extension => self.runtime("Extension"),
            Name::Extensible => self.runtime("Extensible"),
            Name::Extensions => self.runtime("Extensions"),
            Name::Embedding { name, is_borrowed } => {
                self.runtime(&format!("{name}{}", if *is_borrowed { "Ref" } else { "" }))
            }
            Name::Def(id) => self.defs[*id].name.clone(),
            Name::External(path) => path.clone(),
        };
        if arguments.is_empty() { name } else { format!("{name}<{}>", arguments.join(", ")) }
    }

    /// Blocks of lines. They name `alloc`, so that the source builds with and without `std`.
    pub fn imports(&self) -> Vec<String> {
        let from_alloc: String = self
            .from_alloc
            .iter()
            .filter(|path| !path.is_empty())
            .map(|path| format!("use alloc::{path};\n"))
            .collect();
        let names: Vec<_> = self.from_runtime.iter().map(String::as_str).collect();
        let from_runtime = match names[..] {
            [] => String::new(),
            [only] => format!("use cbor_runtime::{only};\n"),
            _ if names.join(", ").len() < 78 => format!("use cbor_runtime::{{{}}};\n", names.join(", ")),
            _ => names.iter().map(|name| format!("use cbor_runtime::{name};\n")).collect(),
        };
        let alloc = if self.from_alloc.is_empty() { "" } else { "extern crate alloc;\n" };
        let heapless = if self.uses_heapless {
            "// This needs the runtime's feature `heapless`.\nuse cbor_runtime::reexports::heapless;\n"
        } else {
            ""
        };
        [alloc.into(), from_alloc, from_runtime, heapless.into()]
            .into_iter()
            .filter(|block| !block.is_empty())
            .collect()
    }
}
