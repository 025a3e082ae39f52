//! Host memory whose size a program chose, so that running out is `GL_OUT_OF_MEMORY` and not an abort.

use bytemuck::Zeroable;

use crate::{Result, error};

/// Makes room for `more` values.
#[inline]
pub fn reserve<T>(values: &mut Vec<T>, more: usize) -> Result {
    let bytes = || more.saturating_mul(size_of::<T>());
    values.try_reserve(more).map_err(|_| error!(OutOfMemory, "the host has no memory for {} more bytes", bytes()))
}

/// Any new values are zero.
#[inline]
pub fn resize<T: Zeroable + Clone>(values: &mut Vec<T>, len: usize) -> Result {
    reserve(values, len.saturating_sub(values.len()))?;
    values.resize(len, T::zeroed());
    Ok(())
}

pub fn zeroed<T: Zeroable + Clone>(len: usize) -> Result<Vec<T>> {
    let mut values = Vec::new();
    resize(&mut values, len).map(|()| values)
}

pub fn collected<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut values = Vec::new();
    reserve(&mut values, items.len())?;
    values.extend(items);
    Ok(values)
}

pub fn copied<T: Copy>(values: &[T]) -> Result<Vec<T>> {
    collected(values.iter().copied())
}
