//! `glBlitFramebuffer` (section 18.3.1; ES 3.2 section 16.2.1).

use tachylite_spec::format::ComponentType;
use tachylite_spec::{Format, gl_enum};
use tachylite_vulkan::vk::{self, ImageAspectFlags as Aspect};

use crate::framebuffer::{BufferMask, Framebuffer, Mapping, Rectangle, Slot, Transfer};
use crate::texture::StoredImage;
use crate::{Gl, Result, require};

gl_enum! {
    pub enum BlitFilter("a blit filter") {
        Nearest = NEAREST,
        Linear = LINEAR,
        /// EXT_framebuffer_multisample_blit_scaled. Both resolve first, and then scale with a linear filter.
        FastestResolve = SCALED_RESOLVE_FASTEST_EXT,
        NicestResolve = SCALED_RESOLVE_NICEST_EXT,
    }
}

#[derive(Clone, Copy, Debug)]
pub struct BlitRequest {
    /// `[x0, y0, x1, y1]`.
    pub source: [i32; 4],
    pub target: [i32; 4],
    pub mask: BufferMask,
    pub filter: BlitFilter,
}

/// A buffer that both framebuffers have.
struct Pair {
    source: StoredImage,
    target: StoredImage,
    aspects: Aspect,
}

impl Gl<'_> {
    /// `glBlitFramebuffer`.
    pub fn blit(&mut self, read: &Framebuffer, draw: &Framebuffer, request: &BlitRequest) -> Result {
        let (from, to) = (self.readable_shape(read)?, self.framebuffer_shape(draw)?);
        let is_filterable = request.filter == BlitFilter::Nearest || (request.mask - BufferMask::COLOR).is_empty();
        require!(is_filterable, InvalidOperation, "depth and stencil cannot be filtered");
        self.check_blit_samples(from.stored_samples(), to.stored_samples(), request)?;
        let pairs = self.settled(|gl| gl.blit_pairs(read, draw, request.mask))?;
        for pair in &pairs {
            self.check_blit_pair(pair, request.filter)?;
        }

        let bounds = Rectangle::of_size(to.size).scissored(&self.state.render.scissors[0]);
        let Some(mapping) = Mapping::new(request.source, request.target).clip(from.size, bounds) else { return Ok(()) };
        if !self.passes_condition()? {
            return Ok(());
        }
        let mapping = mapping.with_source_flipped(read.is_flipped().then_some(from.size[1]));
        let mapping = mapping.with_target_flipped(draw.is_flipped().then_some(to.size[1]));
        let filter = if request.filter == BlitFilter::Nearest { vk::Filter::NEAREST } else { vk::Filter::LINEAR };
        let converts_srgb = self.state.render.color.framebuffer_srgb;
        pairs.iter().try_for_each(|&Pair { ref source, ref target, aspects }| {
            self.transfer(Transfer { source, target, aspects, mapping, filter, converts_srgb })
        })
    }

    fn check_blit_samples(&self, from: u32, to: u32, request: &BlitRequest) -> Result {
        if let filter @ (BlitFilter::FastestResolve | BlitFilter::NicestResolve) = request.filter {
            require!(self.profile.api.is_desktop(), InvalidEnum, "{filter} does not exist in this context");
            require!(from > 0 && to == 0, InvalidOperation, "{filter} is only for resolves");
            return Ok(());
        }
        if from == 0 && to == 0 {
            return Ok(());
        }
        if self.profile.api.is_es() {
            require!(to == 0, InvalidOperation, "OpenGL ES cannot blit to a multisample framebuffer");
            require!(
                request.source == request.target,
                InvalidOperation,
                "the rectangles of a resolve must be the same"
            );
        }
        let agree = from == to || from == 0 || to == 0;
        require!(agree, InvalidOperation, "{from} samples cannot be blitted to {to}");
        let size = |[x0, y0, x1, y1]: [i32; 4]| [x0.abs_diff(x1), y0.abs_diff(y1)];
        require!(size(request.source) == size(request.target), InvalidOperation, "a multisample blit cannot scale");
        Ok(())
    }

    fn blit_pairs(&mut self, read: &Framebuffer, draw: &Framebuffer, mask: BufferMask) -> Result<Vec<Pair>> {
        self.turn_upright(draw)?;
        self.store_intermediates()?;
        let found = self.attached_images(draw)?;
        let mut pairs = Vec::new();
        if let Some(slot) = read.read_slot().filter(|_| mask.contains(BufferMask::COLOR))
            && let Some(source) = self.slot_image(read, slot)?
        {
            let targets = found.colors.into_iter().flatten();
            pairs.extend(targets.map(|color| Pair {
                source: source.clone(),
                target: color.image,
                aspects: Aspect::COLOR,
            }));
        }
        for (bit, slot, target, aspects) in [
            (BufferMask::DEPTH, Slot::Depth, found.depth, Aspect::DEPTH),
            (BufferMask::STENCIL, Slot::Stencil, found.stencil, Aspect::STENCIL),
        ] {
            let Some(target) = target.filter(|_| mask.contains(bit)) else { continue };
            let Some(source) = self.slot_image(read, slot)? else { continue };
            match pairs
                .last_mut()
                .filter(|pair| pair.aspects == Aspect::DEPTH && pair.source == source && pair.target == target)
            {
                Some(depth) => depth.aspects |= aspects,
                None => pairs.push(Pair { source, target, aspects }),
            }
        }
        Ok(pairs)
    }

    fn check_blit_pair(&self, pair: &Pair, filter: BlitFilter) -> Result {
        let (from, to) = (pair.source.format(), pair.target.format());
        let (is_es, is_color) = (self.profile.api.is_es(), pair.aspects == Aspect::COLOR);
        require!(!is_es || pair.source != pair.target, InvalidOperation, "OpenGL ES cannot blit a buffer to itself");
        let is_convertible = if !is_color {
            // Only the components that both formats have need to agree, and stencil always has 8 bits.
            let depth = |format: Format| (format.info().bits.depth, format.info().component);
            !(from.has_depth() && to.has_depth()) || depth(from) == depth(to)
        } else if is_es && pair.source.samples() > 0 {
            let linear = |format: Format| format.info().linear_twin().unwrap_or(format);
            linear(from) == linear(to)
        } else {
            let integers =
                |format: Format| Some(format.info().component).filter(|kind: &ComponentType| kind.is_integer());
            integers(from) == integers(to)
        };
        require!(is_convertible, InvalidOperation, "a {from} buffer cannot be blitted to a {to} one");
        let is_filterable = filter == BlitFilter::Nearest || !from.info().is_integer();
        require!(is_filterable, InvalidOperation, "a {from} buffer cannot be filtered");
        Ok(())
    }
}
