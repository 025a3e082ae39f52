//! Renderbuffer objects (sections 9.2.4 to 9.2.6).

use tachylite_spec::format::InternalFormat;
use tachylite_spec::gl_enum;

use super::completeness::ImageFacts;
use crate::texture::StoredImage;

gl_enum! {
    pub enum RenderbufferTarget("a renderbuffer target") { Renderbuffer = RENDERBUFFER }
}

#[derive(Default)]
pub struct Renderbuffer {
    /// The format as the program gave it, and what it resolved to.
    pub(crate) storage: Option<(InternalFormat, ImageFacts)>,
    /// Absent if the storage is empty, or has a format that the device cannot draw to.
    pub(crate) image: Option<StoredImage>,
}

impl Renderbuffer {
    pub fn image(&self) -> Option<&StoredImage> {
        self.image.as_ref()
    }

    pub(crate) fn facts(&self) -> Option<ImageFacts> {
        self.storage.map(|(_, facts)| facts)
    }
}
