//! The raster position, bitmaps, pixel rectangles and the accumulation buffer.

use tachylite_gl::Result;
use tachylite_gl::framebuffer::Rectangle;
use tachylite_gl::vertex_array::{Component, widen};
use tachylite_legacy::pixel::{AccumulationOperation, CopiedBuffer, PixelMap};

use crate::commands::Commands;
use crate::pointer::{In, Out};

macro_rules! positions {
    ($($set:ident $components:tt: $($type:ty => $scalar:ident $array:ident),*;)*) => {
        $($(positions!(@pair $set, $components, $type, $scalar, $array);)*)*
    };
    (@pair $set:ident, ($($component:ident)*), $type:ty, $scalar:ident, $array:ident) => {
        pub(crate) fn $scalar(&mut self, $($component: $type),*) -> Result {
            self.$array([$($component),*])
        }

        pub(crate) fn $array(&mut self, position: [$type; [$(stringify!($component)),*].len()]) -> Result {
            self.legacy()?.$set(widen(&position.map(Component::to_float)))
        }
    };
}

macro_rules! pixel_maps {
    ($($type:ty: $set:ident, $get:ident, $($bounded:ident),*;)*) => {$(
        pub(crate) fn $set(&mut self, map: PixelMap, size: usize, values: In<$type>) -> Result {
            self.legacy()?.set_pixel_map::<$type>(map, size, &values.into_bytes())
        }

        pub(crate) fn $get(&mut self, map: PixelMap, values: Out<$type>) -> Result {
            self.legacy()?.read_pixel_map::<$type>(map, &mut values.into_bytes())
        }

        $(pub(crate) fn $bounded(&mut self, map: PixelMap, bytes: i32, values: Out<$type>) -> Result {
            self.$get(map, values.limit(bytes.max(0) as usize / size_of::<$type>()))
        })*
    )*};
}

impl Commands<'_> {
    positions! {
        set_raster_position (x y): i16 => glRasterPos2s glRasterPos2sv, i32 => glRasterPos2i glRasterPos2iv;
        set_raster_position (x y): f32 => glRasterPos2f glRasterPos2fv, f64 => glRasterPos2d glRasterPos2dv;
        set_raster_position (x y z): i16 => glRasterPos3s glRasterPos3sv, i32 => glRasterPos3i glRasterPos3iv;
        set_raster_position (x y z): f32 => glRasterPos3f glRasterPos3fv, f64 => glRasterPos3d glRasterPos3dv;
        set_raster_position (x y z w): i16 => glRasterPos4s glRasterPos4sv, i32 => glRasterPos4i glRasterPos4iv;
        set_raster_position (x y z w): f32 => glRasterPos4f glRasterPos4fv, f64 => glRasterPos4d glRasterPos4dv;
        set_window_position (x y): i16 => glWindowPos2s glWindowPos2sv, i32 => glWindowPos2i glWindowPos2iv;
        set_window_position (x y): f32 => glWindowPos2f glWindowPos2fv, f64 => glWindowPos2d glWindowPos2dv;
        set_window_position (x y z): i16 => glWindowPos3s glWindowPos3sv, i32 => glWindowPos3i glWindowPos3iv;
        set_window_position (x y z): f32 => glWindowPos3f glWindowPos3fv, f64 => glWindowPos3d glWindowPos3dv;
        set_window_position (x y z w): i16 => glWindowPos4sMESA glWindowPos4svMESA, i32 => glWindowPos4iMESA glWindowPos4ivMESA;
        set_window_position (x y z w): f32 => glWindowPos4fMESA glWindowPos4fvMESA, f64 => glWindowPos4dMESA glWindowPos4dvMESA;
    }

    pixel_maps! {
        f32: glPixelMapfv, glGetPixelMapfv, glGetnPixelMapfv, glGetnPixelMapfvARB;
        u16: glPixelMapusv, glGetPixelMapusv, glGetnPixelMapusv, glGetnPixelMapusvARB;
        u32: glPixelMapuiv, glGetPixelMapuiv, glGetnPixelMapuiv, glGetnPixelMapuivARB;
    }

    pub(crate) fn glPixelTransferf(&mut self, name: u32, value: f32) -> Result {
        self.legacy()?.set_transfer_mode(name, value)
    }

    pub(crate) fn glPixelTransferi(&mut self, name: u32, value: i32) -> Result {
        self.glPixelTransferf(name, value as f32)
    }

    pub(crate) fn glPixelZoom(&mut self, x: f32, y: f32) -> Result {
        self.with_legacy(|legacy| legacy.set_zoom([x, y]))
    }

    pub(crate) fn glBitmap(
        &mut self,
        width: u32,
        height: u32,
        x: f32,
        y: f32,
        right: f32,
        up: f32,
        bits: In<u8>,
    ) -> Result {
        self.legacy()?.draw_bitmap([width, height], [x, y], [right, up], &bits)
    }

    pub(crate) fn glPolygonStipple(&mut self, bits: In<u8>) -> Result {
        self.legacy()?.set_polygon_stipple(&bits)
    }

    pub(crate) fn glGetPolygonStipple(&mut self, mut bits: Out<u8>) -> Result {
        self.legacy()?.read_polygon_stipple(&mut bits)
    }

    pub(crate) fn glGetnPolygonStipple(&mut self, bytes: i32, bits: Out<u8>) -> Result {
        self.glGetPolygonStipple(bits.limit(bytes.max(0) as usize))
    }

    pub(crate) fn glGetnPolygonStippleARB(&mut self, bytes: i32, bits: Out<u8>) -> Result {
        self.glGetnPolygonStipple(bytes, bits)
    }

    pub(crate) fn glDrawPixels(&mut self, width: u32, height: u32, format: u32, ty: u32, pixels: In<u8>) -> Result {
        self.legacy()?.draw_pixels([width, height], [format, ty], &pixels)
    }

    pub(crate) fn glCopyPixels(&mut self, x: i32, y: i32, width: u32, height: u32, buffer: CopiedBuffer) -> Result {
        self.legacy()?.copy_pixels(Rectangle::new([x, y], [width, height]), buffer)
    }

    pub(crate) fn glAccum(&mut self, operation: AccumulationOperation, value: f32) -> Result {
        self.legacy()?.accumulate(operation, value)
    }

    pub(crate) fn glClearAccum(&mut self, red: f32, green: f32, blue: f32, alpha: f32) -> Result {
        self.with_legacy(|legacy| legacy.set_accumulation_clear_value([red, green, blue, alpha]))
    }
}
