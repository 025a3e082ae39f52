//! Contexts on the crates that are linked into this program.

use std::sync::{Arc, LazyLock};

use tachylite_entry::{Context, lookup, swap_current, with_current};
use tachylite_gl::framebuffer::{Surface, SurfaceConfig};
use tachylite_gl::profile::Profile;
use tachylite_gl::{ContextFlags, ShareGroup};
use tachylite_spec::{Api, Format};
use tachylite_vulkan::{Device, Instance, Options};

static DEVICE: LazyLock<Arc<Device>> = LazyLock::new(|| {
    super::load_functions(|name| lookup(&name.to_string_lossy()).map_or(0, |function| function.addr().get()));
    let open = || {
        let mut options = Options::from_environment()?;
        // It would fill the user's cache with rubbish.
        options.disabled.set(tachylite_vulkan::Feature::PipelineCache, true);
        Device::new(&Instance::with_options(options)?.default_adapter()?)
    };
    open().expect("a Vulkan driver is installed")
});

/// Makes a new robust context current, with a small pbuffer.
pub fn start(api: Api, samples: u32) {
    let profile = Profile::new(DEVICE.capabilities(), api, ContextFlags::ROBUST_ACCESS | ContextFlags::LOSE_ON_RESET);
    let group = ShareGroup::new(&DEVICE).expect("the device has room for a context");
    let mut context = Context::new(tachylite_gl::Context::new(profile, group));
    let (color, depth_stencil) = (Format::Rgba8, Some(Format::Depth24Stencil8));
    let config = SurfaceConfig { color, depth_stencil, samples, double_buffered: true, has_accumulation: true };
    let surface = Some(Surface::new(config, [16, 16], None));
    context.enter(|gl| gl.bind_surfaces(surface.clone(), surface)).expect("the device has room for a pbuffer");
    swap_current(Some(context));
}

/// Keeps this thread's context if it has one, for the targets that leave no state behind.
pub fn resume() {
    if with_current(|_| ()).is_none() {
        start(Api::Compatibility, 0);
    }
}

pub fn stop() {
    swap_current(None);
}
