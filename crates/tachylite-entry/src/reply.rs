//! What a command returns, as the machine word that C receives.

use tachylite_gl::{Name, Result, error};

/// Every GL return type fits in one.
pub type Word = usize;

pub trait Reply {
    /// False only for a command that nobody has written.
    #[cfg(test)]
    const IS_WRITTEN: bool = true;

    fn into_word(self) -> Result<Word>;
}

macro_rules! replies {
    ($($type:ty: |$value:pat_param| $word:expr;)*) => {$(
        impl Reply for $type {
            #[inline]
            fn into_word(self) -> Result<Word> {
                let $value = self;
                Ok($word)
            }
        }
    )*};
}

replies! {
    (): |()| 0;
    bool: |value| value.into();
    u32: |value| value as Word;
    i32: |value| value as Word;
    usize: |value| value;
    Name: |name| name.0 as Word;
    *const u8: |pointer| pointer.expose_provenance();
    *mut u8: |pointer| pointer.expose_provenance();
}

impl<T: Reply> Reply for Result<T> {
    #[inline]
    fn into_word(self) -> Result<Word> {
        self?.into_word()
    }
}

pub struct NotWritten;

impl Reply for NotWritten {
    #[cfg(test)]
    const IS_WRITTEN: bool = false;

    fn into_word(self) -> Result<Word> {
        Err(error!(InvalidOperation, "Tachylite does not implement this function"))
    }
}
