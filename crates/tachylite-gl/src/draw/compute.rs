//! Compute dispatches (chapter 19), and the barriers that order what shaders write (section 7.13.2).

use tachylite_glsl::{Stage, Variant};
use tachylite_spec::gl;
use tachylite_vulkan::Groups;

use crate::buffer::BufferTarget;
use crate::draw_state::{Compute, DrawFacts};
use crate::program::{PerStage, Shaders};
use crate::{Dirty, Gl, Result, error, require};

const BARRIERS_BY_REGION: u32 = gl::ATOMIC_COUNTER_BARRIER_BIT
    | gl::FRAMEBUFFER_BARRIER_BIT
    | gl::SHADER_IMAGE_ACCESS_BARRIER_BIT
    | gl::SHADER_STORAGE_BARRIER_BIT
    | gl::TEXTURE_FETCH_BARRIER_BIT
    | gl::UNIFORM_BARRIER_BIT;
const BARRIERS: u32 = BARRIERS_BY_REGION
    | gl::VERTEX_ATTRIB_ARRAY_BARRIER_BIT
    | gl::ELEMENT_ARRAY_BARRIER_BIT
    | gl::COMMAND_BARRIER_BIT
    | gl::PIXEL_BUFFER_BARRIER_BIT
    | gl::TEXTURE_UPDATE_BARRIER_BIT
    | gl::BUFFER_UPDATE_BARRIER_BIT
    | gl::CLIENT_MAPPED_BUFFER_BARRIER_BIT
    | gl::QUERY_BUFFER_BARRIER_BIT
    | gl::TRANSFORM_FEEDBACK_BARRIER_BIT;

impl Compute {
    fn dispatch(&mut self, gl: &mut Gl, groups: Groups, local_size: Option<[u16; 3]>) -> Result {
        gl.collect_dirty();
        if gl.state.draw.compute_dirty.intersects(Dirty::PROGRAM | Dirty::SAMPLER_UNITS) {
            gl.check_programs()?;
        }
        if gl.state.draw.compute_dirty.contains(Dirty::PROGRAM) {
            let mut executables = PerStage::default();
            executables[Stage::Compute as usize] = gl.state.programs.own_stage(Stage::Compute);
            self.shaders = Shaders::find(gl.stream, gl.profile, &gl.state.resident, &executables, Default::default())?;
            self.resources.executables = executables;
        }
        let shaders = self.shaders.as_deref().ok_or_else(|| error!(InvalidOperation, "no compute shader is in use"))?;
        require!(
            shaders.assembly.has_variable_local_size() == local_size.is_some(),
            InvalidOperation,
            "either the compute shader or the command must give the work group size, and not both"
        );
        let fits = local_size.is_none_or(|size| shaders.assembly.takes_local_size(size.map(u32::from)));
        require!(fits, InvalidValue, "the work group is not made of whole derivative groups");
        // A texture may get a new image to serve a use, which makes stale whatever was resolved before it.
        loop {
            self.resources.update_descriptors(gl, shaders, gl.state.draw.compute_dirty)?;
            if gl.state.dirty.is_empty() {
                break;
            }
            gl.collect_dirty();
        }
        let (dirty, variant) = (
            gl.state.draw.compute_dirty,
            Variant {
                samplers: self.resources.samplers,
                local_size: local_size.unwrap_or_default(),
                ..Variant::default()
            },
        );
        if dirty.intersects(Dirty::PROGRAM | Dirty::TEXTURES | Dirty::IMAGES) || local_size.is_some() {
            self.resources.use_variant(shaders, &variant)?;
        }
        self.resources.update_constants(gl, shaders, &DrawFacts::default(), dirty)?;
        self.resources.state.set_queries(gl.state.queries.counters());
        self.resources.state.set_condition(gl.state.queries.verdict().on_device());
        gl.state.draw.compute_dirty = Dirty::empty();

        if !matches!(groups, Groups::Direct(counts) if counts.contains(&0)) && !gl.state.queries.verdict().skips() {
            gl.stream.dispatch(&mut self.resources.state, groups)?;
        }
        Ok(())
    }
}

impl Gl<'_> {
    /// `glDispatchCompute`.
    pub fn dispatch(&mut self, counts: [u32; 3]) -> Result {
        self.dispatch_direct(counts, None)
    }

    /// `glDispatchComputeGroupSizeARB`.
    pub fn dispatch_with_group_size(&mut self, counts: [u32; 3], size: [u32; 3]) -> Result {
        let limits = &self.profile.compiler.limits;
        for (size, limit) in size.into_iter().zip(limits.compute_work_group_size) {
            require!(
                (1..=limit.min(u16::MAX.into())).contains(&size),
                InvalidValue,
                "a work group cannot be {size} wide"
            );
        }
        let (invocations, limit) = (size.map(u64::from).iter().product::<u64>(), limits.compute_work_group_invocations);
        require!(invocations <= limit.into(), InvalidValue, "{invocations} invocations are more than {limit}");
        self.dispatch_direct(counts, Some(size.map(|size| size as u16)))
    }

    fn dispatch_direct(&mut self, counts: [u32; 3], local_size: Option<[u16; 3]>) -> Result {
        let limits = self.stream.device().capabilities().limits.max_compute_work_group_count;
        for (count, limit) in counts.into_iter().zip(limits) {
            require!(count <= limit, InvalidValue, "{count} work groups were asked for, but the limit is {limit}");
        }
        self.dispatch_groups(Groups::Direct(counts), local_size)
    }

    /// `glDispatchComputeIndirect`.
    pub fn dispatch_indirect(&mut self, offset: usize) -> Result {
        require!(offset.is_multiple_of(4), InvalidValue, "the offset {offset} is not a multiple of 4");
        let range = self.bound_buffer(BufferTarget::DispatchIndirect)?.borrow().usable_range(offset, 12)?;
        range.map_or(Ok(()), |range| self.dispatch_groups(Groups::Indirect(&range), None))
    }

    fn dispatch_groups(&mut self, groups: Groups, local_size: Option<[u16; 3]>) -> Result {
        self.store_intermediates()?;
        let mut compute = self.state.draw.compute.take().unwrap_or_else(|| {
            self.state.draw.compute_dirty = Dirty::all();
            Box::default()
        });
        let unseen = self.state.dirty;
        let result = compute.dispatch(self, groups, local_size);
        if self.profile.is_compatibility() {
            // The layer above reads the bits before each draw.
            self.state.dirty |= unseen;
        }
        self.state.draw.compute = Some(compute);
        result
    }

    /// `glMemoryBarrier` and `glMemoryBarrierByRegion`.
    pub fn memory_barrier(&mut self, bits: u32, by_region: bool) -> Result {
        let known = if by_region { BARRIERS_BY_REGION } else { BARRIERS };
        require!(
            bits == gl::ALL_BARRIER_BITS || bits & !known == 0,
            InvalidValue,
            "{bits:#x} has unknown barrier bits"
        );
        self.stream.memory_barrier();
        Ok(())
    }
}
