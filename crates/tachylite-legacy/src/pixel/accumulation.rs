//! The accumulation buffer (section 17.4.5), which its surface keeps on the host as floats.

use std::sync::Arc;

use glam::{Vec2, Vec4};
use tachylite_gl::framebuffer::{FramebufferTarget, Rectangle, Surface};
use tachylite_gl::value::Value;
use tachylite_gl::{Result, error, require};
use tachylite_spec::pixel::PixelFormat;
use tachylite_spec::{gl, gl_enum};

use super::image::Image;
use super::rectangle::MemoryLayout;
use super::window::Route;
use crate::Legacy;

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

    /// The surface whose buffer commands work on, if it has one, and the part that they reach.
    fn accumulated_area(&self) -> Option<(Arc<Surface>, Rectangle)> {
        let surface = self.accumulating_surface(FramebufferTarget::Draw)?;
        let area = Rectangle::of_size(surface.size()).scissored(&self.gl.render_state().scissors[0]);
        Some((surface, area))
    }

    fn accumulates(&mut self) -> Result<bool> {
        Ok(self.is_rendering() && !self.gl.render_state().raster.discard && self.gl.passes_condition()?)
    }

    pub fn set_accumulation_clear_value(&mut self, color: [f32; 4]) {
        self.state.accumulation.clear_value = Vec4::from(color).clamp(Vec4::NEG_ONE, Vec4::ONE);
    }

    pub fn clear_accumulation(&mut self) -> Result {
        if let (Some((surface, area)), true) = (self.accumulated_area(), self.accumulates()?) {
            surface.accumulate(area, |pixel| *pixel = self.state.accumulation.clear_value.into())?;
        }
        Ok(())
    }

    pub fn accumulate(&mut self, operation: AccumulationOperation, value: f32) -> Result {
        use AccumulationOperation::*;
        let (surface, area) =
            self.accumulated_area().ok_or_else(|| error!(InvalidOperation, "there is no accumulation buffer"))?;
        let reads_same =
            self.accumulating_surface(FramebufferTarget::Read).is_some_and(|read| Arc::ptr_eq(&read, &surface));
        require!(reads_same, InvalidOperation, "the read and draw framebuffers differ");
        if area.is_empty() || !self.accumulates()? {
            return Ok(());
        }
        let (kept, added) = match operation {
            Return => return self.return_accumulation(&surface, area, value),
            Accumulate => (1.0, 0.0),
            Load => (0.0, 0.0),
            Multiply => (value, 0.0),
            Add => (1.0, value),
        };
        let mut image =
            matches!(operation, Accumulate | Load).then(|| self.read_image(area, PixelFormat::Rgba)).transpose()?;
        let mut colors = image.iter_mut().flat_map(|image| image.colors_mut().iter().copied());
        surface.accumulate(area, |pixel| {
            *pixel = (Vec4::from(*pixel) * kept + Vec4::from(colors.next().unwrap_or_default()) * value + added).into();
        })
    }

    fn return_accumulation(&mut self, surface: &Surface, area: Rectangle, scale: f32) -> Result {
        let (size @ [width, height], window) = (area.size(), self.start_painting()?);
        let mut image = Image::new(PixelFormat::Rgba, [width, height, 1])?;
        let mut colors = image.colors_mut().iter_mut();
        surface.accumulate(area, |pixel| {
            colors.next().into_iter().for_each(|color| *color = pixel.map(|component| component * scale));
        })?;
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
