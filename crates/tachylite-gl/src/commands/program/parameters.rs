//! `glGetProgramiv` and `glProgramParameteri` (section 7.14).

use tachylite_glsl::ir::{InputPrimitive, OutputPrimitive, Spacing, TessellationPrimitive, Winding};
use tachylite_glsl::reflect::FeedbackMode;
use tachylite_glsl::{Reflection, Stage};
use tachylite_spec::gl;

use crate::profile::Since;
use crate::program::{Interface, Resources, terminated_len};
use crate::value::Value;
use crate::{Error, Gl, Name, Result, error, require};

impl Gl<'_> {
    /// `glProgramParameteri`.
    pub fn set_program_parameter(&mut self, name: Name, parameter: u32, value: i32) -> Result {
        let program = self.objects.programs.program(name)?;
        let program = &mut *program.borrow_mut();
        let flag = match parameter {
            gl::PROGRAM_SEPARABLE if self.profile.since(Since::ES_3_1) => &mut program.options.separable,
            gl::PROGRAM_BINARY_RETRIEVABLE_HINT => &mut program.binary_hint,
            _ => return Err(Error::unknown_enum(parameter, "a program parameter that can be set")),
        };
        require!(matches!(value, 0 | 1), InvalidValue, "{value} is neither GL_TRUE nor GL_FALSE");
        *flag = value == 1;
        Ok(())
    }

    /// `glGetProgramiv`.
    pub fn program_parameter(&self, name: Name, parameter: u32) -> Result<Value> {
        let program = self.objects.programs.program(name)?;
        let program = program.borrow();
        let resources = Resources::of(&program);
        let count = |interface| resources.count(interface).into();
        let longest = |interface| resources.max_name_length(interface).into();
        let (es_3_0, es_3_1) = (self.profile.since(Since::ES_3_0), self.profile.since(Since::ES_3_1));
        Ok(match parameter {
            gl::DELETE_STATUS => self.objects.programs.is_flagged_for_deletion(name).into(),
            gl::LINK_STATUS => program.is_linked().into(),
            gl::COMPLETION_STATUS_KHR => {
                (!program.linked().is_ok_and(|linked| linked.borrow().shaders.is_compiling())).into()
            }
            gl::VALIDATE_STATUS => program.validated.into(),
            gl::INFO_LOG_LENGTH => terminated_len(&program.log).into(),
            gl::ATTACHED_SHADERS => program.shaders.len().into(),
            gl::PROGRAM_BINARY_LENGTH => program.binary().map_or(0, |binary| binary.len()).into(),
            gl::PROGRAM_BINARY_RETRIEVABLE_HINT if es_3_0 => program.linked_binary_hint.into(),
            // The CTS expects false before a link, and piglit expects a change to show after one.
            gl::PROGRAM_SEPARABLE if es_3_1 => (program.is_linked() && program.options.separable).into(),

            gl::ACTIVE_ATTRIBUTES | gl::ACTIVE_ATTRIBUTE_MAX_LENGTH if !resources.has_attributes() => 0.into(),
            gl::ACTIVE_ATTRIBUTES => count(Interface::Input),
            gl::ACTIVE_ATTRIBUTE_MAX_LENGTH => longest(Interface::Input),
            gl::ACTIVE_UNIFORMS => count(Interface::Uniform),
            gl::ACTIVE_UNIFORM_MAX_LENGTH => longest(Interface::Uniform),
            gl::ACTIVE_UNIFORM_BLOCKS if es_3_0 => count(Interface::UniformBlock),
            gl::ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH if es_3_0 => longest(Interface::UniformBlock),
            gl::ACTIVE_ATOMIC_COUNTER_BUFFERS if es_3_1 => count(Interface::AtomicCounterBuffer),
            gl::TRANSFORM_FEEDBACK_VARYINGS if es_3_0 => count(Interface::FeedbackVarying),
            gl::TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH if es_3_0 => longest(Interface::FeedbackVarying),
            gl::TRANSFORM_FEEDBACK_BUFFER_MODE if es_3_0 => match program.options.feedback_mode {
                FeedbackMode::Interleaved => gl::INTERLEAVED_ATTRIBS.into(),
                FeedbackMode::Separate => gl::SEPARATE_ATTRIBS.into(),
            },
            _ => match stage_layout(resources.reflection(), parameter) {
                Some((stage, value)) if self.profile.has_stage(stage) => {
                    value.ok_or_else(|| error!(InvalidOperation, "the program has no linked {stage} shader"))?
                }
                _ => return Err(Error::unknown_enum(parameter, "a program parameter")),
            },
        })
    }
}

/// For a parameter that belongs to a stage's layout: the stage, and the value if the program has that stage.
fn stage_layout(reflection: &Reflection, parameter: u32) -> Option<(Stage, Option<Value>)> {
    let geometry = |value: fn(&_) -> u32| (Stage::Geometry, reflection.geometry.as_ref().map(value).map(Value::from));
    let tessellation =
        |value: fn(&_) -> u32| (Stage::TessEvaluation, reflection.tessellation.as_ref().map(value).map(Value::from));
    Some(match parameter {
        gl::COMPUTE_WORK_GROUP_SIZE => (Stage::Compute, reflection.local_size.map(Value::from)),
        gl::TESS_CONTROL_OUTPUT_VERTICES => (Stage::TessControl, reflection.patch_vertices.map(Value::from)),
        gl::GEOMETRY_VERTICES_OUT => geometry(|layout| layout.max_vertices),
        gl::GEOMETRY_SHADER_INVOCATIONS => geometry(|layout| layout.invocations),
        gl::GEOMETRY_INPUT_TYPE => geometry(|layout| match layout.input {
            InputPrimitive::Points => gl::POINTS,
            InputPrimitive::Lines => gl::LINES,
            InputPrimitive::LinesAdjacency => gl::LINES_ADJACENCY,
            InputPrimitive::Triangles => gl::TRIANGLES,
            InputPrimitive::TrianglesAdjacency => gl::TRIANGLES_ADJACENCY,
        }),
        gl::GEOMETRY_OUTPUT_TYPE => geometry(|layout| match layout.output {
            OutputPrimitive::Points => gl::POINTS,
            OutputPrimitive::LineStrip => gl::LINE_STRIP,
            OutputPrimitive::TriangleStrip => gl::TRIANGLE_STRIP,
        }),
        gl::TESS_GEN_POINT_MODE => tessellation(|layout| layout.point_mode.into()),
        gl::TESS_GEN_MODE => tessellation(|layout| match layout.primitive {
            TessellationPrimitive::Triangles => gl::TRIANGLES,
            TessellationPrimitive::Quads => gl::QUADS,
            TessellationPrimitive::Isolines => gl::ISOLINES,
        }),
        gl::TESS_GEN_SPACING => tessellation(|layout| match layout.spacing {
            Spacing::Equal => gl::EQUAL,
            Spacing::FractionalEven => gl::FRACTIONAL_EVEN,
            Spacing::FractionalOdd => gl::FRACTIONAL_ODD,
        }),
        gl::TESS_GEN_VERTEX_ORDER => tessellation(|layout| match layout.winding {
            Winding::Clockwise => gl::CW,
            Winding::CounterClockwise => gl::CCW,
        }),
        _ => return None,
    })
}
