//! Sets `cfg(sse2)` for x86-64 with vectors, and `cfg(avx512)` if the compiler has those intrinsics
//! too: they are newer than our oldest Rust.

use std::env;
use std::process::Command;

/// They became stable during 1.89, so some nightlies of that version lack them.
const FIRST_WITH_AVX512: u32 = 90;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(sse2, avx512)");
    let has = |list: &str, item: &str| {
        env::var(list).is_ok_and(|all| all.split(',').any(|one| one == item))
    };
    if has("CARGO_CFG_TARGET_ARCH", "x86_64") && has("CARGO_CFG_TARGET_FEATURE", "sse2") {
        println!("cargo::rustc-cfg=sse2");
        if minor_version().is_some_and(|minor| minor >= FIRST_WITH_AVX512) {
            println!("cargo::rustc-cfg=avx512");
        }
    }
}

fn minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    String::from_utf8(output.stdout).ok()?.split('.').nth(1)?.parse().ok()
}
