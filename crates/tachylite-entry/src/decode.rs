//! From a C argument to the type that a command declares for it.
//!
//! | C type | Declared as | Rejected with |
//! |---|---|---|
//! | any | itself | |
//! | `GLenum`, `GLint` | a `gl_enum!` type | `GL_INVALID_ENUM` if not a member |
//! | `GLsizei`, `GLint`, `GLintptr`, `GLsizeiptr` | `u32`, `usize` | `GL_INVALID_VALUE` if negative |
//! | `GLboolean` | `bool` | |
//! | `GLuint` | [`Name`] | |
//! | `const T *` | [`In`], `[T; N]`, or [`List`] if `gl.xml` gives its length | `GL_INVALID_VALUE` if null or negative |
//! | `const GLchar *` | [`Text`] | `GL_INVALID_VALUE` if null |
//! | `T *` | [`Out`], bounded by the length in `gl.xml` | |

use std::borrow::Cow;

use tachylite_gl::{Error, Name, Result, error};
use tachylite_spec::GlEnum;

use crate::pointer::{In, List, Out};

/// A terminated string, such as a variable's name.
pub type Text<'a> = Cow<'a, str>;

/// A pointer's length in `gl.xml`, evaluated.
pub type Len = Option<i64>;

/// `Via` only keeps the blanket implementations apart; it is always inferred.
pub trait Decode<Raw, Via>: Sized {
    /// # Safety
    /// A pointer keeps the contract of the `pointer` module.
    unsafe fn decode(raw: Raw, parameter: &str, len: Len) -> Result<Self>;
}

pub struct Unchanged;
pub struct Member;
pub struct Converted;

impl<T> Decode<T, Unchanged> for T {
    #[inline(always)]
    unsafe fn decode(raw: T, _: &str, _: Len) -> Result<Self> {
        Ok(raw)
    }
}

/// Decodes an enum that is not an argument of its own, or that a command accepts among other values.
#[inline]
pub fn member<E: GlEnum>(raw: u32) -> Result<E> {
    E::from_gl(raw).ok_or_else(|| Error::unknown_enum(raw, E::KIND))
}

impl<E: GlEnum> Decode<u32, Member> for E {
    #[inline]
    unsafe fn decode(raw: u32, _: &str, _: Len) -> Result<Self> {
        member(raw)
    }
}

impl<E: GlEnum> Decode<i32, Member> for E {
    #[inline]
    unsafe fn decode(raw: i32, _: &str, _: Len) -> Result<Self> {
        member(raw.cast_unsigned())
    }
}

#[cold]
fn negative(parameter: &str, value: i64) -> Error {
    error!(InvalidValue, "`{parameter}` is {value}, which is negative")
}

macro_rules! conversions {
    ($($raw:ty => $type:ty: |$value:ident, $parameter:pat_param| $result:expr;)*) => {$(
        impl Decode<$raw, Converted> for $type {
            #[inline]
            unsafe fn decode($value: $raw, $parameter: &str, _: Len) -> Result<Self> {
                $result
            }
        }
    )*};
}

conversions! {
    u8 => bool: |raw, _| Ok(raw != 0);
    u32 => Name: |raw, _| Ok(Name(raw));
    i32 => u32: |raw, parameter| raw.try_into().map_err(|_| negative(parameter, raw.into()));
    i32 => usize: |raw, parameter| raw.try_into().map_err(|_| negative(parameter, raw.into()));
    isize => usize: |raw, parameter| raw.try_into().map_err(|_| negative(parameter, raw as i64));
}

impl<T: Copy> Decode<*const T, Converted> for In<'_, T> {
    #[inline]
    unsafe fn decode(raw: *const T, _: &str, _: Len) -> Result<Self> {
        // SAFETY: the caller's promise.
        Ok(unsafe { In::new(raw) })
    }
}

/// A few old commands declare an array that they only read without `const`.
impl<T: Copy> Decode<*mut T, Converted> for List<'_, T> {
    unsafe fn decode(raw: *mut T, parameter: &str, len: Len) -> Result<Self> {
        // SAFETY: the caller's promise.
        unsafe { <Self as Decode<*const T, Converted>>::decode(raw.cast_const(), parameter, len) }
    }
}

impl<T: Copy, const N: usize> Decode<*const T, Converted> for [T; N] {
    #[inline]
    unsafe fn decode(raw: *const T, _: &str, len: Len) -> Result<Self> {
        debug_assert!(len.is_none_or(|len| len == N as i64), "gl.xml gives this array another length");
        // SAFETY: the caller's promise.
        unsafe { In::new(raw) }.array()
    }
}

impl<T: Copy> Decode<*const T, Converted> for List<'_, T> {
    #[inline]
    unsafe fn decode(raw: *const T, parameter: &str, len: Len) -> Result<Self> {
        let len = len.expect("only a pointer with a length in gl.xml is declared as a list");
        let len = len.try_into().map_err(|_| error!(InvalidValue, "the count of `{parameter}` is negative"))?;
        // SAFETY: the caller's promise.
        unsafe { In::new(raw) }.list(len)
    }
}

impl Decode<*const u8, Converted> for Text<'_> {
    unsafe fn decode(raw: *const u8, _: &str, _: Len) -> Result<Self> {
        // SAFETY: the caller's promise.
        unsafe { In::new(raw) }.text(-1).map(String::from_utf8_lossy)
    }
}

impl<T: Copy> Decode<*mut T, Converted> for Out<'_, T> {
    #[inline]
    unsafe fn decode(raw: *mut T, _: &str, len: Len) -> Result<Self> {
        // SAFETY: the caller's promise.
        let out = unsafe { Out::new(raw) };
        Ok(match len {
            Some(len) => out.limit(len.try_into().unwrap_or(0)),
            None => out,
        })
    }
}
