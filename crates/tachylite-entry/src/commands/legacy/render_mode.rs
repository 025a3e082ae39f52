//! Selection and feedback.

use tachylite_gl::Result;
use tachylite_legacy::software::{FeedbackType, RenderMode};

use crate::commands::Commands;
use crate::pointer::Out;

impl Commands<'_> {
    pub(crate) fn glRenderMode(&mut self, mode: RenderMode) -> Result<i32> {
        let report = self.legacy()?.set_render_mode(mode)?;
        // SAFETY: the program keeps a selection or feedback buffer, of the size that it gave, until it leaves the mode.
        unsafe { Out::new(std::ptr::with_exposed_provenance_mut(report.address)) }.extend(report.words);
        Ok(report.result)
    }

    pub(crate) fn glSelectBuffer(&mut self, words: usize, buffer: *mut u32) -> Result {
        self.legacy()?.set_select_buffer(buffer.expose_provenance(), words)
    }

    pub(crate) fn glFeedbackBuffer(&mut self, words: usize, ty: FeedbackType, buffer: *mut f32) -> Result {
        self.legacy()?.set_feedback_buffer(buffer.expose_provenance(), words, ty)
    }

    pub(crate) fn glInitNames(&mut self) -> Result {
        self.legacy()?.init_names()
    }

    pub(crate) fn glPushName(&mut self, name: u32) -> Result {
        self.legacy()?.push_name(name)
    }

    pub(crate) fn glPopName(&mut self) -> Result {
        self.legacy()?.pop_name()
    }

    pub(crate) fn glLoadName(&mut self, name: u32) -> Result {
        self.legacy()?.load_name(name)
    }

    pub(crate) fn glPassThrough(&mut self, marker: f32) -> Result {
        self.with_legacy(|legacy| legacy.pass_through(marker))
    }
}
