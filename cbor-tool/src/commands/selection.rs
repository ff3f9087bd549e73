//! `--schema` and `--rule`.

use cbor_cddl::{Rule, Schema};

use crate::arguments::Selection;
use crate::console::{Console, Failure};

impl Selection {
    /// The rule, if there is a schema. Its warnings are shown.
    pub fn rule(&self, console: &mut Console) -> Result<Option<Rule>, Failure> {
        if self.schema.is_empty() {
            return Ok(None);
        }
        let schema = Schema::read(&self.schema)?;
        let rule = self.rule.as_ref().map_or_else(|| schema.first_rule(), |name| schema.rule(name))?;
        console.report(rule.warnings());
        Ok(Some(rule))
    }
}
