//! The generator behind `kmp!`.
