//! Programs and frames in GL.

use anyhow::{Error, Result, ensure};
use glow::HasContext;

use super::Gl;
use crate::graphics::{Change, Frame, Graphics, SWATCH, Texture, Vertex, swatch, tint, triangle};
use crate::shaders::{DESKTOP_HEADER, ES_HEADER, MarkedShaders};

pub struct Linked {
    program: glow::Program,
    tint: Option<glow::UniformLocation>,
}

impl Gl {
    /// Leaves the program in use, with the tint of draw 0.
    pub(super) fn link(&self, shaders: &MarkedShaders) -> Result<Linked> {
        let gl = &self.gl;
        let texts = shaders.glsl(if gl.version().is_embedded { ES_HEADER } else { DESKTOP_HEADER });
        // SAFETY: the context is current.
        unsafe {
            let program = gl.create_program().map_err(Error::msg)?;
            for (stage, text) in [glow::VERTEX_SHADER, glow::FRAGMENT_SHADER].into_iter().zip(texts) {
                let shader = gl.create_shader(stage).map_err(Error::msg)?;
                gl.shader_source(shader, &text);
                gl.compile_shader(shader);
                gl.attach_shader(program, shader);
            }
            gl.link_program(program);
            ensure!(gl.get_program_link_status(program), "linking failed: {}", gl.get_program_info_log(program));
            let location = gl.get_uniform_location(program, "tint");
            gl.use_program(Some(program));
            gl.uniform_4_f32_slice(location.as_ref(), &tint(0));
            Ok(Linked { program, tint: location })
        }
    }

    fn set_up_draws(&self, target: Texture) -> Result<(), String> {
        let gl = &self.gl;
        // SAFETY: the context is current, and the vertex array reads from a buffer that holds a whole triangle.
        unsafe {
            gl.bind_framebuffer(glow::DRAW_FRAMEBUFFER, Some(gl.create_framebuffer()?));
            self.attach(glow::DRAW_FRAMEBUFFER, target, 0);
            gl.viewport(0, 0, 1, 1);

            gl.bind_vertex_array(Some(gl.create_vertex_array()?));
            gl.bind_buffer(glow::ARRAY_BUFFER, Some(gl.create_buffer()?));
            gl.buffer_data_u8_slice(glow::ARRAY_BUFFER, bytemuck::bytes_of(&triangle(0)), glow::DYNAMIC_DRAW);
            gl.vertex_attrib_pointer_f32(0, 3, glow::FLOAT, false, size_of::<Vertex>() as i32, 0);
            gl.enable_vertex_attrib_array(0);

            let sampler = gl.create_sampler()?;
            gl.sampler_parameter_i32(sampler, glow::TEXTURE_MIN_FILTER, glow::LINEAR.cast_signed());
            gl.bind_sampler(0, Some(sampler));
        }
        Ok(())
    }

    pub(super) fn draw_frame(&mut self, frame: &Frame) -> Result<()> {
        if self.target.replace(frame.target.id) != Some(frame.target.id) {
            self.set_up_draws(frame.target).map_err(Error::msg)?;
        }
        self.bind(frame.textures[0]);
        let Linked { program, tint: location } = self.programs[frame.programs[0].0];
        // SAFETY: the context is current, and each draw reads the one triangle that the buffer holds.
        unsafe {
            self.gl.use_program(Some(program));
            self.gl.clear(glow::COLOR_BUFFER_BIT);
            for draw in frame.draws.clone() {
                match frame.change {
                    Change::Nothing => {}
                    Change::Uniform => self.gl.uniform_4_f32_slice(location.as_ref(), &tint(draw)),
                    Change::Texture => self.bind(frame.textures[frame.texture_index(draw)]),
                    Change::Program => {
                        self.gl.use_program(Some(self.programs[frame.programs[frame.program_index(draw)].0].program));
                    }
                    Change::Vertices => {
                        self.gl.buffer_sub_data_u8_slice(glow::ARRAY_BUFFER, 0, bytemuck::bytes_of(&triangle(draw)));
                    }
                    Change::Texels => self.write(frame.textures[0], &[SWATCH], &swatch(draw))?,
                }
                self.gl.draw_arrays(glow::TRIANGLES, 0, 3);
            }
        }
        Ok(())
    }
}
