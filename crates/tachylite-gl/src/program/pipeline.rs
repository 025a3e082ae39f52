//! Program pipeline objects (section 7.4).

use tachylite_glsl::Stage;

use super::executable::sampler_conflict;
use super::{PerStage, Program};
use crate::profile::Profile;
use crate::{Name, Object};

#[derive(Default)]
pub struct Pipeline {
    pub stages: PerStage<Program>,
    /// The program that `glUniform*` changes.
    pub active: Option<Object<Program>>,
    pub log: String,
    pub(crate) validated: bool,
}

impl Pipeline {
    /// Why it cannot be used (section 11.1.3.11), if it cannot.
    pub(crate) fn problem(&self, profile: &Profile) -> Option<String> {
        let executables = self.stages.each_ref().map(|program| program.as_ref()?.borrow().executable.clone());
        let executables = executables.each_ref().map(|executable| executable.as_ref().map(|object| object.borrow()));
        let used =
            || Stage::ALL.into_iter().zip(&executables).filter_map(|(stage, own)| Some((stage, own.as_deref()?)));
        let program = |stage: Stage| &self.stages[stage as usize];
        for (stage, executable) in used() {
            let (name, reflection) = (Name::of(program(stage)), executable.reflection());
            if !reflection.separable {
                return Some(format!("program {name} is no longer separable"));
            }
            if let Some(left_out) = reflection.stages.iter().find(|&other| program(other) != program(stage)) {
                return Some(format!("program {name} is not used for its {left_out} shader"));
            }
            let interrupts = |other| stage < other && Some(other) < reflection.stages.iter().next_back();
            if let Some((other, _)) = used().find(|&(other, _)| interrupts(other) && program(other) != program(stage)) {
                return Some(format!("another program's {other} shader runs between the stages of program {name}"));
            }
        }
        if used().next().is_none() {
            return Some("the program pipeline is empty".into());
        }
        if program(Stage::Vertex).is_none() && used().any(|(stage, _)| stage < Stage::Fragment) {
            return Some("the program pipeline has no vertex shader".into());
        }
        if profile.api.is_es() {
            let code = executables.each_ref().map(|executable| executable.as_ref().map(|own| &*own.code));
            if let Err(log) = tachylite_glsl::check_pipeline_interfaces(code) {
                return Some(log.to_string());
            }
        }
        sampler_conflict(used().flat_map(|(_, executable)| executable.samplers()))
    }
}
