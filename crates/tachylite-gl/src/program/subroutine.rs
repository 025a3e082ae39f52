//! Subroutine selections, which belong to the context and not to the program (section 7.10).

use std::borrow::Cow;
use std::sync::Arc;

use tachylite_glsl::reflect::Location;
use tachylite_glsl::{self as glsl, Stage};

use super::ProgramState;
use crate::{Dirty, Gl, Result, check_index, error, require};

pub(super) struct Selection {
    /// The code that it was made for: a relink discards it.
    code: Arc<glsl::Program>,
    indices: Vec<u32>,
}

impl ProgramState {
    /// The subroutine index for each subroutine uniform location of the code that runs a stage.
    pub fn subroutine_selection(&self, stage: Stage, code: &Arc<glsl::Program>) -> Cow<'_, [u32]> {
        match &self.subroutines[stage as usize] {
            Some(selection) if Arc::ptr_eq(&selection.code, code) => Cow::Borrowed(&selection.indices),
            _ => Cow::Owned(code.reflection().subroutines[stage as usize].default_selection()),
        }
    }

    fn code(&self, stage: Stage) -> Result<Arc<glsl::Program>> {
        let executable =
            self.own_stage(stage).ok_or_else(|| error!(InvalidOperation, "no {stage} shader is in use"))?;
        Ok(executable.borrow().code.clone())
    }
}

impl Gl<'_> {
    pub(super) fn reset_subroutines(&mut self) {
        for selection in &mut self.state.programs.subroutines {
            if selection.take().is_some() {
                self.state.dirty |= Dirty::UNIFORMS;
            }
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
        self.state.programs.subroutines[stage as usize] = Some(Selection { code, indices: indices.into() });
        self.state.dirty |= Dirty::UNIFORMS;
        Ok(())
    }

    /// `glGetUniformSubroutineuiv`.
    pub fn selected_subroutine(&self, stage: Stage, location: u32) -> Result<u32> {
        let selection = self.state.programs.subroutine_selection(stage, &self.state.programs.code(stage)?);
        Ok(selection[check_index(location, selection.len() as u32, "subroutine uniform location")?])
    }
}
