//! What a context offers: its API, version, extensions and limits, all computed from the device's capabilities.

mod extensions;
mod limits;
mod minimums;
mod shading;
mod shortfalls;
mod strings;
mod versions;

use std::ffi::CStr;

use tachylite_glsl::{self as glsl, Stage};
use tachylite_spec::{Api, Version};
use tachylite_vulkan::Capabilities;

pub use self::extensions::Extension;
pub use self::limits::{Limits, MAX_DRAW_BUFFERS, MAX_VERTEX_ATTRIBUTES, MAX_VIEWPORTS};
pub(crate) use self::limits::{captures_by_stores, mixes_borders, most_handles};
pub use self::shortfalls::Shortfall;
pub use self::strings::Strings;
pub use self::versions::Ceiling;
use crate::{Naming, Result, require};

/// The oldest GL ES that has something. Desktop GL has nearly everything at every version, through extensions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Since(Option<Version>);

impl Since {
    pub const ES_2_0: Self = Self(Some(Version::new(2, 0)));
    pub const ES_3_0: Self = Self(Some(Version::new(3, 0)));
    pub const ES_3_1: Self = Self(Some(Version::new(3, 1)));
    pub const ES_3_2: Self = Self(Some(Version::new(3, 2)));
    pub const DESKTOP: Self = Self(None);
}

#[derive(Clone, Debug)]
pub struct Profile {
    pub api: Api,
    pub version: Version,
    pub flags: ContextFlags,
    pub limits: Limits,
    /// What the compiler is told, the limits of shaders among it.
    pub compiler: glsl::Options,
    pub strings: Strings,
    /// Whether `TACHYLITE_STRICT` has turned the documented leniencies into the specification's errors.
    pub is_strict: bool,
    supported: [bool; Extension::ALL.len()],
}

impl Profile {
    /// The highest version of `api` that the device can run, or the one that `TACHYLITE_GL_VERSION` names.
    pub fn new(capabilities: &Capabilities, api: Api, flags: ContextFlags) -> Self {
        let version = versions::forced(api).unwrap_or_else(|| Ceiling::of(capabilities, api).version);
        Self::of_version(capabilities, api, version, flags)
    }

    /// OpenGL ES 1.1, which no later version of ES includes.
    pub fn es1(capabilities: &Capabilities, flags: ContextFlags) -> Self {
        Self::of_version(capabilities, Api::Es, Version::new(1, 1), flags)
    }

    fn of_version(capabilities: &Capabilities, api: Api, version: Version, flags: ContextFlags) -> Self {
        let supported = std::array::from_fn(|index| Extension::ALL[index].is_supported(capabilities));
        let listed = Extension::ALL
            .iter()
            .filter(|&&extension| supported[extension as usize] && extension.is_listed(api, version));
        let names: Vec<&CStr> = listed.map(|extension| extension.name()).collect();
        let compiler = glsl::Options {
            api: match api {
                Api::Core => glsl::Api::Core,
                Api::Compatibility => glsl::Api::Compatibility,
                Api::Es => glsl::Api::Es,
            },
            max_desktop_version: versions::desktop_glsl(version),
            max_es_version: versions::es_glsl(api, version, |extension| supported[extension as usize]),
            is_strict: Self::is_strictness_wanted(),
            extensions: shading::extensions(capabilities, api, version),
            limits: limits::for_shaders(capabilities, api, &|extension| supported[extension as usize]),
        };
        let strings = Strings::new(capabilities, api, version, &compiler, names);
        let limits = Limits::new(capabilities, &compiler.limits);
        let is_strict = compiler.is_strict;
        Self { api, version, flags, limits, compiler, strings, is_strict, supported }
    }

    /// Whether `TACHYLITE_STRICT` is set.
    pub fn is_strictness_wanted() -> bool {
        std::env::var_os("TACHYLITE_STRICT").is_some_and(|value| !value.is_empty() && value != "0")
    }

    /// Whether what only desktop GL allows is refused, even where programs for ES rely on it.
    pub fn is_strict_es(&self) -> bool {
        self.is_strict && self.api.is_es()
    }

    /// Whether the device can do what an extension does, whether or not this API lists it under that name.
    #[inline]
    pub fn has(&self, extension: Extension) -> bool {
        self.supported[extension as usize]
    }

    /// Whether this context has an extension under that name.
    #[inline]
    pub fn lists(&self, extension: Extension) -> bool {
        self.has(extension) && extension.is_listed(self.api, self.version)
    }

    /// Whether this context has what is part of desktop GL, and what `extension` gives to GL ES.
    #[inline]
    pub fn desktop_or(&self, extension: Extension) -> bool {
        self.api.is_desktop() || self.lists(extension)
    }

    #[inline]
    pub fn since(&self, since: Since) -> bool {
        self.api.is_desktop() || since.0.is_some_and(|version| self.version >= version)
    }

    #[inline]
    pub fn is_compatibility(&self) -> bool {
        self.api == Api::Compatibility
    }

    #[inline]
    pub fn is_es1(&self) -> bool {
        self.version.major == 1 && self.api.is_es()
    }

    pub fn has_fixed_function(&self) -> bool {
        self.is_compatibility() || self.is_es1()
    }

    /// Whether this context has the state of desktop GL that ES 2.0 dropped.
    pub fn desktop_or_es1(&self) -> bool {
        self.api.is_desktop() || self.is_es1()
    }

    /// The error of an extension's own command in a context that lacks it.
    pub fn require(&self, extension: Extension) -> Result {
        require!(self.lists(extension), InvalidOperation, "this context does not have GL_{extension:?}");
        Ok(())
    }

    /// Which names buffers, textures and renderbuffers may be bound under.
    pub fn naming(&self) -> Naming {
        if self.api == Api::Core { Naming::Generated } else { Naming::Free }
    }

    pub fn has_stage(&self, stage: Stage) -> bool {
        match stage {
            Stage::Vertex | Stage::Fragment => true,
            Stage::Geometry if self.api.is_es() => self.lists(Extension::OES_geometry_shader),
            Stage::Geometry => self.version >= Version::new(3, 2),
            Stage::TessControl | Stage::TessEvaluation => {
                self.desktop_or(Extension::OES_tessellation_shader) && self.has(Extension::ARB_tessellation_shader)
            }
            Stage::Compute => self.since(Since::ES_3_1) && self.has(Extension::ARB_compute_shader),
        }
    }

    pub fn extensions(&self) -> &[&'static CStr] {
        &self.strings.extension_list
    }

    pub fn shading_languages(&self) -> &[&'static CStr] {
        &self.strings.shading_language_list
    }

    pub fn spirv_extensions(&self) -> &[&'static CStr] {
        const KNOWN: &[&CStr] = &[
            c"SPV_KHR_shader_draw_parameters",
            c"SPV_KHR_storage_buffer_storage_class",
            c"SPV_KHR_subgroup_vote",
            c"SPV_INTEL_shader_integer_functions2",
        ];
        if self.lists(Extension::ARB_gl_spirv) { KNOWN } else { &[] }
    }
}

bitflags::bitflags! {
    /// What a program asked of a context, beside its version.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct ContextFlags: u32 {
        const FORWARD_COMPATIBLE = tachylite_spec::gl::CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT;
        const DEBUG = tachylite_spec::gl::CONTEXT_FLAG_DEBUG_BIT;
        const ROBUST_ACCESS = tachylite_spec::gl::CONTEXT_FLAG_ROBUST_ACCESS_BIT;
        /// Errors are still checked, as KHR_no_error allows.
        const NO_ERROR = tachylite_spec::gl::CONTEXT_FLAG_NO_ERROR_BIT;
        /// The reset notification strategy is `GL_LOSE_CONTEXT_ON_RESET`.
        const LOSE_ON_RESET = 1 << 30;
        /// The release behaviour is `GL_NONE`.
        const NO_FLUSH_ON_RELEASE = 1 << 31;
    }
}
