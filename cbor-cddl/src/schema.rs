//! The entry points: a schema, and one rule of it.

use std::fmt;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use cbor_runtime::{diag, to_vec};

use crate::model::{Depths, Unknown};
use crate::resolve::{Index, Resolved, Root, View, resolve};
use crate::sample::Sampler;
use crate::source::Sources;
use crate::source::diagnostic::{Diagnostic, Error};
use crate::stack::with_deep_stack;
use crate::validate::{self, Mismatch};

/// The rules of one or more CDDL files.
///
/// ```
/// let schema = cbor_cddl::Schema::parse("reading = {1: tstr, ? 2: 0..100}")?;
/// let reading = schema.rule("reading")?;
/// assert!(reading.validate(b"\xa1\x01\x62t1").is_ok());
/// assert_eq!(
///     reading.validate(b"\xa2\x01\x62t1\x02\x18\xc8").unwrap_err().to_string(),
///     "reading[2]: expected 0..100, found 200 at byte 6 (schema:1:26)"
/// );
/// # Ok::<(), cbor_cddl::Error>(())
/// ```
#[derive(Clone)]
pub struct Schema(pub(crate) Arc<Index>);

impl Schema {
    /// Reads one text, which messages call `schema`.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::from_sources([("schema", text)])
    }

    /// Reads files, which make one schema.
    pub fn read(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Self, Error> {
        Self::from_sources(paths.into_iter().map(|path| read_file(path.as_ref())).collect::<Result<Vec<_>, _>>()?)
    }

    /// Reads texts, each with its name for messages. They may be in UTF-8, UTF-16 or UTF-32.
    pub fn from_sources(texts: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<[u8]>)>) -> Result<Self, Error> {
        let (mut sources, mut errors) = (Sources::new(), Vec::new());
        for (name, bytes) in texts {
            sources.add(name.as_ref(), bytes.as_ref())?;
        }
        let index = with_deep_stack(|| Index::new(sources, &mut errors));
        if errors.is_empty() {
            return Ok(Self(Arc::new(index)));
        }
        // The other rules may have mistakes too, and one run is to show all.
        let others = resolve(&index, &index.roots().collect::<Vec<_>>(), View::Exact).err();
        errors.extend(others.into_iter().flat_map(|error| error.0));
        let file_order = |file: &str| index.sources.files.iter().position(|(name, _)| name == file);
        errors.sort_by_key(|error| error.place().map(|place| (file_order(place.file()), place.line(), place.column())));
        Err(Error(errors))
    }

    /// The names of the rules that have no parameters, in the order of the files.
    pub fn rule_names(&self) -> impl Iterator<Item = &str> {
        self.0.roots()
    }

    /// The rule with this name, and all that it reaches. Mistakes in other rules do not matter.
    pub fn rule(&self, name: &str) -> Result<Rule, Error> {
        self.viewed(name, View::Exact)
    }

    /// The first rule that has no parameters, which RFC 8610 makes the root.
    pub fn first_rule(&self) -> Result<Rule, Error> {
        self.rule(self.first_name()?)
    }

    pub(crate) fn first_name(&self) -> Result<&str, Error> {
        self.rule_names().next().ok_or_else(|| {
            let files: Vec<_> = self.0.sources.files[1..].iter().map(|(name, _)| name.as_str()).collect();
            Diagnostic::error(format!("{}: there is no rule to start from", files.join(", "))).into()
        })
    }

    pub(crate) fn viewed(&self, name: &str, view: View) -> Result<Rule, Error> {
        resolve(&self.0, &[name], view).map(|resolved| Rule { resolved, depths: OnceLock::new() })
    }
}

impl fmt::Debug for Schema {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Schema").field(&self.0.names).finish()
    }
}

/// The rule as a reader has it that skips unknown keys.
pub fn skipping_reader(schema: &Schema, name: &str) -> Result<Rule, Error> {
    schema.viewed(name, View::Reader { unknown: Unknown::Skipped, is_derived: false })
}

/// The file's name for messages, and its bytes.
pub(crate) fn read_file(path: &Path) -> Result<(String, Vec<u8>), Diagnostic> {
    let name = path.display().to_string();
    std::fs::read(path).map_err(|error| Diagnostic::error(format!("{name}: {error}"))).map(|bytes| (name, bytes))
}

/// A rule that is ready for use. One that is a group stands for a CBOR sequence (RFC 8742).
pub struct Rule {
    pub(crate) resolved: Resolved,
    depths: OnceLock<Depths>,
}

impl Rule {
    pub(crate) fn root(&self) -> &Root {
        &self.resolved.roots[0]
    }

    pub(crate) fn depths(&self) -> &Depths {
        self.depths.get_or_init(|| Depths::new(&self.resolved.model))
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.root().name
    }

    /// Whether it is a group, whose messages are sequences of items.
    pub fn is_group(&self) -> bool {
        self.root().group.is_some()
    }

    /// What is not checked, and what is likely a mistake.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.resolved.warnings
    }

    /// Checks one message.
    pub fn validate(&self, message: &[u8]) -> Result<(), Mismatch> {
        validate::validate(&self.resolved.model, self.root(), message)
    }

    /// Prints a message as notation, with the schema's names as comments and embedded items opened.
    ///
    /// If the message does not match, the place is marked and the mismatch comes too. Only input that cannot be
    /// printed at all is an error.
    ///
    /// ```
    /// let header = cbor_cddl::Schema::parse("header = {&(alg: 1) => int}")?.first_rule()?;
    /// let (text, mismatch) = header.annotate(b"\xa1\x01\x26", Default::default())?;
    /// assert_eq!((text.as_str(), mismatch), ("{/ alg / 1: -7}", None));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn annotate(&self, message: &[u8], style: diag::Options) -> Result<(String, Option<Mismatch>), Mismatch> {
        with_deep_stack(|| validate::annotate(&self.resolved.model, self.root(), message, style))
    }

    /// A random valid message, which is the same for the same seed within a release.
    ///
    /// It is an error if the rule has no message, or if its controls refuse all that is tried.
    pub fn sample(&self, seed: u64) -> Result<Vec<u8>, Error> {
        const ATTEMPTS: usize = 16;
        let (model, root) = (&self.resolved.model, self.root());
        let mut sampler = Sampler::new(model, self.depths(), seed);
        let attempt = |_| {
            let value = sampler.random(root.ty)?;
            let items = value.as_array().filter(|_| self.is_group()).unwrap_or(std::slice::from_ref(&value));
            let bytes = items.iter().map(to_vec).collect::<Result<Vec<_>, _>>().ok()?.concat();
            self.validate(&bytes).ok().map(|()| bytes)
        };
        with_deep_stack(|| (0..ATTEMPTS).find_map(attempt)).ok_or_else(|| {
            let reason = match self.depths().of_type(root.ty) {
                Some(_) => "its controls refuse all that was tried, or its messages are too large",
                None => "it needs itself without end, a socket with no plug, or an empty range",
            };
            let error = Diagnostic::error(format!("found no message of `{}`: {reason}", root.name));
            error.at(model.sources.place(model[root.ty].span)).into()
        })
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Rule").field(&self.name()).finish()
    }
}
