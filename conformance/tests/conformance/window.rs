//! A window's frames look and read the same whether they are copied to the swapchain or drawn to it, upside down.

use crate::harness::scene::{GREEN_SHADER, Painter, read_rgba8};
use crate::harness::x11::{Handle, SETTLING_FRAMES, Server};
use crate::harness::{Random, gl, isolated, layer, ok};

/// lavapipe pads rows to 64 bytes, and valgrind objects when it sends that padding to the server.
const WIDTH: i32 = 48;
const HEIGHT: i32 = 37;

/// A window, and a picture for it in which everything depends on which way is up.
struct Scene {
    positions: Painter,
    sprites: Painter,
    window: Handle,
    server: Server,
}

impl Scene {
    fn new() -> Self {
        let server = Server::start();
        let window = server.open_window(WIDTH as u32, HEIGHT as u32);
        let positions = Painter::new(
            "#version 120
            varying vec2 place;
            void main() { gl_FragColor = vec4(floor(gl_FragCoord.y) / 255.0, dFdy(place.y) > 0.0, gl_FrontFacing, 1); }",
        );
        let sprites =
            Painter::new("#version 120\nvoid main() { gl_FragColor = vec4(gl_PointCoord.y > 0.5, 1, 0, 1); }");
        gl::Ortho(0.0, WIDTH.into(), 0.0, HEIGHT.into(), -1.0, 1.0);
        gl::PolygonStipple(&Random(1).bytes(128)[..]);
        Self { positions, sprites, window, server }
    }

    fn draw(&self) {
        gl::ClearColor(0.0, 0.0, 1.0, 1.0);
        gl::Clear(gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT);
        gl::Enable(gl::SCISSOR_TEST);
        gl::Scissor(30, 2, 4, 5);
        gl::ClearColor(1.0, 1.0, 0.0, 1.0);
        gl::Clear(gl::COLOR_BUFFER_BIT);
        gl::Scissor(32, 4, 6, 9);
        gl::ColorMask(true, false, false, true);
        gl::Clear(gl::COLOR_BUFFER_BIT);
        gl::ColorMask(true, true, true, true);

        gl::Scissor(1, 3, 100, 100);
        [gl::DEPTH_TEST, gl::CULL_FACE].into_iter().for_each(gl::Enable);
        self.positions.draw(10, 12);
        [gl::SCISSOR_TEST, gl::DEPTH_TEST, gl::CULL_FACE].into_iter().for_each(gl::Disable);

        gl::UseProgram(self.sprites.program);
        gl::Viewport(0, 0, WIDTH, HEIGHT);
        gl::Enable(gl::POINT_SPRITE);
        gl::PointSize(4.0);
        vertices(gl::POINTS, &[[0.5, 0.5]]);
        gl::Disable(gl::POINT_SPRITE);
        gl::PointSize(1.0);

        gl::UseProgram(0);
        gl::Enable(gl::POLYGON_STIPPLE);
        gl::Rectf(12.0, 1.0, 24.0, 20.0);
        gl::Disable(gl::POLYGON_STIPPLE);
        // These lie between two rows.
        vertices(gl::LINES, &[[2.5, 30.0], [12.5, 30.0]]);
        vertices(gl::POINTS, &[[16.5, 33.0]]);
        gl::WindowPos2i(20, 24);
        gl::DrawPixels(3, 4, gl::RGBA, gl::UNSIGNED_BYTE, &Random(2).bytes(48)[..]);
        ok("the picture");
    }

    /// Shows frames, and says how many images the last one copied.
    fn frames(&self, count: u32) -> u64 {
        let mut before = 0;
        for _ in 0..count {
            before = layer::state(|state| state.image_copies);
            self.draw();
            self.server.swap(self.window);
        }
        layer::state(|state| state.image_copies) - before
    }

    /// Shows frames until they are drawn to the swapchain, if the device lets them be.
    #[track_caller]
    fn settle(&self, count: u32) {
        let copies = self.frames(count);
        let is_disabled = std::env::var("TACHYLITE_DISABLE").is_ok_and(|names| names.contains("fallbacks"));
        let is_possible = !is_disabled && layer::state(|state| state.swapchains_made) > 0;
        assert_eq!(copies, u64::from(!is_possible), "copies in a frame");
    }

    #[track_caller]
    fn check_screen(&self, pixels: &[u8]) {
        let color = |pixel: &[u8]| usize::from(pixel[0]) << 16 | usize::from(pixel[1]) << 8 | usize::from(pixel[2]);
        let rows = pixels.chunks(4 * WIDTH as usize).rev();
        let colors: Vec<_> = rows.flat_map(|row| row.chunks(4).map(color)).collect();
        assert!(self.server.shows_picture(self.window, WIDTH as usize, &colors), "the window shows something else");
        layer::check_validation();
    }
}

fn vertices(mode: u32, places: &[[f32; 2]]) {
    gl::Begin(mode);
    places.iter().for_each(|&[x, y]| gl::Vertex2f(x, y));
    gl::End();
}

fn read_depth() -> Vec<f32> {
    let mut depths = vec![-1.0; (WIDTH * HEIGHT) as usize];
    gl::ReadPixels(0, 0, WIDTH, HEIGHT, gl::DEPTH_COMPONENT, gl::FLOAT, &mut depths[..]);
    depths
}

#[test]
fn a_frame_that_is_drawn_to_the_swapchain_looks_and_reads_like_the_first() {
    isolated(|| {
        let scene = Scene::new();
        scene.draw();
        let (pixels, depths) = (read_rgba8(WIDTH, HEIGHT), read_depth());
        assert_eq!(pixels[4 * (5 * WIDTH as usize + 2)..][..3], [5, 255, 255]);
        scene.settle(SETTLING_FRAMES);
        scene.draw();
        assert!(read_rgba8(WIDTH, HEIGHT) == pixels && read_depth() == depths, "the frame reads otherwise");

        // What follows a read goes into the same frame, the right way up.
        gl::Rectf(0.0, 0.0, 1.0, 1.0);
        scene.server.swap(scene.window);
        scene.check_screen(&[&[255; 4], &pixels[4..]].concat());

        scene.settle(2 * SETTLING_FRAMES);
        gl::Clear(gl::COLOR_BUFFER_BIT);
        scene.server.swap(scene.window);
        assert!(scene.server.shows(scene.window, 0xffff00));
        scene.settle(1);
        scene.check_screen(&pixels);
    });
}

#[test]
fn moving_to_the_swapchain_makes_no_pipeline_and_copies_no_depth_that_is_cleared() {
    isolated(|| {
        let server = Server::start();
        let window = server.open_window(16, 16);
        let painter = Painter::new(GREEN_SHADER);
        let frame = || {
            let before = layer::state(|state| state.image_copies);
            gl::Clear(gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT);
            painter.draw(16, 16);
            server.swap(window);
            layer::state(|state| state.image_copies) - before
        };
        let pipelines = || layer::state(|state| state.live.get("vkCreate*Pipelines").copied());
        frame();
        let first_pipelines = pipelines().expect("the frame has made a pipeline");
        assert!((0..SETTLING_FRAMES).all(|_| frame() <= 1), "a frame copied more than its colour");
        // On a GPU's routes, a worker follows the first pipeline with an optimized one.
        let variable = |name| std::env::var(name).unwrap_or_default();
        let is_optimized =
            variable("TACHYLITE_DISABLE").contains("software_policy") || !variable("TACHYLITE_TEST_PROFILE").is_empty();
        let most = if is_optimized { first_pipelines + 1 } else { first_pipelines };
        assert!(pipelines() <= Some(most), "{:?} pipelines follow the first {first_pipelines}", pipelines());
        assert!(server.shows(window, 0x00ff00));
    });
}

#[test]
fn depth_that_is_not_cleared_moves_to_the_swapchain_with_the_frame() {
    isolated(|| {
        let scene = Scene::new();
        scene.draw();
        let depths = read_depth();
        for _ in 0..SETTLING_FRAMES {
            scene.server.swap(scene.window);
            gl::Clear(gl::COLOR_BUFFER_BIT);
        }
        assert!(read_depth() == depths, "depth has changed");
    });
}

#[test]
fn the_front_buffer_has_the_last_frame() {
    isolated(|| {
        let scene = Scene::new();
        scene.settle(SETTLING_FRAMES);
        scene.draw();
        gl::Rectf(0.0, 0.0, 1.0, 1.0);
        scene.server.swap(scene.window);
        gl::ReadBuffer(gl::FRONT);
        let front = read_rgba8(WIDTH, HEIGHT);
        scene.check_screen(&front);

        gl::ReadBuffer(gl::BACK);
        scene.draw();
        assert!(front == [&[255; 4], &read_rgba8(WIDTH, HEIGHT)[4..]].concat(), "the front buffer has another frame");
    });
}

#[test]
fn a_program_that_asks_for_the_age_of_its_buffer_gets_the_last_frame_from_then_on() {
    isolated(|| {
        let scene = Scene::new();
        scene.draw();
        let pixels = read_rgba8(WIDTH, HEIGHT);
        let was_copied = scene.frames(SETTLING_FRAMES) > 0;
        assert_eq!(scene.server.buffer_age(scene.window), u32::from(was_copied));
        assert_eq!(scene.frames(4 * SETTLING_FRAMES), 1);
        assert_eq!(scene.server.buffer_age(scene.window), 1);
        gl::Rectf(0.0, 0.0, 1.0, 1.0);
        scene.server.swap(scene.window);
        scene.check_screen(&[&[255; 4], &pixels[4..]].concat());
    });
}

#[test]
fn a_frame_outlasts_a_new_size_and_a_new_share_group() {
    isolated(|| {
        let scene = Scene::new();
        scene.draw();
        let pixels = read_rgba8(WIDTH, HEIGHT);
        scene.settle(SETTLING_FRAMES);
        scene.draw();
        scene.server.resize_window(scene.window, 64, 64);
        gl::Viewport(0, 0, 64, 64);
        gl::Rectf(-9.0, -9.0, -8.0, -8.0);
        assert!(read_rgba8(WIDTH, HEIGHT) == pixels, "the new size lost the frame");

        scene.server.resize_window(scene.window, WIDTH as u32, HEIGHT as u32);
        scene.settle(2 * SETTLING_FRAMES);
        scene.draw();
        scene.server.replace_context(scene.window);
        scene.server.swap(scene.window);
        scene.check_screen(&pixels);
    });
}
