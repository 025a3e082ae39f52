//! SPIR-V as input (GL 4.6 section 7.2.1 and appendix C).
//!
//! A module is written out as GLSL and compiled like any other shader. It thereby gets the checker's guarantees,
//! whatever was wrong with it, and shares the linker and the generator. Names are made from locations and bindings,
//! which is how SPIR-V stages match. Block layouts that GLSL cannot spell are put into the compiled shader afterwards.

mod control;
mod declarations;
mod images;
mod instructions;
mod layout;
mod module;
mod subgroup;
mod types;

use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};
use spirv::{Capability, Decoration, ExecutionModel, Op};

use self::module::{Id, Instruction, Module};
use crate::stack::with_stack;
use crate::{Diagnostic, InfoLog, Options, Shader, Stage, bounds};

/// How deeply control flow may nest.
const MAX_DEPTH: u32 = 512;

/// A result whose error says what is wrong with the module.
type Result<T> = std::result::Result<T, String>;

/// Why `glSpecializeShader` fails.
#[derive(Debug, thiserror::Error)]
pub enum SpecializeError {
    #[error("the module has no entry point `{0}`")]
    NoEntryPoint(String),
    #[error("entry point `{0}` is not for the {1} stage")]
    WrongStage(String, Stage),
    #[error("the module has no specialization constant {0}")]
    NoConstant(u32),
    /// No GL error, but a failed compile.
    #[error("{0}")]
    Invalid(InfoLog),
}

/// Whether `bytes` start like a SPIR-V module, in either byte order.
pub fn is_spirv(bytes: &[u8]) -> bool {
    module::words(bytes).is_some()
}

/// Compiles one entry point of a module. `constants` pairs specialization ids with the bits of their values.
///
/// # Errors
///
/// See [`SpecializeError`].
pub fn specialize(
    stage: Stage,
    bytes: &[u8],
    entry_point: &str,
    constants: &[(u32, u32)],
    options: &Options,
) -> std::result::Result<Shader, SpecializeError> {
    let invalid =
        |message: String| SpecializeError::Invalid(Diagnostic::error(None, format!("SPIR-V: {message}")).into());
    let words = module::words(bytes).ok_or_else(|| invalid("the module has no header".into()))?;
    let module = Module::parse(&words).map_err(invalid)?;

    let mut named = module.all(Op::EntryPoint).filter(|entry| entry.string(2).0 == entry_point).peekable();
    named.peek().ok_or_else(|| SpecializeError::NoEntryPoint(entry_point.into()))?;
    let entry = named.find(|entry| entry.operands.first() == Some(&(execution_model(stage) as u32)));
    let entry = entry.ok_or_else(|| SpecializeError::WrongStage(entry_point.into(), stage))?;
    let exists =
        |wanted| module.all(Op::Decorate).any(|decorate| decorate.rest(1) == [Decoration::SpecId as u32, wanted]);
    if let Some(&(missing, _)) = constants.iter().find(|(id, _)| !exists(*id)) {
        return Err(SpecializeError::NoConstant(missing));
    }

    let mut writer = Writer { module: &module, stage, entry, constants, state: State::default() };
    with_stack(MAX_DEPTH, || writer.shader()).map_err(|error| invalid(error.to_string()))?.map_err(invalid)?;
    let options = Options { api: crate::Api::Core, max_desktop_version: 460, ..options.clone() };
    let mut shader = crate::compile(stage, &[writer.state.text.as_bytes()], &options).map_err(|log| {
        let errors = log.diagnostics.iter().filter(|diagnostic| diagnostic.severity == crate::Severity::Error);
        invalid(errors.map(|diagnostic| diagnostic.message.as_str()).collect::<Vec<_>>().join("; "))
    })?;
    writer.apply_block_layouts(&mut shader);
    Ok(Shader { from_spirv: true, warnings: InfoLog::default(), ..shader })
}

fn execution_model(stage: Stage) -> ExecutionModel {
    match stage {
        Stage::Vertex => ExecutionModel::Vertex,
        Stage::TessControl => ExecutionModel::TessellationControl,
        Stage::TessEvaluation => ExecutionModel::TessellationEvaluation,
        Stage::Geometry => ExecutionModel::Geometry,
        Stage::Fragment => ExecutionModel::Fragment,
        Stage::Compute => ExecutionModel::GLCompute,
    }
}

/// The extension that a module needs for a capability beyond GLSL 4.60.
fn extension_for(capability: Capability) -> Option<crate::Extension> {
    match capability {
        Capability::Int64 => Some(crate::Extension::ArbGpuShaderInt64),
        Capability::IntegerFunctions2INTEL => Some(crate::Extension::IntelShaderIntegerFunctions2),
        Capability::Int64Atomics => Some(crate::Extension::NvShaderAtomicInt64),
        Capability::StorageImageReadWithoutFormat => Some(crate::Extension::ExtShaderImageLoadFormatted),
        Capability::StencilExportEXT => Some(crate::Extension::ArbShaderStencilExport),
        _ => subgroup::extension(capability),
    }
}

/// Writes one entry point as GLSL.
struct Writer<'a> {
    module: &'a Module<'a>,
    stage: Stage,
    entry: Instruction<'a>,
    constants: &'a [(u32, u32)],
    state: State,
}

#[derive(Default)]
struct State {
    text: String,
    types: FxHashMap<Id, types::Shape>,
    struct_names: FxHashSet<String>,
    values: FxHashMap<Id, Value>,
    /// The instance name and the struct of each uniform and storage block.
    blocks: Vec<(String, Id)>,
    uniform_names: FxHashSet<String>,
}

/// How GLSL spells a result. Plain values are variables; pointers and opaque values are l-values written out at each use.
#[derive(Clone)]
struct Value {
    text: String,
    /// For a pointer, the type that it points to.
    ty: Id,
    role: Role,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Plain,
    AtomicCounter,
    /// The text is the arguments that choose a texel.
    Texel,
    /// A built-in or a part of one, which GLSL may give another signedness.
    BuiltIn,
    /// An array of one built-in for each vertex. The text has `@` where the index goes.
    PerVertexBuiltIn,
}

impl Writer<'_> {
    fn line(&mut self, line: impl std::fmt::Display) -> Result<()> {
        writeln!(self.state.text, "{line}").map_err(|error| error.to_string())?;
        if self.state.text.len() > bounds::SOURCE_BYTES { Err("the module is too large".into()) } else { Ok(()) }
    }

    fn value(&self, id: Id) -> Result<&Value> {
        self.state.values.get(&id).ok_or_else(|| format!("%{id} is used before it is defined"))
    }

    fn text(&self, id: Id) -> Result<String> {
        Ok(self.value(id)?.text.clone())
    }

    fn define(&mut self, id: Id, text: String, ty: Id, role: Role) -> Result<()> {
        const MAX_LENGTH: usize = 1024;
        if text.len() > MAX_LENGTH {
            return Err(format!("%{id} is nested too deeply"));
        }
        self.state.values.insert(id, Value { text, ty, role });
        Ok(())
    }

    fn shader(&mut self) -> Result<()> {
        let entry = self.entry.word(1)?;
        let functions = self.module.reachable_functions(entry)?;
        self.line("#version 460 core\n#extension GL_ARB_shader_viewport_layer_array : enable")?;
        let capabilities = self.module.all(Op::Capability).filter_map(|own| Capability::from_u32(own.word(0).ok()?));
        for extension in capabilities.filter_map(extension_for) {
            self.line(format_args!("#extension {} : require", extension.name()))?;
        }
        let prologue = self.declarations(&functions)?;
        for function in &functions {
            let header = self.function_header(function)?;
            self.line(header + ";")?;
        }
        (0..)
            .zip(&functions)
            .try_for_each(|(index, function)| self.function(function, if index == 0 { &prologue } else { "" }))
    }
}
