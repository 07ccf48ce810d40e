//! `--specialize`: the residual functions of a block, as source that depends on nothing.

use std::io::{self, Write};
use std::path::Path;
use std::{panic, thread};

use kmp_specialize::__private::{Options, residual_sources};
use proc_macro2::TokenStream;

use crate::input::{byte_order_mark, read_file};

/// Room for the longest literals that a block may have, written with escapes.
const FILE_LIMIT: usize = 16 << 20;
/// The parser recurses, and Windows gives a main thread only 1 MiB.
const STACK: usize = 64 << 20;

pub fn source(path: &Path) -> Result<String, String> {
    let bytes =
        read_file(path, FILE_LIMIT).map_err(|error| format!("cannot read {path:?}: {error}"))?;
    if bytes.len() > FILE_LIMIT {
        return Err(format!("{path:?} is past the limit of 16 MiB"));
    }
    let encoding = byte_order_mark(&bytes).map(|(_, encoding)| encoding);
    if let Some(encoding) = encoding.filter(|&encoding| encoding != "UTF-8") {
        return Err(format!("{path:?} is in {encoding}, and Rust source must be in UTF-8"));
    }
    let text = std::str::from_utf8(&bytes).ok().filter(|text| !text.contains('\0'));
    let text = text.ok_or_else(|| format!("{path:?} is not in UTF-8, as Rust source must be"))?;
    // The compiler does the same, so a literal that spans lines means what it would there.
    let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");

    thread::scope(|scope| {
        let worker = thread::Builder::new()
            .stack_size(STACK)
            .spawn_scoped(scope, || specialize(path, &text));
        let worker = worker.map_err(|error| format!("cannot start a thread: {error}"))?;
        worker.join().unwrap_or_else(|cause| panic::resume_unwind(cause))
    })
}

fn specialize(path: &Path, text: &str) -> Result<String, String> {
    let locate = |error: syn::Error| {
        let at = error.span().start();
        format!("{}:{}:{}: {error}", path.display(), at.line, at.column + 1)
    };
    let tokens: TokenStream = text.parse().map_err(|error: proc_macro2::LexError| {
        locate(syn::Error::new(
            error.span(),
            "this is not Rust, or its bracket or quote is never closed",
        ))
    })?;
    let functions = residual_sources(tokens, Options::default()).map_err(locate)?;
    if functions.is_empty() {
        return Err(format!("{path:?} has no request, such as `pub fn cube = power(_, 3);`"));
    }
    for warning in functions.iter().filter_map(|function| function.warning.clone()) {
        // A closed standard error is no reason to withhold the source.
        let _ = writeln!(io::stderr(), "warning: {}", locate(warning));
    }
    Ok(functions.into_iter().map(|function| function.source).collect::<Vec<_>>().join("\n"))
}
