//! The `kmp!` procedural macro.
