//! Default uniform blocks and the values that only the layer knows, as push constants and small uniform buffers.

use bytemuck::bytes_of;
use tachylite_glsl::Variant;
use tachylite_glsl::assemble::{ConstantSource, DriverValue};
use tachylite_vulkan::Descriptor;

use crate::context::State;
use crate::draw_state::{DrawFacts, Emulated, Resources};
use crate::profile::Limits;
use crate::program::{CompiledVariant, Shaders, constant_inputs};
use crate::{Dirty, Gl, Result};

impl Resources {
    /// Sets a variant's program, and drops the constant buffers that it does not read.
    pub fn use_variant(&mut self, shaders: &Shaders, variant: &Variant) -> Result<CompiledVariant> {
        let compiled = shaders.compiled(variant)?;
        self.state.set_program(&compiled.program);
        self.used_constants = 0;
        for &(buffer, slot) in &shaders.constant_slots {
            match shaders.assembly.constant_buffers()[buffer].is_used(variant) {
                true => self.used_constants |= 1 << buffer,
                false => self.state.set_descriptor(slot, Descriptor::Null),
            }
        }
        self.uploaded_constants &= self.used_constants;
        Ok(compiled)
    }

    /// Rewrites the constants that `dirty` names, and those that come from the arguments.
    pub fn update_constants(&mut self, gl: &mut Gl, shaders: &Shaders, facts: &DrawFacts, dirty: Dirty) -> Result {
        let (assembly, is_new) = (&shaders.assembly, dirty.contains(Dirty::PROGRAM));
        let is_stale = |source| {
            let inputs = constant_inputs(source);
            is_new || inputs.is_empty() || dirty.intersects(inputs)
        };
        let (executables, emulated, limits) = (&self.executables, &self.emulated, &gl.profile.limits);
        let reader = Reader { state: gl.state, limits, executables, emulated, shaders, facts };
        for item in assembly.push_constants().items.iter().filter(|item| is_stale(item.source)) {
            reader.read(item.source, |bytes| {
                self.state.set_push_constants(item.offset as usize, &bytes[..bytes.len().min(item.size as usize)]);
            });
        }
        for &(buffer, slot) in
            shaders.constant_slots.iter().filter(|(buffer, _)| self.used_constants >> buffer & 1 != 0)
        {
            let (constants, bit) = (&assembly.constant_buffers()[buffer], 1 << buffer);
            if self.uploaded_constants & bit == 0 || constants.items.iter().any(|item| is_stale(item.source)) {
                gl.stream.set_uniforms(&mut self.state, slot, constants.size as usize, |place| {
                    for item in &constants.items {
                        let place = &mut place[item.offset as usize..][..item.size as usize];
                        reader.read(item.source, |bytes| {
                            let (given, rest) = place.split_at_mut(bytes.len().min(item.size as usize));
                            given.copy_from_slice(&bytes[..given.len()]);
                            rest.fill(0);
                        });
                    }
                })?;
                self.uploaded_constants |= bit;
            }
        }
        Ok(())
    }
}

struct Reader<'a> {
    state: &'a State,
    limits: &'a Limits,
    executables: &'a crate::program::PerStage<crate::program::Executable>,
    emulated: &'a Emulated,
    shaders: &'a Shaders,
    facts: &'a DrawFacts,
}

impl Reader<'_> {
    #[inline(always)]
    fn read(&self, source: ConstantSource, take: impl FnOnce(&[u8])) {
        match source {
            ConstantSource::Driver(value) => self.read_driver_value(value, take),
            ConstantSource::DefaultBlock { owner } => {
                if let Some(own) = &self.executables[owner as usize] {
                    take(&own.borrow().default_block);
                }
            }
        }
    }

    #[inline(never)]
    fn read_driver_value(&self, value: DriverValue, take: impl FnOnce(&[u8])) {
        let (render, fixed, arguments) = (&self.state.render, &self.state.draw.fixed, &self.facts.arguments);
        match value {
            DriverValue::DepthRange => {
                take(bytes_of(&[render.viewports[0].near as f32, render.viewports[0].far as f32]))
            }
            DriverValue::FramebufferHeight => take(bytes_of(&(self.facts.height as f32))),
            DriverValue::SampleCount => take(bytes_of(&self.facts.samples)),
            DriverValue::AlphaReference => take(bytes_of(&fixed.alpha_reference)),
            DriverValue::PointSize => {
                let [smallest, largest] = self.limits.point_size_range;
                let [least, most] = fixed.point_size_range;
                let (least, most) = (least.max(smallest), most.min(largest));
                take(bytes_of(&[render.raster.point_size.min(most).max(least), least, most]));
            }
            DriverValue::ClipPlanes if self.shaders.assembly.clips_in_eye_space() => {
                take(bytes_of(&fixed.eye_clip_planes))
            }
            DriverValue::ClipPlanes => take(bytes_of(&fixed.clip_space_planes)),
            DriverValue::PolygonStipple if self.facts.is_upside_down => {
                let from_top = |row| fixed.polygon_stipple[(self.facts.height as usize).wrapping_sub(row + 1) % 32];
                take(bytes_of(&std::array::from_fn::<_, 32, _>(from_top)));
            }
            DriverValue::PolygonStipple => take(bytes_of(&fixed.polygon_stipple)),
            DriverValue::Lines => take(bytes_of(&super::stand_ins::line_words(self.state, self.facts))),
            DriverValue::OutlineOffset => take(bytes_of(&fixed.outline_offset)),
            DriverValue::LogicOperation => take(bytes_of(&self.emulated.logic_operation)),
            DriverValue::BorderColors => take(bytes_of(&self.emulated.borders)),
            DriverValue::ImageSlices => take(bytes_of(&self.emulated.slices)),
            DriverValue::VertexIdBias => take(bytes_of(&arguments.vertex_bias)),
            DriverValue::IndexedDraw => take(bytes_of(&u32::from(arguments.is_indexed))),
            DriverValue::BaseVertex => take(bytes_of(&arguments.base_vertex)),
            DriverValue::BaseInstance => take(bytes_of(&arguments.base_instance)),
            DriverValue::DrawIdBias => take(bytes_of(&arguments.draw_id)),
            DriverValue::CapturedDraw => take(bytes_of(&arguments.captured)),
            DriverValue::CaptureOffsets => {
                let words = |point: usize| self.emulated.captures[point].as_ref().map_or(0, |(_, excess)| excess / 4);
                take(bytes_of(&[0, 1, 2, 3].map(words)));
            }
            DriverValue::DefaultTessellationLevels => {
                let ([a, b, c, d], [e, f]) =
                    (render.assembly.default_outer_levels, render.assembly.default_inner_levels);
                take(bytes_of(&[a, b, c, d, e, f]));
            }
            DriverValue::AtomicCounterOffset { owner, buffer } => {
                let Some(code) = self.shaders.assembly.program(owner) else { return };
                let binding = code.reflection().atomic_counter_buffers[buffer as usize].binding;
                take(bytes_of(
                    &super::descriptors::atomic_counter_range(self.state, self.limits, binding)
                        .map_or(0, |(_, excess)| excess),
                ));
            }
            DriverValue::Subroutines(stage) => {
                let Some(code) = self.shaders.assembly.program(stage) else { return };
                take(bytemuck::cast_slice(&self.state.programs.subroutine_selection(stage, code)));
            }
        }
    }
}
