//! The boundary of a stage: Vulkan's input and output variables, and the private copies that the shader works on.

mod blend;
mod capture;
mod carriers;
mod destination;
mod fragment_outputs;
mod inputs;
mod lines;
mod outline;
mod relay;
mod vertex_outputs;

use rustc_hash::FxHashMap;
use spirv::{BuiltIn as VulkanBuiltIn, Capability, Decoration, StorageClass};

use super::Generator;
use super::builder::Id;
use super::memory::Pointer;
use crate::Stage;
use crate::ir::{BuiltIn, GlobalId, Scalar, Type};
use crate::link::interface::Varying;

#[derive(Default)]
pub(super) struct InterfaceVariables {
    /// Where the shader's code finds each input and output, by global and block member.
    varyings: FxHashMap<(GlobalId, Option<u32>), Pointer>,
    built_ins: FxHashMap<(VulkanBuiltIn, StorageClass), Pointer>,
    /// By connection and carrier.
    output_carriers: FxHashMap<(usize, usize), Pointer>,
    /// The inputs that can be interpolated anew.
    interpolated: Vec<Id>,
    /// See [`capture`].
    passed_order: Option<Pointer>,
    run: Option<Pointer>,
    /// See [`lines`].
    line_varyings: [Option<Pointer>; 2],
}

impl<'a> Generator<'a> {
    /// Every active input and output has been given a variable before the shader's code is generated.
    pub(super) fn varying_pointer(&self, global: GlobalId, member: Option<u32>) -> Pointer {
        self.interface.varyings[&(global, member)].clone()
    }

    pub(super) fn is_interpolated(&self, variable: Id) -> bool {
        self.interface.interpolated.contains(&variable)
    }

    pub(super) fn output_is_active(&self, built_in: BuiltIn) -> bool {
        self.active_output(built_in).is_some()
    }

    fn active_output(&self, built_in: BuiltIn) -> Option<&'a Varying> {
        self.linked.outputs.iter().find(|output| output.built_in == Some(built_in) && output.active)
    }

    /// What the shader has left in an output.
    fn output_value(&mut self, output: &Varying) -> Id {
        if output.active {
            self.read(&self.varying_pointer(output.global, output.member))
        } else {
            self.zero(&output.ty)
        }
    }

    fn built_in(&mut self, built_in: VulkanBuiltIn, class: StorageClass, ty: &Type) -> Pointer {
        use VulkanBuiltIn::*;
        if let Some(known) = self.interface.built_ins.get(&(built_in, class)) {
            return known.clone();
        }
        let pointer = self.variable(class, ty);
        let variable = pointer.chain[0];
        self.builder.decorate(variable, Decoration::BuiltIn, &[built_in as u32]);
        if matches!(built_in, TessLevelOuter | TessLevelInner) {
            self.builder.decorate(variable, Decoration::Patch, &[]);
        }
        if (self.stage, class) == (Stage::Fragment, StorageClass::Input) && ty.scalar().is_some_and(Scalar::is_integer)
        {
            self.builder.decorate(variable, Decoration::Flat, &[]);
        }
        if (built_in, class) == (Position, StorageClass::Output) && self.linked.has_invariant_position() {
            self.builder.decorate(variable, Decoration::Invariant, &[]);
        }
        let capability = match (built_in, self.vulkan_stage()) {
            (BaseVertex | BaseInstance | DrawIndex, _) => Capability::DrawParameters,
            (ViewIndex, _) => Capability::MultiView,
            (ClipDistance, _) => Capability::ClipDistance,
            (CullDistance, _) => Capability::CullDistance,
            (SampleId | SamplePosition, _) => Capability::SampleRateShading,
            (PrimitiveId, Stage::Fragment) => Capability::Geometry,
            (PointSize, Stage::Geometry) => Capability::GeometryPointSize,
            (PointSize, Stage::TessEvaluation) => Capability::TessellationPointSize,
            (ViewportIndex, Stage::Geometry) => Capability::MultiViewport,
            (ViewportIndex, _) => Capability::ShaderViewportIndex,
            (Layer, Stage::Vertex | Stage::TessEvaluation) => Capability::ShaderLayer,
            _ => Capability::Shader,
        };
        self.builder.require(capability);
        self.interface.built_ins.insert((built_in, class), pointer.clone());
        pointer
    }

    pub(super) fn read_built_in(&mut self, built_in: VulkanBuiltIn, ty: &Type) -> Id {
        let pointer = self.built_in(built_in, StorageClass::Input, ty);
        self.read(&pointer)
    }

    fn write_built_in(&mut self, built_in: VulkanBuiltIn, ty: &Type, value: Id) {
        let pointer = self.built_in(built_in, StorageClass::Output, ty);
        self.write(&pointer, value);
    }

    fn located_variable(&mut self, class: StorageClass, ty: &Type, location: u32) -> Pointer {
        let pointer = self.variable(class, ty);
        self.builder.decorate(pointer.chain[0], Decoration::Location, &[location]);
        pointer
    }

    /// A private variable that starts with `value`.
    fn private_copy(&mut self, ty: &Type, value: Id) -> Pointer {
        let pointer = self.variable(StorageClass::Private, ty);
        self.write(&pointer, value);
        pointer
    }

    /// A control shader writes Vulkan's outputs itself, because its invocations share them. Other stages write
    /// private variables.
    pub(super) fn declare_outputs(&mut self) {
        for (index, output) in self.linked.outputs.iter().enumerate().filter(|(_, output)| output.active) {
            let ty = output.whole_type();
            let shared = match output.built_in {
                _ if self.stage != Stage::TessControl => None,
                Some(BuiltIn::TessLevelOuter) => {
                    Some(self.built_in(VulkanBuiltIn::TessLevelOuter, StorageClass::Output, &ty))
                }
                Some(BuiltIn::TessLevelInner) => {
                    Some(self.built_in(VulkanBuiltIn::TessLevelInner, StorageClass::Output, &ty))
                }
                _ => {
                    let connection = self.outgoing().iter().position(|connection| connection.output == index);
                    connection.map(|connection| self.output_carrier(connection, 0, output.vertices))
                }
            };
            let pointer = shared.unwrap_or_else(|| self.variable(StorageClass::Private, &ty));
            self.interface.varyings.insert((output.global, output.member), pointer);
        }
        if self.stage == Stage::Fragment {
            self.preset_fragment_outputs();
        }
    }
}
