//! The execution model and modes of a module.

use spirv::{Capability, ExecutionMode as Mode, ExecutionModel};

use super::Generator;
use crate::Stage;
use crate::ir::{
    BuiltIn, DepthLayout, DerivativeGroup, InputPrimitive, InterlockLayout, OutputPrimitive, Spacing,
    TessellationPrimitive, Winding,
};
use crate::reflect::{Geometry, Tessellation};

impl Generator<'_> {
    pub(super) fn execution_modes(&mut self) -> ExecutionModel {
        let reflection = self.program.reflection();
        if self.device_captures() {
            self.builder.require(Capability::TransformFeedback);
            self.builder.mode(Mode::Xfb, &[]);
        }
        match self.vulkan_stage() {
            Stage::Vertex => ExecutionModel::Vertex,
            Stage::TessControl => {
                self.builder.require(Capability::Tessellation);
                self.builder.mode(Mode::OutputVertices, &[self.output_patch_vertices()]);
                ExecutionModel::TessellationControl
            }
            Stage::TessEvaluation => {
                reflection.tessellation.into_iter().for_each(|layout| self.tessellation_modes(layout));
                ExecutionModel::TessellationEvaluation
            }
            Stage::Geometry => {
                let layout = if self.is_relay { Some(self.relay_layout()) } else { reflection.geometry };
                layout.into_iter().for_each(|layout| self.geometry_modes(layout));
                ExecutionModel::Geometry
            }
            Stage::Fragment => {
                self.fragment_modes();
                ExecutionModel::Fragment
            }
            Stage::Compute => {
                self.builder.mode(Mode::LocalSize, &self.local_size());
                if let Some(group) = self.shader.layout.derivative_group {
                    let (capability, mode) = match group {
                        DerivativeGroup::Quads => {
                            (Capability::ComputeDerivativeGroupQuadsNV, Mode::DerivativeGroupQuadsNV)
                        }
                        DerivativeGroup::Linear => {
                            (Capability::ComputeDerivativeGroupLinearNV, Mode::DerivativeGroupLinearNV)
                        }
                    };
                    self.builder.require_extension("SPV_KHR_compute_shader_derivatives");
                    self.builder.require(capability);
                    self.builder.mode(mode, &[]);
                }
                ExecutionModel::GLCompute
            }
        }
    }

    pub(super) fn output_patch_vertices(&self) -> u32 {
        self.shader.layout.vertices.unwrap_or(self.generated_patch_vertices())
    }

    pub(super) fn local_size(&self) -> [u32; 3] {
        self.program.reflection().local_size.unwrap_or(self.variant.local_size.map(|size| size.max(1).into()))
    }

    fn tessellation_modes(&mut self, layout: Tessellation) {
        self.builder.require(Capability::Tessellation);
        let primitive = match layout.primitive {
            TessellationPrimitive::Triangles => Mode::Triangles,
            TessellationPrimitive::Quads => Mode::Quads,
            TessellationPrimitive::Isolines => Mode::Isolines,
        };
        let spacing = match layout.spacing {
            Spacing::Equal => Mode::SpacingEqual,
            Spacing::FractionalEven => Mode::SpacingFractionalEven,
            Spacing::FractionalOdd => Mode::SpacingFractionalOdd,
        };
        // Vulkan's domain has its origin at the upper left, which reverses the winding.
        let order = match layout.winding {
            Winding::Clockwise => Mode::VertexOrderCcw,
            Winding::CounterClockwise => Mode::VertexOrderCw,
        };
        for mode in [primitive, spacing, order].into_iter().chain(layout.point_mode.then_some(Mode::PointMode)) {
            self.builder.mode(mode, &[]);
        }
    }

    fn geometry_modes(&mut self, layout: Geometry) {
        self.builder.require(Capability::Geometry);
        let input = match layout.input {
            InputPrimitive::Points => Mode::InputPoints,
            InputPrimitive::Lines => Mode::InputLines,
            InputPrimitive::LinesAdjacency => Mode::InputLinesAdjacency,
            InputPrimitive::Triangles => Mode::Triangles,
            InputPrimitive::TrianglesAdjacency => Mode::InputTrianglesAdjacency,
        };
        let output = match layout.output {
            OutputPrimitive::Points => Mode::OutputPoints,
            OutputPrimitive::LineStrip => Mode::OutputLineStrip,
            OutputPrimitive::TriangleStrip => Mode::OutputTriangleStrip,
        };
        self.builder.mode(input, &[]);
        self.builder.mode(output, &[]);
        self.builder.mode(Mode::OutputVertices, &[layout.max_vertices.max(1)]);
        self.builder.mode(Mode::Invocations, &[layout.invocations.max(1)]);
    }

    fn interlock_mode(&mut self, InterlockLayout { per_sample, unordered }: InterlockLayout) {
        let (capability, modes) = if per_sample {
            (
                Capability::FragmentShaderSampleInterlockEXT,
                [Mode::SampleInterlockOrderedEXT, Mode::SampleInterlockUnorderedEXT],
            )
        } else {
            (
                Capability::FragmentShaderPixelInterlockEXT,
                [Mode::PixelInterlockOrderedEXT, Mode::PixelInterlockUnorderedEXT],
            )
        };
        self.builder.require_extension("SPV_EXT_fragment_shader_interlock");
        self.builder.require(capability);
        self.builder.mode(modes[usize::from(unordered)], &[]);
    }

    fn fragment_modes(&mut self) {
        let layout = &self.shader.layout;
        self.builder.mode(Mode::OriginUpperLeft, &[]);
        if layout.early_fragment_tests {
            self.builder.mode(Mode::EarlyFragmentTests, &[]);
        }
        if layout.post_depth_coverage {
            self.builder.require_extension("SPV_KHR_post_depth_coverage");
            self.builder.require(Capability::SampleMaskPostDepthCoverage);
            self.builder.mode(Mode::PostDepthCoverage, &[]);
        }
        if layout.uses_interlock {
            self.interlock_mode(layout.interlock.unwrap_or_default());
        }
        if self.output_is_active(BuiltIn::FragDepth) {
            self.builder.mode(Mode::DepthReplacing, &[]);
            match layout.depth {
                Some(DepthLayout::Greater) => self.builder.mode(Mode::DepthGreater, &[]),
                Some(DepthLayout::Less) => self.builder.mode(Mode::DepthLess, &[]),
                Some(DepthLayout::Unchanged) => self.builder.mode(Mode::DepthUnchanged, &[]),
                Some(DepthLayout::Any) | None => {}
            }
        }
        if self.output_is_active(BuiltIn::FragStencilRef) {
            self.builder.require_extension("SPV_EXT_shader_stencil_export");
            self.builder.require(Capability::StencilExportEXT);
            self.builder.mode(Mode::StencilRefReplacingEXT, &[]);
        }
    }
}
