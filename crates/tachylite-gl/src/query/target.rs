//! What queries can count (table 4.1), and the Vulkan query behind each.

use tachylite_spec::gl_enum;
use tachylite_vulkan::QueryKind;
use tachylite_vulkan::vk::QueryPipelineStatisticFlags as Statistics;

use crate::profile::{Extension, Profile, Since};

gl_enum! {
    pub enum QueryTarget("a query target") {
        SamplesPassed = SAMPLES_PASSED,
        AnySamplesPassed = ANY_SAMPLES_PASSED,
        AnySamplesPassedConservative = ANY_SAMPLES_PASSED_CONSERVATIVE,
        TimeElapsed = TIME_ELAPSED,
        Timestamp = TIMESTAMP,
        PrimitivesGenerated = PRIMITIVES_GENERATED,
        PrimitivesWritten = TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN,
        Overflow = TRANSFORM_FEEDBACK_OVERFLOW,
        StreamOverflow = TRANSFORM_FEEDBACK_STREAM_OVERFLOW,
        VerticesSubmitted = VERTICES_SUBMITTED,
        PrimitivesSubmitted = PRIMITIVES_SUBMITTED,
        VertexInvocations = VERTEX_SHADER_INVOCATIONS,
        TessControlPatches = TESS_CONTROL_SHADER_PATCHES,
        TessEvaluationInvocations = TESS_EVALUATION_SHADER_INVOCATIONS,
        GeometryInvocations = GEOMETRY_SHADER_INVOCATIONS,
        GeometryPrimitives = GEOMETRY_SHADER_PRIMITIVES_EMITTED,
        FragmentInvocations = FRAGMENT_SHADER_INVOCATIONS,
        ComputeInvocations = COMPUTE_SHADER_INVOCATIONS,
        ClippingInput = CLIPPING_INPUT_PRIMITIVES,
        ClippingOutput = CLIPPING_OUTPUT_PRIMITIVES,
    }
}

impl QueryTarget {
    pub(crate) fn exists_in(self, profile: &Profile) -> bool {
        match self {
            Self::AnySamplesPassed | Self::AnySamplesPassedConservative => true,
            Self::PrimitivesWritten => profile.since(Since::ES_3_0),
            Self::SamplesPassed => profile.api.is_desktop(),
            Self::PrimitivesGenerated => profile.desktop_or(Extension::OES_geometry_shader),
            Self::TimeElapsed | Self::Timestamp => profile.has(Extension::ARB_timer_query),
            _ if profile.api.is_es() => false,
            Self::Overflow | Self::StreamOverflow => profile.has(Extension::ARB_transform_feedback_overflow_query),
            _ => profile.has(Extension::ARB_pipeline_statistics_query),
        }
    }

    /// Whether it has one query for each vertex stream.
    pub(crate) fn is_indexed(self) -> bool {
        matches!(self, Self::PrimitivesGenerated | Self::PrimitivesWritten | Self::StreamOverflow)
    }

    pub(super) fn is_occlusion(self) -> bool {
        matches!(self, Self::SamplesPassed | Self::AnySamplesPassed | Self::AnySamplesPassedConservative)
    }

    pub(crate) fn is_boolean(self) -> bool {
        matches!(
            self,
            Self::AnySamplesPassed | Self::AnySamplesPassedConservative | Self::Overflow | Self::StreamOverflow
        )
    }

    pub(crate) fn can_be_condition(self) -> bool {
        self.is_occlusion() || self.is_boolean()
    }

    /// Whether queries of the two targets cannot be active together.
    pub(super) fn excludes(self, other: Self) -> bool {
        self == other || (self.is_occlusion() && other.is_occlusion())
    }

    pub(crate) fn kind(self, stream: u32) -> QueryKind {
        QueryKind::Statistic(match self {
            Self::SamplesPassed => return QueryKind::Samples { precise: true },
            Self::AnySamplesPassed | Self::AnySamplesPassedConservative => {
                return QueryKind::Samples { precise: false };
            }
            Self::TimeElapsed | Self::Timestamp => return QueryKind::Timestamp,
            Self::PrimitivesGenerated => return QueryKind::PrimitivesGenerated { stream },
            Self::PrimitivesWritten => return QueryKind::PrimitivesWritten { stream },
            Self::Overflow => return QueryKind::PrimitivesDropped { stream: None },
            Self::StreamOverflow => return QueryKind::PrimitivesDropped { stream: Some(stream) },
            Self::VerticesSubmitted => Statistics::INPUT_ASSEMBLY_VERTICES,
            Self::PrimitivesSubmitted => Statistics::INPUT_ASSEMBLY_PRIMITIVES,
            Self::VertexInvocations => Statistics::VERTEX_SHADER_INVOCATIONS,
            Self::TessControlPatches => Statistics::TESSELLATION_CONTROL_SHADER_PATCHES,
            Self::TessEvaluationInvocations => Statistics::TESSELLATION_EVALUATION_SHADER_INVOCATIONS,
            Self::GeometryInvocations => Statistics::GEOMETRY_SHADER_INVOCATIONS,
            Self::GeometryPrimitives => Statistics::GEOMETRY_SHADER_PRIMITIVES,
            Self::FragmentInvocations => Statistics::FRAGMENT_SHADER_INVOCATIONS,
            Self::ComputeInvocations => Statistics::COMPUTE_SHADER_INVOCATIONS,
            Self::ClippingInput => Statistics::CLIPPING_INVOCATIONS,
            Self::ClippingOutput => Statistics::CLIPPING_PRIMITIVES,
        })
    }
}
