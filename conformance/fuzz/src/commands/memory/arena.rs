//! Client memory that cannot be overrun unnoticed.

use std::{ptr, slice};

/// The reach of the inaccessible pages on each side.
const GUARD: usize = 16 << 20;

/// A stretch of pages between two that crash whoever touches them. Only those that are written cost memory.
pub struct Arena(*mut u8);

impl Arena {
    pub const CAPACITY: usize = 32 << 20;

    pub fn new() -> Self {
        // SAFETY: a new anonymous mapping overlaps nothing, and only its own pages are opened.
        unsafe {
            let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
            let mapping = libc::mmap(ptr::null_mut(), Self::CAPACITY + 2 * GUARD, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(mapping, libc::MAP_FAILED);
            let start = mapping.byte_add(GUARD);
            assert_eq!(libc::mprotect(start, Self::CAPACITY, libc::PROT_READ | libc::PROT_WRITE), 0);
            Self(start.cast())
        }
    }

    /// `len` bytes that lie against the guard behind them, or else against the one in front.
    pub fn take(&mut self, len: usize, guards_end: bool) -> &mut [u8] {
        // SAFETY: these are the accessible pages, and they are borrowed exclusively.
        let all = unsafe { slice::from_raw_parts_mut(self.0, Self::CAPACITY) };
        if guards_end { &mut all[Self::CAPACITY - len..] } else { &mut all[..len] }
    }

    /// The address of a copy that ends at the guard.
    pub fn hold(&mut self, bytes: &[u8]) -> i64 {
        let copy = self.take(bytes.len(), true);
        copy.copy_from_slice(bytes);
        copy.as_ptr() as i64
    }
}

impl Drop for Arena {
    fn drop(&mut self) {
        // SAFETY: the mapping is this value's own.
        unsafe { libc::munmap(self.0.sub(GUARD).cast(), Self::CAPACITY + 2 * GUARD) };
    }
}
