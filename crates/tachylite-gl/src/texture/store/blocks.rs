//! Compressed images (section 8.7), whether the device samples their blocks or has them decoded for it.
//!
//! Decoding cannot be undone, so a store that decodes also keeps the blocks in host memory. No draw can write a
//! compressed image, so the two never disagree.

use tachylite_pixels::{Converter, ReadRules, codec};
use tachylite_spec::Format;
use tachylite_vulkan::vk::ImageAspectFlags as Aspect;
use tachylite_vulkan::{SlowPaths, Stream};

use super::transfer::write_converted;
use super::{Area, ClientImage, Input, MemoryLayout, Output, StoredImage, zeroed};
use crate::Result;

/// The blocks of each level, with all its slices tightly packed. A level is empty until it is first used.
#[derive(Default)]
pub(super) struct KeptBlocks(Vec<Vec<u8>>);

impl KeptBlocks {
    fn level(&mut self, level: u32, len: usize) -> Result<&mut [u8]> {
        let level = level as usize;
        self.0.resize(self.0.len().max(level + 1), Vec::new());
        if self.0[level].is_empty() {
            self.0[level] = zeroed(len)?;
        }
        Ok(&mut self.0[level])
    }
}

/// Copies a box of this many columns, rows and slices.
fn copy_box(size: [u32; 3], unit_bytes: usize, source: (&[u8], MemoryLayout), target: (&mut [u8], MemoryLayout)) {
    let row_bytes = size[0] as usize * unit_bytes;
    for (from, to) in source.1.rows(size).zip(target.1.rows(size)) {
        target.0[to..][..row_bytes].copy_from_slice(&source.0[from..][..row_bytes]);
    }
}

/// Converts a box of this many texels.
fn convert_box(
    size: [u32; 3],
    converter: &Converter,
    source: (&[u8], MemoryLayout),
    target: (&mut [u8], MemoryLayout),
) {
    let width = size[0] as usize;
    for (from, to) in source.1.rows(size).zip(target.1.rows(size)) {
        converter.convert(&source.0[from..][..width * converter.source_bytes()], &mut target.0[to..]);
    }
}

impl StoredImage {
    /// Columns, rows and slices of texels, counted in blocks.
    pub fn in_blocks(&self, [columns, rows, slices]: [u32; 3]) -> [u32; 3] {
        let [width, height] = self.format().info().block_size();
        [columns.div_ceil(width), rows.div_ceil(height), slices]
    }

    fn block_bytes(&self) -> usize {
        self.format().info().block_bytes.into()
    }

    /// Room for the tightly packed blocks of an area.
    pub(super) fn block_buffer(&self, area: Area) -> Result<(Vec<u8>, MemoryLayout)> {
        let size = self.in_blocks(area.size);
        let memory = MemoryLayout::tight(size, self.block_bytes());
        Ok((zeroed(memory.end(size, self.block_bytes()))?, memory))
    }

    /// Lends the level's kept blocks, and where `area` is among them.
    fn with_kept_blocks(&self, area: Area, work: impl FnOnce(&mut [u8], MemoryLayout)) -> Result {
        let level_size = self.in_blocks(self.store.level(self.level, self.format()).size());
        let level = MemoryLayout::tight(level_size, self.block_bytes());
        let [x, y, z] = area.offset.map(i32::cast_unsigned);
        let memory = level.skip(self.in_blocks([x, y, self.first_slice + z]), self.block_bytes());
        work(self.store.0.borrow_mut().blocks.level(self.level, level.end(level_size, self.block_bytes()))?, memory);
        Ok(())
    }

    /// Writes an area that lies in the image and cuts no block.
    pub fn write_blocks(&self, stream: &mut Stream, area: Area, from: MemoryLayout, input: Input) -> Result {
        if area.is_empty() {
            return Ok(());
        }
        if !self.actual().is_decoded() {
            return input.copy_to(stream, from, &self.image(), &self.region(area));
        }
        let (size, block_bytes) = (self.in_blocks(area.size), self.block_bytes());
        input.on_host(stream, from.end(size, block_bytes), |stream, bytes| {
            let (mut blocks, tight) = self.block_buffer(area)?;
            copy_box(size, block_bytes, (bytes, from), (&mut blocks, tight));
            let mirror = self.store.mirror().map(|store| {
                store.level(self.level, store.format().intended).into_slices(self.first_slice, self.size()[2])
            });
            [self].into_iter().chain(&mirror).try_for_each(|image| image.write_decoded(stream, area, &blocks))
        })
    }

    /// Decodes tightly packed blocks into the image, and keeps them.
    fn write_decoded(&self, stream: &mut Stream, area: Area, blocks: &[u8]) -> Result {
        stream.note_slow_path(SlowPaths::BLOCKS_ON_HOST);
        let (size, block_bytes) = (self.in_blocks(area.size), self.block_bytes());
        let source = (blocks, MemoryLayout::tight(size, block_bytes));
        self.with_kept_blocks(area, |kept, to| copy_box(size, block_bytes, source, (kept, to)))?;
        if let Some(stored) = self.actual().transcoded() {
            return self.transcode(stream, area, stored);
        }
        let (texels, memory) = self.decode_all(area, blocks)?;
        let converter = Converter::new(codec::decoded_layout(self.format()), self.actual().layout(Aspect::COLOR));
        write_converted(stream, &self.image(), &self.region(area), &converter, memory, &texels)
    }

    /// Encodes the image's own blocks anew wherever they meet `area`. They need not line up with the kept ones.
    fn transcode(&self, stream: &mut Stream, area: Area, stored: Format) -> Result {
        let ([width, height], block_bytes) = (stored.info().block_size(), stored.info().block_bytes.into());
        let (area, plain) = (area.rounded_to_blocks([width, height], self.size()), codec::decoded_layout(stored));
        let pixels = MemoryLayout::tight(area.size, plain.bytes());
        let mut texels = zeroed(pixels.end(area.size, plain.bytes()))?;
        let decoded = codec::decoded_layout(self.format());
        self.decode_into(stream, area, &Converter::new(decoded, plain), (&mut texels, pixels))?;

        let size = [area.size[0].div_ceil(width), area.size[1].div_ceil(height), area.size[2]];
        let memory = MemoryLayout::tight(size, block_bytes);
        let mut blocks = zeroed(memory.end(size, block_bytes))?;
        codec::encode(stored, &texels, area.size, &mut blocks);
        Input::Host(&blocks).copy_to(stream, memory, &self.image(), &self.region(area))
    }

    /// Reads an area that lies in the image and cuts no block.
    pub fn read_blocks(&self, stream: &mut Stream, area: Area, to: MemoryLayout, output: Output) -> Result {
        if area.is_empty() {
            return Ok(());
        }
        if !self.actual().is_decoded() {
            return output.copy_from(stream, to, &self.image(), &self.region(area));
        }
        let (size, block_bytes) = (self.in_blocks(area.size), self.block_bytes());
        output.on_host(stream, to.end(size, block_bytes), |_, bytes| {
            self.with_kept_blocks(area, |kept, from| copy_box(size, block_bytes, (kept, from), (bytes, to)))
        })
    }

    /// Room for the tightly packed texels of an area, as the codecs take them.
    fn texel_buffer(&self, area: Area) -> Result<(Vec<u8>, MemoryLayout)> {
        let texel_bytes = codec::decoded_layout(self.format()).bytes();
        Ok((zeroed(area.texels() * texel_bytes)?, MemoryLayout::tight(area.size, texel_bytes)))
    }

    fn decode_all(&self, area: Area, blocks: &[u8]) -> Result<(Vec<u8>, MemoryLayout)> {
        let (mut texels, memory) = self.texel_buffer(area)?;
        codec::decode(self.format(), blocks, area.size, &mut texels);
        Ok((texels, memory))
    }

    fn read_decoded(&self, stream: &mut Stream, area: Area) -> Result<(Vec<u8>, MemoryLayout)> {
        let (mut blocks, memory) = self.block_buffer(area)?;
        self.read_blocks(stream, area, memory, Output::Host(&mut blocks))?;
        self.decode_all(area, &blocks)
    }

    fn enclosing_blocks(&self, area: Area) -> Area {
        area.rounded_to_blocks(self.format().info().block_size(), self.size())
    }

    /// Reads plain pixels from an area that lies in the image.
    pub(super) fn decode(
        &self,
        stream: &mut Stream,
        area: Area,
        client: &ClientImage,
        rules: ReadRules,
        bytes: &mut [u8],
    ) -> Result {
        let converter = Converter::reading(codec::decoded_layout(self.format()), client.texel(), rules);
        self.decode_into(stream, area, &converter, (bytes, client.memory))
    }

    fn decode_into(
        &self,
        stream: &mut Stream,
        area: Area,
        converter: &Converter,
        target: (&mut [u8], MemoryLayout),
    ) -> Result {
        stream.note_slow_path(SlowPaths::BLOCKS_ON_HOST);
        let enclosing = self.enclosing_blocks(area);
        let (texels, memory) = self.read_decoded(stream, enclosing)?;
        let source = (texels.as_slice(), memory.skip(enclosing.offset_of(area), converter.source_bytes()));
        convert_box(area.size, converter, source, target);
        Ok(())
    }

    /// Compresses plain pixels into an area that lies in the image. A block that it cuts keeps its other texels.
    pub(super) fn encode(&self, stream: &mut Stream, area: Area, client: &ClientImage, bytes: &[u8]) -> Result {
        let (enclosing, decoded) = (self.enclosing_blocks(area), codec::decoded_layout(self.format()));
        let (mut texels, memory) =
            if enclosing == area { self.texel_buffer(area)? } else { self.read_decoded(stream, enclosing)? };
        let target = (texels.as_mut_slice(), memory.skip(enclosing.offset_of(area), decoded.bytes()));
        convert_box(area.size, &Converter::new(client.texel(), decoded), (bytes, client.memory), target);

        let (mut blocks, memory) = self.block_buffer(enclosing)?;
        stream.note_slow_path(SlowPaths::BLOCKS_ON_HOST);
        codec::encode(self.format(), &texels, enclosing.size, &mut blocks);
        self.write_blocks(stream, enclosing, memory, Input::Host(&blocks))
    }
}
