//! From the executables that run each stage to a back-end program, through a cache of assemblies and their variants.

use std::sync::Arc;

use parking_lot::Mutex;
use rustc_hash::FxHashMap;
use tachylite_glsl::assemble::{BindingKind, ConstantSource, DriverValue, TableSizes, TargetFeatures, VariantFlags};
use tachylite_glsl::ir::{InputPrimitive, OutputPrimitive, TessellationPrimitive};
use tachylite_glsl::reflect::{Fragment, LegacyVaryings, StageSet};
use tachylite_glsl::{Assembly, Stage, Target, Variant};
use tachylite_vulkan::{self as vulkan, Capabilities, Feature, LayoutBinding, LayoutDesc, Stream, vk};

use super::PerStage;
use super::executable::Executable;
use crate::profile::{Profile, captures_by_stores, mixes_borders};
use crate::render_state::Shape;
use crate::texture::{Resident, target_of};
use crate::{Dirty, Result};

/// Beyond this, drivers spill push constants to a buffer anyway.
const MOST_PUSH_BYTES: u32 = 256;

/// The assemblies that one executable has been the last stage of. They go when it does.
#[derive(Default)]
pub(crate) struct ShaderCache {
    assemblies: Mutex<FxHashMap<CacheKey, Arc<Shaders>>>,
    label: Vec<u8>,
}

impl ShaderCache {
    /// Whether the driver is compiling any of them on another thread.
    pub fn is_compiling(&self) -> bool {
        let is_compiling =
            |shaders: &Arc<Shaders>| shaders.variants.lock().values().any(|one| one.program.is_compiling());
        self.assemblies.lock().values().any(is_compiling)
    }

    /// Names their pipelines, and those that are yet to come.
    pub fn set_label(&mut self, label: &[u8]) {
        self.label = label.into();
        for shaders in self.assemblies.get_mut().values() {
            *shaders.label.lock() = label.into();
            shaders.variants.lock().values().for_each(|variant| variant.program.set_label(label));
        }
    }
}

/// The address of each stage's code, which the assembly keeps alive, whether the profile is the compatibility one, and the
/// sizes of any tables of handles.
/// Last come the stand-ins that its context has needed.
type CacheKey = ([usize; Stage::ALL.len()], bool, Option<TableSizes>, TargetFeatures);

/// One variant, ready to draw with.
#[derive(Clone)]
pub(crate) struct CompiledVariant {
    pub program: Arc<vulkan::Program>,
    /// Whether the provoking vertex can make a difference.
    pub has_flat_inputs: bool,
}

/// An assembly, with what a draw asks about it worked out once.
pub(crate) struct Shaders {
    pub assembly: Assembly,
    pub layout: Arc<vulkan::Layout>,
    /// The first descriptor slot of each binding.
    pub first_slots: Vec<usize>,
    /// Each of the assembly's constant buffers that has a descriptor, with its slot.
    pub constant_slots: Vec<(usize, usize)>,
    /// The changes that can alter its descriptors, and those that can alter its constants.
    pub descriptor_inputs: Dirty,
    pub constant_inputs: Dirty,
    /// Whether its constants depend on the arguments of a draw.
    pub reads_arguments: bool,
    pub writes_viewport_index: bool,
    /// Whether the fragment shader reads `gl_PrimitiveID`.
    pub reads_primitive_number: bool,
    pub fragment: Fragment,
    pub geometry_input: Option<InputPrimitive>,
    /// What the tessellator makes, and what the last vertex stage makes if it is not the vertex shader.
    pub tessellated: Option<Shape>,
    pub output: Option<Shape>,
    variants: Mutex<FxHashMap<Variant, CompiledVariant>>,
    label: Mutex<Vec<u8>>,
}

impl Shaders {
    /// `None` if no stage has code.
    pub fn find(
        stream: &mut Stream,
        profile: &Profile,
        resident: &Resident,
        executables: &PerStage<Executable>,
        stand_ins: TargetFeatures,
    ) -> Result<Option<Arc<Self>>> {
        let Some(last) = executables.iter().flatten().next_back() else { return Ok(None) };
        let mut sizes = None;
        let addresses = executables.each_ref().map(|stage| {
            let Some(own) = stage.as_ref().map(|own| own.borrow()) else { return 0 };
            if !own.reflection().handle_tables.is_empty() {
                reserve_tables(sizes.get_or_insert_default(), &own, resident);
            }
            Arc::as_ptr(&own.code).addr()
        });
        let key = (addresses, profile.is_compatibility(), sizes, stand_ins);
        let last = last.borrow();
        let mut cache = last.shaders.assemblies.lock();
        if let Some(shaders) = cache.get(&key) {
            return Ok(Some(shaders.clone()));
        }
        let programs = executables.each_ref().map(|stage| stage.as_ref().map(|own| own.borrow().code.clone()));
        let target = target(stream.device().capabilities(), key.1);
        let target = Target { features: target.features | stand_ins, table_sizes: sizes.unwrap_or_default(), ..target };
        let assembly = Assembly::new(programs, &target);
        let layout = stream.layout(&layout_of(&assembly))?;
        let shaders = Self { label: last.shaders.label.clone().into(), ..Self::new(assembly, layout) };
        Ok(Some(cache.entry(key).or_insert(Arc::new(shaders)).clone()))
    }

    fn new(assembly: Assembly, layout: Arc<vulkan::Layout>) -> Self {
        let reflection = |stage| assembly.program(stage).map(|program| program.reflection());
        let geometry = reflection(Stage::Geometry).and_then(|own| own.geometry);
        let tessellated =
            reflection(Stage::TessEvaluation).and_then(|own| own.tessellation).map(|layout| match layout.primitive {
                _ if layout.point_mode => Shape::Point,
                TessellationPrimitive::Isolines => Shape::Line,
                _ => Shape::Polygon,
            });
        let emitted = geometry.map(|geometry| match geometry.output {
            OutputPrimitive::Points => Shape::Point,
            OutputPrimitive::LineStrip => Shape::Line,
            OutputPrimitive::TriangleStrip => Shape::Polygon,
        });
        let last_vertex_stage = assembly.stages().last_vertex_stage().and_then(reflection);
        let all_constants = assembly.constant_buffers().iter().chain([assembly.push_constants()]);
        let inputs: Vec<_> =
            all_constants.flat_map(|constants| &constants.items).map(|item| constant_inputs(item.source)).collect();
        let counts = assembly.bindings().iter().map(|binding| binding.count as usize);
        let first_slots: Vec<_> = counts.scan(0, |next, count| Some(std::mem::replace(next, *next + count))).collect();
        let constants =
            assembly.bindings().iter().zip(&first_slots).filter(|(binding, _)| binding.kind == BindingKind::Constants);
        Self {
            layout,
            constant_slots: constants.map(|(binding, &slot)| (binding.first as usize, slot)).collect(),
            first_slots,
            descriptor_inputs: assembly
                .bindings()
                .iter()
                .map(|binding| binding_inputs(binding.kind))
                .chain([Dirty::PROGRAM])
                .collect(),
            constant_inputs: inputs.iter().copied().chain([Dirty::PROGRAM]).collect(),
            reads_arguments: inputs.iter().any(Dirty::is_empty),
            writes_viewport_index: last_vertex_stage
                .is_some_and(|own| own.legacy_outputs.contains(LegacyVaryings::VIEWPORT_INDEX)),
            reads_primitive_number: assembly.reduce(&Variant { flags: VariantFlags::NUMBERING, ..Variant::default() })
                != Variant::default(),
            fragment: reflection(Stage::Fragment).and_then(|own| own.fragment).unwrap_or_default(),
            geometry_input: geometry.map(|geometry| geometry.input),
            tessellated,
            output: emitted.or(tessellated),
            variants: Mutex::default(),
            label: Mutex::default(),
            assembly,
        }
    }

    pub fn has(&self, stage: Stage) -> bool {
        self.assembly.stages().contains(stage)
    }

    /// Has the driver start on the variant that a first draw is likely to need. `like` is that of some recent draw.
    pub fn compile_ahead(&self, stream: &mut Stream, like: Variant, raster: vulkan::RasterState) -> Result {
        let compiled = self.compiled(&if self.has(Stage::Compute) { Variant::default() } else { like })?;
        let topology = if self.tessellated.is_some() {
            vk::PrimitiveTopology::PATCH_LIST
        } else {
            vk::PrimitiveTopology::TRIANGLE_LIST
        };
        let assembly = vulkan::InputAssembly { topology, restart: false, patch_vertices: like.patch_vertices.into() };
        stream.compile_ahead(&compiled.program, assembly, raster);
        Ok(())
    }

    /// Finds or compiles a variant.
    pub fn compiled(&self, variant: &Variant) -> Result<CompiledVariant> {
        let variant = self.assembly.reduce(variant);
        let mut variants = self.variants.lock();
        if let Some(compiled) = variants.get(&variant) {
            return Ok(compiled.clone());
        }
        let modules: Vec<_> = self
            .assembly
            .stages_of(&variant)
            .iter()
            .map(|stage| (stage, self.assembly.spirv(stage, &variant)))
            .collect();
        let stages: Vec<_> = modules.iter().map(|(stage, words)| (stage_flags((*stage).into()), &words[..])).collect();
        let own_flat_inputs = variant.flags.contains(VariantFlags::LINE_STIPPLE).into();
        let has_flat_inputs =
            modules.iter().any(|(stage, words)| *stage == Stage::Fragment && flat_decorations(words) > own_flat_inputs);
        let compiled = CompiledVariant { program: vulkan::Program::new(&self.layout, &stages)?, has_flat_inputs };
        compiled.program.set_label(&self.label.lock());
        Ok(variants.entry(variant).or_insert(compiled).clone())
    }
}

#[cold]
fn reserve_tables(sizes: &mut TableSizes, executable: &Executable, resident: &Resident) {
    for ty in executable.reflection().handle_tables.iter().map(|table| table.ty) {
        let units = executable.handle_units.iter().filter(|(own, _)| *own == ty).map(|(_, unit)| unit + 1).max();
        sizes.reserve(ty, resident.table_length(ty.is_image, target_of(ty.texture)) + units.unwrap_or(0));
    }
}

/// Counts `OpDecorate <id> Flat` and `OpMemberDecorate <id> <member> Flat`.
fn flat_decorations(words: &[u32]) -> usize {
    const DECORATE: u32 = 3 << 16 | 71;
    const DECORATE_MEMBER: u32 = 4 << 16 | 72;
    const FLAT: u32 = 14;
    words.windows(4).filter(|window| matches!(window, [DECORATE, _, FLAT, _] | [DECORATE_MEMBER, _, _, FLAT])).count()
}

pub(crate) fn binding_inputs(kind: BindingKind) -> Dirty {
    match kind {
        // The draw path sees to these in steps of their own.
        BindingKind::Constants | BindingKind::Destination | BindingKind::InputAttachment => Dirty::empty(),
        BindingKind::Handles { is_image, .. } => {
            if is_image {
                Dirty::IMAGES
            } else {
                Dirty::TEXTURES
            }
        }
        BindingKind::UniformBlock | BindingKind::StorageBlock | BindingKind::AtomicCounters => Dirty::BLOCKS,
        BindingKind::Capture => Dirty::TRANSFORM_FEEDBACK,
        BindingKind::Sampler | BindingKind::WhiteBorder | BindingKind::Chroma(_) | BindingKind::SamplerBuffer => {
            Dirty::TEXTURES
        }
        BindingKind::Image | BindingKind::ImageBuffer => Dirty::IMAGES,
    }
}

/// Empty for what comes from the arguments of a draw.
pub(crate) fn constant_inputs(source: ConstantSource) -> Dirty {
    use DriverValue::*;
    let ConstantSource::Driver(value) = source else { return Dirty::UNIFORMS };
    match value {
        DepthRange => Dirty::VIEWPORT,
        FramebufferHeight | SampleCount => Dirty::FRAMEBUFFER,
        AlphaReference | PointSize | ClipPlanes | OutlineOffset => Dirty::FIXED_FUNCTION | Dirty::RASTER,
        PolygonStipple => Dirty::FIXED_FUNCTION | Dirty::RASTER | Dirty::FRAMEBUFFER,
        Lines => Dirty::FIXED_FUNCTION | Dirty::RASTER | Dirty::FRAMEBUFFER | Dirty::VIEWPORT,
        LogicOperation => Dirty::COLOR | Dirty::FRAMEBUFFER,
        DefaultTessellationLevels => Dirty::ASSEMBLY,
        AtomicCounterOffset { .. } => Dirty::BLOCKS,
        CaptureOffsets => Dirty::TRANSFORM_FEEDBACK,
        Subroutines(_) => Dirty::UNIFORMS,
        BorderColors => Dirty::TEXTURES,
        ImageSlices => Dirty::IMAGES,
        VertexIdBias | IndexedDraw | BaseVertex | BaseInstance | DrawIdBias | CapturedDraw => Dirty::empty(),
    }
}

pub(crate) fn stage_flags(stages: StageSet) -> vk::ShaderStageFlags {
    // Vulkan numbers its stage bits in pipeline order too.
    vk::ShaderStageFlags::from_raw(stages.iter().map(|stage| 1 << stage as u32).sum())
}

pub(crate) fn layout_of(assembly: &Assembly) -> LayoutDesc {
    let bindings = assembly.bindings().iter().map(|binding| LayoutBinding {
        descriptor_type: match binding.kind {
            BindingKind::Constants | BindingKind::UniformBlock => vk::DescriptorType::UNIFORM_BUFFER,
            BindingKind::StorageBlock | BindingKind::AtomicCounters | BindingKind::Capture => {
                vk::DescriptorType::STORAGE_BUFFER
            }
            BindingKind::Sampler
            | BindingKind::WhiteBorder
            | BindingKind::Chroma(_)
            | BindingKind::Destination
            | BindingKind::Handles { is_image: false, is_buffer: false } => vk::DescriptorType::COMBINED_IMAGE_SAMPLER,
            BindingKind::SamplerBuffer | BindingKind::Handles { is_image: false, is_buffer: true } => {
                vk::DescriptorType::UNIFORM_TEXEL_BUFFER
            }
            BindingKind::Image | BindingKind::Handles { is_image: true, is_buffer: false } => {
                vk::DescriptorType::STORAGE_IMAGE
            }
            BindingKind::ImageBuffer | BindingKind::Handles { is_image: true, is_buffer: true } => {
                vk::DescriptorType::STORAGE_TEXEL_BUFFER
            }
            BindingKind::InputAttachment => vk::DescriptorType::INPUT_ATTACHMENT,
        },
        count: binding.count,
        stages: stage_flags(assembly.with_relay(binding.stages)),
        is_written: binding.is_written,
    });
    let push = assembly.push_constants();
    LayoutDesc {
        bindings: bindings.collect(),
        push_size: push.size,
        push_stages: stage_flags(assembly.with_relay(push.stages)),
    }
}

fn target(capabilities: &Capabilities, compatibility: bool) -> Target {
    let pairs = [
        (Feature::SampledImageIndexing, TargetFeatures::SAMPLER_INDEXING),
        (Feature::StorageImageIndexing, TargetFeatures::IMAGE_INDEXING),
        (Feature::UniformBufferIndexing, TargetFeatures::UNIFORM_BUFFER_INDEXING),
        (Feature::StorageBufferIndexing, TargetFeatures::STORAGE_BUFFER_INDEXING),
        (Feature::DepthClipControl, TargetFeatures::DEPTH_CLIP_CONTROL),
        (Feature::DrawParameters, TargetFeatures::DRAW_PARAMETERS),
        (Feature::GeometryPointSize, TargetFeatures::TESSELLATION_AND_GEOMETRY_POINT_SIZE),
        (Feature::DemoteToHelper, TargetFeatures::DEMOTE_TO_HELPER),
        (Feature::ClipDistance, TargetFeatures::CLIP_DISTANCE),
        (Feature::OrderedAttachmentReads, TargetFeatures::INPUT_ATTACHMENTS),
        (Feature::SampleRateShading, TargetFeatures::SAMPLE_RATE_SHADING),
    ];
    let mut features: TargetFeatures =
        pairs.into_iter().filter(|&(needed, _)| capabilities.has(needed)).map(|(_, flag)| flag).collect();
    if !capabilities.has(Feature::TexelBufferIndexing) {
        features -= TargetFeatures::SAMPLER_INDEXING | TargetFeatures::IMAGE_INDEXING;
    }
    let votes_in = |stages| {
        let extended = &capabilities.extended;
        extended.subgroup_operations.contains(vk::SubgroupFeatureFlags::VOTE)
            && extended.subgroup_stages.contains(stages)
    };
    features.set(TargetFeatures::VOTE, votes_in(vk::ShaderStageFlags::FRAGMENT | vk::ShaderStageFlags::COMPUTE));
    features.set(TargetFeatures::VERTEX_VOTE, votes_in(vk::ShaderStageFlags::ALL_GRAPHICS));
    let ballots = vk::SubgroupFeatureFlags::BALLOT | vk::SubgroupFeatureFlags::SHUFFLE;
    let extended = &capabilities.extended;
    features
        .set(TargetFeatures::BALLOT, extended.subgroup_operations.contains(ballots) && extended.subgroup_size <= 64);
    features.set(TargetFeatures::DOUBLES_BY_INTEGERS, !capabilities.has(Feature::Float64));
    features.set(TargetFeatures::CAPTURE_BY_STORES, captures_by_stores(capabilities));
    features.set(TargetFeatures::BORDERS_BY_MIXING, mixes_borders(capabilities));
    features.set(TargetFeatures::SLICES_BY_COORDINATE, !capabilities.has(Feature::Image2dViewOf3d));
    Target {
        features,
        push_constant_bytes: capabilities.limits.max_push_constants_size.min(MOST_PUSH_BYTES),
        compatibility,
        table_sizes: TableSizes::default(),
    }
}
