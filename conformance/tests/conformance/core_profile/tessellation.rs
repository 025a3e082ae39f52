//! Tessellation (section 11.2).

use super::{context, link_and_use, program};
use crate::harness::scene::{Buffer, Framebuffer};
use crate::harness::{Texture, expect, gl};

#[test]
fn a_patch_is_cut_as_finely_as_its_control_shader_says() {
    let Some(_context) = context(43) else { return };
    let control = "layout(vertices = 1) out; in float start[]; patch out float offset;
        void main() { offset = start[1]; gl_TessLevelOuter[0] = 1.0; gl_TessLevelOuter[1] = 4.0; }";
    let evaluation = "layout(isolines, point_mode) in; patch in float offset; out float place;
        void main() { place = offset + gl_TessCoord.x * 4.0; }";
    let program = program(&[
        (gl::VERTEX_SHADER, "out float start; void main() { start = gl_VertexID * 10.0; }"),
        (gl::TESS_CONTROL_SHADER, control),
        (gl::TESS_EVALUATION_SHADER, evaluation),
    ]);
    gl::TransformFeedbackVaryings(program, 1, &[c"place".as_ptr()], gl::INTERLEAVED_ATTRIBS);
    link_and_use(program);
    let target = Texture::rgba8(1, 1, &[0; 4]);
    let _framebuffer = Framebuffer::on(&target, gl::COLOR_ATTACHMENT0);
    gl::DrawArrays(gl::POINTS, 0, 2);
    expect(gl::INVALID_OPERATION, "points for a tessellator");

    let captured = Buffer::new(gl::TRANSFORM_FEEDBACK_BUFFER, &[0; 24]);
    gl::BindBufferRange(gl::TRANSFORM_FEEDBACK_BUFFER, 0, captured.0, 0, 24);
    gl::PatchParameteri(gl::PATCH_VERTICES, 2);
    gl::Enable(gl::RASTERIZER_DISCARD);
    gl::BeginTransformFeedback(gl::POINTS);
    gl::DrawArrays(gl::PATCHES, 0, 2);
    gl::EndTransformFeedback();
    let places: Vec<f32> = bytemuck::pod_collect_to_vec(&captured.read(24));
    let mut places: Vec<_> = places.iter().map(|place| place.round() as i32).collect();
    places.sort_unstable();
    assert_eq!(places, [0, 10, 11, 12, 13, 14]);
}
