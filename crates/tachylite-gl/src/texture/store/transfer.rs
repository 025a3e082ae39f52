//! Moving pixels between a program's memory or buffers and an image (sections 8.4.4 and 8.11.4).
//!
//! Bytes that need no conversion go straight to the back end, and stay on the device if they are in a buffer. Others
//! are converted on the host, directly into or out of the memory that the back end lends. `meta` converts the usual formats
//! of pixel buffers on the device instead.

use std::sync::Arc;

use tachylite_pixels::{Converter, Interleaver, ReadRules, TexelLayout};
use tachylite_spec::pixel::{ClientFormat, ClientLayout, PixelFormat, PixelStore};
use tachylite_vulkan::vk::ImageAspectFlags as Aspect;
use tachylite_vulkan::{Buffer, Image, Pitch, Region, SlowPaths, Stream, format as vk_format};

use super::{Area, StoredImage, zeroed};
use crate::Result;

/// The bytes that a transfer reads.
#[derive(Clone, Copy)]
pub enum Input<'a> {
    Host(&'a [u8]),
    /// A buffer, from this offset on.
    Buffer(&'a Arc<Buffer>, u64),
}

/// The bytes that a transfer writes.
pub enum Output<'a> {
    Host(&'a mut [u8]),
    /// A buffer, from this offset on.
    Buffer(&'a Arc<Buffer>, u64),
}

fn bring_to_host(stream: &mut Stream, buffer: &Buffer, offset: u64, len: usize) -> Result<Vec<u8>> {
    stream.note_slow_path(SlowPaths::PIXELS_ON_HOST);
    let mut bytes = zeroed(len)?;
    stream.read_buffer(buffer, offset, &mut bytes)?;
    Ok(bytes)
}

impl Input<'_> {
    /// Lends the first `len` bytes to the host.
    pub fn on_host(self, stream: &mut Stream, len: usize, work: impl FnOnce(&mut Stream, &[u8]) -> Result) -> Result {
        match self {
            Self::Host(bytes) => work(stream, bytes),
            Self::Buffer(buffer, offset) => {
                let bytes = bring_to_host(stream, buffer, offset, len)?;
                work(stream, &bytes)
            }
        }
    }

    fn skip(self, bytes: usize) -> Self {
        match self {
            Self::Host(all) => Self::Host(&all[bytes..]),
            Self::Buffer(buffer, offset) => Self::Buffer(buffer, offset + bytes as u64),
        }
    }

    /// Writes a region from bytes that are already in the image's format.
    pub(super) fn copy_to(self, stream: &mut Stream, at: MemoryLayout, image: &Arc<Image>, region: &Region) -> Result {
        Ok(match self.skip(at.offset) {
            Self::Host(bytes) => stream.write_image(image, region, bytes, at.pitch),
            Self::Buffer(buffer, offset) => stream.copy_buffer_to_image(buffer, offset, at.pitch, image, region),
        }?)
    }
}

impl Output<'_> {
    /// Lends the first `len` bytes to the host. Those that `work` leaves alone keep their values.
    pub fn on_host(
        self,
        stream: &mut Stream,
        len: usize,
        work: impl FnOnce(&mut Stream, &mut [u8]) -> Result,
    ) -> Result {
        match self {
            Self::Host(bytes) => work(stream, bytes),
            Self::Buffer(buffer, offset) => {
                let mut bytes = bring_to_host(stream, buffer, offset, len)?;
                work(stream, &mut bytes)?;
                Ok(stream.write_buffer(buffer, offset, &bytes)?)
            }
        }
    }

    /// Reads a region as bytes in the image's format.
    pub(super) fn copy_from(
        self,
        stream: &mut Stream,
        at: MemoryLayout,
        image: &Arc<Image>,
        region: &Region,
    ) -> Result {
        Ok(match self {
            Self::Host(bytes) => stream.read_image(image, region, &mut bytes[at.offset..], at.pitch),
            Self::Buffer(buffer, offset) => {
                stream.copy_image_to_buffer(image, region, buffer, offset + at.offset as u64, at.pitch)
            }
        }?)
    }
}

/// Where the rows of a box of texels or blocks are in linear memory.
#[derive(Clone, Copy, Debug)]
pub struct MemoryLayout {
    pub offset: usize,
    pub pitch: Pitch,
}

impl MemoryLayout {
    /// Rows and slices that follow each other with no gap.
    pub fn tight([columns, rows, _]: [u32; 3], unit_bytes: usize) -> Self {
        let row = columns as usize * unit_bytes;
        Self { offset: 0, pitch: Pitch { row, slice: row * rows as usize } }
    }

    /// The layout of a box that starts this many columns, rows and slices further on.
    pub fn skip(self, [columns, rows, slices]: [u32; 3], unit_bytes: usize) -> Self {
        let skipped = columns as usize * unit_bytes + rows as usize * self.pitch.row;
        Self { offset: self.offset + skipped + slices as usize * self.pitch.slice, ..self }
    }

    /// One past the last byte of a box that is not empty.
    pub(super) fn end(self, [columns, rows, slices]: [u32; 3], unit_bytes: usize) -> usize {
        self.skip([columns, rows - 1, slices - 1], unit_bytes).offset
    }

    /// Where each row of a box starts, slice by slice.
    pub(super) fn rows(self, [_, rows, slices]: [u32; 3]) -> impl Iterator<Item = usize> {
        (0..slices).flat_map(move |slice| (0..rows).map(move |row| self.skip([0, row, slice], 0).offset))
    }
}

impl From<&ClientLayout> for MemoryLayout {
    fn from(layout: &ClientLayout) -> Self {
        Self { offset: layout.offset, pitch: Pitch { row: layout.row_pitch, slice: layout.image_pitch } }
    }
}

/// Uncompressed pixels as a program holds them.
#[derive(Clone, Copy, Debug)]
pub struct ClientImage {
    pub format: ClientFormat,
    pub swap_bytes: bool,
    pub memory: MemoryLayout,
}

impl ClientImage {
    pub fn new(format: ClientFormat, store: &PixelStore, layout: &ClientLayout) -> Self {
        Self { format, swap_bytes: store.swap_bytes, memory: layout.into() }
    }

    pub fn tight(format: ClientFormat, size: [u32; 3]) -> Self {
        Self { format, swap_bytes: false, memory: MemoryLayout::tight(size, format.pixel_bytes()) }
    }

    /// The pixels from this many columns, rows and slices further on.
    pub fn skip(self, texels: [u32; 3]) -> Self {
        Self { memory: self.memory.skip(texels, self.format.pixel_bytes()), ..self }
    }

    pub(crate) fn texel(&self) -> TexelLayout {
        TexelLayout::client(self.format, self.swap_bytes)
    }

    pub(crate) fn end(&self, size: [u32; 3]) -> usize {
        self.memory.end(size, self.format.pixel_bytes())
    }

    fn aspects(&self) -> Aspect {
        match self.format.format() {
            PixelFormat::Depth => Aspect::DEPTH,
            PixelFormat::Stencil => Aspect::STENCIL,
            PixelFormat::DepthStencil => Aspect::DEPTH | Aspect::STENCIL,
            _ => Aspect::COLOR,
        }
    }
}

/// The aspects of a mask, one at a time, as Vulkan copies them.
pub(super) fn each_aspect(aspects: Aspect) -> impl Iterator<Item = Aspect> {
    [Aspect::COLOR, Aspect::DEPTH, Aspect::STENCIL].into_iter().filter(move |&aspect| aspects.contains(aspect))
}

impl StoredImage {
    /// The part of a transfer that is inside the image.
    fn clip(&self, area: Area, client: &ClientImage) -> Option<(Area, ClientImage)> {
        let inside = area.intersection(self.whole())?;
        Some((inside, client.skip(area.offset_of(inside))))
    }

    /// Writes the aspects that both sides have. Pixels outside the image are dropped.
    pub fn write(&self, stream: &mut Stream, area: Area, client: &ClientImage, input: Input) -> Result {
        let Some((area, client)) = self.clip(area, client) else { return Ok(()) };
        let contents = self.store.0.borrow();
        if contents.verbatim_pixels == Some(client.format)
            && contents.format.intended == self.format()
            && !client.swap_bytes
        {
            return input.copy_to(stream, client.memory, &contents.image, &self.region(area));
        }
        drop(contents);
        if self.format().is_compressed() {
            return input
                .on_host(stream, client.end(area.size), |stream, bytes| self.encode(stream, area, &client, bytes));
        }
        let (image, actual, region) = (self.image(), self.actual(), self.region(area));
        for aspects in each_aspect(client.aspects() & region.aspects) {
            let (converter, region) =
                (Converter::new(client.texel(), actual.layout(aspects)), Region { aspects, ..region });
            if converter.is_copy() {
                input.copy_to(stream, client.memory, &image, &region)?;
            } else {
                input.on_host(stream, client.end(area.size), |stream, bytes| {
                    write_converted(stream, &image, &region, &converter, client.memory, bytes)
                })?;
            }
        }
        Ok(())
    }

    /// Reads the aspects of the client's format from an image of one sample. Pixels outside it are left as they are.
    pub fn read(
        &self,
        stream: &mut Stream,
        area: Area,
        client: &ClientImage,
        rules: ReadRules,
        output: Output,
    ) -> Result {
        let Some((area, client)) = self.clip(area, client) else { return Ok(()) };
        let (image, actual, len) = (self.image(), self.actual(), client.end(area.size));
        if vk_format::is_compressed(actual.vk) {
            return output.on_host(stream, len, |stream, bytes| self.decode(stream, area, &client, rules, bytes));
        }
        let region = Region { aspects: client.aspects(), ..self.region(area) };
        if region.aspects == Aspect::DEPTH | Aspect::STENCIL {
            return output.on_host(stream, len, |stream, bytes| self.interleave(stream, area, &client, bytes));
        }
        let converter = Converter::reading(actual.layout(region.aspects), client.texel(), rules);
        if converter.is_copy() {
            return output.copy_from(stream, client.memory, &image, &region);
        }
        let MemoryLayout { offset, pitch } = client.memory;
        output.on_host(stream, len, |stream, bytes| {
            Ok(stream.read_image_with(&image, &region, |rows| {
                let to = (&mut bytes[offset + rows.offset_in(pitch)..], pitch.row);
                converter.convert_rows((rows.bytes, rows.pitch), to, area.size[0] as usize, rows.count as usize);
            })?)
        })
    }

    /// Reads `GL_DEPTH_STENCIL` pixels, whose two aspects Vulkan copies apart.
    fn interleave(&self, stream: &mut Stream, area: Area, client: &ClientImage, bytes: &mut [u8]) -> Result {
        let (width, depth_layout) = (area.size[0] as usize, self.actual().layout(Aspect::DEPTH));
        let depths = self.read_aspect(stream, area, Aspect::DEPTH)?;
        let stencils = self.read_aspect(stream, area, Aspect::STENCIL)?;
        let interleaver = Interleaver::new(depth_layout, client.texel());
        let rows = depths.chunks(width * depth_layout.bytes()).zip(stencils.chunks(width));
        for ((depths, stencils), start) in rows.zip(client.memory.rows(area.size)) {
            interleaver.convert(depths, stencils, &mut bytes[start..][..width * client.format.pixel_bytes()]);
        }
        Ok(())
    }

    /// The tightly packed texels of one aspect of an uncompressed image, in its own format.
    fn read_aspect(&self, stream: &mut Stream, area: Area, aspects: Aspect) -> Result<Vec<u8>> {
        let texel_bytes = self.actual().layout(aspects).bytes();
        let mut texels = zeroed(area.texels() * texel_bytes)?;
        let region = Region { aspects, ..self.region(area) };
        stream.read_image(&self.image(), &region, &mut texels, MemoryLayout::tight(area.size, texel_bytes).pitch)?;
        Ok(texels)
    }
}

/// Fills a region by converting the texels that `from` places in `bytes`.
pub(super) fn write_converted(
    stream: &mut Stream,
    image: &Arc<Image>,
    region: &Region,
    converter: &Converter,
    from: MemoryLayout,
    bytes: &[u8],
) -> Result {
    Ok(stream.write_image_with(image, region, |rows| {
        let source = (&bytes[from.offset + rows.offset_in(from.pitch)..], from.pitch.row);
        converter.convert_rows(source, (rows.bytes, rows.pitch), region.extent.width as usize, rows.count as usize);
    })?)
}
