//! The bounded queries of the imaging subset. GL 4.5 and ARB_robustness name them even where there is no such subset, and
//! there they can only fail (section 8.4.3).

use tachylite_gl::{Result, error};

use crate::commands::Commands;

macro_rules! absent {
    ($($($name:ident)* => $parameters:tt;)*) => { $($(absent!(@one $name $parameters);)*)* };
    (@one $name:ident ($($type:ty),*)) => {
        pub(crate) fn $name(&mut self, $(_: $type),*) -> Result {
            Err(error!(InvalidOperation, "the context has no imaging subset"))
        }
    };
}

impl Commands<'_> {
    absent! {
        glGetnColorTable glGetnColorTableARB => (u32, u32, u32, i32, *mut u8);
        glGetnConvolutionFilter glGetnConvolutionFilterARB => (u32, u32, u32, i32, *mut u8);
        glGetnHistogram glGetnHistogramARB glGetnMinmax glGetnMinmaxARB => (u32, u8, u32, u32, i32, *mut u8);
        glGetnSeparableFilter glGetnSeparableFilterARB => (u32, u32, u32, i32, *mut u8, i32, *mut u8, *mut u8);
    }
}
