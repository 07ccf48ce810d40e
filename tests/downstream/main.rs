//! Crates that depend on this one, built with Cargo as their authors would build them.

#![cfg(not(target_family = "wasm"))]

#[path = "../support/mod.rs"]
mod support;

mod diagnostics;
#[cfg(feature = "std")]
mod random_sets;
mod unoptimised;
mod word_files;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Compiles only if the crate that holds it takes every form of the macros without a warning.
const EVERY_FORM: &str = include_str!("fixtures/every_form.rs");

struct Package(PathBuf);

impl Package {
    fn new(name: &str, edition: u16, dependencies: &[String]) -> Self {
        let directory = scratch().join(name);
        fs::create_dir_all(directory.join("src")).unwrap();
        fs::copy(Path::new(ROOT).join("Cargo.lock"), directory.join("Cargo.lock")).unwrap();
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '{edition}'\n[dependencies]\n{}\n",
            dependencies.join("\n")
        );
        Self(directory).with("Cargo.toml", &(manifest + "[workspace]\n"))
    }

    fn with(self, path: &str, contents: &str) -> Self {
        fs::write(self.0.join(path), contents).unwrap();
        self
    }

    /// Whether Cargo succeeded, and what it said.
    fn try_cargo(&self, arguments: &str) -> (bool, String) {
        let output = Command::new(env!("CARGO"))
            .args(arguments.split(' '))
            .current_dir(&self.0)
            .env("CARGO_NET_OFFLINE", "true")
            .env("CARGO_TARGET_DIR", scratch().join("target"))
            .output()
            .unwrap();
        (output.status.success(), String::from_utf8_lossy(&output.stderr).into_owned())
    }

    fn cargo(&self, arguments: &str) {
        let (succeeded, messages) = self.try_cargo(arguments);
        assert!(succeeded, "cargo {arguments}:\n{messages}");
    }
}

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("downstream")
}

fn dependency(name: &str, package: &str, path: impl AsRef<Path>) -> String {
    let path = Path::new(ROOT).join(path);
    format!("{name} = {{ package = '{package}', path = {path:?}, default-features = false }}")
}

fn const_kmp_as(name: &str) -> String {
    dependency(name, "const-kmp", "")
}

/// A library of every form, which finds the macro and the types under the given crates.
fn library(macro_crate: &str, runtime_crate: &str) -> String {
    format!(
        "{EVERY_FORM}\nuse {macro_crate}::{{kmp, kmp_any}};\n\
         use {runtime_crate}::{{Matcher, SeqMatcher, any}};\n"
    )
}

const CLIPPY: &str = "clippy --no-deps -- -D warnings -D clippy::pedantic -D clippy::nursery";

#[test]
fn a_renamed_dependency_passes_pedantic_clippy() {
    Package::new("renamed", 2024, &[const_kmp_as("needles")])
        .with("src/lib.rs", &library("::needles", "::needles"))
        .cargo(CLIPPY);
}

#[test]
fn the_macro_and_the_runtime_work_without_the_front_crate() {
    let dependencies = ["kmp-macro", "kmp-runtime"].map(|name| dependency(name, name, name));
    Package::new("direct", 2021, &dependencies)
        .with("src/lib.rs", &library("::kmp_macro", "::kmp_runtime"))
        .cargo(CLIPPY);
}

#[test]
fn the_runtime_alone_brings_no_other_crate() {
    let runtime = format!("kmp-runtime = {{ path = {:?} }}", Path::new(ROOT).join("kmp-runtime"));
    let package = Package::new("runtime-alone", 2024, &[runtime]).with("src/lib.rs", "");
    package.cargo("generate-lockfile");
    let lock = fs::read_to_string(package.0.join("Cargo.lock")).unwrap();
    // A lock file lists optional dependencies only where a feature asks for them.
    assert_eq!(lock.matches("[[package]]").count(), 2, "{lock}");
}

#[test]
fn a_reexported_macro_works_without_the_dependency() {
    let facade = Package::new("facade", 2024, &[const_kmp_as("const-kmp")]).with(
        "src/lib.rs",
        "#![no_std]\npub use const_kmp::{Matcher, SeqMatcher, any, kmp, kmp_any};",
    );
    Package::new("reexported", 2018, &[dependency("facade", "facade", &facade.0)])
        .with("src/lib.rs", &library("::facade", "::facade"))
        .cargo(CLIPPY);
}

#[test]
fn machines_need_little_stack_without_the_optimiser() {
    Package::new("small-stack", 2024, &[const_kmp_as("const-kmp")])
        .with("src/main.rs", include_str!("fixtures/small_stack.rs"))
        .cargo("run");
}

#[test]
fn without_alloc_only_a_long_folding_finder_refuses_a_splitter() {
    Package::new("no-alloc", 2024, &[const_kmp_as("const-kmp")])
        .with("src/main.rs", include_str!("fixtures/no_alloc.rs"))
        .cargo("run");
}

#[test]
fn needles_at_the_limits_build_and_search() {
    // Each `b` falls back through every border, which is the most work that a table can be.
    let periodic = |len: usize| ("a".repeat(999) + "b").repeat(len / 1000 + 1)[..len].to_owned();
    let literal = format!("const_kmp::kmp!(\"{}\")", periodic(1 << 20));
    Package::new("longest", 2024, &[const_kmp_as("const-kmp")])
        .with("src/constant.txt", &periodic(128 << 10))
        .with("src/literal.rs", &literal)
        .with("src/main.rs", include_str!("fixtures/longest.rs"))
        .cargo("run");
}

#[test]
fn a_literal_past_the_limit_is_refused() {
    let source = format!("fn main() {{ const_kmp::kmp!(\"{}\"); }}", "a".repeat((1 << 20) + 1));
    let (succeeded, messages) = Package::new("too-long", 2024, &[const_kmp_as("const-kmp")])
        .with("src/main.rs", &source)
        .try_cargo("build --message-format short");
    let expected = "this needle has 1048577 bytes, and the limit for a literal is 1 MiB";
    assert!(!succeeded && messages.contains(expected), "{messages}");
}

#[test]
#[cfg(feature = "unicode")]
fn folding_unicode_needs_no_alloc_and_passes_pedantic_clippy() {
    let dependency = const_kmp_as("const-kmp").replace(" }", ", features = ['unicode'] }");
    let source = r#"
        #![no_std]
        #![no_implicit_prelude]
        #![forbid(unsafe_code)]
        #[must_use]
        pub fn count(text: &str) -> usize {
            ::const_kmp::kmp_any!("ошибка" | "1k" | 'σ', ignore_case).count(text)
                + ::const_kmp::kmp_any!("LONGEST", ignore_case).count(text)
        }
    "#;
    // The most characters that become code, each with three cases.
    let source = source.replace("LONGEST", &"ks".repeat(32));
    Package::new("folding", 2024, &[dependency]).with("src/lib.rs", &source).cargo(CLIPPY);
}
