//! Giving new images their initial texel: lazily, a subresource at a time, and not at all if its first use overwrites it.

use std::sync::Arc;

use ash::vk;

use super::{ClearValue, Stream};
use crate::resource::{Begun, HostAccess, Shape};
use crate::{Image, InitialTexel, Region, Result, Subresources, format};

impl Stream {
    /// Gives the blank parts of `range` their initial texel. May submit the batch.
    pub(crate) fn initialize(&mut self, image: &Arc<Image>, range: Subresources) -> Result<()> {
        let range = Subresources { aspects: format::aspects(image.desc().format), ..range };
        loop {
            let state = image.state();
            let Some(blank) = state.first_blank(range) else { return Ok(()) };
            let begun = state.begun.filter(|begun| begun.is_in(range));
            drop(state);
            let level = image.desc().level_region(blank.base_level);
            match (begun, initial_bytes(image)) {
                (Some(begun), Some(texel)) => self.extend_corner(image, begun, [u32::MAX; 2], texel, None)?,
                (_, Some(texel))
                    if format::is_compressed(image.desc().format) || self.host_route(image) != HostAccess::None =>
                {
                    self.fill_image(
                        image,
                        &Region { base_layer: blank.base_layer, layers: blank.layers, ..level },
                        texel,
                    )?;
                    image.state().set_blank(blank, false);
                }
                _ => self.record_clear(image, blank, ClearValue::initial(image))?,
            }
        }
    }

    /// Initializes at least the texels of `region`, unless `is_overwritten` lets it leave some of them to the caller.
    /// Where the host does the work it stops at the region's far corner, so that a sparsely used atlas never has the rest
    /// of its memory touched, and an image that arrives in strips is never cleared.
    #[inline(always)]
    pub(super) fn initialize_region(
        &mut self,
        image: &Arc<Image>,
        region: &Region,
        is_overwritten: bool,
    ) -> Result<()> {
        let route = self.host_route(image);
        // Only a write to mapped memory cannot fail, and so leave behind what it was to cover.
        let spared = Some(region).filter(|_| is_overwritten && route == HostAccess::Mapped);
        let (range, mut state) = (region.subresources(), image.state());
        let corner = [region.offset.x as u32 + region.extent.width, region.offset.y as u32 + region.extent.height];
        let start = match state.begun {
            _ if region.layers > 1 => None,
            _ if !state.is_blank(region.level, region.base_layer) => return Ok(()),
            None if spared.is_some() && region.offset == vk::Offset3D::default() && image.desc().extent.depth == 1 => {
                state.begun =
                    Some(Begun { level: region.level, layer: region.base_layer, columns: corner[0], rows: corner[1] });
                return Ok(());
            }
            None => Some(Begun { level: region.level, layer: region.base_layer, columns: 0, rows: 0 }),
            Some(begun) if !begun.is_in(range) => None,
            Some(begun) if corner[0] <= begun.columns && corner[1] <= begun.rows => return Ok(()),
            begun => begun,
        };
        drop(state);
        match start.zip(initial_bytes(image)).filter(|_| image.desc().extent.depth == 1 && route != HostAccess::None) {
            Some((begun, texel)) => self.extend_corner(image, begun, corner, texel, spared),
            None => self.initialize(image, range),
        }
    }

    /// Grows the initialized corner of a subresource to reach `columns` and `rows`, by a strip beside it and one above.
    fn extend_corner(
        &mut self,
        image: &Arc<Image>,
        begun: Begun,
        [columns, rows]: [u32; 2],
        texel: u128,
        spared: Option<&Region>,
    ) -> Result<()> {
        let level = Region { base_layer: begun.layer, layers: 1, ..image.desc().level_region(begun.level) };
        let vk::Extent3D { width, height, .. } = level.extent;
        let (columns, rows) = (columns.max(begun.columns).min(width), rows.max(begun.rows).min(height));
        for [x, y, right, top] in [[begun.columns, 0, columns, begun.rows], [0, begun.rows, columns, rows]] {
            let offset = vk::Offset3D { x: x as i32, y: y as i32, z: 0 };
            let strip =
                Region { offset, extent: vk::Extent3D { width: right - x, height: top - y, depth: 1 }, ..level };
            if !strip.is_empty() && spared.is_none_or(|spared| (spared.offset, spared.extent) != (offset, strip.extent))
            {
                self.fill_image(image, &strip, texel)?;
            }
        }
        let mut state = image.state();
        state.begun = Some(Begun { columns, rows, ..begun });
        if (columns, rows) == (width, height) {
            state.set_blank(level.subresources(), false);
        }
        Ok(())
    }

    #[inline(never)]
    fn fill_image(&mut self, image: &Arc<Image>, region: &Region, texel: u128) -> Result<()> {
        let block = format::block(image.desc().format, region.aspects);
        let bytes = &texel.to_le_bytes()[..block.bytes as usize];
        self.write_rows(image, region, Shape::new(region, block), |mut rows| match texel {
            0 if rows.pitch == rows.row_bytes => rows.bytes.fill(0),
            0 => rows.iter_mut().for_each(|row| row.fill(0)),
            _ => (rows.iter_mut().flat_map(|row| row.chunks_exact_mut(bytes.len())))
                .for_each(|place| place.copy_from_slice(bytes)),
        })
    }

    /// Initializes what a command that writes `region` will leave untouched. The writer then calls [`Image::mark_written`].
    pub(crate) fn prepare_write(&mut self, image: &Arc<Image>, region: &Region) -> Result<()> {
        if image.is_covered_by(region) { Ok(()) } else { self.initialize(image, region.subresources()) }
    }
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
