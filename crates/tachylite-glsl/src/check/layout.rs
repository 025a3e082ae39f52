//! Reads the words inside `layout(...)`. Each kind of declaration then takes those that it allows.

use std::fmt::Display;
use std::mem::discriminant;

use super::Checker;
use crate::diagnostic::{Error, Result, bail, ensure};
use crate::extension::Extension;
use crate::feature::{self, Feature};
use crate::ir::{
    BlendSupport, DepthLayout, DerivativeGroup, HandleLayouts, ImageFormat, InterlockLayout, MatrixOrder, Packing,
    Scalar, Spacing, Winding,
};
use crate::parse::ast::{ExprKind, LayoutItem, Name};

#[derive(Clone, Copy)]
pub struct LayoutEntry<'a> {
    pub id: LayoutId,
    pub name: Name<'a>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum LayoutId {
    Location(u32),
    Component(u32),
    Index(u32),
    Binding(u32),
    Offset(u32),
    Align(u32),
    Packing(Packing),
    MatrixOrder(MatrixOrder),
    /// With the type of the image's texels.
    Format(ImageFormat, Scalar),
    Stream(u32),
    XfbBuffer(u32),
    XfbOffset(u32),
    XfbStride(u32),
    Vertices(u32),
    Spacing(Spacing),
    Winding(Winding),
    PointMode,
    Points,
    Lines,
    LinesAdjacency,
    Triangles,
    TrianglesAdjacency,
    Quads,
    Isolines,
    LineStrip,
    TriangleStrip,
    MaxVertices(u32),
    Invocations(u32),
    Views(u32),
    EarlyFragmentTests,
    PostDepthCoverage,
    Interlock(InterlockLayout),
    BlendSupport(BlendSupport),
    NonCoherent,
    Handles(HandleLayouts),
    OriginUpperLeft,
    PixelCenterInteger,
    Depth(DepthLayout),
    /// The axis and the size.
    LocalSize(usize, u32),
    LocalSizeVariable,
    DerivativeGroup(DerivativeGroup),
}

impl LayoutEntry<'_> {
    pub fn misplaced(&self, what: impl Display) -> Error {
        Error::at(self.name.position, format_args!("layout {} cannot qualify {what}", self.name))
    }
}

impl<'a> Checker<'a, '_> {
    pub(super) fn layout_entry(&mut self, item: &LayoutItem<'a>) -> Result<LayoutEntry<'a>> {
        let name = item.name;
        // Only ES minds the case of these words.
        let word = if self.language.is_es() { name.text.to_owned() } else { name.text.to_ascii_lowercase() };
        let (id, feature) = match (&item.value, plain_word(&word), valued_word(&word, 0)) {
            (None, Some(found), _) => found,
            (Some(value), _, Some(zero)) => {
                if !matches!(value.kind, ExprKind::Literal(_)) {
                    self.language.require(feature::ENHANCED_LAYOUTS, value.position, "an expression in `layout`")?;
                }
                let number = self.constant_integer(value, format_args!("the value of {name}"))?;
                ensure!((0..=i32::MAX.into()).contains(&number), value.position, "{name} cannot be {number}");
                valued_word(&word, number as u32).unwrap_or(zero)
            }
            (None, _, Some(_)) => bail!(name.position, "layout {name} needs a value"),
            (Some(_), Some(_), _) => bail!(name.position, "layout {name} takes no value"),
            (_, None, None) => bail!(name.position, "{name} is not a layout qualifier"),
        };
        self.language.require(feature, name.position, format_args!("layout {name}"))?;
        let entry = LayoutEntry { id, name };
        self.check_layout_range(entry)?;
        Ok(entry)
    }

    /// Within one declaration a later value overrides an earlier one (GLSL 4.60 section 4.4).
    pub(super) fn add_layout_entry(&self, entries: &mut Vec<LayoutEntry<'a>>, entry: LayoutEntry<'a>) -> Result<()> {
        let is_same = |earlier: &LayoutEntry| match (earlier.id, entry.id) {
            (LayoutId::LocalSize(first, _), LayoutId::LocalSize(second, _)) => first == second,
            (LayoutId::BlendSupport(_) | LayoutId::Handles(_), _) => false,
            (
                LayoutId::Spacing(_) | LayoutId::Winding(_) | LayoutId::Interlock(_) | LayoutId::DerivativeGroup(_),
                _,
            ) => earlier.id == entry.id,
            _ => discriminant(&earlier.id) == discriminant(&entry.id),
        };
        if let Some(index) = entries.iter().position(is_same) {
            if !matches!(
                entry.id,
                LayoutId::Packing(_) | LayoutId::MatrixOrder(_) | LayoutId::Binding(_) | LayoutId::Offset(_)
            ) {
                self.language.require(
                    feature::REPEATED_LAYOUTS,
                    entry.name.position,
                    format_args!("repeating layout {}", entry.name),
                )?;
            }
            entries.remove(index);
        }
        entries.push(entry);
        Ok(())
    }

    fn check_layout_range(&self, LayoutEntry { id, name }: LayoutEntry<'a>) -> Result<()> {
        let limits = self.limits;
        let (value, least, most) = match id {
            LayoutId::Component(value) => (value, 0, 3),
            LayoutId::Stream(value) => (value, 0, limits.vertex_streams.saturating_sub(1)),
            LayoutId::XfbBuffer(value) => (value, 0, limits.transform_feedback_buffers.saturating_sub(1)),
            LayoutId::Vertices(value) => (value, 1, limits.patch_vertices),
            LayoutId::MaxVertices(value) => (value, 0, limits.geometry_output_vertices),
            LayoutId::Invocations(value) => (value, 1, limits.geometry_invocations),
            LayoutId::Views(value) => (value, 1, limits.views),
            LayoutId::LocalSize(axis, value) => (value, 1, limits.compute_work_group_size[axis]),
            LayoutId::Align(value) => {
                ensure!(value.is_power_of_two(), name.position, "{name} must be a power of two, not {value}");
                return Ok(());
            }
            _ => return Ok(()),
        };
        ensure!(
            (least..=most).contains(&value),
            name.position,
            "{name} is {value}, but must be from {least} to {most}"
        );
        Ok(())
    }
}

fn valued_word(word: &str, value: u32) -> Option<(LayoutId, Feature)> {
    use LayoutId::*;
    Some(match word {
        "location" => (Location(value), feature::ALWAYS),
        "component" => (Component(value), feature::ENHANCED_LAYOUTS),
        "index" => (Index(value), feature::ALWAYS),
        "binding" => (Binding(value), feature::BINDINGS),
        "offset" => (Offset(value), feature::ALWAYS),
        "align" => (Align(value), feature::ENHANCED_LAYOUTS),
        "stream" => (Stream(value), feature::STREAMS),
        "xfb_buffer" => (XfbBuffer(value), feature::ENHANCED_LAYOUTS),
        "xfb_offset" => (XfbOffset(value), feature::ENHANCED_LAYOUTS),
        "xfb_stride" => (XfbStride(value), feature::ENHANCED_LAYOUTS),
        "vertices" => (Vertices(value), feature::TESSELLATION),
        "max_vertices" => (MaxVertices(value), feature::GEOMETRY),
        "invocations" => (Invocations(value), feature::GEOMETRY_INVOCATIONS),
        "num_views" => (Views(value), feature::MULTIVIEW),
        "local_size_x" => (LocalSize(0, value), feature::COMPUTE),
        "local_size_y" => (LocalSize(1, value), feature::COMPUTE),
        "local_size_z" => (LocalSize(2, value), feature::COMPUTE),
        _ => return None,
    })
}

fn plain_word(word: &str) -> Option<(LayoutId, Feature)> {
    let stage_word = |id| (id, feature::ALWAYS);
    let interlock =
        |per_sample, unordered| (LayoutId::Interlock(InterlockLayout { per_sample, unordered }), feature::INTERLOCK);
    Some(match word {
        "shared" => (LayoutId::Packing(Packing::Shared), feature::ALWAYS),
        "packed" => (LayoutId::Packing(Packing::Packed), feature::ALWAYS),
        "std140" => (LayoutId::Packing(Packing::Std140), feature::ALWAYS),
        "std430" => (LayoutId::Packing(Packing::Std430), feature::STORAGE_BLOCKS),
        "row_major" => (LayoutId::MatrixOrder(MatrixOrder::RowMajor), feature::ALWAYS),
        "column_major" => (LayoutId::MatrixOrder(MatrixOrder::ColumnMajor), feature::ALWAYS),
        "equal_spacing" => stage_word(LayoutId::Spacing(Spacing::Equal)),
        "fractional_even_spacing" => stage_word(LayoutId::Spacing(Spacing::FractionalEven)),
        "fractional_odd_spacing" => stage_word(LayoutId::Spacing(Spacing::FractionalOdd)),
        "cw" => stage_word(LayoutId::Winding(Winding::Clockwise)),
        "ccw" => stage_word(LayoutId::Winding(Winding::CounterClockwise)),
        "point_mode" => stage_word(LayoutId::PointMode),
        "points" => stage_word(LayoutId::Points),
        "lines" => stage_word(LayoutId::Lines),
        "lines_adjacency" => stage_word(LayoutId::LinesAdjacency),
        "triangles" => stage_word(LayoutId::Triangles),
        "triangles_adjacency" => stage_word(LayoutId::TrianglesAdjacency),
        "quads" => stage_word(LayoutId::Quads),
        "isolines" => stage_word(LayoutId::Isolines),
        "line_strip" => stage_word(LayoutId::LineStrip),
        "triangle_strip" => stage_word(LayoutId::TriangleStrip),
        "early_fragment_tests" => (LayoutId::EarlyFragmentTests, feature::IMAGES),
        "origin_upper_left" => (LayoutId::OriginUpperLeft, feature::FRAG_COORD_LAYOUT),
        "pixel_center_integer" => (LayoutId::PixelCenterInteger, feature::FRAG_COORD_LAYOUT),
        "depth_any" => (LayoutId::Depth(DepthLayout::Any), feature::DEPTH_LAYOUT),
        "depth_greater" => (LayoutId::Depth(DepthLayout::Greater), feature::DEPTH_LAYOUT),
        "depth_less" => (LayoutId::Depth(DepthLayout::Less), feature::DEPTH_LAYOUT),
        "depth_unchanged" => (LayoutId::Depth(DepthLayout::Unchanged), feature::DEPTH_LAYOUT),
        "local_size_variable" => (LayoutId::LocalSizeVariable, feature::VARIABLE_GROUP_SIZE),
        "derivative_group_quadsNV" | "derivative_group_quadsnv" => {
            (LayoutId::DerivativeGroup(DerivativeGroup::Quads), feature::COMPUTE_DERIVATIVES)
        }
        "derivative_group_linearNV" | "derivative_group_linearnv" => {
            (LayoutId::DerivativeGroup(DerivativeGroup::Linear), feature::COMPUTE_DERIVATIVES)
        }
        "post_depth_coverage" => (LayoutId::PostDepthCoverage, feature::POST_DEPTH_COVERAGE),
        "noncoherent" => (LayoutId::NonCoherent, feature::NON_COHERENT_FETCH),
        "bindless_sampler" => (LayoutId::Handles(HandleLayouts::BINDLESS_SAMPLER), feature::BINDLESS),
        "bound_sampler" => (LayoutId::Handles(HandleLayouts::BOUND_SAMPLER), feature::BINDLESS),
        "bindless_image" => (LayoutId::Handles(HandleLayouts::BINDLESS_IMAGE), feature::BINDLESS),
        "bound_image" => (LayoutId::Handles(HandleLayouts::BOUND_IMAGE), feature::BINDLESS),
        "pixel_interlock_ordered" => interlock(false, false),
        "pixel_interlock_unordered" => interlock(false, true),
        "sample_interlock_ordered" => interlock(true, false),
        "sample_interlock_unordered" => interlock(true, true),
        "blend_support_all_equations" => (LayoutId::BlendSupport(BlendSupport::all()), feature::BLEND_SUPPORT),
        _ if let Some(equation) = word.strip_prefix("blend_support_") => {
            let (_, flag) = BlendSupport::all().iter_names().find(|(name, _)| name.to_ascii_lowercase() == equation)?;
            (LayoutId::BlendSupport(flag), feature::BLEND_SUPPORT)
        }
        _ => return image_format(word),
    })
}

fn image_format(word: &str) -> Option<(LayoutId, Feature)> {
    use spirv::ImageFormat::*;
    const IN_ES: [(&str, ImageFormat); 13] = [
        ("rgba32f", Rgba32f),
        ("rgba16f", Rgba16f),
        ("r32f", R32f),
        ("rgba8", Rgba8),
        ("rgba8_snorm", Rgba8Snorm),
        ("rgba32i", Rgba32i),
        ("rgba16i", Rgba16i),
        ("rgba8i", Rgba8i),
        ("r32i", R32i),
        ("rgba32ui", Rgba32ui),
        ("rgba16ui", Rgba16ui),
        ("rgba8ui", Rgba8ui),
        ("r32ui", R32ui),
    ];
    const OTHERS: [(&str, ImageFormat); 26] = [
        ("rg32f", Rg32f),
        ("rg16f", Rg16f),
        ("r11f_g11f_b10f", R11fG11fB10f),
        ("r16f", R16f),
        ("rgba16", Rgba16),
        ("rgb10_a2", Rgb10A2),
        ("rg16", Rg16),
        ("rg8", Rg8),
        ("r16", R16),
        ("r8", R8),
        ("rgba16_snorm", Rgba16Snorm),
        ("rg16_snorm", Rg16Snorm),
        ("rg8_snorm", Rg8Snorm),
        ("r16_snorm", R16Snorm),
        ("r8_snorm", R8Snorm),
        ("rg32i", Rg32i),
        ("rg16i", Rg16i),
        ("rg8i", Rg8i),
        ("r16i", R16i),
        ("r8i", R8i),
        ("rgb10_a2ui", Rgb10a2ui),
        ("rg32ui", Rg32ui),
        ("rg16ui", Rg16ui),
        ("rg8ui", Rg8ui),
        ("r16ui", R16ui),
        ("r8ui", R8ui),
    ];
    let find =
        |formats: &[(&str, ImageFormat)]| formats.iter().find(|(name, _)| *name == word).map(|(_, format)| *format);
    let (format, feature) = match find(&IN_ES) {
        Some(format) => (format, feature::IMAGES),
        None => (find(&OTHERS)?, Feature::new(110, feature::NEVER, &[Extension::NvImageFormats])),
    };
    let texel = match word.as_bytes() {
        [.., b'u', b'i'] => Scalar::Uint,
        [.., b'i'] => Scalar::Int,
        _ => Scalar::Float,
    };
    Some((LayoutId::Format(format, texel), feature))
}
