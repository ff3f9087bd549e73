//! Leaves the shortcuts out of a build that optimises for size, so that firmware has no feature to choose.
//!
//! A shortcut only makes the general path faster: no result and no error depends on this switch.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(shortcuts, unoptimised)");
    match std::env::var("OPT_LEVEL").as_deref() {
        Ok("s" | "z") => {}
        // The shortcuts stay, but keep their stack small.
        Ok("0") => println!("cargo::rustc-cfg=shortcuts\ncargo::rustc-cfg=unoptimised"),
        _ => println!("cargo::rustc-cfg=shortcuts"),
    }
}
