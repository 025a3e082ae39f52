//! `glProgramBinary` (section 7.5).

use crate::program::{BINARY_FORMAT, LinkInputs};
use crate::{Gl, Name, Result, require};

impl Gl<'_> {
    /// `glProgramBinary`. A stale or damaged binary fails like a link, so that the program compiles its source instead.
    pub fn load_program_binary(&mut self, name: Name, format: u32, binary: &[u8]) -> Result {
        let program = self.objects.programs.program(name)?;
        let is_ours = format == BINARY_FORMAT;
        let inputs = LinkInputs::from_binary(if is_ours { binary } else { &[] }, self.profile);
        if let Ok(inputs) = &inputs {
            let options = &mut program.borrow_mut().options;
            (options.separable, options.feedback_mode) = (inputs.options.separable, inputs.options.feedback_mode);
        }
        self.link_from(&program, inputs)?;
        require!(is_ours, InvalidEnum, "{format:#x} is not a program binary format");
        Ok(())
    }
}
