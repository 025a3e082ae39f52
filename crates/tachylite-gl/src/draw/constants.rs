//! Default uniform blocks and the values that only the layer knows, as push constants and small uniform buffers.

use bytemuck::bytes_of;
use tachylite_glsl::Variant;
use tachylite_glsl::assemble::{BindingKind, ConstantSource, DriverValue};
use tachylite_vulkan::Descriptor;

use crate::draw_state::{Emulated, Resources, Surroundings};
use crate::program::{Shaders, constant_inputs};
use crate::{Dirty, Gl, Result};

impl Resources {
    /// Rewrites the constants that `dirty` names, and those that come from the arguments.
    pub fn update_constants(
        &mut self,
        gl: &mut Gl,
        shaders: &Shaders,
        variant: &Variant,
        around: &Surroundings,
        dirty: Dirty,
    ) -> Result {
        let (assembly, is_new) = (&shaders.assembly, dirty.contains(Dirty::PROGRAM));
        let is_stale = |source| {
            let inputs = constant_inputs(source);
            is_new || inputs.is_empty() || dirty.intersects(inputs)
        };
        let reader = Reader { executables: &self.executables, emulated: &self.emulated, shaders, around };
        for item in assembly.push_constants().items.iter().filter(|item| is_stale(item.source)) {
            reader.read(gl, item.source, |bytes| {
                self.state.set_push_constants(item.offset as usize, &bytes[..bytes.len().min(item.size as usize)]);
            });
        }
        if self.constant_buffers.len() < assembly.constant_buffers().len() {
            self.constant_buffers.resize_with(assembly.constant_buffers().len(), Vec::new);
        }
        let bindings = assembly.bindings().iter().zip(&shaders.first_slots);
        for (binding, &slot) in bindings.filter(|(binding, _)| binding.kind == BindingKind::Constants) {
            let constants = &assembly.constant_buffers()[binding.first as usize];
            let contents = &mut self.constant_buffers[binding.first as usize];
            if !constants.is_used(variant) {
                contents.clear();
                self.state.set_descriptor(slot, Descriptor::Null);
                continue;
            }
            let was_unused = contents.is_empty();
            let mut has_changed = is_new || was_unused;
            contents.resize(constants.size as usize, 0);
            for item in constants.items.iter().filter(|item| was_unused || is_stale(item.source)) {
                reader.read(gl, item.source, |bytes| {
                    let bytes = &bytes[..bytes.len().min(item.size as usize)];
                    let place = &mut contents[item.offset as usize..][..bytes.len()];
                    has_changed = has_changed || place != bytes;
                    place.copy_from_slice(bytes);
                });
            }
            if has_changed {
                let alignment = gl.stream.device().capabilities().limits.min_uniform_buffer_offset_alignment;
                self.state.set_descriptor(slot, Descriptor::Buffer(gl.stream.transient(contents, alignment)?));
            }
        }
        Ok(())
    }
}

struct Reader<'a> {
    executables: &'a crate::program::PerStage<crate::program::Executable>,
    emulated: &'a Emulated,
    shaders: &'a Shaders,
    around: &'a Surroundings,
}

impl Reader<'_> {
    #[inline]
    fn read(&self, gl: &Gl, source: ConstantSource, take: impl FnOnce(&[u8])) {
        let (render, fixed, arguments) = (&gl.state.render, &gl.state.draw.fixed, &self.around.arguments);
        let value = match source {
            ConstantSource::Driver(value) => value,
            ConstantSource::DefaultBlock { owner } => {
                return self.executables[owner as usize].as_ref().map_or((), |own| take(&own.borrow().default_block));
            }
        };
        match value {
            DriverValue::DepthRange => {
                take(bytes_of(&[render.viewports[0].near as f32, render.viewports[0].far as f32]))
            }
            DriverValue::FramebufferHeight => take(bytes_of(&(self.around.height as f32))),
            DriverValue::SampleCount => take(bytes_of(&self.around.samples)),
            DriverValue::AlphaReference => take(bytes_of(&fixed.alpha_reference)),
            DriverValue::PointSize => {
                let [smallest, largest] = gl.stream.device().capabilities().limits.point_size_range;
                let [least, most] = fixed.point_size_range;
                let (least, most) = (least.max(smallest), most.min(largest));
                take(bytes_of(&[render.raster.point_size.min(most).max(least), least, most]));
            }
            DriverValue::ClipPlanes if self.shaders.assembly.clips_in_eye_space() => {
                take(bytes_of(&fixed.eye_clip_planes))
            }
            DriverValue::ClipPlanes => take(bytes_of(&fixed.clip_space_planes)),
            DriverValue::PolygonStipple if self.around.is_upside_down => {
                let from_top = |row| fixed.polygon_stipple[(self.around.height as usize).wrapping_sub(row + 1) % 32];
                take(bytes_of(&std::array::from_fn::<_, 32, _>(from_top)));
            }
            DriverValue::PolygonStipple => take(bytes_of(&fixed.polygon_stipple)),
            DriverValue::BorderColors => take(bytes_of(&self.emulated.borders)),
            DriverValue::ImageSlices => take(bytes_of(&self.emulated.slices)),
            DriverValue::VertexIdBias => take(bytes_of(&arguments.vertex_bias)),
            DriverValue::IndexedDraw => take(bytes_of(&u32::from(arguments.is_indexed))),
            DriverValue::BaseVertex => take(bytes_of(&arguments.base_vertex)),
            DriverValue::BaseInstance => take(bytes_of(&arguments.base_instance)),
            DriverValue::DrawIdBias => take(bytes_of(&arguments.draw_id)),
            DriverValue::CapturedDraw => take(bytes_of(&arguments.captured)),
            DriverValue::CaptureOffsets => {
                let words = |point| super::descriptors::capture_range(gl, point).map_or(0, |(_, excess)| excess / 4);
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
                take(bytes_of(&super::descriptors::atomic_counter_range(gl, binding).map_or(0, |(_, excess)| excess)));
            }
            DriverValue::Subroutines(stage) => {
                let Some(code) = self.shaders.assembly.program(stage) else { return };
                take(bytemuck::cast_slice(&gl.state.programs.subroutine_selection(stage, code)));
            }
        }
    }
}
