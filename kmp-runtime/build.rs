//! Decides which instruction sets this build has, and names each with a `cfg`.

use std::env;
use std::process::Command;

/// Its intrinsics became stable during 1.89, so some nightlies of that version lack them.
const FIRST_RUST_WITH_AVX512: u32 = 90;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(unoptimised, sse2, avx512, neon, simd128)");
    let is = |name: &str, value: &str| {
        env::var(name).is_ok_and(|all| all.split(',').any(|one| one == value))
    };
    let has = |arch: &str, feature: &str| {
        is("CARGO_CFG_TARGET_ARCH", arch) && is("CARGO_CFG_TARGET_FEATURE", feature)
    };

    // Unoptimised, each intrinsic is a chain of calls, and plain integers are twice as fast.
    if is("OPT_LEVEL", "0") {
        println!("cargo::rustc-cfg=unoptimised");
    } else if has("x86_64", "sse2") {
        println!("cargo::rustc-cfg=sse2");
        if is("CARGO_CFG_TARGET_POINTER_WIDTH", "64")
            && minor_version().is_some_and(|minor| minor >= FIRST_RUST_WITH_AVX512)
        {
            println!("cargo::rustc-cfg=avx512");
        }
    } else if has("aarch64", "neon") && is("CARGO_CFG_TARGET_ENDIAN", "little") {
        println!("cargo::rustc-cfg=neon");
    } else if has("wasm32", "simd128") {
        println!("cargo::rustc-cfg=simd128");
    }
}

fn minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    String::from_utf8(output.stdout).ok()?.split('.').nth(1)?.parse().ok()
}
