//! Moving texels from one texture to another, on the device.

use tachylite_gl::commands::{BlitFilter, BlitRequest, CopyEnd, TexturePart};
use tachylite_gl::framebuffer::{AttachmentPoint, BufferMask, FramebufferTarget};
use tachylite_gl::render_state::Switch;
use tachylite_gl::texture::Area;
use tachylite_gl::{Gl, Name};

use crate::{Error, Region, Result, Texture, TextureDesc};

/// Copies and resolves.
impl Texture {
    /// Copies a region's bits to a place in a level of another texture, as `glCopyImageSubData` does.
    ///
    /// The two have as many samples, and their formats have texels or blocks of one size. So a texture of
    /// `Rgba32Uint` that a compute shader has filled with BC7 blocks can be copied to a compressed one.
    pub fn copy_to(&self, region: Region, destination: &Self, level: u32, offset: [u32; 3]) -> Result<()> {
        self.check_same_device(destination)?;
        let Area { offset: from, size } = self.area_of(region)?;
        let end = |texture: &Self, level, offset| {
            texture.live_name().map(|name| CopyEnd { name, target: texture.desc.target().to_gl(), level, offset })
        };
        let to = crate::pixels::signed_offset(offset);
        self.device
            .with_gl(|gl| gl.copy_image_sub_data(end(self, region.level, from)?, end(destination, level, to)?, size))
    }

    /// Resolves a multisample texture to the first level of one that has the same format, size and layers.
    ///
    /// Colours are averaged, and sRGB ones in linear space. Integers, depth and stencil take one sample's value.
    pub fn resolve_to(&self, destination: &Self) -> Result<()> {
        self.check_same_device(destination)?;
        let shape = |desc: &TextureDesc| (desc.format(), desc.target().layer_extent(desc.extent()), layers(desc));
        let (from, to) = (&self.desc, &destination.desc);
        if from.samples() == 0 || to.samples() != 0 {
            return Err(Error::Invalid("a resolve is from a multisample texture to one that is not".into()));
        }
        if shape(from) != shape(to) {
            return Err(Error::Invalid("a resolve needs the same format, size and layers at both ends".into()));
        }
        self.device.with_gl(|gl| {
            let framebuffers = [gl.create_framebuffer(), gl.create_framebuffer()];
            let outcome =
                (0..layers(from)).try_for_each(|layer| resolve_layer(gl, [self, destination], framebuffers, layer));
            framebuffers.into_iter().for_each(|name| gl.delete_framebuffer(name));
            outcome
        })
    }

    fn check_same_device(&self, other: &Self) -> Result<()> {
        if self.device.is(&other.device) {
            Ok(())
        } else {
            Err(Error::Invalid("the textures belong to different devices".into()))
        }
    }
}

fn layers(desc: &TextureDesc) -> u32 {
    desc.target().layers(desc.extent())
}

fn resolve_layer(gl: &mut Gl, ends: [&Texture; 2], framebuffers: [Name; 2], layer: u32) -> tachylite_gl::Result {
    let desc = &ends[0].desc;
    let (point, mask) = match (desc.format().has_depth(), desc.format().has_stencil()) {
        (false, false) => (AttachmentPoint::Color(0), BufferMask::COLOR),
        (true, false) => (AttachmentPoint::Depth, BufferMask::DEPTH),
        (false, true) => (AttachmentPoint::Stencil, BufferMask::STENCIL),
        (true, true) => (AttachmentPoint::DepthStencil, BufferMask::DEPTH | BufferMask::STENCIL),
    };
    let mut attach = |end: usize| {
        let framebuffer = gl.named_framebuffer(framebuffers[end], FramebufferTarget::Draw)?;
        let is_layered = ends[end].desc.target().is_layered();
        let part = if is_layered { TexturePart::Layer(layer.cast_signed()) } else { TexturePart::Whole };
        gl.attach_texture(&framebuffer, point, ends[end].live_name()?, 0, part).map(|()| framebuffer)
    };
    let (read, draw) = (attach(0)?, attach(1)?);
    let area = [0, 0, desc.extent().width, desc.extent().height].map(u32::cast_signed);
    gl.set_enabled(Switch::FramebufferSrgb, true)?;
    gl.blit(
        &read.borrow(),
        &draw.borrow(),
        &BlitRequest { source: area, target: area, mask, filter: BlitFilter::Nearest },
    )
}
