//! Hyperscan, or its fork Vectorscan. It is loaded at run time, so that no build depends on it.

#![allow(unsafe_code, reason = "it is a C library")]

use std::ffi::{CString, c_char, c_int, c_uint, c_void};
use std::ops::{ControlFlow, Range};
use std::ptr::{null, null_mut};
use std::slice::Chunks;
use std::sync::LazyLock;

use libloading::{Library, library_filename};

use crate::answer::Answer;
use crate::needles::{Form, Needles};
use crate::searcher::Searcher;

// From hs_compile.h and hs_common.h.
const CASELESS: c_uint = 1;
const UTF8: c_uint = 32;
const UCP: c_uint = 64;
const BLOCK_MODE: c_uint = 1;
const STREAM_MODE: c_uint = 2;
const SUCCESS: c_int = 0;
const SCAN_TERMINATED: c_int = -3;

/// A database, a scratch space or a stream.
type Handle = *mut c_void;
type OnMatch = unsafe extern "C" fn(c_uint, u64, u64, c_uint, *mut c_void) -> c_int;

macro_rules! api {
    ($($name:ident($($parameter:ty),*);)*) => {
        struct Api {
            $($name: unsafe extern "C" fn($($parameter),*) -> c_int,)*
            _library: Library,
        }

        impl Api {
            fn of(library: Library) -> Option<Self> {
                Some(Self {
                    // SAFETY: the type is that of Hyperscan's header, and `self` keeps the library.
                    $($name: *unsafe { library.get(stringify!($name).as_bytes()) }.ok()?,)*
                    _library: library,
                })
            }
        }
    };
}

api! {
    hs_compile_multi(
        *const *const c_char, *const c_uint, *const c_uint, c_uint, c_uint,
        *const c_void, *mut Handle, *mut Handle
    );
    hs_free_database(Handle);
    hs_alloc_scratch(Handle, *mut Handle);
    hs_free_scratch(Handle);
    hs_scan(Handle, *const u8, c_uint, c_uint, Handle, OnMatch, *mut c_void);
    hs_open_stream(Handle, c_uint, *mut Handle);
    hs_scan_stream(Handle, *const u8, c_uint, c_uint, Handle, OnMatch, *mut c_void);
    hs_close_stream(Handle, Handle, OnMatch, *mut c_void);
}

static API: LazyLock<Option<Api>> = LazyLock::new(|| {
    // SAFETY: loading Hyperscan runs only the initialisers of its C++ runtime.
    let open = |name| unsafe { Library::new(name) }.ok();
    Api::of([library_filename("hs"), "libhs.so.5".into()].into_iter().find_map(open)?)
});

pub fn is_installed() -> bool {
    API.is_some()
}

pub struct Hyperscan {
    api: &'static Api,
    for_blocks: Handle,
    for_streams: Handle,
    scratch: Handle,
    /// Hyperscan is fastest when it reports only where a match ends.
    match_lens: Vec<usize>,
}

impl Hyperscan {
    /// `None` if it is not installed.
    pub fn new(needles: &Needles) -> Option<Self> {
        let api = API.as_ref()?;
        let (expressions, match_lens): (Vec<_>, Vec<_>) = needles.expressions().into_iter().unzip();
        let expressions = Vec::from_iter(expressions.into_iter().flat_map(CString::new));
        let pointers = Vec::from_iter(expressions.iter().map(|it| it.as_ptr()));
        let flag = match needles.form {
            Form::Exact | Form::Hex => 0,
            Form::IgnoreAsciiCase => CASELESS,
            Form::IgnoreCase => CASELESS | UTF8 | UCP,
        };
        let count = pointers.len() as c_uint;
        let (flags, ids) = (vec![flag; pointers.len()], Vec::from_iter(0..count));
        let mut scratch = null_mut();
        let [for_blocks, for_streams] = [BLOCK_MODE, STREAM_MODE].map(|mode| {
            let (mut database, mut error) = (null_mut(), null_mut());
            let (list, flags, ids) = (pointers.as_ptr(), flags.as_ptr(), ids.as_ptr());
            let compile = api.hs_compile_multi;
            // SAFETY: each array has `count` entries, and `check` stops at a failed compilation.
            unsafe {
                check(compile(list, flags, ids, count, mode, null(), &mut database, &mut error));
                check((api.hs_alloc_scratch)(database, &mut scratch));
            }
            database
        });
        Some(Self { api, for_blocks, for_streams, scratch, match_lens })
    }

    #[inline]
    fn scan<F: Visitor>(&self, text: &[u8], mut visitor: F) {
        let (context, scan) = ((&raw mut visitor).cast(), self.api.hs_scan);
        let (start, len) = (text.as_ptr(), len_of(text));
        // SAFETY: the handles live as long as `self`, which no other thread has; `context` is an `F`.
        check(unsafe { scan(self.for_blocks, start, len, 0, self.scratch, visit::<F>, context) });
    }

    fn scan_stream<F: Visitor>(&self, chunks: Chunks<u8>, mut visitor: F) {
        let (mut stream, context) = (null_mut(), (&raw mut visitor).cast());
        let Self { api, scratch, .. } = *self;
        // SAFETY: as in `scan`, and the stream is open from the first call to the last.
        unsafe {
            check((api.hs_open_stream)(self.for_streams, 0, &mut stream));
            for chunk in chunks {
                let (start, len) = (chunk.as_ptr(), len_of(chunk));
                check((api.hs_scan_stream)(stream, start, len, 0, scratch, visit::<F>, context));
            }
            check((api.hs_close_stream)(stream, scratch, visit::<F>, context));
        }
    }

    /// Hyperscan reports overlapping matches too. This passes over them.
    fn collector(&self, answer: &mut Answer) -> impl Visitor {
        let mut previous_end = 0;
        move |id: usize, end: usize| {
            let start = end - self.match_lens[id];
            if start >= previous_end {
                answer.push(start as u64);
                previous_end = end;
            }
            ControlFlow::Continue(())
        }
    }
}

impl Searcher for Hyperscan {
    #[inline]
    fn first(&self, text: &[u8]) -> Option<Range<usize>> {
        let mut found = None;
        self.scan(text, |id: usize, end: usize| {
            found = Some(end - self.match_lens[id]..end);
            ControlFlow::Break(())
        });
        found
    }

    fn every(&self, text: &[u8]) -> Answer {
        let mut answer = Answer::default();
        self.scan(text, self.collector(&mut answer));
        answer
    }

    fn overlapping(&self, text: &[u8]) -> Answer {
        let mut answer = Answer::default();
        self.scan(text, |id: usize, end: usize| {
            answer.push_in_any_order(end - self.match_lens[id]..end);
            ControlFlow::Continue(())
        });
        answer
    }

    fn feed(&self, chunks: Chunks<u8>, _: usize) -> Answer {
        let mut answer = Answer::default();
        self.scan_stream(chunks, self.collector(&mut answer));
        answer
    }
}

impl Drop for Hyperscan {
    fn drop(&mut self) {
        // SAFETY: `new` made the handles, and nothing else holds them.
        unsafe {
            (self.api.hs_free_scratch)(self.scratch);
            (self.api.hs_free_database)(self.for_blocks);
            (self.api.hs_free_database)(self.for_streams);
        }
    }
}

/// Takes the index of an expression and the end of its match.
trait Visitor: FnMut(usize, usize) -> ControlFlow<()> {}

impl<F: FnMut(usize, usize) -> ControlFlow<()>> Visitor for F {}

/// # Safety
///
/// `context` points to an `F` that nothing else uses meanwhile.
unsafe extern "C" fn visit<F: Visitor>(
    id: c_uint,
    _start: u64,
    end: u64,
    _flags: c_uint,
    context: *mut c_void,
) -> c_int {
    // SAFETY: the caller's promise.
    let visitor = unsafe { &mut *context.cast::<F>() };
    visitor(id as usize, end as usize).is_break().into()
}

fn len_of(text: &[u8]) -> c_uint {
    text.len().try_into().expect("no text has 4 GiB")
}

#[inline]
fn check(status: c_int) {
    assert!(matches!(status, SUCCESS | SCAN_TERMINATED), "Hyperscan failed with status {status}");
}
