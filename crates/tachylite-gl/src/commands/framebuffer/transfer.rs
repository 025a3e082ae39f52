//! Carrying out a transfer of a rectangle, by drawing if no Vulkan command is exact.

use tachylite_vulkan::vk::{self, ImageAspectFlags as Aspect};

use crate::framebuffer::{ColorRange, Mapping, Rectangle, Transfer, copy_rectangle, scratch_image};
use crate::meta::{BlitOutput, ShaderBlit};
use crate::{Gl, Result};

impl Gl<'_> {
    /// The target is one that the device can draw to.
    pub(super) fn transfer(&mut self, transfer: Transfer) -> Result {
        let filter = if transfer.mapping.is_scaled() { transfer.filter } else { vk::Filter::NEAREST };
        let transfer = Transfer { filter, ..transfer };
        if transfer.try_command(self.stream)? {
            return Ok(());
        }
        let is_scaled_resolve = transfer.source.samples() > 0 && transfer.mapping.is_scaled();
        if transfer.can_sample_in_place() && !is_scaled_resolve {
            return self.transfer_by_drawing(&transfer);
        }
        let (source, [width, height, _]) = (transfer.source, transfer.source.size());
        let margin = (filter == vk::Filter::LINEAR).into();
        let from = transfer.mapping.footprint(margin).intersect(Rectangle::of_size([width, height]));
        let copy =
            scratch_image(self.stream, source, from.size(), if is_scaled_resolve { 0 } else { source.samples() })?;
        if is_scaled_resolve {
            self.transfer(Transfer { target: &copy, mapping: Mapping::translation(from, [0, 0]), ..transfer })?;
        } else {
            copy_rectangle(self.stream, source, from, &copy, [0, 0])?;
        }
        self.transfer_by_drawing(&Transfer {
            source: &copy,
            mapping: transfer.mapping.rebased(from.origin()),
            ..transfer
        })
    }

    fn transfer_by_drawing(&mut self, transfer: &Transfer) -> Result {
        let Transfer { target, mapping, filter, .. } = *transfer;
        for aspect in
            [Aspect::COLOR, Aspect::DEPTH, Aspect::STENCIL].into_iter().filter(|&one| transfer.aspects.contains(one))
        {
            let output = match aspect {
                Aspect::COLOR => BlitOutput::Color(ColorRange::of(target.format())),
                Aspect::DEPTH => BlitOutput::Depth,
                _ => BlitOutput::Stencil,
            };
            let (source, target) =
                (transfer.source_view(aspect)?, target.slice(0).attachment_view(transfer.converts_srgb)?);
            self.objects.meta.blit(self.stream, ShaderBlit { source, target, output, mapping, filter })?;
        }
        Ok(())
    }
}
