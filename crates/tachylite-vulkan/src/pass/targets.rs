//! The attachments that draws render to.

use std::sync::Arc;

use ash::vk;

use crate::error::require;
use crate::{ImageView, Result, Viewport};

pub const MAX_COLOR_TARGETS: usize = 8;
/// Each query takes a slot for each view, and those of one draw have to fit in one pool.
pub(crate) const MAX_VIEWS: u32 = 16;

/// What [`Targets`] are made from. Views come from [`ViewDesc::attachment`](crate::ViewDesc::attachment).
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct TargetsDesc {
    /// By fragment output location.
    pub colors: [Option<ImageView>; MAX_COLOR_TARGETS],
    /// Every aspect that its format has is attached.
    pub depth_stencil: Option<ImageView>,
    pub width: u32,
    pub height: u32,
    pub layers: u32,
    /// Whether each draw goes to every layer, as a view.
    pub is_multiview: bool,
    /// An attachment may have one sample instead, if its image was made for that. Each pass then resolves into it.
    pub samples: vk::SampleCountFlags,
    /// Whether row 0 of viewports, scissors and clears is the images' last. Faces keep their names. What a fragment shader
    /// learns of its position does not change, so the caller has to turn that over.
    pub is_upside_down: bool,
}

/// What a pipeline has to know about its targets.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct TargetFormats {
    pub colors: [vk::Format; MAX_COLOR_TARGETS],
    pub color_count: usize,
    pub depth: vk::Format,
    pub stencil: vk::Format,
    pub view_mask: u32,
    pub samples: vk::SampleCountFlags,
}

/// A checked set of attachments. Draws and clears with equal targets share a render pass.
#[derive(Debug, PartialEq, Eq)]
pub struct Targets {
    desc: TargetsDesc,
    pub(crate) formats: TargetFormats,
}

impl Targets {
    pub fn new(desc: TargetsDesc) -> Result<Arc<Self>> {
        require(desc.width > 0 && desc.height > 0 && desc.layers > 0, "the targets have no area")?;
        require(!desc.is_multiview || desc.layers <= MAX_VIEWS, "the targets have too many views")?;
        let format = |view: &Option<ImageView>| view.as_ref().map_or(vk::Format::UNDEFINED, |view| view.desc().format);
        let with_aspect = |aspect| {
            let format = format(&desc.depth_stencil);
            if crate::format::aspects(format).contains(aspect) { format } else { vk::Format::UNDEFINED }
        };
        let formats = TargetFormats {
            colors: desc.colors.each_ref().map(format),
            color_count: desc.colors.iter().rposition(Option::is_some).map_or(0, |last| last + 1),
            depth: with_aspect(vk::ImageAspectFlags::DEPTH),
            stencil: with_aspect(vk::ImageAspectFlags::STENCIL),
            view_mask: if desc.is_multiview { (1 << desc.layers) - 1 } else { 0 },
            samples: desc.samples,
        };
        let targets = Self { desc, formats };
        for (_, view) in targets.views() {
            let (desc, extent) = (&targets.desc, view.extent());
            let covers = extent.width >= desc.width && extent.height >= desc.height;
            require(covers && view.desc().range.layers >= desc.layers, "an attachment is smaller than the targets")?;
            let may_differ =
                view.image().desc().flags.contains(vk::ImageCreateFlags::MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_EXT);
            require(may_differ || !targets.resolves_into(view), "the attachments differ in samples")?;
        }
        Ok(Arc::new(targets))
    }

    /// One view, colour or depth and stencil, at its full size.
    pub fn single(view: ImageView) -> Result<Arc<Self>> {
        let (extent, range, samples) = (view.extent(), view.desc().range, view.image().desc().samples);
        let mut desc = TargetsDesc {
            width: extent.width,
            height: extent.height,
            layers: range.layers,
            samples,
            ..Default::default()
        };
        *if range.aspects == vk::ImageAspectFlags::COLOR { &mut desc.colors[0] } else { &mut desc.depth_stencil } =
            Some(view);
        Self::new(desc)
    }

    #[inline]
    pub fn desc(&self) -> &TargetsDesc {
        &self.desc
    }

    pub fn area(&self) -> vk::Rect2D {
        vk::Extent2D { width: self.desc.width, height: self.desc.height }.into()
    }

    /// The part of `rect` that lies in the area, where it is in the images.
    pub fn place(&self, rect: vk::Rect2D) -> vk::Rect2D {
        let span = |start: i32, size: u32, limit: u32| {
            let clamp = |edge: i64| edge.clamp(0, limit.into());
            let (start, end) = (clamp(start.into()), clamp(i64::from(start) + i64::from(size)));
            (start as i32, (end - start) as u32)
        };
        let (x, width) = span(rect.offset.x, rect.extent.width, self.desc.width);
        let (y, height) = span(rect.offset.y, rect.extent.height, self.desc.height);
        let y = if self.desc.is_upside_down { (self.desc.height - height) as i32 - y } else { y };
        vk::Rect2D { offset: vk::Offset2D { x, y }, extent: vk::Extent2D { width, height } }
    }

    /// A viewport as the device allows it, where it is in the images.
    pub(crate) fn place_viewport(
        &self,
        viewport: &Viewport,
        limits: &vk::PhysicalDeviceLimits,
        is_filled: bool,
    ) -> vk::Viewport {
        // Vulkan wants a size above zero, and the far edge within bounds too. `min` and `max` drop a NaN.
        let (Viewport { origin, size, depth_range, .. }, [low, high]) = (viewport, limits.viewport_bounds_range);
        let [width, height] =
            [0, 1].map(|axis| size[axis].max(f32::EPSILON).min(limits.max_viewport_dimensions[axis] as f32));
        let (y, height) = if self.desc.is_upside_down {
            // Devices give a point or line that lies between two rows to the one with the lower number. The smallest step
            // makes that the same row of the picture when the numbers run the other way.
            let step = if is_filled { 0.0 } else { 0.5_f32.powi(limits.sub_pixel_precision_bits as i32) };
            ((self.desc.height as f32 + step - origin[1]).max(low + height).min(high), -height)
        } else {
            (origin[1].max(low).min(high - height), height)
        };
        let [min_depth, max_depth] = depth_range.map(|depth| if depth > 0.0 { depth.min(1.0) } else { 0.0 });
        vk::Viewport { x: origin[0].max(low).min(high - width), y, width, height, min_depth, max_depth }
    }

    /// Whether an attachment has fewer samples than are rendered.
    pub(super) fn resolves_into(&self, view: &ImageView) -> bool {
        view.image().desc().samples != self.desc.samples
    }

    /// How many times each draw is rendered.
    pub(crate) fn view_count(&self) -> u32 {
        self.formats.view_mask.count_ones().max(1)
    }

    /// Whether any texel of a view is rendered to.
    pub(super) fn overlaps(&self, view: &ImageView) -> bool {
        let meets = |own: &ImageView| {
            Arc::ptr_eq(own.image(), view.image()) && own.subresources().overlaps(view.subresources())
        };
        self.views().any(|(_, own)| meets(own))
    }

    /// Whether a load operation and a clear of the view's subresources do the same.
    pub(super) fn can_clear(&self, view: &ImageView) -> bool {
        self.covers(view) && view.desc().format == view.image().desc().format
    }

    /// Each view with its slot: its colour location, or [`MAX_COLOR_TARGETS`] for depth and stencil.
    pub(crate) fn views(&self) -> impl Iterator<Item = (usize, &ImageView)> {
        let slots = self.desc.colors.iter().chain([&self.desc.depth_stencil]);
        slots.enumerate().filter_map(|(slot, view)| Some((slot, view.as_ref()?)))
    }

    /// Whether rendering the whole area reaches every texel of the subresources that `view` touches.
    pub(crate) fn covers(&self, view: &ImageView) -> bool {
        let extent = view.extent();
        (extent.width, extent.height) == (self.desc.width, self.desc.height)
            && self.desc.layers == view.subresources().layers * extent.depth
    }
}
