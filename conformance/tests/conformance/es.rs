//! What GL ES has through extensions, and what it still lacks.

use crate::harness::scene::{Buffer, Framebuffer, GREEN, compile, read_rgba8};
use crate::harness::{Context, Profile, Style, Texture, expect, gl, has_extension, integer, ok};
use crate::model::Target;

const CORNERS: &str = "void main() { gl_Position = vec4(gl_VertexID / 2 * 4 - 1, gl_VertexID % 2 * 4 - 1, 0, 1); }";
const PAINT: &str = "out lowp vec4 color; void main() { color = vec4(0, 1, 0, 1); }";

/// An ES context that draws to one pixel, unless the device cannot have the extension.
fn scene(extension: &str) -> Option<(Framebuffer, Texture, Context)> {
    let context = Context::with(Profile::Es);
    if !has_extension(extension) {
        assert!(integer(gl::MINOR_VERSION) == 0 || !has_extension("GL_OES_geometry_shader"), "{extension} is missing");
        return None;
    }
    let target = Texture::rgba8(1, 1, &[0; 4]);
    gl::Viewport(0, 0, 1, 1);
    Some((Framebuffer::on(&target, gl::COLOR_ATTACHMENT0), target, context))
}

fn use_program(extension: &str, stages: &[(u32, &str)]) {
    let (program, mut logs) = (gl::CreateProgram(), String::new());
    for &(stage, text) in stages {
        let (shader, log) =
            compile(stage, format!("#version 310 es\n#extension {extension} : require\n{text}").as_bytes());
        gl::AttachShader(program, shader);
        logs += &log;
    }
    gl::TransformFeedbackVaryings(program, 1, &[c"gl_Position".as_ptr()], gl::INTERLEAVED_ATTRIBS);
    gl::LinkProgram(program);
    assert_eq!(gl::answer::<i32>(|status| gl::GetProgramiv(program, gl::LINK_STATUS, status)), 1, "{logs}");
    gl::UseProgram(program);
}

#[test]
fn a_geometry_shader_draws_and_lifts_the_limits_on_capture() {
    const EXTENSION: &str = "GL_EXT_geometry_shader";
    let Some(_scene) = scene(EXTENSION) else { return };
    let expand = "layout(points) in; layout(triangle_strip, max_vertices = 3) out;
        void main() {
            for (int i = 0; i < 3; i++) { gl_Position = vec4(i / 2 * 4 - 1, i % 2 * 4 - 1, 0, 1); EmitVertex(); }
        }";
    use_program(
        EXTENSION,
        &[(gl::VERTEX_SHADER, CORNERS), (gl::GEOMETRY_SHADER, expand), (gl::FRAGMENT_SHADER, PAINT)],
    );
    let captured = Buffer::new(gl::TRANSFORM_FEEDBACK_BUFFER, &[0; 48]);
    gl::BindBufferRange(gl::TRANSFORM_FEEDBACK_BUFFER, 0, captured.0, 0, 48);
    let query = gl::answer(|name| gl::GenQueries(1, name));
    gl::BeginQuery(gl::PRIMITIVES_GENERATED, query);
    gl::BeginTransformFeedback(gl::TRIANGLES);
    gl::DrawElements(gl::POINTS, 2, gl::UNSIGNED_SHORT, &[0_u16, 1]);
    gl::EndTransformFeedback();
    gl::EndQuery(gl::PRIMITIVES_GENERATED);
    ok("an indexed draw that overflows");
    assert_eq!(gl::answer::<u32>(|count| gl::GetQueryObjectuiv(query, gl::QUERY_RESULT, count)), 2);
    assert_eq!(read_rgba8(1, 1), GREEN);
}

#[test]
fn patches_are_tessellated() {
    const EXTENSION: &str = "GL_OES_tessellation_shader";
    let Some(_scene) = scene(EXTENSION) else { return };
    let control = "layout(vertices = 1) out;
        void main() { gl_TessLevelOuter = float[](1.0, 1.0, 1.0, 1.0); gl_TessLevelInner = float[](1.0, 1.0); }";
    let evaluation = "layout(triangles) in; void main() { gl_Position = vec4(gl_TessCoord.xy * 4.0 - 1.0, 0, 1); }";
    let stages = [gl::VERTEX_SHADER, gl::TESS_CONTROL_SHADER, gl::TESS_EVALUATION_SHADER, gl::FRAGMENT_SHADER];
    use_program(EXTENSION, &Vec::from_iter(stages.into_iter().zip([CORNERS, control, evaluation, PAINT])));
    gl::PatchParameteri(gl::PATCH_VERTICES, 1);
    gl::PrimitiveBoundingBox(-1.0, -1.0, 0.0, 1.0, 3.0, 3.0, 0.0, 1.0);
    gl::DrawArrays(gl::PATCHES, 0, 1);
    assert_eq!((read_rgba8(1, 1), integer(gl::PATCH_VERTICES)), (GREEN.into(), 1));
    let mut corners = [0.0_f32; 8];
    gl::GetFloatv(gl::PRIMITIVE_BOUNDING_BOX, &mut corners);
    assert_eq!(corners, [-1.0, -1.0, 0.0, 1.0, 3.0, 3.0, 0.0, 1.0]);
    integer(gl::MAX_TESS_GEN_LEVEL);
    ok("tessellation");
}

#[test]
fn a_buffer_texture_is_fetched() {
    const EXTENSION: &str = "GL_OES_texture_buffer";
    let Some(_scene) = scene(EXTENSION) else { return };
    let fetch =
        "uniform lowp samplerBuffer palette; out lowp vec4 color; void main() { color = texelFetch(palette, 1); }";
    use_program(EXTENSION, &[(gl::VERTEX_SHADER, CORNERS), (gl::FRAGMENT_SHADER, fetch)]);
    let palette = Buffer::new(gl::TEXTURE_BUFFER, [[9; 4], GREEN].as_flattened());
    gl::TexBuffer(gl::TEXTURE_BUFFER, gl::RGBA8, palette.0);
    gl::DrawArrays(gl::TRIANGLES, 0, 3);
    assert_eq!(read_rgba8(1, 1), GREEN);
    gl::TexBuffer(gl::TEXTURE_BUFFER, gl::INTENSITY8, palette.0);
    expect(gl::INVALID_ENUM, "a buffer format of desktop GL");
}

#[test]
fn bgra_is_a_format_of_renderbuffers() {
    let (_context, framebuffer) = (Context::with(Profile::Es), Framebuffer::new());
    gl::BindRenderbuffer(gl::RENDERBUFFER, 1);
    gl::RenderbufferStorageMultisample(gl::RENDERBUFFER, 0, gl::BGRA_EXT, 1, 1);
    gl::FramebufferRenderbuffer(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, gl::RENDERBUFFER, 1);
    assert!(framebuffer.is_complete());
    gl::ClearColor(1.0, 0.0, 0.0, 1.0);
    gl::Clear(gl::COLOR_BUFFER_BIT);
    assert_eq!(read_rgba8(1, 1), [255, 0, 0, 255]);
    drop(framebuffer);
}

#[test]
fn desktop_state_stays_unknown() {
    let _context = Context::with(Profile::Es);
    for name in [gl::PATCH_DEFAULT_OUTER_LEVEL, gl::MAX_VERTEX_STREAMS, gl::PROVOKING_VERTEX, gl::QUERY_BUFFER_BINDING]
    {
        gl::GetIntegerv(name, &mut [0_i32; 4]);
        expect(gl::INVALID_ENUM, format_args!("{name:#x}"));
    }
    Texture::new(Target::D2, Style::Bind).storage(1, gl::COMPRESSED_LUMINANCE_LATC1_EXT, [4, 4, 1]);
    expect(gl::INVALID_ENUM, "LATC");
}
