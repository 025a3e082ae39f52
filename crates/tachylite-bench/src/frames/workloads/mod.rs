//! The kinds of frame, and the most that each may ask of a GPU.

mod buffers;
mod draws;
mod queries;
mod targets;
mod textures;

use anyhow::Result;

use super::scene::Scene;

/// How many draws most frames have.
const DRAWS: i32 = 1000;

/// Draws the frame of this number, after the screen has been bound and cleared.
pub type Frame<'a> = Box<dyn FnMut(usize) -> Result<()> + 'a>;

/// For a frame that cannot fail.
fn frame<'a>(mut draw: impl FnMut(usize) + 'a) -> Result<Frame<'a>> {
    Ok(Box::new(move |number| {
        draw(number);
        Ok(())
    }))
}

/// The most work that a frame may take. No frame may stall or drain the GPU.
#[derive(Clone, Copy)]
pub struct Ceiling {
    pub passes: u64,
    /// Attachment traffic, in multiples of the screen's pixels.
    pub screens: u64,
}

impl Ceiling {
    /// Passes over the screen. Each stores colour and depth, and each but the first, which clears them, loads them.
    const fn on_screen(passes: u64) -> Self {
        Self { passes, screens: passes * 4 - 2 }
    }

    /// Passes over other targets, beside the one that clears the screen.
    const fn off_screen(passes: u64, screens: u64) -> Self {
        Self { passes: passes + 1, screens: screens + 2 }
    }
}

const ONE_PASS: Ceiling = Ceiling::on_screen(1);
const TWO_PASSES: Ceiling = Ceiling::on_screen(2);

pub struct Workload {
    pub name: &'static str,
    pub title: &'static str,
    pub set_up: fn(&Scene) -> Result<Frame<'_>>,
    /// How many frames are timed.
    pub frames: usize,
    pub ceiling: Ceiling,
}

macro_rules! workloads {
    ($($module:ident::$name:ident, $title:literal, $frames:literal, $ceiling:expr;)*) => {
        &[$(Workload { name: stringify!($name), title: $title, set_up: $module::$name, frames: $frames, ceiling: $ceiling }),*]
    };
}

pub static WORKLOADS: &[Workload] = workloads! {
    draws::plain, "1,000 draws with no change", 300, ONE_PASS;
    draws::uniforms, "A new uniform for each draw", 200, ONE_PASS;
    draws::scene, "Many meshes, textures and programs", 100, ONE_PASS;
    draws::skinning, "32 bone matrices for each draw", 60, ONE_PASS;
    draws::immediate, "glBegin and glEnd", 40, ONE_PASS;
    draws::new_material, "A program's first draw", 50, ONE_PASS;
    draws::new_state, "A new vertex layout and blend function", 50, ONE_PASS;
    draws::linking, "Compile, link and draw", 30, ONE_PASS;

    buffers::ubo_ranges, "A uniform buffer range for each draw", 100, TWO_PASSES;
    buffers::ubo_partial, "Rewrite part of a uniform buffer", 40, TWO_PASSES;
    buffers::ssbo_append, "Append to a storage buffer", 40, TWO_PASSES;
    buffers::sprites, "Rewrite the start of a vertex buffer", 40, TWO_PASSES;
    buffers::map_stream, "Map ranges of a stream buffer", 60, TWO_PASSES;
    buffers::map_static, "Map ranges of a static buffer", 20, TWO_PASSES;
    buffers::indexed_quads, "Quads from a dynamic index buffer", 40, TWO_PASSES;
    buffers::particles, "Compute writes a 20 MiB buffer", 100, ONE_PASS;

    // Each of the 50 uploads but the first must follow draws that sample the texture.
    textures::glyphs, "Add to an atlas between draws", 60, Ceiling::on_screen(50);
    textures::video_rgba, "Upload a screen of RGBA", 40, ONE_PASS;
    textures::video_rgb, "Upload a screen of RGB", 40, ONE_PASS;
    textures::video_buffered, "Convert a screen from a pixel buffer", 40, ONE_PASS;
    textures::storage, "50 new textures with mipmaps", 40, ONE_PASS;

    // Vulkan copies query results, and orders captured vertices before their use, only between passes.
    queries::occlusion, "100 conditional draws", 40, TWO_PASSES;
    queries::query_buffer, "100 query results into a buffer", 40, ONE_PASS;
    queries::feedback, "Draw what transform feedback captured", 100, TWO_PASSES;

    targets::post_process, "16 full-screen passes", 200, Ceiling::off_screen(16, 16 * 2);
    // Only the resolved colour leaves the tiles.
    targets::multisample, "4 samples, resolved and invalidated", 200, Ceiling::off_screen(1, 1);
    targets::capture, "Read a screen into a pixel buffer", 40, Ceiling::off_screen(1, 2);
    targets::large_target, "5,000 draws to 4K RGBA16F", 40, Ceiling::off_screen(1, 4);
};
