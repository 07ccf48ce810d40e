# The step `releases` of .ci/run: runs what each release showed its users against today's code.
# shellcheck shell=bash

root=$PWD

# prepare RELEASE: makes a crate of a frozen release, with an older program's dependencies.
prepare() {
  rm -rf "$CARGO_TARGET_DIR/releases/$1"
  mkdir -p "$CARGO_TARGET_DIR/releases/$1/src"
  cd "$CARGO_TARGET_DIR/releases/$1"
  cp -r "$root/.ci/releases/$1/." "$root/Cargo.lock" .
  cat >src/lib.rs <<RUST
#![doc = include_str!("../samples.md")]
include!("$root/kmp-codegen/tests/frozen/$1.rs");
RUST
  cat >Cargo.toml <<TOML
[package]
name = "released"
edition = "2024"

[dependencies]
const-kmp = { path = "$root", features = [$(sed 's/.*/"&",/' features.txt)] }
aho-corasick = "1"
bytes = "1"
memchr = "2"
tokio = { version = "1", features = ["rt"] }
tokio-stream = { version = "0.1", default-features = false }
tokio-util = { version = "0.7", features = ["codec"] }

[workspace]
TOML
}

# Runs each line of session.txt that starts with `$ `; the others are what it must print.
replay() {
  local command example
  for example in examples/*; do
    grep -qw "^\$ .*$(basename "$example" .rs)" session.txt ||
      { echo "session.txt does not run $example" >&2; exit 1; }
  done
  sed -n 's/^\$ //p' session.txt | while read -r command; do
    echo "\$ $command"
    PATH=$CARGO_TARGET_DIR/debug/examples:$PATH bash -o pipefail -c "$command" </dev/null 2>&1 ||
      echo "status $?"
  done | diff session.txt -
}

for release in "$root"/.ci/releases/*/; do
  version=$(basename "$release")
  prepare "$version"
  cargo build -q --examples
  replay
  cargo test -q --doc | tee doctests.txt
  passed=$(awk '/^test result/ { sum += $4 } END { print sum }' doctests.txt)
  ((passed == $(grep -c '^```rust' samples.md))) || { echo "a sample did not run" >&2; exit 1; }
  echo "$version: its $passed samples and its examples run, and kmp-gen's source compiles"
done
