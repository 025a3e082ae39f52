//! Shader programs, and the pipelines that each grows as it meets new state.

use std::sync::{Arc, OnceLock};

use ash::vk::{self, ShaderStageFlags as Stage};
use atomic_refcell::AtomicRefCell;
use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use super::disk_cache::{CacheFile, DiskCache};
use super::{Layout, Pipeline, PipelineKey, Recipe, ShaderState, Urgency};
use crate::error::require;
use crate::resource::{Tracked, Usage};
use crate::{Device, Feature, InputAssembly, MultisampleState, RasterState, Result, SlowPaths, Stream};

/// What all the pipelines of a program are compiled from.
#[derive(Debug)]
pub(super) struct Code {
    pub layout: Arc<Layout>,
    modules: Vec<(Stage, vk::ShaderModule)>,
    file: Option<CacheFile>,
    /// Opened by the first compile, so that no file is read on the program's own thread.
    cache: OnceLock<Option<DiskCache>>,
    label: Mutex<Vec<u8>>,
}

impl Code {
    pub fn device(&self) -> &Device {
        &self.layout.device
    }

    pub fn has_stage(&self, wanted: Stage) -> bool {
        self.modules.iter().any(|&(stage, _)| stage == wanted)
    }

    pub fn stages(&self) -> Vec<vk::PipelineShaderStageCreateInfo<'static>> {
        let describe = |&(stage, module)| vk::PipelineShaderStageCreateInfo::default().stage(stage).module(module);
        self.modules.iter().map(|module| describe(module).name(c"main")).collect()
    }

    /// Null if there is none.
    pub fn cache(&self) -> vk::PipelineCache {
        let cache = self.cache.get_or_init(|| DiskCache::open(self.device(), self.file.as_ref()?));
        cache.as_ref().map_or(vk::PipelineCache::null(), |cache| cache.raw)
    }

    pub fn has_cache(&self) -> bool {
        matches!(self.cache.get(), Some(Some(_)))
    }

    pub fn save_cache(&self) {
        if let (Some(Some(cache)), Some(file)) = (self.cache.get(), &self.file) {
            cache.save(self.device(), file);
        }
    }

    /// Gives the program's label to a pipeline that no other thread is using.
    pub fn name(&self, pipeline: vk::Pipeline) {
        let label = self.label.lock();
        if !label.is_empty() {
            self.device().set_name(pipeline, &label);
        }
    }
}

impl Drop for Code {
    fn drop(&mut self) {
        let device = &self.layout.device.raw;
        // SAFETY: whatever compiles from these holds the code meanwhile.
        unsafe {
            self.modules.iter().for_each(|&(_, module)| device.destroy_shader_module(module, None));
            if let Some(Some(cache)) = self.cache.get() {
                device.destroy_pipeline_cache(cache.raw, None);
            }
        }
    }
}

#[derive(Debug, Default)]
struct Compiled {
    /// By the address of their interned key, which they keep alive. A compute pipeline is under whether it is robust.
    pipelines: FxHashMap<usize, Arc<Pipeline>>,
    libraries: Vec<(ShaderState, Arc<Pipeline>)>,
}

/// The shader stages of a draw, or the one of a dispatch. It is used only with the stream that made its layout.
#[derive(Debug)]
pub struct Program {
    code: Arc<Code>,
    /// If not, consecutive draws can be one multi-draw.
    pub(crate) tells_draws_apart: bool,
    /// Whether its shaders can be compiled before their targets are known.
    makes_libraries: bool,
    compiled: AtomicRefCell<Compiled>,
    usage: Usage,
}

impl Program {
    /// Each stage is a SPIR-V module whose entry point is `main`.
    pub fn new(layout: &Arc<Layout>, stages: &[(Stage, &[u32])]) -> Result<Arc<Self>> {
        require(!stages.is_empty() && stages.iter().all(|(_, words)| words.len() > 5), "a program has no code")?;
        let (device, (modules, cache, label)) = (&layout.device, Default::default());
        let mut code = Code { layout: layout.clone(), modules, file: CacheFile::of(device, stages), cache, label };
        for &(stage, words) in stages {
            let info = vk::ShaderModuleCreateInfo::default().code(words);
            // SAFETY: the layer's own compiler made the module.
            code.modules.push((stage, unsafe { device.raw.create_shader_module(&info, None) }?));
        }
        let has = |test: fn(&[u32]) -> bool| stages.iter().any(|(_, words)| test(words));
        Ok(Arc::new(Self {
            code: Arc::new(code),
            tells_draws_apart: has(tells_draws_apart),
            makes_libraries: device.has(Feature::GraphicsPipelineLibrary) && !has(shades_samples),
            compiled: AtomicRefCell::default(),
            usage: Usage::default(),
        }))
    }

    #[inline]
    pub(crate) fn layout(&self) -> &Arc<Layout> {
        &self.code.layout
    }

    /// Whether a worker has yet to finish what [`Stream::compile_ahead`] or a draw asked for.
    pub fn is_compiling(&self) -> bool {
        let compiled = self.compiled.borrow();
        compiled
            .libraries
            .iter()
            .map(|(_, library)| library)
            .chain(compiled.pipelines.values())
            .any(|one| one.is_awaited())
    }

    /// Gives its pipelines a name in debuggers and in the validation layer's messages.
    pub fn set_label(&self, label: &[u8]) {
        *self.code.label.lock() = label.into();
        if label.is_empty() {
            return;
        }
        if self.usage.batch.get() != 0 {
            self.code.device().recorder.drain();
        }
        self.compiled.borrow().pipelines.values().filter_map(|one| one.ready()).for_each(|raw| self.code.name(raw));
    }

    fn is_compute(&self) -> bool {
        self.code.has_stage(Stage::COMPUTE)
    }
}

impl Tracked for Program {
    fn usage(&self) -> &Usage {
        &self.usage
    }
}

impl Stream {
    /// Has the workers compile what can be before the program's first use, on the guess that it will meet this state.
    pub fn compile_ahead(&mut self, program: &Program, assembly: InputAssembly, raster: RasterState) {
        if !self.pipelines.uses_workers {
            return;
        }
        if program.is_compute() {
            // A failure will come up again at the first dispatch.
            let _ = self.compute_pipeline(program);
        } else if program.makes_libraries {
            let raster = raster.supported(&self.device, &MultisampleState::default());
            self.shader_library(program, ShaderState::new(&self.device, assembly, &raster, self.pipelines.is_robust));
        }
    }

    pub(crate) fn compute_pipeline(&mut self, program: &Program) -> Result<Arc<Pipeline>> {
        require(program.is_compute(), "the program is of the wrong kind")?;
        let is_robust = self.pipelines.is_robust;
        let known = program.compiled.borrow().pipelines.get(&usize::from(is_robust)).cloned();
        known.map_or_else(|| self.add_pipeline(program, is_robust.into(), Recipe::Compute { is_robust }), Ok)
    }

    /// Finds or starts the pipeline for an [interned](super::Pipelines::intern) key, and stores it in `place`. Returns
    /// whether that is a change.
    #[inline]
    pub(crate) fn find_pipeline(
        &mut self,
        program: &Program,
        key: &Arc<PipelineKey>,
        place: &mut Option<Arc<Pipeline>>,
    ) -> Result<bool> {
        if let Some(pipeline) = program.compiled.borrow().pipelines.get(&Arc::as_ptr(key).addr()) {
            let differs = !place.as_ref().is_some_and(|old| Arc::ptr_eq(old, pipeline));
            if differs {
                pipeline.note_use(self.stamp);
                *place = Some(pipeline.clone());
            }
            return Ok(differs);
        }
        require(!program.is_compute(), "the program is of the wrong kind")?;
        let recipe = match self.pipelines.uses_workers && program.makes_libraries && key.output.suits_any_shader() {
            true => Recipe::Linked { shaders: self.shader_library(program, key.shaders), key: key.clone() },
            false => Recipe::Whole(key.clone()),
        };
        *place = Some(self.add_pipeline(program, Arc::as_ptr(key).addr(), recipe)?);
        Ok(true)
    }

    fn add_pipeline(&mut self, program: &Program, under: usize, recipe: Recipe) -> Result<Arc<Pipeline>> {
        // A quick link takes less time than waking a worker, and the recorder makes it when it comes to the draw.
        let is_quick = matches!(recipe, Recipe::Linked { .. });
        let pipeline = Pipeline::new(&program.code, recipe, self.stamp);
        if !is_quick {
            self.note_compile();
        }
        if !(self.pipelines.uses_workers && (is_quick || self.device.compiler.queue(&pipeline, Urgency::Needed))) {
            pipeline.wait()?;
        }
        program.compiled.borrow_mut().pipelines.insert(under, pipeline.clone());
        Ok(pipeline)
    }

    fn shader_library(&mut self, program: &Program, state: ShaderState) -> Arc<Pipeline> {
        let libraries = &mut program.compiled.borrow_mut().libraries;
        if let Some((_, library)) = libraries.iter().find(|(known, _)| *known == state) {
            return library.clone();
        }
        let library = Pipeline::new(&program.code, Recipe::Shaders(state), self.stamp);
        self.device.compiler.queue(&library, Urgency::Needed);
        libraries.push((state, library.clone()));
        self.note_compile();
        library
    }

    fn note_compile(&mut self) {
        self.counts.compiles += 1;
        self.note_slow_path(SlowPaths::COMPILE);
    }
}

/// Looks for `OpDecorate <id> BuiltIn` with a value that differs, or on some drivers is not reset, in a multi-draw.
fn tells_draws_apart(words: &[u32]) -> bool {
    const DECORATE: u32 = 4 << 16 | 71;
    const BUILT_IN: u32 = 11;
    const PRIMITIVE_ID: u32 = 7;
    const DRAW_INDEX: u32 = 4426;
    words.windows(4).any(|window| matches!(window, [DECORATE, _, BUILT_IN, PRIMITIVE_ID | DRAW_INDEX]))
}

/// Looks for `OpCapability SampleRateShading`.
fn shades_samples(words: &[u32]) -> bool {
    const HEADER_WORDS: usize = 5;
    const CAPABILITY: u32 = 2 << 16 | 17;
    const SAMPLE_RATE_SHADING: u32 = 35;
    let (pairs, _) = words[HEADER_WORDS..].as_chunks();
    pairs
        .iter()
        .take_while(|[opcode, _]| *opcode == CAPABILITY)
        .any(|&[_, capability]| capability == SAMPLE_RATE_SHADING)
}
