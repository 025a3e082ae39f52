//! Subroutine selections, which belong to the context and not to the program (section 7.10).

use std::borrow::Cow;
use std::sync::Arc;

use tachylite_glsl::reflect::StageSet;
use tachylite_glsl::{self as glsl, Stage};

use super::ProgramState;
use crate::{Result, error};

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

    pub(crate) fn code(&self, stage: Stage) -> Result<Arc<glsl::Program>> {
        let executable =
            self.own_stage(stage).ok_or_else(|| error!(InvalidOperation, "no {stage} shader is in use"))?;
        Ok(executable.borrow().code.clone())
    }

    pub(crate) fn select_subroutines(&mut self, stage: Stage, code: Arc<glsl::Program>, indices: &[u32]) {
        self.subroutines[stage as usize] = Some(Selection { code, indices: indices.into() });
    }

    /// Goes back to the default selections, and says whether there were others.
    #[inline]
    pub(crate) fn reset_subroutines(&mut self, stages: StageSet) -> bool {
        let selections = Stage::ALL.into_iter().zip(&mut self.subroutines);
        selections.filter_map(|(stage, own)| own.take_if(|_| stages.contains(stage))).count() > 0
    }
}
