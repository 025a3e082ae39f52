//! A module's global variables and execution modes as GLSL declarations.

use rustc_hash::FxHashSet;
use spirv::{BuiltIn, Capability, Decoration, ExecutionMode, ImageFormat, Op, StorageClass};

use super::module::{Decorated, Function, Id, Instruction};
use super::types::Kind;
use super::{Result, Role, Writer};
use crate::Stage;

/// The members of the input and of the output `gl_PerVertex`, and the layout of the latter.
#[derive(Default)]
struct PerVertex {
    members: [String; 2],
    layout: String,
}

fn is_per_vertex(built_in: BuiltIn) -> bool {
    matches!(built_in, BuiltIn::Position | BuiltIn::PointSize | BuiltIn::ClipDistance | BuiltIn::CullDistance)
}

impl Writer<'_> {
    /// Returns the statements that must run before the entry point.
    pub(super) fn declarations(&mut self, functions: &[Function]) -> Result<String> {
        let instructions = functions.iter().flat_map(|function| function.instructions);
        let mentioned: FxHashSet<_> = instructions.flat_map(|instruction| instruction.operands).collect();
        let interface: FxHashSet<_> = self.entry.string(2).1.iter().collect();
        let has_one_entry = self.module.all(Op::EntryPoint).count() == 1;
        let mut variables = Vec::new();
        for &instruction in &self.module.globals {
            let name = format!("{:?}", instruction.op);
            if name.starts_with("Type") {
                self.declare_type(instruction)?;
            } else if name.contains("Constant") || instruction.op == Op::Undef {
                self.declare_constant(instruction)?;
            } else if instruction.op == Op::Variable {
                let id = &instruction.word(1)?;
                let belongs = match StorageClass::from_u32(instruction.word(2)?) {
                    Some(StorageClass::Input | StorageClass::Output) => interface.contains(id),
                    _ => has_one_entry || mentioned.contains(id),
                };
                variables.extend(belongs.then_some(instruction));
            }
        }
        self.execution_modes()?;
        let (mut prologue, mut per_vertex) = (String::new(), PerVertex::default());
        for variable in variables {
            self.global(variable, &mut per_vertex)?;
            if let (Ok(initializer), true) = (variable.word(3), variable.word(2)? == StorageClass::Output as u32) {
                prologue += &format!("{} = {};", self.text(variable.word(1)?)?, self.text(initializer)?);
            }
        }
        let [inputs, outputs] = &per_vertex.members;
        if !inputs.is_empty() {
            self.line(format_args!("in gl_PerVertex {{ {inputs} }} gl_in[];"))?;
        }
        if !outputs.is_empty() {
            let instance = if self.stage == Stage::TessControl { "gl_out[]" } else { "" };
            self.line(format_args!("{} out gl_PerVertex {{ {outputs} }} {instance};", per_vertex.layout))?;
        }
        Ok(prologue)
    }

    fn modes(&self) -> impl Iterator<Item = (ExecutionMode, &[u32])> {
        let own = self.module.all(Op::ExecutionMode).filter(|mode| mode.word(0) == self.entry.word(1));
        own.filter_map(|mode| Some((ExecutionMode::from_u32(mode.word(1).ok()?)?, mode.rest(2))))
    }

    fn has_mode(&self, wanted: ExecutionMode) -> bool {
        self.modes().any(|(mode, _)| mode == wanted)
    }

    fn execution_modes(&mut self) -> Result<()> {
        use ExecutionMode::*;
        use Stage::{Compute, Fragment, Geometry, TessControl, TessEvaluation};
        let is_size = |id: &&Id| self.built_in((**id, None)) == Some(BuiltIn::WorkgroupSize);
        let size_constant = self
            .state
            .values
            .keys()
            .filter(is_size)
            .min()
            .map(|id| ["x", "y", "z"].map(|axis| format!("v{id}.{axis}")));
        let local_size = |[x, y, z]: [String; 3]| format!("local_size_x = {x}, local_size_y = {y}, local_size_z = {z}");
        let (mut inputs, mut outputs, mut frag_coord) = (Vec::new(), Vec::new(), Vec::new());
        inputs.extend(size_constant.clone().filter(|_| self.stage == Compute).map(local_size));
        for (mode, operands) in self.modes() {
            match (self.stage, mode, operands) {
                (Compute, LocalSize, &[x, y, z]) if size_constant.is_none() => {
                    inputs.push(local_size([x, y, z].map(|size| size.to_string())))
                }
                (TessControl, OutputVertices, [count]) => outputs.push(format!("vertices = {count}")),
                (Geometry, OutputVertices, [count]) => outputs.push(format!("max_vertices = {count}")),
                (Geometry, Invocations, [count]) => inputs.push(format!("invocations = {count}")),
                (Geometry, OutputPoints, _) => outputs.push("points".into()),
                (Geometry, OutputLineStrip, _) => outputs.push("line_strip".into()),
                (Geometry, OutputTriangleStrip, _) => outputs.push("triangle_strip".into()),
                (Fragment, OriginUpperLeft, _) => frag_coord.push("origin_upper_left".into()),
                (Fragment, PixelCenterInteger, _) => frag_coord.push("pixel_center_integer".into()),
                (TessEvaluation | Geometry | Fragment, ..) => inputs.extend(input_layout(mode).map(String::from)),
                _ => {}
            }
        }
        for (list, subject) in [(inputs, "in"), (outputs, "out"), (frag_coord, "in vec4 gl_FragCoord")] {
            if !list.is_empty() {
                self.line(format_args!("{} {subject};", layout(&list)))?;
            }
        }
        Ok(())
    }

    pub(super) fn built_in(&self, target: Decorated) -> Option<BuiltIn> {
        self.module.decoration(target, Decoration::BuiltIn).and_then(BuiltIn::from_u32)
    }

    /// The words for those of the decorations in `table` that `target` has.
    fn keywords(&self, target: Decorated, table: &[(Decoration, &str)]) -> String {
        let present = table.iter().filter(|(decoration, _)| self.module.decoration(target, *decoration).is_some());
        present.map(|(_, word)| format!("{word} ")).collect()
    }

    /// Likewise for decorations with a value, as a `layout` qualifier that also holds `fixed`.
    fn layout_of(&self, target: Decorated, table: &[(Decoration, &str)], fixed: Option<String>) -> String {
        let entry = |(decoration, name): &(Decoration, &str)| {
            Some(format!("{name} = {}", self.module.decoration(target, *decoration)?))
        };
        layout(&table.iter().filter_map(entry).chain(fixed).collect::<Vec<_>>())
    }

    fn varying_qualifiers(&self, target: Decorated, is_output: bool) -> String {
        use Decoration::*;
        let valued = [
            (Location, "location"),
            (Component, "component"),
            (Index, "index"),
            (Stream, "stream"),
            (XfbBuffer, "xfb_buffer"),
            (XfbStride, "xfb_stride"),
            (Offset, "xfb_offset"),
        ];
        let words = [
            (Patch, "patch"),
            (Flat, "flat"),
            (NoPerspective, "noperspective"),
            (Centroid, "centroid"),
            (Sample, "sample"),
            (Invariant, "invariant"),
        ];
        let valued = if is_output && self.has_mode(ExecutionMode::Xfb) {
            &valued[..]
        } else {
            &valued[..if is_output { 4 } else { 2 }]
        };
        self.layout_of(target, valued, None) + &self.keywords(target, &words[..if is_output { 6 } else { 5 }])
    }

    fn global(&mut self, variable: Instruction, per_vertex: &mut PerVertex) -> Result<()> {
        let id = variable.word(1)?;
        let Kind::Pointer(Some(class), ty) = self.shape(variable.word(0)?)?.kind else {
            return Err(format!("%{id} is not a pointer"));
        };
        let initializer =
            variable.word(3).map_or(Ok(String::new()), |value| self.text(value).map(|value| format!(" = {value}")))?;
        let (spelling, mut name) = (self.spelling(ty)?, format!("v{id}"));
        let declaration = match class {
            StorageClass::Input | StorageClass::Output => {
                return self.varying(id, ty, class == StorageClass::Output, per_vertex);
            }
            StorageClass::Private => format!("{spelling} {name}{initializer};"),
            StorageClass::Workgroup => format!("shared {spelling} {name};"),
            StorageClass::Uniform | StorageClass::StorageBuffer => self.buffer_block(id, ty, class)?,
            StorageClass::UniformConstant => {
                let location = self.module.decoration((id, None), Decoration::Location);
                name = self.unique(
                    location
                        .map_or(format!("stage{}_{id}", self.stage as u8), |location| format!("location{location}")),
                    id,
                );
                format!("{} uniform {spelling} {name}{initializer};", self.uniform_qualifiers(id, ty)?)
            }
            StorageClass::AtomicCounter => {
                let [binding, offset] = [Decoration::Binding, Decoration::Offset]
                    .map(|kind| self.module.decoration((id, None), kind).unwrap_or(0));
                name = self.unique(format!("counter{binding}_{offset}"), id);
                format!(
                    "layout(binding = {binding}, offset = {offset}) uniform atomic_uint {name}{};",
                    self.shape(ty)?.subscripts
                )
            }
            _ => return Err(format!("the {class:?} storage class is not available in GL")),
        };
        self.line(declaration)?;
        self.define(id, name, ty, if class == StorageClass::AtomicCounter { Role::AtomicCounter } else { Role::Plain })
    }

    /// A name by which other stages find the same resource, unless this module has already used it.
    fn unique(&mut self, name: String, id: Id) -> String {
        if self.state.uniform_names.insert(name.clone()) { name } else { format!("{name}_{}_{id}", self.stage as u8) }
    }

    fn uniform_qualifiers(&self, id: Id, ty: Id) -> Result<String> {
        let valued = [(Decoration::Location, "location"), (Decoration::Binding, "binding")];
        Ok(match &self.innermost(ty)?.1.kind {
            // Every image is coherent, so that any of them can be passed to a function.
            Kind::Basic(crate::ir::Type::Image(_), ImageFormat::Unknown) => {
                let is_readable = self.declares(Capability::StorageImageReadWithoutFormat);
                self.layout_of((id, None), &valued, None) + if is_readable { "coherent" } else { "coherent writeonly" }
            }
            Kind::Basic(crate::ir::Type::Image(_), format) => {
                self.layout_of((id, None), &valued, Some(format_name(*format))) + "coherent"
            }
            Kind::Basic(crate::ir::Type::Sampler(_), _) => self.layout_of((id, None), &valued, None),
            _ => self.layout_of((id, None), &valued[..1], None),
        })
    }

    /// The members of a block, each after what `qualifiers` gives for it.
    fn members(&self, block: Id, qualifiers: impl Fn(Decorated) -> String) -> Result<String> {
        let Kind::Struct(members) = &self.shape(block)?.kind else { return Err(format!("%{block} is not a struct")) };
        let member = |(index, ty): (u32, &Id)| {
            Ok(format!("{} {} m{index}; ", qualifiers((block, Some(index))), self.spelling(*ty)?))
        };
        (0..).zip(members).map(member).collect()
    }

    fn buffer_block(&mut self, id: Id, ty: Id, class: StorageClass) -> Result<String> {
        let block = self.innermost(ty)?.0;
        let is_storage = class == StorageClass::StorageBuffer
            || self.module.decoration((block, None), Decoration::BufferBlock).is_some();
        let (packing, storage) = if is_storage { ("std430", "buffer") } else { ("std140", "uniform") };
        let binding = self.module.decoration((id, None), Decoration::Binding).unwrap_or(0);
        let name = self.unique(format!("{storage}{binding}"), id);
        let memory = [(Decoration::Coherent, "coherent"), (Decoration::Volatile, "volatile")];
        let members = self.members(block, |member| self.keywords(member, if is_storage { &memory } else { &[] }))?;
        self.state.blocks.push((format!("v{id}"), block));
        Ok(format!(
            "layout({packing}, binding = {binding}) {storage} {name} {{ {members}}} v{id}{};",
            self.shape(ty)?.subscripts
        ))
    }

    fn varying(&mut self, id: Id, ty: Id, is_output: bool, per_vertex: &mut PerVertex) -> Result<()> {
        let (inner, shape) = self.innermost(ty)?;
        if self.built_in((id, None)).is_some() || self.built_in((inner, Some(0))).is_some() {
            return self.built_in_varying(id, ty, is_output, per_vertex);
        }
        let (storage, qualifiers) =
            (if is_output { "out" } else { "in" }, self.varying_qualifiers((id, None), is_output));
        let has_patch_members = self.module.decoration((inner, Some(0)), Decoration::Patch).is_some();
        let is_patch = has_patch_members || qualifiers.contains("patch");
        let mut subscripts = self.shape(ty)?.subscripts.clone();
        if self.is_arrayed(is_output) && !is_patch {
            // The stage decides how many vertices there are.
            subscripts.replace_range(1.min(subscripts.len())..subscripts.find(']').unwrap_or(0), "");
        }
        let declaration = if self.is_block(inner) {
            let members =
                self.members(inner, |member| self.varying_qualifiers(member, is_output).replace("patch", ""))?;
            let patch = if has_patch_members && !qualifiers.contains("patch") { "patch" } else { "" };
            format!("{qualifiers} {patch} {storage} Block{}_{id} {{ {members}}} v{id}{subscripts};", self.stage as u8)
        } else {
            format!("{qualifiers} {storage} {} stage{}_{id}{subscripts};", shape.name, self.stage as u8)
        };
        self.line(declaration)?;
        let name = if self.is_block(inner) { format!("v{id}") } else { format!("stage{}_{id}", self.stage as u8) };
        self.define(id, name, ty, Role::Plain)
    }

    fn is_arrayed(&self, is_output: bool) -> bool {
        self.stage == Stage::TessControl || !is_output && matches!(self.stage, Stage::TessEvaluation | Stage::Geometry)
    }

    fn built_in_varying(&mut self, id: Id, ty: Id, is_output: bool, per_vertex: &mut PerVertex) -> Result<()> {
        let array = if is_output { "gl_out" } else { "gl_in" };
        let (is_arrayed, own) = (self.is_arrayed(is_output), self.built_in((id, None)));
        let vertex = match self.shape(ty)?.kind {
            Kind::Array(element) if is_arrayed && own.is_none_or(is_per_vertex) => element,
            _ => ty,
        };
        let (members, text, role) = match (own, &self.shape(vertex)?.kind) {
            (Some(built_in), _) if vertex != ty => (
                vec![((id, None), vertex)],
                format!("{array}[@].{}", self.built_in_name(built_in, is_output)),
                Role::PerVertexBuiltIn,
            ),
            (Some(built_in), _) => (vec![((id, None), vertex)], self.built_in_name(built_in, is_output), Role::BuiltIn),
            (None, Kind::Struct(members)) => {
                if is_output {
                    per_vertex.layout = self.varying_qualifiers((id, None), true);
                }
                let members = (0..).zip(members).map(|(index, member)| ((vertex, Some(index)), *member)).collect();
                (members, if is_arrayed { array.into() } else { String::new() }, Role::BuiltIn)
            }
            (None, _) => return Err(format!("%{id} is an array of built-in blocks")),
        };
        for (target, member) in members {
            let Some(built_in) =
                self.built_in(target).filter(|built_in| is_per_vertex(*built_in) && self.may_use(*built_in))
            else {
                continue;
            };
            let declaration = format!("{} {};", self.spelling(member)?, self.built_in_name(built_in, is_output));
            if self.stage == Stage::Fragment {
                self.line(format_args!("in {declaration}"))?;
            } else {
                per_vertex.members[usize::from(is_output)] +=
                    &(self.varying_qualifiers(target, is_output) + &declaration);
            }
        }
        self.define(id, text, ty, role)
    }

    /// Compilers declare the distances in `gl_PerVertex` even where they are not used.
    fn may_use(&self, built_in: BuiltIn) -> bool {
        let capability = match built_in {
            BuiltIn::ClipDistance => Capability::ClipDistance,
            BuiltIn::CullDistance => Capability::CullDistance,
            _ => return true,
        };
        self.declares(capability)
    }

    fn declares(&self, capability: Capability) -> bool {
        self.module.all(Op::Capability).any(|declared| declared.operands == [capability as u32])
    }

    pub(super) fn built_in_name(&self, built_in: BuiltIn, is_output: bool) -> String {
        let name = match built_in {
            BuiltIn::VertexIndex => "VertexID",
            BuiltIn::InstanceIndex => "InstanceID",
            BuiltIn::DrawIndex => "DrawID",
            BuiltIn::SubgroupLocalInvocationId => "SubgroupInvocationID",
            BuiltIn::FragStencilRefEXT => "FragStencilRefARB",
            BuiltIn::PatchVertices => "PatchVerticesIn",
            BuiltIn::PrimitiveId if self.stage == Stage::Geometry && !is_output => "PrimitiveIDIn",
            BuiltIn::SampleMask if !is_output => "SampleMaskIn",
            _ => return format!("gl_{built_in:?}").replace("Id", "ID").replace("Workgroup", "WorkGroup"),
        };
        format!("gl_{name}")
    }
}

fn layout(entries: &[String]) -> String {
    if entries.is_empty() { String::new() } else { format!("layout({}) ", entries.join(", ")) }
}

fn input_layout(mode: ExecutionMode) -> Option<&'static str> {
    use ExecutionMode::*;
    Some(match mode {
        SpacingEqual => "equal_spacing",
        SpacingFractionalEven => "fractional_even_spacing",
        SpacingFractionalOdd => "fractional_odd_spacing",
        VertexOrderCw => "cw",
        VertexOrderCcw => "ccw",
        PointMode => "point_mode",
        Triangles => "triangles",
        Quads => "quads",
        Isolines => "isolines",
        InputPoints => "points",
        InputLines => "lines",
        InputLinesAdjacency => "lines_adjacency",
        InputTrianglesAdjacency => "triangles_adjacency",
        EarlyFragmentTests => "early_fragment_tests",
        _ => return None,
    })
}

fn format_name(format: ImageFormat) -> String {
    match format {
        ImageFormat::R11fG11fB10f => "r11f_g11f_b10f".into(),
        _ => format!("{format:?}").to_lowercase().replace("snorm", "_snorm").replace("10a2", "10_a2"),
    }
}
