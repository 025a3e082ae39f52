//! `glow` code that draws to framebuffer 0 of a `winit` window, with no Vulkan code at all.
//!
//! It closes after a few frames, unless it is given `--stay`.

use std::sync::Arc;

use anyhow::{Context as _, Result};
use glow::HasContext;
use tachylite::{Device, Profile, SurfaceDesc};
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::platform::pump_events::EventLoopExtPumpEvents;
use winit::window::{Window, WindowId};

#[derive(Default)]
struct Events {
    window: Option<Arc<Window>>,
    closed: bool,
}

impl ApplicationHandler for Events {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.window = event_loop.create_window(Window::default_attributes().with_title("Tachylite")).ok().map(Arc::new);
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        self.closed |= event == WindowEvent::CloseRequested;
    }
}

fn main() -> Result<()> {
    let (mut event_loop, mut events) = (EventLoop::new()?, Events::default());
    event_loop.pump_app_events(Some(Default::default()), &mut events);
    let window = events.window.clone().context("the window did not open")?;

    let (device, size) = (Device::new()?, window.inner_size());
    let surface = device.create_window_surface(window.clone(), &SurfaceDesc::new(size.width, size.height))?;
    let context = device.create_context(Profile::Es)?;
    context.set_surface(Some(&surface))?;
    context.make_current()?;
    // SAFETY: the context is current.
    let gl = unsafe { glow::Context::from_loader_function(tachylite::get_proc_address) };

    let frames = if std::env::args().any(|argument| argument == "--stay") { u64::MAX } else { 20 };
    for frames_left in (0..frames).rev() {
        event_loop.pump_app_events(Some(Default::default()), &mut events);
        if events.closed {
            break;
        }
        let size: (u32, u32) = window.inner_size().into();
        if size != surface.size() {
            surface.resize(size.0, size.1)?;
        }
        draw(&gl, size);
        if frames_left == 0 {
            assert_eq!([pixel(&gl, 0), pixel(&gl, size.1 - 1)], [[255, 102, 0, 255], [0, 51, 153, 255]]);
        }
        surface.swap()?;
    }
    println!("GL drew every frame to the window's default framebuffer");
    Ok(())
}

/// A blue sky over an orange ground.
fn draw(gl: &glow::Context, (width, height): (u32, u32)) {
    // SAFETY: the context is current, and no call takes a pointer.
    unsafe {
        gl.clear_color(0.0, 0.2, 0.6, 1.0);
        gl.clear(glow::COLOR_BUFFER_BIT);
        gl.enable(glow::SCISSOR_TEST);
        gl.scissor(0, 0, width.cast_signed(), height.cast_signed() / 3);
        gl.clear_color(1.0, 0.4, 0.0, 1.0);
        gl.clear(glow::COLOR_BUFFER_BIT);
        gl.disable(glow::SCISSOR_TEST);
    }
}

fn pixel(gl: &glow::Context, row: u32) -> [u8; 4] {
    let mut color = [0; 4];
    let pixels = glow::PixelPackData::Slice(Some(&mut color));
    // SAFETY: the context is current, and there is room for one pixel.
    unsafe { gl.read_pixels(0, row.cast_signed(), 1, 1, glow::RGBA, glow::UNSIGNED_BYTE, pixels) };
    color
}
