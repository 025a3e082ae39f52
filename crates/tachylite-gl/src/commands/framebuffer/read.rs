//! `glReadPixels` (section 18.2).

use tachylite_pixels::ReadRules;
use tachylite_spec::Format;
use tachylite_spec::pixel::{ClientFormat, Dimensions, PixelFormat};
use tachylite_vulkan::vk;

use crate::commands::texture::Pack;
use crate::framebuffer::{Framebuffer, Mapping, Rectangle, Shape, Slot, Transfer, scratch_image};
use crate::render_state::ColorClamp;
use crate::texture::{Area, ClientImage, Output, StoredImage};
use crate::{Gl, Result, error, require};

/// A buffer of the read framebuffer.
pub struct ReadSource {
    pub(super) image: StoredImage,
    /// The framebuffer's size, which may be less than the image's.
    pub(super) size: [u32; 2],
    /// Whether the image's last row is the one that is read as row 0.
    is_flipped: bool,
}

impl ReadSource {
    pub fn format(&self) -> Format {
        self.image.format()
    }

    pub(super) fn flipped_height(&self) -> Option<u32> {
        self.is_flipped.then_some(self.size[1])
    }

    pub fn bounds(&self) -> Rectangle {
        Rectangle::of_size(self.size)
    }
}

impl Gl<'_> {
    /// The buffer that pixels of `format` are read from.
    pub fn read_source(&mut self, format: PixelFormat) -> Result<ReadSource> {
        let framebuffer = self.state.framebuffers.read().clone();
        let framebuffer = framebuffer.borrow();
        let shape = self.readable_shape(&framebuffer)?;
        let is_readable = shape.stored_samples() == 0 || framebuffer.is_default();
        require!(is_readable, InvalidOperation, "a multisample framebuffer object must be resolved before it is read");
        let slot = match format {
            PixelFormat::Depth => Some(Slot::Depth),
            PixelFormat::Stencil => Some(Slot::Stencil),
            PixelFormat::DepthStencil => framebuffer.facts(Slot::Stencil).and(Some(Slot::Depth)),
            _ => framebuffer.read_slot(),
        };
        let image = slot.map_or(Ok(None), |slot| self.slot_image(&framebuffer, slot))?;
        let image =
            image.ok_or_else(|| error!(InvalidOperation, "the framebuffer has no buffer to read {format} from"))?;
        let stencil =
            if format == PixelFormat::DepthStencil { self.slot_image(&framebuffer, Slot::Stencil)? } else { None };
        let image = match stencil.filter(|stencil| *stencil != image) {
            Some(stencil) => self.joined_depth_stencil(&image, &stencil, shape)?,
            None => image,
        };
        Ok(ReadSource { image, size: shape.size, is_flipped: framebuffer.is_flipped() })
    }

    pub(super) fn readable_shape(&self, framebuffer: &Framebuffer) -> Result<Shape> {
        let shape = self.framebuffer_shape(framebuffer)?;
        require!(shape.views() == 1, InvalidFramebufferOperation, "a framebuffer with several views cannot be read");
        Ok(shape)
    }

    /// Whether colours read from a buffer are clamped to 0 to 1 (section 18.2.8).
    pub fn clamps_read_color(&self, source: &ReadSource) -> bool {
        match self.state.render.clamp_read_color {
            _ if self.profile.api.is_es() => false,
            ColorClamp::FixedOnly => source.format().info().component.is_normalized(),
            mode => mode == ColorClamp::Always,
        }
    }

    /// `glReadPixels`.
    pub fn read_pixels(&mut self, mut area: Rectangle, format: ClientFormat, pack: &mut Pack) -> Result {
        let mut source = self.read_source(format.format())?;
        format.check_read_pixels(source.format(), self.profile.api)?;
        let is_refused = self.profile.is_strict_es() && !format.is_es_depth_read_of(source.format());
        require!(!is_refused, InvalidOperation, "a {} buffer cannot be read as {format}", source.format());
        let ([width, height], store) = (area.size(), pack.store);
        let layout = store.layout(format, [width, height, 1], Dimensions::Two)?;
        let is_color = format.format().is_color();
        let rules = ReadRules { sum_luminance: is_color, clamp: is_color && self.clamps_read_color(&source) };
        let client = ClientImage::new(format, &store, &layout);
        if store.inverts_rows {
            (area.0[1], source.is_flipped) = (area.0[1].mirrored(source.size[1]), !source.is_flipped);
        }
        pack.output(&layout, Some(format))?
            .map_or(Ok(()), |output| self.read_rectangle(&source, area, &client, rules, output))
    }

    /// Pixels outside the framebuffer are left as they are.
    pub fn read_rectangle(
        &mut self,
        source: &ReadSource,
        area: Rectangle,
        client: &ClientImage,
        rules: ReadRules,
        output: Output,
    ) -> Result {
        let inside = area.intersect(source.bounds());
        if inside.is_empty() {
            return Ok(());
        }
        let client = client.skip(Area::from(area).offset_of(inside.into()));
        let (flipped_height, source) = (source.flipped_height(), &source.image);
        if source.samples() == 0 && flipped_height.is_none() {
            return self.objects.meta.read_pixels(self.stream, source, inside.into(), (&client, rules), output);
        }
        let target = &scratch_image(self.stream, source, inside.size(), 0)?;
        let (aspects, mapping) = (source.actual().aspects(), Mapping::translation(inside, [0, 0]));
        let (mapping, converts_srgb) = (mapping.with_source_flipped(flipped_height), source.samples() > 0);
        self.transfer(Transfer { source, target, aspects, mapping, filter: vk::Filter::NEAREST, converts_srgb })?;
        self.objects.meta.read_pixels(self.stream, target, target.whole(), (&client, rules), output)
    }
}
