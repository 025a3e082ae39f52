//! The names of a framebuffer's buffers: attachment points, and what draw and read buffers select.

use std::fmt;

use tachylite_spec::{EnumName, GlEnum, gl, gl_enum};

use crate::{Result, error};

gl_enum! {
    pub enum FramebufferTarget("a framebuffer target") {
        Both = FRAMEBUFFER,
        Draw = DRAW_FRAMEBUFFER,
        Read = READ_FRAMEBUFFER,
    }
}

bitflags::bitflags! {
    /// The `mask` of `glClear` and `glBlitFramebuffer`.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct BufferMask: u32 {
        const COLOR = gl::COLOR_BUFFER_BIT;
        const DEPTH = gl::DEPTH_BUFFER_BIT;
        const STENCIL = gl::STENCIL_BUFFER_BIT;
    }
}

impl BufferMask {
    pub fn decode(bits: u32) -> Result<Self> {
        Self::from_bits(bits).ok_or_else(|| error!(InvalidValue, "the mask {bits:#x} has bits that name no buffer"))
    }
}

/// Where an image is attached to a framebuffer object (table 9.2). A colour index may be past the context's limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AttachmentPoint {
    Color(u8),
    Depth,
    Stencil,
    DepthStencil,
}

impl GlEnum for AttachmentPoint {
    const KIND: &'static str = "an attachment point";

    fn from_gl(value: u32) -> Option<Self> {
        match value {
            gl::COLOR_ATTACHMENT0..=gl::COLOR_ATTACHMENT31 => Some(Self::Color((value - gl::COLOR_ATTACHMENT0) as u8)),
            gl::DEPTH_ATTACHMENT => Some(Self::Depth),
            gl::STENCIL_ATTACHMENT => Some(Self::Stencil),
            gl::DEPTH_STENCIL_ATTACHMENT => Some(Self::DepthStencil),
            _ => None,
        }
    }

    fn to_gl(self) -> u32 {
        match self {
            Self::Color(index) => gl::COLOR_ATTACHMENT0 + u32::from(index),
            Self::Depth => gl::DEPTH_ATTACHMENT,
            Self::Stencil => gl::STENCIL_ATTACHMENT,
            Self::DepthStencil => gl::DEPTH_STENCIL_ATTACHMENT,
        }
    }
}

gl_enum! {
    /// One or more colour buffers of the default framebuffer (table 17.4).
    pub enum WindowBuffer("a buffer of the default framebuffer") {
        FrontLeft = FRONT_LEFT,
        FrontRight = FRONT_RIGHT,
        BackLeft = BACK_LEFT,
        BackRight = BACK_RIGHT,
        Front = FRONT,
        Back = BACK,
        Left = LEFT,
        Right = RIGHT,
        FrontAndBack = FRONT_AND_BACK,
        Aux0 = AUX0,
        Aux1 = AUX1,
        Aux2 = AUX2,
        Aux3 = AUX3,
    }
}

/// The colour buffers that a surface can have. None has right or auxiliary ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Front,
    Back,
}

impl WindowBuffer {
    /// The left buffers that it names. Reading uses the first.
    pub(crate) fn sides(self) -> &'static [Side] {
        match self {
            Self::FrontLeft | Self::Front => &[Side::Front],
            Self::BackLeft | Self::Back => &[Side::Back],
            Self::Left | Self::FrontAndBack => &[Side::Front, Side::Back],
            _ => &[],
        }
    }

    pub(crate) fn is_auxiliary(self) -> bool {
        matches!(self, Self::Aux0 | Self::Aux1 | Self::Aux2 | Self::Aux3)
    }
}

/// What a draw buffer or the read buffer is set to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColorBuffer {
    None,
    Window(WindowBuffer),
    Attachment(u8),
}

impl GlEnum for ColorBuffer {
    const KIND: &'static str = "a colour buffer";

    fn from_gl(value: u32) -> Option<Self> {
        match AttachmentPoint::from_gl(value) {
            Some(AttachmentPoint::Color(index)) => Some(Self::Attachment(index)),
            _ if value == gl::NONE => Some(Self::None),
            _ => WindowBuffer::from_gl(value).map(Self::Window),
        }
    }

    fn to_gl(self) -> u32 {
        match self {
            Self::None => gl::NONE,
            Self::Window(buffer) => buffer.to_gl(),
            Self::Attachment(index) => AttachmentPoint::Color(index).to_gl(),
        }
    }
}

/// The `attachment` of the commands that take the default framebuffer as well as an object (table 9.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BufferName {
    Point(AttachmentPoint),
    Window(WindowBuffer),
    WindowColor,
    WindowDepth,
    WindowStencil,
}

impl GlEnum for BufferName {
    const KIND: &'static str = "a buffer of a framebuffer";

    fn from_gl(value: u32) -> Option<Self> {
        match value {
            gl::COLOR => Some(Self::WindowColor),
            gl::DEPTH => Some(Self::WindowDepth),
            gl::STENCIL => Some(Self::WindowStencil),
            _ => AttachmentPoint::from_gl(value).map(Self::Point).or(WindowBuffer::from_gl(value).map(Self::Window)),
        }
    }

    fn to_gl(self) -> u32 {
        match self {
            Self::Point(point) => point.to_gl(),
            Self::Window(buffer) => buffer.to_gl(),
            Self::WindowColor => gl::COLOR,
            Self::WindowDepth => gl::DEPTH,
            Self::WindowStencil => gl::STENCIL,
        }
    }
}

macro_rules! display_by_gl_name {
    ($($type:ty),*) => {$(
        impl fmt::Display for $type {
            fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
                EnumName(self.to_gl()).fmt(formatter)
            }
        }
    )*};
}

display_by_gl_name!(AttachmentPoint, ColorBuffer, BufferName);
