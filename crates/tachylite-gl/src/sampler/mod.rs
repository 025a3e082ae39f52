//! Sampler objects (section 8.2), and the sampling state that textures have too.

mod setting;
mod state;

pub use self::setting::Setting;
pub use self::state::{BorderQuery, MagFilter, MinFilter, Reduction, SamplerState, Wrap};

/// Sampling state that overrides that of whichever textures share its unit.
pub struct Sampler {
    pub state: SamplerState,
    /// Whether a texture handle was made with it, after which it cannot change.
    pub(crate) has_handles: bool,
}
