# The step `bare-metal` of .ci/run: what a stream for a four-byte needle adds to firmware.
# shellcheck shell=bash

TARGET=thumbv6m-none-eabi
BUDGET=512

deny_warnings "-Clink-arg=-T$PWD/.ci/flash/flash.ld" -Clink-arg=--oformat=binary
cp Cargo.lock .ci/flash

# link OPT_LEVEL FEATURE
link() {
  CARGO_PROFILE_RELEASE_OPT_LEVEL=$1 \
    cross build $TARGET -q --release --manifest-path .ci/flash/Cargo.toml --features="$2"
}

image_size() {
  wc -c <"$CARGO_TARGET_DIR/cross/$TARGET/release/firmware"
}

over_budget=0
for level in z s; do
  link $level ''
  without=$(image_size)
  for method in advance feed; do
    link $level $method
    added=$(($(image_size) - without))
    echo "opt-level $level: $method adds $added bytes of flash and no panic path"
    ((0 < added && added < BUDGET)) || over_budget=1
  done
done
((!over_budget)) || { echo "a stream must add under $BUDGET bytes" >&2; exit 1; }

if errors=$(link s panics 2>&1) || [[ $errors != *'undefined symbol: a_panic_path_remains'* ]]; then
  echo "firmware that can panic was not refused for that: $errors" >&2
  exit 1
fi

for features in '' alloc pushdown; do
  cross check $TARGET -q --locked -p const-kmp --no-default-features --features="$features"
done
