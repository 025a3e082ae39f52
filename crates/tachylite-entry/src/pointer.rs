//! Pointer arguments.
//!
//! GL's contract with the program is that a non-null pointer addresses as many elements as the specification defines for
//! the call, for the length of the call. The generated entry point vouches for that when it builds an [`In`] or an
//! [`Out`]; a command keeps its half by asking for that count and no more. Where `gl.xml` or a `bufSize` argument gives
//! the count, it is enforced here as well. Programs do pass unaligned pointers, so nothing assumes alignment.

use std::borrow::Cow;
use std::ffi::CStr;
use std::marker::PhantomData;
use std::{ptr, slice};

use tachylite_gl::client::{AddressSpace, LOWEST_ADDRESS, Sink, Source, too_short};
use tachylite_gl::value::{QueryType, Value};
use tachylite_gl::{Result, error, host, require};

/// A counted array argument: borrowed, unless it had to be copied to be aligned.
pub type List<'a, T> = Cow<'a, [T]>;

/// A pointer that a command reads through.
#[derive(Clone, Copy)]
pub struct In<'a, T> {
    pointer: *const T,
    capacity: usize,
    call: PhantomData<&'a T>,
}

/// A pointer that a command writes through. Results for a null one are dropped.
pub struct Out<'a, T> {
    pointer: *mut T,
    capacity: usize,
    call: PhantomData<&'a mut T>,
}

/// The most elements that any object can hold.
const fn unlimited<T>() -> usize {
    isize::MAX as usize / size_of::<T>()
}

impl<'a, T: Copy> In<'a, T> {
    /// # Safety
    /// `pointer` is an argument of the running call, and keeps the contract above.
    pub unsafe fn new(pointer: *const T) -> Self {
        Self { pointer, capacity: if pointer.is_null() { 0 } else { unlimited::<T>() }, call: PhantomData }
    }

    pub fn is_null(self) -> bool {
        self.pointer.is_null()
    }

    /// The pointer as a number, for arguments that are offsets or are kept for a later draw.
    pub fn address(self) -> usize {
        self.pointer.expose_provenance()
    }

    /// The same memory, as bytes.
    pub fn into_bytes(self) -> In<'a, u8> {
        In { pointer: self.pointer.cast(), capacity: self.capacity * size_of::<T>(), call: PhantomData }
    }

    pub fn list(self, len: usize) -> Result<List<'a, T>> {
        if len == 0 {
            return Ok(Cow::Borrowed(&[]));
        }
        require!(len <= self.capacity, InvalidValue, "{len} values are needed, but the pointer is null or has fewer");
        Ok(if self.pointer.is_aligned() {
            // SAFETY: by the contract above the `len` elements exist, and the pointer is aligned and not null.
            Cow::Borrowed(unsafe { slice::from_raw_parts(self.pointer, len) })
        } else {
            // SAFETY: by the contract above the `len` elements exist.
            host::collected((0..len).map(|index| unsafe { self.pointer.add(index).read_unaligned() }))?.into()
        })
    }

    pub fn array<const N: usize>(self) -> Result<[T; N]> {
        require!(N <= self.capacity, InvalidValue, "{N} values are needed, but the pointer is null or has fewer");
        // SAFETY: by the contract above the `N` elements exist.
        Ok(unsafe { self.pointer.cast::<[T; N]>().read_unaligned() })
    }

    pub fn first(self) -> Result<T> {
        self.array().map(|[first]| first)
    }

    /// A counted array that may be null as a whole, as the multi-bind commands take.
    pub fn optional_list(self, len: usize) -> Result<Option<List<'a, T>>> {
        (!self.is_null()).then(|| self.list(len)).transpose()
    }
}

impl<'a> In<'a, u8> {
    fn slice(self, len: usize) -> Result<&'a [u8]> {
        match len {
            0 => Ok(&[]),
            _ if len > self.capacity => Err(too_short(len, self.capacity)),
            // SAFETY: by the contract above the bytes exist; a null pointer has no capacity.
            _ => Ok(unsafe { slice::from_raw_parts(self.pointer, len) }),
        }
    }

    /// A string of `length` bytes, or one that ends with a NUL if `length` is negative.
    pub fn text(self, length: i32) -> Result<&'a [u8]> {
        require!(!self.is_null() || length == 0, InvalidValue, "the string is null");
        match usize::try_from(length) {
            Ok(length) => self.slice(length),
            // SAFETY: by the contract above a string with no length is terminated; it is not null.
            Err(_) => Ok(unsafe { CStr::from_ptr(self.pointer.cast()) }.to_bytes()),
        }
    }
}

impl<'a> In<'a, *mut u8> {
    /// An array of pointers, such as strings.
    pub fn pointers(self, len: usize) -> Result<Vec<In<'a, u8>>> {
        // SAFETY: the contract extends to the pointers that an argument points to.
        host::collected(self.list(len)?.iter().map(|&pointer| unsafe { In::new(pointer.cast_const()) }))
    }
}

impl Source for In<'_, u8> {
    fn address(&self) -> usize {
        In::address(*self)
    }

    fn bytes(&self, len: usize) -> Result<&[u8]> {
        self.slice(len)
    }
}

impl<'a, T: Copy> Out<'a, T> {
    /// # Safety
    /// `pointer` is an argument of the running call, and keeps the contract above.
    pub unsafe fn new(pointer: *mut T) -> Self {
        Self { pointer, capacity: if pointer.is_null() { 0 } else { unlimited::<T>() }, call: PhantomData }
    }

    /// Bounds it by a size that the program gave.
    pub fn limit(self, capacity: usize) -> Self {
        Self { capacity: self.capacity.min(capacity), ..self }
    }

    pub fn is_null(&self) -> bool {
        self.pointer.is_null()
    }

    /// The pointer as a number, for arguments that are offsets.
    pub fn address(&self) -> usize {
        self.pointer.addr()
    }

    /// The same memory, as bytes.
    pub fn into_bytes(self) -> Out<'a, u8> {
        Out { pointer: self.pointer.cast(), capacity: self.capacity * size_of::<T>(), call: PhantomData }
    }

    /// How many more values fit.
    pub fn room(&self) -> usize {
        self.capacity
    }

    /// Writes the next value, if it fits.
    pub fn push(&mut self, value: T) {
        if self.capacity > 0 {
            // SAFETY: by the contract above this element exists, so the one past it is a valid address too.
            self.pointer = unsafe {
                self.pointer.write_unaligned(value);
                self.pointer.add(1)
            };
            self.capacity -= 1;
        }
    }

    /// Writes as many of the values as fit, and says how many that was.
    pub fn extend(&mut self, values: impl IntoIterator<Item = T>) -> usize {
        values.into_iter().take(self.capacity).map(|value| self.push(value)).count()
    }

    pub fn set(mut self, value: T) {
        self.push(value);
    }

    /// Writes the answer to a query, converted to this pointer's type.
    pub fn answer(mut self, value: Result<Value>) -> Result
    where
        T: QueryType,
    {
        self.extend(value?.components());
        Ok(())
    }

    /// The same, for a query that must fail if its answer does not fit.
    pub fn answer_whole(self, value: Value) -> Result
    where
        T: QueryType,
    {
        let (needed, room) = (value.0.len(), self.capacity);
        require!(needed <= room, InvalidOperation, "the answer has {needed} values, but there is room for {room}");
        self.answer(Ok(value))
    }
}

impl Out<'_, u8> {
    /// Writes as much of a string as fits before a terminator, and how much that was to `length`.
    pub fn set_text(mut self, text: impl AsRef<[u8]>, length: Out<i32>) {
        let written = self.extend(text.as_ref().iter().copied().take(self.capacity.saturating_sub(1)));
        self.push(0);
        length.set(written as i32);
    }
}

impl Out<'_, *mut u8> {
    pub fn set_address(self, address: usize) {
        self.set(ptr::with_exposed_provenance_mut(address));
    }
}

impl Sink for Out<'_, u8> {
    fn address(&self) -> usize {
        Out::address(self)
    }

    fn bytes_mut(&mut self, len: usize) -> Result<&mut [u8]> {
        match len {
            0 => Ok(&mut []),
            _ if len > self.capacity => Err(too_short(len, self.capacity)),
            // SAFETY: by the contract above the bytes exist and are the call's to write; null has no capacity.
            _ => Ok(unsafe { slice::from_raw_parts_mut(self.pointer, len) }),
        }
    }
}

/// The process's memory, for the client-side arrays of the running draw call.
pub struct ClientArrays;

impl AddressSpace for ClientArrays {
    fn bytes(&self, address: usize, len: usize) -> Result<&[u8]> {
        if address < LOWEST_ADDRESS && len > 0 {
            return Err(error!(InvalidOperation, "an array has the offset {address}, but no buffer"));
        }
        // SAFETY: a draw extends the contract above to the elements that it reads from enabled client arrays.
        unsafe { In::new(ptr::with_exposed_provenance::<u8>(address)) }.slice(len)
    }
}
