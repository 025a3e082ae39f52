//! Creating, clearing and exporting images. New memory is cleared lazily, a subresource at a time, and not at all if
//! its first use overwrites it.

use std::sync::Arc;

use ash::vk;

use super::{Access, Stream};
use crate::error::require;
use crate::format::{self, Numeric};
use crate::resource::{Begun, HostAccess, Shape};
use crate::{Image, ImageDesc, InitialTexel, Region, Result, Subresources};

/// Renaming holds two copies of an image for a while.
const LARGEST_RENAMED: u64 = 16 << 20;

/// What an image or attachment is cleared to.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum ClearValue {
    /// Linear, even for an sRGB format.
    Float([f32; 4]),
    Signed([i32; 4]),
    Unsigned([u32; 4]),
    DepthStencil {
        depth: f32,
        stencil: u32,
    },
}

impl ClearValue {
    pub(crate) fn initial(image: &Image) -> Self {
        let format = image.desc().format;
        let alpha = u8::from(image.initial == InitialTexel::OpaqueBlack);
        match (format::aspects(format), format::numeric(format)) {
            (vk::ImageAspectFlags::COLOR, Numeric::Float) => Self::Float([0.0, 0.0, 0.0, alpha.into()]),
            (vk::ImageAspectFlags::COLOR, _) => Self::Unsigned([0, 0, 0, alpha.into()]),
            _ => Self::DepthStencil { depth: 0.0, stencil: 0 },
        }
    }

    pub(crate) fn raw(self) -> vk::ClearValue {
        match self {
            Self::Float(float32) => vk::ClearValue { color: vk::ClearColorValue { float32 } },
            Self::Signed(int32) => vk::ClearValue { color: vk::ClearColorValue { int32 } },
            Self::Unsigned(uint32) => vk::ClearValue { color: vk::ClearColorValue { uint32 } },
            Self::DepthStencil { depth, stencil } => {
                let depth = if depth.is_nan() { 0.0 } else { depth.clamp(0.0, 1.0) };
                vk::ClearValue { depth_stencil: vk::ClearDepthStencilValue { depth, stencil } }
            }
        }
    }
}

impl Stream {
    /// An image with its memory, which reads as `initial` until it is written.
    pub fn create_image(&mut self, desc: &ImageDesc, initial: InitialTexel) -> Result<Arc<Image>> {
        self.keep_to_budget()?;
        let image = self.retrying(|device| Image::new(device, desc, initial))?;
        self.batch.bytes += image.memory_size();
        Ok(image)
    }

    /// A blank twin of an image that is about to be overwritten whole, if writing that would be cheaper: the device is
    /// still reading the old one, so a write would end the render pass or need staging.
    pub fn rename_image(&mut self, image: &Image) -> Option<Arc<Image>> {
        let is_in_open_pass = image.usage.pass.get() == self.barriers.open_pass;
        let is_worthwhile = !self.is_done(image.usage.batch.get())
            && (is_in_open_pass || image.host_access != HostAccess::None)
            && image.usage.write_pass.get() == 0
            && (1..=LARGEST_RENAMED).contains(&image.memory_size());
        is_worthwhile.then(|| self.create_image(image.desc(), image.initial).ok())?
    }

    /// Clears whole subresources of an uncompressed image.
    pub fn clear_image(&mut self, image: &Arc<Image>, range: Subresources, value: ClearValue) -> Result<()> {
        image.check_subresources(range)?;
        image.check_usage(vk::ImageUsageFlags::TRANSFER_DST)?;
        require(!format::is_compressed(image.desc().format), "a compressed image cannot be cleared")?;
        let is_color = range.aspects == vk::ImageAspectFlags::COLOR;
        require(is_color != matches!(value, ClearValue::DepthStencil { .. }), "the value does not suit the image")?;
        self.keep_to_budget()?;
        if range.aspects != format::aspects(image.desc().format) {
            self.initialize(image, range)?;
        }
        self.record_clear(image, range, value)
    }

    fn record_clear(&mut self, image: &Arc<Image>, range: Subresources, value: ClearValue) -> Result<()> {
        let layout = image.layout_for(vk::ImageLayout::TRANSFER_DST_OPTIMAL);
        let region = Region {
            base_layer: range.base_layer,
            layers: range.layers,
            ..image.desc().level_region(range.base_level)
        };
        let commands = self.declare(&[Access::WriteImage(image, layout, (range.levels == 1).then_some(&region))])?;
        let (device, value, ranges) = (&self.device.raw, value.raw(), [range.into()]);
        // SAFETY: the range was checked and declared, and the value is of the kind that the aspect calls for.
        unsafe {
            if range.aspects == vk::ImageAspectFlags::COLOR {
                device.cmd_clear_color_image(commands, image.raw(), layout, &value.color, &ranges);
            } else {
                device.cmd_clear_depth_stencil_image(commands, image.raw(), layout, &value.depth_stencil, &ranges);
            }
        }
        image.state().set_blank(range, false);
        Ok(())
    }

    /// Records what it takes for someone else to use the image in `layout` once the stream is next flushed.
    pub fn export_image(&mut self, image: &Arc<Image>, layout: vk::ImageLayout) -> Result<()> {
        let is_initial = matches!(layout, vk::ImageLayout::UNDEFINED | vk::ImageLayout::PREINITIALIZED);
        require(!is_initial, "an image cannot be put in an initial layout")?;
        self.initialize(image, image.desc().subresources())?;
        image.mark_exported();
        self.declare(&[Access::WriteImage(image, layout, None)]).map(drop)
    }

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
                (Some(begun), Some(texel)) => self.initialize_rows(image, begun, u32::MAX, texel)?,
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

    /// Initializes at least the texels of `region`. Where the host does the work it stops at the region's last row, so
    /// that a sparsely used atlas never has the rest of its memory touched.
    #[inline]
    pub(super) fn initialize_region(&mut self, image: &Arc<Image>, region: &Region) -> Result<()> {
        let (range, end) = (region.subresources(), region.offset.y as u32 + region.extent.height);
        let state = image.state();
        let start = match state.begun {
            Some(begun) if begun.is_in(range) && range.layers == 1 && end <= begun.rows => return Ok(()),
            _ if state.first_blank(range).is_none() => return Ok(()),
            Some(begun) => Some(begun).filter(|begun| begun.is_in(range)),
            None => Some(Begun { level: region.level, layer: region.base_layer, rows: 0 }),
        };
        drop(state);
        let is_flat = range.layers == 1 && image.desc().extent.depth == 1;
        match start.zip(initial_bytes(image)).filter(|_| is_flat && self.host_route(image) != HostAccess::None) {
            Some((begun, texel)) => self.initialize_rows(image, begun, end, texel),
            None => self.initialize(image, range),
        }
    }

    fn initialize_rows(&mut self, image: &Arc<Image>, begun: Begun, end: u32, texel: u128) -> Result<()> {
        let mut rest = Region { base_layer: begun.layer, layers: 1, ..image.desc().level_region(begun.level) };
        let height = rest.extent.height;
        let end = end.min(height).next_multiple_of(format::block(image.desc().format, rest.aspects).height).min(height);
        (rest.offset.y, rest.extent.height) = (begun.rows as i32, end - begun.rows);
        self.fill_image(image, &rest, texel)?;
        let mut state = image.state();
        state.begun = Some(Begun { rows: end, ..begun });
        if end == height {
            state.set_blank(rest.subresources(), false);
        }
        Ok(())
    }

    /// Fills whole rows.
    fn fill_image(&mut self, image: &Arc<Image>, region: &Region, texel: u128) -> Result<()> {
        let block = format::block(image.desc().format, region.aspects);
        let bytes = &texel.to_le_bytes()[..block.bytes as usize];
        self.write_rows(image, region, Shape::new(region, block), |rows| {
            if texel == 0 {
                // What lies between whole rows is padding.
                return rows.bytes.fill(0);
            }
            for row in rows.bytes.chunks_mut(rows.pitch) {
                row.chunks_exact_mut(bytes.len()).for_each(|place| place.copy_from_slice(bytes));
            }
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
