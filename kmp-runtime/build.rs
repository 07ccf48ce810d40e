//! Tells the prefilters what `cfg` cannot: the optimisation level, and the compiler's version. A build
//! without this script has every instruction set but AVX-512.

use std::env;
use std::process::Command;

/// Its intrinsics became stable during 1.89, so some nightlies of that version lack them.
const FIRST_RUST_WITH_AVX512: u32 = 90;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(unoptimised, keeps_loops, avx512)");
    let is = |name: &str, value: &str| env::var(name).is_ok_and(|found| found == value);

    // The generator's planner needs `alloc`. Cargo's first resolver gives the features of a macro's
    // dependency to the program's copy too, and firmware with no allocator would not link.
    let can_host_a_compiler =
        ["CARGO_CFG_UNIX", "CARGO_CFG_WINDOWS"].map(env::var_os) != [None, None];
    if is("CARGO_FEATURE___PLANNER", "1") && can_host_a_compiler {
        println!("cargo::rustc-cfg=feature=\"alloc\"");
    }
    if is("OPT_LEVEL", "0") {
        println!("cargo::rustc-cfg=unoptimised");
    }
    // Firmware that asks for small code gets it, and the tests' five vectors build in half the time.
    let wants_speed = !is("CARGO_CFG_TARGET_OS", "none") && !is("CARGO_FEATURE___INSTRUMENTS", "1");
    if (is("OPT_LEVEL", "1") || is("OPT_LEVEL", "s")) && wants_speed {
        println!("cargo::rustc-cfg=keeps_loops");
    }
    if is("CARGO_CFG_TARGET_ARCH", "x86_64")
        && is("CARGO_CFG_TARGET_POINTER_WIDTH", "64")
        && env::var_os("CARGO_CFG_KMP_NO_AVX512").is_none()
        && minor_version().is_some_and(|minor| minor >= FIRST_RUST_WITH_AVX512)
    {
        println!("cargo::rustc-cfg=avx512");
    }
}

fn minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    String::from_utf8(output.stdout).ok()?.split('.').nth(1)?.parse().ok()
}
