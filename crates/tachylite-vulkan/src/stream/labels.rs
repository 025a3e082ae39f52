//! Labels on stretches of work, for debuggers and profilers.

use super::Stream;
use crate::Result;
use crate::command::Operation;
use crate::device::label_text;

impl Stream {
    /// Labels the work from here to the matching [`Self::pop_label`].
    pub fn push_label(&mut self, text: &[u8]) -> Result<()> {
        if self.device.has_labels() {
            self.list_in_order(Operation::BeginLabel(label_text(text)))?;
            self.labels.push(label_text(text));
        }
        Ok(())
    }

    pub fn pop_label(&mut self) -> Result<()> {
        match self.labels.pop() {
            Some(_) if self.batch.is_begun => self.list_in_order(Operation::EndLabel),
            _ => Ok(()),
        }
    }

    /// Labels this point in the work.
    pub fn insert_label(&mut self, text: &[u8]) -> Result<()> {
        if self.device.has_labels() { self.list_in_order(Operation::InsertLabel(label_text(text))) } else { Ok(()) }
    }

    /// Not every driver lets a label span command buffers, so each batch ends those that are open and the next begins them.
    pub(super) fn reopen_labels(&mut self) -> Result<()> {
        (0..self.labels.len())
            .try_for_each(|index| self.list_in_order(Operation::BeginLabel(self.labels[index].clone())))
    }

    pub(super) fn suspend_labels(&mut self) -> Result<()> {
        (0..self.labels.len()).try_for_each(|_| self.list_in_order(Operation::EndLabel))
    }
}
