# The step `packages` of .ci/run: uses the crates as someone without the checkout would.
# shellcheck shell=bash

outside=$(mktemp -d)
trap 'rm -rf "$outside"' EXIT
# Cargo caches a package by registry and version, and its trial registry is in this directory. In a
# lasting one, it could verify against the packages of an earlier run.
export CARGO_TARGET_DIR=$outside/target
version=$(cargo pkgid -p const-kmp | sed 's/.*[@#]//')

cargo package --locked --workspace --allow-dirty

cp .ci/packages/main.rs "$outside"
cat >"$outside/Cargo.toml" <<TOML
[package]
name = "newcomer"
edition = "2024"

[[bin]]
name = "newcomer"
path = "main.rs"

[features]
default = ["std"]
std = ["const-kmp/default", "const-kmp/specialize"]

[dependencies]
const-kmp = { version = "$version", default-features = false }

[patch.crates-io]
TOML
for package in const-kmp kmp-codegen kmp-macro kmp-runtime kmp-specialize; do
  tar -xzf "$CARGO_TARGET_DIR/package/$package-$version.crate" -C "$outside"
  for file in README.md LICENSE-APACHE LICENSE-MIT; do
    cmp $file "$outside/$package-$version/$file"
  done
  echo "$package = { path = '$package-$version' }" >>"$outside/Cargo.toml"
done
cargo run --manifest-path "$outside/Cargo.toml"
cargo run --manifest-path "$outside/Cargo.toml" --no-default-features

# This is the last commit, not the work tree.
cargo install --debug --root "$outside" --git "file://$PWD" --rev "$(git rev-parse HEAD)" \
  kmp-codegen --features cli
"$outside/bin/kmp-gen" abac | grep 'pub const fn find'
