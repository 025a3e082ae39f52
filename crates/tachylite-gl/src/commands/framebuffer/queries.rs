//! What can be asked about a framebuffer (sections 9.2.3 and 14.3.1, tables 23.24 and 23.73).

use tachylite_spec::format::{BaseFormat, ComponentType};
use tachylite_spec::pixel::ClientFormat;
use tachylite_spec::texture::{CubeFace, TextureTarget};
use tachylite_spec::{Api, EnumName, gl};

use crate::framebuffer::{
    Attachment, AttachmentPoint, BufferName, Buffers, ColorBuffer, Framebuffer, FramebufferParameter, ImageFacts, Side,
    Slot, WindowBuffer,
};
use crate::profile::{Extension, Profile, Since};
use crate::value::Value;
use crate::{Error, Gl, Name, Result, check_index, error, require};

/// Which of red, green, blue and alpha can be negative.
fn signed_components(facts: ImageFacts) -> [bool; 4] {
    let (info, bits) = (facts.format.info(), facts.bits());
    let is_signed = matches!(info.component, ComponentType::Snorm | ComponentType::Sint)
        || (info.component == ComponentType::Float && info.component_bits[0] >= 16);
    let is_gray = matches!(info.base, BaseFormat::Luminance | BaseFormat::LuminanceAlpha | BaseFormat::Intensity);
    let [green, blue] = if is_gray { [bits.red; 2] } else { [bits.green, bits.blue] };
    [bits.red, green, blue, bits.alpha].map(|bits| is_signed && bits > 0)
}

/// This subject's rows of the `glGet` table.
pub(crate) fn get(gl: &Gl, name: u32) -> Option<Value> {
    let (state, api) = (&gl.state.framebuffers, gl.profile.api);
    let bits = |slot: fn(&Framebuffer) -> Option<Slot>| {
        let framebuffer = state.draw().borrow();
        slot(&framebuffer).and_then(|slot| framebuffer.facts(slot)).map(|facts| facts.bits()).unwrap_or_default()
    };
    let color_bits = || bits(Framebuffer::first_color_slot);
    Some(match name {
        gl::SAMPLE_LOCATION_SUBPIXEL_BITS_ARB..=gl::PROGRAMMABLE_SAMPLE_LOCATION_TABLE_SIZE_ARB => {
            super::locations::get(gl, name)?
        }
        gl::DRAW_FRAMEBUFFER_BINDING => state.draw().name().into(),
        gl::READ_FRAMEBUFFER_BINDING => state.read().name().into(),
        gl::RENDERBUFFER_BINDING => Name::of(state.renderbuffer()).into(),
        gl::DRAW_BUFFER if api.is_desktop() => Value::of_enum(state.draw().borrow().draw_buffers[0]),
        gl::DRAW_BUFFER0..=gl::DRAW_BUFFER15 if name - gl::DRAW_BUFFER0 < gl.profile.limits.max_draw_buffers => {
            Value::of_enum(state.draw().borrow().draw_buffers[(name - gl::DRAW_BUFFER0) as usize])
        }
        gl::READ_BUFFER => Value::of_enum(state.read().borrow().read_buffer),
        gl::SAMPLES | gl::SAMPLE_BUFFERS => gl.dependent_state(&state.draw().borrow(), name)?.ok()?,
        gl::DOUBLEBUFFER | gl::STEREO if api.is_desktop() => gl.dependent_state(&state.draw().borrow(), name)?.ok()?,
        gl::RED_BITS if api != Api::Core => color_bits().red.into(),
        gl::GREEN_BITS if api != Api::Core => color_bits().green.into(),
        gl::BLUE_BITS if api != Api::Core => color_bits().blue.into(),
        gl::ALPHA_BITS if api != Api::Core => color_bits().alpha.into(),
        gl::DEPTH_BITS if api != Api::Core => bits(|_| Some(Slot::Depth)).depth.into(),
        gl::STENCIL_BITS if api != Api::Core => bits(|_| Some(Slot::Stencil)).stencil.into(),
        gl::FRAMEBUFFER_SRGB_CAPABLE_EXT if api.is_desktop() => gl.any_color_is(|facts| facts.format.is_srgb()).into(),
        gl::RGBA_FLOAT_MODE_ARB if api.is_desktop() => {
            gl.any_color_is(|facts| facts.format.info().component == ComponentType::Float).into()
        }
        gl::RGBA_INTEGER_MODE_EXT if api.is_desktop() => {
            gl.any_color_is(|facts| facts.format.info().is_integer()).into()
        }
        gl::RGBA_SIGNED_COMPONENTS_EXT if api.is_desktop() => {
            let framebuffer = state.draw().borrow();
            let first = framebuffer.draw_slots().first().and_then(|&(_, slot)| framebuffer.facts(slot?));
            first.map_or([false; 4], signed_components).into()
        }
        _ => return super::limits::get(gl, name),
    })
}

impl Gl<'_> {
    fn any_color_is(&self, test: impl Fn(ImageFacts) -> bool) -> bool {
        let framebuffer = self.state.framebuffers.draw().borrow();
        let drawn = framebuffer.draw_slots().into_iter().filter_map(|(_, slot)| slot);
        drawn.chain(framebuffer.first_color_slot()).filter_map(|slot| framebuffer.facts(slot)).any(test)
    }

    /// The rows of the `glGet` table that can fail, because they describe the read buffer.
    pub(crate) fn color_read_state(&self, name: u32) -> Option<Result<Value>> {
        let is_ours = matches!(name, gl::IMPLEMENTATION_COLOR_READ_FORMAT | gl::IMPLEMENTATION_COLOR_READ_TYPE);
        is_ours.then(|| self.dependent_state(&self.state.framebuffers.read().borrow(), name))?
    }

    /// Table 23.73.
    fn dependent_state(&self, framebuffer: &Framebuffer, name: u32) -> Option<Result<Value>> {
        let samples = || self.framebuffer_shape(framebuffer).map_or(0, |shape| shape.samples);
        let native = || {
            let slot = framebuffer.read_slot().filter(|_| self.framebuffer_shape(framebuffer).is_ok());
            let facts = slot.and_then(|slot| framebuffer.facts(slot));
            facts
                .map(|facts| ClientFormat::native(facts.format))
                .ok_or_else(|| error!(InvalidOperation, "there is no read buffer"))
        };
        Some(match name {
            gl::SAMPLES => Ok(samples().into()),
            gl::SAMPLE_BUFFERS => Ok((samples() > 0).into()),
            gl::DOUBLEBUFFER => Ok(framebuffer.facts(Slot::Window(Side::Back)).is_some().into()),
            gl::STEREO => Ok(false.into()),
            gl::IMPLEMENTATION_COLOR_READ_FORMAT => native().map(|native| Value::of_enum(native.format())),
            gl::IMPLEMENTATION_COLOR_READ_TYPE => native().map(|native| Value::of_enum(native.ty())),
            _ => return None,
        })
    }

    /// `glGetFramebufferParameteriv`.
    pub fn framebuffer_parameter(&self, framebuffer: &Framebuffer, name: u32) -> Result<Value> {
        if let Some(parameter) = FramebufferParameter::from_gl(name) {
            self.check_framebuffer_parameter(parameter)?;
            return Ok(match parameter {
                FramebufferParameter::SampleLocations => framebuffer.locations.are_used.into(),
                FramebufferParameter::SampleLocationGrid => framebuffer.locations.uses_grid.into(),
                _ => framebuffer.attachments()?.parameters[parameter as usize].into(),
            });
        }
        let value = self.dependent_state(framebuffer, name).filter(|_| self.profile.api.is_desktop());
        value.unwrap_or_else(|| Err(Error::unknown_enum(name, "a framebuffer parameter")))
    }

    /// The slot that a buffer's name stands for, if the framebuffer can have such a buffer. Depth stands for both depth
    /// and stencil.
    pub(super) fn named_slot(&self, framebuffer: &Framebuffer, buffer: BufferName) -> Result<Option<Slot>> {
        use WindowBuffer::{Back, BackLeft, BackRight, Front, FrontLeft, FrontRight};
        let is_desktop = self.profile.api.is_desktop();
        let back_or_only = framebuffer.slots(ColorBuffer::Window(Back)).first().copied();
        Ok(match (buffer, framebuffer.is_default()) {
            (BufferName::Point(point), false) => {
                self.check_attachment_point(point)?;
                Some(match point {
                    AttachmentPoint::Color(index) => Slot::Color(index),
                    AttachmentPoint::Depth | AttachmentPoint::DepthStencil => Slot::Depth,
                    AttachmentPoint::Stencil => Slot::Stencil,
                })
            }
            (BufferName::WindowColor | BufferName::Window(Back), true) => back_or_only,
            (BufferName::WindowDepth, true) => Some(Slot::Depth),
            (BufferName::WindowStencil, true) => Some(Slot::Stencil),
            (BufferName::Window(Front | FrontLeft), true) if is_desktop => Some(Slot::Window(Side::Front)),
            (BufferName::Window(BackLeft), true) if is_desktop => Some(Slot::Window(Side::Back)),
            (BufferName::Window(FrontRight | BackRight), true) if is_desktop => None,
            _ => return Err(error!(InvalidEnum, "{buffer} is not a buffer of this kind of framebuffer")),
        })
    }

    /// `glGetFramebufferAttachmentParameteriv`.
    pub fn attachment_parameter(&self, framebuffer: &Framebuffer, buffer: BufferName, name: u32) -> Result<Value> {
        require!(buffer != BufferName::WindowColor, InvalidEnum, "{buffer} does not name one buffer");
        let is_es_2 = !self.profile.since(Since::ES_3_0);
        require!(
            !(is_es_2 && framebuffer.is_default()),
            InvalidOperation,
            "the default framebuffer has no attachments"
        );
        let slot = self.named_slot(framebuffer, buffer)?;
        let facts = slot.and_then(|slot| framebuffer.facts(slot));
        let attachment = match &framebuffer.buffers {
            Buffers::Window(_) => None,
            Buffers::Attached(attachments) => {
                if buffer == BufferName::Point(AttachmentPoint::DepthStencil) {
                    let is_one = attachments.depth == attachments.stencil;
                    require!(is_one, InvalidOperation, "the depth and stencil attachments differ");
                    let has_one_value = name != gl::FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE;
                    require!(has_one_value, InvalidOperation, "depth and stencil have different component types");
                }
                slot.and_then(|slot| attachments.get(slot))
            }
        };
        let (kind, object) = match attachment {
            Some(Attachment::Renderbuffer(renderbuffer)) => (gl::RENDERBUFFER, Some(renderbuffer.name())),
            Some(Attachment::Texture { texture, .. }) => (gl::TEXTURE, Some(texture.name())),
            None if facts.is_some() => (gl::FRAMEBUFFER_DEFAULT, None),
            None => (gl::NONE, Some(Name::ZERO)),
        };
        let value = match name {
            gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE => Some(kind.into()),
            gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME => object.map(Value::from),
            _ if kind == gl::NONE && is_es_2 => None,
            _ if kind == gl::NONE && is_attachment_parameter(name) => {
                return Err(error!(InvalidOperation, "{buffer} has no image, and so no {}", EnumName(name)));
            }
            _ => image_parameter(facts, slot, name).or_else(|| texture_parameter(attachment?, name, self.profile)),
        };
        value.ok_or_else(|| Error::unknown_enum(name, "a parameter of this attachment"))
    }

    /// `glGetMultisamplefv`. Images are stored with their bottom row first, so Vulkan's positions are also GL's.
    pub fn sample_position(&self, index: u32) -> Result<[f32; 2]> {
        let samples = self.framebuffer_shape(&self.state.framebuffers.draw().borrow()).map_or(0, |shape| shape.samples);
        let index = check_index(index, samples, "sample")?;
        let position = standard_positions(samples).get(index).unwrap_or(&[8, 8]);
        let [x, y] = position.map(|sixteenths| f32::from(sixteenths) / 16.0);
        Ok([x, if self.state.framebuffers.draw().borrow().is_flipped() { 1.0 - y } else { y }])
    }
}

fn is_attachment_parameter(name: u32) -> bool {
    let is_of_texture = matches!(
        name,
        gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL
            | gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE
            | gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER
            | gl::FRAMEBUFFER_ATTACHMENT_LAYERED
    );
    is_of_texture || image_parameter(None, None, name).is_some()
}

fn image_parameter(facts: Option<ImageFacts>, slot: Option<Slot>, name: u32) -> Option<Value> {
    let bits = facts.map(|facts| facts.bits()).unwrap_or_default();
    Some(match name {
        gl::FRAMEBUFFER_ATTACHMENT_RED_SIZE => bits.red.into(),
        gl::FRAMEBUFFER_ATTACHMENT_GREEN_SIZE => bits.green.into(),
        gl::FRAMEBUFFER_ATTACHMENT_BLUE_SIZE => bits.blue.into(),
        gl::FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE => bits.alpha.into(),
        gl::FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE => bits.depth.into(),
        gl::FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE => bits.stencil.into(),
        gl::FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE => match facts {
            None => gl::NONE.into(),
            Some(_) if slot == Some(Slot::Stencil) => gl::UNSIGNED_INT.into(),
            Some(facts) => Value::of_enum(facts.format.info().component),
        },
        gl::FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING => {
            if facts.is_some_and(|facts| facts.format.is_srgb()) { gl::SRGB } else { gl::LINEAR }.into()
        }
        _ => return None,
    })
}

fn texture_parameter(attachment: &Attachment, name: u32, profile: &Profile) -> Option<Value> {
    let Attachment::Texture { texture, level, layer, views, implicit_samples } = attachment else { return None };
    let is_cube = texture.borrow().target() == TextureTarget::CubeMap;
    Some(match name {
        gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL => (*level).into(),
        gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE => {
            layer.filter(|_| is_cube).map_or(gl::NONE, |face| CubeFace::ALL[face as usize].to_gl()).into()
        }
        gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER => layer.filter(|_| !is_cube).unwrap_or(0).into(),
        gl::FRAMEBUFFER_ATTACHMENT_LAYERED => layer.is_none().into(),
        gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_SAMPLES_EXT
            if profile.lists(Extension::EXT_multisampled_render_to_texture) =>
        {
            (*implicit_samples).into()
        }
        gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_NUM_VIEWS_OVR if profile.lists(Extension::OVR_multiview) => (*views).into(),
        gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_BASE_VIEW_INDEX_OVR if profile.lists(Extension::OVR_multiview) => {
            layer.filter(|_| *views > 0).unwrap_or(0).into()
        }
        _ => return None,
    })
}

/// Vulkan's standard sample locations, in sixteenths of a pixel.
#[rustfmt::skip]
fn standard_positions(samples: u32) -> &'static [[u8; 2]] {
    match samples {
        2 => &[[12, 12], [4, 4]],
        4 => &[[6, 2], [14, 6], [2, 10], [10, 14]],
        8 => &[[9, 5], [7, 11], [13, 9], [5, 3], [3, 13], [1, 7], [11, 15], [15, 1]],
        16 => &[
            [9, 9], [7, 5], [5, 10], [12, 7], [3, 6], [10, 13], [13, 11], [11, 3],
            [6, 14], [8, 1], [4, 2], [2, 12], [0, 8], [15, 4], [14, 15], [1, 0],
        ],
        _ => &[],
    }
}
