//! A `glow` renderer of three passes moves to `wgpu`, one pass at a time. Every step has to draw the same pictures.
//!
//! The passes place triangles in a buffer, draw those to a texture, and darken that texture's edges. `docs/porting.md` walks
//! through this program.

mod gl_passes;
mod wgpu_passes;

use anyhow::{Result, ensure};
use tachylite::{Format, PixelLayout, Profile, Region, TextureDesc, WgpuBuffer, WgpuDevice, WgpuTexture};

use self::gl_passes::GlPasses;
use self::wgpu_passes::WgpuPasses;

const SIDE: u32 = 128;
const VERTICES: u32 = 16 * 3;
/// A position and a colour, of four floats each.
const VERTEX_BYTES: u32 = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Pass {
    Place,
    Draw,
    Vignette,
}

/// The passes that wgpu does at each step of the port.
const STEPS: [&[Pass]; 4] =
    [&[], &[Pass::Place], &[Pass::Place, Pass::Vignette], &[Pass::Place, Pass::Draw, Pass::Vignette]];

/// What goes from one pass to the next.
struct Resources {
    vertices: WgpuBuffer,
    scene: WgpuTexture,
    picture: WgpuTexture,
}

impl Resources {
    fn new(shared: &WgpuDevice) -> Result<Self> {
        let texture =
            || shared.share_texture(shared.gl().create_texture(&TextureDesc::d2(Format::Rgba8, SIDE, SIDE))?);
        let vertices = shared.share_buffer(shared.gl().create_buffer((VERTICES * VERTEX_BYTES) as usize)?)?;
        Ok(Self { vertices, scene: texture()?, picture: texture()? })
    }
}

fn main() -> Result<()> {
    let adapter = pollster::block_on(wgpu::Instance::default().request_adapter(&Default::default()))?;
    let shared = WgpuDevice::new(&adapter, &wgpu::DeviceDescriptor::default())?;
    let context = shared.gl().create_context(Profile::Es)?;
    context.make_current()?;
    // SAFETY: the context stays current for as long as the passes are used.
    let old = unsafe { GlPasses::new(glow::Context::from_loader_function(tachylite::get_proc_address)) }?;
    let new = WgpuPasses::new(shared.device());

    let mut expected = Vec::new();
    for ported in STEPS {
        // New resources, so that a pass which did nothing would show.
        let resources = Resources::new(&shared)?;
        for frame in 0..2 {
            for pass in [Pass::Place, Pass::Draw, Pass::Vignette] {
                if ported.contains(&pass) {
                    shared.queue().submit([new.record(pass, &resources, frame)]);
                } else {
                    shared.with_gl(|| old.run(pass, &resources, frame))??;
                }
            }
            let mut picture = vec![0; (SIDE * SIDE * 4) as usize];
            shared.with_gl(|| resources.picture.gl().read(Region::level(0), PixelLayout::RGBA8, &mut picture))??;
            match expected.get(frame as usize) {
                None => expected.push(picture),
                Some(original) => {
                    ensure!(is_alike(&picture, original), "frame {frame} differs with {ported:?} on wgpu")
                }
            }
        }
        println!("The pictures are the same with {ported:?} on wgpu");
    }
    ensure!(!is_alike(&expected[0], &expected[1]), "nothing moved from one frame to the next");
    Ok(())
}

/// Two compilers may round differently.
fn is_alike(one: &[u8], other: &[u8]) -> bool {
    one.iter().zip(other).all(|(one, other)| one.abs_diff(*other) <= 1)
}
