//! Draws and dispatches.
//!
//! The caller keeps a [`DrawState`] and hands it to each draw. The state notes which of its parts have changed, and the
//! stream remembers in [`Bound`] what the open [pass](crate::pass) has seen of it. A draw then takes up to three steps:
//!
//! 1. [`resources`] finds where each changed buffer and image is now, and adds it to the pass. If that needs a barrier, the
//!    pass ends and this step starts over in a new one.
//! 2. [`bind`] lists the pipeline and the state that have changed.
//! 3. [`submit`] lists the draw, as part of the one before if nothing came between.
//!
//! With nothing changed there is only the third. Each pass and each [`dispatch`] lists all of its state, so that they can be
//! put in any order.

mod bind;
mod descriptors;
mod dispatch;
mod feedback;
mod placeholder;
mod resources;
mod state;
mod submit;

use std::sync::Arc;

use smallvec::SmallVec;

pub use self::descriptors::Descriptor;
pub use self::dispatch::Groups;
pub use self::feedback::{Feedback, MAX_FEEDBACK_BUFFERS};
pub(crate) use self::placeholder::Placeholders;
pub use self::state::{Condition, DrawState};
pub use self::submit::Draw;
use crate::command::{Address, FeedbackBuffers};
use crate::pass::Predicate;
use crate::pipeline::{DescriptorData, Pipeline, PipelineKey};

/// What the open pass has seen of a [`DrawState`], and where its resources were found.
#[derive(Default)]
pub(crate) struct Bound {
    /// The state whose unchanged parts the pass has seen, or zero.
    state_id: u64,
    /// Whether its buffers have to be found again.
    pub has_moved: bool,
    key: PipelineKey,
    interned_key: Option<Arc<PipelineKey>>,
    pipeline: Option<Arc<Pipeline>>,
    merges_draws: bool,
    descriptors: Vec<DescriptorData>,
    /// Each with its size.
    vertex_buffers: SmallVec<[(Address, u64); 16]>,
    /// Indices are bound from the start of their `VkBuffer`, so that meshes share a binding. This is what a draw then adds to
    /// its first index, modulo 2^32.
    indices: Address,
    first_index: u32,
    /// The commands of an indirect draw or the counter of a feedback draw, and the count of commands.
    arguments: [Address; 2],
    predicate: Option<Predicate>,
    feedback: Option<Box<FeedbackBuffers>>,
}

impl Bound {
    pub fn forget_state(&mut self) {
        self.state_id = 0;
    }

    pub fn forget_pass(&mut self) {
        (self.state_id, self.pipeline) = (0, None);
    }
}
