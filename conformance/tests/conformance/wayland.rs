//! What a Wayland compositor gets from an EGL window, and what it gets when it wants EGL itself.

use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};

use ash::vk;

use crate::harness::compositor::Frame;
use crate::harness::scene::Framebuffer;
use crate::harness::wayland::Client;
use crate::harness::x11::SETTLING_FRAMES;
use crate::harness::{Context, gl, isolated, layer, run_child, symbol};

const EGL_PLATFORM_GBM: u32 = 0x31d7;
const EGL_PRESENT_OPAQUE: i32 = 0x31df;
const GREEN: u32 = 0x00ff00;
const RED: u32 = 0xff0000;

/// Red, with the top row green.
fn draw([width, height]: [i32; 2]) {
    gl::Viewport(0, 0, width, height);
    gl::ClearColor(1.0, 0.0, 0.0, 1.0);
    gl::Clear(gl::COLOR_BUFFER_BIT);
    gl::Enable(gl::SCISSOR_TEST);
    gl::Scissor(0, height - 1, width, 1);
    gl::ClearColor(0.0, 1.0, 0.0, 1.0);
    gl::Clear(gl::COLOR_BUFFER_BIT);
    gl::Disable(gl::SCISSOR_TEST);
}

/// Swaps, and checks that the compositor gets the picture at this size.
#[track_caller]
fn swap(client: &Client, size: [i32; 2]) -> Frame {
    assert!(client.swap());
    let frame = client.compositor.next_frame();
    assert_eq!(frame.size, size.map(i32::cast_unsigned));
    let expected = (0..size[0] * size[1]).map(|index| if index < size[0] { GREEN } else { RED });
    assert!(frame.pixels.iter().map(|pixel| pixel & 0xff_ffff).eq(expected), "the frame shows something else");
    layer::check_validation();
    frame
}

#[track_caller]
fn show(client: &Client, size: [i32; 2]) -> Frame {
    draw(size);
    swap(client, size)
}

#[test]
fn a_frame_has_the_size_that_its_window_had_when_drawing_began() {
    for disabled in ["", "swapchain"] {
        run_child(&[("TACHYLITE_DISABLE", disabled)], || {
            let client = Client::new([101, 101], &[]);
            for earlier in [1, 2 * SETTLING_FRAMES] {
                client.resize([101, 101]);
                (0..earlier).for_each(|_| drop(show(&client, [101, 101])));
                client.resize([60, 50]);
                show(&client, [60, 50]);
                draw([60, 50]);
                client.resize([32, 70]);
                swap(&client, [60, 50]);
                show(&client, [32, 70]);
            }
        });
    }
}

#[test]
fn the_compositor_sets_the_pace_unless_the_interval_is_zero() {
    isolated(|| {
        let client = Client::new([16, 16], &[]);
        assert!(show(&client, [16, 16]).wants_callback);
        client.set_swap_interval(0);
        let swapchains = layer::state(|state| state.swapchains_made);
        assert!(!show(&client, [16, 16]).wants_callback);
        // Neither interval asks the driver for a mode that tears or blocks.
        assert_eq!(layer::state(|state| state.swapchains_made), swapchains);
    });
}

#[test]
fn a_hidden_window_holds_up_no_other_thread() {
    isolated(|| {
        let client = Client::new([16, 16], &[]);
        client.compositor.hide_windows();
        let (is_done, finished) = (AtomicBool::new(false), AtomicU32::new(0));
        std::thread::scope(|scope| {
            scope.spawn(|| {
                let _context = Context::new();
                let _framebuffer = Framebuffer::new();
                gl::BindRenderbuffer(gl::RENDERBUFFER, 1);
                gl::RenderbufferStorageMultisample(gl::RENDERBUFFER, 0, gl::RGBA8, 4, 4);
                gl::FramebufferRenderbuffer(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, gl::RENDERBUFFER, 1);
                while !is_done.load(Ordering::Relaxed) {
                    gl::Clear(gl::COLOR_BUFFER_BIT);
                    gl::Finish();
                    finished.fetch_add(1, Ordering::Relaxed);
                }
            });
            // With the wait inside the driver, the second of these would never return.
            (0..3).for_each(|_| drop(show(&client, [16, 16])));
            let before = finished.load(Ordering::Relaxed);
            while finished.load(Ordering::Relaxed) < before + 2 {
                show(&client, [16, 16]);
            }
            is_done.store(true, Ordering::Relaxed);
        });
    });
}

#[test]
fn frames_arrive_while_vulkan_refuses_them_and_after() {
    isolated(|| {
        let client = Client::new([16, 16], &[]);
        show(&client, [16, 16]);
        let can_present = layer::state(|state| state.swapchains_made) > 0;
        for status in [vk::Result::ERROR_UNKNOWN, vk::Result::ERROR_SURFACE_LOST_KHR, vk::Result::ERROR_OUT_OF_DATE_KHR]
        {
            layer::state(|state| state.surface_status = status);
            show(&client, [16, 16]);
            layer::state(|state| state.surface_status = vk::Result::SUCCESS);
            let swapchains = layer::state(|state| state.swapchains_made);
            show(&client, [16, 16]);
            assert_eq!(layer::state(|state| state.swapchains_made) > swapchains, can_present, "after {status:?}");
        }
    });
}

#[test]
fn a_frame_that_is_lost_fails_its_swap() {
    isolated(|| {
        let client = Client::new([16, 16], &[]);
        (0..SETTLING_FRAMES).for_each(|_| drop(show(&client, [16, 16])));
        let copies = layer::state(|state| state.image_copies);
        show(&client, [16, 16]);
        let is_direct = layer::state(|state| state.image_copies) == copies;
        draw([16, 16]);
        layer::state(|state| state.surface_status = vk::Result::ERROR_SURFACE_LOST_KHR);
        // Only a frame that was drawn to the swapchain's own image cannot be copied instead.
        assert_eq!(client.swap(), !is_direct);
        client.compositor.next_frame();
        show(&client, [16, 16]);
    });
}

#[test]
fn alpha_reaches_the_compositor_unless_the_surface_is_opaque() {
    for disabled in ["", "swapchain"] {
        run_child(&[("TACHYLITE_DISABLE", disabled)], || {
            assert!(show(&Client::new([16, 16], &[]), [16, 16]).has_alpha);
            assert!(!show(&Client::new([16, 16], &[EGL_PRESENT_OPAQUE, 1]), [16, 16]).has_alpha);
        });
    }
}

#[test]
fn a_gbm_device_is_not_taken_for_another_display() {
    isolated(|| {
        // SAFETY: the library's initialisers are harmless. A `gbm_device` begins with this address, and the types are
        // those of EGL's functions.
        unsafe {
            let gbm = libloading::Library::new("libgbm.so.1").expect("libgbm is installed");
            let device = [*gbm.get::<usize>(b"gbm_create_device").expect("libgbm has it"), 0, 0, 0];
            let get_display: extern "C" fn(u32, &[usize; 4], usize) -> usize = symbol("eglGetPlatformDisplay");
            let display = get_display(EGL_PLATFORM_GBM, &device, 0);
            assert_ne!(display, 0);
            assert_eq!(symbol::<extern "C" fn(&[usize; 4]) -> usize>("eglGetDisplay")(&device), display);
        }
    });
}
