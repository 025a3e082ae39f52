//! What GL hands back to the program about transformed vertices, and what the host therefore computes itself: the raster
//! position, selection and feedback. Fixed-function vertices are processed here too. Shaders run on the device, and the host
//! waits for their outputs.

mod clip;
mod raster_position;
mod render_mode;
mod shaded;
mod vertex;

pub(crate) use self::raster_position::RasterPosition;
pub(crate) use self::render_mode::Reporting;
pub use self::render_mode::{FeedbackType, RenderMode, Report};
