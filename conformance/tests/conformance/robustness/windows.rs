//! Presenting to a window while calls fail, and while the device, the surface or the window goes.

use std::sync::OnceLock;

use ash::vk;

use super::faults::{check_scene, fail_during, live_objects, lose_device, submissions_last};
use crate::harness::scene::read_rgba8;
use crate::harness::x11::{Handle, SETTLING_FRAMES, Server};
use crate::harness::{gl, isolated, layer, run_child};

/// Clears the window to a colour, given as 0xRRGGBB, and swaps.
fn frames(server: &Server, window: Handle, count: u32, color: usize) {
    let [red, green, blue] = [16, 8, 0].map(|shift| (color >> shift & 0xff) as f32 / 255.0);
    for _ in 0..count {
        gl::ClearColor(red, green, blue, 1.0);
        gl::Clear(gl::COLOR_BUFFER_BIT);
        server.swap(window);
    }
}

/// Shows some frames in a new window, after `earlier` ones, once for each call that they make. Each time it fails that call,
/// and then all from it on.
fn fail_each_call(server: &Server, earlier: u32, work: impl Fn(Handle)) -> [u64; 2] {
    let (mut baseline, mut nth, mut resets) = (None, 0, 0);
    loop {
        for count in [1, u64::MAX] {
            let window = server.open_window(16, 16);
            let live = live_objects();
            assert_eq!(baseline.get_or_insert(live.clone()), &live, "before call {nth} fails");
            frames(server, window, earlier, 0x0000ff);
            let failed = fail_during(nth, count, || work(window));
            assert!(matches!(gl::GetError(), gl::NO_ERROR | gl::OUT_OF_MEMORY | gl::CONTEXT_LOST));
            if gl::GetGraphicsResetStatus() != gl::NO_ERROR {
                resets += u64::from(count == 1);
                server.replace_context(window);
            }
            frames(server, window, 1, 0x00ff00);
            assert!(server.shows(window, 0x00ff00), "after call {nth} ({failed:?}) failed");
            server.replace_context(0);
            server.destroy_window(window);
            layer::check_validation();
            if failed.is_none() {
                return [nth, resets];
            }
        }
        nth += 1;
    }
}

#[test]
fn any_call_of_a_frame_may_fail() {
    isolated(|| {
        let server = Server::start();
        submissions_last(|| fail_each_call(&server, 0, |window| frames(&server, window, 2, 0xff0000)), "two frames");
    });
}

#[test]
fn any_call_may_fail_as_drawing_moves_to_the_swapchain_and_back() {
    isolated(|| {
        let server = Server::start();
        let work = |window| {
            frames(&server, window, 3, 0xff0000);
            read_rgba8(1, 1);
        };
        submissions_last(|| fail_each_call(&server, SETTLING_FRAMES - 3, work), "three later frames and a read");
    });
}

#[test]
fn a_window_outlives_a_lost_device() {
    isolated(|| {
        let server = Server::start();
        let window = server.open_window(64, 64);
        frames(&server, window, SETTLING_FRAMES, 0xff0000);
        gl::Clear(gl::COLOR_BUFFER_BIT);
        lose_device();
        frames(&server, window, 2, 0x0000ff);
        server.replace_context(window);
        frames(&server, window, 1, 0x00ff00);
        assert!(server.shows(window, 0x00ff00));
        check_scene("on the new device");
    });
}

#[test]
fn drawing_goes_on_whatever_becomes_of_the_surface_or_the_window() {
    isolated(|| {
        let server = Server::start();
        let window = server.open_window(64, 64);
        let statuses = [vk::Result::ERROR_SURFACE_LOST_KHR, vk::Result::ERROR_OUT_OF_DATE_KHR];
        // Each time drawing leaves the swapchain, it takes twice as long to return.
        let earlier = [2, 2, SETTLING_FRAMES, 2 * SETTLING_FRAMES];
        for ((status, color), earlier) in statuses.into_iter().zip([0x00ff00, 0x0000ff]).cycle().zip(earlier) {
            frames(&server, window, earlier, 0xff0000);
            gl::Clear(gl::COLOR_BUFFER_BIT);
            layer::state(|state| state.surface_status = status);
            frames(&server, window, 4, 0xffffff);
            layer::state(|state| state.surface_status = vk::Result::SUCCESS);
            frames(&server, window, 1, color);
            assert!(server.shows(window, color), "after {status:?}");
        }
        frames(&server, window, 4 * SETTLING_FRAMES, 0);
        gl::Clear(gl::COLOR_BUFFER_BIT);
        server.destroy_window(window);
        frames(&server, window, 4, 0);
        check_scene("with the window destroyed");
        layer::check_validation();
    });
}

#[test]
fn a_surface_that_stays_suboptimal_gets_one_new_swapchain() {
    isolated(|| {
        let server = Server::start();
        let window = server.open_window(64, 64);
        frames(&server, window, 2, 0xff0000);
        let before = layer::state(|state| {
            state.surface_status = vk::Result::SUBOPTIMAL_KHR;
            state.swapchains_made
        });
        frames(&server, window, 8, 0x00ff00);
        assert!(server.shows(window, 0x00ff00));
        // A device that cannot present here makes none at all.
        assert_eq!(layer::state(|state| state.swapchains_made), 2 * before);
        layer::check_validation();
    });
}

#[test]
fn the_display_may_close_in_the_middle_of_a_frame() {
    isolated(|| {
        let server = Server::start();
        let window = server.open_window(64, 64);
        frames(&server, window, SETTLING_FRAMES, 0xff0000);
        gl::Clear(gl::COLOR_BUFFER_BIT);
        server.close_display();
        layer::check_validation();
        assert_eq!(layer::state(|state| state.live.get("vkCreateSwapchainKHR").copied().unwrap_or(0)), 0);
    });
}

#[test]
fn a_signal_handler_may_shut_down_from_inside_any_call() {
    const CALL: &str = "TACHYLITE_TEST_INTERRUPTED_CALL";
    static SERVER: OnceLock<Server> = OnceLock::new();
    extern "C" fn quit(_: i32) {
        gl::Clear(gl::COLOR_BUFFER_BIT);
        gl::Finish();
        SERVER.wait().shut_down();
        std::process::exit(0);
    }
    fn interrupt() {
        // SAFETY: the handler is a plain function, and runs before `raise` returns.
        unsafe {
            libc::signal(libc::SIGUSR1, quit as *const () as usize);
            libc::raise(libc::SIGUSR1);
        }
    }
    // The first is inside a swap with the queue held, and the second inside a GL command.
    for call in ["vkQueueSubmit", "vkCreateImage"] {
        run_child(&[(CALL, call)], || {
            let server = SERVER.get_or_init(Server::start);
            let window = server.open_window(64, 64);
            frames(server, window, 2, 0xff0000);
            let call: &str = std::env::var(CALL).expect("the parent names a call").leak();
            layer::state(|state| state.interruption = Some((call, interrupt)));
            frames(server, window, 1, 0x00ff00);
            check_scene("before the signal");
            panic!("no signal came");
        });
    }
}
