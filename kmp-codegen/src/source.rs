//! Formatted source for a search function, for build scripts and `kmp-gen`.

extern crate proc_macro;

use std::{fmt, panic, thread};

use proc_macro2::Ident;

use crate::Algorithm;
use crate::emit::function::standalone;
use crate::needle::{Needle, check_unrollable};
use crate::request::Program;

/// A search function to write as Rust source.
///
/// The function is `pub const fn name(text: &[u8]) -> Option<usize>`, and gives the offset of the
/// first match. It is the machine that the `fn` form of `kmp!` declares, and depends on no crate,
/// not even `std`. A private module beside it keeps the names of the code around it out.
///
/// ```
/// use kmp_codegen::Function;
///
/// let source = Function::new("find_abac", "abac").to_source()?;
/// assert!(source.contains("pub const fn find_abac("));
/// # Ok::<(), kmp_codegen::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Function {
    name: String,
    needle: Vec<u8>,
    algorithm: Algorithm,
    ignore_ascii_case: bool,
}

impl Function {
    /// A function called `name` that finds `needle`.
    ///
    /// ```
    /// let function = kmp_codegen::Function::new("find_zip_end", b"PK\x05\x06");
    /// assert!(function.to_source()?.contains(r"b'\x05'"));
    /// # Ok::<(), kmp_codegen::Error>(())
    /// ```
    pub fn new(name: impl Into<String>, needle: impl AsRef<[u8]>) -> Self {
        Self {
            name: name.into(),
            needle: needle.as_ref().to_vec(),
            algorithm: Algorithm::default(),
            ignore_ascii_case: false,
        }
    }

    /// Chooses the algorithm. The default is [`Algorithm::Kmp`].
    ///
    /// ```
    /// use kmp_codegen::{Algorithm, Function};
    ///
    /// let function = Function::new("find", "abac").algorithm(Algorithm::RightToLeft);
    /// assert!(function.to_source()?.contains("let mut at = 3;"));
    /// # Ok::<(), kmp_codegen::Error>(())
    /// ```
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Sets whether A to Z match a to z. By default they do not.
    ///
    /// ```
    /// let function = kmp_codegen::Function::new("find", "GET").ignore_ascii_case(true);
    /// assert!(function.to_source()?.contains("(text[at] | 0x20) != b'g'"));
    /// # Ok::<(), kmp_codegen::Error>(())
    /// ```
    pub fn ignore_ascii_case(self, ignore_ascii_case: bool) -> Self {
        Self { ignore_ascii_case, ..self }
    }

    /// The function as formatted source, with a few lines for each byte of the needle.
    ///
    /// # Errors
    ///
    /// If the name is not an identifier in snake case, or the needle has more than 64 bytes.
    ///
    /// ```
    /// use kmp_codegen::Function;
    ///
    /// assert!(Function::new("find", [0; 64]).to_source().is_ok());
    /// assert!(Function::new("find", [0; 65]).to_source().is_err());
    /// ```
    pub fn to_source(&self) -> Result<String, Error> {
        with_deep_stack(|| self.format())
    }

    fn format(&self) -> Result<String, Error> {
        check_unrollable(self.needle.len()).map_err(Error)?;
        let name = function_name(&self.name).map_err(Error)?;
        let program = Program {
            needle: Needle::from_bytes(&self.needle),
            algorithm: self.algorithm,
            ignore_ascii_case: self.ignore_ascii_case,
            trace: false,
        };
        let order = program.needle.plan(self.algorithm, self.ignore_ascii_case).order();
        let file = syn::parse2(standalone(&name, &program));
        let source = prettyplease::unparse(&file.expect("the emitter writes valid Rust"));
        Ok(name_states(&source, &order))
    }
}

/// The formatter recurses into each of up to 64 nested loops. Unoptimised, as in a build script,
/// that overflows the 1 MiB that Windows gives a main thread.
fn with_deep_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    // A procedural macro's tokens are tied to the compiler's thread, which has stack enough.
    if proc_macro::is_available() {
        return work();
    }
    thread::scope(|scope| {
        match thread::Builder::new().stack_size(16 << 20).spawn_scoped(scope, &work) {
            Ok(thread) => thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause)),
            Err(_) => work(),
        }
    })
}

/// Puts each state's name above the test that starts it. Tokens cannot carry comments.
fn name_states(source: &str, order: &[usize]) -> String {
    let mut states = order.iter();
    let mut named = String::new();
    for line in source.split_inclusive('\n') {
        let indent = line.strip_suffix("if at >= end {\n");
        if let Some((indent, state)) = indent.and_then(|indent| Some((indent, states.next()?))) {
            named += &format!("{indent}// compare_{state}\n");
        }
        named += line;
    }
    named
}

/// Takes only the names that compile without a warning in every edition.
fn function_name(name: &str) -> Result<Ident, String> {
    let bare = name.strip_prefix("r#").unwrap_or(name);
    let is_snake_case = bare.starts_with(|first: char| !first.is_ascii_digit())
        && bare.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_'))
        && !bare.trim_matches('_').contains("__");
    if !is_snake_case {
        return Err(format!(
            "the name `{}` is not an identifier in snake case, such as `find_marker`",
            name.escape_debug()
        ));
    }
    // syn does not know that edition 2024 reserves `gen`.
    let identifier = syn::parse_str(name).ok().filter(|_| name != "gen");
    identifier.ok_or_else(|| format!("the name `{name}` is a keyword; try `find_{bare}`"))
}

/// Why a [`Function`] could not be written. It displays as one line.
///
/// ```
/// let error = kmp_codegen::Function::new("fn", "abac").to_source().unwrap_err();
/// assert_eq!(error.to_string(), "the name `fn` is a keyword; try `find_fn`");
/// ```
#[derive(Clone, Debug)]
pub struct Error(String);

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
