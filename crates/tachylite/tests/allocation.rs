//! Once its lists have grown, the layer allocates nothing to draw.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ffi::CStr;

use tachylite::{Device, Profile, get_proc_address};
use tachylite_spec::gl;

thread_local! {
    static ALLOCATIONS: Cell<u64> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every request goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Calls a GL function with arguments of the types that `gl.xml` gives it.
macro_rules! call {
    ($name:ident($($argument:expr => $type:ty),*) $(-> $result:ty)?) => {{
        let address = get_proc_address(stringify!($name));
        // SAFETY: the signature is the function's own, and each pointer is to as much as the call reads or writes.
        unsafe { std::mem::transmute::<*const std::ffi::c_void, extern "C" fn($($type),*) $(-> $result)?>(address)($($argument),*) }
    }};
}

fn use_program(shaders: [(u32, &CStr); 2]) {
    let program = call!(glCreateProgram() -> u32);
    for (stage, text) in shaders {
        let shader = call!(glCreateShader(stage => u32) -> u32);
        call!(glShaderSource(shader => u32, 1 => i32, &text.as_ptr().cast() => &*const u8, 0 => usize));
        call!(glCompileShader(shader => u32));
        call!(glAttachShader(program => u32, shader => u32));
    }
    call!(glLinkProgram(program => u32));
    call!(glUseProgram(program => u32));
}

#[test]
fn a_steady_state_draw_allocates_nothing() {
    let context = Device::new().unwrap().create_context(Profile::Es).unwrap();
    context.make_current().unwrap();
    call!(glBindRenderbuffer(gl::RENDERBUFFER => u32, 1 => u32));
    call!(glRenderbufferStorage(gl::RENDERBUFFER => u32, gl::RGBA8 => u32, 1 => i32, 1 => i32));
    call!(glBindFramebuffer(gl::FRAMEBUFFER => u32, 1 => u32));
    call!(glFramebufferRenderbuffer(gl::FRAMEBUFFER => u32, gl::COLOR_ATTACHMENT0 => u32, gl::RENDERBUFFER => u32, 1 => u32));
    call!(glViewport(0 => i32, 0 => i32, 1 => i32, 1 => i32));
    use_program([
        (gl::VERTEX_SHADER, c"void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 1.0; }"),
        (gl::FRAGMENT_SHADER, c"uniform mediump float tint; void main() { gl_FragColor = vec4(tint); }"),
    ]);

    let frame = || {
        call!(glDrawArrays(gl::POINTS => u32, 0 => i32, 1 => i32));
        let before = ALLOCATIONS.get();
        for step in 0..=500 {
            call!(glDrawArrays(gl::POINTS => u32, 0 => i32, 1 => i32));
            call!(glUniform1f(0 => i32, step as f32 / 500.0 => f32));
            call!(glDrawArrays(gl::POINTS => u32, 0 => i32, 1 => i32));
        }
        let (allocations, mut pixel) = (ALLOCATIONS.get() - before, [0; 4]);
        call!(glReadPixels(0 => i32, 0 => i32, 1 => i32, 1 => i32, gl::RGBA => u32, gl::UNSIGNED_BYTE => u32, &mut pixel => &mut [u8; 4]));
        assert_eq!(pixel, [255; 4]);
        allocations
    };
    frame();
    assert_eq!(frame(), 0);
}
