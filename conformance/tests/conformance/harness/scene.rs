//! Just enough drawing to see what a texture holds. The shaders are GLSL 1.20, which every device can run.

use super::{Texture, gl};
use crate::model::Target;

const VERTEX_SHADER: &str = "#version 120
    attribute vec4 corner;
    varying vec2 place;
    void main() { gl_Position = corner; place = corner.xy * 0.5 + 0.5; }";

/// Draws the texture on unit 0.
pub const SAMPLING_SHADER: &str = "#version 120
    uniform sampler2D image;
    varying vec2 place;
    void main() { gl_FragColor = texture2D(image, place); }";

pub const GREEN_SHADER: &str = "#version 120\nvoid main() { gl_FragColor = vec4(0, 1, 0, 1); }";
pub const GREEN: [u8; 4] = [0, 255, 0, 255];

/// A shader and its info log. The source is passed with its length.
pub fn compile(stage: u32, source: &[u8]) -> (u32, String) {
    let shader = gl::CreateShader(stage);
    gl::ShaderSource(shader, 1, &[source.as_ptr()], &[source.len() as i32]);
    gl::CompileShader(shader);
    let mut log = [0_u8; 2048];
    let length: i32 = gl::answer(|length| gl::GetShaderInfoLog(shader, 2048, length, &mut log));
    (shader, String::from_utf8_lossy(&log[..length as usize]).into_owned())
}

/// A bound framebuffer object.
pub struct Framebuffer(pub u32);

impl Framebuffer {
    pub fn new() -> Self {
        let name = gl::answer(|name| gl::GenFramebuffers(1, name));
        gl::BindFramebuffer(gl::FRAMEBUFFER, name);
        Self(name)
    }

    /// One that draws into the first level of a 2D texture.
    pub fn on(texture: &Texture, attachment: u32) -> Self {
        let framebuffer = Self::new();
        gl::FramebufferTexture2D(gl::FRAMEBUFFER, attachment, texture.target.gl, texture.name, 0);
        framebuffer
    }

    pub fn is_complete(&self) -> bool {
        gl::BindFramebuffer(gl::FRAMEBUFFER, self.0);
        gl::CheckFramebufferStatus(gl::FRAMEBUFFER) == gl::FRAMEBUFFER_COMPLETE
    }
}

impl Drop for Framebuffer {
    fn drop(&mut self) {
        gl::DeleteFramebuffers(1, &[self.0]);
    }
}

pub fn read_rgba8(width: i32, height: i32) -> Vec<u8> {
    let mut pixels = vec![0xcd; (width * height * 4) as usize];
    gl::ReadPixels(0, 0, width, height, gl::RGBA, gl::UNSIGNED_BYTE, &mut pixels[..]);
    pixels
}

/// A bound buffer object.
pub struct Buffer(pub u32);

impl Buffer {
    pub fn new(target: u32, contents: &[u8]) -> Self {
        let name = gl::answer(|name| gl::GenBuffers(1, name));
        gl::BindBuffer(target, name);
        gl::BufferData(target, contents.len() as isize, contents, gl::DYNAMIC_DRAW);
        Self(name)
    }

    pub fn read(&self, bytes: usize) -> Vec<u8> {
        let mut contents = vec![0xcd; bytes];
        gl::BindBuffer(gl::COPY_READ_BUFFER, self.0);
        gl::GetBufferSubData(gl::COPY_READ_BUFFER, 0, bytes as isize, &mut contents[..]);
        contents
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        gl::DeleteBuffers(1, &[self.0]);
    }
}

/// A program that covers the viewport with one triangle.
pub struct Painter {
    pub program: u32,
    corners: Buffer,
    pub log: String,
}

impl Painter {
    #[track_caller]
    pub fn new(fragment_shader: impl AsRef<[u8]>) -> Self {
        let painter = Self::unchecked(fragment_shader.as_ref());
        assert_eq!(
            gl::answer::<i32>(|status| gl::GetProgramiv(painter.program, gl::LINK_STATUS, status)),
            1,
            "{}",
            painter.log
        );
        painter
    }

    pub fn unchecked(fragment_shader: &[u8]) -> Self {
        let (program, mut logs) = (gl::CreateProgram(), String::new());
        for (stage, source) in [(gl::VERTEX_SHADER, VERTEX_SHADER.as_bytes()), (gl::FRAGMENT_SHADER, fragment_shader)] {
            let (shader, log) = compile(stage, source);
            gl::AttachShader(program, shader);
            gl::DeleteShader(shader);
            logs += &log;
        }
        gl::BindAttribLocation(program, 0, c"corner".to_bytes_with_nul());
        gl::LinkProgram(program);
        let corners = Buffer::new(gl::ARRAY_BUFFER, bytemuck::cast_slice(&[-1.0_f32, -1.0, 3.0, -1.0, -1.0, 3.0]));
        Self { program, corners, log: logs }
    }

    /// Sets up the draw without making it.
    pub fn prepare(&self, width: i32, height: i32) {
        gl::UseProgram(self.program);
        gl::BindBuffer(gl::ARRAY_BUFFER, self.corners.0);
        gl::VertexAttribPointer(0, 2, gl::FLOAT, false, 0, gl::NULL);
        gl::EnableVertexAttribArray(0);
        gl::Viewport(0, 0, width, height);
    }

    pub fn draw(&self, width: i32, height: i32) {
        self.prepare(width, height);
        gl::DrawArrays(gl::TRIANGLES, 0, 3);
    }

    /// Draws into a new RGBA8 target, with `texture` on unit 0, and reads that.
    pub fn render(&self, texture: Option<&Texture>, width: i32, height: i32) -> Vec<u8> {
        let target = Texture::with_storage(Target::D2, gl::RGBA8, 1, [width, height, 1]);
        let _framebuffer = Framebuffer::on(&target, gl::COLOR_ATTACHMENT0);
        gl::BindTexture(gl::TEXTURE_2D, texture.map_or(0, |texture| texture.name));
        if texture.is_some() {
            gl::TexParameteri(gl::TEXTURE_2D, gl::TEXTURE_MIN_FILTER, gl::NEAREST);
            gl::TexParameteri(gl::TEXTURE_2D, gl::TEXTURE_MAG_FILTER, gl::NEAREST);
        }
        self.draw(width, height);
        read_rgba8(width, height)
    }
}

impl Drop for Painter {
    fn drop(&mut self) {
        gl::UseProgram(0);
        gl::DeleteProgram(self.program);
    }
}
