//! `GLXFBConfig`s and visuals (sections 3.3.3 and 3.4.2).
//!
//! Each configuration gets a visual of its own while the screen has enough. A server without GLX has only a few, so
//! there a visual stands for whichever configuration it was last handed out for.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::ptr::null_mut;

use parking_lot::Mutex;
use tachylite_vulkan::Device;

use super::display::State;
use super::enums::*;
use super::{Display, Handle, query};
use crate::ffi::{AttributeList, Out, guarded};
use crate::winsys::choose::Rule::{AtLeast, Exact, Ignored, Mask};
use crate::winsys::choose::{Criterion, DONT_CARE, Wanted};
use crate::winsys::x11::Visual;
use crate::winsys::x11::xlib::VisualInfo;
use crate::winsys::{Config, Drawable};

const COLOR_SIZES: [i32; 4] = [RED_SIZE, GREEN_SIZE, BLUE_SIZE, ALPHA_SIZE];
const ACCUM_SIZES: [i32; 4] = [ACCUM_RED_SIZE, ACCUM_GREEN_SIZE, ACCUM_BLUE_SIZE, ACCUM_ALPHA_SIZE];

/// Table 3.4.
const CRITERIA: &[Criterion] = &[
    (FBCONFIG_ID, DONT_CARE, Exact),
    (BUFFER_SIZE, 0, AtLeast),
    (LEVEL, 0, Exact),
    (DOUBLEBUFFER, DONT_CARE, Exact),
    (STEREO, 0, Exact),
    (AUX_BUFFERS, 0, AtLeast),
    (RED_SIZE, 0, AtLeast),
    (GREEN_SIZE, 0, AtLeast),
    (BLUE_SIZE, 0, AtLeast),
    (ALPHA_SIZE, 0, AtLeast),
    (DEPTH_SIZE, 0, AtLeast),
    (STENCIL_SIZE, 0, AtLeast),
    (ACCUM_RED_SIZE, 0, AtLeast),
    (ACCUM_GREEN_SIZE, 0, AtLeast),
    (ACCUM_BLUE_SIZE, 0, AtLeast),
    (ACCUM_ALPHA_SIZE, 0, AtLeast),
    (SAMPLE_BUFFERS, 0, AtLeast),
    (SAMPLES, 0, AtLeast),
    (RENDER_TYPE, RGBA_BIT, Mask),
    (DRAWABLE_TYPE, WINDOW_BIT, Mask),
    (X_RENDERABLE, DONT_CARE, Exact),
    (X_VISUAL_TYPE, DONT_CARE, Exact),
    (CONFIG_CAVEAT, DONT_CARE, Exact),
    (TRANSPARENT_TYPE, NONE, Exact),
    (FRAMEBUFFER_SRGB_CAPABLE, DONT_CARE, Exact),
    (BIND_TO_TEXTURE_RGB, DONT_CARE, Exact),
    (BIND_TO_TEXTURE_RGBA, DONT_CARE, Exact),
    (BIND_TO_MIPMAP_TEXTURE, DONT_CARE, Exact),
    (BIND_TO_TEXTURE_TARGETS, DONT_CARE, Mask),
    (Y_INVERTED, DONT_CARE, Exact),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct FbConfig {
    pub id: i32,
    pub screen: usize,
    pub visual: Visual,
    pub buffers: Config,
    pub max_side: i32,
}

/// Every screen's list that has been made. They are never freed, so a handle works on any connection to its server,
/// and screens that are alike share a list, so reopening a display costs no memory.
static LISTS: Mutex<Vec<&'static [FbConfig]>> = Mutex::new(Vec::new());

#[derive(Default)]
pub struct Configs {
    screens: HashMap<usize, &'static [FbConfig]>,
    last_handed_out: HashMap<u32, &'static FbConfig>,
}

impl FbConfig {
    fn list(device: &Device, screen: usize, visuals: &[Visual]) -> Option<Vec<Self>> {
        let max_side = Drawable::max_side(device) as i32;
        let mut all = Vec::new();
        for base in Config::usual(device).into_iter().filter(Config::can_be_srgb) {
            for is_double_buffered in [true, false] {
                let linear = Config { is_double_buffered, ..base };
                all.extend([linear, Config { is_srgb: true, ..linear }]);
                all.extend((base.samples == 0).then_some(Config { has_accumulation: true, ..linear }));
            }
        }
        let (default, others) = visuals.split_first()?;
        let (translucent, opaque): (Vec<Visual>, _) = others.iter().partition(|visual| visual.is_translucent());
        let opaque = std::iter::once(default).chain(&opaque).cycle();
        let blended =
            all.iter().filter(|all| all.color_bits()[3] > 0 && all.is_double_buffered && !all.has_accumulation);
        // GLX allows floating-point colour only in pbuffers, for which framebuffer objects serve better.
        let deep = Vec::from_iter(Config::deep(device).into_iter().filter(|buffers| !buffers.is_float()));
        let on_deep = deep.iter().zip(opaque.clone().skip(all.len()));
        let pairs = all.iter().zip(opaque).chain(blended.zip(translucent.iter().cycle())).chain(on_deep);
        Some(pairs.zip(1..).map(|((&buffers, &visual), id)| Self { id, screen, visual, buffers, max_side }).collect())
    }

    pub fn find(handle: Handle) -> Option<&'static Self> {
        LISTS.lock().iter().flat_map(|&list| list).find(|config| config.handle() == handle)
    }

    fn handle(&self) -> Handle {
        std::ptr::from_ref(self).addr()
    }

    fn is_slow(&self) -> bool {
        self.buffers.is_slow(Some(self.visual.depth))
    }

    /// Programs make a pixmap as deep as the configuration, which only a screen of that depth can do.
    pub fn serves_pixmaps(&self) -> bool {
        !self.is_slow()
    }

    pub fn can_be_texture(&self) -> bool {
        self.serves_pixmaps() && self.buffers.samples == 0
    }

    fn attribute(&self, name: i32) -> Option<i32> {
        let buffers = &self.buffers;
        let [red, green, blue, alpha] = buffers.color_bits();
        let accumulation = if buffers.has_accumulation { Config::ACCUMULATION_BITS } else { 0 };
        Some(match name {
            FBCONFIG_ID => self.id,
            SCREEN => self.screen as i32,
            VISUAL_ID => self.visual.id as i32,
            BUFFER_SIZE => red + green + blue + alpha,
            RED_SIZE => red,
            GREEN_SIZE => green,
            BLUE_SIZE => blue,
            ALPHA_SIZE => alpha,
            DEPTH_SIZE => buffers.depth_bits.into(),
            STENCIL_SIZE => buffers.stencil_bits.into(),
            ACCUM_RED_SIZE | ACCUM_GREEN_SIZE | ACCUM_BLUE_SIZE | ACCUM_ALPHA_SIZE => accumulation,
            DOUBLEBUFFER => buffers.is_double_buffered.into(),
            SAMPLES => buffers.samples.into(),
            SAMPLE_BUFFERS => (buffers.samples > 0).into(),
            FRAMEBUFFER_SRGB_CAPABLE => buffers.is_srgb.into(),
            RENDER_TYPE => RGBA_BIT,
            DRAWABLE_TYPE if self.serves_pixmaps() => WINDOW_BIT | PIXMAP_BIT | PBUFFER_BIT,
            DRAWABLE_TYPE => WINDOW_BIT | PBUFFER_BIT,
            X_VISUAL_TYPE => TRUE_COLOR,
            MAX_PBUFFER_WIDTH | MAX_PBUFFER_HEIGHT => self.max_side,
            MAX_PBUFFER_PIXELS => self.max_side.saturating_mul(self.max_side),
            BIND_TO_TEXTURE_RGB => self.can_be_texture().into(),
            BIND_TO_TEXTURE_RGBA => (self.can_be_texture() && alpha > 0).into(),
            BIND_TO_TEXTURE_TARGETS if self.can_be_texture() => TEXTURE_2D_BIT | TEXTURE_RECTANGLE_BIT,
            BIND_TO_TEXTURE_TARGETS | BIND_TO_MIPMAP_TEXTURE => 0,
            SWAP_METHOD => SWAP_UNDEFINED,
            CONFIG_CAVEAT if self.is_slow() => SLOW_CONFIG,
            CONFIG_CAVEAT | TRANSPARENT_TYPE => NONE,
            USE_GL | RGBA | X_RENDERABLE | Y_INVERTED => 1,
            LEVEL | STEREO | AUX_BUFFERS | OPTIMAL_PBUFFER_WIDTH | OPTIMAL_PBUFFER_HEIGHT => 0,
            TRANSPARENT_INDEX_VALUE..=TRANSPARENT_ALPHA_VALUE => 0,
            _ => return None,
        })
    }
}

impl State {
    pub fn configs_of(&mut self, screen: usize) -> &'static [FbConfig] {
        let gpu = self.gpu();
        self.configs.screens.entry(screen).or_insert_with(|| {
            let list = || FbConfig::list(&*gpu?.device()?, screen, &self.connection.visuals(screen));
            let list = list().unwrap_or_default();
            let mut lists = LISTS.lock();
            lists.iter().copied().find(|&known| *known == list).unwrap_or_else(|| *lists.push_mut(list.leak()))
        })
    }

    /// The configuration of a visual. One that was given none can still be drawn in, with the first.
    pub fn config_of_visual(&mut self, visual: u32) -> Option<&'static FbConfig> {
        if let Some(config) = self.configs.last_handed_out.get(&visual) {
            return Some(config);
        }
        let has_visual = |&screen: &usize| self.connection.visuals(screen).iter().any(|known| known.id == visual);
        let screen = (0..self.connection.screen_count()).find(has_visual)?;
        let configs = self.configs_of(screen);
        configs.iter().find(|config| config.visual.id == visual).or(configs.first())
    }

    fn hand_out_visual(&mut self, display: Display, config: &'static FbConfig) -> Option<*mut VisualInfo> {
        self.configs.last_handed_out.insert(config.visual.id, config);
        Some(display?.visual_info(config.visual.id))
    }
}

/// The matching configurations, best first.
fn choose<'a>(configs: &'a [FbConfig], attributes: &[(i32, i32)]) -> Vec<&'a FbConfig> {
    // Big drivers pass over attributes that they do not know, and programs list some without checking.
    let mut criteria = CRITERIA.to_vec();
    criteria.extend(attributes.iter().map(|&(name, _)| (name, DONT_CARE, Ignored)));
    let Some(mut wanted) = Wanted::new(&criteria, attributes) else { return Vec::new() };
    if wanted.get(FBCONFIG_ID) != DONT_CARE {
        wanted.ignore(|name| name != FBCONFIG_ID);
    }
    if wanted.get(DRAWABLE_TYPE) & WINDOW_BIT == 0 || wanted.get(X_RENDERABLE) == 0 {
        wanted.ignore(|name| name == X_VISUAL_TYPE);
    }
    if wanted.get(FRAMEBUFFER_SRGB_CAPABLE) == 0 {
        wanted.ignore(|name| name == FRAMEBUFFER_SRGB_CAPABLE);
    }
    let mut matches: Vec<_> = configs.iter().filter(|config| wanted.accepts(|name| config.attribute(name))).collect();
    matches.sort_by_cached_key(|config| {
        let value = |name| config.attribute(name);
        let depth = i32::from(config.buffers.depth_bits);
        (
            value(CONFIG_CAVEAT),
            Reverse(wanted.requested_bits(&COLOR_SIZES, value)),
            [BUFFER_SIZE, DOUBLEBUFFER, SAMPLE_BUFFERS, SAMPLES].map(value),
            if wanted.get(DEPTH_SIZE) > 0 { -depth } else { depth },
            value(STENCIL_SIZE),
            Reverse(wanted.requested_bits(&ACCUM_SIZES, value)),
            [config.visual.is_translucent(), config.buffers.is_srgb, config.buffers.has_accumulation],
        )
    });
    matches
}

/// An array that the program frees with `XFree`, or null if it would be empty.
fn allocate_list(configs: Option<Vec<&FbConfig>>, count: &Out<i32>) -> *mut Handle {
    let handles: Vec<_> = configs.iter().flatten().map(|config| config.handle()).collect();
    count.set(0);
    if handles.is_empty() {
        return null_mut();
    }
    // SAFETY: `XFree` is `free`, and the copy fills exactly what was allocated.
    unsafe {
        let list = libc::malloc(size_of_val(&*handles)).cast::<Handle>();
        if !list.is_null() {
            list.copy_from_nonoverlapping(handles.as_ptr(), handles.len());
            count.set(handles.len() as i32);
        }
        list
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetFBConfigs(display: Display, screen: i32, count: Out<i32>) -> *mut Handle {
    allocate_list(query(display, |state| Some(state.configs_of(screen as usize).iter().collect())), &count)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXChooseFBConfig(
    display: Display,
    screen: i32,
    list: AttributeList<i32>,
    count: Out<i32>,
) -> *mut Handle {
    if list.is_null() {
        return glXGetFBConfigs(display, screen, count);
    }
    allocate_list(
        query(display, |state| Some(choose(state.configs_of(screen as usize), &Vec::from_iter(list.pairs(0))))),
        &count,
    )
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetFBConfigAttrib(_display: Display, config: Handle, name: i32, value: Out<i32>) -> i32 {
    const GLX_BAD_FB_CONFIG: i32 = 9;
    let Some(config) = guarded(|| FbConfig::find(config)).flatten() else { return GLX_BAD_FB_CONFIG };
    config.attribute(name).map(|answer| value.set(answer)).map_or(BAD_ATTRIBUTE, |()| 0)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetVisualFromFBConfig(display: Display, config: Handle) -> *mut VisualInfo {
    query(display, |state| state.hand_out_visual(display, FbConfig::find(config)?)).unwrap_or(null_mut())
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetFBConfigFromVisualSGIX(display: Display, visual: Option<&VisualInfo>) -> Handle {
    query(display, |state| state.config_of_visual(visual?.id as u32)).map_or(0, FbConfig::handle)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXChooseVisual(display: Display, screen: i32, list: AttributeList<i32>) -> *mut VisualInfo {
    let find = |state: &mut State| {
        let listed =
            list.pairs_with_flags(0, |name| matches!(name, USE_GL | RGBA | DOUBLEBUFFER | STEREO).then_some(1));
        let listed = Vec::from_iter(listed);
        // Without `GLX_RGBA`, the program is asking for colour-index mode.
        listed.iter().find(|&&pair| pair.0 == RGBA || pair == (RENDER_TYPE, RGBA_BIT))?;
        let attributes = [&[(DOUBLEBUFFER, 0)], &*listed].concat();
        let best = *choose(state.configs_of(screen as usize), &attributes).first()?;
        state.hand_out_visual(display, best)
    };
    query(display, find).unwrap_or(null_mut())
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetConfig(display: Display, visual: Option<&VisualInfo>, name: i32, value: Out<i32>) -> i32 {
    match query(display, |state| state.config_of_visual(visual?.id as u32)) {
        Some(config) => glXGetFBConfigAttrib(display, config.handle(), name, value),
        None if name == USE_GL => {
            value.set(0);
            0
        }
        None => BAD_VISUAL,
    }
}
