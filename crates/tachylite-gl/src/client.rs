//! The program's own memory.
//!
//! Many commands take a pointer whose length follows from validated state, or that is really an offset into a bound
//! buffer. These traits let a command ask for exactly the bytes it needs, once it knows, with no `unsafe` here.

use crate::{Result, error};

/// Bytes that a command reads.
pub trait Source {
    /// The pointer as a number: zero for null, and the offset when a buffer is bound in its place.
    fn address(&self) -> usize;

    /// The first `len` bytes, or `GL_INVALID_OPERATION` if they are known not to exist.
    fn bytes(&self, len: usize) -> Result<&[u8]>;

    fn is_null(&self) -> bool {
        self.address() == 0
    }
}

/// Bytes that a command writes.
pub trait Sink {
    /// The pointer as a number: zero for null, and the offset when a buffer is bound in its place.
    fn address(&self) -> usize;

    /// The first `len` bytes, or `GL_INVALID_OPERATION` if they are known not to exist.
    fn bytes_mut(&mut self, len: usize) -> Result<&mut [u8]>;
}

/// No program maps the first page. An address in it is a buffer offset, given while no buffer was bound.
pub const LOWEST_ADDRESS: usize = 4096;

/// Where a draw finds the client-side vertex arrays and indices that earlier calls gave addresses for.
pub trait AddressSpace {
    fn bytes(&self, address: usize, len: usize) -> Result<&[u8]>;
}

/// A null pointer.
pub struct Null;

impl Source for Null {
    fn address(&self) -> usize {
        0
    }

    fn bytes(&self, len: usize) -> Result<&[u8]> {
        if len == 0 { Ok(&[]) } else { Err(too_short(len, 0)) }
    }
}

impl Source for &[u8] {
    fn address(&self) -> usize {
        self.as_ptr().addr()
    }

    fn bytes(&self, len: usize) -> Result<&[u8]> {
        self.get(..len).ok_or_else(|| too_short(len, self.len()))
    }
}

impl Sink for &mut [u8] {
    fn address(&self) -> usize {
        self.as_ptr().addr()
    }

    fn bytes_mut(&mut self, len: usize) -> Result<&mut [u8]> {
        let available = self.len();
        self.get_mut(..len).ok_or_else(|| too_short(len, available))
    }
}

/// A slice is an address space whose addresses are offsets into it.
impl AddressSpace for &[u8] {
    fn bytes(&self, address: usize, len: usize) -> Result<&[u8]> {
        let bytes = self.get(address..).and_then(|rest| rest.get(..len));
        bytes.ok_or_else(|| too_short(address.saturating_add(len), self.len()))
    }
}

pub fn too_short(needed: usize, available: usize) -> crate::Error {
    error!(InvalidOperation, "the call needs {needed} bytes of data, but there are only {available}")
}
