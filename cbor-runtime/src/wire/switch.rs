//! The one build switch. `build.rs` turns the shortcuts off where the build optimises for size.

/// Whether this build has the shortcuts.
pub(crate) const SHORTCUTS: bool = cfg!(shortcuts);

/// The input or the window, for a shortcut to work on.
#[inline(always)]
pub(crate) fn usual<T>(bytes: T) -> Option<T> {
    if SHORTCUTS { Some(bytes) } else { None }
}

/// Runs the general path. After a shortcut it is a function of its own, which keeps the shortcut's code small.
#[inline(always)]
pub(crate) fn apart<T>(general: impl FnOnce() -> T) -> T {
    if SHORTCUTS { called(general) } else { general() }
}

/// Runs the start or end of a message's reading or writing. Firmware has one copy of it for all types.
#[inline(always)]
pub(crate) fn shared<T>(step: impl FnOnce() -> T) -> T {
    if SHORTCUTS { step() } else { called(step) }
}

/// Runs one field's step of a shortcut. `IS_DEBUG` tells that the user's crate has debug assertions.
///
/// Without the optimiser each inlined copy keeps its own stack slots, and eight fields would take 16 KiB at each level
/// of a recursive type. So there the step is a call.
#[inline(always)]
pub(crate) fn in_line<const IS_DEBUG: bool, T>(step: impl FnOnce() -> T) -> T {
    if const { IS_DEBUG || cfg!(unoptimised) } { called(step) } else { step() }
}

#[cold]
#[inline(never)]
fn called<T>(function: impl FnOnce() -> T) -> T {
    function()
}
