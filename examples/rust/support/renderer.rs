//! Stands for an existing GL renderer. It is ordinary `glow` code, and knows nothing of Vulkan or Tachylite.

use std::num::NonZeroU32;

use anyhow::{Error, Result, ensure};
use glow::HasContext;

/// The colours of the picture: an orange triangle in the middle of a blue ground.
pub const CENTER: [u8; 4] = [255, 102, 0, 255];
pub const CORNER: [u8; 4] = [0, 51, 153, 255];

const VERTEX: &str = "#version 100
attribute vec2 position;
void main() { gl_Position = vec4(position, 0.0, 1.0); }";
const FRAGMENT: &str = "#version 100
void main() { gl_FragColor = vec4(1.0, 0.4, 0.0, 1.0); }";

/// Draws the picture into a texture, which stays attached to the bound framebuffer.
///
/// # Safety
/// A GL ES context is current, and `gl` was loaded for it.
pub unsafe fn draw(gl: &glow::Context, texture: u32, width: u32, height: u32) -> Result<()> {
    // SAFETY: the caller's promise, and the draw reads only the three vertices that the buffer has.
    unsafe {
        if gl.get_parameter_program(glow::CURRENT_PROGRAM).is_none() {
            set_up(gl)?;
        }
        let texture = NonZeroU32::new(texture).map(glow::NativeTexture);
        gl.framebuffer_texture_2d(glow::FRAMEBUFFER, glow::COLOR_ATTACHMENT0, glow::TEXTURE_2D, texture, 0);
        gl.viewport(0, 0, width.try_into()?, height.try_into()?);
        gl.clear_color(0.0, 0.2, 0.6, 1.0);
        gl.clear(glow::COLOR_BUFFER_BIT);
        gl.draw_arrays(glow::TRIANGLES, 0, 3);
        ensure!(gl.get_error() == glow::NO_ERROR, "GL raised an error; TACHYLITE_LOG=warn says which");
    }
    Ok(())
}

/// # Safety
/// As for [`draw`].
unsafe fn set_up(gl: &glow::Context) -> Result<()> {
    // SAFETY: the caller's promise.
    unsafe {
        let program = gl.create_program().map_err(Error::msg)?;
        for (stage, source) in [(glow::VERTEX_SHADER, VERTEX), (glow::FRAGMENT_SHADER, FRAGMENT)] {
            let shader = gl.create_shader(stage).map_err(Error::msg)?;
            gl.shader_source(shader, source);
            gl.compile_shader(shader);
            gl.attach_shader(program, shader);
        }
        gl.link_program(program);
        ensure!(gl.get_program_link_status(program), gl.get_program_info_log(program));
        gl.use_program(Some(program));

        let triangle = [-0.7f32, -0.7, 0.7, -0.7, 0.0, 0.7].map(f32::to_ne_bytes);
        gl.bind_buffer(glow::ARRAY_BUFFER, Some(gl.create_buffer().map_err(Error::msg)?));
        gl.buffer_data_u8_slice(glow::ARRAY_BUFFER, triangle.as_flattened(), glow::STATIC_DRAW);
        gl.vertex_attrib_pointer_f32(0, 2, glow::FLOAT, false, 0, 0);
        gl.enable_vertex_attrib_array(0);
        gl.bind_framebuffer(glow::FRAMEBUFFER, Some(gl.create_framebuffer().map_err(Error::msg)?));
    }
    Ok(())
}
