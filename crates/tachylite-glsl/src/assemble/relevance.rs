//! Which parts of a variant each module depends on.

use super::variant::bit;
use super::{
    Assembly, AttachmentVariants, BindingKind, SamplerVariants, TargetFeatures, Variant, VariantFlags, VertexInputKind,
};
use crate::ir::{BuiltIn, Dimension, Interpolation, Scalar};
use crate::link::interface::used_elements;
use crate::link::shape;
use crate::link::stage::LinkedStage;
use crate::{Program, Stage};

/// A mask over a [`Variant`].
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Relevance {
    flags: VariantFlags,
    clip_distances: u8,
    point_size: bool,
    color_outputs: bool,
    attachments: [u8; 4],
    alpha_test: bool,
    destinations: bool,
    coord_replace: u8,
    patch_vertices: bool,
    scaled_inputs: u32,
    clamp: [u32; 3],
    depth_modes: u32,
    shadow_samplers: u32,
    buffer_channels: u32,
    samplers: u32,
    integer_samplers: u32,
    mixed_borders: u32,
    rows: u32,
    slices: u32,
    external_samplers: u32,
    local_size: bool,
}

impl Relevance {
    pub fn of(assembly: &Assembly, stage: Stage) -> Self {
        let mut relevance = Self::default();
        let passes_order_on = assembly.logs_geometry() && stage < Stage::Fragment && assembly.stages.contains(stage);
        relevance.flags.set(VariantFlags::TRANSFORM_FEEDBACK, passes_order_on);
        let Some((program, linked)) = assembly.program(stage).zip(assembly.linked(stage)) else {
            return Self { patch_vertices: assembly.stages.contains(stage), ..relevance };
        };
        relevance.local_size = linked.shader.layout.local_size_is_variable;
        relevance.add_samplers(assembly, program, linked);
        for binding in assembly.bindings.iter().filter(|binding| binding.stages.contains(stage)) {
            let ty = || program.reflection().images[binding.first as usize].ty;
            if binding.kind == BindingKind::Image && assembly.reaches_slices_of(ty()) {
                relevance.slices |= binding.numbers();
            }
        }
        if stage == Stage::Vertex {
            let floats = assembly.vertex_inputs.iter().filter(|input| input.kind == VertexInputKind::Float);
            relevance.scaled_inputs = floats.fold(0, |mask, input| mask | bit(input.slot));
        }
        if assembly.stages.last_vertex_stage() == Some(stage) {
            relevance.add_last_vertex_stage(assembly, program, linked);
        } else if stage == Stage::Fragment {
            relevance.add_fragment_stage(assembly, linked);
        }
        relevance
    }

    fn add_samplers(&mut self, assembly: &Assembly, program: &Program, linked: &LinkedStage) {
        let bindings = assembly.bindings.iter().filter(|binding| binding.stages.contains(linked.shader.stage));
        for binding in
            bindings.filter(|binding| matches!(binding.kind, BindingKind::Sampler | BindingKind::SamplerBuffer))
        {
            let ty = program.reflection().samplers[binding.first as usize].ty;
            let samplers = binding.numbers();
            self.samplers |= samplers;
            self.mixed_borders |= if assembly.mixes_borders_of(ty) { samplers } else { 0 };
            self.rows |= if ty.dimension == Dimension::One { samplers } else { 0 };
            self.external_samplers |= if ty.dimension == Dimension::External { samplers } else { 0 };
            if ty.texel != Scalar::Float {
                self.integer_samplers |= samplers;
            }
            if ty.dimension == Dimension::Buffer {
                self.buffer_channels |= samplers;
            } else if !ty.multisampled {
                self.clamp[..usize::from(ty.dimension.coordinates())].iter_mut().for_each(|mask| *mask |= samplers);
            }
            if ty.shadow {
                self.shadow_samplers |= samplers;
                self.depth_modes |= if linked.uses_depth_modes { samplers } else { 0 };
            }
        }
    }

    fn add_last_vertex_stage(&mut self, assembly: &Assembly, program: &Program, linked: &LinkedStage) {
        let (target, stage) = (&assembly.target, linked.shader.stage);
        let has = |feature| target.features.contains(feature);
        let writes_color =
            linked.outputs.iter().any(|output| output.active && output.built_in.is_some_and(BuiltIn::is_vertex_color));
        self.flags = VariantFlags::CLIP_ORIGIN_UPPER_LEFT;
        self.flags.set(VariantFlags::DEPTH_MINUS_ONE_TO_ONE, !has(TargetFeatures::DEPTH_CLIP_CONTROL));
        let captures = !assembly.captures(program, stage).is_empty() || assembly.logs_geometry();
        self.flags.set(VariantFlags::TRANSFORM_FEEDBACK, captures);
        self.flags.set(VariantFlags::OF_LINES, assembly.line_location().is_some());
        self.flags.set(VariantFlags::CLAMP_VERTEX_COLOR, writes_color);
        self.flags.set(VariantFlags::IGNORE_LAYER, linked.written(BuiltIn::Layer).is_some());
        if assembly.draws_outlines() {
            self.flags |= VariantFlags::OUTLINE_OF_QUADS | VariantFlags::OUTLINE_AS_POINTS;
            self.flags |= VariantFlags::OUTLINE_CLOCKWISE | VariantFlags::FLAT_SHADING;
        }
        self.point_size = (stage == Stage::Vertex && !assembly.draws_outlines())
            || has(TargetFeatures::TESSELLATION_AND_GEOMETRY_POINT_SIZE);
        self.clip_distances = match linked.written(BuiltIn::ClipDistance) {
            _ if !has(TargetFeatures::CLIP_DISTANCE) => 0,
            Some(distances) => bit(shape::parts(&distances.ty)).wrapping_sub(1) as u8,
            None if target.compatibility => u8::MAX,
            None => 0,
        };
    }

    fn add_fragment_stage(&mut self, assembly: &Assembly, linked: &LinkedStage) {
        let target = &assembly.target;
        for input in linked.inputs.iter().filter(|input| input.active) {
            match input.built_in {
                Some(BuiltIn::Color | BuiltIn::SecondaryColor) => {
                    self.flags |=
                        VariantFlags::FLAT_SHADING | VariantFlags::TWO_SIDED_COLOR | VariantFlags::OUTLINE_OF_BACK;
                }
                Some(BuiltIn::FrontFacing) => self.flags |= VariantFlags::OUTLINE_OF_BACK,
                Some(BuiltIn::PrimitiveId) => self.flags |= VariantFlags::NUMBERING,
                Some(BuiltIn::TexCoord) => {
                    self.coord_replace = used_elements(linked, input) as u8;
                    self.flags |= VariantFlags::POINT_ORIGIN_IN_FIRST_ROW;
                }
                Some(BuiltIn::PointCoord) => self.flags |= VariantFlags::POINT_ORIGIN_IN_FIRST_ROW,
                _ => {}
            }
            if input.qualifiers.interpolation() != Interpolation::Flat
                && target.features.contains(TargetFeatures::SAMPLE_RATE_SHADING)
            {
                self.flags |= VariantFlags::SAMPLE_SHADING;
            }
        }
        for output in linked.outputs.iter().filter(|output| output.active) {
            if output.location().is_some() && output.ty.without_arrays().scalar() == Some(Scalar::Float) {
                self.flags |= VariantFlags::CLAMP_FRAGMENT_COLOR | VariantFlags::ALPHA_TO_ONE;
                self.alpha_test = target.compatibility;
                self.flags.set(VariantFlags::POINT_SMOOTH, target.compatibility);
            }
            let is_broadcast = output.built_in == Some(BuiltIn::FragColor);
            self.color_outputs |= is_broadcast;
            let Some(first) = output.location() else { continue };
            let locations = if is_broadcast { u32::MAX } else { used_elements(linked, output).unbounded_shl(first) };
            for (mask, kind) in self.attachments.iter_mut().zip(AttachmentVariants::KINDS) {
                *mask |= if kind == output.ty.without_arrays().scalar() { 0 } else { locations as u8 };
            }
        }
        self.flags.set(VariantFlags::MULTISAMPLED, linked.written(BuiltIn::SampleMask).is_some());
        self.destinations = assembly.destinations() != 0;
        self.flags.set(VariantFlags::OF_LINES, assembly.line_location().is_some());
        self.flags.set(VariantFlags::POLYGON_STIPPLE, target.compatibility);
        let knows_y = linked.reads(BuiltIn::FragCoord) || linked.differentiates_in_y || linked.interpolates;
        self.flags.set(VariantFlags::UPSIDE_DOWN, knows_y);
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            flags: self.flags | other.flags,
            clip_distances: self.clip_distances | other.clip_distances,
            point_size: self.point_size | other.point_size,
            color_outputs: self.color_outputs | other.color_outputs,
            attachments: std::array::from_fn(|kind| self.attachments[kind] | other.attachments[kind]),
            alpha_test: self.alpha_test | other.alpha_test,
            destinations: self.destinations | other.destinations,
            coord_replace: self.coord_replace | other.coord_replace,
            patch_vertices: self.patch_vertices | other.patch_vertices,
            scaled_inputs: self.scaled_inputs | other.scaled_inputs,
            clamp: std::array::from_fn(|axis| self.clamp[axis] | other.clamp[axis]),
            depth_modes: self.depth_modes | other.depth_modes,
            shadow_samplers: self.shadow_samplers | other.shadow_samplers,
            buffer_channels: self.buffer_channels | other.buffer_channels,
            samplers: self.samplers | other.samplers,
            integer_samplers: self.integer_samplers | other.integer_samplers,
            mixed_borders: self.mixed_borders | other.mixed_borders,
            rows: self.rows | other.rows,
            slices: self.slices | other.slices,
            external_samplers: self.external_samplers | other.external_samplers,
            local_size: self.local_size | other.local_size,
        }
    }

    pub fn reduce(&self, variant: &Variant) -> Variant {
        fn kept<T: Default>(is_relevant: bool, value: T) -> T {
            if is_relevant { value } else { T::default() }
        }
        let broadcast = bit(variant.color_outputs.max(1).into()).wrapping_sub(1) as u8;
        let written = if self.color_outputs { broadcast } else { u8::MAX };
        Variant {
            flags: variant.flags & self.flags,
            clip_distances: variant.clip_distances & self.clip_distances,
            point_size: kept(self.point_size, variant.point_size),
            color_outputs: kept(self.color_outputs && variant.color_outputs > 1, variant.color_outputs),
            attachments: AttachmentVariants(std::array::from_fn(|kind| {
                variant.attachments.0[kind] & self.attachments[kind] & written
            })),
            alpha_test: kept(self.alpha_test, variant.alpha_test),
            destinations: kept(self.destinations, variant.destinations),
            coord_replace: variant.coord_replace & self.coord_replace,
            patch_vertices: kept(self.patch_vertices, variant.patch_vertices),
            signed_scaled_inputs: variant.signed_scaled_inputs & self.scaled_inputs,
            unsigned_scaled_inputs: variant.unsigned_scaled_inputs & self.scaled_inputs,
            local_size: kept(self.local_size, variant.local_size),
            samplers: SamplerVariants {
                clamp: std::array::from_fn(|axis| variant.samplers.clamp[axis] & self.clamp[axis]),
                depth_mode: variant.samplers.depth_mode.map(|mask| mask & self.depth_modes),
                clamp_reference: variant.samplers.clamp_reference.map(|mask| mask & self.shadow_samplers),
                buffer_channels: variant.samplers.buffer_channels.map(|mask| mask & self.buffer_channels),
                flipped_sign_bits: variant.samplers.flipped_sign_bits.map(|mask| mask & self.integer_samplers),
                texels: variant.samplers.texels.map(|mask| mask & self.samplers),
                mixed_borders: variant.samplers.mixed_borders.map(|mask| mask & self.mixed_borders),
                filters: variant.samplers.filters.map(|mask| mask & self.clamp[0]),
                rows: variant.samplers.rows.map(|mask| mask & self.rows),
                slices: variant.samplers.slices.map(|mask| mask & self.slices),
                yuv: variant.samplers.yuv.map(|mask| mask & self.external_samplers),
            },
        }
    }
}
