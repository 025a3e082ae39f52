//! What every version of desktop GL has, and a device can do only roughly. No lower version would leave these out, so
//! `tachylite info` lists them, and a program that meets one is told.

use tachylite_vulkan::{Capabilities, Feature};

/// Programs see each one's number as a message's id.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortfall {
    LineStipple = 1,
    SmoothLines,
    SmoothPolygons,
    PolygonModes,
    LogicOperations,
    ClipPlanes,
    Filtering,
    Blending,
}

impl Shortfall {
    /// Those that do not depend on a format.
    pub fn of(device: &Capabilities) -> impl Iterator<Item = Self> {
        let served_by: [(_, &[_]); _] = [
            (Self::LineStipple, &[Feature::StippledLines]),
            (Self::SmoothLines, &[Feature::SmoothLines, Feature::WideLines]),
            (Self::SmoothPolygons, &[]),
            (Self::PolygonModes, &[Feature::FillModeNonSolid]),
            (Self::LogicOperations, &[Feature::LogicOp, Feature::OrderedAttachmentReads]),
            (Self::ClipPlanes, &[Feature::ClipDistance]),
        ];
        served_by.into_iter().filter(|(_, any)| !any.iter().any(|&one| device.has(one))).map(|(shortfall, _)| shortfall)
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::LineStipple => "shaders stipple lines, so the pattern starts again in each segment",
            Self::SmoothLines => "lines are not smoothed",
            Self::SmoothPolygons => "polygons are not smoothed, but for multisampling",
            Self::PolygonModes => "unfilled polygons are drawn as plain lines or points, with no culling or offset",
            Self::LogicOperations => "a logic operation does not see what its own draw has written",
            Self::ClipPlanes => "user clip planes are ignored",
            Self::Filtering => "the format's mipmaps and cube maps are sampled at the nearest texel",
            Self::Blending => "the format is written without blending",
        }
    }
}
