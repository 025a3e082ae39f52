//! Draws and dispatches.
//!
//! The caller keeps a [`DrawState`] and hands it to each draw. Render passes are implicit: a pass's commands gather in
//! a list until something forces its end, and only then go into the command buffer. Until that moment independent
//! transfers can go ahead of it, and its barrier, layouts and load operations can still change.

mod applied;
mod command;
mod descriptors;
mod disk_cache;
mod feedback;
mod fixed_state;
mod pass;
mod pipeline;
mod placeholder;
mod query;
mod record;
mod state;
mod targets;

use std::sync::Arc;

pub use descriptors::{Descriptor, Layout, LayoutBinding, LayoutDesc};
pub use feedback::{Feedback, MAX_FEEDBACK_BUFFERS};
pub use fixed_state::*;
pub use pass::Clear;
pub use pipeline::Program;
pub use query::{Query, QueryKind};
pub use record::{Draw, Groups};
pub use state::DrawState;
pub use targets::{MAX_COLOR_TARGETS, Targets, TargetsDesc};

use crate::Image;

/// What a stream keeps for drawing.
#[derive(Default)]
pub(crate) struct Renderer {
    pass: Option<pass::Pass>,
    /// The images that the open pass uses.
    pass_images: Vec<Arc<Image>>,
    commands: command::CommandList,
    /// The [`DrawState`] whose clean parts the open pass has seen, or zero.
    state_id: u64,
    applied: applied::Applied,
    /// The key and pipeline of the last draw, and whether its program lets draws be merged.
    key: Option<pipeline::PipelineKey>,
    pipeline: ash::vk::Pipeline,
    merges_draws: bool,
    layouts: rustc_hash::FxHashMap<LayoutDesc, Arc<Layout>>,
    descriptor_data: Vec<descriptors::DescriptorData>,
    placeholders: placeholder::Placeholders,
    queries: query::Counting,
}

impl Renderer {
    /// A new command buffer inherits no state.
    pub fn begin_batch(&mut self) {
        self.applied.reset();
    }
}
