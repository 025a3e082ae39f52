//! The pages of sparse textures (ARB_sparse_texture).

use tachylite_spec::Format;
use tachylite_spec::texture::{Extent, Storage, StorageError, TextureTarget};
use tachylite_vulkan::Capabilities;

use super::{ActualFormat, Uses};
use crate::profile::Extension;

/// The one page size that sparse textures of this kind have, if there can be any. A page of several samples divides it.
pub fn page_size(format: Format, target: TextureTarget, device: &Capabilities) -> Option<Extent> {
    let can_be_sparse = match target {
        _ if target.is_multisample() => Extension::ARB_sparse_texture2.is_supported(device),
        _ => target.texel_axes() > 1 && Extension::ARB_sparse_texture.is_supported(device),
    };
    let actual =
        ActualFormat::choose(format, target, Uses::ATTACHMENT, device).filter(|actual| !actual.is_decoded())?;
    let page = device.format(actual.vk).sparse_pages[usize::from(target == TextureTarget::D3)]?;
    can_be_sparse.then_some(Extent::new(page.width, page.height, page.depth))
}

pub(super) fn check_size(storage: &Storage, device: &Capabilities) -> Result<(), StorageError> {
    let (format, target) = (storage.format(), storage.target());
    let page = page_size(format, target, device).ok_or(StorageError::NotSparse { format, target })?;
    let extent = target.layer_extent(storage.extent());
    let mut sides = <[u32; 3]>::from(extent).into_iter().zip(<[u32; 3]>::from(page));
    let is_allowed =
        sides.all(|(side, page)| side.is_multiple_of(page)) || Extension::ARB_sparse_texture2.is_supported(device);
    if is_allowed { Ok(()) } else { Err(StorageError::PartialPage { extent, page }) }
}
