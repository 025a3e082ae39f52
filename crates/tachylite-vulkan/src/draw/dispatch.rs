//! Compute dispatches. Each is a command like a copy, and so runs ahead of an open pass that it does not conflict with.

use std::ops::Range;
use std::sync::Arc;

use smallvec::SmallVec;

use super::DrawState;
use super::descriptors::{Checked, buffer_data, image_data, texel_data};
use crate::buffer::Storage;
use crate::command::{Address, Operation};
use crate::error::require;
use crate::pipeline::DescriptorData;
use crate::stream::Use;
use crate::track::{Access, ImageAccess};
use crate::{BufferRange, Error, Image, Layout, Result, Stream};

/// How many work groups to dispatch.
#[derive(Debug, Clone, Copy)]
pub enum Groups<'a> {
    Direct([u32; 3]),
    Indirect(&'a BufferRange),
}

type BufferUse = (Arc<Storage>, Access, Range<u64>);

/// Where the resources of a dispatch are.
#[derive(Default)]
struct Resources<'a> {
    descriptors: SmallVec<[DescriptorData; 8]>,
    buffers: SmallVec<[BufferUse; 8]>,
    images: SmallVec<[(&'a Arc<Image>, ImageAccess); 8]>,
}

impl Resources<'_> {
    fn add(&mut self, storage: Arc<Storage>, access: Access, range: &BufferRange) -> Address {
        let address = storage.address(range.offset);
        self.buffers.push((storage, access, range.bytes()));
        address
    }
}

impl Stream {
    /// Runs the state's compute program with its descriptors, push constants, queries and condition.
    pub fn dispatch(&mut self, state: &mut DrawState, groups: Groups<'_>) -> Result<()> {
        let program = state.program.as_ref().ok_or(Error::Invalid("a dispatch needs a program"))?;
        let (layout, pipeline) = (program.layout(), self.compute_pipeline(program)?);
        self.keep_to_budget()?;
        if self.pass.as_ref().is_some_and(|pass| pass.is_timed) {
            self.end_pass();
        }
        // A buffer that moves for its second binding has to be found again for its first.
        let mut resources = self.find_for_dispatch(state, layout)?;
        if layout.slots.iter().skip(1).any(|slot| slot.access.writes() && !slot.is_image()) {
            resources = self.find_for_dispatch(state, layout)?;
        }
        let dispatch = match groups {
            Groups::Direct(counts) => {
                let limits = self.device.capabilities().limits.max_compute_work_group_count;
                require(
                    counts.iter().zip(limits).all(|(&count, limit)| count <= limit),
                    "there are too many work groups",
                )?;
                Operation::Dispatch(counts)
            }
            Groups::Indirect(range) => {
                require(range.size >= 12 && range.offset.is_multiple_of(4), "the dispatch command is out of place")?;
                Operation::DispatchIndirect(resources.add(
                    self.storage_to_read(&range.buffer)?,
                    Access::INDIRECT_COMMANDS,
                    range,
                ))
            }
        };
        let mut begin_condition = None;
        if let Some(condition @ super::Condition { predicate, is_inverted }) = &state.condition {
            condition.check(&self.device)?;
            let predicate = resources.add(self.storage_to_read(&predicate.buffer)?, Access::CONDITION, predicate);
            begin_condition = Some(Operation::BeginCondition { predicate, is_inverted: *is_inverted });
        }

        // Nothing submits the batch from here on.
        self.begin_batch()?;
        self.retain(program);
        state
            .descriptors
            .iter()
            .zip(&layout.slots)
            .try_for_each(|(one, slot)| self.check_descriptor(one, slot).map(drop))?;
        let binding =
            (!layout.slots.is_empty()).then(|| self.prepare_binding(layout, &resources.descriptors)).transpose()?;
        let counters = self.open_counters(&state.queries, 0)?;
        let buffers =
            resources.buffers.iter().map(|(storage, access, bytes)| Use::buffer(storage, *access, bytes.clone()));
        let mut uses: SmallVec<[_; 8]> = buffers.collect();
        uses.extend(resources.images.iter().map(|&(image, access)| Use::Image(image, access)));
        let list = self.schedule(&mut uses)?;
        list.push_pipeline(&pipeline);
        binding.into_iter().for_each(|binding| layout.list_descriptors(list, binding, &resources.descriptors));
        layout.list_push_constants(list, &state.push_constants);
        let end_condition = begin_condition.as_ref().map(|_| Operation::EndCondition);
        let before = counters.iter().map(|counter| counter.begin()).chain(begin_condition);
        let after = end_condition.into_iter().chain(counters.iter().map(|counter| counter.end()));
        before.chain([dispatch]).chain(after).for_each(|operation| list.push_operation(operation));
        Ok(())
    }

    fn find_for_dispatch<'a>(&mut self, state: &'a DrawState, layout: &Layout) -> Result<Resources<'a>> {
        let mut resources = Resources::default();
        for (descriptor, slot) in state.descriptors.iter().zip(&layout.slots) {
            let checked = self.check_descriptor(descriptor, slot)?;
            let mut add_buffer = |stream: &mut Self, range: &BufferRange| {
                let address = resources.add(stream.storage_for(range, slot)?, slot.access, range);
                Ok::<_, Error>(buffer_data(address, range.size.min(slot.largest)))
            };
            let data = match checked {
                Checked::Null => DescriptorData::default(),
                Checked::NoBuffer => self.placeholder_for(slot).and_then(|range| add_buffer(self, &range))?,
                Checked::Buffer(range) => add_buffer(self, range)?,
                Checked::Texels(view) => {
                    let storage = self.storage_for(&view.range, slot)?;
                    resources.add(storage.clone(), slot.access, &view.range);
                    texel_data(&storage, view)?
                }
                Checked::Image(view, sampler) => {
                    let (image, range) = (view.image(), view.image().with_all_aspects(view.subresources()));
                    self.initialize(image, range)?;
                    resources.images.push((image, ImageAccess::new(slot.access, image.shader_layout(), range)));
                    image_data(view, sampler, image.shader_layout())
                }
            };
            resources.descriptors.push(data);
        }
        Ok(resources)
    }
}
