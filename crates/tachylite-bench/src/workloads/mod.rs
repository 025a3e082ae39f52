//! The list of workloads. Every round of each ends by reading its result back and checking it.

mod astc;
mod draws;
mod memcpy;
mod scaling;
mod start;
mod transfers;

use anyhow::{Result, ensure};

use crate::graphics::{Api, Change, Format, Graphics, SWATCH, Square, Texture, swatch};
use crate::stopwatch::Stopwatch;

type OnDevice = fn(&mut Api, &mut Stopwatch) -> Result<()>;
type OnHost = fn(&mut Stopwatch) -> Result<()>;

#[derive(Clone, Copy)]
pub enum Work {
    /// For every GL, and for Vulkan.
    Twinned(OnDevice),
    /// A conversion, which Vulkan leaves to the program.
    GlOnly(OnDevice),
    /// A part of the layer, called directly.
    Host(OnHost),
}

pub struct Workload {
    pub name: &'static str,
    /// One operation, which is what the times are for.
    pub title: &'static str,
    pub work: Work,
    pub memcpy: Option<OnHost>,
    /// How many textures are alive, for a workload that shows scaling. Those that share a title are compared.
    pub live_textures: Option<usize>,
}

impl Workload {
    const fn new(name: &'static str, title: &'static str, work: Work) -> Self {
        Self { name, title, work, memcpy: None, live_textures: None }
    }

    const fn twinned(name: &'static str, title: &'static str, run: OnDevice) -> Self {
        Self::new(name, title, Work::Twinned(run))
    }

    const fn converting(name: &'static str, title: &'static str, run: OnDevice) -> Self {
        Self::new(name, title, Work::GlOnly(run))
    }

    const fn beside(self, memcpy: OnHost) -> Self {
        Self { memcpy: Some(memcpy), ..self }
    }

    const fn creating<const LIVE: usize>(name: &'static str) -> Self {
        Self { live_textures: Some(LIVE), ..Self::twinned(name, "Create a texture", scaling::create::<LIVE>) }
    }

    const fn deleting<const LIVE: usize>(name: &'static str) -> Self {
        Self { live_textures: Some(LIVE), ..Self::twinned(name, "Delete a texture", scaling::delete::<LIVE>) }
    }

    const fn binding<const LIVE: usize>(name: &'static str) -> Self {
        Self { live_textures: Some(LIVE), ..Self::twinned(name, "Bind a texture and draw", scaling::draw::<LIVE>) }
    }
}

pub static WORKLOADS: &[Workload] = &[
    Workload::twinned("storage", "Create, touch and delete a texture", transfers::storage),
    Workload::twinned("upload_rgba8", "Upload 2048x2048 RGBA8", |api, watch| {
        transfers::upload(api, watch, Format::Rgba8)
    })
    .beside(|watch| memcpy::image(watch, 4, 4)),
    Workload::converting("upload_rgb8", "Upload from RGB8", |api, watch| transfers::upload(api, watch, Format::Rgb8))
        .beside(|watch| memcpy::image(watch, 3, 4)),
    Workload::converting("upload_bgra8", "Upload from BGRA8", |api, watch| {
        transfers::upload(api, watch, Format::Bgra8ToRgba8)
    })
    .beside(|watch| memcpy::image(watch, 4, 4)),
    Workload::converting("upload_half", "Upload from float to half", |api, watch| {
        transfers::upload(api, watch, Format::FloatToHalf)
    })
    .beside(|watch| memcpy::image(watch, 16, 8)),
    Workload::converting("upload_astc", "Upload 1020x1020 ASTC 6x6", astc::upload),
    Workload::twinned("upload_tiles", "Upload a 16x16 tile", transfers::tiles).beside(memcpy::tiles),
    Workload::twinned("readback", "Read 2048x2048 back", transfers::readback)
        .beside(|watch| memcpy::image(watch, 4, 4)),
    Workload::twinned("mipmaps", "Generate 12 levels of mipmaps", transfers::mipmaps),
    Workload::twinned("draw_plain", "Draw with no change", |api, watch| draws::run(api, watch, Change::Nothing)),
    Workload::twinned("draw_uniform", "Draw with a new uniform", |api, watch| draws::run(api, watch, Change::Uniform)),
    Workload::twinned("draw_texture", "Draw with another texture", |api, watch| {
        draws::run(api, watch, Change::Texture)
    }),
    Workload::twinned("draw_program", "Draw with another program", |api, watch| {
        draws::run(api, watch, Change::Program)
    }),
    Workload::twinned("draw_vertices", "Draw with new vertices", |api, watch| draws::run(api, watch, Change::Vertices)),
    Workload::twinned("draw_texels", "Draw with new texels", |api, watch| draws::run(api, watch, Change::Texels)),
    Workload::twinned("first_draw", "Compile, link and first draw", start::first_draw),
    Workload::twinned("startup", "Start up", start::startup),
    Workload::new("compile", "A shader pair to SPIR-V", Work::Host(start::compile)),
    Workload::new("compile_first", "A process's first pair to SPIR-V", Work::Host(start::compile_first)),
    Workload::creating::<10_000>("scale_create_10k"),
    Workload::creating::<100_000>("scale_create_100k"),
    Workload::deleting::<10_000>("scale_delete_10k"),
    Workload::deleting::<100_000>("scale_delete_100k"),
    Workload::binding::<10_000>("scale_draw_10k"),
    Workload::binding::<100_000>("scale_draw_100k"),
];

/// Reads the first texel of a level.
fn expect_texel(graphics: &mut dyn Graphics, texture: Texture, level: u32, expected: &[u8]) -> Result<()> {
    let mut texel = [0; 4];
    graphics.read(texture, level, Square::at_origin(1), &mut texel)?;
    expect(&texel, &expected[..4])
}

fn expect(found: &[u8], expected: &[u8]) -> Result<()> {
    ensure!(found == expected, "read back {found:?} in place of {expected:?}");
    Ok(())
}

/// A texture for draws to sample.
fn create_swatch(graphics: &mut dyn Graphics, number: usize) -> Result<Texture> {
    let texture = graphics.create_texture(Format::Rgba8, SWATCH.side, 1)?;
    graphics.write(texture, &[SWATCH], &swatch(number))?;
    Ok(texture)
}

fn create_swatches(graphics: &mut dyn Graphics, count: usize) -> Result<Vec<Texture>> {
    (0..count).map(|number| create_swatch(graphics, number)).collect()
}
