//! Program interface queries (section 7.3.1). The older `glGetActive*` queries are all answered from these.

mod properties;

use std::sync::LazyLock;

use tachylite_glsl::reflect::{self, Named};
use tachylite_glsl::{Reflection, Stage};
use tachylite_spec::gl;

use super::Program;
use crate::value::Value;
use crate::{Error, Result, check_index, error};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interface {
    Uniform,
    UniformBlock,
    AtomicCounterBuffer,
    Input,
    Output,
    FeedbackVarying,
    FeedbackBuffer,
    BufferVariable,
    StorageBlock,
    Subroutine(Stage),
    SubroutineUniform(Stage),
}

impl Interface {
    pub fn decode(value: u32) -> Result<Self> {
        // GL numbers the subroutine interfaces in pipeline order.
        let stage = |first: u32| Stage::ALL[(value - first) as usize];
        Ok(match value {
            gl::UNIFORM => Self::Uniform,
            gl::UNIFORM_BLOCK => Self::UniformBlock,
            gl::ATOMIC_COUNTER_BUFFER => Self::AtomicCounterBuffer,
            gl::PROGRAM_INPUT => Self::Input,
            gl::PROGRAM_OUTPUT => Self::Output,
            gl::TRANSFORM_FEEDBACK_VARYING => Self::FeedbackVarying,
            gl::TRANSFORM_FEEDBACK_BUFFER => Self::FeedbackBuffer,
            gl::BUFFER_VARIABLE => Self::BufferVariable,
            gl::SHADER_STORAGE_BLOCK => Self::StorageBlock,
            gl::VERTEX_SUBROUTINE..=gl::COMPUTE_SUBROUTINE => Self::Subroutine(stage(gl::VERTEX_SUBROUTINE)),
            gl::VERTEX_SUBROUTINE_UNIFORM..=gl::COMPUTE_SUBROUTINE_UNIFORM => {
                Self::SubroutineUniform(stage(gl::VERTEX_SUBROUTINE_UNIFORM))
            }
            _ => return Err(Error::unknown_enum(value, "a program interface")),
        })
    }

    fn is_named(self) -> bool {
        !matches!(self, Self::AtomicCounterBuffer | Self::FeedbackBuffer)
    }

    fn has_members(self) -> bool {
        matches!(self, Self::UniformBlock | Self::StorageBlock | Self::AtomicCounterBuffer | Self::FeedbackBuffer)
    }

    fn check_named(self) -> Result {
        crate::require!(self.is_named(), InvalidEnum, "the resources of this interface have no names");
        Ok(())
    }
}

/// A program's active resources. An unlinked program has none.
pub struct Resources {
    code: Option<std::sync::Arc<tachylite_glsl::Program>>,
    executable: Option<crate::Object<super::Executable>>,
}

/// Evaluates `$body` with `$list` bound to the resources of a named interface, whatever their type.
macro_rules! with_named {
    ($reflection:expr, $interface:expr, |$list:ident| $body:expr, else $unnamed:expr) => {
        with_named!(@ $interface, $list, $body, $unnamed;
            Interface::Uniform => &$reflection.uniforms,
            Interface::UniformBlock => &$reflection.uniform_blocks,
            Interface::Input => &$reflection.inputs,
            Interface::Output => &$reflection.outputs,
            Interface::FeedbackVarying => &$reflection.transform_feedback.varyings,
            Interface::BufferVariable => &$reflection.buffer_variables,
            Interface::StorageBlock => &$reflection.storage_blocks,
            Interface::Subroutine(stage) => &$reflection.subroutines[stage as usize].functions,
            Interface::SubroutineUniform(stage) => &$reflection.subroutines[stage as usize].uniforms
        )
    };
    (@ $interface:expr, $list:ident, $body:expr, $unnamed:expr; $($pattern:pat => $resources:expr),*) => {
        match $interface {
            $($pattern => {
                let $list = $resources;
                $body
            })*
            Interface::AtomicCounterBuffer | Interface::FeedbackBuffer => $unnamed,
        }
    };
}

impl Resources {
    pub fn of(program: &Program) -> Self {
        let executable = program.executable.clone().filter(|_| program.is_linked());
        Self { code: executable.as_ref().map(|executable| executable.borrow().code.clone()), executable }
    }

    pub fn reflection(&self) -> &Reflection {
        static NONE: LazyLock<Reflection> = LazyLock::new(Reflection::default);
        self.code.as_ref().map_or(&NONE, |code| code.reflection())
    }

    /// For the queries that are an error on an unlinked program.
    pub fn linked(self) -> Result<Self> {
        crate::require!(self.code.is_some(), InvalidOperation, "the program has not been linked successfully");
        Ok(self)
    }

    /// Whether its inputs are vertex attributes.
    pub fn has_attributes(&self) -> bool {
        self.reflection().stages.contains(Stage::Vertex)
    }

    pub fn count(&self, interface: Interface) -> usize {
        let reflection = self.reflection();
        match interface {
            Interface::AtomicCounterBuffer => reflection.atomic_counter_buffers.len(),
            _ => {
                with_named!(reflection, interface, |list| list.len(), else reflection.transform_feedback.buffers.len())
            }
        }
    }

    pub fn check_index(&self, interface: Interface, index: u32) -> Result<usize> {
        check_index(index, self.count(interface) as u32, "active resource")
    }

    pub fn name(&self, interface: Interface, index: u32) -> Result<&str> {
        interface.check_named()?;
        let index = self.check_index(interface, index)?;
        Ok(with_named!(self.reflection(), interface, |list| list[index].name(), else ""))
    }

    /// Counts the terminator.
    pub fn max_name_length(&self, interface: Interface) -> usize {
        with_named!(self.reflection(), interface, |list| list.iter().map(|item| item.name().len() + 1).max(), else None)
            .unwrap_or(0)
    }

    /// `glGetProgramResourceIndex`.
    pub fn index(&self, interface: Interface, name: &str) -> Result<u32> {
        interface.check_named()?;
        let is_marker = name.is_empty() || name == "gl_NextBuffer" || name.starts_with("gl_SkipComponents");
        let index = with_named!(self.reflection(), interface, |list| reflect::find(list, name), else None);
        Ok(index.filter(|_| !is_marker).map_or(gl::INVALID_INDEX, |index| index as u32))
    }

    /// `glGetProgramResourceLocation`.
    pub fn location(&self, interface: Interface, name: &str) -> Result<i32> {
        let reflection = self.reflection();
        let location = match interface {
            Interface::Uniform => reflection.uniform_location(name),
            Interface::Input => reflection.input_location(name),
            Interface::Output => reflection.output_location(name),
            Interface::SubroutineUniform(stage) => {
                let uniforms = &reflection.subroutines[stage as usize].uniforms;
                reflect::find_element(uniforms, name).map(|(index, element)| uniforms[index].location + element)
            }
            _ => return Err(error!(InvalidEnum, "the resources of this interface have no locations")),
        };
        Ok(or_minus_one(location))
    }

    /// `glGetProgramResourceLocationIndex`.
    pub fn location_index(&self, name: &str) -> i32 {
        let outputs = &self.reflection().outputs;
        or_minus_one(reflect::find_element(outputs, name).and_then(|(index, _)| outputs[index].index))
    }

    /// `glGetProgramInterfaceiv`.
    pub fn interface_parameter(&self, interface: Interface, parameter: u32) -> Result<Value> {
        let greatest = |property| {
            let values =
                (0..self.count(interface) as u32).filter_map(|index| self.property(interface, index, property).ok());
            values.filter_map(|value| value.components::<i32>().next()).max().unwrap_or(0).into()
        };
        Ok(match parameter {
            gl::ACTIVE_RESOURCES => self.count(interface).into(),
            gl::MAX_NAME_LENGTH if interface.is_named() => self.max_name_length(interface).into(),
            gl::MAX_NUM_ACTIVE_VARIABLES if interface.has_members() => greatest(gl::NUM_ACTIVE_VARIABLES),
            gl::MAX_NUM_COMPATIBLE_SUBROUTINES if matches!(interface, Interface::SubroutineUniform(_)) => {
                greatest(gl::NUM_COMPATIBLE_SUBROUTINES)
            }
            gl::MAX_NAME_LENGTH | gl::MAX_NUM_ACTIVE_VARIABLES | gl::MAX_NUM_COMPATIBLE_SUBROUTINES => {
                return Err(inapplicable(parameter));
            }
            _ => return Err(Error::unknown_enum(parameter, "a program interface parameter")),
        })
    }
}

fn or_minus_one(value: Option<u32>) -> i32 {
    value.map_or(-1, u32::cast_signed)
}

fn inapplicable(property: u32) -> Error {
    error!(InvalidOperation, "{} does not apply to this interface", tachylite_spec::EnumName(property))
}
