//! The commands of the compatibility profile, and what it does around the core's.

mod arrays;
mod assembly;
mod attributes;
mod es1;
mod evaluator;
mod fixed;
mod fragment_shader;
mod half_float;
mod imaging;
mod list;
mod matrix;
mod pixels;
mod record;
mod render_mode;

use tachylite_gl::draw::DrawCall;
use tachylite_gl::{Error, Gl, Result, error};
use tachylite_legacy::list::Recorder;
use tachylite_legacy::vertex::{Input, Step};
use tachylite_legacy::{Legacy, State};
use tachylite_spec::pixel::ClientFormat;

pub(super) use self::fixed::parameter_at;
pub use self::record::{Call, Keep, Recording, Span};
use super::Commands;
use crate::dispatch::{Command, Invocation};
use crate::reply::Word;

/// What a compatibility or ES 1 context has beside the core's state.
pub struct Compatibility {
    state: State,
    /// The list that is being compiled. It is set aside while one of its commands is also executed.
    recorder: Option<Recorder<Call>>,
    /// How many lists are running.
    nesting: u32,
}

impl Compatibility {
    pub fn new(gl: &mut Gl) -> Self {
        Self { state: State::new(gl), recorder: None, nesting: 0 }
    }

    /// Whether commands can simply run: no vertices are waiting, and no list is open.
    #[inline]
    pub fn is_idle(&self) -> bool {
        self.recorder.is_none() && self.state.immediate.is_idle()
    }

    /// Takes a step without entering the share group, if that can be done.
    #[inline]
    pub fn try_step(&mut self, step: &Step) -> bool {
        self.recorder.is_none() && self.state.immediate.try_step(step)
    }

    #[inline(always)]
    pub fn try_float(&mut self, input: Input, value: [f32; 4]) -> bool {
        self.recorder.is_none() && self.state.immediate.try_float(input, value)
    }
}

#[cold]
fn not_compatible() -> Error {
    error!(InvalidOperation, "only the compatibility profile has this function")
}

impl Commands<'_> {
    #[inline]
    pub(crate) fn try_legacy(&mut self) -> Option<Legacy<'_>> {
        let state = &mut self.compatibility.as_mut()?.state;
        Some(Legacy { gl: self.gl.reborrow(), state })
    }

    #[inline]
    pub(super) fn legacy(&mut self) -> Result<Legacy<'_>> {
        self.try_legacy().ok_or_else(not_compatible)
    }

    /// The compatibility profile, if its transfer modes change pixels of this format.
    #[inline]
    pub(super) fn transferring(&mut self, format: ClientFormat) -> Option<Legacy<'_>> {
        self.try_legacy().filter(|legacy| legacy.transfer_changes(format.format()))
    }

    /// Runs a command of the compatibility profile that cannot otherwise fail.
    #[inline]
    fn with_legacy(&mut self, work: impl FnOnce(&mut Legacy)) -> Result {
        self.legacy().map(|mut legacy| work(&mut legacy))
    }

    /// Draws the vertices that are waiting. A failure is theirs, and does not stop the command that came next.
    pub(crate) fn flush_vertices(&mut self) {
        if let Some(Err(error)) = self.try_legacy().map(|mut legacy| legacy.flush()) {
            self.gl.debug_mut().raise("glEnd", &error);
        }
    }

    /// Runs a command in a context that is not [idle](Compatibility::is_idle).
    pub(crate) fn run_with_care(
        &mut self,
        command: &'static Command,
        call: &Invocation,
        keep: Option<&Recording>,
    ) -> Result<Word> {
        match keep {
            Some(keep) if self.is_recording() => self.record(command, call, keep),
            _ => self.execute(command, call),
        }
    }

    fn execute(&mut self, command: &Command, call: &Invocation) -> Result<Word> {
        if !command.is_batched {
            self.finish_batch()?;
        }
        call(self)
    }

    fn finish_batch(&mut self) -> Result {
        self.legacy()?.check_outside()?;
        self.flush_vertices();
        Ok(())
    }

    /// A draw in a compatibility context.
    #[inline]
    pub(super) fn draw_compatibly(&mut self, call: &DrawCall) -> Result {
        if self.compatibility.as_ref().is_some_and(|compatibility| !compatibility.is_idle()) {
            if self.is_recording() {
                self.record_draw(call)?;
            }
            if !self.executes() {
                return Ok(());
            }
            self.finish_batch()?;
        }
        self.legacy()?.draw(call)
    }
}
