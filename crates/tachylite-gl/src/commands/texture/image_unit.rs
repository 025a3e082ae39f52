//! Image units, through which shaders load and store texels (section 8.26).

use tachylite_spec::texture::TextureTarget;
use tachylite_spec::{Api, EnumName, Format};
use tachylite_vulkan::{BufferView, Feature, ImageView, vk};

use crate::profile::Extension;
use crate::texture::{FixedRate, ImageAccess, ImageUnit, SampleKind, StoreView, Uses, view_type};
use crate::{Dirty, Gl, Name, Result, check_index, error, require};

impl Gl<'_> {
    pub(super) fn check_image_unit(&self, unit: u32) -> Result<usize> {
        check_index(unit, self.state.textures.image_units().len() as u32, "image unit")
    }

    pub fn image_unit_format(&self, format: u32) -> Result<Format> {
        let api = if self.profile.lists(Extension::NV_image_formats) { Api::Core } else { self.profile.api };
        let known = Format::from_gl(format).filter(|format| format.info().is_image_format(api));
        known.ok_or_else(|| error!(InvalidValue, "{} is not a format that image units have", EnumName(format)))
    }

    /// `glBindImageTexture`.
    pub fn bind_image_texture(&mut self, unit: u32, binding: ImageUnit) -> Result {
        let unit = self.check_image_unit(unit)?;
        if let Some(texture) = &binding.texture {
            let texture = texture.borrow();
            let is_fixed = texture.is_immutable() || texture.target() == TextureTarget::Buffer;
            let is_lossy = texture.immutable_view().is_some_and(|view| view.store.fixed_rate() != FixedRate::None);
            require!(!is_lossy, InvalidValue, "a texture that is compressed at a fixed rate cannot be an image");
            require!(
                is_fixed || self.profile.api.is_desktop(),
                InvalidOperation,
                "GL ES binds only immutable textures"
            );
        }
        // Any new image is made here, where running out of memory has a call to be reported by.
        self.accessed_level(&binding)?;
        self.state.textures.bind_image(unit, binding);
        self.state.dirty |= Dirty::IMAGES;
        Ok(())
    }

    /// Binds all of a texture's first level in its own format, as `glBindImageTextures` does.
    pub fn bind_whole_image_texture(&mut self, unit: u32, name: Name) -> Result {
        let Some(texture) = self.objects.textures.get_or_none(name)? else {
            return self.bind_image_texture(unit, ImageUnit::unbound(self.profile.api));
        };
        let state = texture.borrow();
        let first_level = state.level(0, 0).filter(|level| !level.extent.is_empty()).map(|level| level.format);
        let format = first_level.or(state.buffer_texels().map(|texels| texels.format));
        let format = format
            .filter(|format| format.info().is_image_format(self.profile.api))
            .ok_or_else(|| error!(InvalidOperation, "texture {name} has no first level in a format of image units"))?;
        let (is_layered, access) = (state.target().is_layered(), ImageAccess::ReadWrite);
        drop(state);
        self.bind_image_texture(
            unit,
            ImageUnit { texture: Some(texture), level: 0, is_layered, layer: 0, access, format },
        )
    }

    /// The level that a binding names, ready for loads and stores, unless accesses to it are invalid.
    pub(super) fn accessed_level(&mut self, binding: &ImageUnit) -> Result<Option<StoreView>> {
        let Some(texture) = &binding.texture else { return Ok(None) };
        // Programs rarely set a filter on a texture that they only load and store, so filters are not held against it.
        // Khronos's own tests rely on that.
        let Some((levels, base)) = texture.borrow().reachable_levels() else { return Ok(None) };
        if !levels.contains(&binding.level) || base.border > 0 || !binding.can_access(base.format) {
            return Ok(None);
        }
        let index = binding.level - levels.start();
        let Some(view) = self.gather_levels(texture, levels)? else { return Ok(None) };
        if view.store.format().viewed_as(binding.format).is_none() {
            return Ok(None);
        }
        let is_reinterpreted = view.store.format().intended != binding.format;
        let uses = if is_reinterpreted { Uses::STORAGE | Uses::OTHER_FORMATS } else { Uses::STORAGE };
        self.prepare_store(texture, &view.store, uses)?;
        Ok(view.with_levels(index..=index).map(|view| StoreView { format: binding.format, ..view }))
    }

    /// What an image uniform of this target and kind accesses through a unit. Nothing means that accesses are invalid:
    /// loads give zero and stores do nothing. A slice comes with the view if the device has no 2D view of it.
    pub fn image_unit_view(
        &mut self,
        unit: usize,
        target: TextureTarget,
        kind: SampleKind,
    ) -> Result<Option<(ImageView, Option<u32>)>> {
        let Some(binding) = self.state.textures.image_units().get(unit).cloned() else { return Ok(None) };
        self.stored_view(&binding, target, kind)
    }

    pub(crate) fn stored_view(
        &mut self,
        binding: &ImageUnit,
        target: TextureTarget,
        kind: SampleKind,
    ) -> Result<Option<(ImageView, Option<u32>)>> {
        let Some(mut view) = self.accessed_level(binding)? else { return Ok(None) };
        let (image, bound) = (view.store.image(), binding.accessed_target(view.target));
        // Other drivers let an array uniform see a single bound layer as an array of one.
        let accessed = if target == view.target && target.is_array() && !target.is_cube() { target } else { bound };
        let features = self.capabilities().format(view.actual().vk).image;
        let mut is_valid = kind == SampleKind::of(binding.format)
            && (view_type(accessed), accessed.is_multisample()) == (view_type(target), target.is_multisample())
            && image.desc().usage.contains(vk::ImageUsageFlags::STORAGE)
            && features.contains(vk::FormatFeatureFlags::STORAGE_IMAGE);
        let mut slice = None;
        if bound != view.target {
            is_valid &= binding.layer < view.image(0).size()[2];
            let has_slice_views = image.desc().flags.contains(vk::ImageCreateFlags::TYPE_2D_VIEW_COMPATIBLE_EXT);
            if view.target != TextureTarget::D3 || has_slice_views {
                let first_layer = view.first_layer.saturating_add(binding.layer);
                view = StoreView { target: accessed, first_layer, layers: 1, ..view };
            } else {
                // Shaders are ready for this only where the device has no such views at all.
                is_valid &= target == TextureTarget::D2 && !self.capabilities().has(Feature::Image2dViewOf3d);
                slice = Some(binding.layer);
            }
        }
        let view = is_valid.then(|| image.view(&view.view_desc(vk::ImageUsageFlags::STORAGE))).transpose()?;
        Ok(view.map(|view| (view, slice)))
    }

    /// The same for a buffer image.
    pub fn image_unit_buffer(&mut self, unit: usize, kind: SampleKind) -> Result<Option<BufferView>> {
        self.state.textures.image_units().get(unit).map_or(Ok(None), |binding| self.stored_texels(binding, kind))
    }

    pub(crate) fn stored_texels(&self, binding: &ImageUnit, kind: SampleKind) -> Result<Option<BufferView>> {
        let Some(texture) = &binding.texture else { return Ok(None) };
        let texture = texture.borrow();
        let is_valid = |format| binding.can_access(format) && kind == SampleKind::of(binding.format);
        let usage = vk::FormatFeatureFlags::STORAGE_TEXEL_BUFFER;
        let texels = texture.buffer_texels().filter(|texels| is_valid(texels.format));
        texels.map_or(Ok(None), |texels| self.texel_buffer_view(texels, binding.format, usage))
    }
}
