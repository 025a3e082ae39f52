//! The accumulation buffer (section 17.4.5), which is kept on the host as floats.

use std::sync::{Arc, Weak};

use glam::{Vec2, Vec4};
use tachylite_gl::framebuffer::{FramebufferTarget, Rectangle, Surface};
use tachylite_gl::value::Value;
use tachylite_gl::{Result, error, require};
use tachylite_spec::pixel::PixelFormat;
use tachylite_spec::{gl, gl_enum};

use super::image::Image;
use super::rectangle::MemoryLayout;
use super::window::Route;
use crate::{Legacy, zeroed};

const BITS: u32 = 16;

gl_enum! {
    pub enum AccumulationOperation("an accumulation operation") {
        Accumulate = ACCUM,
        Load = LOAD,
        Return = RETURN,
        Multiply = MULT,
        Add = ADD,
    }
}

#[derive(Default)]
pub(crate) struct Accumulation {
    pub clear_value: Vec4,
    /// The surface and size that the pixels were made for.
    surface: Weak<Surface>,
    size: [u32; 2],
    pixels: Vec<[f32; 4]>,
}

impl Accumulation {
    fn area(&mut self, area: Rectangle) -> impl Iterator<Item = &mut [f32; 4]> {
        let ([x, y], [width, height]) = (area.origin().map(|at| at as usize), area.size().map(|side| side as usize));
        let rows = self.pixels.chunks_mut(self.size[0].max(1) as usize).skip(y).take(height);
        rows.flat_map(move |row| row.iter_mut().skip(x).take(width))
    }
}

impl Legacy<'_> {
    fn accumulating_surface(&self, target: FramebufferTarget) -> Option<Arc<Surface>> {
        self.gl
            .bound_framebuffer(target)
            .borrow()
            .surface()
            .filter(|surface| surface.config().has_accumulation)
            .cloned()
    }

    /// The part of the buffer that commands work on, if there is a buffer.
    fn accumulated_area(&mut self) -> Result<Option<Rectangle>> {
        let Some(surface) = self.accumulating_surface(FramebufferTarget::Draw) else { return Ok(None) };
        let (buffer, size @ [width, height]) = (&mut self.state.accumulation, surface.size());
        if buffer.size != size || !buffer.surface.ptr_eq(&Arc::downgrade(&surface)) {
            (buffer.pixels, buffer.size, buffer.surface) =
                (zeroed([width, height, 1], 1)?, size, Arc::downgrade(&surface));
        }
        Ok(Some(Rectangle::of_size(size).scissored(&self.gl.render_state().scissors[0])))
    }

    fn accumulates(&mut self) -> Result<bool> {
        Ok(self.is_rendering() && !self.gl.render_state().raster.discard && self.gl.passes_condition()?)
    }

    pub fn set_accumulation_clear_value(&mut self, color: [f32; 4]) {
        self.state.accumulation.clear_value = Vec4::from(color).clamp(Vec4::NEG_ONE, Vec4::ONE);
    }

    pub fn clear_accumulation(&mut self) -> Result {
        if let (Some(area), true) = (self.accumulated_area()?, self.accumulates()?) {
            let value = self.state.accumulation.clear_value.into();
            self.state.accumulation.area(area).for_each(|pixel| *pixel = value);
        }
        Ok(())
    }

    pub fn accumulate(&mut self, operation: AccumulationOperation, value: f32) -> Result {
        use AccumulationOperation::*;
        let area =
            self.accumulated_area()?.ok_or_else(|| error!(InvalidOperation, "there is no accumulation buffer"))?;
        let reads_same = self
            .accumulating_surface(FramebufferTarget::Read)
            .is_some_and(|read| Arc::as_ptr(&read) == self.state.accumulation.surface.as_ptr());
        require!(reads_same, InvalidOperation, "the read and draw framebuffers differ");
        if area.is_empty() || !self.accumulates()? {
            return Ok(());
        }
        let (kept, added) = match operation {
            Return => return self.return_accumulation(area, value),
            Accumulate => (1.0, 0.0),
            Load => (0.0, 0.0),
            Multiply => (value, 0.0),
            Add => (1.0, value),
        };
        let mut image =
            matches!(operation, Accumulate | Load).then(|| self.read_image(area, PixelFormat::Rgba)).transpose()?;
        let colors = image.iter_mut().flat_map(|image| image.colors_mut().iter()).chain(std::iter::repeat(&[0.0; 4]));
        for (pixel, &color) in self.state.accumulation.area(area).zip(colors) {
            *pixel = (Vec4::from(*pixel) * kept + Vec4::from(color) * value + added).into();
        }
        Ok(())
    }

    fn return_accumulation(&mut self, area: Rectangle, scale: f32) -> Result {
        let (size @ [width, height], window) = (area.size(), self.start_painting()?);
        let mut image = Image::new(PixelFormat::Rgba, [width, height, 1])?;
        for (color, pixel) in image.colors_mut().iter_mut().zip(self.state.accumulation.area(area)) {
            *color = pixel.map(|component| component * scale);
        }
        self.load_colors(size, &image)?;
        let memory = MemoryLayout { origin: area.origin().map(|at| at as f32).into(), zoom: Vec2::ONE, depth: 0.0 };
        self.paint_texture(&window, memory, size, Route::Color)
    }

    pub(crate) fn accumulation_value(&self, name: u32) -> Option<Value> {
        match name {
            gl::ACCUM_CLEAR_VALUE => Some(Value::normalized(self.state.accumulation.clear_value.to_array())),
            gl::ACCUM_RED_BITS..=gl::ACCUM_ALPHA_BITS => {
                Some(self.accumulating_surface(FramebufferTarget::Draw).map_or(0, |_| BITS).into())
            }
            _ => None,
        }
    }
}
