//! The images that a framebuffer stands for right now.

use std::sync::Arc;

use tachylite_vulkan::Targets;

use super::completeness::Shape;
use crate::profile::MAX_DRAW_BUFFERS;
use crate::texture::StoredImage;

/// Where one colour output goes.
#[derive(Clone)]
pub struct ColorTarget {
    pub image: StoredImage,
    /// Whose blend state and write mask apply. It is the output's own number, unless draw buffer 0 names both sides of a
    /// window: then outputs 0 and 1 both belong to it.
    pub draw_buffer: u8,
}

/// A complete framebuffer, ready to draw to.
#[derive(Clone)]
pub struct DrawTargets {
    /// Absent for a window with no pixels.
    pub targets: Option<Arc<Targets>>,
    pub shape: Shape,
    pub colors: [Option<ColorTarget>; MAX_DRAW_BUFFERS],
    /// The Vulkan attachment may have an aspect that is absent here, and that must then be neither tested nor written.
    pub depth: Option<StoredImage>,
    pub stencil: Option<StoredImage>,
    pub sample_locations: Option<tachylite_vulkan::SampleLocations>,
}
