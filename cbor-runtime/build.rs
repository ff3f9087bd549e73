//! Tells the crate what the build optimises for, so that firmware gets compact code
//! and servers get inlined code with no feature to choose.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(for_size, for_speed)");
    match std::env::var("OPT_LEVEL").as_deref() {
        Ok("s" | "z") => println!("cargo::rustc-cfg=for_size"),
        // Forced inlining would only swell the stack frames of an unoptimised build.
        Ok("0") => {}
        _ => println!("cargo::rustc-cfg=for_speed"),
    }
}
