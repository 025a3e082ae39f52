//! GL contexts beside the typed API: batched vertices and debug messages.

use std::sync::mpsc;
use std::thread;

use tachylite::ash::vk;
use tachylite::*;
use tachylite_spec::gl;

use crate::{c_void, device, read};

/// A current context that draws to the one texel of a texture.
fn drawing_to_a_texel(device: &Device) -> (Context, Texture) {
    let context = device.create_context(Profile::Compatibility).unwrap();
    context.make_current().unwrap();
    let texture = device.create_texture(&TextureDesc::d2(Format::Rgba8, 1, 1)).unwrap();
    gl!(glBindFramebuffer(gl::FRAMEBUFFER => u32, 1 => u32));
    gl!(glFramebufferTexture2D(
        gl::FRAMEBUFFER => u32, gl::COLOR_ATTACHMENT0 => u32, gl::TEXTURE_2D => u32, texture.gl_name() => u32, 0 => i32
    ));
    gl!(glViewport(0 => i32, 0 => i32, 1 => i32, 1 => i32));
    (context, texture)
}

fn cover_with_red(red: u8) {
    gl!(glBegin(gl::TRIANGLES => u32));
    gl!(glColor3ub(red => u8, 0 => u8, 0 => u8));
    for [x, y] in [[-1, -1], [3, -1], [-1, 3]] {
        gl!(glVertex2i(x => i32, y => i32));
    }
    gl!(glEnd());
}

#[test]
fn what_glend_finished_is_drawn_before_any_call_of_the_api() {
    let device = device();
    let (context, texture) = drawing_to_a_texel(&device);
    let calls: [&dyn Fn(); 5] = [
        &|| drop(read(&texture, Region::level(0), 4)),
        &|| drop(texture.export(vk::ImageLayout::GENERAL).unwrap()),
        &|| device.flush().unwrap(),
        &|| device.finish().unwrap(),
        &|| context.release(),
    ];
    for (red, call) in (1..).zip(calls) {
        cover_with_red(red);
        call();
        // Another thread cannot reach the vertices, so it sees only what the call drew.
        let found = thread::scope(|scope| scope.spawn(|| read(&texture, Region::level(0), 4)).join().unwrap());
        assert_eq!(found, [red, 0, 0, 255]);
    }
}

#[test]
fn what_was_drawn_with_implicit_samples_is_in_the_texture_for_the_api() {
    let device = device();
    let (_old, texture) = drawing_to_a_texel(&device);
    let context = device.create_context(Profile::Es).unwrap();
    context.make_current().unwrap();
    gl!(glBindFramebuffer(gl::FRAMEBUFFER => u32, 1 => u32));
    gl!(glFramebufferTexture2DMultisampleEXT(
        gl::FRAMEBUFFER => u32, gl::COLOR_ATTACHMENT0 => u32, gl::TEXTURE_2D => u32, texture.gl_name() => u32, 0 => i32,
        4 => i32
    ));
    gl!(glClearColor(1.0 => f32, 0.0 => f32, 1.0 => f32, 1.0 => f32));
    gl!(glClear(gl::COLOR_BUFFER_BIT => u32));
    assert_eq!(read(&texture, Region::level(0), 4), [255, 0, 255, 255]);
}

#[test]
fn a_write_lands_on_top_of_earlier_vertices() {
    let (_context, texture) = drawing_to_a_texel(&device());
    cover_with_red(9);
    texture.write(Region::level(0), PixelLayout::RGBA8, &[1, 2, 3, 4]).unwrap();
    gl!(glFinish());
    assert_eq!(read(&texture, Region::level(0), 4), [1, 2, 3, 4]);
}

#[test]
fn a_rejected_call_reaches_the_callback_until_that_is_removed() {
    let context = device().create_context(Profile::Es).unwrap();
    let (sender, messages) = mpsc::channel();
    context.set_debug_callback(move |message| sender.send(message.clone()).unwrap()).unwrap();
    context.make_current().unwrap();
    gl!(glEnable(0 => u32));
    let DebugMessage { source, kind, severity, id, text, .. } = messages.try_recv().unwrap();
    assert_eq!(
        (source, kind, severity, id),
        (DebugSource::Api, DebugKind::Error, DebugSeverity::High, gl::INVALID_ENUM)
    );
    assert!(text.contains("glEnable"), "{text}");

    let from_another_thread = thread::scope(|scope| scope.spawn(|| context.remove_debug_callback()).join().unwrap());
    assert_eq!(from_another_thread, Err(Error::ContextInUse));
    context.remove_debug_callback().unwrap();
    gl!(glEnable(0 => u32));
    assert_eq!(messages.try_recv(), Err(mpsc::TryRecvError::Disconnected));
}

#[test]
fn a_callback_may_use_and_own_textures_and_may_panic() {
    let device = device();
    let (context, texture) = drawing_to_a_texel(&device);
    let (name, (sender, texels)) = (texture.gl_name(), mpsc::channel());
    let callback = move |_: &DebugMessage| {
        sender.send(read(&texture, Region::level(0), 4)).unwrap();
        std::panic::resume_unwind(Box::new(()));
    };
    context.set_debug_callback(callback).unwrap();
    gl!(glEnable(0 => u32));
    assert_eq!(texels.try_recv(), Ok(vec![0; 4]));
    assert_eq!(gl!(glGetError() -> u32), gl::INVALID_ENUM);
    context.set_debug_callback(|_| ()).unwrap();
    assert_eq!(gl!(glIsTexture(name => u32) -> u8), 0);
}
