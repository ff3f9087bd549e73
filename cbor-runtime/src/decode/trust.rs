//! A shortcut for strict decoding: the check of the whole input is put off until something needs it.
//!
//! Reading a number, a string, an array or a declared key shows all that the check would. So it has to run only before
//! what may not show that: a user's function, an unknown key, a tag with a rule for its content, and an error.

use super::decoder::Decoder;
use super::error::{DecodeError, Fault};
use crate::wire::tag_numbers::has_content_rule;

impl Decoder<'_> {
    #[inline]
    pub(crate) fn is_on_trust(&self) -> bool {
        // Strict decoding needs an allocator.
        #[cfg(feature = "alloc")]
        return self.unchecked.is_some();
        #[cfg(not(feature = "alloc"))]
        false
    }

    /// Runs the check if it has been put off. A failure ends the decoding, and [`verdict`](Self::verdict) names it.
    #[inline]
    pub(crate) fn settle(&mut self) -> Result<(), Fault> {
        #[cfg(feature = "alloc")]
        if self.is_on_trust() {
            self.verdict().map_err(|_| Fault::TooComplex)?;
            self.unchecked = None;
        }
        Ok(())
    }

    /// The same before a tag, if that has a rule.
    #[inline]
    pub(crate) fn settle_for_tag(&mut self, number: u64) -> Result<(), Fault> {
        if has_content_rule(number) { self.settle() } else { Ok(()) }
    }

    /// The outcome of the check, if it has been put off.
    #[cold]
    pub(crate) fn verdict(&self) -> Result<(), DecodeError> {
        #[cfg(feature = "alloc")]
        if let Some((input, depth)) = self.unchecked {
            let mut whole = Decoder { depth, ..self.on(input, self.end) };
            whole.context.probing = false;
            return whole.run_checks();
        }
        Ok(())
    }
}
