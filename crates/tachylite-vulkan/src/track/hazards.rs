//! The rules of synchronization, for one piece of memory.

use super::{Access, Step, Steps};

/// What the next access to a piece of memory may have to wait for.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Hazards {
    /// The last write, and the accesses that a barrier has shown it to.
    write: Access,
    visible: Access,
    /// The stages that have read since.
    reads: Access,
    write_step: Step,
    /// The first step in which the write is visible, and the last step with any access.
    readable_from: Step,
    last_step: Step,
    /// The step whose barrier changes the layout. Nothing else in a barrier can wait for that.
    transition_step: Step,
}

impl Hazards {
    /// Memory that someone else has used in this way.
    pub fn after(access: Access) -> Self {
        Self { write: access.without_reads(), ..Self::default() }
    }

    pub fn earliest_read(&self, steps: &Steps, access: Access) -> Step {
        let is_too_soon = self.transition_step == self.readable_from && !self.visible.contains(access);
        steps.not_before(if is_too_soon { self.readable_from.next() } else { self.readable_from })
    }

    pub fn earliest_write(&self, steps: &Steps) -> Step {
        steps.not_before(self.last_step.next())
    }

    /// The step of the last write, if that was `access` too and nothing has followed it.
    pub fn unfollowed_write(&self, access: Access) -> Option<Step> {
        let is_alone = self.last_step == self.write_step && self.reads == Access::NONE;
        (is_alone && self.write == access.without_reads()).then_some(self.write_step)
    }

    /// Notes a read, and returns the source and destination of the barrier that it needs.
    pub fn read(&mut self, steps: &Steps, step: Step, access: Access) -> [Access; 2] {
        self.reads |= access.execution();
        self.last_step = steps.not_before(self.last_step).max(step);
        if self.visible.contains(access) || self.write == Access::NONE {
            return [Access::NONE; 2];
        }
        // A barrier pairs each of its stages with each of its accesses, so naming the earlier readers again keeps `visible`
        // true of every pair in it.
        self.visible |= access;
        self.readable_from = step;
        [self.write, self.visible]
    }

    /// Notes a write, and returns the source of the barrier that it needs.
    pub fn write(&mut self, step: Step, access: Access) -> Access {
        if self.write_step == step {
            // Another part of the same command, or a write to other bytes. The step's barrier has all that it needs.
            self.write |= access.without_reads();
            return Access::NONE;
        }
        let source = self.write | self.reads;
        *self = Self { write_step: step, readable_from: step.next(), last_step: step, ..Self::after(access) };
        source
    }

    /// Notes a change of layout that `access` follows, and returns the source of its barrier.
    pub fn transition(&mut self, step: Step, access: Access) -> Access {
        if access.writes() {
            return self.write(step, access);
        }
        let (source, stages) = (self.write | self.reads, access.execution());
        // The barrier flushes the change itself, so later ones have only to wait for the stages that waited for it.
        *self = Self { write: stages, visible: access, reads: stages, ..Self::default() };
        (self.readable_from, self.last_step, self.transition_step) = (step, step, step);
        source
    }

    /// Hazards that cover both, once both have had an access in `step` and nothing after it.
    pub fn merged(self, other: Self, step: Step) -> Self {
        let shown = |own: Self| (own.write != Access::NONE).then_some(own.visible.bits());
        let visible = [self, other].into_iter().filter_map(shown).reduce(|one, other| one & other);
        let is_written = self.write_step == step;
        Self {
            write: self.write | other.write,
            visible: Access::from_bits(visible.unwrap_or(0)),
            reads: self.reads | other.reads,
            write_step: if is_written { step } else { Step::default() },
            readable_from: if is_written { step.next() } else { step },
            last_step: step,
            transition_step: if [self, other].iter().any(|own| own.transition_step == step) {
                step
            } else {
                Step::default()
            },
        }
    }

    pub fn last_step(&self) -> Step {
        self.last_step
    }
}
