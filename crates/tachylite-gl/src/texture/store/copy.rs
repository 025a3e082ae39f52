//! Copying the bits of texels from image to image (section 18.3.3).

use tachylite_pixels::ReadRules;
use tachylite_spec::pixel::ClientFormat;
use tachylite_vulkan::Stream;

use super::{Area, ClientImage, Input, MemoryLayout, Output, StoredImage, zeroed};
use crate::Result;

impl StoredImage {
    /// Copies all of an image of the same format and size.
    pub fn copy_all_from(&self, stream: &mut Stream, source: &Self) -> Result {
        self.copy_from(stream, self.whole(), source, source.whole())
    }

    /// Copies between compatible formats. The areas lie in their images and hold the same number of texels or blocks.
    pub fn copy_from(&self, stream: &mut Stream, to: Area, source: &Self, from: Area) -> Result {
        if from.is_empty() {
            return Ok(());
        }
        let (theirs, ours) = (source.actual(), self.actual());
        let has_same_bits = (theirs == ours && !ours.is_decoded()) || (theirs.has_gl_bits() && ours.has_gl_bits());
        if has_same_bits && !self.overlaps(to, source, from) {
            return Ok(stream.copy_image(&source.image(), &source.region(from), &self.image(), &self.region(to))?);
        }
        // A fallback has changed the bits on one side, so they travel in the form that GL defines.
        let (bytes, memory) = source.read_gl_bits(stream, from)?;
        if self.format().is_compressed() {
            return self.write_blocks(stream, to, memory, Input::Host(&bytes));
        }
        let client = ClientImage::tight(ClientFormat::native(self.format()), to.size);
        self.write(stream, to, &client, Input::Host(&bytes))
    }

    /// Whether two areas share texels. GL leaves the result of such a copy undefined, but Vulkan forbids it.
    fn overlaps(&self, area: Area, other: &Self, other_area: Area) -> bool {
        let in_store = |image: &Self, Area { offset: [x, y, z], size }| {
            Area::new([x, y, z + image.first_slice.cast_signed()], size)
        };
        self.store == other.store
            && self.level == other.level
            && in_store(self, area).intersection(in_store(other, other_area)).is_some()
    }

    fn read_gl_bits(&self, stream: &mut Stream, area: Area) -> Result<(Vec<u8>, MemoryLayout)> {
        if self.format().is_compressed() {
            let (mut blocks, memory) = self.block_buffer(area)?;
            self.read_blocks(stream, area, memory, Output::Host(&mut blocks))?;
            return Ok((blocks, memory));
        }
        let client = ClientImage::tight(ClientFormat::native(self.format()), area.size);
        let mut texels = zeroed(client.end(area.size))?;
        self.read(stream, area, &client, ReadRules::default(), Output::Host(&mut texels))?;
        Ok((texels, client.memory))
    }
}
