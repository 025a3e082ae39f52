//! Pointer arguments of EGL and GLX, and the guard that keeps panics out of C and a thread from entering twice.
//!
//! Rust code cannot build these types. A value exists only because a C caller passed it, under the contract that the
//! specification gives that parameter, which is what makes their methods safe.

use std::cell::Cell;
use std::ffi::{CStr, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::winsys::current;

thread_local! {
    static IS_INSIDE: Cell<bool> = const { Cell::new(false) };
}

/// Runs the work of a call from C, or gives `None` if it panicked. The panic hook has logged why.
///
/// It also gives `None`, having done nothing, if this thread is already inside the library and so may hold any of its
/// locks. Games shut GL down from their signal handlers.
pub fn guarded<T>(work: impl FnOnce() -> T) -> Option<T> {
    if IS_INSIDE.get() || current::is_in_command() {
        return None;
    }
    IS_INSIDE.set(true);
    crate::logging::start();
    let result = catch_unwind(AssertUnwindSafe(work)).ok();
    IS_INSIDE.set(false);
    result
}

/// Where a result goes. Null discards it.
#[repr(transparent)]
#[derive(Clone, Copy)]
pub struct Out<T>(*mut T);

impl<T> Out<T> {
    pub fn is_null(&self) -> bool {
        self.0.is_null()
    }

    pub fn set(&self, value: T) {
        if !self.is_null() {
            // SAFETY: the caller passed room for one value.
            unsafe { self.0.write(value) }
        }
    }

    /// Writes values until they run out, and returns how many there were.
    ///
    /// # Safety
    /// The pointer is not null, and has room for them all.
    pub unsafe fn fill(&self, values: impl IntoIterator<Item = T>) -> usize {
        // SAFETY: as the caller promised.
        values.into_iter().enumerate().map(|(index, value)| unsafe { self.0.add(index).write(value) }).count()
    }
}

/// A C string, or null.
#[repr(transparent)]
#[derive(Clone, Copy)]
pub struct Text(*const c_char);

impl Text {
    pub fn as_str(&self) -> Option<&str> {
        // SAFETY: the caller passed a terminated string, which lasts for the call.
        (!self.0.is_null()).then(|| unsafe { CStr::from_ptr(self.0) })?.to_str().ok()
    }
}

/// The names and values of an attribute list.
pub trait Attributes: IntoIterator<Item = (i32, i32)> {}

impl<T: IntoIterator<Item = (i32, i32)>> Attributes for T {}

/// A terminated list of attributes, or null.
#[repr(transparent)]
#[derive(Clone, Copy)]
pub struct AttributeList<T>(*const T);

impl<T: Copy + TryInto<i32>> AttributeList<T> {
    pub fn is_null(self) -> bool {
        self.0.is_null()
    }

    /// The names and values up to the name `end`. Each is read only when asked for, so a list that is refused for one
    /// attribute need not be sound beyond it.
    pub fn pairs(self, end: i32) -> impl Iterator<Item = (i32, T)> {
        self.pairs_with_flags(end, |_| None)
    }

    /// As [`Self::pairs`], where the names to which `implied` gives a value stand alone.
    pub fn pairs_with_flags(self, end: i32, implied: impl Fn(i32) -> Option<T>) -> impl Iterator<Item = (i32, T)> {
        let mut cursor = self.0;
        let pairs = std::iter::from_fn(move || {
            if cursor.is_null() {
                return None;
            }
            // SAFETY: the caller terminated the list, and reading stops at the terminator.
            let mut next = || unsafe {
                cursor = cursor.add(1);
                cursor.sub(1).read()
            };
            // No attribute is called -1, so a name too large for an `i32` is reported as unknown.
            let name = next().try_into().unwrap_or(-1);
            (name != end).then(|| (name, implied(name).unwrap_or_else(next)))
        });
        pairs.fuse()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_terminator_ends_the_list_only_in_a_names_place() {
        assert!(AttributeList([8, 0, 9, 1, 0].as_ptr()).pairs(0).eq([(8, 0), (9, 1)]));
        assert_eq!(AttributeList(std::ptr::null::<i32>()).pairs(0).count(), 0);
    }

    #[test]
    fn a_flag_takes_no_value() {
        let list = [4, 8, 2, 0];
        assert!(AttributeList(list.as_ptr()).pairs_with_flags(0, |name| (name == 4).then_some(1)).eq([(4, 1), (8, 2)]));
    }
}
