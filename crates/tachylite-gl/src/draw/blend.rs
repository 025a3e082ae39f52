//! Advanced blend equations (ES 3.2 section 15.1.5). The fragment shader applies them to a view of its own colour target, so
//! `glBlendBarrier` is a texture barrier.

use tachylite_glsl::assemble::{AdvancedBlend, BindingKind};
use tachylite_glsl::ir::{BlendSupport, Dimension};
use tachylite_spec::texture::TextureTarget;
use tachylite_vulkan::{Descriptor, SamplerDesc, Subresources, ViewDesc, vk};

use crate::draw_state::Graphics;
use crate::framebuffer::{ColorTarget, DrawTargets};
use crate::render_state::ColorState;
use crate::texture::{Uses, view_type};
use crate::{Gl, Result, require};

/// The advanced equation that some draw buffer is blended by.
fn equation_of(color: &ColorState, targets: &DrawTargets) -> Option<BlendSupport> {
    let blends = targets.colors.iter().flatten().map(|target| &color.targets[usize::from(target.draw_buffer)]);
    blends.filter(|blend| blend.enabled).find_map(|blend| blend.rgb.equation.advanced())
}

impl Graphics {
    /// Checks the rules of advanced blending, and gives the shader its destination. That may replace the target's image, and
    /// set dirty bits.
    pub(super) fn update_advanced_blend(&mut self, gl: &mut Gl) -> Result {
        self.advanced_blend = None;
        let (Some(shaders), Some(targets)) = (&self.shaders, &self.targets) else { return Ok(()) };
        let equation = equation_of(&gl.state.render.color, targets);
        if let Some(equation) = equation {
            let has_one_buffer = targets.colors[1..].iter().all(Option::is_none);
            require!(has_one_buffer, InvalidOperation, "an advanced blend equation allows only draw buffer 0");
            let is_declared = shaders.fragment.blend_support.contains(equation);
            require!(
                is_declared,
                InvalidOperation,
                "the fragment shader does not declare support for the blend equation"
            );
        }
        let mut bindings = shaders.assembly.bindings().iter().zip(&shaders.first_slots).rev();
        let has_binding = !shaders.fragment.blend_support.is_empty();
        let Some((_, &slot)) =
            has_binding.then(|| bindings.find(|(own, _)| own.kind == BindingKind::Destination)).flatten()
        else {
            return Ok(());
        };

        let sampler = gl.stream.sampler(&SamplerDesc::default())?;
        let is_blended = |target: &&ColorTarget| {
            !target.image.format().info().is_integer() && !gl.state.render.color.logic_operation_enabled
        };
        let Some((equation, ColorTarget { image, .. })) = equation.zip(targets.colors[0].as_ref().filter(is_blended))
        else {
            let (format, samples) = (vk::Format::R8G8B8A8_UNORM, vk::SampleCountFlags::TYPE_1);
            let view = gl.stream.placeholder_view(
                view_type(TextureTarget::D2),
                format,
                samples,
                vk::ImageUsageFlags::SAMPLED,
            )?;
            self.resources.state.set_sampled(slot, &view, &sampler);
            return Ok(());
        };
        // A window's own images cannot be sampled.
        let framebuffer = gl.state.framebuffers.draw().clone();
        gl.turn_upright(&framebuffer.borrow())?;
        if image.store().prepare_for(gl.stream, Uses::FEEDBACK_LOOP)? {
            gl.texture_storage_changed();
        }
        if !gl.state.dirty.is_empty() {
            return Ok(());
        }

        let attached = image.attachment_view(gl.state.render.color.framebuffer_srgb)?;
        let (desc, range) = (attached.image().desc(), attached.subresources());
        let (dimension, view_type, first) = match desc.image_type {
            vk::ImageType::TYPE_1D => (Dimension::One, vk::ImageViewType::TYPE_1D_ARRAY, 0),
            vk::ImageType::TYPE_3D => (Dimension::Three, vk::ImageViewType::TYPE_3D, image.first_slice() as u16),
            _ => (Dimension::Two, vk::ImageViewType::TYPE_2D_ARRAY, 0),
        };
        let range = Subresources { aspects: vk::ImageAspectFlags::COLOR, ..range };
        let view = attached.image().view(&ViewDesc {
            view_type,
            range,
            usage: vk::ImageUsageFlags::SAMPLED,
            ..*attached.desc()
        })?;
        self.resources.state.set_descriptor(slot, Descriptor::Sampled(view, sampler));
        let slice = (targets.shape.layers <= 1).then_some(first);
        let (multisampled, is_multiview) = (image.samples() > 0, targets.shape.is_multiview);
        self.advanced_blend = Some(AdvancedBlend { equation, dimension, multisampled, slice, is_multiview });
        Ok(())
    }
}
