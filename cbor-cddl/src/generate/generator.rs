//! The entry point for build scripts and the tool.

use std::path::{Path, PathBuf};

use super::identifiers::{is_identifier, is_path};
use super::lower::lower;
use super::options::Options;
use super::{caveats, file, print, settle};
use crate::resolve::{Resolved, View, resolve};
use crate::schema::{Schema, read_file};
use crate::source::diagnostic::{Diagnostic, Error, suggestion};
use crate::source::shortened;
use crate::stack::with_deep_stack;

/// Writes Rust types for a schema. The source needs only `cbor-runtime`.
///
/// In a `build.rs`:
///
/// ```no_run
/// # let out_dir = std::path::PathBuf::new();
/// cbor_cddl::Generator::new().file("sensor.cddl").rule("report").write(out_dir.join("sensor.rs"))?;
/// # Ok::<(), cbor_cddl::Error>(())
/// ```
///
/// Or for the text:
///
/// ```
/// let generated = cbor_cddl::Generator::new().text("point.cddl", "point = [x: 0..255, y: 0..255]").generate()?;
/// assert!(generated.source().contains("pub struct Point {\n    pub x: u8,\n    pub y: u8,\n}"));
/// # Ok::<(), cbor_cddl::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Generator {
    inputs: Vec<Input>,
    options: Options,
}

#[derive(Clone, Debug)]
enum Input {
    File(PathBuf),
    Text(String, Vec<u8>),
}

impl Generator {
    /// With no files yet, for all rules, with owned types.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file to the schema.
    pub fn file(mut self, path: impl AsRef<Path>) -> Self {
        self.inputs.push(Input::File(path.as_ref().into()));
        self
    }

    /// Adds a text to the schema, with its name for messages.
    pub fn text(mut self, name: impl Into<String>, text: impl AsRef<[u8]>) -> Self {
        self.inputs.push(Input::Text(name.into(), text.as_ref().into()));
        self
    }

    /// Asks for this rule and all that it needs, in place of all rules. It can be called again.
    pub fn rule(mut self, name: impl Into<String>) -> Self {
        self.options.rules.push(name.into());
        self
    }

    /// Names the type of a rule. `old` can also be a generated name: `Type`, `Type.field` or `Type.Variant`.
    pub fn rename(mut self, old: impl Into<String>, new: impl Into<String>) -> Self {
        self.options.renames.insert(old.into(), new.into());
        self
    }

    /// Uses a type of your own for a rule. If it borrows, its lifetime is `'a`.
    pub fn external(mut self, rule: impl Into<String>, path: impl Into<String>) -> Self {
        self.options.externals.insert(rule.into(), path.into());
        self
    }

    /// Derives one more trait on every struct and enum.
    pub fn derive(mut self, path: impl Into<String>) -> Self {
        self.options.derives.push(path.into());
        self
    }

    /// Strings and `any` borrow from the input, and collections with a bound are those of `heapless`.
    pub fn borrowed(mut self) -> Self {
        self.options.is_borrowed = true;
        self
    }

    /// Strings and collections with a bound are those of `heapless`.
    pub fn heapless(mut self) -> Self {
        self.options.is_heapless = true;
        self
    }

    /// Makes the source.
    pub fn generate(&self) -> Result<Generated, Error> {
        let read = |input: &Input| match input {
            Input::File(path) => read_file(path),
            Input::Text(name, text) => Ok((name.clone(), text.clone())),
        };
        let schema = Schema::from_sources(self.inputs.iter().map(read).collect::<Result<Vec<_>, _>>()?)?;
        self.check_options(&schema)?;
        let (Resolved { model, roots, warnings: unchecked }, mut warnings) = self.resolve(&schema)?;
        with_deep_stack(|| {
            let mut lowered = lower(&model, &roots, &self.options, self.options.rules.is_empty());
            settle::settle(&mut lowered, &self.options)?;
            caveats::warn_of_rival_elements(&model, &mut lowered);
            if self.options.avoids_alloc() {
                caveats::warn_of_alloc(&model, &mut lowered);
            }
            lowered.warnings.sort_by_key(|(span, _)| *span);
            // An operator that is not checked has its warning from the lowering.
            warnings.extend(unchecked.into_iter().filter(|warning| !warning.message().ends_with(" is not checked")));
            warnings.extend(lowered.warnings.into_iter().map(|(_, warning)| warning));
            Ok(Generated { source: print::print(&lowered.defs, &model.sources, &self.options), warnings })
        })
    }

    /// Makes the source and saves it. In a build script, it also tells Cargo the warnings and the files to watch.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let is_build_script = ["OUT_DIR", "TARGET", "NUM_JOBS"].iter().all(|name| std::env::var_os(name).is_some());
        let tell_cargo = |key: &str, value: String| {
            is_build_script.then(|| println!("cargo::{key}={}", value.replace(['\n', '\r'], " ")))
        };
        for input in &self.inputs {
            if let Input::File(path) = input {
                tell_cargo("rerun-if-changed", path.display().to_string());
            }
        }
        let generated = self.generate()?;
        for warning in &generated.warnings {
            tell_cargo(
                "warning",
                warning.place().map(|place| format!("{place}: ")).unwrap_or_default() + warning.message(),
            );
        }
        generated.save(path)
    }

    fn check_options(&self, schema: &Schema) -> Result<(), Error> {
        let Options { renames, externals, derives, .. } = &self.options;
        let refusal = |text: &String, what: &str| Diagnostic::error(format!("`{}` is no Rust {what}", shortened(text)));
        let is_name = |(old, new): &(&String, &String)| {
            is_identifier(new) && (old.contains('.') || super::identifiers::escaped(new) == **new)
        };
        let names = renames.iter().filter(|pair| !is_name(pair)).map(|(_, name)| refusal(name, "name"));
        let paths = externals.values().chain(derives).filter(|path| !is_path(path)).map(|path| refusal(path, "path"));
        let unknown = externals.keys().filter(|rule| !schema.0.defines(rule)).map(|rule| {
            Diagnostic::error(format!("the schema has no rule `{}`", shortened(rule)))
                .with_help(suggestion(rule, schema.rule_names()))
        });
        let errors: Vec<_> = names.chain(paths).chain(unknown).collect();
        if errors.is_empty() { Ok(()) } else { Err(Error(errors)) }
    }

    /// Of all rules, one with a mistake is left out with a warning, unless the first rule needs it.
    fn resolve(&self, schema: &Schema) -> Result<(Resolved, Vec<Diagnostic>), Error> {
        let resolved = |names: &[&str]| resolve(&schema.0, names, View::Exact);
        if !self.options.rules.is_empty() {
            return Ok((resolved(&self.options.rules.iter().map(String::as_str).collect::<Vec<_>>())?, Vec::new()));
        }
        let (first, mut names): (_, Vec<_>) = (schema.first_name()?, schema.rule_names().collect());
        let (mut all, warnings) = match resolved(&names) {
            Ok(all) => (all, Vec::new()),
            Err(error) if resolved(&[first]).is_err() => return Err(error),
            Err(error) => {
                let (kept, left): (Vec<_>, Vec<_>) = names.iter().partition(|name| resolved(&[name]).is_ok());
                let outcome = format!("left out `{}`", shortened(&left.join("`, `")));
                names = kept;
                (resolved(&names)?, error.0.into_iter().map(|error| error.tolerated(&outcome)).collect())
            }
        };
        // A group or constant that a rule uses is there already, in what uses it.
        let (used, model) = (schema.0.used_names(), &all.model);
        let is_wanted = |name: &str| name == first || !used.contains(name) || self.options.renames.contains_key(name);
        all.roots.retain(|root| {
            root.group.is_none() && model.literals(root.ty).is_none_or(|values| values.len() != 1)
                || is_wanted(&root.name)
        });
        Ok((all, warnings))
    }
}

/// Rust source, and what it does not enforce.
#[derive(Clone, Debug)]
pub struct Generated {
    source: String,
    warnings: Vec<Diagnostic>,
}

impl Generated {
    /// The text of a module, which also suits `include!`.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// Each construct that has no type, each control that is not enforced, and each rule that needs `alloc` unasked.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Replaces the file in one step, unless it has this source already.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        file::replace(path, self.source.as_bytes())
            .map_err(|error| Diagnostic::error(format!("{}: {error}", path.display())).into())
    }
}
