//! The renderer as it was: ordinary `glow` code, which needs only the GL names of its buffer and textures.

use std::num::NonZeroU32;

use anyhow::{Error, Result, ensure};
use glow::HasContext;

use crate::{Pass, Resources, SIDE, VERTEX_BYTES, VERTICES};

const PLACE: &str = "
layout(local_size_x = 48) in;
struct Vertex { vec4 position; vec4 color; };
layout(std430, binding = 0) writeonly buffer Vertices { Vertex vertices[]; };
layout(location = 0) uniform uint frame;
void main() {
    uint index = gl_LocalInvocationIndex, triangle = index / 3u, corner = (index + frame) % 4u;
    vec2 cell = vec2(triangle % 4u, triangle / 4u), offset = vec2(corner % 2u, corner / 2u);
    vertices[index] = Vertex(vec4((cell + offset * 0.75) * 0.5 - 0.9375, 0, 1), vec4(cell * 0.25, offset.x, 1));
}";
const DRAW_VERTEX: &str = "
layout(location = 0) in vec4 position;
layout(location = 1) in vec4 color;
out vec4 shade;
void main() { gl_Position = position; shade = color; }";
const DRAW_FRAGMENT: &str = "
in vec4 shade;
out vec4 result;
void main() { result = shade; }";
const COVER: &str = "void main() { gl_Position = vec4(gl_VertexID % 2 * 4 - 1, gl_VertexID / 2 * 4 - 1, 0, 1); }";
const VIGNETTE: &str = "
uniform highp sampler2D scene;
out vec4 result;
void main() {
    vec2 place = gl_FragCoord.xy / vec2(textureSize(scene, 0)) - 0.5;
    result = vec4(texelFetch(scene, ivec2(gl_FragCoord.xy), 0).rgb * (1.0 - dot(place, place)), 1);
}";

pub struct GlPasses {
    gl: glow::Context,
    /// In the order of [`Pass`].
    programs: [glow::Program; 3],
}

/// # Safety
/// The context of `gl` is current.
unsafe fn link(gl: &glow::Context, shaders: &[(u32, &str)]) -> Result<glow::Program> {
    // SAFETY: the caller's promise.
    unsafe {
        let program = gl.create_program().map_err(Error::msg)?;
        for (stage, source) in shaders {
            let shader = gl.create_shader(*stage).map_err(Error::msg)?;
            gl.shader_source(shader, &format!("#version 310 es\nprecision highp float;\n{source}"));
            gl.compile_shader(shader);
            ensure!(gl.get_shader_compile_status(shader), gl.get_shader_info_log(shader));
            gl.attach_shader(program, shader);
        }
        gl.link_program(program);
        ensure!(gl.get_program_link_status(program), gl.get_program_info_log(program));
        Ok(program)
    }
}

impl GlPasses {
    /// # Safety
    /// `gl` was loaded for a GL ES context, which is current whenever the result is used.
    pub unsafe fn new(gl: glow::Context) -> Result<Self> {
        // SAFETY: the caller's promise.
        unsafe {
            let programs = [
                link(&gl, &[(glow::COMPUTE_SHADER, PLACE)])?,
                link(&gl, &[(glow::VERTEX_SHADER, DRAW_VERTEX), (glow::FRAGMENT_SHADER, DRAW_FRAGMENT)])?,
                link(&gl, &[(glow::VERTEX_SHADER, COVER), (glow::FRAGMENT_SHADER, VIGNETTE)])?,
            ];
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(gl.create_framebuffer().map_err(Error::msg)?));
            gl.viewport(0, 0, SIDE.cast_signed(), SIDE.cast_signed());
            Ok(Self { gl, programs })
        }
    }

    pub fn run(&self, pass: Pass, resources: &Resources, frame: u32) -> Result<()> {
        let vertices = NonZeroU32::new(resources.vertices.gl().gl_name()).map(glow::NativeBuffer);
        let [scene, picture] = [&resources.scene, &resources.picture]
            .map(|texture| NonZeroU32::new(texture.gl().gl_name()).map(glow::NativeTexture));
        let gl = &self.gl;
        // SAFETY: the context is current, and the draws read only vertices that the buffer has.
        unsafe {
            let draw_to = |texture| {
                gl.framebuffer_texture_2d(glow::FRAMEBUFFER, glow::COLOR_ATTACHMENT0, glow::TEXTURE_2D, texture, 0);
            };
            gl.use_program(Some(self.programs[pass as usize]));
            match pass {
                Pass::Place => {
                    gl.uniform_1_u32(Some(&glow::NativeUniformLocation(0)), frame);
                    gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, 0, vertices);
                    gl.dispatch_compute(1, 1, 1);
                    gl.memory_barrier(glow::VERTEX_ATTRIB_ARRAY_BARRIER_BIT);
                }
                Pass::Draw => {
                    draw_to(scene);
                    gl.clear_color(0.0, 0.2, 0.6, 1.0);
                    gl.clear(glow::COLOR_BUFFER_BIT);
                    gl.bind_buffer(glow::ARRAY_BUFFER, vertices);
                    for (index, offset) in [(0, 0), (1, 16)] {
                        gl.vertex_attrib_pointer_f32(index, 4, glow::FLOAT, false, VERTEX_BYTES.cast_signed(), offset);
                        gl.enable_vertex_attrib_array(index);
                    }
                    gl.draw_arrays(glow::TRIANGLES, 0, VERTICES.cast_signed());
                }
                Pass::Vignette => {
                    draw_to(picture);
                    gl.bind_texture(glow::TEXTURE_2D, scene);
                    gl.draw_arrays(glow::TRIANGLES, 0, 3);
                }
            }
            ensure!(gl.get_error() == glow::NO_ERROR, "GL raised an error; TACHYLITE_LOG=warn says which");
        }
        Ok(())
    }
}
