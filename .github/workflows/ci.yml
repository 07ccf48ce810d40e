# Each job runs steps of .ci/run, which fails if a step that is named cannot run.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  CARGO_TERM_COLOR: always
  INSTALL_TARGETS: "1"
  WHOLE_SUITES: "1"
  # Lints and the compiler's messages change with its version, and tests/ui records this one's.
  RUST: "1.95"

jobs:
  check:
    name: ${{ matrix.steps }}
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        include:
          - steps: format guarantees layers clippy features docs
          - steps: test releases
          - steps: release sse2 valgrind
            packages: qemu-user valgrind
          - steps: asan
            nightly: true
          - steps: inlined no-cargo no-scan
          - steps: msrv
          - steps: aarch64
            packages: qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross
          - steps: s390x
            packages: qemu-user gcc-s390x-linux-gnu libc6-dev-s390x-cross
          - steps: i686
            packages: qemu-user gcc-i686-linux-gnu libc6-dev-i386-cross
          - steps: wasm
          - steps: bare-metal 16-bit soft-float
          - steps: packages
    steps:
      - uses: actions/checkout@v4
        with:
          # `cargo install --git` cannot fetch from a shallow clone.
          fetch-depth: 0
      - name: Install Rust
        run: |
          rustup toolchain install "$RUST" --profile minimal --component clippy,rustfmt
          rustup default "$RUST"
      - name: Install nightly Rust
        if: matrix.nightly
        run: rustup toolchain install nightly --profile minimal
      - name: Install system packages
        if: matrix.packages
        run: |
          sudo apt-get update
          sudo apt-get install --yes --no-install-recommends ${{ matrix.packages }}
      - run: bash .ci/run ${{ matrix.steps }}
      - name: Say whether AVX-512 ran
        if: startsWith(matrix.steps, 'test')
        run: grep -qw avx512_vbmi2 /proc/cpuinfo || echo "::notice::AVX-512 did not run; its routes ran on a software vector"
