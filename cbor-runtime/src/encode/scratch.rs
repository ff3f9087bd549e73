//! Room for keys and embedded items, which are encoded once and then compared and copied as bytes.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::error::EncodeError;
use super::writer::Writer;

/// A few keys fit on the stack. More go on the heap, if there is one.
pub(crate) struct Scratch {
    window: [u8; 128],
    #[cfg(feature = "alloc")]
    spilled: Vec<u8>,
}

impl Scratch {
    pub(crate) fn new() -> Self {
        Self {
            window: [0; 128],
            #[cfg(feature = "alloc")]
            spilled: Vec::new(),
        }
    }

    /// The bytes that `write` writes.
    pub(crate) fn fill(&mut self, write: impl FnOnce(&mut Writer<'_>)) -> Result<&[u8], EncodeError> {
        #[cfg(feature = "alloc")]
        let spill = &mut |bytes: &[u8]| super::sink::Sink::put(&mut self.spilled, bytes);
        #[cfg(not(feature = "alloc"))]
        let spill = &mut |_: &[u8]| Err(super::error::EncodeErrorKind::BufferFull.into());
        let mut writer = Writer::with_outlet(&mut self.window, None, Some(spill));
        write(&mut writer);
        // If nothing has left the window, the rest stays there too.
        let len = if writer.offset() == writer.used { writer.outcome() } else { writer.finish() }?;
        #[cfg(feature = "alloc")]
        if !self.spilled.is_empty() {
            return Ok(&self.spilled);
        }
        Ok(self.window.get(..len).unwrap_or_default())
    }
}
