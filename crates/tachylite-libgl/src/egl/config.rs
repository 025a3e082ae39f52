//! `EGLConfig`s (section 3.4). A handle is the configuration's ID.

use std::cmp::Reverse;

use tachylite_vulkan::Device;

use super::display::{Session, with_session};
use super::enums::*;
use super::platform::WindowSystem;
use super::{Boolean, Error, Handle, Result, attributes, command};
use crate::ffi::{AttributeList, Out};
use crate::winsys::choose::Rule::{AtLeast, Exact, Ignored, Mask};
use crate::winsys::choose::{Criterion, DONT_CARE, Wanted};
use crate::winsys::x11::Visual;
use crate::winsys::{Config, Drawable};

const CLIENT_API_BITS: i32 = OPENGL_BIT | OPENGL_ES_BIT | OPENGL_ES2_BIT | OPENGL_ES3_BIT;
const X11_TRUE_COLOR: i32 = 4;

/// Table 3.4.
const CRITERIA: &[Criterion] = &[
    (BUFFER_SIZE, 0, AtLeast),
    (RED_SIZE, 0, AtLeast),
    (GREEN_SIZE, 0, AtLeast),
    (BLUE_SIZE, 0, AtLeast),
    (LUMINANCE_SIZE, 0, AtLeast),
    (ALPHA_SIZE, 0, AtLeast),
    (ALPHA_MASK_SIZE, 0, AtLeast),
    (BIND_TO_TEXTURE_RGB, DONT_CARE, Exact),
    (BIND_TO_TEXTURE_RGBA, DONT_CARE, Exact),
    (COLOR_BUFFER_TYPE, RGB_BUFFER, Exact),
    (COLOR_COMPONENT_TYPE, COLOR_COMPONENT_TYPE_FIXED, Exact),
    (CONFIG_CAVEAT, DONT_CARE, Exact),
    (CONFIG_ID, DONT_CARE, Exact),
    (CONFORMANT, 0, Mask),
    (DEPTH_SIZE, 0, AtLeast),
    (LEVEL, 0, Exact),
    (MATCH_NATIVE_PIXMAP, NONE, Ignored),
    (MAX_PBUFFER_WIDTH, DONT_CARE, Ignored),
    (MAX_PBUFFER_HEIGHT, DONT_CARE, Ignored),
    (MAX_PBUFFER_PIXELS, DONT_CARE, Ignored),
    (MAX_SWAP_INTERVAL, DONT_CARE, Exact),
    (MIN_SWAP_INTERVAL, DONT_CARE, Exact),
    (NATIVE_RENDERABLE, DONT_CARE, Exact),
    (NATIVE_VISUAL_ID, DONT_CARE, Ignored),
    (NATIVE_VISUAL_TYPE, DONT_CARE, Exact),
    (RENDERABLE_TYPE, OPENGL_ES_BIT, Mask),
    (SAMPLE_BUFFERS, 0, AtLeast),
    (SAMPLES, 0, AtLeast),
    (STENCIL_SIZE, 0, AtLeast),
    (SURFACE_TYPE, WINDOW_BIT, Mask),
    (TRANSPARENT_TYPE, NONE, Exact),
    (TRANSPARENT_RED_VALUE, DONT_CARE, Exact),
    (TRANSPARENT_GREEN_VALUE, DONT_CARE, Exact),
    (TRANSPARENT_BLUE_VALUE, DONT_CARE, Exact),
];

#[derive(Clone, Copy)]
pub struct EglConfig {
    pub id: i32,
    /// Each surface chooses its own colour space and buffering.
    pub buffers: Config,
    pub surface_types: i32,
    pub visual: Option<Visual>,
    /// The visual's ID, or on GBM the format.
    native_id: u32,
    pub max_side: i32,
}

impl EglConfig {
    pub fn list(device: &Device, window_system: &WindowSystem) -> Vec<Self> {
        let (native_types, visuals) = match window_system {
            WindowSystem::None => (0, Vec::new()),
            WindowSystem::X11 { connection, screen } => (WINDOW_BIT | PIXMAP_BIT, connection.visuals(*screen)),
            WindowSystem::Wayland(_) | WindowSystem::Gbm(_) => (WINDOW_BIT, Vec::new()),
        };
        let translucent = visuals.iter().skip(1).copied().find(|visual| visual.is_translucent());
        let on_visuals = |all: Vec<Config>| {
            let opaque = all.iter().map(|&buffers| (buffers, visuals.first().copied()));
            let with_alpha = all.iter().filter(|buffers| buffers.color_bits()[3] >= 8);
            Vec::from_iter(opaque.chain(with_alpha.filter_map(|&buffers| Some((buffers, Some(translucent?))))))
        };
        let max_side = Drawable::max_side(device) as i32;
        let config = |((buffers, visual), id): ((Config, Option<Visual>), _)| {
            // A pixmap gets 8 bits of each channel at most.
            let native_types = if buffers.is_deep() { native_types & !PIXMAP_BIT } else { native_types };
            let surface_types = native_types | PBUFFER_BIT | SWAP_BEHAVIOR_PRESERVED_BIT;
            let native_id = match window_system {
                WindowSystem::Gbm(_) => crate::gbm::fourcc_of(&buffers).0,
                _ => visual.map_or(0, |visual| visual.id),
            };
            Self { id, buffers, surface_types, visual, native_id, max_side }
        };
        [Config::usual(device), Config::deep(device)].into_iter().flat_map(on_visuals).zip(1..).map(config).collect()
    }

    pub fn can_be_texture(&self) -> bool {
        self.buffers.samples == 0 && !self.buffers.is_deep()
    }

    fn attribute(&self, name: i32) -> Option<i32> {
        let [red, green, blue, alpha] = self.buffers.color_bits();
        Some(match name {
            BUFFER_SIZE => red + green + blue + alpha,
            RED_SIZE => red,
            GREEN_SIZE => green,
            BLUE_SIZE => blue,
            ALPHA_SIZE => alpha,
            DEPTH_SIZE => self.buffers.depth_bits.into(),
            STENCIL_SIZE => self.buffers.stencil_bits.into(),
            SAMPLES => self.buffers.samples.into(),
            SAMPLE_BUFFERS => (self.buffers.samples > 0).into(),
            COLOR_BUFFER_TYPE => RGB_BUFFER,
            CONFIG_ID => self.id,
            // Programs filter on `CONFORMANT` to mean "not degraded", and find no configuration without it.
            CONFORMANT | RENDERABLE_TYPE => CLIENT_API_BITS,
            SURFACE_TYPE => self.surface_types,
            MAX_PBUFFER_WIDTH | MAX_PBUFFER_HEIGHT => self.max_side,
            MAX_PBUFFER_PIXELS => self.max_side.saturating_mul(self.max_side),
            MAX_SWAP_INTERVAL => Drawable::MAX_SWAP_INTERVAL,
            NATIVE_VISUAL_ID => self.native_id as i32,
            NATIVE_VISUAL_TYPE => self.visual.map_or(NONE, |_| X11_TRUE_COLOR),
            COLOR_COMPONENT_TYPE if self.buffers.is_float() => COLOR_COMPONENT_TYPE_FLOAT,
            COLOR_COMPONENT_TYPE => COLOR_COMPONENT_TYPE_FIXED,
            CONFIG_CAVEAT if self.buffers.is_slow(self.visual.map(|visual| visual.depth)) => SLOW_CONFIG,
            CONFIG_CAVEAT | TRANSPARENT_TYPE => NONE,
            LUMINANCE_SIZE | ALPHA_MASK_SIZE | LEVEL | MIN_SWAP_INTERVAL | NATIVE_RENDERABLE => 0,
            BIND_TO_TEXTURE_RGB => self.can_be_texture().into(),
            BIND_TO_TEXTURE_RGBA => (self.can_be_texture() && alpha > 0).into(),
            TRANSPARENT_RED_VALUE | TRANSPARENT_GREEN_VALUE | TRANSPARENT_BLUE_VALUE => 0,
            _ => return None,
        })
    }
}

impl Session {
    pub fn config(&self, handle: Handle) -> Result<EglConfig> {
        self.configs.get(handle.wrapping_sub(1)).copied().ok_or(Error::BadConfig)
    }
}

fn is_valid(name: i32, value: i32) -> bool {
    match name {
        LEVEL | MATCH_NATIVE_PIXMAP => value != DONT_CARE,
        _ if value == DONT_CARE => true,
        BIND_TO_TEXTURE_RGB | BIND_TO_TEXTURE_RGBA | NATIVE_RENDERABLE => matches!(value, 0 | 1),
        COLOR_BUFFER_TYPE => matches!(value, RGB_BUFFER | LUMINANCE_BUFFER),
        COLOR_COMPONENT_TYPE => matches!(value, COLOR_COMPONENT_TYPE_FIXED | COLOR_COMPONENT_TYPE_FLOAT),
        TRANSPARENT_TYPE => matches!(value, NONE | TRANSPARENT_RGB),
        CONFIG_CAVEAT => matches!(value, NONE | SLOW_CONFIG | NON_CONFORMANT_CONFIG),
        _ => value >= 0,
    }
}

/// The matching configurations, best first (section 3.4.1.2).
fn choose(session: &Session, attributes: &[(i32, i32)]) -> Result<Vec<EglConfig>> {
    let mut wanted = Wanted::new(CRITERIA, attributes).ok_or(Error::BadAttribute)?;
    Error::BadAttribute.unless(attributes.iter().all(|&(name, value)| is_valid(name, value)))?;
    if wanted.get(CONFIG_ID) != DONT_CARE {
        wanted.ignore(|name| name != CONFIG_ID);
    }
    if wanted.get(SURFACE_TYPE) & WINDOW_BIT == 0 {
        wanted.ignore(|name| name == NATIVE_VISUAL_TYPE);
    }
    if wanted.get(TRANSPARENT_TYPE) == NONE {
        wanted.ignore(|name| matches!(name, TRANSPARENT_RED_VALUE | TRANSPARENT_GREEN_VALUE | TRANSPARENT_BLUE_VALUE));
    }
    let mut matches = session.configs.clone();
    matches.retain(|config| wanted.accepts(|name| config.attribute(name)));
    let id = wanted.get(MATCH_NATIVE_PIXMAP);
    if ![NONE, DONT_CARE].contains(&id) {
        let has_colors = session.pixmap(id.cast_unsigned()).ok_or(Error::BadNativePixmap)?.has_colors();
        matches.retain(|config| has_colors && config.surface_types & PIXMAP_BIT != 0);
    }
    matches.sort_by_cached_key(|config| {
        let color =
            wanted.requested_bits(&[RED_SIZE, GREEN_SIZE, BLUE_SIZE, ALPHA_SIZE], |name| config.attribute(name));
        let smaller_first = [BUFFER_SIZE, SAMPLE_BUFFERS, SAMPLES, DEPTH_SIZE, STENCIL_SIZE, CONFIG_ID];
        // The values of these two rise in the order that they sort in.
        let kind = [CONFIG_CAVEAT, COLOR_COMPONENT_TYPE].map(|name| config.attribute(name));
        (kind, Reverse(color), smaller_first.map(|name| config.attribute(name)))
    });
    Ok(matches)
}

/// Counts `handles`, or copies as many as fit if there is somewhere to put them.
///
/// # Safety
/// `list` is null or has room for `room` handles.
pub unsafe fn list_handles(
    handles: impl Iterator<Item = Handle>,
    list: Out<Handle>,
    room: i32,
    count: Out<i32>,
) -> Result<()> {
    Error::BadParameter.unless(!count.is_null())?;
    let listed = match list.is_null() {
        true => handles.count(),
        // SAFETY: as the caller promised.
        false => unsafe { list.fill(handles.take(room.max(0) as usize)) },
    };
    count.set(listed as i32);
    Ok(())
}

/// # Safety
/// `configs` is null or has room for `room` handles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglGetConfigs(display: Handle, configs: Out<Handle>, room: i32, count: Out<i32>) -> Boolean {
    command(c"eglGetConfigs", display, || {
        let total = with_session(display, |session| Ok(session.configs.len()))?;
        // SAFETY: as the caller promised.
        unsafe { list_handles(1..=total, configs, room, count) }
    })
}

/// # Safety
/// `configs` is null or has room for `room` handles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglChooseConfig(
    display: Handle,
    list: AttributeList<i32>,
    configs: Out<Handle>,
    room: i32,
    count: Out<i32>,
) -> Boolean {
    command(c"eglChooseConfig", display, || {
        let chosen = with_session(display, |session| choose(session, &Vec::from_iter(attributes(list))))?;
        // SAFETY: as the caller promised.
        unsafe { list_handles(chosen.iter().map(|config| config.id as Handle), configs, room, count) }
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetConfigAttrib(display: Handle, config: Handle, name: i32, value: Out<i32>) -> Boolean {
    command(c"eglGetConfigAttrib", display, || {
        let config = with_session(display, |session| session.config(config))?;
        Error::BadParameter.unless(!value.is_null())?;
        value.set(config.attribute(name).ok_or(Error::BadAttribute)?);
        Ok(())
    })
}
