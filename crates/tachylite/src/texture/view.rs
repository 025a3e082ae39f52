//! Views: another target, format or range over a texture's storage.

use std::ops::Range;

use tachylite_gl::commands::ViewRequest;

use crate::{Error, Format, Result, Texture, TextureDesc, TextureTarget};

/// The arguments of a `glTextureView` call. Whatever is not set is as in the original.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ViewDesc {
    target: Option<TextureTarget>,
    format: Option<Format>,
    levels: Option<Range<u32>>,
    layers: Option<Range<u32>>,
}

impl ViewDesc {
    /// All of the original, as it is.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the kind of texture, as when one layer of an array is to be a 2D texture.
    #[must_use]
    pub fn with_target(self, target: TextureTarget) -> Self {
        Self { target: Some(target), ..self }
    }

    /// Sets another format of the same size or compression, which reads the same bits.
    #[must_use]
    pub fn with_format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Sets the levels, counted from the original's first.
    #[must_use]
    pub fn with_levels(self, levels: Range<u32>) -> Self {
        Self { levels: Some(levels), ..self }
    }

    /// Sets the layers, counted from the original's first. Each face of a cube is a layer.
    #[must_use]
    pub fn with_layers(self, layers: Range<u32>) -> Self {
        Self { layers: Some(layers), ..self }
    }
}

/// The first and the count. GL would cut a range short, which would hide a mistake here.
fn within(range: &Option<Range<u32>>, count: u32, noun: &str) -> Result<(u32, u32)> {
    match range.clone().unwrap_or(0..count) {
        Range { start, end } if start < end && end <= count => Ok((start, end - start)),
        range => Err(Error::Invalid(format!("{noun} {range:?} asked for, but the texture has {count}"))),
    }
}

/// Views.
impl Texture {
    /// Makes a texture that shares this one's texels, as `glTextureView` does. Either may be dropped first.
    ///
    /// The original needs immutable storage, which a texture from `glTexImage*` does not have.
    ///
    /// ```
    /// use tachylite::{Device, Extent, Format, TextureDesc, TextureTarget, ViewDesc};
    ///
    /// let desc = TextureDesc::new(TextureTarget::CubeMap, Format::Rgba8, Extent::new(64, 64, 1)).with_mipmaps();
    /// let sky = Device::new()?.create_texture(&desc)?;
    /// let top = ViewDesc::new().with_target(TextureTarget::D2).with_layers(2..3).with_format(Format::Srgb8Alpha8);
    /// assert_eq!(*sky.view(&top)?.desc(), TextureDesc::d2(Format::Srgb8Alpha8, 64, 64).with_mipmaps());
    /// # Ok::<(), tachylite::Error>(())
    /// ```
    pub fn view(&self, desc: &ViewDesc) -> Result<Self> {
        let own = &self.desc;
        let (target, format) = (desc.target.unwrap_or(own.target()), desc.format.unwrap_or(own.format()));
        let (first_level, levels) = within(&desc.levels, own.levels(), "levels")?;
        let (first_layer, layers) = within(&desc.layers, own.target().layers(own.extent()), "layers")?;
        let object = self.device.with_gl(|gl| {
            let (original, target, internal_format) = (self.live_name()?, target.to_gl(), format.to_gl());
            let request = ViewRequest { target, original, internal_format, first_level, levels, first_layer, layers };
            let name = gl.textures_mut().reserve();
            gl.texture_view(name, request).inspect_err(|_| gl.delete_texture(name))?;
            gl.textures().get(name)
        })?;
        let extent = target.stack(own.target().layer_extent(own.level_extent(first_level)), layers);
        let desc = TextureDesc::new(target, format, extent).with_levels(levels).with_samples(own.samples());
        Ok(Self { object, desc, owns_name: true, device: self.device.clone() })
    }
}
