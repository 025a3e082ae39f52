//! Links compiled shaders into a [`Program`] (GL 4.6 section 7.3).
//!
//! The shaders of each stage are merged into one (`stage`), the stages are checked against each other (`interface`),
//! and their uniforms and blocks are laid out (`resource`). Linking stops at the first error.

/// Ends the link with a message for the info log.
macro_rules! fail {
    ($($message:tt)*) => {
        return Err(format!($($message)*))
    };
}

macro_rules! ensure {
    ($condition:expr, $($message:tt)*) => {{
        let holds: bool = $condition;
        if !holds {
            fail!($($message)*);
        }
    }};
}

pub(crate) mod interface;
pub(crate) mod packing;
pub(crate) mod resource;
pub(crate) mod shape;
pub(crate) mod stage;

use std::ops::Range;

use self::interface::Capture;
use self::resource::Resources;
use self::stage::LinkedStage;
use crate::ir::BuiltIn;
use crate::reflect::{FeedbackMode, Reflection, StageSet};
use crate::stack::with_stack;
use crate::{Diagnostic, InfoLog, Limits, Shader, Stage};

/// A result whose error is a line for the info log.
type Linked<T> = Result<T, String>;

/// The state of a program object that linking reads.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct LinkOptions {
    /// `glBindAttribLocation`. Of two entries with one name, the later counts.
    pub attribute_bindings: Vec<(String, u32)>,
    /// `glBindFragDataLocationIndexed`. Of two entries with one name, the later counts.
    pub output_bindings: Vec<OutputBinding>,
    /// `glTransformFeedbackVaryings`.
    pub feedback_varyings: Vec<String>,
    pub feedback_mode: FeedbackMode,
    /// `GL_PROGRAM_SEPARABLE`.
    pub separable: bool,
    pub limits: Limits,
}

/// Where `glBindFragDataLocationIndexed` sends a fragment output.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct OutputBinding {
    pub name: String,
    pub location: u32,
    pub index: u32,
}

/// A linked program. It never changes: uniform values and bindings belong to the GL layer.
#[derive(Debug)]
pub struct Program {
    reflection: Reflection,
    warnings: InfoLog,
    /// In pipeline order.
    stages: Vec<LinkedStage>,
    pub(crate) resources: Resources,
    /// What transform feedback takes from the last vertex stage.
    pub(crate) captures: Vec<Capture>,
}

impl Program {
    pub fn reflection(&self) -> &Reflection {
        &self.reflection
    }

    /// The info log of the link.
    pub fn warnings(&self) -> &InfoLog {
        &self.warnings
    }

    /// Its stages up to `last`, with transform feedback that captures the built-in outputs of that one and nothing else.
    pub fn capturing_built_ins(&self, last: Stage) -> Option<Self> {
        let mut stages = Vec::from_iter(self.stages.iter().filter(|stage| stage.shader.stage <= last).cloned());
        let stage = stages.last_mut()?;
        (stage.shader.layout.uses_xfb_qualifiers, stage.shader.layout.xfb_strides) = (false, Vec::new());
        let written =
            stage.outputs.iter().filter(|output| output.built_in.is_some() && output.active && output.stream() == 0);
        let options = LinkOptions {
            feedback_varyings: written.map(|output| output.name.clone()).collect(),
            limits: Limits { transform_feedback_interleaved_components: 128, ..Limits::default() },
            ..LinkOptions::default()
        };
        let (transform_feedback, captures) = interface::link_feedback(Some(stage), &options).ok()?;
        let kept = stages.iter().map(|stage| stage.shader.stage).collect();
        let reflection = Reflection { stages: kept, transform_feedback, ..self.reflection.clone() };
        Some(Self { reflection, warnings: InfoLog::default(), stages, resources: self.resources.clone(), captures })
    }

    /// Where transform feedback puts a built-in output: its words within a vertex.
    pub fn captured_words(&self, built_in: BuiltIn) -> Option<Range<usize>> {
        let outputs = &self.stage(self.reflection.stages.last_vertex_stage()?)?.outputs;
        let own = self.captures.iter().filter(|capture| outputs[capture.output].built_in == Some(built_in));
        let words = own.map(|capture| capture.offset as usize / 4..(capture.offset / 4 + capture.words) as usize);
        words.reduce(|first, last| first.start..last.end)
    }

    pub(crate) fn stage(&self, stage: Stage) -> Option<&LinkedStage> {
        self.stages.iter().find(|linked| linked.shader.stage == stage)
    }
}

/// Links shaders. No shaders at all make a program without stages, as the compatibility profile allows.
///
/// # Errors
///
/// Returns the info log, with at least one error in it, if the shaders do not form a program.
pub fn link(shaders: &[&Shader], options: &LinkOptions) -> Result<Program, InfoLog> {
    let depth = shaders.iter().map(|shader| shader.depth).max().unwrap_or(0);
    with_stack(depth, || link_program(shaders, options))
        .unwrap_or_else(|error| Err(format!("the linker's thread did not start: {error}")))
        .map_err(|message| Diagnostic::error(None, message).into())
}

fn link_program(shaders: &[&Shader], options: &LinkOptions) -> Linked<Program> {
    let limits = &options.limits;
    let is_spirv = shaders.iter().any(|shader| shader.from_spirv);
    let without_names = is_spirv.then(|| LinkOptions {
        separable: options.separable,
        limits: limits.clone(),
        ..LinkOptions::default()
    });
    let options = without_names.as_ref().unwrap_or(options);
    let mut reflection = Reflection {
        stages: shaders.iter().map(|shader| shader.stage).collect(),
        separable: options.separable,
        is_es: shaders.iter().any(|shader| shader.version.is_es()),
        ..Reflection::default()
    };
    check_combination(shaders, &reflection)?;
    let merge = |stage| {
        stage::merge(stage, &shaders.iter().copied().filter(|shader| shader.stage == stage).collect::<Vec<_>>())
    };
    let mut merged = reflection.stages.iter().map(merge).collect::<Linked<Vec<_>>>()?;
    stage::resolve_implicit_sizes(&mut merged, limits)?;
    stage::lower_handles(&mut merged);
    stage::move_tables_to_uniforms(&mut merged, limits);
    let mut stages = merged.into_iter().map(|shader| LinkedStage::new(shader, limits)).collect::<Linked<Vec<_>>>()?;

    for stage in &mut stages {
        interface::check_built_ins(stage, reflection.stages.last_vertex_stage() == Some(stage.shader.stage), limits)?;
        match stage.shader.stage {
            Stage::Vertex => interface::assign_attributes(stage, options)?,
            Stage::Fragment => interface::assign_fragment_outputs(stage, options)?,
            _ => {}
        }
    }
    let last_vertex_stage = stages.iter().rfind(|stage| stage.shader.stage < Stage::Fragment);
    let (feedback, captures) = interface::link_feedback(last_vertex_stage, options)?;
    reflection.transform_feedback = feedback;
    check_interfaces(&stages, &captures, options)?;
    interface::report(&stages, &mut reflection);
    let resources = resource::link_resources(&mut stages, limits, &mut reflection)?;
    if is_spirv {
        reflection.clear_names();
    }
    let warnings = if is_spirv { InfoLog::default() } else { warnings(&stages) };
    Ok(Program { reflection, warnings, stages, resources, captures })
}

/// Checks which stages and languages come together.
fn check_combination(shaders: &[&Shader], reflection: &Reflection) -> Linked<()> {
    let has = |stage| reflection.stages.contains(stage);
    if reflection.is_es {
        ensure!(
            shaders.iter().all(|shader| shader.version == shaders[0].version),
            "all shaders of a program must use the same version of GLSL ES"
        );
    }
    if shaders.iter().any(|shader| shader.from_spirv) {
        ensure!(shaders.iter().all(|shader| shader.from_spirv), "SPIR-V and GLSL shaders cannot be linked together");
        ensure!(shaders.len() == reflection.stages.iter().count(), "a stage can have only one SPIR-V shader");
    }
    if has(Stage::Compute) {
        ensure!(
            reflection.stages == StageSet::from(Stage::Compute),
            "a compute shader cannot be linked with other stages"
        );
    } else if !reflection.separable {
        if let Some(stage) = reflection.stages.iter().find(|stage| *stage < Stage::Fragment) {
            ensure!(has(Stage::Vertex), "a {stage} shader needs a vertex shader, unless the program is separable");
        }
        if reflection.is_es {
            ensure!(has(Stage::Vertex) && has(Stage::Fragment), "GLSL ES needs both a vertex and a fragment shader");
            ensure!(has(Stage::TessControl) == has(Stage::TessEvaluation), "GLSL ES needs both tessellation stages");
        }
    }
    Ok(())
}

fn check_interfaces(stages: &[LinkedStage], captures: &[Capture], options: &LinkOptions) -> Linked<()> {
    let limits = &options.limits;
    for (position, stage) in stages.iter().enumerate() {
        if position == 0 && !matches!(stage.shader.stage, Stage::Vertex | Stage::Compute) {
            interface::check_component_limits(None, Some(stage), &[], limits)?;
        }
        if stage.shader.stage < Stage::Fragment {
            let next = stages.get(position + 1);
            // SPIR-V leaves an input without a matching output undefined.
            if let Some(next) = next.filter(|next| !next.shader.from_spirv) {
                interface::check_interface(stage, next, options.separable)?;
            }
            let is_last = next.is_none_or(|next| next.shader.stage == Stage::Fragment);
            interface::check_component_limits(Some(stage), next, if is_last { captures } else { &[] }, limits)?;
        }
    }
    Ok(())
}

fn warnings(stages: &[LinkedStage]) -> InfoLog {
    let mut log = InfoLog::default();
    for pair in stages.windows(2) {
        let outputs = &pair[0].outputs;
        for input in pair[1].inputs.iter().filter(|input| input.active && input.built_in.is_none()) {
            if input.source(outputs).is_some_and(|index| !outputs[index].usage.written) {
                let message = format!("the {} shader never writes `{}`", pair[0].shader.stage, input.name);
                log.push(Diagnostic::warning(None, message));
            }
        }
    }
    log
}

/// Checks that the separable programs of a pipeline agree where they meet, as ES 3.1 section 11.1.3.11 demands.
/// Desktop GL leaves mismatched inputs undefined instead. `programs` is indexed by `Stage as usize`.
///
/// # Errors
///
/// Returns the pipeline's info log.
pub fn check_pipeline_interfaces(programs: [Option<&Program>; 6]) -> Result<(), InfoLog> {
    let graphics = Stage::ALL.into_iter().zip(programs).take(Stage::Compute as usize);
    let stages: Vec<_> = graphics.filter_map(|(stage, program)| program.zip(program?.stage(stage))).collect();
    let mut boundaries = stages.windows(2).filter(|pair| !std::ptr::eq(pair[0].0, pair[1].0));
    boundaries
        .try_for_each(|pair| interface::check_separate_interface(pair[0].1, pair[1].1))
        .map_err(|message| Diagnostic::error(None, message).into())
}
