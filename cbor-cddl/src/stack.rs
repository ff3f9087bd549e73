//! Room for the recursive walks over a schema.

/// Enough for the deepest walk that the limits allow, in a debug build. Pages that are not touched cost nothing.
const STACK_BYTES: usize = 256 << 20;

pub(crate) fn with_deep_stack<T: Send>(walk: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, walk);
        thread.expect("a thread can be started").join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
