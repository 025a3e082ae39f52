//! Texture views: another target, format or range over a texture's immutable storage (section 8.18).

use tachylite_spec::texture::TextureTarget;
use tachylite_spec::{EnumName, ErrorCode, Format};

use crate::texture::{Immutable, Level, StoreView, Texture, Uses, size_limits};
use crate::{Error, Gl, Name, Result, error, require};

/// The arguments of `glTextureView`, after the view's own name. Levels and layers count from the original's first.
#[derive(Clone, Copy, Debug)]
pub struct ViewRequest {
    pub target: u32,
    pub original: Name,
    pub internal_format: u32,
    pub first_level: u32,
    pub levels: u32,
    pub first_layer: u32,
    pub layers: u32,
}

impl Gl<'_> {
    /// `glTextureView`.
    pub fn texture_view(&mut self, name: Name, request: ViewRequest) -> Result {
        let textures = &self.objects.textures;
        require!(!name.is_zero(), InvalidValue, "a view cannot have the name 0");
        let original = textures.get(request.original).map_err(|error| error.with_code(ErrorCode::InvalidValue))?;
        let is_fresh = textures.is_used(name) && textures.find(name).is_none();
        require!(is_fresh, InvalidOperation, "{name} is not a generated name that has never been bound");
        let storage = original.borrow().immutable().cloned();
        let storage =
            storage.ok_or_else(|| error!(InvalidOperation, "texture {} is not immutable", request.original))?;

        let mut view = self.check_view(&storage.view, request)?;
        let (own, format) = (view.store.format().intended, view.format);
        view.store = view.store.for_view_as(self.stream, format)?.ok_or_else(|| {
            error!(OutOfMemory, "this device lacks {own}, and cannot view its replacement as {format}")
        })?;
        let mut uses = Uses::empty();
        uses.set(Uses::OTHER_FORMATS, view.actual().vk != view.store.format().vk);
        uses.set(Uses::CUBE, view.target.is_cube());
        self.prepare_store(&original, &view.store, uses)?;

        let mut texture = Texture::new(view.target, self.profile.api);
        texture.storage_parameters = original.borrow().storage_parameters;
        let first_level =
            Level { internal: view.format.into(), format: view.format, extent: view.extent(0), ..storage.first_level };
        texture.make_immutable(Immutable { view, first_level, ..storage });
        self.objects.textures.insert(name, texture);
        Ok(())
    }

    fn check_view(&self, original: &StoreView, request: ViewRequest) -> Result<StoreView> {
        let ViewRequest { first_level, first_layer, .. } = request;
        let target = TextureTarget::from_gl(request.target)
            .filter(|&target| original.target.can_be_viewed_as(target) && self.has_texture_target(target))
            .ok_or_else(|| incompatible(original.target, request.target))?;
        let format = Format::from_gl(request.internal_format)
            .filter(|&format| {
                format.info().exists_in(self.profile.api) && original.format.info().is_view_compatible(format)
            })
            .ok_or_else(|| incompatible(original.format, request.internal_format))?;

        let levels = request.levels.min(original.levels.saturating_sub(first_level));
        let layers = request.layers.min(original.layers.saturating_sub(first_layer));
        require!(levels > 0, InvalidValue, "the original has {} levels, and none is in the view", original.levels);
        require!(layers > 0, InvalidValue, "the original has {} layers, and none is in the view", original.layers);
        let is_whole = match target {
            TextureTarget::CubeMap => layers == 6,
            TextureTarget::CubeMapArray => layers.is_multiple_of(6),
            _ => target.is_array() || request.layers == 1,
        };
        require!(is_whole, InvalidValue, "a {target} view cannot have {} layers", request.layers);

        let (first_level, first_layer) = (original.first_level + first_level, original.first_layer + first_layer);
        let view =
            StoreView { store: original.store.clone(), target, format, first_level, levels, first_layer, layers };
        let limits = size_limits(self.capabilities());
        let fits = target.check_shape(view.extent(0)).and_then(|()| limits.check(target, 0, view.extent(0)));
        fits.map_err(|error| Error::from(error).with_code(ErrorCode::InvalidOperation))?;
        Ok(view)
    }
}

fn incompatible(original: impl std::fmt::Display, view: u32) -> Error {
    error!(InvalidOperation, "{original} cannot be viewed as {}", EnumName(view))
}
