//! The state of the fixed-function stages, and the commands that set and query it.

mod environment;
mod fog;
mod lighting;
mod matrix;
mod raster;
mod texture;

pub use glam::Mat4;

pub(crate) use self::environment::{Argument, Combiner, Function, Operand, Source};
pub(crate) use self::fog::{Fog, FogDistance, FogMode, FogSource};
pub(crate) use self::lighting::{Light, Lighting, Material};
pub use self::lighting::{MaterialProperties, ShadeModel};
pub(crate) use self::matrix::{Matrices, Transform, in_form, invert};
pub use self::matrix::{MatrixMode, Stack, frustum, ortho, rotation, scaling, translation};
pub use self::raster::Hint;
pub(crate) use self::raster::{ColorBuffer, Points, Stipples};
pub use self::texture::Coordinate;
pub(crate) use self::texture::{Generation, TARGETS, TextureUnit, check_coordinate_unit};
