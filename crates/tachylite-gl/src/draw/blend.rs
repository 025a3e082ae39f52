//! What fragment shaders read of their own colour targets: for framebuffer fetch, and for the advanced blend equations
//! (ES 3.2 section 15.1.5), which they apply themselves.
//!
//! Where the device orders reads of input attachments, a target is one of those, and fragments see each other's colours.
//! Elsewhere it is sampled, and so `glBlendBarrier` and `glFramebufferFetchBarrierEXT` are texture barriers.

use tachylite_glsl::assemble::{BindingKind, Destination, Destinations};
use tachylite_glsl::ir::{BlendSupport, Dimension, Scalar};
use tachylite_vulkan::vk::ImageUsageFlags as Usage;
use tachylite_vulkan::{Descriptor, Feature, ImageView, SamplerDesc, Subresources, ViewDesc, vk};

use crate::draw_state::Graphics;
use crate::framebuffer::{ColorTarget, DrawTargets};
use crate::render_state::ColorState;
use crate::texture::{SampleKind, Uses};
use crate::{Gl, Result, require};

/// The advanced equation that some draw buffer is blended by.
fn equation_of(color: &ColorState, targets: &DrawTargets) -> Option<BlendSupport> {
    let blends = targets.colors.iter().flatten().map(|target| &color.targets[usize::from(target.draw_buffer)]);
    blends.filter(|blend| blend.enabled).find_map(|blend| blend.rgb.equation.advanced())
}

impl Gl<'_> {
    /// `glBlendBarrier` and `glFramebufferFetchBarrierEXT`.
    pub fn destination_barrier(&mut self) -> Result {
        if self.stream.device().has(Feature::OrderedAttachmentReads) { Ok(()) } else { self.texture_barrier() }
    }
}

impl Graphics {
    /// Checks the rules of advanced blending, and gives the shader its destinations. That may replace a target's image, and
    /// set dirty bits.
    pub(super) fn update_destinations(&mut self, gl: &mut Gl) -> Result {
        (self.destinations, self.needs_barriers) = (None, false);
        let logic = self.update_logic_operation(gl);
        let (Some(shaders), Some(targets)) = (&self.shaders, &self.targets) else { return Ok(()) };
        let equation = equation_of(&gl.state.render.color, targets);
        if let Some(equation) = equation {
            let has_one_buffer = gl.state.framebuffers.draw().borrow().draw_slots().len() == 1;
            require!(has_one_buffer, InvalidOperation, "an advanced blend equation allows only draw buffer 0");
            let is_declared = shaders.fragment.blend_support.contains(equation);
            require!(
                is_declared,
                InvalidOperation,
                "the fragment shader does not declare support for the blend equation"
            );
        }
        if shaders.assembly.destinations() == 0 {
            return Ok(());
        }

        let is_blended = |target: &ColorTarget| {
            !target.image.format().info().is_integer() && !gl.state.render.color.logic_operation_enabled
        };
        let equation = equation.filter(|_| targets.colors[0].as_ref().is_some_and(is_blended)).unwrap_or_default();
        let logic = logic & shaders.assembly.destinations();
        let read = shaders.fragment.fetched | u8::from(!equation.is_empty()) | logic;
        let (layered, is_multiview) = (targets.shape.layers > 1, targets.shape.is_multiview);
        let mut all = Destinations { layered, is_multiview, equation, logic, ..Destinations::default() };
        let mut views = [const { None }; u8::BITS as usize];
        for (location, target) in targets.colors.iter().enumerate().filter(|(location, _)| read >> location & 1 != 0) {
            let Some(target) = target else { continue };
            let Some((destination, view)) = destination(gl, target, layered)? else { return Ok(()) };
            all.multisampled =
                if destination.dimension.is_some() { target.image.samples() > 0 } else { targets.shape.samples > 1 };
            self.needs_barriers |= destination.dimension.is_some()
                && (logic != 0 || gl.stream.device().has(Feature::OrderedAttachmentReads));
            (all.colors[location], views[location]) = (Some(destination), Some(view));
        }

        for (binding, &slot) in shaders.assembly.bindings().iter().zip(&shaders.first_slots) {
            let usage = match binding.kind {
                BindingKind::Destination => Usage::SAMPLED,
                BindingKind::InputAttachment => Usage::INPUT_ATTACHMENT,
                _ => continue,
            };
            let view = match views[binding.first as usize].take_if(|view| view.desc().usage == usage) {
                Some(view) => view,
                None => {
                    let (format, samples) = (vk::Format::R8G8B8A8_UNORM, vk::SampleCountFlags::TYPE_1);
                    gl.stream.placeholder_view(vk::ImageViewType::TYPE_2D, format, samples, usage)?
                }
            };
            let descriptor = match usage {
                Usage::SAMPLED => Descriptor::Sampled(view, gl.stream.sampler(&SamplerDesc::default())?),
                _ => Descriptor::InputAttachment(view),
            };
            self.resources.state.set_descriptor(slot, descriptor);
        }
        self.destinations = (read != 0).then_some(all);
        Ok(())
    }
}

/// How a shader reads a target, unless that has just been given another image.
fn destination(
    gl: &mut Gl,
    ColorTarget { image, .. }: &ColorTarget,
    is_layered: bool,
) -> Result<Option<(Destination, ImageView)>> {
    // A window's own images cannot be read.
    let framebuffer = gl.state.framebuffers.draw().clone();
    gl.turn_upright(&framebuffer.borrow())?;
    let image_type = image.store().image().desc().image_type;
    let is_ordered = gl.stream.device().has(Feature::OrderedAttachmentReads)
        && image_type == vk::ImageType::TYPE_2D
        && !(is_layered && gl.stream.device().has(Feature::SampledLayers));
    if image.store().prepare_for(gl.stream, if is_ordered { Uses::FETCHED } else { Uses::FEEDBACK_LOOP })? {
        gl.texture_storage_changed();
    }
    if !gl.state.dirty.is_empty() {
        return Ok(None);
    }
    let texel = match SampleKind::of(image.format()) {
        SampleKind::Int => Scalar::Int,
        SampleKind::Uint => Scalar::Uint,
        SampleKind::Float | SampleKind::Shadow => Scalar::Float,
    };
    let attached = image.attachment_view(gl.state.render.color.framebuffer_srgb)?;
    if is_ordered && attached.image().desc().usage.contains(Usage::INPUT_ATTACHMENT) {
        let view = attached.image().view(&ViewDesc { usage: Usage::INPUT_ATTACHMENT, ..*attached.desc() })?;
        return Ok(Some((Destination { texel, dimension: None, slice: 0 }, view)));
    }
    let (dimension, view_type, slice) = match image_type {
        vk::ImageType::TYPE_1D => (Dimension::One, vk::ImageViewType::TYPE_1D_ARRAY, 0),
        vk::ImageType::TYPE_3D => (Dimension::Three, vk::ImageViewType::TYPE_3D, image.first_slice() as u16),
        _ => (Dimension::Two, vk::ImageViewType::TYPE_2D_ARRAY, 0),
    };
    let range = Subresources { aspects: vk::ImageAspectFlags::COLOR, ..attached.subresources() };
    let view = attached.image().view(&ViewDesc { view_type, range, usage: Usage::SAMPLED, ..*attached.desc() })?;
    Ok(Some((Destination { texel, dimension: Some(dimension), slice }, view)))
}
