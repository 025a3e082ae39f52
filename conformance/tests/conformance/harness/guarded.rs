//! Client memory that cannot be overrun unnoticed.

use std::ops::{Deref, DerefMut};
use std::{ptr, slice};

/// A multiple of every page size.
const PAGE: usize = 1 << 16;

/// Bytes that end where a page without access begins, so that touching one more crashes the test.
pub struct Guarded {
    mapping: *mut u8,
    accessible: usize,
    len: usize,
}

impl Guarded {
    pub fn new(contents: &[u8]) -> Self {
        let accessible = contents.len().next_multiple_of(PAGE);
        // SAFETY: a new anonymous mapping overlaps nothing, and only its own pages are opened.
        let mapping = unsafe {
            let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
            let mapping = libc::mmap(ptr::null_mut(), accessible + PAGE, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(mapping, libc::MAP_FAILED);
            assert_eq!(libc::mprotect(mapping, accessible, libc::PROT_READ | libc::PROT_WRITE), 0);
            mapping.cast()
        };
        let mut guarded = Self { mapping, accessible, len: contents.len() };
        guarded.copy_from_slice(contents);
        guarded
    }

    fn start(&self) -> *mut u8 {
        self.mapping.wrapping_add(self.accessible - self.len)
    }
}

impl Deref for Guarded {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        // SAFETY: the bytes lie in the accessible part of the mapping.
        unsafe { slice::from_raw_parts(self.start(), self.len) }
    }
}

impl DerefMut for Guarded {
    fn deref_mut(&mut self) -> &mut [u8] {
        // SAFETY: as above, and they are borrowed exclusively.
        unsafe { slice::from_raw_parts_mut(self.start(), self.len) }
    }
}

impl Drop for Guarded {
    fn drop(&mut self) {
        // SAFETY: the mapping is this value's own.
        unsafe { libc::munmap(self.mapping.cast(), self.accessible + PAGE) };
    }
}
