//! Declarations such as `layout(triangles) in;`, which qualify a stage or set defaults.

use crate::check::Checker;
use crate::check::layout::{LayoutEntry, LayoutId};
use crate::check::qualifiers::{Kinds, Written};
use crate::diagnostic::{Position, Result, bail, ensure};
use crate::feature;
use crate::ir::{ArraySize, InputPrimitive, OutputPrimitive, Packing, Storage, TessellationPrimitive, Type};
use crate::options::Stage;
use crate::parse::ast::{Qualifier, StorageWord};

/// Sets what may be declared again only with the same value.
fn settle<T: PartialEq>(slot: &mut Option<T>, value: T, entry: &LayoutEntry) -> Result<()> {
    ensure!(
        slot.as_ref().is_none_or(|earlier| *earlier == value),
        entry.name.position,
        "layout {} contradicts an earlier one",
        entry.name
    );
    *slot = Some(value);
    Ok(())
}

impl<'a> Checker<'a, '_> {
    pub(super) fn stage_layout(&mut self, qualifiers: &'a [Qualifier<'a>]) -> Result<()> {
        let position = qualifiers[0].word.position;
        ensure!(self.function.is_none(), position, "this declaration can only be at global scope");
        let written = self.qualifiers(qualifiers)?;
        written.only(Kinds::STORAGE | Kinds::LAYOUT, "a declaration without a type")?;
        ensure!(written.has(Kinds::LAYOUT), position, "this declaration needs a type or a `layout`");
        // ES 1.00 has `out` for nothing else.
        let is_blend_support = written.storage == Some(StorageWord::Out)
            && written.layout.iter().all(|entry| matches!(entry.id, LayoutId::BlendSupport(_)));
        let ids = || written.layout.iter().map(|entry| entry.id);
        let is_of_counters = || {
            ids().all(|id| matches!(id, LayoutId::Binding(_) | LayoutId::Offset(_)))
                && ids().any(|id| matches!(id, LayoutId::Offset(_)))
        };
        match if is_blend_support { Storage::Out } else { self.storage(&written, position)? } {
            Storage::In if self.language.stage == Stage::Compute => self.compute_layout(written, position),
            Storage::In => written.layout.iter().try_for_each(|entry| self.input_layout(entry)),
            Storage::Out => self.output_layout(&written),
            // piglit expects a default offset that lacks `atomic_uint` to be passed over.
            Storage::Uniform if !self.language.is_es() && is_of_counters() => Ok(()),
            storage @ (Storage::Uniform | Storage::Buffer) => self.block_defaults(&written, storage, position),
            Storage::Private | Storage::Shared => {
                bail!(position, "this `layout` needs `in`, `out`, `uniform` or `buffer`")
            }
        }
    }

    fn block_defaults(&mut self, written: &Written<'a>, storage: Storage, position: Position) -> Result<()> {
        self.language.require(feature::UNIFORM_BLOCKS, position, "a default layout for blocks")?;
        let defaults = self.defaults.blocks(storage);
        for entry in &written.layout {
            match entry.id {
                LayoutId::Packing(packing) if packing != Packing::Std430 || storage == Storage::Buffer => {
                    defaults.packing = packing
                }
                LayoutId::MatrixOrder(order) => defaults.matrix_order = order,
                LayoutId::Handles(word) if storage == Storage::Uniform => self.shader.layout.handle_defaults |= word,
                _ => return Err(entry.misplaced("all blocks at once")),
            }
        }
        Ok(())
    }

    fn compute_layout(&mut self, mut written: Written<'a>, position: Position) -> Result<()> {
        for entry in &written.layout {
            if let LayoutId::DerivativeGroup(group) = entry.id {
                settle(&mut self.shader.layout.derivative_group, group, entry)?;
            }
        }
        written.layout.retain(|entry| !matches!(entry.id, LayoutId::DerivativeGroup(_)));
        if !written.layout.is_empty() {
            self.local_size(&written, position)?;
        }
        let fits = self.shader.layout.has_whole_derivative_groups();
        ensure!(fits, position, "the work group is not made of whole derivative groups");
        Ok(())
    }

    fn local_size(&mut self, written: &Written<'a>, position: Position) -> Result<()> {
        let layout = &mut self.shader.layout;
        let is_variable = written.layout.iter().all(|entry| entry.id == LayoutId::LocalSizeVariable);
        let contradicts = if is_variable { layout.local_size.is_some() } else { layout.local_size_is_variable };
        ensure!(!contradicts, position, "the work group size cannot be both fixed and variable");
        if is_variable {
            layout.local_size_is_variable = true;
            return Ok(());
        }
        let mut size = [1; 3];
        for entry in &written.layout {
            let LayoutId::LocalSize(axis, value) = entry.id else {
                return Err(entry.misplaced("a compute shader's `in`"));
            };
            size[axis] = value;
        }
        let invocations = size.iter().fold(1u32, |product, size| product.saturating_mul(*size));
        let limit = self.limits.compute_work_group_invocations;
        ensure!(
            invocations <= limit,
            position,
            "the work group has {invocations} invocations, but the limit is {limit}"
        );
        settle(&mut self.shader.layout.local_size, size, &written.layout[0])
    }

    fn input_layout(&mut self, entry: &LayoutEntry<'a>) -> Result<()> {
        let stage = self.language.stage;
        let layout = &mut self.shader.layout;
        let primitive = match (stage, entry.id) {
            (Stage::Vertex, LayoutId::Views(count)) => return settle(&mut layout.views, count, entry),
            (Stage::TessEvaluation, LayoutId::Triangles) => {
                return settle(&mut layout.tessellation_primitive, TessellationPrimitive::Triangles, entry);
            }
            (Stage::TessEvaluation, LayoutId::Quads) => {
                return settle(&mut layout.tessellation_primitive, TessellationPrimitive::Quads, entry);
            }
            (Stage::TessEvaluation, LayoutId::Isolines) => {
                return settle(&mut layout.tessellation_primitive, TessellationPrimitive::Isolines, entry);
            }
            (Stage::TessEvaluation, LayoutId::Spacing(spacing)) => return settle(&mut layout.spacing, spacing, entry),
            (Stage::TessEvaluation, LayoutId::Winding(winding)) => return settle(&mut layout.winding, winding, entry),
            (Stage::Geometry, LayoutId::Invocations(count)) => return settle(&mut layout.invocations, count, entry),
            (Stage::TessEvaluation, LayoutId::PointMode) => {
                layout.point_mode = true;
                return Ok(());
            }
            (Stage::Fragment, LayoutId::EarlyFragmentTests) => {
                layout.early_fragment_tests = true;
                return Ok(());
            }
            (Stage::Fragment, LayoutId::PostDepthCoverage) => {
                (layout.early_fragment_tests, layout.post_depth_coverage) = (true, true);
                return Ok(());
            }
            (Stage::Fragment, LayoutId::Interlock(interlock)) => {
                return settle(&mut layout.interlock, interlock, entry);
            }
            (Stage::Geometry, LayoutId::Points) => InputPrimitive::Points,
            (Stage::Geometry, LayoutId::Lines) => InputPrimitive::Lines,
            (Stage::Geometry, LayoutId::LinesAdjacency) => InputPrimitive::LinesAdjacency,
            (Stage::Geometry, LayoutId::Triangles) => InputPrimitive::Triangles,
            (Stage::Geometry, LayoutId::TrianglesAdjacency) => InputPrimitive::TrianglesAdjacency,
            _ => return Err(entry.misplaced(format_args!("a {stage} shader's `in`"))),
        };
        settle(&mut layout.input_primitive, primitive, entry)?;
        self.set_vertex_count(primitive.vertices(), entry.name.position)
    }

    fn output_layout(&mut self, written: &Written<'a>) -> Result<()> {
        let (stage, is_captured) = (self.language.stage, self.is_captured(Storage::Out));
        let mut stride = None;
        for entry in &written.layout {
            let layout = &mut self.shader.layout;
            layout.uses_xfb_qualifiers |= matches!(entry.id, LayoutId::XfbBuffer(_) | LayoutId::XfbStride(_));
            match (stage, entry.id) {
                (Stage::TessControl, LayoutId::Vertices(count)) => {
                    settle(&mut layout.vertices, count, entry)?;
                    self.set_vertex_count(count, entry.name.position)?;
                }
                (Stage::Geometry, LayoutId::Points) => {
                    settle(&mut layout.output_primitive, OutputPrimitive::Points, entry)?
                }
                (Stage::Geometry, LayoutId::LineStrip) => {
                    settle(&mut layout.output_primitive, OutputPrimitive::LineStrip, entry)?
                }
                (Stage::Geometry, LayoutId::TriangleStrip) => {
                    settle(&mut layout.output_primitive, OutputPrimitive::TriangleStrip, entry)?
                }
                (Stage::Geometry, LayoutId::MaxVertices(count)) => settle(&mut layout.max_vertices, count, entry)?,
                (Stage::Geometry, LayoutId::Stream(stream)) => self.defaults.stream = Some(stream),
                (Stage::Fragment, LayoutId::BlendSupport(equations)) => layout.blend_support |= equations,
                (_, LayoutId::XfbBuffer(buffer)) if is_captured => self.defaults.xfb_buffer = Some(buffer),
                (_, LayoutId::XfbStride(bytes)) if is_captured => stride = Some((bytes, entry.name.position)),
                _ => return Err(entry.misplaced(format_args!("a {stage} shader's `out`"))),
            }
        }
        stride.map_or(Ok(()), |(stride, position)| {
            self.set_xfb_stride(self.defaults.xfb_buffer.unwrap_or(0), stride, position)
        })
    }

    /// Sizes the per-vertex arrays that came before the layout.
    fn set_vertex_count(&mut self, count: u32, position: Position) -> Result<()> {
        let earlier = self.defaults.vertex_count.replace(count).unwrap_or(count);
        ensure!(
            earlier == count,
            position,
            "this layout means {count} vertices, but an earlier array has {earlier} elements"
        );
        self.spend(self.shader.globals.len(), position)?;
        for index in 0..self.shader.globals.len() {
            let global = &self.shader.globals[index];
            if let Some(array) =
                global.ty.as_array().filter(|array| array.size == ArraySize::Implicit && self.is_per_vertex(global))
            {
                let highest = global.usage.max_index.unwrap_or(0);
                ensure!(
                    highest < count,
                    position,
                    "this layout means {count} vertices, but `{}` was indexed by {highest}",
                    global.name
                );
                self.shader.globals[index].ty = Type::array(array.element.clone(), ArraySize::Fixed(count));
            }
        }
        Ok(())
    }
}
