//! What GL hands back to the program about transformed vertices, and what the host therefore computes itself: the raster
//! position, selection and feedback. They always use fixed-function vertex processing.

mod clip;
mod raster_position;
mod render_mode;
mod vertex;

pub(crate) use self::raster_position::RasterPosition;
pub(crate) use self::render_mode::Reporting;
pub use self::render_mode::{FeedbackType, RenderMode, Report};
