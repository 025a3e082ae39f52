//! ARB_vertex_program and ARB_fragment_program. A program is translated to GLSL, and then stands in for a shader.

mod binding;
mod instruction;
mod tokens;
mod translate;

use std::ffi::{CStr, CString};

use tachylite_gl::program::Executable;
use tachylite_gl::value::Value;
use tachylite_gl::{Error, Name, Namespace, Naming, Object, Result, check_index, error, require};
use tachylite_glsl::Stage;
use tachylite_glsl::reflect::UniformStorage;
use tachylite_spec::{gl, gl_enum};

use self::binding::Feed;
use crate::Legacy;
use crate::fixed::{Stack, in_form};
use crate::state::Changed;

pub(crate) const PROGRAM_MATRICES: usize = 8;
const ENV_PARAMETERS: usize = 256;
const LOCAL_PARAMETERS: usize = 256;
/// They fill the least uniform buffer that Vulkan guarantees, beside the built-in uniforms.
const PARAMETERS: usize = 512;

gl_enum! {
    pub enum Target("a program target") { Vertex = VERTEX_PROGRAM_ARB, Fragment = FRAGMENT_PROGRAM_ARB }
}

impl Target {
    pub(crate) fn stage(self) -> Stage {
        [Stage::Vertex, Stage::Fragment][self as usize]
    }

    fn attribute_word(self) -> &'static str {
        ["vertex", "fragment"][self as usize]
    }
}

/// Whose parameters a command means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Environment,
    Local,
}

/// What a program uses, or the most that one may.
#[derive(Clone, Copy, Debug, Default)]
struct Counts {
    instructions: usize,
    texture_instructions: usize,
    temporaries: usize,
    parameters: usize,
    attributes: usize,
    address_registers: usize,
}

impl Counts {
    fn limits(target: Target) -> Self {
        let (instructions, is_vertex) = (16384, usize::from(target == Target::Vertex));
        let texture_instructions = instructions * (1 - is_vertex);
        Self {
            instructions,
            texture_instructions,
            temporaries: 256,
            parameters: PARAMETERS,
            attributes: 16,
            address_registers: is_vertex,
        }
    }

    /// In the order of their enums.
    fn common(&self) -> [usize; 5] {
        [self.instructions, self.temporaries, self.parameters, self.attributes, self.address_registers]
    }

    fn fit(&self, limits: &Self) -> bool {
        self.common().into_iter().zip(limits.common()).all(|(used, limit)| used <= limit)
    }

    /// The answer to a query of a count or its limit. The native ones are the same.
    fn get(&self, target: Target, name: u32) -> Option<usize> {
        let limits = Self::limits(target);
        match name {
            gl::PROGRAM_INSTRUCTIONS_ARB..=gl::MAX_PROGRAM_NATIVE_ADDRESS_REGISTERS_ARB => {
                let index = (name - gl::PROGRAM_INSTRUCTIONS_ARB) as usize;
                Some([self, &limits][index % 2].common()[index / 4])
            }
            gl::PROGRAM_ALU_INSTRUCTIONS_ARB..=gl::MAX_PROGRAM_NATIVE_TEX_INDIRECTIONS_ARB
                if target == Target::Fragment =>
            {
                let index = (name - gl::PROGRAM_ALU_INSTRUCTIONS_ARB) as usize;
                // Dependent lookups have no limit of their own, so none is counted but the first.
                let used = [self.instructions - self.texture_instructions, self.texture_instructions, 1];
                Some(if index < 6 { used[index % 3] } else { limits.instructions })
            }
            _ => None,
        }
    }
}

struct Program {
    target: Target,
    text: Vec<u8>,
    code: Option<(Object<Executable>, Vec<Feed>)>,
    counts: Counts,
    locals: Vec<[f32; 4]>,
}

impl Program {
    fn new(target: Target) -> Self {
        Self {
            target,
            text: Vec::new(),
            code: None,
            counts: Counts::default(),
            locals: vec![[0.0; 4]; LOCAL_PARAMETERS],
        }
    }
}

/// The programs of a share group.
struct Programs(Namespace<Program>);

impl Default for Programs {
    fn default() -> Self {
        Self(Namespace::new("assembly program"))
    }
}

/// A context's state for one target.
pub(crate) struct Binding {
    pub enabled: bool,
    bound: Object<Program>,
    default: Object<Program>,
    environment: Vec<[f32; 4]>,
}

pub(crate) struct Assembly {
    pub targets: [Binding; 2],
    /// Where the last program that was given went wrong, and why.
    error: (i32, Option<CString>),
}

impl Default for Assembly {
    fn default() -> Self {
        let binding = |target| {
            let default = Object::unnamed(Program::new(target));
            Binding { enabled: false, bound: default.clone(), default, environment: vec![[0.0; 4]; ENV_PARAMETERS] }
        };
        Self { targets: [Target::Vertex, Target::Fragment].map(binding), error: (-1, None) }
    }
}

impl Assembly {
    pub fn is_enabled(&self) -> bool {
        self.targets.iter().any(|target| target.enabled)
    }

    /// The code that runs a stage when no shader does.
    pub fn executable(&self, stage: Stage) -> Result<Option<Object<Executable>>> {
        let mut targets = Target::ALL.iter().zip(&self.targets);
        let Some((target, binding)) = targets.find(|(target, binding)| binding.enabled && target.stage() == stage)
        else {
            return Ok(None);
        };
        let code = binding.bound.borrow().code.as_ref().map(|(executable, _)| executable.clone());
        code.map(Some).ok_or_else(|| error!(InvalidOperation, "{target} is enabled, but has no valid program"))
    }

    pub fn get(&self, name: u32) -> Option<Value> {
        Some(match name {
            gl::PROGRAM_ERROR_POSITION_ARB => self.error.0.into(),
            gl::MAX_PROGRAM_MATRICES_ARB => PROGRAM_MATRICES.into(),
            gl::MAX_PROGRAM_MATRIX_STACK_DEPTH_ARB => Stack::DEPTH.into(),
            _ => return None,
        })
    }
}

impl Legacy<'_> {
    fn programs(&mut self) -> &mut Namespace<Program> {
        &mut self.gl.layered::<Programs>().0
    }

    fn binding(&mut self, target: Target) -> &mut Binding {
        &mut self.state.assembly.targets[target as usize]
    }

    pub fn reserve_program(&mut self) -> Name {
        self.programs().reserve()
    }

    pub fn is_program(&mut self, name: Name) -> bool {
        self.programs().find(name).is_some()
    }

    pub fn delete_program(&mut self, name: Name) -> Result {
        let Some(program) = self.programs().remove(name) else { return Ok(()) };
        let target = program.borrow().target;
        if self.binding(target).bound == program { self.bind_program(target, Name::ZERO) } else { Ok(()) }
    }

    /// Binds a program for the length of `work`, which is how EXT_direct_state_access defines its commands.
    pub fn with_program<T>(
        &mut self,
        target: Target,
        name: Name,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let before = self.binding(target).bound.clone();
        self.bind_program(target, name)?;
        let result = work(self);
        self.binding(target).bound = before;
        result
    }

    pub fn bind_program(&mut self, target: Target, name: Name) -> Result {
        let program = match name {
            Name::ZERO => self.binding(target).default.clone(),
            _ => self.programs().get_or_make(name, Naming::Free, || Program::new(target))?,
        };
        require!(program.borrow().target == target, InvalidOperation, "program {name} is not for {target}");
        if self.binding(target).bound != program {
            self.binding(target).bound = program;
            self.gl.programs_changed();
        }
        Ok(())
    }

    pub fn set_program_text(&mut self, target: Target, text: &[u8]) -> Result {
        let translation = translate::translate(target, text, &self.gl.profile().compiler.limits);
        let (position, kept) = &mut self.state.assembly.error;
        *position = translation.as_ref().map_or_else(|fault| fault.position as i32, |_| -1);
        let translation = translation.map_err(|fault| {
            let line = 1 + text[..fault.position].iter().filter(|&&byte| byte == b'\n').count();
            let reason = format!("line {line}: {}", fault.reason).replace('\0', " ");
            *kept = CString::new(reason.clone()).ok();
            error!(InvalidOperation, "{reason}")
        })?;
        let executable = Executable::build(&[(target.stage(), &translation.glsl)], true)?;
        let program = &mut *self.state.assembly.targets[target as usize].bound.borrow_mut();
        (program.text, program.counts, program.code) =
            (text.into(), translation.counts, Some((executable, translation.feeds)));
        self.gl.programs_changed();
        Ok(())
    }

    pub fn program_text(&mut self, target: Target) -> Vec<u8> {
        self.binding(target).bound.borrow().text.clone()
    }

    /// `GL_PROGRAM_ERROR_STRING_ARB`. It lasts until the next program is refused.
    pub fn program_error(&self) -> &CStr {
        let (position, reason) = &self.state.assembly.error;
        reason.as_deref().filter(|_| *position >= 0).unwrap_or(c"")
    }

    fn with_parameter<R>(
        &mut self,
        target: Target,
        scope: Scope,
        index: u32,
        work: impl FnOnce(&mut [f32; 4]) -> R,
    ) -> Result<R> {
        let binding = self.binding(target);
        let mut program = binding.bound.borrow_mut();
        let parameters = if scope == Scope::Local { &mut program.locals } else { &mut binding.environment };
        let index = check_index(index, parameters.len() as u32, "program parameter")?;
        Ok(work(&mut parameters[index]))
    }

    pub fn set_program_parameter(&mut self, target: Target, scope: Scope, index: u32, value: [f32; 4]) -> Result {
        self.state.changed |= Changed::PARAMETERS;
        self.with_parameter(target, scope, index, |parameter| *parameter = value)
    }

    pub fn program_parameter(&mut self, target: Target, scope: Scope, index: u32) -> Result<Value> {
        self.with_parameter(target, scope, index, |parameter| (*parameter).into())
    }

    /// `glGetProgramivARB`.
    pub fn program_property(&mut self, target: Target, name: u32) -> Result<Value> {
        let object = &self.binding(target).bound;
        let program = object.borrow();
        Ok(match name {
            gl::PROGRAM_LENGTH_ARB => program.text.len().into(),
            gl::PROGRAM_FORMAT_ARB => gl::PROGRAM_FORMAT_ASCII_ARB.into(),
            gl::PROGRAM_BINDING_ARB => object.name().into(),
            gl::PROGRAM_UNDER_NATIVE_LIMITS_ARB => true.into(),
            gl::MAX_PROGRAM_ENV_PARAMETERS_ARB => ENV_PARAMETERS.into(),
            gl::MAX_PROGRAM_LOCAL_PARAMETERS_ARB => LOCAL_PARAMETERS.into(),
            _ => {
                program.counts.get(target, name).ok_or_else(|| Error::unknown_enum(name, "a program property"))?.into()
            }
        })
    }

    /// Gives the enabled programs the parameters that are not built-in uniforms.
    pub(crate) fn feed_program_parameters(&mut self) {
        for binding in self.state.assembly.targets.iter().filter(|binding| binding.enabled) {
            let program = binding.bound.borrow();
            let Some((executable, feeds)) = &program.code else { continue };
            let executable = &mut *executable.borrow_mut();
            let uniform = executable.code.reflection().uniforms.iter().find(|uniform| uniform.name == "parameters[0]");
            let Some((UniformStorage::Default(layout), Some(len))) =
                uniform.map(|uniform| (uniform.storage, uniform.array_size))
            else {
                continue;
            };
            for (element, feed) in (0..len).zip(feeds) {
                let value = match *feed {
                    Feed::Environment(index) => binding.environment[index],
                    Feed::Local(index) => program.locals[index],
                    Feed::MatrixRow { matrix, form, row } => {
                        in_form(self.state.matrices.top(Stack::Program(matrix)), form).row(row).into()
                    }
                };
                let offset = (layout.offset + element * layout.array_stride) as usize;
                executable.default_block[offset..][..size_of_val(&value)].copy_from_slice(bytemuck::bytes_of(&value));
            }
            self.gl.uniforms_changed();
        }
    }
}
