# The step `bare-metal` of .ci/run: what a search adds to firmware.
# shellcheck shell=bash

TARGET=thumbv6m-none-eabi
declare -A BUDGETS=([advance]=512 [feed]=512 [find]=512 [set]=1024 [set-find]=2048)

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
  for feature in advance feed find set set-find; do
    link $level $feature
    added=$(($(image_size) - without)) budget=${BUDGETS[$feature]}
    echo "opt-level $level: $feature adds $added bytes of flash, of $budget, and no panic path"
    ((0 < added && added < budget)) || over_budget=1
  done
  for feature in finder set-finder; do
    link $level $feature
    echo "opt-level $level: $feature adds $(($(image_size) - without)) bytes of flash, with its heap"
  done
done
((!over_budget)) || { echo "a search is over its budget" >&2; exit 1; }

if errors=$(link s panics 2>&1) || [[ $errors != *'undefined symbol: a_panic_path_remains'* ]]; then
  echo "firmware that can panic was not refused for that: $errors" >&2
  exit 1
fi

for features in '' alloc pushdown; do
  cross check $TARGET -q --locked -p const-kmp --no-default-features --features="$features"
done
