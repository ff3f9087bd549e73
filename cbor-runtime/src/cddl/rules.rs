//! The `Schema` trait, and the rules that a schema collects.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::any::{TypeId, type_name};

use super::syntax::{Start, Type, comments, identifier, indented};

/// A type that can describe its encoding in CDDL.
///
/// Derive it beside `Cbor`, or write it by hand:
///
/// ```
/// use cbor_runtime::cddl::{Rules, Type};
///
/// struct Ratio(i32, u32);
///
/// impl cbor_runtime::Schema for Ratio {
///     fn describe(rules: &mut Rules) -> Type {
///         rules.define::<Self>("ratio", "A rational number.", |_| Type::new("[int, uint]").tagged(30))
///     }
/// }
///
/// assert_eq!(cbor_runtime::cddl::<Ratio>(), "; A rational number.\nratio = #6.30([int, uint])\n");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no CDDL schema",
    label = "this type does not implement `Schema`",
    note = "derive `Schema` on it"
)]
pub trait Schema {
    /// The type's expression, or the name of the rule that it has added to `rules`.
    fn describe(rules: &mut Rules) -> Type;

    /// Set for `u8` alone, whose sequences are byte strings.
    #[doc(hidden)]
    const IS_BYTE: bool = false;
}

/// The rules of a schema that is being built.
#[derive(Debug)]
pub struct Rules {
    rules: Vec<Rule>,
    /// The name of the rule that is being described.
    current: String,
    /// Set by a field's `float` attribute while its type is described.
    pub(super) float_width: Option<u8>,
}

#[derive(Debug)]
struct Rule {
    owner: Option<TypeId>,
    name: String,
    docs: String,
    body: String,
    start: Start,
}

impl Rule {
    fn as_type(&self) -> Type {
        let mut named = Type::new(self.name.as_str());
        named.start = self.start;
        named
    }
}

/// The names that RFC 8610 appendix D defines.
const PRELUDE: &str = "any uint nint int bstr bytes tstr text tdate time number biguint bignint bigint integer unsigned \
    decfrac bigfloat eb64url eb64legacy eb16 encoded-cbor uri b64url b64legacy regexp mime-message cbor-any float16 float32 \
    float64 float16-32 float32-64 float false true bool nil null undefined";

impl Rules {
    /// Adds a rule for `T` unless there is one, and returns its name.
    ///
    /// The name is `name`, then `T`'s generic arguments, then a number if another type has that name.
    pub fn define<T: ?Sized>(&mut self, name: &str, docs: &str, describe: impl FnOnce(&mut Self) -> Type) -> Type {
        let owner = Some(typeid::of::<T>());
        if let Some(rule) = self.rules.iter().find(|rule| rule.owner == owner) {
            return rule.as_type();
        }
        let arguments = type_name::<T>().split_once('<').map_or("", |(_, arguments)| arguments);
        let words = arguments.split(|character: char| !character.is_alphanumeric() && !"_:'".contains(character));
        let words =
            words.filter_map(|path| path.rsplit(':').next()).filter(|word| !word.is_empty() && !word.starts_with('\''));
        // The rule is listed before it is described, so that a type can contain itself.
        let position = self.add(owner, &[name].into_iter().chain(words).collect::<Vec<_>>().join("-"), docs);
        let outer = core::mem::replace(&mut self.current, self.rules[position].name.clone());
        let body = describe(self);
        self.current = outer;
        self.fill(position, body)
    }

    /// Gives a part of the current rule a name, so that it can be used twice.
    pub(super) fn define_part(&mut self, part: &Type) -> Type {
        let position = self.add(None, &format!("{}-content", self.current), "");
        self.fill(position, part.clone())
    }

    fn fill(&mut self, position: usize, body: Type) -> Type {
        let (rule, body) = (&mut self.rules[position], body.closed());
        (rule.body, rule.start) = (body.to_string(), body.start);
        rule.as_type()
    }

    fn add(&mut self, owner: Option<TypeId>, wanted: &str, docs: &str) -> usize {
        let wanted = identifier(wanted);
        let is_taken = |name: &str| {
            PRELUDE.split(' ').any(|taken| taken == name) || self.rules.iter().any(|rule| rule.name == name)
        };
        let numbered = (2..).map(|number| format!("{wanted}-{number}"));
        let name = [wanted.clone()].into_iter().chain(numbered).find(|name| !is_taken(name)).unwrap_or_default();
        self.rules.push(Rule { owner, name, docs: comments(docs), body: String::new(), start: Start::default() });
        self.rules.len() - 1
    }

    pub(super) fn render<T: Schema + ?Sized>() -> String {
        let mut all = Self { rules: Vec::new(), current: String::new(), float_width: None };
        let root = T::describe(&mut all).to_string();
        if all.rules.first().is_none_or(|first| first.name != root) {
            let position = all.add(None, "root", "");
            all.rules[position].body = root;
            all.rules.rotate_right(1);
        }
        let rendered = all.rules.iter().map(|Rule { name, docs, body, .. }| match body.starts_with(';') {
            true => format!("{docs}{name} =\n  {}\n", indented(body)),
            false => format!("{docs}{name} = {body}\n"),
        });
        rendered.collect::<Vec<_>>().join("\n")
    }
}
