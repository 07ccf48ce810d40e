//! Memory with an unreadable page on each side.

#![allow(unsafe_code, reason = "only the operating system can make a page unreadable")]

/// Which unreadable page some bytes touch.
#[derive(Clone, Copy, Debug)]
pub enum Edge {
    Start,
    End,
}

pub const EDGES: [Edge; 2] = [Edge::Start, Edge::End];

pub struct Fence(Pages);

impl Fence {
    pub fn new(capacity: usize) -> Self {
        Self(Pages::new(capacity))
    }

    /// A copy of `bytes` at the edge.
    pub fn place(&mut self, bytes: &[u8], edge: Edge) -> &[u8] {
        let room = self.0.as_mut_slice();
        let from = match edge {
            Edge::Start => 0,
            Edge::End => room.len() - bytes.len(),
        };
        let copy = &mut room[from..][..bytes.len()];
        copy.copy_from_slice(bytes);
        copy
    }
}

#[cfg(unix)]
struct Pages {
    mapping: *mut libc::c_void,
    page: usize,
    readable: usize,
}

#[cfg(unix)]
impl Pages {
    fn new(capacity: usize) -> Self {
        use libc::{MAP_ANON, MAP_FAILED, MAP_PRIVATE, PROT_NONE, PROT_READ, PROT_WRITE};

        // SAFETY: the mapping is new, and the pages that are opened lie inside it.
        unsafe {
            let page = usize::try_from(libc::sysconf(libc::_SC_PAGESIZE)).unwrap();
            let readable = capacity.next_multiple_of(page);
            let (anywhere, flags) = (std::ptr::null_mut(), MAP_PRIVATE | MAP_ANON);
            let mapping = libc::mmap(anywhere, readable + 2 * page, PROT_NONE, flags, -1, 0);
            assert_ne!(mapping, MAP_FAILED);
            assert_eq!(libc::mprotect(mapping.byte_add(page), readable, PROT_READ | PROT_WRITE), 0);
            Self { mapping, page, readable }
        }
    }

    fn as_mut_slice(&mut self) -> &mut [u8] {
        // SAFETY: these pages are open, start as zeros, and belong to `self` alone.
        unsafe {
            std::slice::from_raw_parts_mut(self.mapping.byte_add(self.page).cast(), self.readable)
        }
    }
}

#[cfg(unix)]
impl Drop for Pages {
    fn drop(&mut self) {
        // SAFETY: this is the whole mapping, and no borrow of it is left.
        unsafe { libc::munmap(self.mapping, self.readable + 2 * self.page) };
    }
}

#[cfg(not(unix))]
struct Pages(Vec<u8>);

#[cfg(not(unix))]
impl Pages {
    fn new(capacity: usize) -> Self {
        Self(vec![0; capacity])
    }

    fn as_mut_slice(&mut self) -> &mut [u8] {
        &mut self.0
    }
}
