//! Selecting subroutines (section 7.10).

use tachylite_glsl::Stage;
use tachylite_glsl::reflect::{Location, StageSet};

use crate::{Dirty, Gl, Result, check_index, require};

impl Gl<'_> {
    pub(super) fn reset_subroutines(&mut self, stages: StageSet) {
        if self.state.programs.reset_subroutines(stages) {
            self.state.dirty |= Dirty::UNIFORMS;
        }
    }

    /// `glUniformSubroutinesuiv`.
    pub fn select_subroutines(&mut self, stage: Stage, indices: &[u32]) -> Result {
        let code = self.state.programs.code(stage)?;
        let subroutines = &code.reflection().subroutines[stage as usize];
        let (given, needed) = (indices.len(), subroutines.locations.len());
        require!(given == needed, InvalidValue, "{given} indices were given for {needed} subroutine uniform locations");
        for (location, &index) in subroutines.locations.iter().zip(indices) {
            let Location::Active { uniform, .. } = *location else { continue };
            let uniform = &subroutines.uniforms[uniform as usize];
            check_index(index, subroutines.functions.len() as u32, "subroutine")?;
            require!(
                uniform.compatible.contains(&index),
                InvalidOperation,
                "subroutine {index} does not suit `{}`",
                uniform.name
            );
        }
        self.state.programs.select_subroutines(stage, code, indices);
        self.state.dirty |= Dirty::UNIFORMS;
        Ok(())
    }

    /// `glGetUniformSubroutineuiv`.
    pub fn selected_subroutine(&self, stage: Stage, location: u32) -> Result<u32> {
        let selection = self.state.programs.subroutine_selection(stage, &self.state.programs.code(stage)?);
        Ok(selection[check_index(location, selection.len() as u32, "subroutine uniform location")?])
    }
}
