//! Writing and reading the texels of existing levels (sections 8.6, 8.7 and 8.11.4).

use tachylite_pixels::{ReadRules, bitmap};
use tachylite_spec::format::InternalFormat;
use tachylite_spec::pixel::{ClientFormat, ClientLayout, Dimensions, PixelStore, PixelType};
use tachylite_spec::texture::TextureTarget;
use tachylite_spec::{EnumName, ErrorCode};

use super::address::TextureRef;
use super::area::{LevelArea, can_transfer, transfer_dimensions};
use super::client::{Pack, Unpack};
use super::define::{can_upload_pixels, compressed_format, compressed_layout};
use crate::texture::{Area, ClientImage, Input};
use crate::{Gl, Result, error, host, require};

impl Gl<'_> {
    /// `glTexSubImage*`.
    pub fn tex_sub_image(&mut self, to: &LevelArea, client: ClientFormat, unpack: &Unpack) -> Result {
        let (format, api) = (to.level.format, self.profile.api);
        require!(can_upload_pixels(format, api), InvalidOperation, "pixels are not compressed to {format}");
        // GL ES 2.0 lets each upload to an unsized format have a type of its own.
        client
            .check_tex_sub_image(format, api)
            .or_else(|_| client.check_tex_image(to.level.internal, api).map(drop))?;
        let layout = unpack.store.layout(client, to.size, transfer_dimensions(to.addressed.target))?;
        match unpack.input(&layout, Some(client))? {
            Some(input) => self.write_pixels(to, client, &unpack.store, &layout, input),
            None => Ok(()),
        }
    }

    #[inline]
    pub(super) fn write_pixels(
        &mut self,
        to: &LevelArea,
        format: ClientFormat,
        store: &PixelStore,
        layout: &ClientLayout,
        input: Input,
    ) -> Result {
        let Some(image) = &to.image else { return Ok(()) };
        if to.area == image.whole() && image.store().rename_for(self.stream, to.area) {
            self.texture_storage_changed();
        }
        if format.ty() == PixelType::Bitmap {
            let mut indices = host::zeroed(to.area.texels())?;
            input.on_host(self.stream, layout.len, |_, bytes| {
                for (row, indices) in layout.all_rows().zip(indices.chunks_mut(to.size[0] as usize)) {
                    bitmap::unpack_row(&bytes[row], layout.skip_bits, store.lsb_first, indices);
                }
                Ok(())
            })?;
            image.write(self.stream, to.area, &ClientImage::tight(format, to.area.size), Input::Host(&indices))?;
        } else {
            let client = ClientImage { format, swap_bytes: store.swap_bytes, memory: to.memory_layout(layout) };
            self.objects.meta.write_pixels(self.stream, image, to.area, &client, input)?;
        }
        self.texels_changed(to)
    }

    /// `glCompressedTexSubImage*`, whose data has `size` bytes in the format `format`.
    pub fn compressed_tex_sub_image(
        &mut self,
        reference: TextureRef,
        (dimensions, number, area): (Dimensions, u32, Area),
        format: u32,
        size: usize,
        unpack: &Unpack,
    ) -> Result {
        let accepts = |target| {
            let is_compressible = target != TextureTarget::Rectangle.into();
            is_compressible && can_transfer(reference, target) && transfer_dimensions(target) == dimensions
        };
        let addressed = self.address(reference, accepts)?;
        // Any other format merely differs from the level's.
        let api = self.profile.api;
        let is_generic = InternalFormat::from_gl(format, api).is_some_and(|format| format.is_generic_compressed());
        let code = if is_generic { ErrorCode::InvalidEnum } else { ErrorCode::InvalidOperation };
        let given = compressed_format(format, api).map_err(|error| error.with_code(code))?;
        addressed.target.texture_target().check_format(given)?;
        self.check_level_number(addressed.target.texture_target(), number)?;
        let layout = compressed_layout(&unpack.store, given, area.size, dimensions, size)?;
        let to = self.level_area(addressed, number, Some(area))?;
        let own = to.level.format;
        require!(given == own, InvalidOperation, "the data is {}, but the level is {own}", EnumName(format));
        to.check_whole_blocks()?;
        unpack.input(&layout, None)?.map_or(Ok(()), |input| self.write_blocks(&to, &layout, input))
    }

    pub(super) fn write_blocks(&mut self, to: &LevelArea, layout: &ClientLayout, input: Input) -> Result {
        let Some(image) = &to.image else { return Ok(()) };
        image.write_blocks(self.stream, to.area, to.memory_layout(layout), input)?;
        self.texels_changed(to)
    }

    /// The source of a read. A level that was never specified counts as empty and gives nothing, but a whole cube
    /// map has to be complete.
    fn readable_area(&mut self, reference: TextureRef, number: u32, area: Option<Area>) -> Result<Option<LevelArea>> {
        let addressed = self.address(reference, |target| can_transfer(reference, target))?;
        self.check_level_number(addressed.target.texture_target(), number)?;
        let is_missing = addressed.texture.borrow().level(addressed.face(), number).is_none();
        if is_missing && addressed.target != TextureTarget::CubeMap.into() {
            let is_inside = area.is_none_or(|area| area.is_empty() && area.offset == [0; 3]);
            require!(is_inside, InvalidValue, "the region is not empty, but level {number} is");
            return Ok(None);
        }
        self.level_area(addressed, number, area).map(Some)
    }

    /// `glGetTexImage` and its relatives. With no area, it reads the whole level.
    pub fn get_tex_image(
        &mut self,
        reference: TextureRef,
        number: u32,
        area: Option<Area>,
        format: ClientFormat,
        pack: &mut Pack,
    ) -> Result {
        require!(format.ty() != PixelType::Bitmap, InvalidEnum, "a texture cannot be read as a bitmap");
        let Some(from) = self.readable_area(reference, number, area)? else { return Ok(()) };
        format.check_get_tex_image(from.level.format)?;
        let layout = pack.store.layout(format, from.size, transfer_dimensions(from.addressed.target))?;
        let client = ClientImage { format, swap_bytes: pack.store.swap_bytes, memory: from.memory_layout(&layout) };
        let store = pack.store;
        let Some((output, image)) = pack.output(&layout, Some(format))?.zip(from.image) else { return Ok(()) };
        let (meta, how) = (&mut self.objects.meta, (&client, ReadRules::default()));
        if !store.inverts_rows {
            return meta.read_pixels(self.stream, &image, from.area, how, output);
        }
        output.on_host(self.stream, layout.len, |stream, bytes| {
            meta.read_pixels(stream, &image, from.area, how, crate::texture::Output::Host(bytes))?;
            store.order_rows(&layout, bytes);
            Ok(())
        })
    }

    /// `glGetCompressedTexImage` and its relatives. With no area, it reads the whole level.
    pub fn get_compressed_tex_image(
        &mut self,
        reference: TextureRef,
        number: u32,
        area: Option<Area>,
        pack: &mut Pack,
    ) -> Result {
        let from = self.readable_area(reference, number, area)?;
        let from = from.ok_or_else(|| error!(InvalidOperation, "level {number} has not been specified"))?;
        let layout =
            pack.store.compressed_layout(from.level.format, from.size, transfer_dimensions(from.addressed.target))?;
        from.check_whole_blocks().map_err(|error| error.with_code(ErrorCode::InvalidValue))?;
        match pack.output(&layout, None)?.zip(from.image.as_ref()) {
            Some((output, image)) => image.read_blocks(self.stream, from.area, from.memory_layout(&layout), output),
            None => Ok(()),
        }
    }
}
