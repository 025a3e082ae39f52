//! The functions that only the tests of extensions and of OpenGL ES 1 call.

use super::*;

functions! {
    ActiveStencilFaceEXT(face: u32);
    ActiveTexture(unit: u32);
    AlphaFragmentOp1ATI(operation: u32, register: u32, scale: u32, a: u32, a_rep: u32, a_mod: u32);
    BeginFragmentShaderATI();
    BeginPerfMonitorAMD(monitor: u32);
    BindBufferBase(target: u32, index: u32, buffer: u32);
    Color4f(red: f32, green: f32, blue: f32, alpha: f32);
    Color4hvNV(color: Pointer);
    Color4x(red: i32, green: i32, blue: i32, alpha: i32);
    ColorFragmentOp2ATI(
        operation: u32, register: u32, mask: u32, scale: u32, a: u32, a_rep: u32, a_mod: u32, b: u32, b_rep: u32, b_mod: u32
    );
    CopyPixels(x: i32, y: i32, width: i32, height: i32, buffer: u32);
    DepthBoundsEXT(least: f64, greatest: f64);
    DrawTexiOES(x: i32, y: i32, z: i32, width: i32, height: i32);
    EndFragmentShaderATI();
    EndPerfMonitorAMD(monitor: u32);
    FeedbackBuffer(words: i32, ty: u32, buffer: Pointer);
    FramebufferFetchBarrierEXT();
    FramebufferParameteriMESA(target: u32, name: u32, value: i32);
    FramebufferSampleLocationsfvARB(target: u32, start: u32, count: i32, locations: Pointer);
    GetImageHandleARB(texture: u32, level: i32, layered: bool, layer: i32, format: u32) -> u64;
    GetTextureHandleARB(texture: u32) -> u64;
    MakeImageHandleResidentARB(handle: u64, access: u32);
    MakeTextureHandleResidentARB(handle: u64);
    RasterPos2f(x: f32, y: f32);
    UniformHandleui64ARB(location: i32, handle: u64);
    GenPerfMonitorsAMD(count: i32, monitors: Pointer);
    GetFixedv(name: u32, values: Pointer);
    GetPerfMonitorCounterDataAMD(monitor: u32, name: u32, size: i32, data: Pointer, written: Pointer);
    Orthox(left: i32, right: i32, bottom: i32, top: i32, near: i32, far: i32);
    PointSizePointerOES(ty: u32, stride: i32, pointer: Pointer);
    SampleMapATI(register: u32, source: u32, swizzle: u32);
    SelectPerfMonitorCountersAMD(monitor: u32, enable: bool, group: u32, count: i32, counters: Pointer);
    SetFragmentShaderConstantATI(constant: u32, value: Pointer);
    StencilFunc(function: u32, reference: i32, mask: u32);
    TexParameterxv(target: u32, name: u32, values: Pointer);
}
