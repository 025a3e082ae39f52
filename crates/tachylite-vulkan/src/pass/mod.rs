//! Render passes: as few as possible, each loading and storing as little as possible.
//!
//! # The problem
//!
//! GL has no render passes. A program binds a framebuffer, and mixes draws with uploads, clears and copies as it likes.
//! Vulkan wants draws gathered in passes with no barrier or transfer inside, and wants to be told at the start of each what
//! it will do with its attachments at the end. On a GPU that draws a tile at a time, each pass reads and writes every pixel
//! of its targets unless it is told that it need not.
//!
//! # The model
//!
//! The *open pass* is a list of commands, and the [resources](resources) that they use. It has no place in the batch until it
//! ends: then it becomes the [tracker's](crate::track) last step, with one barrier for all that it uses. Until then, any
//! other command that does not *conflict* with it runs ahead of it, and leaves it open.
//!
//! Whatever can be is left for a pass to do with its attachments:
//!
//! | The program | Becomes |
//! |---|---|
//! | Clears a whole image | A note on [the image](crate::resource::Contents), and the load operation of its next pass |
//! | Resolves what it has just drawn | A resolve attachment |
//! | Invalidates what it has just drawn | A store operation that stores nothing |
//! | Tests depth and never writes it | The same |
//!
//! The two in the middle are what the pass does last, so they *seal* it: it stays open only for more of their kind.
//!
//! A draw may sample an image that it renders to. That *loop* needs a layout of its own for the image, which is part of each
//! descriptor. So loops are fixed when a pass opens, and a draw that needs another starts a new pass.
//!
//! # An example
//!
//! A frame clears a multisample framebuffer, draws, uploads a texture, draws with that, resolves, and invalidates both
//! attachments. The upload runs first. Then comes one pass that clears, draws, resolves and stores nothing else, so the
//! samples need never leave the GPU's tile memory.

mod attachments;
mod clear;
mod resources;
mod targets;

use std::sync::Arc;

use ash::vk;

use self::attachments::Attachments;
pub(crate) use self::attachments::Loops;
pub use self::clear::Clear;
pub(crate) use self::resources::{Conflict, PassResources};
pub use self::targets::{MAX_COLOR_TARGETS, Targets, TargetsDesc};
pub(crate) use self::targets::{MAX_VIEWS, TargetFormats};
use crate::command::{Address, Operation};
use crate::{Feedback, Result, Stream};

/// A predicate, and whether draws run when it is zero.
pub(crate) type Predicate = (Address, bool);

pub(crate) struct Pass {
    pub targets: Arc<Targets>,
    attachments: Attachments,
    pub loops: Loops,
    /// Whether anything has been drawn or cleared after the load operations.
    pub has_content: bool,
    is_sealed: bool,
    /// Whether its draws may write what others of its draws use.
    needs_barriers: bool,
    pub writes_depth_stencil: bool,
    /// Whether it holds a timestamp, which no later work may overtake.
    pub is_timed: bool,
    pub provoking_last: Option<bool>,
    /// The capture that is under way, with the command that ends it.
    pub feedback: Option<(Arc<Feedback>, Operation)>,
    predicate: Option<Predicate>,
}

impl Stream {
    /// Makes later draws see what earlier ones rendered and what their shaders wrote. That takes a call only where one
    /// render pass does both.
    pub fn memory_barrier(&mut self) {
        if self.pass.as_ref().is_some_and(|pass| pass.needs_barriers) {
            self.end_pass();
        }
    }

    /// Whether more can be drawn to `targets` in the open pass.
    #[inline]
    pub(crate) fn is_rendering_to(&self, targets: &Arc<Targets>) -> bool {
        let is_on = |pass: &Pass| Arc::ptr_eq(&pass.targets, targets) || pass.targets == *targets;
        self.pass.as_ref().is_some_and(|pass| !pass.is_sealed && is_on(pass))
    }

    /// Ends the open pass and opens another. May submit the batch.
    pub(crate) fn begin_pass(&mut self, targets: &Arc<Targets>, loops: Loops) -> Result<()> {
        self.end_pass();
        let attachments = self.load_attachments(targets, loops)?;
        self.open_pass = self.device.tick();
        self.counts.passes += 1;
        self.pass = Some(Pass {
            targets: targets.clone(),
            writes_depth_stencil: attachments.clears_depth_stencil(),
            attachments,
            loops,
            has_content: false,
            is_sealed: false,
            needs_barriers: !loops.is_empty(),
            is_timed: false,
            provoking_last: None,
            feedback: None,
            predicate: None,
        });
        targets.views().for_each(|(_, view)| self.attach(view.image()));
        Ok(())
    }

    /// Ends the open pass, if there is one.
    pub(crate) fn end_pass(&mut self) {
        if self.open_pass != 0 {
            self.close_pass();
            self.start_recording();
        }
    }

    /// Makes the open pass the last step, and closes every step.
    pub(crate) fn close_pass(&mut self) {
        self.stop_capture();
        self.set_predicate(None);
        self.stop_counting();
        let Some(pass) = self.pass.take() else { return };
        let step = self.steps.after_all();
        let index = self.steps.open(step);
        self.open_steps.push(std::mem::replace(&mut self.pass_commands, self.device.recorder.empty_list(true)));
        self.open_steps[index].rendering = Some(self.store_attachments(&pass, step, index));
        self.declare_pass_resources(&pass, step, index);
        self.open_pass = 0;
        self.bound.forget_pass();
        self.close_steps();
    }

    /// Lets nothing more be drawn in the open pass.
    fn seal_pass(&mut self) {
        self.pass.iter_mut().for_each(|pass| pass.is_sealed = true);
        self.bound.forget_state();
    }

    pub(crate) fn stop_capture(&mut self) {
        if let Some((_, end)) = self.pass.as_mut().and_then(|pass| pass.feedback.take()) {
            self.pass_commands.push_operation(end);
        }
    }

    /// Makes the draws and clears that follow in the open pass depend on a word of memory, or on nothing.
    pub(crate) fn set_predicate(&mut self, predicate: Option<Predicate>) {
        let Some(pass) = self.pass.as_mut().filter(|pass| pass.predicate != predicate) else { return };
        if std::mem::replace(&mut pass.predicate, predicate).is_some() {
            self.pass_commands.push_operation(Operation::EndCondition);
        }
        if let Some((predicate, is_inverted)) = predicate {
            self.pass_commands.push_operation(Operation::BeginCondition { predicate, is_inverted });
        }
    }

    /// The flags of a pipeline that is to draw in the open pass.
    pub(crate) fn loop_flags(&self) -> vk::PipelineCreateFlags {
        self.pass.as_ref().map_or(vk::PipelineCreateFlags::empty(), |pass| pass.loops.pipeline_flags(&pass.targets))
    }

    /// Whether the pipelines of the open pass have to order their reads of input attachments.
    pub(crate) fn orders_reads(&self) -> bool {
        self.device.has(crate::Feature::OrderedAttachmentReads)
            && self.pass.as_ref().is_some_and(|pass| pass.loops.has_inputs(&pass.targets))
    }
}
