//! Pipelines: getting the driver to compile shaders without making a frame wait for it.
//!
//! # The problem
//!
//! GL compiles when a program is linked, and then changes any state for free. Vulkan compiles a *pipeline*: the shaders
//! together with the state around them, which is not known until the draw. A compile takes as long as several frames.
//!
//! # The model
//!
//! State that the device can set dynamically is no part of a pipeline. The rest is the [`PipelineKey`], and a [`Program`]
//! has a [`Pipeline`] for each key that it has met. That is a promise and not a handle: it is compiled by whoever comes to
//! it first, a [worker](compiler) or the thread that records the draw. The program's own thread does not wait.
//!
//! Where the device has pipeline libraries, the shaders are compiled on their own as soon as the program is linked. A new
//! key then costs only a quick link with small libraries for its vertex input and its output. A linked pipeline runs a
//! little slower than one compiled whole, so if it is used again in a later batch a worker makes a whole one to replace it.
//!
//! # An example
//!
//! | The program | The workers | Draws use |
//! |---|---|---|
//! | Links a material while it loads | Compile its shaders | |
//! | Draws with it in frame 1 | | A quick link |
//! | Draws with it in frame 2 | Compile it whole | The same |
//! | Draws with it in frame 5 | Save it to the [disk cache](disk_cache) | The whole pipeline |

mod compiler;
mod create;
mod disk_cache;
mod key;
mod layout;
mod program;

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use ash::vk;
use parking_lot::Mutex;
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::compiler::Compiler;
use self::compiler::Urgency;
pub(crate) use self::key::{InputState, OutputState, PipelineKey, ShaderState};
pub(crate) use self::layout::{DescriptorData, Slot};
pub use self::layout::{Layout, LayoutBinding, LayoutDesc};
use self::program::Code;
pub use self::program::Program;
use crate::{Device, Error, Result, Stream};

/// Past this many keys, those that no program has are forgotten.
const KEPT_KEYS: usize = 1024;

/// How a pipeline is made.
#[derive(Debug)]
enum Recipe {
    Compute {
        is_robust: bool,
    },
    Whole(Arc<PipelineKey>),
    /// A library, which cannot be bound.
    Shaders(ShaderState),
    Linked {
        shaders: Arc<Pipeline>,
        key: Arc<PipelineKey>,
    },
}

/// A `VkPipeline` that may not have been compiled yet.
#[derive(Debug)]
pub(crate) struct Pipeline {
    recipe: Recipe,
    raw: OnceLock<vk::Pipeline>,
    /// Held by whoever is compiling it.
    compiling: Mutex<()>,
    is_queued: AtomicBool,
    /// The batch in which it was first wanted.
    first_batch: u64,
    /// What replaces a linked pipeline.
    whole: OnceLock<Arc<Pipeline>>,
    code: Arc<Code>,
}

impl Pipeline {
    fn new(code: &Arc<Code>, recipe: Recipe, first_batch: u64) -> Arc<Self> {
        let (raw, compiling, is_queued, whole) = Default::default();
        Arc::new(Self { recipe, raw, compiling, is_queued, first_batch, whole, code: code.clone() })
    }

    /// The best handle so far.
    #[inline]
    pub fn ready(&self) -> Option<vk::Pipeline> {
        self.whole.get().and_then(|whole| whole.raw.get()).or(self.raw.get()).copied()
    }

    #[inline]
    pub fn bind_point(&self) -> vk::PipelineBindPoint {
        match self.recipe {
            Recipe::Compute { .. } => vk::PipelineBindPoint::COMPUTE,
            _ => vk::PipelineBindPoint::GRAPHICS,
        }
    }

    /// Compiles it, or waits for the thread that is doing so. After a failure, the next call tries again.
    pub fn wait(&self) -> Result<vk::Pipeline> {
        let _compiling = self.raw.get().is_none().then(|| self.compiling.lock());
        if let Some(&raw) = self.raw.get() {
            return Ok(raw);
        }
        let raw =
            self.create().or_else(|error| if error == Error::OutOfMemory { self.create() } else { Err(error) })?;
        self.code.name(raw);
        if !matches!(self.recipe, Recipe::Linked { .. }) {
            self.code.device().compiler.save_later(&self.code);
        }
        Ok(*self.raw.get_or_init(|| raw))
    }

    fn create(&self) -> Result<vk::Pipeline> {
        let (code, device) = (&*self.code, self.code.device());
        match &self.recipe {
            Recipe::Compute { is_robust } => create::compute(code, *is_robust),
            Recipe::Whole(key) => create::whole(code, key),
            Recipe::Shaders(state) => create::shader_library(code, state),
            Recipe::Linked { shaders, key } => {
                let [input, output] = device.compiler.interfaces(device, key)?;
                create::link(code, [input, shaders.wait()?, output])
            }
        }
    }

    /// Notes a use by a batch. A linked pipeline that outlasts its first is worth compiling whole.
    #[inline]
    fn note_use(&self, batch: u64) {
        if let Recipe::Linked { key, .. } = &self.recipe
            && self.whole.get().is_none()
            && batch != self.first_batch
        {
            let whole = self.whole.get_or_init(|| Self::new(&self.code, Recipe::Whole(key.clone()), batch));
            self.code.device().compiler.queue(whole, Urgency::Improvement);
        }
    }

    fn is_awaited(&self) -> bool {
        self.raw.get().is_none() && self.is_queued.load(Ordering::Relaxed)
    }
}

impl Drop for Pipeline {
    fn drop(&mut self) {
        if let Some(&raw) = self.raw.get() {
            // SAFETY: each batch that bound it held its program until the device was done. A library outlives what is
            // linked from it, which holds it.
            unsafe { self.code.device().raw.destroy_pipeline(raw, None) };
        }
    }
}

/// What the programs of a stream share.
pub(crate) struct Pipelines {
    layouts: FxHashMap<LayoutDesc, Arc<Layout>>,
    /// Equal keys are one `Arc`, so that a program finds its pipeline by an address.
    keys: FxHashSet<Arc<PipelineKey>>,
    pub is_robust: bool,
    uses_workers: bool,
}

impl Pipelines {
    pub fn new(device: &Device) -> Self {
        let uses_workers = device.policy().compiles_at_link;
        Self { layouts: FxHashMap::default(), keys: FxHashSet::default(), is_robust: false, uses_workers }
    }

    pub fn intern(&mut self, key: &PipelineKey) -> Arc<PipelineKey> {
        if let Some(known) = self.keys.get(key) {
            return known.clone();
        }
        if self.keys.len() >= KEPT_KEYS && self.keys.len().is_power_of_two() {
            self.keys.retain(|key| Arc::strong_count(key) > 1);
        }
        let key = Arc::new(key.clone());
        self.keys.insert(key.clone());
        key
    }
}

impl Stream {
    /// From now on, shaders that read outside a buffer or an image are sure to get zeros or values from inside it. Until
    /// this is called that is left unchecked on devices where it costs time. Writes are always checked.
    pub fn require_robust_access(&mut self) {
        self.end_pass();
        self.pipelines.is_robust = true;
    }

    /// Whether pipelines may be compiled on other threads than the caller's. They are unless this says otherwise.
    pub fn allow_compiler_threads(&mut self, is_allowed: bool) {
        self.pipelines.uses_workers = is_allowed && self.device.policy().compiles_at_link;
    }
}
