//! Where texels live, for textures, renderbuffers and window surfaces alike.
//!
//! A [`Store`] owns one Vulkan image, and replaces it when it is used in a way that it was not made for. Everything
//! else refers to the store, so views and attachments follow. A [`StoredImage`] is one level of a store as one user
//! sees it, and carries the operations that move texels. Nothing here knows a GL object or checks a GL rule.

mod area;
mod backing;
mod blocks;
mod clear;
mod copy;
mod mipmap;
mod stored_image;
mod transfer;

use std::sync::{Arc, Weak};

use atomic_refcell::AtomicRefCell;
use tachylite_spec::pixel::ClientFormat;
use tachylite_spec::texture::StorageRequest;
use tachylite_spec::{Api, Format};
use tachylite_vulkan::{Image, ImageDesc, SlowPaths, Stream, vk};

pub use self::area::Area;
pub use self::backing::{Backing, FixedRate, Tiling};
use self::blocks::KeptBlocks;
pub use self::stored_image::StoredImage;
pub use self::transfer::{ClientImage, Input, MemoryLayout, Output};
use super::plan::{ActualFormat, ImagePlan, Uses};
use crate::host::zeroed;
use crate::{Object, Result};

/// A shared handle to an image that can be replaced. Two are equal when they are the same store.
#[derive(Clone)]
pub struct Store(Arc<AtomicRefCell<Contents>>);

struct Contents {
    image: Arc<Image>,
    format: ActualFormat,
    /// Follows from the format, and spares small uploads the cost of choosing a conversion.
    verbatim_pixels: Option<ClientFormat>,
    /// What the image was made from. Absent if the image must stay, as it is sparse or someone outside holds it.
    plan: Option<ImagePlan>,
    fixed_rate: FixedRate,
    blocks: KeptBlocks,
    /// A store that decodes the same blocks with the other signedness, and gets every write too.
    mirror: Weak<AtomicRefCell<Contents>>,
}

impl Store {
    /// A store around an image that someone else made and shares.
    pub fn adopt(image: Arc<Image>, format: ActualFormat) -> Self {
        Self::new(image, format, None, FixedRate::None)
    }

    #[inline]
    fn new(image: Arc<Image>, format: ActualFormat, plan: Option<ImagePlan>, fixed_rate: FixedRate) -> Self {
        let verbatim_pixels = format.verbatim_pixels();
        let (blocks, mirror) = (KeptBlocks::default(), Weak::new());
        Self(Arc::new(Contents { image, format, verbatim_pixels, plan, fixed_rate, blocks, mirror }.into()))
    }

    /// The image that holds the texels now.
    pub fn image(&self) -> Arc<Image> {
        self.0.borrow().image.clone()
    }

    /// Gives the image an object's label, if that has one. Images come and go, so this is done as they are used.
    pub fn pass_label_from<T>(&self, object: &Object<T>) {
        let label = object.label().lock();
        if !label.is_empty() {
            self.0.borrow().image.set_label(&label);
        }
    }

    /// Whether `image` still holds the texels. Whatever caches a view of it asks this.
    pub fn holds(&self, image: &Arc<Image>) -> bool {
        Arc::ptr_eq(&self.0.borrow().image, image)
    }

    pub fn desc(&self) -> ImageDesc {
        *self.0.borrow().image.desc()
    }

    pub fn format(&self) -> ActualFormat {
        self.0.borrow().format
    }

    /// The format of a view. Making the view checked that it has one.
    pub fn format_as(&self, format: Format) -> ActualFormat {
        let own = self.format();
        own.viewed_as(format).unwrap_or(own)
    }

    /// Whether Vulkan lets views have another format than the image's.
    pub fn has_mutable_format(&self) -> bool {
        self.desc().flags.contains(vk::ImageCreateFlags::MUTABLE_FORMAT)
    }

    /// Whether the image cannot be replaced, as it is sparse or is shared with someone outside the share group.
    pub fn is_pinned(&self) -> bool {
        self.0.borrow().plan.is_none()
    }

    /// Keeps the present image for good, so that it can be handed out.
    pub fn pin(&self) {
        if !self.is_pinned() {
            self.0.borrow_mut().plan = None;
        }
    }

    /// One level with all its slices, read as `format`.
    pub fn level(&self, level: u32, format: Format) -> StoredImage {
        StoredImage::new(self.clone(), level, format)
    }

    /// Swaps a busy image for an idle one if a write of pixels to `area` will leave nothing of it. Says whether it did.
    #[inline]
    pub fn rename_for(&self, stream: &mut Stream, area: Area) -> bool {
        // Other share groups may be reading a pinned store.
        if self.is_pinned() {
            return false;
        }
        let contents = &mut *self.0.borrow_mut();
        let ImageDesc { extent, levels, layers, .. } = *contents.image.desc();
        let is_whole = (levels, layers) == (1, 1) && area == Area::whole([extent.width, extent.height, extent.depth]);
        let is_plain = || contents.format.intended.info().base.is_color() && !contents.format.intended.is_compressed();
        if !(is_whole && is_plain()) || contents.fixed_rate != FixedRate::None {
            return false;
        }
        stream.rename_image(&contents.image).map(|twin| contents.image = twin).is_some()
    }

    /// Makes the image fit for `uses`, and says whether it had to be replaced. A pinned image stays as it is.
    pub fn prepare_for(&self, stream: &mut Stream, uses: Uses) -> Result<bool> {
        let Some(old) = self.plan_if(|plan| !plan.uses().contains(uses)) else { return Ok(false) };
        let new = ImagePlan::new(old.storage(), old.uses() | uses, stream.device().capabilities())?;
        if new.desc() == old.desc() {
            self.0.borrow_mut().plan = Some(new);
            return Ok(false);
        }
        stream.note_slow_path(SlowPaths::IMAGE_REPLACED);
        let replacement = self.copied_into(stream, &new)?;
        let (contents, replacement) = (&mut *self.0.borrow_mut(), &mut *replacement.0.borrow_mut());
        replacement.mirror = contents.mirror.clone();
        std::mem::swap(contents, replacement);
        Ok(true)
    }

    /// The store that a view in a compatible format reads, unless a fallback has lost the bits that it would need.
    pub fn for_view_as(&self, stream: &mut Stream, format: Format) -> Result<Option<Self>> {
        if self.format().viewed_as(format).is_some() {
            return Ok(Some(self.clone()));
        }
        let Some(plan) = self.plan_if(|plan| plan.format().is_decoded()) else { return Ok(None) };
        if let Some(mirror) = self.mirror() {
            return Ok(Some(mirror));
        }
        let request = StorageRequest { format, ..plan.storage().request() };
        let plan = ImagePlan::for_request(request, Api::Core, plan.uses(), stream.device().capabilities())?;
        if !plan.format().is_decoded() {
            return Ok(None);
        }
        let mirror = self.copied_into(stream, &plan)?;
        (self.0.borrow_mut().mirror, mirror.0.borrow_mut().mirror) =
            (Arc::downgrade(&mirror.0), Arc::downgrade(&self.0));
        Ok(Some(mirror))
    }

    fn plan_if(&self, holds: impl FnOnce(&ImagePlan) -> bool) -> Option<ImagePlan> {
        self.0.borrow().plan.filter(holds)
    }

    fn mirror(&self) -> Option<Self> {
        self.0.borrow().mirror.upgrade().map(Self)
    }

    /// A new store of the same shape with the same bits.
    fn copied_into(&self, stream: &mut Stream, plan: &ImagePlan) -> Result<Self> {
        let (copy, own_format) = (Self::allocate(stream, *plan)?, self.format().intended);
        for level in 0..plan.desc().levels {
            copy.level(level, plan.storage().format()).copy_all_from(stream, &self.level(level, own_format))?;
        }
        Ok(copy)
    }
}

impl PartialEq for Store {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}
