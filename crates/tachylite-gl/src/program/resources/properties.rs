//! The properties of each kind of resource (table 7.2), and the older queries' names for them.

use tachylite_glsl::Stage;
use tachylite_glsl::reflect::*;
use tachylite_spec::gl;

use super::{Interface, Resources, inapplicable, or_minus_one};
use crate::value::Value;
use crate::{Error, Result};

impl Resources {
    /// One property of `glGetProgramResourceiv`.
    pub fn property(&self, interface: Interface, index: u32, property: u32) -> Result<Value> {
        if property == gl::NAME_LENGTH && interface.is_named() {
            return Ok((self.name(interface, index)?.len() + 1).into());
        }
        let (reflection, index) = (self.reflection(), self.check_index(interface, index)?);
        let executable = self.executable.as_ref().map(|executable| executable.borrow());
        let value = executable.and_then(|executable| match interface {
            Interface::Uniform => uniform(&reflection.uniforms[index], property),
            Interface::UniformBlock => {
                block(&reflection.uniform_blocks[index], executable.uniform_block_bindings[index], property)
            }
            Interface::StorageBlock => {
                block(&reflection.storage_blocks[index], executable.storage_block_bindings[index], property)
            }
            Interface::AtomicCounterBuffer => counter_buffer(&reflection.atomic_counter_buffers[index], property),
            Interface::Input => {
                variable(&reflection.inputs[index], property).filter(|_| property != gl::LOCATION_INDEX)
            }
            Interface::Output => variable(&reflection.outputs[index], property),
            Interface::FeedbackVarying => feedback_varying(&reflection.transform_feedback.varyings[index], property),
            Interface::FeedbackBuffer => feedback_buffer(&reflection.transform_feedback.buffers[index], property),
            Interface::BufferVariable => buffer_variable(&reflection.buffer_variables[index], property),
            Interface::Subroutine(_) => None,
            Interface::SubroutineUniform(stage) => {
                subroutine_uniform(&reflection.subroutines[stage as usize].uniforms[index], property)
            }
        });
        value.ok_or_else(|| match property {
            gl::NAME_LENGTH..=gl::LOCATION_INDEX
            | gl::LOCATION_COMPONENT..=gl::TRANSFORM_FEEDBACK_BUFFER_STRIDE
            | gl::NUM_COMPATIBLE_SUBROUTINES
            | gl::COMPATIBLE_SUBROUTINES
            | gl::IS_PER_PATCH => inapplicable(property),
            _ => Error::unknown_enum(property, "a resource property"),
        })
    }

    /// A property, under the name that `glGetActiveUniformsiv` and its like give it (tables 7.6 to 7.8).
    pub fn older_property(&self, interface: Interface, index: u32, parameter: u32) -> Result<Value> {
        let names = match interface {
            Interface::Uniform => UNIFORM_PARAMETERS,
            Interface::UniformBlock => BLOCK_PARAMETERS,
            Interface::AtomicCounterBuffer => COUNTER_BUFFER_PARAMETERS,
            Interface::SubroutineUniform(_) => SUBROUTINE_UNIFORM_PARAMETERS,
            _ => &[],
        };
        self.check_index(interface, index)?;
        let found = names.iter().find(|&&(older, _)| older == parameter);
        let &(_, property) = found.ok_or_else(|| Error::unknown_enum(parameter, "a parameter of this query"))?;
        self.property(interface, index, property)
    }
}

fn referenced_by(stages: StageSet, property: u32) -> Option<Value> {
    let stage = Stage::ALL.get(property.checked_sub(gl::REFERENCED_BY_VERTEX_SHADER)? as usize)?;
    Some(stages.contains(*stage).into())
}

fn typed(ty: DataType, array_size: Option<u32>, property: u32) -> Option<Value> {
    match property {
        gl::TYPE => Some(ty.gl_enum().into()),
        gl::ARRAY_SIZE => Some(array_size.unwrap_or(1).into()),
        _ => None,
    }
}

fn laid_out(layout: Option<MemberLayout>, block: Option<u32>, property: u32) -> Option<Value> {
    let value = match property {
        gl::BLOCK_INDEX => block,
        gl::OFFSET => layout.map(|layout| layout.offset),
        gl::ARRAY_STRIDE => layout.map(|layout| layout.array_stride),
        gl::MATRIX_STRIDE => layout.map(|layout| layout.matrix_stride),
        gl::IS_ROW_MAJOR => Some(layout.is_some_and(|layout| layout.row_major).into()),
        _ => return None,
    };
    Some(or_minus_one(value).into())
}

fn buffer(binding: u32, members: &[u32], property: u32) -> Option<Value> {
    match property {
        gl::BUFFER_BINDING => Some(binding.into()),
        gl::NUM_ACTIVE_VARIABLES => Some(members.len().into()),
        gl::ACTIVE_VARIABLES => Some(members.iter().copied().collect()),
        _ => None,
    }
}

fn uniform(uniform: &Uniform, property: u32) -> Option<Value> {
    let (layout, block, counters) = match uniform.storage {
        UniformStorage::Block { block, layout } => (Some(layout), Some(block), None),
        UniformStorage::AtomicCounter { buffer, offset } => {
            let array_stride = uniform.array_size.map_or(0, |_| 4);
            (Some(MemberLayout { offset, array_stride, ..Default::default() }), None, Some(buffer))
        }
        _ => (None, None, None),
    };
    match property {
        gl::LOCATION => Some(or_minus_one(uniform.location).into()),
        gl::ATOMIC_COUNTER_BUFFER_INDEX => Some(or_minus_one(counters).into()),
        _ => typed(uniform.ty, uniform.array_size, property)
            .or_else(|| laid_out(layout, block, property))
            .or_else(|| referenced_by(uniform.referenced_by, property)),
    }
}

fn buffer_variable(variable: &BufferVariable, property: u32) -> Option<Value> {
    match property {
        gl::TOP_LEVEL_ARRAY_SIZE => Some(variable.top_level_array_size.into()),
        gl::TOP_LEVEL_ARRAY_STRIDE => Some(variable.top_level_array_stride.into()),
        _ => typed(variable.ty, variable.array_size, property)
            .or_else(|| laid_out(Some(variable.layout), Some(variable.block), property))
            .or_else(|| referenced_by(variable.referenced_by, property)),
    }
}

fn block(block: &Block, binding: u32, property: u32) -> Option<Value> {
    match property {
        gl::BUFFER_DATA_SIZE => Some(block.size.into()),
        _ => buffer(binding, &block.members, property).or_else(|| referenced_by(block.referenced_by, property)),
    }
}

fn counter_buffer(counters: &AtomicCounterBuffer, property: u32) -> Option<Value> {
    match property {
        gl::BUFFER_DATA_SIZE => Some(counters.size.into()),
        _ => buffer(counters.binding, &counters.members, property)
            .or_else(|| referenced_by(counters.referenced_by, property)),
    }
}

fn variable(variable: &Variable, property: u32) -> Option<Value> {
    match property {
        gl::LOCATION => Some(or_minus_one(variable.location).into()),
        gl::LOCATION_INDEX => Some(or_minus_one(variable.index).into()),
        gl::LOCATION_COMPONENT => Some(variable.component.into()),
        gl::IS_PER_PATCH => Some(variable.patch.into()),
        _ => typed(variable.ty, variable.array_size, property)
            .or_else(|| referenced_by(variable.referenced_by, property)),
    }
}

fn feedback_varying(varying: &FeedbackVarying, property: u32) -> Option<Value> {
    Some(match property {
        gl::TYPE => varying.ty.map_or(gl::NONE, DataType::gl_enum).into(),
        gl::ARRAY_SIZE => varying.size.into(),
        gl::OFFSET => or_minus_one(varying.ty.map(|_| varying.offset)).into(),
        gl::TRANSFORM_FEEDBACK_BUFFER_INDEX => or_minus_one(varying.buffer).into(),
        _ => return None,
    })
}

fn feedback_buffer(feedback: &FeedbackBuffer, property: u32) -> Option<Value> {
    match property {
        gl::TRANSFORM_FEEDBACK_BUFFER_STRIDE => Some(feedback.stride.into()),
        _ => buffer(feedback.binding, &feedback.varyings, property),
    }
}

fn subroutine_uniform(uniform: &SubroutineUniform, property: u32) -> Option<Value> {
    Some(match property {
        gl::ARRAY_SIZE => uniform.array_size.unwrap_or(1).into(),
        gl::LOCATION => uniform.location.into(),
        gl::NUM_COMPATIBLE_SUBROUTINES => uniform.compatible.len().into(),
        gl::COMPATIBLE_SUBROUTINES => uniform.compatible.iter().copied().collect(),
        _ => return None,
    })
}

const UNIFORM_PARAMETERS: &[(u32, u32)] = &[
    (gl::UNIFORM_TYPE, gl::TYPE),
    (gl::UNIFORM_SIZE, gl::ARRAY_SIZE),
    (gl::UNIFORM_NAME_LENGTH, gl::NAME_LENGTH),
    (gl::UNIFORM_BLOCK_INDEX, gl::BLOCK_INDEX),
    (gl::UNIFORM_OFFSET, gl::OFFSET),
    (gl::UNIFORM_ARRAY_STRIDE, gl::ARRAY_STRIDE),
    (gl::UNIFORM_MATRIX_STRIDE, gl::MATRIX_STRIDE),
    (gl::UNIFORM_IS_ROW_MAJOR, gl::IS_ROW_MAJOR),
    (gl::UNIFORM_ATOMIC_COUNTER_BUFFER_INDEX, gl::ATOMIC_COUNTER_BUFFER_INDEX),
];

const BLOCK_PARAMETERS: &[(u32, u32)] = &[
    (gl::UNIFORM_BLOCK_BINDING, gl::BUFFER_BINDING),
    (gl::UNIFORM_BLOCK_DATA_SIZE, gl::BUFFER_DATA_SIZE),
    (gl::UNIFORM_BLOCK_NAME_LENGTH, gl::NAME_LENGTH),
    (gl::UNIFORM_BLOCK_ACTIVE_UNIFORMS, gl::NUM_ACTIVE_VARIABLES),
    (gl::UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES, gl::ACTIVE_VARIABLES),
    (gl::UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER, gl::REFERENCED_BY_VERTEX_SHADER),
    (gl::UNIFORM_BLOCK_REFERENCED_BY_TESS_CONTROL_SHADER, gl::REFERENCED_BY_TESS_CONTROL_SHADER),
    (gl::UNIFORM_BLOCK_REFERENCED_BY_TESS_EVALUATION_SHADER, gl::REFERENCED_BY_TESS_EVALUATION_SHADER),
    (gl::UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER, gl::REFERENCED_BY_GEOMETRY_SHADER),
    (gl::UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER, gl::REFERENCED_BY_FRAGMENT_SHADER),
    (gl::UNIFORM_BLOCK_REFERENCED_BY_COMPUTE_SHADER, gl::REFERENCED_BY_COMPUTE_SHADER),
];

const COUNTER_BUFFER_PARAMETERS: &[(u32, u32)] = &[
    (gl::ATOMIC_COUNTER_BUFFER_BINDING, gl::BUFFER_BINDING),
    (gl::ATOMIC_COUNTER_BUFFER_DATA_SIZE, gl::BUFFER_DATA_SIZE),
    (gl::ATOMIC_COUNTER_BUFFER_ACTIVE_ATOMIC_COUNTERS, gl::NUM_ACTIVE_VARIABLES),
    (gl::ATOMIC_COUNTER_BUFFER_ACTIVE_ATOMIC_COUNTER_INDICES, gl::ACTIVE_VARIABLES),
    (gl::ATOMIC_COUNTER_BUFFER_REFERENCED_BY_VERTEX_SHADER, gl::REFERENCED_BY_VERTEX_SHADER),
    (gl::ATOMIC_COUNTER_BUFFER_REFERENCED_BY_TESS_CONTROL_SHADER, gl::REFERENCED_BY_TESS_CONTROL_SHADER),
    (gl::ATOMIC_COUNTER_BUFFER_REFERENCED_BY_TESS_EVALUATION_SHADER, gl::REFERENCED_BY_TESS_EVALUATION_SHADER),
    (gl::ATOMIC_COUNTER_BUFFER_REFERENCED_BY_GEOMETRY_SHADER, gl::REFERENCED_BY_GEOMETRY_SHADER),
    (gl::ATOMIC_COUNTER_BUFFER_REFERENCED_BY_FRAGMENT_SHADER, gl::REFERENCED_BY_FRAGMENT_SHADER),
    (gl::ATOMIC_COUNTER_BUFFER_REFERENCED_BY_COMPUTE_SHADER, gl::REFERENCED_BY_COMPUTE_SHADER),
];

const SUBROUTINE_UNIFORM_PARAMETERS: &[(u32, u32)] = &[
    (gl::UNIFORM_SIZE, gl::ARRAY_SIZE),
    (gl::UNIFORM_NAME_LENGTH, gl::NAME_LENGTH),
    (gl::NUM_COMPATIBLE_SUBROUTINES, gl::NUM_COMPATIBLE_SUBROUTINES),
    (gl::COMPATIBLE_SUBROUTINES, gl::COMPATIBLE_SUBROUTINES),
];
