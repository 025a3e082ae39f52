//! A stage's inputs and outputs (GLSL 4.60 sections 4.3.4, 4.3.6, 4.4.1, 4.4.2 and 4.5).

use crate::check::Checker;
use crate::check::layout::LayoutId;
use crate::check::qualifiers::{Kinds, Written};
use crate::check::types::{Contents, Facts, is_unsized};
use crate::diagnostic::{Position, Result, bail, ensure};
use crate::feature::{self, NEVER};
use crate::ir::{ArraySize, Global, Interpolation, Layout, Qualifiers, Scalar, Storage, StructType, Type};
use crate::options::Stage;
use crate::parse::ast::{Name, StorageWord};

/// What a layout is written on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Holder {
    Variable,
    Block,
    Member,
}

impl<'a> Checker<'a, '_> {
    /// Whether this is a vertex shader's input or a fragment shader's output.
    pub(super) fn faces_the_api(&self, storage: Storage) -> bool {
        matches!((self.language.stage, storage), (Stage::Vertex, Storage::In) | (Stage::Fragment, Storage::Out))
    }

    pub(super) fn can_be_invariant(&self, storage: Storage) -> bool {
        match (self.language.stage, storage) {
            (Stage::Fragment, Storage::Out) => self.language.at_least(130, 100),
            (_, Storage::Out) => true,
            (Stage::Vertex, _) => false,
            (_, Storage::In) => !self.language.at_least(NEVER, 300),
            _ => false,
        }
    }

    /// Whether the global's outermost dimension counts vertices.
    pub(in crate::check) fn is_per_vertex(&self, global: &Global) -> bool {
        let is_arrayed = matches!(
            (self.language.stage, global.storage),
            (Stage::TessControl, Storage::In | Storage::Out) | (Stage::TessEvaluation | Stage::Geometry, Storage::In)
        );
        is_arrayed && !global.qualifiers.patch && global.built_in.is_none()
    }

    pub(super) fn interface_variable(
        &mut self,
        written: &Written<'a>,
        global: &mut Global,
        name: Name<'a>,
    ) -> Result<()> {
        self.check_interface_qualifiers(written, global.storage, name.position)?;
        let is_varying = written.storage == Some(StorageWord::Varying) && !self.language.has(feature::GPU_SHADER_4);
        ensure!(
            !(is_varying && written.has(Kinds::INTERPOLATION)),
            name.position,
            "a `varying` cannot have an interpolation qualifier; use `in` or `out`"
        );
        if matches!(written.storage, Some(StorageWord::Attribute | StorageWord::Varying))
            && !self.language.has(feature::GLSL_130)
        {
            written.only(!Kinds::LAYOUT, "an `attribute` or `varying`; use `in` or `out`")?;
        }
        global.qualifiers.layout =
            self.interface_layout(written, global.storage, self.output_defaults(global.storage), Holder::Variable)?;
        global.qualifiers.inout = written.storage == Some(StorageWord::InOut);
        if global.qualifiers.inout {
            self.check_fetch(global, name)?;
        }
        let ty = self.size_per_vertex(global, name)?;
        if global.qualifiers.patch && is_nested(&ty) {
            self.language.require(
                feature::DESKTOP,
                name.position,
                format_args!("a `patch` variable of type `{ty}`"),
            )?;
        }
        self.check_interface_type(&ty, global.storage, &global.qualifiers, name)
    }

    /// For a variable through which the framebuffer is read.
    pub(in crate::check) fn check_fetch(&self, global: &Global, name: Name<'a>) -> Result<()> {
        if global.qualifiers.layout.noncoherent {
            return Ok(());
        }
        self.language.require(feature::COHERENT_FETCH, name.position, format_args!("{name} without `noncoherent`"))
    }

    pub(super) fn check_interface_qualifiers(
        &self,
        written: &Written<'a>,
        storage: Storage,
        position: Position,
    ) -> Result<()> {
        let stage = self.language.stage;
        ensure!(stage != Stage::Compute, position, "a compute shader cannot declare inputs or outputs");
        let mut allowed = Kinds::STORAGE | Kinds::PRECISE | Kinds::PRECISION | Kinds::LAYOUT;
        allowed.set(Kinds::INTERPOLATION | Kinds::SAMPLING, !self.faces_the_api(storage));
        allowed.set(Kinds::INVARIANT, self.can_be_invariant(storage));
        allowed.set(
            Kinds::PATCH,
            matches!((stage, storage), (Stage::TessControl, Storage::Out) | (Stage::TessEvaluation, Storage::In)),
        );
        written.only(allowed, format_args!("a {stage} shader's {}", direction(storage)))
    }

    pub(super) fn output_defaults(&self, storage: Storage) -> Layout {
        match storage {
            Storage::Out => {
                Layout { stream: self.defaults.stream, xfb_buffer: self.defaults.xfb_buffer, ..Layout::default() }
            }
            _ => Layout::default(),
        }
    }

    /// Whether transform feedback can capture this stage's outputs.
    pub(super) fn is_captured(&self, storage: Storage) -> bool {
        storage == Storage::Out && self.language.stage < Stage::Fragment
    }

    pub(super) fn interface_layout(
        &mut self,
        written: &Written<'a>,
        storage: Storage,
        inherited: Layout,
        holder: Holder,
    ) -> Result<Layout> {
        let (language, stage) = (self.language, self.language.stage);
        let mut layout = inherited;
        let mut stride = None;
        for entry in &written.layout {
            let (position, what) = (entry.name.position, format_args!("a {stage} shader's {}", direction(storage)));
            match entry.id {
                LayoutId::Location(location) => {
                    let feature = match holder {
                        _ if self.faces_the_api(storage) => feature::ATTRIBUTE_LOCATIONS,
                        Holder::Member if !language.is_es() => feature::ENHANCED_LAYOUTS,
                        _ => feature::VARYING_LOCATIONS,
                    };
                    language.require(feature, position, format_args!("`location` on {what}"))?;
                    layout.location = Some(location);
                }
                LayoutId::Component(component) if holder != Holder::Block => layout.component = Some(component),
                LayoutId::Index(index) if (stage, storage) == (Stage::Fragment, Storage::Out) => {
                    language.require(feature::OUTPUT_INDEX, position, "`index`")?;
                    ensure!(index <= 1, position, "`index` must be 0 or 1, not {index}");
                    layout.index = Some(index);
                }
                LayoutId::NonCoherent if written.storage == Some(StorageWord::InOut) => layout.noncoherent = true,
                LayoutId::Stream(stream) if (stage, storage) == (Stage::Geometry, Storage::Out) => {
                    layout.stream = Some(stream)
                }
                LayoutId::XfbBuffer(buffer) if self.is_captured(storage) => layout.xfb_buffer = Some(buffer),
                LayoutId::XfbOffset(offset) if self.is_captured(storage) => layout.xfb_offset = Some(offset),
                LayoutId::XfbStride(bytes) if self.is_captured(storage) => stride = Some((bytes, position)),
                _ => return Err(entry.misplaced(what)),
            }
            self.shader.layout.uses_xfb_qualifiers |=
                matches!(entry.id, LayoutId::XfbBuffer(_) | LayoutId::XfbOffset(_) | LayoutId::XfbStride(_));
        }
        if let Some((stride, position)) = stride {
            self.set_xfb_stride(layout.xfb_buffer.unwrap_or(0), stride, position)?;
        }
        if let Some(entry) = written.layout.first() {
            let position = entry.name.position;
            let needs_location = layout.index.is_some() || (layout.component.is_some() && holder == Holder::Variable);
            ensure!(
                !needs_location || layout.location.is_some(),
                position,
                "`index` and `component` need a `location`"
            );
            let same = |own: Option<u32>, block: Option<u32>| own.unwrap_or(0) == block.unwrap_or(0);
            let follows_block = same(layout.stream, inherited.stream) && same(layout.xfb_buffer, inherited.xfb_buffer);
            ensure!(
                holder != Holder::Member || follows_block,
                position,
                "a member's `stream` and `xfb_buffer` must be those of its block"
            );
        }
        Ok(layout)
    }

    pub(super) fn set_xfb_stride(&mut self, buffer: u32, stride: u32, position: Position) -> Result<()> {
        let strides = &mut self.shader.layout.xfb_strides;
        match strides.iter().find(|(other, _)| *other == buffer) {
            Some((_, earlier)) => {
                ensure!(*earlier == stride, position, "buffer {buffer} already has an `xfb_stride` of {earlier}");
            }
            None => strides.push((buffer, stride)),
        }
        Ok(())
    }

    /// Gives a per-vertex array its size where that is known. Returns the type for one vertex.
    pub(super) fn size_per_vertex(&mut self, global: &mut Global, name: Name<'a>) -> Result<Type> {
        if !self.is_per_vertex(global) {
            return Ok(global.ty.clone());
        }
        let Some(array) = global.ty.as_array().cloned() else {
            bail!(name.position, "{name} must be an array, with an element for each vertex");
        };
        let is_input_patch = global.storage == Storage::In && self.language.stage != Stage::Geometry;
        let expected = if is_input_patch { Some(self.limits.patch_vertices) } else { self.defaults.vertex_count };
        match (array.size, expected) {
            (ArraySize::Fixed(size), Some(expected)) => {
                ensure!(
                    size == expected,
                    name.position,
                    "{name} has {size} elements, but there are {expected} vertices"
                );
            }
            (ArraySize::Fixed(size), None) => self.defaults.vertex_count = Some(size),
            _ => {
                let layout = &self.shader.layout;
                let declared = layout.vertices.or(layout.input_primitive.map(|primitive| primitive.vertices()));
                if let Some(size) = if is_input_patch { expected } else { declared } {
                    global.ty = Type::array(array.element.clone(), ArraySize::Fixed(size));
                }
            }
        }
        Ok(array.element)
    }

    /// `ty` is that of a variable or a block's member, for one vertex.
    pub(super) fn check_interface_type(
        &mut self,
        ty: &Type,
        storage: Storage,
        qualifiers: &Qualifiers,
        name: Name<'a>,
    ) -> Result<()> {
        let (language, stage, position) = (self.language, self.language.stage, name.position);
        let Facts { contents, fields, .. } = self.facts(ty);
        self.spend(fields as usize, position)?;
        let what = format_args!("a {stage} shader's {} of type `{ty}`", direction(storage));
        let mut forbidden = Contents::BOOL | Contents::OPAQUE;
        if contents.contains(Contents::INTEGER) {
            language.require(feature::INTEGERS, position, what)?;
        }
        match (stage, storage) {
            (Stage::Vertex, Storage::In) => {
                forbidden |= Contents::STRUCT;
                if contents.contains(Contents::WIDE) && !contents.contains(Contents::INTEGER) {
                    language.require(feature::DOUBLE_ATTRIBUTES, position, what)?;
                }
                if ty.as_array().is_some() {
                    language.require(feature::ATTRIBUTE_ARRAYS, position, what)?;
                }
            }
            (Stage::Fragment, Storage::Out) => {
                forbidden |= Contents::STRUCT | Contents::WIDE;
                ensure!(!matches!(ty.without_arrays(), Type::Matrix { .. }), position, "{what} is not allowed");
            }
            _ if contents.contains(Contents::STRUCT) => language.require(feature::GLSL_150, position, what)?,
            _ => {}
        }
        ensure!(!contents.intersects(forbidden), position, "{what} is not allowed");
        if matches!(stage, Stage::Vertex | Stage::Fragment) && is_nested(ty) {
            language.require(feature::DESKTOP, position, what)?;
        }
        let is_es_300_output =
            stage == Stage::Vertex && storage == Storage::Out && language.is_es() && language.version.number == 300;
        let is_interpolated = (stage, storage) == (Stage::Fragment, Storage::In) || is_es_300_output;
        let needs_flat = is_interpolated && contents.intersects(Contents::INTEGER | Contents::WIDE);
        ensure!(
            !needs_flat || qualifiers.interpolation == Some(Interpolation::Flat),
            position,
            "{what} must be `flat`"
        );
        check_component(ty, qualifiers.layout.component, position)?;
        self.check_xfb_offset(ty, qualifiers.layout.xfb_offset, position)
    }

    pub(super) fn check_xfb_offset(&mut self, ty: &Type, offset: Option<u32>, position: Position) -> Result<()> {
        let Some(offset) = offset else { return Ok(()) };
        let alignment = if self.holds(ty, Contents::WIDE) { 8 } else { 4 };
        ensure!(
            offset % alignment == 0,
            position,
            "the `xfb_offset` of `{ty}` must be a multiple of {alignment}, not {offset}"
        );
        ensure!(!is_unsized(ty), position, "an array with an `xfb_offset` needs a size");
        Ok(())
    }
}

/// Whether an array or a struct holds another of either.
fn is_nested(ty: &Type) -> bool {
    let has_aggregates = |structure: &StructType| structure.fields.iter().any(|field| field.ty.shape().is_none());
    ty.as_array().is_some_and(|array| array.element.shape().is_none()) || ty.as_struct().is_some_and(has_aggregates)
}

fn direction(storage: Storage) -> &'static str {
    if storage == Storage::In { "input" } else { "output" }
}

fn check_component(ty: &Type, component: Option<u32>, position: Position) -> Result<()> {
    let Some(component) = component else { return Ok(()) };
    let element = ty.without_arrays();
    ensure!(matches!(element, Type::Scalar(_) | Type::Vector(..)), position, "`component` cannot qualify `{ty}`");
    let width = if element.scalar().is_some_and(Scalar::is_64_bit) { 2 } else { 1 };
    let fits = component % width == 0 && component + u32::from(element.components()) * width <= 4;
    ensure!(fits, position, "`{element}` does not fit in a location from component {component}");
    Ok(())
}
