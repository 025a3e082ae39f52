//! What `glGetInternalformat*` says of sparse, imported and fixed-rate storage.

use tachylite_spec::texture::{Extent, StorageRequest, TextureTarget};
use tachylite_spec::{Format, GlEnum, gl};

use crate::Gl;
use crate::profile::Extension;
use crate::texture::{FixedRate, ImagePlan, Tiling, Uses, page_size};
use crate::value::Value;

impl Gl<'_> {
    /// Each answer is a list, or its length. It is empty for a kind of texture that does not exist.
    pub(super) fn about_storage(&self, kind: Option<(TextureTarget, Format)>, name: u32) -> Option<Value> {
        let (device, lists) = (self.stream.device(), |extension| self.profile.lists(extension));
        let plan = |uses| {
            let (target, format) = kind?;
            let extent = target.stack(Extent::new(1, 1, 1), if target.is_cube() { 6 } else { 1 });
            let request = StorageRequest { target, format, extent, levels: 1, samples: target.is_multisample().into() };
            ImagePlan::for_request(request, self.profile.api, uses, device.capabilities()).ok()
        };
        let (list, count_name): (Vec<u32>, _) = match name {
            gl::VIRTUAL_PAGE_SIZE_X_ARB..=gl::VIRTUAL_PAGE_SIZE_Z_ARB | gl::NUM_VIRTUAL_PAGE_SIZES_ARB
                if lists(Extension::ARB_sparse_texture) =>
            {
                let page = kind.and_then(|(target, format)| page_size(format, target, device.capabilities()));
                let side = |page: Extent| <[u32; 3]>::from(page)[(name - gl::VIRTUAL_PAGE_SIZE_X_ARB) as usize % 3];
                (page.map(side).into_iter().collect(), gl::NUM_VIRTUAL_PAGE_SIZES_ARB)
            }
            gl::TILING_TYPES_EXT | gl::NUM_TILING_TYPES_EXT if lists(Extension::EXT_memory_object) => {
                let plan = plan(Uses::IMPORTED);
                let exists = |tiling: &&Tiling| {
                    plan.is_some_and(|plan| device.importable(plan.desc(), tiling.vulkan()).is_some())
                };
                (Tiling::ALL.iter().filter(exists).map(|tiling| tiling.to_gl()).collect(), gl::NUM_TILING_TYPES_EXT)
            }
            gl::SURFACE_COMPRESSION_EXT | gl::NUM_SURFACE_COMPRESSION_FIXED_RATES_EXT
                if lists(Extension::EXT_texture_storage_compression) =>
            {
                let rates = plan(Uses::empty()).into_iter().flat_map(|plan| FixedRate::offered(&plan, device));
                (rates.map(FixedRate::to_gl).collect(), gl::NUM_SURFACE_COMPRESSION_FIXED_RATES_EXT)
            }
            _ => return None,
        };
        Some(if name == count_name { list.len().into() } else { list.into_iter().collect() })
    }
}
