//! Immutable storage (section 8.19), and multisample storage of either kind (section 8.8).
//!
//! The image and its memory are made during the call, so that `GL_OUT_OF_MEMORY` comes from the call that caused it.

use tachylite_spec::Format;
use tachylite_spec::format::{FormatError, InternalFormat};
use tachylite_spec::pixel::Dimensions;
use tachylite_spec::texture::{Extent, ImageTarget, StorageError, StorageRequest, TextureTarget};

use super::address::{Addressed, TextureRef};
use crate::texture::{Backing, ImagePlan, Immutable, Level, MAX_LEVELS, Store, StoreView, Texture, Uses};
use crate::{Gl, Name, Object, Result, require};

/// The arguments of a `glTexStorage*` or `glTexImage*Multisample` call, after the texture.
#[derive(Clone, Copy, Debug)]
pub struct StorageCall {
    /// The number in the command's name.
    pub dimensions: Dimensions,
    pub internal_format: u32,
    pub extent: Extent,
    pub levels: u32,
    /// The sample count, for the multisample commands.
    pub samples: Option<u32>,
    pub fixed_sample_locations: bool,
}

impl StorageCall {
    /// Whether the command takes this target.
    pub fn accepts(&self, target: ImageTarget) -> bool {
        let kind = target.texture_target();
        target.face().is_none()
            && !matches!(kind, TextureTarget::Buffer | TextureTarget::External)
            && kind.dimensions() == self.dimensions
            && kind.is_multisample() == self.samples.is_some()
    }

    pub fn request(&self, target: TextureTarget, format: Format) -> StorageRequest {
        StorageRequest { target, format, extent: self.extent, levels: self.levels, samples: self.samples.unwrap_or(0) }
    }
}

fn first_level(plan: &ImagePlan, fixed_sample_locations: bool) -> Level {
    let storage = plan.storage();
    Level { samples: plan.samples(), fixed_sample_locations, ..Level::new(storage.format(), storage.extent()) }
}

/// Gives a proxy `levels` levels from `first` on and no others, or with no `first` none at all.
fn describe_proxy(proxy: &mut Texture, first: Option<Level>, levels: u32) {
    for number in 0..MAX_LEVELS {
        let level = first.filter(|_| number < levels).map(|first| first.minified(proxy.target(), number));
        proxy.describe_level(number, level);
    }
}

impl Gl<'_> {
    /// `glTexStorage*` and `glTextureStorage*`.
    #[inline]
    pub fn tex_storage(&mut self, reference: TextureRef, call: StorageCall) -> Result {
        self.tex_storage_with(reference, call, Backing::default())
    }

    /// `glTexStorageMem*EXT` and `glTextureStorageMem*EXT`.
    pub fn tex_storage_in(&mut self, reference: TextureRef, call: StorageCall, memory: Name, offset: u64) -> Result {
        let texture = self.address(reference, |target| call.accepts(target) && !target.is_proxy())?.texture;
        let (memory, tiling) = (self.imported_memory(memory)?, texture.borrow().storage_parameters.tiling);
        self.tex_storage_with(reference, call, Backing::Imported { memory: &memory, offset, tiling })
    }

    /// What those have in common with `glTexStorageAttribs*EXT`.
    #[inline]
    pub fn tex_storage_with(&mut self, reference: TextureRef, call: StorageCall, backing: Backing) -> Result {
        let addressed = self.address(reference, |target| call.accepts(target))?;
        let format = InternalFormat::sized_from_gl(call.internal_format, self.profile.api)?;
        let (target, parameters) = (addressed.target.texture_target(), addressed.texture.borrow().storage_parameters);
        let mut uses = Uses::empty();
        uses.set(Uses::IMPORTED, matches!(backing, Backing::Imported { .. }));
        if parameters.is_sparse {
            let index = parameters.page_size_index;
            require!(index == 0, InvalidOperation, "page size {index} asked for, but no format has more than one");
            require!(uses.is_empty(), InvalidOperation, "a sparse texture cannot be made in a memory object");
            uses = Uses::SPARSE;
        }
        let plan = self.plan_for(&addressed, call.request(target, format), uses)?;
        match plan {
            Some(_) if addressed.texture == *self.state.textures.default_texture(target) => {
                Err(StorageError::DefaultTexture { target }.into())
            }
            Some(plan) if !addressed.target.is_proxy() => {
                self.give_storage_with(&addressed.texture, plan, call.fixed_sample_locations, backing)
            }
            plan => {
                let first = plan.map(|plan| first_level(&plan, call.fixed_sample_locations));
                describe_proxy(&mut addressed.texture.borrow_mut(), first, call.levels);
                Ok(())
            }
        }
    }

    /// Allocates a planned image and makes it the immutable storage of a texture of its target.
    #[inline]
    pub fn give_storage(&mut self, texture: &Object<Texture>, plan: ImagePlan, fixed_sample_locations: bool) -> Result {
        self.give_storage_with(texture, plan, fixed_sample_locations, Backing::default())
    }

    #[inline]
    pub fn give_storage_with(
        &mut self,
        texture: &Object<Texture>,
        plan: ImagePlan,
        fixed_sample_locations: bool,
        backing: Backing,
    ) -> Result {
        let (first_level, storage) = (first_level(&plan, fixed_sample_locations), plan.storage());
        let (target, format, levels, layers) = (storage.target(), storage.format(), storage.levels(), storage.layers());
        let store = Store::create(self.stream, plan, backing)?;
        let view = StoreView { store, target, format, first_level: 0, levels, first_layer: 0, layers };
        let mut texture = texture.borrow_mut();
        texture.storage_parameters.is_sparse = plan.uses().contains(Uses::SPARSE);
        texture.make_immutable(Immutable { view, first_level, original_levels: levels });
        self.texture_storage_changed();
        Ok(())
    }

    /// `glTexImage*Multisample`, which unlike its immutable twin takes unsized formats and empty sizes.
    pub fn tex_image_multisample(&mut self, reference: TextureRef, call: StorageCall) -> Result {
        let addressed = self.address(reference, |target| call.accepts(target))?;
        let value = call.internal_format;
        let internal = InternalFormat::from_gl(value, self.profile.api).ok_or(FormatError::Unknown { value })?;
        require!(!internal.is_generic_compressed(), InvalidEnum, "{internal} is not a renderable format");
        let request = call.request(addressed.target.texture_target(), internal.default_format());
        let extent = call.extent.map_axes(3, |side| side.max(1));
        let plan = self.plan_for(&addressed, StorageRequest { extent, ..request }, Uses::empty())?;
        let level =
            plan.map(|plan| Level { internal, extent: call.extent, ..first_level(&plan, call.fixed_sample_locations) });
        self.define_level(&addressed, 0, level)
    }

    /// Validates and plans new storage for a texture. Nothing means that a proxy was asked for more than the device
    /// has.
    #[inline]
    pub(super) fn plan_for(
        &self,
        addressed: &Addressed,
        request: StorageRequest,
        uses: Uses,
    ) -> Result<Option<ImagePlan>> {
        let texture = addressed.texture.borrow();
        let device = self.stream.device().capabilities();
        match ImagePlan::for_request(request, self.profile.api, texture.uses() | uses, device) {
            Err(error) if error.exceeds_device() && addressed.target.is_proxy() => Ok(None),
            Err(error) => Err(error.into()),
            Ok(_) if texture.is_fixed() => Err(StorageError::Immutable.into()),
            Ok(plan) => Ok(Some(plan)),
        }
    }

    /// Gives a mutable texture an image that is shared with someone else, such as an engine's or an `EGLImage`. It
    /// either becomes the texture's immutable storage, or its only level until that is specified again.
    pub fn adopt_storage(&mut self, texture: &Object<Texture>, view: StoreView, is_immutable: bool) -> Result {
        let mut state = texture.borrow_mut();
        if state.is_fixed() {
            return Err(StorageError::Immutable.into());
        }
        let first_level = Level { samples: view.image(0).samples(), ..Level::new(view.format, view.extent(0)) };
        if is_immutable {
            state.make_immutable(Immutable { original_levels: view.levels, view, first_level });
        } else {
            state.adopt_level(view, first_level);
        }
        self.texture_storage_changed();
        Ok(())
    }
}
