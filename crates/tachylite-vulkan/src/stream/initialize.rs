//! Making an image's memory hold what it is to read as, where that is [blank or a deferred clear](crate::resource::Contents).

use std::sync::Arc;

use super::{ClearValue, Stream};
use crate::resource::{HostAccess, Shape};
use crate::{Image, InitialTexel, Region, Result, Subresources, format};

impl Stream {
    /// Stores all that is blank or deferred in `range`. May submit the batch.
    #[inline]
    pub(crate) fn initialize(&mut self, image: &Arc<Image>, range: Subresources) -> Result<()> {
        if image.state().contents.is_all_stored() { Ok(()) } else { self.store_contents(image, range) }
    }

    fn store_contents(&mut self, image: &Arc<Image>, range: Subresources) -> Result<()> {
        let range = image.with_all_aspects(range);
        self.run_deferred_clears(image, range, |_| true)?;
        loop {
            let Some(blank) = image.state().contents.first_blank(range) else { return Ok(()) };
            if image.is_copy_of_dma_buf() {
                return self.copy_from_dma_buf(image);
            }
            let level = image.desc().level_region(blank.base_level);
            let region = Region { base_layer: blank.base_layer, layers: blank.layers, ..level };
            let is_for_host =
                format::is_compressed(image.desc().format) || self.host_route(image, blank) != HostAccess::None;
            match initial_bytes(image).filter(|_| is_for_host) {
                Some(texel) => self.fill_image(image, &region, texel)?,
                None => self.record_clear(image, blank, ClearValue::initial(image))?,
            }
            image.state().contents.set_blank(blank, false);
        }
    }

    /// Runs those of the deferred clears that reach into `range` whose own range `is_needed`.
    pub(crate) fn run_deferred_clears(
        &mut self,
        image: &Arc<Image>,
        range: Subresources,
        is_needed: impl Fn(Subresources) -> bool,
    ) -> Result<()> {
        loop {
            let next = image.state().contents.deferred_in(range).find(|clear| is_needed(clear.range));
            let Some(clear) = next else { return Ok(()) };
            self.record_clear(image, clear.range, clear.value)?;
            image.state().contents.set_blank(clear.range, false);
        }
    }

    fn fill_image(&mut self, image: &Arc<Image>, region: &Region, texel: u128) -> Result<()> {
        let block = format::block(image.desc().format, region.aspects);
        let bytes = &texel.to_le_bytes()[..block.bytes as usize];
        self.write_rows(image, region, Shape::new(region, block), |mut rows| match texel {
            0 if rows.pitch == rows.row_bytes => rows.bytes.fill(0),
            0 => rows.iter_mut().for_each(|row| row.fill(0)),
            _ => rows.iter_mut().for_each(|row| fill_row(row, bytes)),
        })
    }

    /// Stores what a command that writes `region` will leave untouched. The writer then calls [`Image::mark_written`].
    #[inline]
    pub(crate) fn prepare_write(&mut self, image: &Arc<Image>, region: &Region) -> Result<()> {
        let range = region.subresources();
        match image.is_covered_by(region) {
            true => self.run_deferred_clears(image, range, |deferred| !range.contains(deferred)),
            false => self.initialize(image, range),
        }
    }
}

/// Every texel that has an opaque black divides 16 bytes.
fn fill_row(row: &mut [u8], texel: &[u8]) {
    let pattern: [u8; 16] = std::array::from_fn(|index| texel[index % texel.len()]);
    let (whole, rest) = row.as_chunks_mut();
    whole.fill(pattern);
    rest.copy_from_slice(&pattern[..rest.len()]);
}

/// The initial texel of a colour image as a little-endian number, if it is known in that form.
fn initial_bytes(image: &Image) -> Option<u128> {
    match image.initial {
        InitialTexel::OpaqueBlack if !format::is_compressed(image.desc().format) => {
            format::opaque_black(image.desc().format)
        }
        _ => Some(0),
    }
}
