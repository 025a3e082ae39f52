//! The tracker: which barriers go between commands, and how few of them will do. It makes no Vulkan call.
//!
//! # The problem
//!
//! GL promises that each command sees the results of those before it. A GPU promises nothing: it overlaps commands, and
//! keeps what each stage wrote in that stage's own cache. Three orders of access to the same memory therefore need a
//! *barrier* between them:
//!
//! | Earlier | Later | The barrier has to |
//! |---|---|---|
//! | Write | Read | Wait for the writing stage, flush its cache, and make the result visible to the reading stage |
//! | Write | Write | The same, so that the older write cannot land last |
//! | Read | Write | Only wait for the reading stage |
//!
//! An image also has a *layout*, which says how it may be compressed. Changing that rewrites the image, so it counts as a
//! write. While a barrier waits, the GPU runs dry. So barriers should be few, and should name only the stages involved.
//!
//! # The model
//!
//! Work is a row of *steps*. A step is one [`Barrier`], then commands that do not conflict with each other. The last few
//! steps are still open ([`Steps`]), and a new command joins the earliest one that comes after all it depends on.
//!
//! Each buffer, and each level and layer of an image, has its [`Hazards`]: the last write, who has been shown it, who has
//! read since, and in which steps. A command declares an [`Access`] to each thing that it touches, in two rounds. First
//! each says which step is the earliest possible. Then, with the step chosen, each adds what it needs to that step's barrier.
//!
//! # An example
//!
//! A program uploads textures A and B, makes a second level for each, and draws with both.
//!
//! | Step | Barrier | Commands |
//! |---|---|---|
//! | 1 | Level 0 of A and B: to `TRANSFER_DST` | Upload A, upload B |
//! | 2 | Transfer writes to transfer reads. Level 0: to `TRANSFER_SRC`. Level 1: to `TRANSFER_DST` | Blit A, blit B |
//! | 3 | Transfers to the fragment shader. Both levels: to `SHADER_READ_ONLY` | The render pass |
//!
//! B's upload was called after A's blit, but depends on nothing, so it joined step 1. Fifty textures take the same three
//! barriers, and the vertex work of step 3 does not wait for any of them.

mod access;
mod barrier;
mod hazards;
mod resources;
#[cfg(test)]
mod tests;

pub(crate) use self::access::Access;
pub(crate) use self::barrier::{Barrier, OwnershipTransfer, Transferred, Transition};
use self::hazards::Hazards;
pub(crate) use self::resources::{BufferHazards, ImageAccess, ImageHazards};

/// The number of a step. Each stream has a range of its own, so another stream's steps are never open.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Step(u64);

impl Step {
    fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

/// The steps that commands can still join.
#[derive(Debug)]
pub(crate) struct Steps {
    first: Step,
    count: u64,
    /// No command may go before this one.
    floor: Step,
}

impl Steps {
    /// `first` is not zero, which stands for no step at all.
    pub fn starting_at(first: u64) -> Self {
        Self { first: Step(first), count: 0, floor: Step(first) }
    }

    /// The earliest step that a command can join, if it must not come before `step`.
    fn not_before(&self, step: Step) -> Step {
        if step.0.wrapping_sub(self.first.0) <= self.count { step.max(self.floor) } else { self.floor }
    }

    /// Where a command that depends on nothing goes.
    pub fn earliest(&self) -> Step {
        self.floor
    }

    /// The last open step, before which nothing can be put from now on.
    pub fn seal_earlier(&mut self) -> Step {
        self.floor = Step(self.first.0 + self.count.saturating_sub(1));
        self.floor
    }

    /// A step after all the open ones.
    pub fn after_all(&self) -> Step {
        Step(self.first.0 + self.count)
    }

    /// Opens `step` if it is the next one, and returns its place among the open steps.
    pub fn open(&mut self, step: Step) -> usize {
        let index = step.0 - self.first.0;
        self.count = self.count.max(index + 1);
        index as usize
    }

    /// Closes every step.
    pub fn close(&mut self) {
        *self = Self::starting_at(self.after_all().0);
    }
}
