//! Pixels on the host, where the transfer modes are applied to them, and the core's transfers with that step added.

use tachylite_gl::client::{Null, Sink};
use tachylite_gl::commands::{LevelArea, LevelRequest, Pack, TextureRef, Unpack};
use tachylite_gl::framebuffer::Rectangle;
use tachylite_gl::{Result, host};
use tachylite_pixels::{Converter, ReadRules, TexelLayout, bitmap};
use tachylite_spec::Api;
use tachylite_spec::format::BaseFormat;
use tachylite_spec::pixel::{ClientFormat, Dimensions, PixelFormat, PixelStore, PixelType};

use crate::{Legacy, zeroed};

/// Tightly packed pixels of 32-bit components: RGBA floats, a depth, a stencil index, or a depth and then an index.
pub(super) struct Image {
    pub format: ClientFormat,
    pub words: Vec<u32>,
}

pub(super) fn client_format(format: PixelFormat, ty: PixelType) -> Result<ClientFormat> {
    Ok(ClientFormat::new(format, ty, Api::Compatibility)?)
}

impl Image {
    /// Room for pixels of the same kind as `format`'s.
    pub fn new(format: PixelFormat, size: [u32; 3]) -> Result<Self> {
        let format = match format {
            PixelFormat::Depth => client_format(format, PixelType::Float),
            PixelFormat::Stencil => client_format(format, PixelType::UnsignedInt),
            PixelFormat::DepthStencil => client_format(format, PixelType::Float32UnsignedInt24_8Rev),
            _ => client_format(PixelFormat::Rgba, PixelType::Float),
        }?;
        Ok(Self { format, words: zeroed(size, format.pixel_bytes() / 4)? })
    }

    /// The three bytes of each depth and then its stencil index, as RGBA or as BGRA.
    pub fn depth_stencil_as_colors(&self, [width, height]: [u32; 2], is_bgra: bool) -> Result<Self> {
        let mut image = Self::new(PixelFormat::Rgba, [width, height, 1])?;
        for (color, pixel) in image.colors_mut().iter_mut().zip(self.pixels()) {
            let depth = (f64::from(f32::from_bits(pixel[0]).clamp(0.0, 1.0)) * f64::from(0xff_ffff)).round() as u32;
            *color = (depth << 8 | pixel[1] & 0xff).to_be_bytes().map(|byte| f32::from(byte) / 255.0);
            color.swap(0, if is_bgra { 2 } else { 0 });
        }
        Ok(image)
    }

    pub fn bytes(&self) -> &[u8] {
        bytemuck::cast_slice(&self.words)
    }

    fn bytes_mut(&mut self) -> &mut [u8] {
        bytemuck::cast_slice_mut(&mut self.words)
    }

    pub fn colors_mut(&mut self) -> &mut [[f32; 4]] {
        bytemuck::cast_slice_mut(&mut self.words)
    }

    pub fn pixels(&self) -> impl Iterator<Item = &[u32]> {
        self.words.chunks(self.format.pixel_bytes() / 4)
    }
}

impl Legacy<'_> {
    pub(super) fn apply_transfer(&self, image: &mut Image) {
        let (transfer, maps, format) = (&self.state.transfer, &self.state.pixel_maps, image.format.format());
        if !transfer.changes(format) {
            return;
        }
        if format.is_color() {
            return image.colors_mut().iter_mut().for_each(|color| *color = transfer.color(maps, *color));
        }
        for pixel in image.words.chunks_mut(image.format.pixel_bytes() / 4) {
            if format.has_depth() {
                pixel[0] = transfer.depth(f32::from_bits(pixel[0])).to_bits();
            }
            if let [.., index] = pixel
                && format.has_stencil()
            {
                *index = transfer.stencil(maps, if format.has_depth() { *index & 0xff } else { *index });
            }
        }
    }

    /// A byte for each bit of a bitmap. Nothing if it is empty or null.
    pub(super) fn unpack_bits(
        &mut self,
        size: [u32; 3],
        dimensions: Dimensions,
        unpack: &Unpack,
    ) -> Result<Option<Vec<u8>>> {
        let format = client_format(PixelFormat::ColorIndex, PixelType::Bitmap)?;
        let layout = unpack.store.layout(format, size, dimensions)?;
        let Some(input) = unpack.input(&layout, Some(format))? else { return Ok(None) };
        let mut bits = zeroed(size, 1)?;
        input.on_host(self.gl.stream(), layout.len, |_, bytes| {
            for (row, bits) in layout.all_rows().zip(bits.chunks_mut(size[0] as usize)) {
                bitmap::unpack_row(&bytes[row], layout.skip_bits, unpack.store.lsb_first, bits);
            }
            Ok(())
        })?;
        Ok(Some(bits))
    }

    /// The program's pixels after the transfer modes. Nothing if they are empty or null.
    pub(super) fn unpack_image(
        &mut self,
        format: ClientFormat,
        size: [u32; 3],
        dimensions: Dimensions,
        unpack: &Unpack,
    ) -> Result<Option<Image>> {
        let is_indexed = format.format() == PixelFormat::ColorIndex;
        let layout = unpack.store.layout(format, size, dimensions)?;
        let Some(input) = unpack.input(&layout, Some(format))? else { return Ok(None) };
        let mut image = Image::new(if is_indexed { PixelFormat::Stencil } else { format.format() }, size)?;
        if format.ty() == PixelType::Bitmap {
            let bits = self.unpack_bits(size, dimensions, unpack)?.unwrap_or_default();
            image.words = host::collected(bits.into_iter().map(u32::from))?;
        } else {
            let converter = Converter::new(
                TexelLayout::client(format, unpack.store.swap_bytes),
                TexelLayout::client(image.format, false),
            );
            input.on_host(self.gl.stream(), layout.len, |_, bytes| {
                converter.unpack(bytes, &layout, image.bytes_mut());
                Ok(())
            })?;
        }
        if is_indexed {
            let indices = std::mem::replace(&mut image, Image::new(PixelFormat::Rgba, size)?).words;
            let colors = indices.iter().map(|&index| self.state.transfer.indexed_color(&self.state.pixel_maps, index));
            image.colors_mut().iter_mut().zip(colors).for_each(|(place, color)| *place = color);
        } else {
            self.apply_transfer(&mut image);
        }
        Ok(Some(image))
    }

    /// Pixels of the read framebuffer, as they are stored.
    pub(super) fn read_image(&mut self, area: Rectangle, format: PixelFormat) -> Result<Image> {
        let [width, height] = area.size();
        let mut image = Image::new(format, [width, height, 1])?;
        let clamp = self.gl.set_clamp_read_color(tachylite_gl::render_state::ColorClamp::Never);
        let result =
            self.gl.read_pixels(area, image.format, &mut Pack::memory(&mut image.bytes_mut(), PixelStore::default()));
        self.gl.set_clamp_read_color(clamp);
        result.map(|()| image)
    }

    /// `glReadPixels`, through the transfer modes.
    pub fn read_pixels(&mut self, area: Rectangle, format: ClientFormat, data: &mut dyn Sink) -> Result {
        let source = self.gl.read_source(format.format())?;
        format.check_read_pixels(source.format(), Api::Compatibility)?;
        let ([width, height], mut pack) = (area.size(), self.gl.pack_into(data));
        let (store, inside) = (pack.store, area.intersect(source.bounds()));
        let whole = store.layout(format, [width, height, 1], Dimensions::Two)?;
        let Some(output) = pack.output(&whole, Some(format))?.filter(|_| !inside.is_empty()) else { return Ok(()) };
        let mut image = self.read_image(inside, format.format())?;
        self.apply_transfer(&mut image);

        let [width, height] = inside.size();
        let layout = part_of(store, area, inside).layout(format, [width, height, 1], Dimensions::Two)?;
        let is_color = format.format().is_color();
        let rules = ReadRules { sum_luminance: is_color, clamp: is_color && self.gl.clamps_read_color(&source) };
        output.on_host(self.gl.stream(), whole.len, |_, bytes| {
            // Twice, so that the pixels outside the framebuffer end where they began.
            store.order_rows(&whole, bytes);
            if format.ty() == PixelType::Bitmap {
                let bits: Vec<u8> = host::collected(image.words.iter().map(|&index| index as u8))?;
                for (row, bits) in layout.all_rows().zip(bits.chunks(width as usize)) {
                    bitmap::pack_row(bits, layout.skip_bits, store.lsb_first, &mut bytes[row]);
                }
            } else {
                let (from, to) =
                    (TexelLayout::client(image.format, false), TexelLayout::client(format, store.swap_bytes));
                Converter::reading(from, to, rules).pack(image.bytes(), bytes, &layout);
            }
            store.order_rows(&whole, bytes);
            Ok(())
        })
    }

    /// `glTexImage*`, through the transfer modes.
    pub fn tex_image(
        &mut self,
        texture: TextureRef,
        request: LevelRequest,
        format: ClientFormat,
        unpack: &Unpack,
    ) -> Result {
        let addressed = self.gl.address(texture, |target| request.accepts(target))?;
        let is_proxy = addressed.target.is_proxy();
        if !is_proxy {
            unpack.input(&unpack.store.layout(format, request.extent.into(), request.dimensions)?, Some(format))?;
        }
        self.gl.tex_image(texture, request, format, &Unpack::memory(&Null, unpack.store))?;
        if is_proxy {
            return Ok(());
        }
        let whole = self.gl.level_area(addressed, request.number, None)?;
        self.tex_sub_image(&whole, request.dimensions, format, unpack)
    }

    /// `glTexSubImage*`, through the transfer modes.
    pub fn tex_sub_image(
        &mut self,
        to: &LevelArea,
        dimensions: Dimensions,
        format: ClientFormat,
        unpack: &Unpack,
    ) -> Result {
        format.check_tex_sub_image(to.level.format, Api::Compatibility)?;
        self.unpack_image(format, to.size, dimensions, unpack)?.map_or(Ok(()), |image| self.write_image(to, &image))
    }

    fn write_image(&mut self, to: &LevelArea, image: &Image) -> Result {
        self.gl.tex_sub_image(to, image.format, &Unpack::memory(&image.bytes(), PixelStore::default()))
    }

    /// Redoes a copy into a texture that the core has made, if the transfer modes change its pixels.
    pub fn transfer_copied_pixels(&mut self, to: &LevelArea, origin: [i32; 2]) -> Result {
        let info = to.level.format.info();
        let format = match info.base {
            BaseFormat::Depth => PixelFormat::Depth,
            BaseFormat::Stencil => PixelFormat::Stencil,
            BaseFormat::DepthStencil => PixelFormat::DepthStencil,
            _ => PixelFormat::Rgba,
        };
        if info.is_integer() && format.is_color() || !self.transfer_changes(format) {
            return Ok(());
        }
        let mut image = self.read_image(Rectangle::new(origin, [to.size[0], to.size[1]]), format)?;
        self.apply_transfer(&mut image);
        self.write_image(to, &image)
    }
}

/// The storage modes that find `part` within an image of `whole`.
pub(super) fn part_of(mut store: PixelStore, whole: Rectangle, part: Rectangle) -> PixelStore {
    let [columns, rows] = [0, 1].map(|axis| part.origin()[axis].abs_diff(whole.origin()[axis]));
    if store.row_length == 0 {
        store.row_length = whole.size()[0];
    }
    (store.skip_pixels, store.skip_rows) =
        (store.skip_pixels.saturating_add(columns), store.skip_rows.saturating_add(rows));
    store
}
