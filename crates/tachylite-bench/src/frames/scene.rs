//! What every frame workload starts from, and the objects that they make.

use std::cell::Cell;
use std::path::Path;

use anyhow::{Error, Result, ensure};
use glow::{HasContext, PixelUnpackData, TEXTURE_2D};

use crate::gl::egl::{self, DeleteTextures, Profile};

pub const SCREEN: [i32; 2] = [1920, 1080];
pub const SCREEN_PIXELS: usize = (SCREEN[0] * SCREEN[1]) as usize;
/// A position and a normal, each of four floats.
pub const VERTEX_BYTES: i32 = 32;
/// How many indices a mesh has. All are 0, so any mesh has enough vertices.
pub const INDICES: i32 = 300;

macro_rules! commands {
    ($($field:ident = $name:literal($($parameter:ty),*);)*) => {
        /// The commands that glow lacks.
        pub struct Commands {
            pub delete_textures: DeleteTextures,
            $(pub $field: unsafe extern "C" fn($($parameter),*),)*
        }

        impl Commands {
            fn find(context: &egl::Current) -> Result<Self> {
                // SAFETY: the signatures are GL's.
                unsafe { Ok(Self { delete_textures: context.find(c"glDeleteTextures")?, $($field: context.find($name)?,)* }) }
            }
        }
    };
}

commands! {
    begin_conditional_render = c"glBeginConditionalRender"(u32, u32);
    end_conditional_render = c"glEndConditionalRender"();
    draw_transform_feedback = c"glDrawTransformFeedback"(u32, u32);
    push_matrix = c"glPushMatrix"();
    pop_matrix = c"glPopMatrix"();
    translate = c"glTranslatef"(f32, f32, f32);
    begin = c"glBegin"(u32);
    end = c"glEnd"();
    color = c"glColor3f"(f32, f32, f32);
    tex_coord = c"glTexCoord2f"(f32, f32);
    vertex = c"glVertex3f"(f32, f32, f32);
}

/// A context of the compatibility profile, which is current for as long as the process lives.
pub struct Scene {
    pub gl: glow::Context,
    pub commands: Commands,
    /// A screen of RGBA8 pixels, for any upload. It starts with zeros, which serve as indices and vertices.
    pub bytes: Vec<u8>,
    /// Stands in for a window, with depth and stencil.
    pub screen: Option<glow::Framebuffer>,
    /// How many frames will be drawn.
    pub frames: usize,
    materials_made: Cell<u32>,
}

pub struct Material {
    pub program: glow::Program,
    tint: Option<glow::UniformLocation>,
}

/// What a material's vertex shader reads besides its vertices: a declaration, and an expression to add to the position.
pub type Input = (&'static str, &'static str);
pub const NO_INPUT: Input = ("", "vec4(0.0)");

impl Scene {
    /// Leaves the screen, a texture, a mesh and a material bound.
    pub fn open(library: &Path, frames: usize) -> Result<Self> {
        let context = egl::make_current(library, Profile::Compatibility)?;
        let mut bytes = vec![0x3c; SCREEN_PIXELS * 4];
        bytes[..16384].fill(0);
        let commands = Commands::find(&context)?;
        let mut scene = Self { gl: context.gl, commands, bytes, screen: None, frames, materials_made: Cell::new(0) };
        scene.screen = Some(scene.render_target(glow::RGBA8, 0)?);
        // SAFETY: the context is current.
        unsafe {
            scene.gl.viewport(0, 0, SCREEN[0], SCREEN[1]);
            scene.gl.enable(glow::DEPTH_TEST);
            scene.gl.pixel_store_i32(glow::UNPACK_ALIGNMENT, 1);
        }
        scene.small_texture()?;
        scene.static_mesh()?;
        scene.material(NO_INPUT)?;
        Ok(scene)
    }

    /// Like every object made here, it is left bound.
    pub fn texture(&self, format: u32, levels: i32, [width, height]: [i32; 2]) -> Result<glow::Texture> {
        // SAFETY: the context is current.
        unsafe {
            let texture = self.gl.create_texture().map_err(Error::msg)?;
            self.gl.bind_texture(TEXTURE_2D, Some(texture));
            self.gl.tex_storage_2d(TEXTURE_2D, levels, format, width, height);
            Ok(texture)
        }
    }

    pub fn small_texture(&self) -> Result<glow::Texture> {
        self.texture(glow::RGBA8, 1, [64; 2]).inspect(|_| self.upload(0, [64; 2], glow::RGBA))
    }

    /// To the bottom of the bound texture, from bytes.
    pub fn upload(&self, x: i32, [width, height]: [i32; 2], format: u32) {
        let pixels = PixelUnpackData::Slice(Some(&self.bytes[..(width * height * 4) as usize]));
        // SAFETY: the context is current, and no format has more than four bytes a pixel.
        unsafe { self.gl.tex_sub_image_2d(TEXTURE_2D, 0, x, 0, width, height, format, glow::UNSIGNED_BYTE, pixels) };
    }

    pub fn buffer(&self, target: u32, size: usize, usage: u32) -> Result<glow::Buffer> {
        // SAFETY: the context is current.
        unsafe {
            let buffer = self.gl.create_buffer().map_err(Error::msg)?;
            self.gl.bind_buffer(target, Some(buffer));
            match self.bytes.get(..size) {
                Some(contents) => self.gl.buffer_data_u8_slice(target, contents, usage),
                None => self.gl.buffer_data_size(target, size.try_into()?, usage),
            }
            Ok(buffer)
        }
    }

    /// Fills a range of a bound buffer through a mapping.
    pub fn write_mapped(&self, target: u32, offset: i32, size: i32, access: u32) -> Result<()> {
        let source = &self.bytes[..size as usize];
        // SAFETY: the context is current, and a mapping is as long as was asked.
        unsafe {
            let mapping = self.gl.map_buffer_range(target, offset, size, glow::MAP_WRITE_BIT | access);
            ensure!(!mapping.is_null(), "a buffer cannot be mapped");
            mapping.copy_from_nonoverlapping(source.as_ptr(), source.len());
            self.gl.unmap_buffer(target);
        }
        Ok(())
    }

    /// A vertex array with an index buffer, and a vertex buffer of `size` bytes.
    pub fn mesh(&self, size: usize, usage: u32) -> Result<glow::VertexArray> {
        // SAFETY: the context is current, and the attributes point into a buffer.
        unsafe {
            let mesh = self.gl.create_vertex_array().map_err(Error::msg)?;
            self.gl.bind_vertex_array(Some(mesh));
            self.buffer(glow::ELEMENT_ARRAY_BUFFER, INDICES as usize * 2, glow::STATIC_DRAW)?;
            self.buffer(glow::ARRAY_BUFFER, size, usage)?;
            for (index, offset) in [(0, 0), (1, 16)] {
                self.gl.vertex_attrib_pointer_f32(index, 4, glow::FLOAT, false, VERTEX_BYTES, offset);
                self.gl.enable_vertex_attrib_array(index);
            }
            Ok(mesh)
        }
    }

    pub fn static_mesh(&self) -> Result<glow::VertexArray> {
        self.mesh((INDICES * VERTEX_BYTES) as usize, glow::STATIC_DRAW)
    }

    fn framebuffer(&self, attach: impl FnOnce() -> Result<()>) -> Result<glow::Framebuffer> {
        // SAFETY: the context is current.
        unsafe {
            let framebuffer = self.gl.create_framebuffer().map_err(Error::msg)?;
            self.gl.bind_framebuffer(glow::FRAMEBUFFER, Some(framebuffer));
            attach()?;
            let status = self.gl.check_framebuffer_status(glow::FRAMEBUFFER);
            ensure!(status == glow::FRAMEBUFFER_COMPLETE, "a framebuffer's status is {status:#06x}");
            Ok(framebuffer)
        }
    }

    /// Renderbuffers of the screen's size, for colour and for depth and stencil.
    pub fn render_target(&self, format: u32, samples: i32) -> Result<glow::Framebuffer> {
        let attachments = [(glow::COLOR_ATTACHMENT0, format), (glow::DEPTH_STENCIL_ATTACHMENT, glow::DEPTH24_STENCIL8)];
        // SAFETY: the context is current.
        let attach = |(attachment, format)| unsafe {
            let renderbuffer = Some(self.gl.create_renderbuffer().map_err(Error::msg)?);
            self.gl.bind_renderbuffer(glow::RENDERBUFFER, renderbuffer);
            self.gl.renderbuffer_storage_multisample(glow::RENDERBUFFER, samples, format, SCREEN[0], SCREEN[1]);
            self.gl.framebuffer_renderbuffer(glow::FRAMEBUFFER, attachment, glow::RENDERBUFFER, renderbuffer);
            Ok(())
        };
        self.framebuffer(|| attachments.into_iter().try_for_each(attach))
    }

    /// An RGBA16F texture, and a framebuffer with nothing else.
    pub fn texture_target(&self, size: [i32; 2]) -> Result<(glow::Framebuffer, glow::Texture)> {
        let texture = self.texture(glow::RGBA16F, 1, size)?;
        let attach = || {
            // SAFETY: the context is current.
            unsafe {
                self.gl.framebuffer_texture_2d(glow::FRAMEBUFFER, glow::COLOR_ATTACHMENT0, TEXTURE_2D, Some(texture), 0)
            };
            Ok(())
        };
        Ok((self.framebuffer(attach)?, texture))
    }

    /// Links the stages, capturing `varyings` with transform feedback, and leaves the program in use.
    pub fn program(&self, stages: &[(u32, &str)], varyings: &[&str]) -> Result<glow::Program> {
        let gl = &self.gl;
        // SAFETY: the context is current.
        unsafe {
            let program = gl.create_program().map_err(Error::msg)?;
            for &(stage, text) in stages {
                let shader = gl.create_shader(stage).map_err(Error::msg)?;
                gl.shader_source(shader, text);
                gl.compile_shader(shader);
                gl.attach_shader(program, shader);
            }
            if !varyings.is_empty() {
                gl.transform_feedback_varyings(program, varyings, glow::INTERLEAVED_ATTRIBS);
            }
            gl.link_program(program);
            ensure!(gl.get_program_link_status(program), "linking failed: {}", gl.get_program_info_log(program));
            gl.use_program(Some(program));
            Ok(program)
        }
    }

    /// Lit and textured. No two share any compiled code.
    pub fn material(&self, input: Input) -> Result<Material> {
        self.capturing_material(input, &[])
    }

    pub fn capturing_material(&self, (declaration, offset): Input, varyings: &[&str]) -> Result<Material> {
        self.materials_made.update(|count| count + 1);
        let header = format!("#version 330\n#define MARK {}\n", self.materials_made.get() + 1);
        let vertex = format!(
            "{header}#extension GL_ARB_shader_storage_buffer_object : enable\n#define OFFSET ({offset})\n{declaration}\n{}",
            include_str!("../shaders/material.vert")
        );
        let fragment = header + include_str!("../shaders/material.frag");
        let program = self.program(&[(glow::VERTEX_SHADER, &vertex), (glow::FRAGMENT_SHADER, &fragment)], varyings)?;
        // SAFETY: the context is current.
        Ok(Material { program, tint: unsafe { self.gl.get_uniform_location(program, "tint") } })
    }

    pub fn use_program(&self, program: glow::Program) {
        // SAFETY: the context is current.
        unsafe { self.gl.use_program(Some(program)) };
    }

    /// Gives the material in use a colour that differs for each `draw`.
    pub fn tint(&self, material: &Material, draw: i32) {
        // SAFETY: the context is current.
        unsafe { self.gl.uniform_4_f32(material.tint.as_ref(), draw as f32, 0.0, 0.0, 1.0) };
    }

    /// Binds a framebuffer and clears all of it.
    pub fn clear(&self, framebuffer: Option<glow::Framebuffer>) {
        // SAFETY: the context is current.
        unsafe {
            self.gl.bind_framebuffer(glow::FRAMEBUFFER, framebuffer);
            self.gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT);
        }
    }

    /// Draws the bound mesh.
    pub fn draw(&self) {
        // SAFETY: the context is current, and every mesh has this many indices in a buffer.
        unsafe { self.gl.draw_elements(glow::TRIANGLES, INDICES, glow::UNSIGNED_SHORT, 0) };
    }
}
