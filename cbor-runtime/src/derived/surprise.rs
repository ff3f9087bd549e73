//! Leaving a straight line.

/// Always `false`. It tells the compiler to keep the way to the general path out of the line's code.
#[cold]
#[inline(always)]
pub(super) fn surprise() -> bool {
    false
}
