//! The GL functions that the tests call, found through `eglGetProcAddress`.
//!
//! They are as safe as C: each test passes memory that is as large as its other arguments say.

use std::ffi::{CStr, c_char, c_void};
use std::sync::OnceLock;

pub use tachylite_spec::gl::*;

use super::symbol;

pub type DebugCallback = extern "C" fn(u32, u32, u32, u32, i32, *const c_char, usize);

/// Something that C would pass as a pointer.
pub trait Pointer {
    fn address(self) -> *const c_void;
}

impl<T> Pointer for &[T] {
    fn address(self) -> *const c_void {
        self.as_ptr().cast()
    }
}

impl<T> Pointer for &mut [T] {
    fn address(self) -> *const c_void {
        self.as_mut_ptr().cast()
    }
}

impl<T, const N: usize> Pointer for &[T; N] {
    fn address(self) -> *const c_void {
        self.as_ptr().cast()
    }
}

impl<T, const N: usize> Pointer for &mut [T; N] {
    fn address(self) -> *const c_void {
        self.as_mut_ptr().cast()
    }
}

/// An offset into a bound buffer.
#[derive(Clone, Copy)]
pub struct Offset(pub usize);

pub const NULL: Offset = Offset(0);

impl Pointer for Offset {
    fn address(self) -> *const c_void {
        self.0 as _
    }
}

/// The one value that a query writes.
pub fn answer<T: Default + Copy>(query: impl FnOnce(&mut [T; 1])) -> T {
    let mut value = [T::default()];
    query(&mut value);
    value[0]
}

/// The address of a function, which must exist.
pub fn find(name: &CStr) -> usize {
    // SAFETY: the type is that of `eglGetProcAddress`.
    let address = unsafe { symbol::<extern "C" fn(*const c_char) -> usize>("eglGetProcAddress") }(name.as_ptr());
    assert_ne!(address, 0, "eglGetProcAddress does not know {name:?}");
    address
}

macro_rules! by_kind {
    (rust Pointer) => { impl Pointer };
    (c Pointer) => { *const c_void };
    (pass Pointer $argument:ident) => { $argument.address() };
    (pass $ty:ident $argument:ident) => { $argument };
    ($side:ident $ty:ident) => { $ty };
}

macro_rules! functions {
    ($($name:ident($($argument:ident: $ty:ident),*) $(-> $result:ty)?;)*) => {$(
        #[allow(non_snake_case, clippy::too_many_arguments, reason = "the signatures are GL's")]
        pub fn $name($($argument: by_kind!(rust $ty)),*) $(-> $result)? {
            type Signature = extern "C" fn($(by_kind!(c $ty)),*) $(-> $result)?;
            static ADDRESS: OnceLock<usize> = OnceLock::new();
            let name = concat!("gl", stringify!($name), "\0").as_bytes();
            let address = *ADDRESS.get_or_init(|| find(CStr::from_bytes_with_nul(name).expect("the name ends in NUL")));
            // SAFETY: the signature is the one that gl.xml gives the function.
            let function = unsafe { std::mem::transmute::<usize, Signature>(address) };
            function($(by_kind!(pass $ty $argument)),*)
        }
    )*};
}

mod extensions;
mod storage;
pub use extensions::*;
pub use storage::*;

functions! {
    AttachShader(program: u32, shader: u32);
    BeginConditionalRender(query: u32, mode: u32);
    BeginQuery(target: u32, query: u32);
    BeginTransformFeedback(mode: u32);
    BindAttribLocation(program: u32, index: u32, name: Pointer);
    BindBuffer(target: u32, buffer: u32);
    BindBufferRange(target: u32, index: u32, buffer: u32, offset: isize, size: isize);
    BindFramebuffer(target: u32, framebuffer: u32);
    BindImageTexture(unit: u32, texture: u32, level: i32, layered: bool, layer: i32, access: u32, format: u32);
    BindRenderbuffer(target: u32, renderbuffer: u32);
    BindTexture(target: u32, texture: u32);
    BindVertexArray(array: u32);
    BlendBarrier();
    BlendEquation(mode: u32);
    BlendFunc(sfactor: u32, dfactor: u32);
    BlitFramebuffer(
        src_x0: i32, src_y0: i32, src_x1: i32, src_y1: i32, dst_x0: i32, dst_y0: i32, dst_x1: i32, dst_y1: i32,
        mask: u32, filter: u32
    );
    BufferData(target: u32, size: isize, data: Pointer, usage: u32);
    BufferStorage(target: u32, size: isize, data: Pointer, flags: u32);
    BufferSubData(target: u32, offset: isize, size: isize, data: Pointer);
    CheckFramebufferStatus(target: u32) -> u32;
    ClampColor(target: u32, clamp: u32);
    Clear(mask: u32);
    ClearBufferfi(buffer: u32, drawbuffer: i32, depth: f32, stencil: i32);
    ClearBufferfv(buffer: u32, drawbuffer: i32, value: Pointer);
    ClearBufferiv(buffer: u32, drawbuffer: i32, value: Pointer);
    ClearBufferuiv(buffer: u32, drawbuffer: i32, value: Pointer);
    ClearColor(red: f32, green: f32, blue: f32, alpha: f32);
    ClearTexImage(texture: u32, level: i32, format: u32, ty: u32, data: Pointer);
    ClearTexSubImage(
        texture: u32, level: i32, x: i32, y: i32, z: i32, width: i32, height: i32, depth: i32, format: u32, ty: u32,
        data: Pointer
    );
    ClientAttribDefaultEXT(mask: u32);
    ClientWaitSync(sync: usize, flags: u32, timeout: u64) -> u32;
    ColorMask(red: bool, green: bool, blue: bool, alpha: bool);
    CompileShader(shader: u32);
    CompressedTexImage2D(
        target: u32, level: i32, internal: u32, width: i32, height: i32, border: i32, image_size: i32, data: Pointer
    );
    CompressedTexSubImage2D(
        target: u32, level: i32, x: i32, y: i32, width: i32, height: i32, format: u32, image_size: i32, data: Pointer
    );
    CompressedTexSubImage3D(
        target: u32, level: i32, x: i32, y: i32, z: i32, width: i32, height: i32, depth: i32, format: u32,
        image_size: i32, data: Pointer
    );
    CompressedTextureSubImage2D(
        texture: u32, level: i32, x: i32, y: i32, width: i32, height: i32, format: u32, image_size: i32, data: Pointer
    );
    CompressedTextureSubImage3D(
        texture: u32, level: i32, x: i32, y: i32, z: i32, width: i32, height: i32, depth: i32, format: u32,
        image_size: i32, data: Pointer
    );
    CopyBufferSubData(source: u32, target: u32, from: isize, to: isize, size: isize);
    CopyImageSubData(
        src_name: u32, src_target: u32, src_level: i32, src_x: i32, src_y: i32, src_z: i32, dst_name: u32,
        dst_target: u32, dst_level: i32, dst_x: i32, dst_y: i32, dst_z: i32, src_width: i32, src_height: i32,
        src_depth: i32
    );
    CopyTexSubImage2D(target: u32, level: i32, to_x: i32, to_y: i32, x: i32, y: i32, width: i32, height: i32);
    CopyTexImage2D(target: u32, level: i32, format: u32, x: i32, y: i32, width: i32, height: i32, border: i32);
    CreateProgram() -> u32;
    CreateShader(ty: u32) -> u32;
    CreateTextures(target: u32, n: i32, textures: Pointer);
    DebugMessageCallback(callback: DebugCallback, user_param: usize);
    DeleteBuffers(n: i32, buffers: Pointer);
    DeleteFramebuffers(n: i32, framebuffers: Pointer);
    DeleteNamedStringARB(name_length: i32, name: Pointer);
    DeleteProgram(program: u32);
    DeleteRenderbuffers(n: i32, renderbuffers: Pointer);
    DeleteShader(shader: u32);
    DeleteSync(sync: usize);
    DeleteTextures(n: i32, textures: Pointer);
    DepthRangeIndexed(index: u32, near: f64, far: f64);
    ClearDepth(depth: f64);
    DrawArraysIndirect(mode: u32, indirect: Pointer);
    GetShaderiv(shader: u32, pname: u32, params: Pointer);
    GetVertexAttribIiv(index: u32, pname: u32, params: Pointer);
    VertexAttribI2i(index: u32, x: i32, y: i32);
    DepthFunc(func: u32);
    Disable(cap: u32);
    DispatchCompute(x: u32, y: u32, z: u32);
    DispatchComputeGroupSizeARB(x: u32, y: u32, z: u32, width: u32, height: u32, depth: u32);
    DrawArrays(mode: u32, first: i32, count: i32);
    DrawArraysInstanced(mode: u32, first: i32, count: i32, instances: i32);
    DrawElements(mode: u32, count: i32, ty: u32, indices: Pointer);
    DrawElementsInstanced(mode: u32, count: i32, ty: u32, indices: Pointer, instancecount: i32);
    Enable(cap: u32);
    EnableVertexArrayEXT(array: u32, name: u32);
    EnableVertexAttribArray(index: u32);
    Enablei(cap: u32, index: u32);
    EndConditionalRender();
    EndQuery(target: u32);
    EndTransformFeedback();
    FenceSync(condition: u32, flags: u32) -> usize;
    Finish();
    Flush();
    FlushMappedBufferRange(target: u32, offset: isize, size: isize);
    FramebufferReadBufferEXT(framebuffer: u32, buffer: u32);
    FramebufferRenderbuffer(target: u32, attachment: u32, renderbuffertarget: u32, renderbuffer: u32);
    FramebufferTexture(target: u32, attachment: u32, texture: u32, level: i32);
    FramebufferTexture2D(target: u32, attachment: u32, textarget: u32, texture: u32, level: i32);
    FramebufferTextureLayer(target: u32, attachment: u32, texture: u32, level: i32, layer: i32);
    GenBuffers(n: i32, buffers: Pointer);
    GenFramebuffers(n: i32, framebuffers: Pointer);
    GenQueries(n: i32, queries: Pointer);
    GenRenderbuffers(n: i32, renderbuffers: Pointer);
    GenTextures(n: i32, textures: Pointer);
    GenVertexArrays(n: i32, arrays: Pointer);
    GenerateMipmap(target: u32);
    GenerateTextureMipmap(texture: u32);
    GetBufferSubData(target: u32, offset: isize, size: isize, data: Pointer);
    GetCompressedTexImage(target: u32, level: i32, img: Pointer);
    GetCompressedTextureImage(texture: u32, level: i32, room: i32, pixels: Pointer);
    GetCompressedTextureSubImage(
        texture: u32, level: i32, x: i32, y: i32, z: i32, width: i32, height: i32, depth: i32, room: i32,
        pixels: Pointer
    );
    GetError() -> u32;
    GetFloatv(pname: u32, data: Pointer);
    GetFramebufferParameterivEXT(framebuffer: u32, pname: u32, params: Pointer);
    GetGraphicsResetStatus() -> u32;
    GetInteger64v(pname: u32, data: Pointer);
    GetInteger64i_v(name: u32, index: u32, values: Pointer);
    GetIntegeri_v(pname: u32, index: u32, data: Pointer);
    GetIntegerv(pname: u32, data: Pointer);
    GetInternalformativ(target: u32, internal: u32, pname: u32, count: i32, params: Pointer);
    GetProgramBinary(program: u32, capacity: i32, length: Pointer, format: Pointer, binary: Pointer);
    GetProgramResourceIndex(program: u32, interface: u32, name: Pointer) -> u32;
    GetProgramiv(program: u32, pname: u32, params: Pointer);
    GetQueryObjectuiv(query: u32, pname: u32, params: Pointer);
    GetShaderInfoLog(shader: u32, room: i32, length: Pointer, info_log: Pointer);
    GetString(name: u32) -> *const c_char;
    GetSynciv(sync: usize, pname: u32, count: i32, length: Pointer, values: Pointer);
    GetTexImage(target: u32, level: i32, format: u32, ty: u32, pixels: Pointer);
    GetTexLevelParameteriv(target: u32, level: i32, pname: u32, params: Pointer);
    GetTexParameteriv(target: u32, pname: u32, params: Pointer);
    GetTextureImage(texture: u32, level: i32, format: u32, ty: u32, room: i32, pixels: Pointer);
    GetTextureLevelParameteriv(texture: u32, level: i32, pname: u32, params: Pointer);
    GetTextureParameteriv(texture: u32, pname: u32, params: Pointer);
    GetTextureSubImage(
        texture: u32, level: i32, x: i32, y: i32, z: i32, width: i32, height: i32, depth: i32, format: u32, ty: u32,
        room: i32, pixels: Pointer
    );
    GetUniformLocation(program: u32, name: Pointer) -> i32;
    GetUniformfv(program: u32, location: i32, values: Pointer);
    GetUniformui64vARB(program: u32, location: i32, values: Pointer);
    GetVertexArrayIntegeri_vEXT(array: u32, index: u32, pname: u32, params: Pointer);
    InvalidateTexImage(texture: u32, level: i32);
    InvalidateTexSubImage(texture: u32, level: i32, x: i32, y: i32, z: i32, width: i32, height: i32, depth: i32);
    IsProgram(name: u32) -> bool;
    IsShader(name: u32) -> bool;
    IsTexture(texture: u32) -> bool;
    LinkProgram(program: u32);
    MapBufferRange(target: u32, offset: isize, size: isize, access: u32) -> usize;
    MemoryBarrier(barriers: u32);
    NamedBufferDataEXT(buffer: u32, size: isize, data: Pointer, usage: u32);
    NamedFramebufferRenderbufferEXT(framebuffer: u32, attachment: u32, target: u32, renderbuffer: u32);
    NamedRenderbufferStorageEXT(renderbuffer: u32, internal: u32, width: i32, height: i32);
    NamedStringARB(ty: u32, name_length: i32, name: Pointer, length: i32, string: Pointer);
    LineStipple(factor: i32, pattern: u16);
    LineWidth(width: f32);
    LogicOp(opcode: u32);
    PatchParameteri(pname: u32, value: i32);
    PauseTransformFeedback();
    PixelStorei(pname: u32, param: i32);
    PolygonOffset(factor: f32, units: f32);
    PrimitiveBoundingBox(min_x: f32, min_y: f32, min_z: f32, min_w: f32, max_x: f32, max_y: f32, max_z: f32, max_w: f32);
    ProgramBinary(program: u32, format: u32, binary: Pointer, length: i32);
    ProgramParameteri(program: u32, name: u32, value: i32);
    ReadBuffer(buffer: u32);
    ReadPixels(x: i32, y: i32, width: i32, height: i32, format: u32, ty: u32, pixels: Pointer);
    RenderbufferStorageMultisample(target: u32, samples: i32, internal: u32, width: i32, height: i32);
    ResumeTransformFeedback();
    Scissor(x: i32, y: i32, width: i32, height: i32);
    ShaderBinary(count: i32, shaders: Pointer, format: u32, binary: Pointer, length: i32);
    ShaderSource(shader: u32, count: i32, string: Pointer, length: Pointer);
    SpecializeShader(shader: u32, entry_point: Pointer, count: u32, indices: Pointer, values: Pointer);
    StencilMask(mask: u32);
    TexBuffer(target: u32, internal: u32, buffer: u32);
    TexImage2D(
        target: u32, level: i32, internal: u32, width: i32, height: i32, border: i32, format: u32, ty: u32,
        pixels: Pointer
    );
    TexParameterfv(target: u32, pname: u32, params: Pointer);
    TexParameteri(target: u32, pname: u32, param: u32);
    TexStorage1D(target: u32, levels: i32, internal: u32, width: i32);
    TexStorage2D(target: u32, levels: i32, internal: u32, width: i32, height: i32);
    TexStorage2DMultisample(target: u32, samples: i32, internal: u32, width: i32, height: i32, fixed: bool);
    TexStorage3D(target: u32, levels: i32, internal: u32, width: i32, height: i32, depth: i32);
    TexStorage3DMultisample(target: u32, samples: i32, internal: u32, width: i32, height: i32, depth: i32, fixed: bool);
    TexSubImage1D(target: u32, level: i32, x: i32, width: i32, format: u32, ty: u32, pixels: Pointer);
    TexSubImage2D(
        target: u32, level: i32, x: i32, y: i32, width: i32, height: i32, format: u32, ty: u32, pixels: Pointer
    );
    TexSubImage3D(
        target: u32, level: i32, x: i32, y: i32, z: i32, width: i32, height: i32, depth: i32, format: u32, ty: u32,
        pixels: Pointer
    );
    TextureStorage1D(texture: u32, levels: i32, internal: u32, width: i32);
    TextureStorage1DEXT(texture: u32, target: u32, levels: i32, internal: u32, width: i32);
    TextureStorage2D(texture: u32, levels: i32, internal: u32, width: i32, height: i32);
    TextureStorage2DEXT(texture: u32, target: u32, levels: i32, internal: u32, width: i32, height: i32);
    TextureStorage2DMultisample(texture: u32, samples: i32, internal: u32, width: i32, height: i32, fixed: bool);
    TextureStorage2DMultisampleEXT(
        texture: u32, target: u32, samples: i32, internal: u32, width: i32, height: i32, fixed: bool
    );
    TextureStorage3D(texture: u32, levels: i32, internal: u32, width: i32, height: i32, depth: i32);
    TextureStorage3DEXT(texture: u32, target: u32, levels: i32, internal: u32, width: i32, height: i32, depth: i32);
    TextureStorage3DMultisample(
        texture: u32, samples: i32, internal: u32, width: i32, height: i32, depth: i32, fixed: bool
    );
    TextureStorage3DMultisampleEXT(
        texture: u32, target: u32, samples: i32, internal: u32, width: i32, height: i32, depth: i32, fixed: bool
    );
    TextureSubImage1D(texture: u32, level: i32, x: i32, width: i32, format: u32, ty: u32, pixels: Pointer);
    TextureSubImage2D(
        texture: u32, level: i32, x: i32, y: i32, width: i32, height: i32, format: u32, ty: u32, pixels: Pointer
    );
    TextureSubImage3D(
        texture: u32, level: i32, x: i32, y: i32, z: i32, width: i32, height: i32, depth: i32, format: u32, ty: u32,
        pixels: Pointer
    );
    TextureView(
        texture: u32, target: u32, origtexture: u32, internal: u32, minlevel: u32, numlevels: u32, minlayer: u32,
        numlayers: u32
    );
    TransformFeedbackVaryings(program: u32, count: i32, varyings: Pointer, mode: u32);
    Uniform1i(location: i32, value: i32);
    Uniform1ui64vARB(location: i32, count: i32, values: Pointer);
    Uniform4fv(location: i32, count: i32, values: Pointer);
    UniformMatrix2x3fv(location: i32, count: i32, transpose: bool, values: Pointer);
    UnmapBuffer(target: u32) -> bool;
    UseProgram(program: u32);
    VertexArrayVertexOffsetEXT(array: u32, buffer: u32, size: i32, ty: u32, stride: i32, offset: isize);
    VertexAttribDivisor(index: u32, divisor: u32);
    VertexAttribPointer(index: u32, size: i32, ty: u32, normalized: bool, stride: i32, pointer: Pointer);
    Viewport(x: i32, y: i32, width: i32, height: i32);
}

// The compatibility profile.
functions! {
    Begin(mode: u32);
    Bitmap(width: i32, height: i32, xorig: f32, yorig: f32, xmove: f32, ymove: f32, bitmap: Pointer);
    CallList(list: u32);
    Color4ubv(color: Pointer);
    DrawPixels(width: i32, height: i32, format: u32, ty: u32, pixels: Pointer);
    EdgeFlag(flag: u8);
    EnableClientState(array: u32);
    End();
    EndList();
    Fogfv(name: u32, values: Pointer);
    Materialfv(face: u32, name: u32, values: Pointer);
    MatrixMode(mode: u32);
    NewList(list: u32, mode: u32);
    Ortho(left: f64, right: f64, bottom: f64, top: f64, near: f64, far: f64);
    PixelTransferf(name: u32, value: f32);
    PixelZoom(x: f32, y: f32);
    PointSize(size: f32);
    PolygonMode(face: u32, mode: u32);
    PolygonStipple(pattern: Pointer);
    PopAttrib();
    PopName();
    ProgramLocalParameter4fvARB(target: u32, index: u32, value: Pointer);
    ProgramStringARB(target: u32, format: u32, len: i32, text: Pointer);
    PushAttrib(mask: u32);
    PushName(name: u32);
    Rectf(x1: f32, y1: f32, x2: f32, y2: f32);
    RenderMode(mode: u32) -> i32;
    SelectBuffer(size: i32, buffer: Pointer);
    ShadeModel(mode: u32);
    Translatef(x: f32, y: f32, z: f32);
    Vertex2f(x: f32, y: f32);
    VertexPointer(size: i32, ty: u32, stride: i32, pointer: Pointer);
    WindowPos2i(x: i32, y: i32);
}
