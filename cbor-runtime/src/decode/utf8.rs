//! UTF-8 validation.

#[cfg_attr(for_speed, inline(always))]
pub(crate) fn check(bytes: &[u8]) -> Option<&str> {
    core::str::from_utf8(bytes).ok()
}
