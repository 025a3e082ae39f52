//! Attaching shaders to a program, and linking it (section 7.3).

use tachylite_glsl::reflect::FeedbackMode;
use tachylite_glsl::{InfoLog, LinkOptions, OutputBinding, Stage};

use crate::program::{Compiled, Executable, LinkInputs, Program, Shader, ShaderType, link_error};
use crate::vertex_array::Slot;
use crate::{Gl, Name, Object, Result, error, require};

fn check_bindable(name: &str) -> Result {
    require!(!name.starts_with("gl_"), InvalidOperation, "`{name}` is reserved, and cannot be bound");
    Ok(())
}

impl Gl<'_> {
    /// `glAttachShader`.
    pub fn attach_shader(&mut self, program: Name, shader: Name) -> Result {
        let (program, shader) = (self.objects.programs.program(program)?, self.objects.programs.shader(shader)?);
        let attached = &mut program.borrow_mut().shaders;
        require!(!attached.contains(&shader), InvalidOperation, "shader {} is already attached", shader.name());
        let stage = shader.borrow().stage;
        let is_second = attached.iter().any(|other| other.borrow().stage == stage);
        require!(!is_second || self.profile.api.is_desktop(), InvalidOperation, "a {stage} shader is already attached");
        attached.push(shader);
        Ok(())
    }

    /// `glDetachShader`.
    pub fn detach_shader(&mut self, program: Name, shader: Name) -> Result {
        let objects = &mut self.objects.programs;
        let program = objects.program(program)?;
        objects.shader(shader)?;
        let index = program.borrow().shaders.iter().position(|attached| attached.name() == shader);
        program
            .borrow_mut()
            .shaders
            .remove(index.ok_or_else(|| error!(InvalidOperation, "shader {shader} is not attached"))?);
        objects.free_unused();
        Ok(())
    }

    /// `glBindAttribLocation`.
    pub fn bind_attribute_location(&mut self, program: Name, index: u32, name: &str) -> Result {
        let program = self.objects.programs.program(program)?;
        Slot::generic(index)?;
        check_bindable(name)?;
        let bindings = &mut program.borrow_mut().options.attribute_bindings;
        bindings.retain(|(bound, _)| bound != name);
        bindings.push((name.into(), index));
        Ok(())
    }

    /// `glBindFragDataLocation*`.
    pub fn bind_output_location(&mut self, program: Name, location: u32, index: u32, name: &str) -> Result {
        let program = self.objects.programs.program(program)?;
        let limits = &self.profile.compiler.limits;
        let max = [limits.draw_buffers, limits.dual_source_draw_buffers][crate::check_index(index, 2, "colour index")?];
        crate::check_index(location, max, "colour number")?;
        check_bindable(name)?;
        let bindings = &mut program.borrow_mut().options.output_bindings;
        bindings.retain(|binding| binding.name != name);
        bindings.push(OutputBinding { name: name.into(), location, index });
        Ok(())
    }

    /// To be called before the names are read, as a count that is too high may overrun them.
    pub fn check_feedback_varying_count(&self, count: usize, mode: FeedbackMode) -> Result {
        let max = self.profile.compiler.limits.transform_feedback_buffers as usize;
        let fits = mode != FeedbackMode::Separate || count <= max;
        require!(fits, InvalidValue, "{count} varyings need more than the {max} buffers");
        Ok(())
    }

    /// `glTransformFeedbackVaryings`.
    pub fn set_feedback_varyings(&mut self, program: Name, names: Vec<String>, mode: FeedbackMode) -> Result {
        let program = self.objects.programs.program(program)?;
        let max = self.profile.compiler.limits.transform_feedback_buffers as usize;
        let is_marker = |name: &&String| *name == "gl_NextBuffer" || name.starts_with("gl_SkipComponents");
        self.check_feedback_varying_count(names.len(), mode)?;
        if let Some(marker) = names.iter().find(is_marker).filter(|_| mode == FeedbackMode::Separate) {
            return Err(error!(InvalidOperation, "`{marker}` needs GL_INTERLEAVED_ATTRIBS"));
        }
        let buffers = 1 + names.iter().filter(|name| *name == "gl_NextBuffer").count();
        require!(buffers <= max, InvalidOperation, "`gl_NextBuffer` asks for {buffers} buffers, but there are {max}");
        let options = &mut program.borrow_mut().options;
        (options.feedback_varyings, options.feedback_mode) = (names, mode);
        Ok(())
    }

    /// `glLinkProgram`.
    pub fn link_program(&mut self, program: &Object<Program>) -> Result {
        let inputs = self.link_inputs(&program.borrow());
        self.link_from(program, inputs)
    }

    fn link_inputs(&self, program: &Program) -> Result<LinkInputs, InfoLog> {
        if program.shaders.is_empty() && !self.profile.is_compatibility() {
            return Err(link_error("no shaders are attached"));
        }
        let compiled = |shader: &Object<Shader>| {
            shader
                .borrow()
                .compiled
                .clone()
                .ok_or_else(|| link_error(format!("shader {} is not compiled", shader.name())))
        };
        let shaders = program.shaders.iter().map(compiled).collect::<Result<_, _>>()?;
        Ok(LinkInputs { shaders, options: program.options.clone() })
    }

    pub(super) fn link_from(&mut self, program: &Object<Program>, inputs: Result<LinkInputs, InfoLog>) -> Result {
        let in_use = self.state.transform_feedback.uses_program(program);
        require!(!in_use, InvalidOperation, "active transform feedback is using program {}", program.name());
        let linked = inputs.and_then(|mut inputs| {
            inputs.options.limits.clone_from(&self.profile.compiler.limits);
            Ok((Executable::link(&inputs.shaders, &inputs.options)?, inputs))
        });
        let state = &mut *program.borrow_mut();
        (state.validated, state.linked_binary_hint) = (false, state.binary_hint);
        match linked {
            Ok((executable, inputs)) => {
                state.log = executable.borrow().code.warnings().to_string();
                executable.borrow_mut().shaders.set_label(&program.label().lock());
                self.compile_ahead(&executable);
                (state.executable, state.inputs) = (Some(executable), Some(inputs));
            }
            Err(log) => {
                self.report_failure(format_args!("program {} did not link:\n{log}", program.name()));
                (state.log, state.inputs) = (log.to_string(), None);
            }
        }
        self.state.dirty |= crate::Dirty::PROGRAM;
        Ok(())
    }

    /// `glCreateShaderProgramv`.
    pub fn create_shader_program(&mut self, ty: ShaderType, source: Vec<Vec<u8>>) -> Result<Name> {
        let stage: Stage = self.stage(ty)?;
        let program = self.objects.programs.create_program();
        let options = LinkOptions { separable: true, ..Default::default() };
        program.borrow_mut().options = options.clone();
        let includes = self.objects.programs.named_strings_mut().searched_from(&[])?;
        let compiled = Compiled::new(stage, source.into(), includes, &self.profile.compiler);
        self.link_from(&program, compiled.map(|shader| LinkInputs { shaders: vec![shader], options }))?;
        Ok(program.name())
    }

    /// `glValidateProgram`.
    pub fn validate_program(&mut self, name: Name) -> Result {
        let program = self.objects.programs.program(name)?;
        let program = &mut *program.borrow_mut();
        let problem = program.linked().map(|executable| executable.borrow().sampler_conflict());
        program.validated = matches!(problem, Ok(None));
        // An unlinked program keeps the log that says why.
        if let Ok(Some(problem)) = problem {
            program.log = problem;
        }
        Ok(())
    }
}
