//! Chooses how operations pass control on, and whether there is a native tier.
//!
//! Rust does not promise that a call in tail position becomes a jump, but with optimization LLVM makes it
//! one on the targets below, where all of a handler's arguments fit in registers. Everywhere else
//! handlers return to a loop.

use std::env;

fn main() {
    println!("cargo::rustc-check-cfg=cfg(portable_os)");
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(tail_calls, native)");
    let is = |variable, values: &[&str]| env::var(variable).is_ok_and(|value| values.contains(&&*value));
    let flags = env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    let instrumented = ["sanitizer", "instrument", "opt-level"].iter().any(|flag| flags.contains(flag));
    let is_known_target = is("CARGO_CFG_TARGET_ARCH", &["x86_64", "aarch64"])
        && is("CARGO_CFG_TARGET_ENDIAN", &["little"])
        && env::var_os("CARGO_CFG_UNIX").is_some();
    if is_known_target && is("OPT_LEVEL", &["2", "3"]) && !instrumented {
        println!("cargo::rustc-cfg=tail_calls");
    }
    if is_known_target && env::var_os("CARGO_FEATURE_NATIVE").is_some() {
        println!("cargo::rustc-cfg=native");
    }
}
