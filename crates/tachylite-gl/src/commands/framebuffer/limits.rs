//! The implementation-dependent values of framebuffers and renderbuffers.

use tachylite_spec::gl;

use crate::profile::{Extension, Since};
use crate::value::Value;
use crate::{Gl, texture};

/// The `GL_MAX_FRAMEBUFFER_*` values.
pub(super) struct FramebufferLimits {
    pub width: u32,
    pub height: u32,
    pub layers: u32,
    pub samples: u32,
}

impl FramebufferLimits {
    pub fn of(gl: &Gl) -> Self {
        let device = &gl.capabilities().limits;
        Self {
            width: device.max_framebuffer_width,
            height: device.max_framebuffer_height,
            layers: device.max_framebuffer_layers,
            samples: 1 << device.framebuffer_no_attachments_sample_counts.as_raw().max(1).ilog2(),
        }
    }
}

pub(super) fn get(gl: &Gl, name: u32) -> Option<Value> {
    let (limits, profile) = (FramebufferLimits::of(gl), gl.profile);
    Some(Value::from(match name {
        gl::MAX_RENDERBUFFER_SIZE => texture::size_limits(gl.capabilities()).side,
        gl::MAX_COLOR_ATTACHMENTS => profile.limits.max_draw_buffers,
        gl::MAX_DUAL_SOURCE_DRAW_BUFFERS if profile.api.is_es() => profile.compiler.limits.dual_source_draw_buffers,
        gl::MAX_SAMPLES
            if profile.since(Since::ES_3_0) || profile.lists(Extension::EXT_multisampled_render_to_texture) =>
        {
            profile.compiler.limits.samples
        }
        gl::MAX_VIEWS_OVR if profile.lists(Extension::OVR_multiview) => gl.capabilities().extended.max_views,
        gl::MAX_FRAMEBUFFER_WIDTH if profile.since(Since::ES_3_1) => limits.width,
        gl::MAX_FRAMEBUFFER_HEIGHT if profile.since(Since::ES_3_1) => limits.height,
        gl::MAX_FRAMEBUFFER_SAMPLES if profile.since(Since::ES_3_1) => limits.samples,
        gl::MAX_FRAMEBUFFER_LAYERS if profile.desktop_or(Extension::OES_geometry_shader) => limits.layers,
        _ => return None,
    }))
}
