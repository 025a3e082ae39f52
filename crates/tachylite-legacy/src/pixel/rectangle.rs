//! `glDrawPixels` and `glCopyPixels` (sections 18.1 and 18.3).
//!
//! The pixels go into a texture, which a generated fragment shader reads. A program's own fragment shader cannot, so for
//! it each pixel becomes a quad.

use glam::{Vec2, Vec4};
use tachylite_gl::client::Source;
use tachylite_gl::commands::{LevelRequest, TextureRef, Unpack};
use tachylite_gl::framebuffer::Rectangle;
use tachylite_gl::{Result, require};
use tachylite_glsl::Stage;
use tachylite_spec::pixel::{ClientFormat, Dimensions, PixelFormat, PixelStore, PixelType};
use tachylite_spec::{gl, gl_enum};

use super::image::{Image, client_format, part_of};
use super::window::{Quads, Route};
use crate::Legacy;
use crate::shader::ImageUse;
use crate::vertex::Input;

gl_enum! {
    pub enum CopiedBuffer("a buffer that can be copied") {
        Color = COLOR,
        Depth = DEPTH,
        Stencil = STENCIL,
        DepthStencil = DEPTH_STENCIL,
/// NV_copy_depth_to_color.
DepthStencilToRgba = DEPTH_STENCIL_TO_RGBA_NV,
DepthStencilToBgra = DEPTH_STENCIL_TO_BGRA_NV,
    }
}

/// Where an image's pixels land in the window.
#[derive(Clone, Copy)]
pub(super) struct MemoryLayout {
    pub origin: Vec2,
    pub zoom: Vec2,
    pub depth: f32,
}

fn vector(values: [i32; 2]) -> Vec2 {
    values.map(|value| value as f32).into()
}

fn corners(area: Rectangle) -> [Vec2; 2] {
    let origin = vector(area.origin());
    [origin, origin + Vec2::from(area.size().map(|side| side as f32))]
}

/// The rectangle between two whole corners.
fn spanning(low: Vec2, high: Vec2) -> Rectangle {
    let [low, high] = [low, high].map(|corner| corner.to_array().map(|at| at.clamp(-1e9, 1e9) as i32));
    Rectangle::new(low, [0, 1].map(|axis| high[axis].abs_diff(low[axis])))
}

impl MemoryLayout {
    /// The window's pixels whose centres a part of the image covers.
    fn covered(&self, part: Rectangle) -> Rectangle {
        let [one, other] = corners(part).map(|corner| (self.origin + corner * self.zoom - 0.5).ceil());
        spanning(one.min(other), one.max(other))
    }

    /// The part of `image` that may land within `bounds`.
    fn visible(&self, image: Rectangle, bounds: Rectangle) -> Rectangle {
        let [one, other] =
            corners(self.covered(image).intersect(bounds)).map(|corner| (corner - self.origin) / self.zoom);
        spanning(one.min(other).floor(), one.max(other).ceil()).intersect(image)
    }

    /// The memory of an image that is a part of this one.
    fn of_part(self, part: Rectangle) -> Self {
        Self { origin: self.origin + vector(part.origin()) * self.zoom, ..self }
    }
}

fn level(internal_format: u32, [width, height]: [u32; 2]) -> LevelRequest {
    LevelRequest {
        dimensions: Dimensions::Two,
        number: 0,
        internal_format,
        extent: [width, height, 1].into(),
        border: 0,
    }
}

impl Legacy<'_> {
    /// Checks a draw of pixels, and says where they go unless they make no fragments.
    fn start_rectangle(&mut self, format: PixelFormat, token: u32) -> Result<Option<(Quads, MemoryLayout)>> {
        let quads = self.start_painting()?;
        let targets = self.gl.draw_targets()?;
        let has_buffers =
            (!format.has_depth() || targets.depth.is_some()) && (!format.has_stencil() || targets.stencil.is_some());
        require!(has_buffers, InvalidOperation, "the framebuffer has no buffer to draw {format} to");
        let position = self.state.raster_position;
        if position.is_valid {
            self.report_raster_position(token);
        }
        let (origin, zoom) = (position.window.truncate().truncate(), self.state.transfer.zoom);
        Ok((position.is_valid && self.is_rendering())
            .then_some((quads, MemoryLayout { origin, zoom, depth: position.window.z })))
    }

    /// Whether pixels can reach the texture without passing through the host.
    fn is_direct(&self, format: PixelFormat) -> bool {
        format.is_color() && !self.transfer_changes(format) && self.state.shaders.program(Stage::Fragment).is_none()
    }

    pub fn draw_pixels(&mut self, size: [u32; 2], [format, ty]: [u32; 2], data: &dyn Source) -> Result {
        let is_integer = PixelFormat::from_gl(format).is_some_and(PixelFormat::is_integer);
        require!(!is_integer, InvalidOperation, "integer pixels cannot be drawn");
        let format = ClientFormat::from_gl(format, ty, self.gl.profile().api)?;
        let mut unpack = self.gl.unpack_from(data);
        let layout = unpack.store.layout(format, [size[0], size[1], 1], Dimensions::Two)?;
        let has_pixels = unpack.input(&layout, Some(format))?.is_some();
        let started = self.start_rectangle(format.format(), gl::DRAW_PIXEL_TOKEN)?;
        let Some((quads, memory)) = started.filter(|_| has_pixels) else { return Ok(()) };
        let part = memory.visible(Rectangle::of_size(size), quads.bounds());
        if part.is_empty() {
            return Ok(());
        }
        unpack.store = part_of(unpack.store, Rectangle::of_size(size), part);
        let (memory, [width, height]) = (memory.of_part(part), part.size());
        if self.is_direct(format.format()) {
            let internal = if format.ty() == PixelType::UnsignedByte { gl::RGBA8 } else { gl::RGBA32F };
            self.load_texture(level(internal, part.size()), format, &unpack)?;
            return self.paint_texture(&quads, memory, part.size(), Route::Pipeline(Some(ImageUse::Color)));
        }
        let image = self.unpack_image(format, [width, height, 1], Dimensions::Two, &unpack)?;
        image.map_or(Ok(()), |image| self.paint_image(quads, memory, part.size(), &image))
    }

    pub fn copy_pixels(&mut self, area: Rectangle, buffer: CopiedBuffer) -> Result {
        let (format, drawn) = match buffer {
            CopiedBuffer::Color => (PixelFormat::Rgba, PixelFormat::Rgba),
            CopiedBuffer::Depth => (PixelFormat::Depth, PixelFormat::Depth),
            CopiedBuffer::Stencil => (PixelFormat::Stencil, PixelFormat::Stencil),
            CopiedBuffer::DepthStencil => (PixelFormat::DepthStencil, PixelFormat::DepthStencil),
            CopiedBuffer::DepthStencilToRgba | CopiedBuffer::DepthStencilToBgra => {
                (PixelFormat::DepthStencil, PixelFormat::Rgba)
            }
        };
        let source = self.gl.read_source(format)?;
        let is_integer = format.is_color() && source.format().info().is_integer();
        require!(!is_integer, InvalidOperation, "the read buffer holds integers");
        let Some((quads, memory)) = self.start_rectangle(drawn, gl::COPY_PIXEL_TOKEN)? else { return Ok(()) };
        let inside = area.intersect(source.bounds());
        if inside.is_empty() {
            return Ok(());
        }
        let offset = [0, 1].map(|axis| inside.origin()[axis].saturating_sub(area.origin()[axis]));
        let memory = memory.of_part(Rectangle::new(offset, inside.size()));
        if self.is_direct(format) {
            let info = source.format().info();
            let is_bytes = info.component == tachylite_spec::format::ComponentType::Unorm && info.bits.green == 8;
            let request = level(if is_bytes { gl::RGBA8 } else { gl::RGBA32F }, inside.size());
            self.gl.copy_tex_image(TextureRef::Object(&self.state.painter.texture), request, inside.origin())?;
            return self.paint_texture(&quads, memory, inside.size(), Route::Pipeline(Some(ImageUse::Color)));
        }
        let mut image = self.read_image(inside, format)?;
        self.apply_transfer(&mut image);
        if drawn != format {
            image = image.depth_stencil_as_colors(inside.size(), buffer == CopiedBuffer::DepthStencilToBgra)?;
        }
        self.paint_image(quads, memory, inside.size(), &image)
    }

    fn load_texture(&mut self, request: LevelRequest, format: ClientFormat, unpack: &Unpack) -> Result {
        self.gl.tex_image(TextureRef::Object(&self.state.painter.texture), request, format, unpack)
    }

    pub(super) fn load_colors(&mut self, size: [u32; 2], image: &Image) -> Result {
        self.load_texture(
            level(gl::RGBA32F, size),
            image.format,
            &Unpack::memory(&image.bytes(), PixelStore::default()),
        )
    }

    fn load_values(&mut self, size: [u32; 2], values: impl Iterator<Item = f32>) -> Result {
        let (values, format) = (Vec::from_iter(values), client_format(PixelFormat::Red, PixelType::Float)?);
        let bytes: &[u8] = bytemuck::cast_slice(&values);
        self.load_texture(level(gl::R32F, size), format, &Unpack::memory(&bytes, PixelStore::default()))
    }

    pub(super) fn paint_texture(
        &mut self,
        window: &Quads,
        memory: MemoryLayout,
        size: [u32; 2],
        route: Route,
    ) -> Result {
        let mut quads = Quads::new(window.bounds().size());
        quads.place_image(memory.origin, memory.zoom);
        quads.add(memory.covered(Rectangle::of_size(size)), memory.depth);
        self.paint(&mut quads, route)
    }

    fn paint_image(&mut self, quads: Quads, memory: MemoryLayout, size: [u32; 2], image: &Image) -> Result {
        let format = image.format.format();
        if !format.has_stencil() && self.state.shaders.program(Stage::Fragment).is_some() {
            return self.paint_each_pixel(quads, memory, size, image);
        }
        if format.is_color() {
            self.load_colors(size, image)?;
            return self.paint_texture(&quads, memory, size, Route::Pipeline(Some(ImageUse::Color)));
        }
        if format.has_depth() {
            self.load_values(size, image.pixels().map(|pixel| f32::from_bits(pixel[0])))?;
            let route = if format.has_stencil() { Route::Depth } else { Route::Pipeline(Some(ImageUse::Depth)) };
            self.paint_texture(&quads, memory, size, route)?;
        }
        if format.has_stencil() {
            let indices = || image.pixels().map(|pixel| pixel[pixel.len() - 1] & 0xff);
            self.load_values(size, indices().map(|index| index as f32))?;
            let used = indices().fold(0, |used, index| used | index);
            for bit in [None].into_iter().chain((0..8).map(|bit| 1 << bit).filter(|bit| used & bit != 0).map(Some)) {
                self.paint_texture(&quads, memory, size, Route::Stencil(bit))?;
            }
        }
        Ok(())
    }

    fn paint_each_pixel(
        &mut self,
        mut quads: Quads,
        memory: MemoryLayout,
        [width, _]: [u32; 2],
        image: &Image,
    ) -> Result {
        for (index, pixel) in (0..).zip(image.pixels()) {
            let depth = match *pixel {
                [red, green, blue, alpha] => {
                    quads.set(
                        Input::COLOR,
                        self.fragment_color(Vec4::from([red, green, blue, alpha].map(f32::from_bits))),
                    );
                    memory.depth
                }
                _ => f32::from_bits(pixel[0]).clamp(0.0, 1.0),
            };
            quads.add(memory.covered(Rectangle::new([index % width as i32, index / width as i32], [1, 1])), depth);
        }
        self.paint(&mut quads, Route::Pipeline(None))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_pixels_that_land_in_the_window_are_taken() {
        let memory = MemoryLayout { origin: Vec2::new(-10.0, 20.0), zoom: Vec2::new(2.0, -1.0), depth: 0.0 };
        let image = Rectangle::of_size([100, 100]);
        assert_eq!(memory.covered(image), Rectangle::new([-10, -80], [200, 100]));
        assert_eq!(memory.visible(image, Rectangle::of_size([11, 8])), Rectangle::new([5, 12], [6, 8]));
    }
}
