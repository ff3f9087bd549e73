//! What hostile input can cost in stack and memory. The scaling benchmark shows what it costs in time.

mod depth;
mod memory;
mod work;

/// Runs `work` with the stack that Rust gives a new thread.
fn on_2_mib_stack(work: impl FnOnce() + Send) {
    std::thread::scope(|scope| {
        drop(std::thread::Builder::new().stack_size(2 << 20).spawn_scoped(scope, work).unwrap())
    });
}
