//! Commands as plain data.
//!
//! A stream never writes to a Vulkan command buffer. It lists commands, which lets it put them in a better order than they
//! were called in, decide a render pass's load and store operations last, and leave the driver's share of the work to
//! [another thread](recorder).

mod buffer;
mod encode;
mod operation;
mod recorder;
mod state;

use std::ops::Range;
use std::sync::Arc;

use ash::vk;

pub(crate) use self::buffer::{CommandBuffer, Submission};
pub(crate) use self::operation::{FeedbackBuffers, Operation, QuerySlot, Rendering, Transfer};
pub(crate) use self::recorder::{Job, Recorder};
use crate::pipeline::{DescriptorData, Pipeline};
use crate::track::Barrier;
use crate::{ColorTarget, DepthStencilState, InputAssembly, RasterState, VertexInput};

/// A `VkBuffer` and an offset in it.
pub(crate) type Address = (vk::Buffer, u64);

/// The most draws merged into one command. Every device with multi-draws allows this many.
const LONGEST_RUN: u32 = 1024;

/// Where a command's items are in one of the lists of a [`CommandList`].
#[derive(Debug, Clone, Copy)]
pub(crate) struct Span {
    start: u32,
    count: u32,
}

impl Span {
    /// Appends to a list.
    #[inline]
    pub fn of<T>(list: &mut Vec<T>, items: impl IntoIterator<Item = T>) -> Self {
        let start = list.len();
        list.extend(items);
        Self { start: start as u32, count: (list.len() - start) as u32 }
    }

    /// Appends to a list, by one copy.
    #[inline]
    pub fn copied<T: Copy>(list: &mut Vec<T>, items: &[T]) -> Self {
        list.extend_from_slice(items);
        Self { start: (list.len() - items.len()) as u32, count: items.len() as u32 }
    }

    #[inline]
    fn range(self) -> Range<usize> {
        self.start as usize..(self.start + self.count) as usize
    }
}

/// What comes once or more for each draw, and so is kept small.
pub(crate) enum Command {
    Pipeline(vk::PipelineBindPoint, vk::Pipeline),
    /// One that a worker may still be compiling.
    PendingPipeline(Arc<Pipeline>),
    DescriptorSet {
        point: vk::PipelineBindPoint,
        layout: vk::PipelineLayout,
        set: vk::DescriptorSet,
        offsets: Span,
    },
    PushDescriptors {
        template: vk::DescriptorUpdateTemplate,
        layout: vk::PipelineLayout,
        descriptors: Span,
    },
    PushConstants(vk::PipelineLayout, vk::ShaderStageFlags, Span),
    Assembly(InputAssembly),
    Raster(Span),
    DepthStencil(Span),
    Blend {
        colors: Span,
        constants: [f32; 4],
    },
    Viewports {
        viewports: Span,
        scissors: Span,
    },
    VertexInputs(Span),
    VertexBuffers(Span),
    IndexBuffer(Address, vk::IndexType),
    /// A run of draws that differ only in their vertices or indices.
    Draws {
        indexed: bool,
        instances: u32,
        first_instance: u32,
        draws: Span,
    },
    /// The next of the list's [`Operation`]s.
    Operation,
}

/// One step of the [tracker](crate::track): a barrier, and the commands after it.
///
/// Lists come back once they are recorded and keep their capacity, so steady work allocates nothing.
#[derive(Default)]
pub(crate) struct CommandList {
    pub barrier: Barrier,
    /// Present if the commands are those of a render pass.
    pub rendering: Option<Rendering>,
    commands: Vec<Command>,
    operations: Vec<Operation>,
    /// Whether recording it may have to wait for the driver's compiler.
    has_pending_pipeline: bool,
    pub bytes: Vec<u8>,
    pub offsets: Vec<u32>,
    pub descriptors: Vec<DescriptorData>,
    pub rasters: Vec<RasterState>,
    pub depth_stencils: Vec<DepthStencilState>,
    pub colors: Vec<ColorTarget>,
    pub viewports: Vec<vk::Viewport>,
    pub scissors: Vec<vk::Rect2D>,
    pub inputs: Vec<VertexInput>,
    /// Each with its size.
    pub vertex_buffers: Vec<(Address, u64)>,
    buffer_copies: Vec<vk::BufferCopy>,
    /// A draw that is not indexed uses the first two fields, which lie as in `VkMultiDrawInfoEXT`.
    draws: Vec<vk::MultiDrawIndexedInfoEXT>,
}

impl CommandList {
    #[inline]
    pub fn push(&mut self, command: Command) {
        self.commands.push(command);
    }

    pub fn push_operation(&mut self, operation: Operation) {
        self.operations.push(operation);
        self.commands.push(Command::Operation);
    }

    #[inline]
    pub fn push_pipeline(&mut self, pipeline: &Arc<Pipeline>) {
        match pipeline.ready() {
            Some(raw) => self.push(Command::Pipeline(pipeline.bind_point(), raw)),
            None => {
                self.has_pending_pipeline = true;
                self.push(Command::PendingPipeline(pipeline.clone()));
            }
        }
    }

    /// Adds a direct draw, to the run before it if `may_merge` and nothing came between.
    #[inline(always)]
    pub fn push_draw(
        &mut self,
        is_indexed: bool,
        draw: vk::MultiDrawIndexedInfoEXT,
        instancing @ (instances, first_instance): (u32, u32),
        may_merge: bool,
    ) {
        self.draws.push(draw);
        match self.commands.last_mut() {
            Some(Command::Draws { indexed, instances, first_instance, draws })
                if may_merge
                    && (*indexed, (*instances, *first_instance)) == (is_indexed, instancing)
                    && draws.count < LONGEST_RUN =>
            {
                draws.count += 1;
            }
            _ => {
                let draws = Span { start: self.draws.len() as u32 - 1, count: 1 };
                self.commands.push(Command::Draws { indexed: is_indexed, instances, first_instance, draws });
            }
        }
    }

    /// Adds a copy, to the one before it if that is between the same two `VkBuffer`s.
    pub fn push_buffer_copy(&mut self, (source, src_offset): Address, (target, dst_offset): Address, size: u64) {
        let copy = Span::copied(&mut self.buffer_copies, &[vk::BufferCopy { src_offset, dst_offset, size }]);
        match (self.commands.last(), self.operations.last_mut()) {
            (Some(Command::Operation), Some(Operation::CopyBuffer { buffers, copies }))
                if *buffers == [source, target] =>
            {
                copies.count += 1;
            }
            _ => self.push_operation(Operation::CopyBuffer { buffers: [source, target], copies: copy }),
        }
    }

    /// Roughly how long it takes to record, in commands.
    pub fn weight(&self) -> usize {
        const HEAVY: usize = 16;
        let heavy = self.operations.len() + self.barrier.transitions.len() + usize::from(self.rendering.is_some());
        self.commands.len() + self.draws.len() + HEAVY * heavy + (usize::from(self.has_pending_pipeline) << 16)
    }

    fn clear(&mut self) {
        (self.rendering, self.has_pending_pipeline) = (None, false);
        self.barrier.clear();
        self.commands.clear();
        self.operations.clear();
        self.bytes.clear();
        self.offsets.clear();
        self.descriptors.clear();
        self.rasters.clear();
        self.depth_stencils.clear();
        self.colors.clear();
        self.viewports.clear();
        self.scissors.clear();
        self.inputs.clear();
        self.vertex_buffers.clear();
        self.buffer_copies.clear();
        self.draws.clear();
    }
}
