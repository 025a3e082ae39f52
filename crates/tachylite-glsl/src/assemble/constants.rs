//! Places default blocks and driver values in push constants and uniform buffers.

use super::{Assembly, ConstantItem, ConstantSource, Constants, DriverValue, SamplerVariants, TargetFeatures};
use crate::Stage;
use crate::ir::{BuiltIn, StateUniform};
use crate::reflect::{Reflection, StageSet};

/// With this many uniform blocks, a stage has room for only one more uniform buffer on common devices.
const CROWDED_UNIFORM_BLOCKS: usize = 14;

#[derive(Clone, Copy)]
struct Request {
    source: ConstantSource,
    size: u32,
    alignment: u32,
    stages: StageSet,
}

impl Constants {
    /// Appends an item if the whole then stays within `limit` bytes.
    fn try_append(&mut self, request: Request, limit: u32) -> bool {
        let offset = self.size.next_multiple_of(request.alignment);
        let fits = offset + request.size <= limit;
        if fits {
            self.items.push(ConstantItem { source: request.source, offset, size: request.size });
            self.size = offset + request.size;
            self.stages = self.stages.union(request.stages);
        }
        fits
    }
}

/// Returns the push constants and the uniform buffers. Default blocks have first call on the push constants, because
/// they change most often.
pub(super) fn plan(assembly: &Assembly) -> (Constants, Vec<Constants>) {
    let limit = assembly.target.push_constant_bytes;
    let mut push = Constants::default();
    let mut buffers = Vec::new();
    for (owner, program, served) in assembly.owners() {
        let resources = &program.resources;
        let request = Request {
            source: ConstantSource::DefaultBlock { owner },
            size: program.reflection().default_block.len() as u32,
            alignment: resources.default_block_alignment,
            stages: resources.default_block_stages.intersection(served),
        };
        // Vulkan allows only dynamically uniform indices into push constants.
        if !request.stages.is_empty()
            && (resources.default_block_dynamically_indexed || !push.try_append(request, limit))
        {
            let mut buffer = Constants::default();
            buffer.try_append(request, u32::MAX);
            buffers.push(buffer);
        }
    }
    let crowded =
        assembly.owners().any(|(_, program, _)| program.reflection().uniform_blocks.len() >= CROWDED_UNIFORM_BLOCKS);
    let mut overflow = buffers.pop_if(|_| crowded).unwrap_or_default();
    for request in driver_values(assembly) {
        use DriverValue::{BorderColors, ClipPlanes, ImageSlices, PolygonStipple};
        let is_bulky =
            matches!(request.source, ConstantSource::Driver(ClipPlanes | PolygonStipple | BorderColors | ImageSlices));
        if is_bulky || !push.try_append(request, limit) {
            overflow.try_append(request, u32::MAX);
        }
    }
    buffers.extend((overflow.size != 0).then_some(overflow));
    (push, buffers)
}

/// Those that every variant reads come first.
fn driver_values(assembly: &Assembly) -> Vec<Request> {
    let mut requests: Vec<Request> = Vec::new();
    let mut add = |stage: Stage, value: DriverValue, words: u32| {
        let source = ConstantSource::Driver(value);
        match requests.iter_mut().find(|request| request.source == source) {
            Some(request) => request.stages.insert(stage),
            None => requests.push(Request { source, size: 4 * words, alignment: 4, stages: stage.into() }),
        }
    };
    let target = &assembly.target;
    let lacks_draw_parameters = !target.features.contains(TargetFeatures::DRAW_PARAMETERS);
    let numbered = |slots: fn(&Reflection) -> usize| {
        let count: usize = assembly.owners().map(|(_, program, _)| slots(program.reflection())).sum();
        (count as u32).min(SamplerVariants::COUNT)
    };
    for stage in assembly.stages.iter() {
        let Some((program, linked)) = assembly.program(stage).zip(assembly.linked(stage)) else {
            add(stage, DriverValue::DefaultTessellationLevels, 6);
            continue;
        };
        let reads = |built_in| linked.reads(built_in);
        let locations = program.reflection().subroutines[stage as usize].locations.len() as u32;
        let Reflection { samplers, images, .. } = program.reflection();
        let has_borders =
            samplers.iter().any(|slot| slot.referenced_by.contains(stage) && assembly.mixes_borders_of(slot.ty));
        let has_slices =
            images.iter().any(|slot| slot.referenced_by.contains(stage) && assembly.reaches_slices_of(slot.ty));
        let needs = [
            (DriverValue::DepthRange, 2, reads(BuiltIn::State(StateUniform::DepthRange))),
            (DriverValue::SampleCount, 1, reads(BuiltIn::State(StateUniform::NumSamples))),
            (DriverValue::FramebufferHeight, 1, reads(BuiltIn::FragCoord)),
            (DriverValue::VertexIdBias, 1, reads(BuiltIn::VertexId) || reads(BuiltIn::BaseVertex)),
            (DriverValue::IndexedDraw, 1, !lacks_draw_parameters && reads(BuiltIn::BaseVertex)),
            (DriverValue::BaseVertex, 1, lacks_draw_parameters && reads(BuiltIn::BaseVertex)),
            (
                DriverValue::BaseInstance,
                1,
                lacks_draw_parameters && (reads(BuiltIn::InstanceId) || reads(BuiltIn::BaseInstance)),
            ),
            (DriverValue::DrawIdBias, 1, reads(BuiltIn::DrawId)),
            (DriverValue::Subroutines(stage), locations, locations != 0),
            (DriverValue::BorderColors, 4 * numbered(|all| all.samplers.len()), has_borders),
            (DriverValue::ImageSlices, numbered(|all| all.images.len()), has_slices),
        ];
        needs.into_iter().filter(|need| need.2).for_each(|(value, words, _)| add(stage, value, words));
        for (buffer, counters) in (0..).zip(&program.reflection().atomic_counter_buffers) {
            if counters.referenced_by.contains(stage) {
                add(stage, DriverValue::AtomicCounterOffset { owner: assembly.owner(stage), buffer }, 1);
            }
        }
    }
    let stores_captures = !assembly.stored_captures().is_empty() || assembly.logs_geometry();
    if let Some(stage) = assembly.stages.last_vertex_stage().filter(|_| stores_captures) {
        add(stage, DriverValue::CapturedDraw, 5);
        add(stage, DriverValue::CaptureOffsets, 4);
    }
    if assembly.draws_outlines() {
        add(Stage::Vertex, DriverValue::OutlineOffset, 4);
    }
    let stand_ins = [
        (TargetFeatures::LINES_BY_SHADERS, DriverValue::Lines, 7),
        (TargetFeatures::LOGIC_BY_SHADERS, DriverValue::LogicOperation, 9),
    ];
    for (feature, value, words) in stand_ins {
        if target.features.contains(feature) && assembly.stages.contains(Stage::Fragment) {
            add(Stage::Fragment, value, words);
        }
    }
    if target.compatibility && assembly.stages.contains(Stage::Fragment) {
        add(Stage::Fragment, DriverValue::AlphaReference, 1);
        add(Stage::Fragment, DriverValue::PolygonStipple, 32);
    }
    if let Some(stage) = assembly.stages.last_vertex_stage() {
        add(stage, DriverValue::PointSize, 3);
        if target.compatibility
            && assembly.linked(stage).is_some_and(|last| last.written(BuiltIn::ClipDistance).is_none())
        {
            add(stage, DriverValue::ClipPlanes, 32);
        }
    }
    requests
}
