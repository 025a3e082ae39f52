//! The released types that programs can match or build exhaustively. They cannot grow, or this would not compile.
//!
//! cargo-semver-checks does not see those that come from internal crates.

use tachylite::*;

/// Checks that an enum has these variants and no other, and that each converts to the integer that it was released with.
macro_rules! exactly {
    ($type:ident: $($variant:ident)*) => {
        for (index, value) in [$($type::$variant),*].into_iter().enumerate() {
            let ($($type::$variant)|*) = value;
            assert_eq!(value as usize, index, "{value:?}");
        }
    };
}

#[test]
fn pixel_formats_and_types_are_as_released() {
    exactly! { PixelFormat:
        Red Green Blue Alpha Rg Rgb Bgr Rgba Bgra Abgr Luminance LuminanceAlpha Srgb SrgbAlpha RedInteger GreenInteger
        BlueInteger AlphaInteger RgInteger RgbInteger BgrInteger RgbaInteger BgraInteger LuminanceInteger
        LuminanceAlphaInteger Depth Stencil DepthStencil ColorIndex
    }
    exactly! { PixelType:
        UnsignedByte Byte UnsignedShort Short UnsignedInt Int HalfFloat HalfFloatOes Float UnsignedByte332
        UnsignedByte233Rev UnsignedShort565 UnsignedShort565Rev UnsignedShort4444 UnsignedShort4444Rev UnsignedShort5551
        UnsignedShort1555Rev UnsignedInt8888 UnsignedInt8888Rev UnsignedInt10_10_10_2 UnsignedInt2_10_10_10Rev
        UnsignedInt24_8 UnsignedInt10f11f11fRev UnsignedInt5999Rev Float32UnsignedInt24_8Rev Bitmap
    }
}

const _: fn(EngineDevice, TimelinePoint, Extent) = |engine, TimelinePoint { semaphore: _, value: _ }, extent| {
    let EngineDevice {
        entry: _,
        instance: _,
        physical_device: _,
        device: _,
        create_info: _,
        queue_family: _,
        queue: _,
        queue_lock: _,
    } = engine;
    let Extent { width: _, height: _, depth: _ } = extent;
};
