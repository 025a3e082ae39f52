//! Specifying one level of a mutable texture: `glTexImage*` (section 8.5) and `glCompressedTexImage*` (section 8.7).

use tachylite_spec::format::{InternalFormat, UnsizedFormat};
use tachylite_spec::pixel::{ClientFormat, ClientLayout, Dimensions, PixelStore, PixelType};
use tachylite_spec::texture::{Extent, ImageTarget, StorageError, StorageRequest, TextureTarget};
use tachylite_spec::{Api, EnumName, ErrorCode, Format};

use super::address::{Addressed, TextureRef, has_pixels};
use super::client::Unpack;
use crate::texture::{Level, Uses, size_limits};
use crate::{Error, Gl, Result, error, require};

/// The arguments that describe a new level.
#[derive(Clone, Copy, Debug)]
pub struct LevelRequest {
    /// The number in the command's name.
    pub dimensions: Dimensions,
    pub number: u32,
    pub internal_format: u32,
    /// The size with the border.
    pub extent: Extent,
    pub border: u32,
}

impl LevelRequest {
    /// Whether the command takes this target. A cube map is specified face by face, but has one proxy.
    pub fn accepts(&self, target: ImageTarget) -> bool {
        let kind = target.texture_target();
        has_pixels(kind) && kind.dimensions() == self.dimensions && target != TextureTarget::CubeMap.into()
    }
}

impl Gl<'_> {
    /// `glTexImage*`.
    pub fn tex_image(
        &mut self,
        reference: TextureRef,
        request: LevelRequest,
        client: ClientFormat,
        unpack: &Unpack,
    ) -> Result {
        let (addressed, api) = (self.address(reference, |target| request.accepts(target))?, self.profile.api);
        let internal = InternalFormat::from_gl(request.internal_format, api)
            .ok_or_else(|| error!(InvalidValue, "{} is not an internal format", EnumName(request.internal_format)))?;
        if !can_upload_pixels(internal.default_format(), api) {
            let is_etc = internal.default_format().info().compression.is_some_and(|scheme| scheme.is_etc());
            // For ASTC, ES 3.2 and the extension name different errors.
            let code = if is_etc || self.profile.is_strict_es() {
                ErrorCode::InvalidValue
            } else {
                ErrorCode::InvalidOperation
            };
            return Err(Error::new(code, format_args!("pixels are not compressed to {internal}")));
        }
        let is_unsized_half = client.ty() == PixelType::HalfFloat && !matches!(internal, InternalFormat::Sized(_));
        let is_refused = is_unsized_half && self.profile.is_strict_es();
        require!(!is_refused, InvalidOperation, "{internal} takes half floats only as GL_HALF_FLOAT_OES");
        let level = self.check_new_level(&addressed, &request, internal, client.check_tex_image(internal, api)?)?;
        if addressed.target.is_proxy() {
            return self.define_level(&addressed, request.number, level);
        }
        let layout = unpack.store.layout(client, request.extent.into(), request.dimensions)?;
        let input = unpack.input(&layout, Some(client))?;

        self.define_level(&addressed, request.number, level)?;
        let Some(input) = input else { return Ok(()) };
        let whole = self.level_area(addressed, request.number, None)?;
        self.write_pixels(&whole, client, &unpack.store, &layout, input)
    }

    /// `glCompressedTexImage*`.
    pub fn compressed_tex_image(
        &mut self,
        reference: TextureRef,
        request: LevelRequest,
        size: usize,
        unpack: &Unpack,
    ) -> Result {
        let accepts =
            |target: ImageTarget| request.accepts(target) && target.texture_target() != TextureTarget::Rectangle;
        let addressed = self.address(reference, accepts)?;
        let format = compressed_format(request.internal_format, self.profile.api)?;
        let level = self.check_new_level(&addressed, &request, format.into(), format)?;
        if addressed.target.is_proxy() {
            return self.define_level(&addressed, request.number, level);
        }
        let layout = compressed_layout(&unpack.store, format, request.extent.into(), request.dimensions, size)?;
        let input = unpack.input(&layout, None)?;

        self.define_level(&addressed, request.number, level)?;
        let Some(input) = input else { return Ok(()) };
        let whole = self.level_area(addressed, request.number, None)?;
        self.write_blocks(&whole, &layout, input)
    }

    /// Checks the rules that every way of specifying a level shares. `format` is what `internal` resolves to. Nothing
    /// means that a proxy was asked for more than the device has.
    pub fn check_new_level(
        &mut self,
        addressed: &Addressed,
        request: &LevelRequest,
        internal: InternalFormat,
        format: Format,
    ) -> Result<Option<Level>> {
        let (target, LevelRequest { number, border, .. }) = (addressed.target.texture_target(), *request);
        self.check_level_number(target, number)?;
        let extent = self.without_border(target, request.extent, border, format)?;
        target.check_format(format)?;
        target.check_shape(extent)?;
        let format = self.effective_format(addressed, request, internal, format);
        if addressed.texture.borrow().is_fixed() {
            return Err(StorageError::Immutable.into());
        }
        match size_limits(self.capabilities()).check(target, number, extent) {
            Err(_) if addressed.target.is_proxy() => return Ok(None),
            result => result?,
        }
        let fits = extent.is_empty()
            || !addressed.target.is_proxy()
            || self
                .plan_for(addressed, StorageRequest { target, format, extent, levels: 1, samples: 0 }, Uses::empty())?
                .is_some();
        Ok(fits.then_some(Level { internal, border, ..Level::new(format, extent) }))
    }

    /// Where desktop GL leaves the choice of a format to the implementation, the one that the level gets.
    fn effective_format(
        &self,
        to: &Addressed,
        request: &LevelRequest,
        internal: InternalFormat,
        format: Format,
    ) -> Format {
        let target = to.target.texture_target();
        if let Some(specific) = internal.specific_compressed() {
            return if request.border == 0 && target.check_format(specific).is_ok() { specific } else { format };
        }
        if internal != InternalFormat::Unsized(UnsizedFormat::Rgba) || self.profile.api.is_es() {
            return format;
        }
        // The type of the pixels picks the size of `GL_RGBA`, but images with one internal format must go together.
        let (texture, face, number) = (to.texture.borrow(), to.face(), request.number);
        let others = [(face, number.wrapping_sub(1)), (face, number + 1), ((face + 5) % target.faces(), number)];
        let others = others.into_iter().filter(|&(other, level)| level != u32::MAX && (other, level) != (face, number));
        let mut levels = others.filter_map(|(face, number)| texture.level(face, number));
        levels.find(|level| level.internal == internal).map_or(format, |level| level.format)
    }

    fn without_border(&self, target: TextureTarget, extent: Extent, border: u32, format: Format) -> Result<Extent> {
        let widest = u32::from(self.profile.is_compatibility() && target != TextureTarget::Rectangle);
        require!(border <= widest, InvalidValue, "the border is {border}, but here it can be at most {widest}");
        require!(border == 0 || !format.is_compressed(), InvalidOperation, "{format} cannot have a border");
        let sides: [u32; 3] = extent.into();
        let has_room = sides[..target.texel_axes()].iter().all(|&side| side >= 2 * border);
        require!(has_room, InvalidValue, "a size of {extent} has no room for a border");
        Ok(extent.map_axes(target.texel_axes(), |side| side - 2 * border))
    }

    /// Gives a level that [`check_new_level`](Self::check_new_level) returned to a texture or a proxy.
    pub fn define_level(&mut self, addressed: &Addressed, number: u32, level: Option<Level>) -> Result {
        let mut texture = addressed.texture.borrow_mut();
        match level {
            Some(level) if !addressed.target.is_proxy() => {
                texture.define_level(self.stream, self.profile.api, addressed.face(), number, level)?;
                self.texture_storage_changed();
            }
            level => texture.describe_level(number, level),
        }
        Ok(())
    }
}

/// Whether a level of `format` can be given as plain pixels. GL ES never compresses to ETC, and no GL to ASTC.
pub(super) fn can_upload_pixels(format: Format, api: Api) -> bool {
    format.info().compression.is_none_or(|scheme| !scheme.is_astc() && (api.is_desktop() || !scheme.is_etc()))
}

/// Decodes the format of data that is already compressed, which cannot be a generic one.
pub(super) fn compressed_format(value: u32, api: Api) -> Result<Format> {
    let format = Format::from_gl(value).filter(|format| format.is_compressed() && format.info().exists_in(api));
    format.ok_or_else(|| error!(InvalidEnum, "{} is not a specific compressed format", EnumName(value)))
}

/// Where the blocks of an upload are, given that the program says it has `given` bytes of them.
pub(super) fn compressed_layout(
    store: &PixelStore,
    format: Format,
    size: [u32; 3],
    dimensions: Dimensions,
    given: usize,
) -> Result<ClientLayout> {
    let layout = store.compressed_layout(format, size, dimensions)?;
    let needed = format.info().image_bytes(size).unwrap_or(u64::MAX);
    require!(
        given as u64 == needed,
        InvalidValue,
        "imageSize is {given}, but {} of {format} is {needed} bytes",
        Extent::from(size)
    );
    Ok(layout)
}
