//! Adding Tachylite's extensions and features to an engine's own `VkDeviceCreateInfo`.
//!
//! A chain may hold each structure once. So those that both sides know are copied into ours, which then stand for the
//! engine's. The others cannot be copied, as their sizes are unknown: they are linked behind ours, for as long as the
//! merged request lives.

use std::ffi::{CStr, c_char};
use std::{iter, ptr};

use ash::vk;

use super::{DeviceRequest, FeatureStructs};
use crate::Features;

type Link = *mut vk::BaseOutStructure<'static>;

/// `VkPhysicalDeviceVulkan14Features`, which `ash` does not know. It rules out several of our structures.
const VULKAN_1_4_FEATURES: vk::StructureType = vk::StructureType::from_raw(55);

pub struct MergedRequest<'a> {
    engine: vk::DeviceCreateInfo<'a>,
    structs: FeatureStructs,
    head: vk::PhysicalDeviceFeatures2<'static>,
    extensions: Vec<&'a CStr>,
    extension_pointers: Vec<*const c_char>,
    /// The engine's structures that ours do not stand for, each with the link that it had.
    kept: Vec<(Link, Link)>,
}

/// # Safety
/// `first` is null or starts a valid chain, which outlives the iterator.
unsafe fn links(first: Link) -> impl Iterator<Item = Link> {
    let non_null = |link: Link| (!link.is_null()).then_some(link);
    // SAFETY: the caller's promise.
    iter::successors(non_null(first), move |&link| non_null(unsafe { (*link).p_next }))
}

impl<'a> MergedRequest<'a> {
    /// Gives nothing if the engine has chained the features of Vulkan 1.4.
    ///
    /// # Safety
    /// `engine` is valid for `vkCreateDevice`. Its chain may be written, and nothing else uses it during `'a`.
    pub unsafe fn new(features: Features, engine: &vk::DeviceCreateInfo<'a>) -> Option<Self> {
        // SAFETY: the caller's promise covers the engine's chain, and ours was just built.
        unsafe {
            let theirs = Vec::from_iter(links(engine.p_next.cast_mut().cast()));
            if theirs.iter().any(|&link| (*link).s_type == VULKAN_1_4_FEATURES) {
                return None;
            }
            let (mut structs, mut extensions) = FeatureStructs::read(engine);
            structs.enable(features);
            for extension in DeviceRequest::new(features).extensions {
                extensions.extend((!extensions.contains(&extension)).then_some(extension));
            }
            structs.enable_promoted(&extensions);

            let mut head = structs.chain(vk::API_VERSION_1_3, &extensions);
            let ours = Vec::from_iter(links((&raw mut head).cast()).map(|link| (*link).s_type));
            let is_kept = |&link: &Link| {
                !ours.contains(&(*link).s_type) && !FeatureStructs::default().absorb_promoted(link.cast())
            };
            let kept = theirs.into_iter().filter(is_kept).map(|link| (link, (*link).p_next)).collect();
            let extension_pointers = extensions.iter().map(|extension| extension.as_ptr()).collect();
            Some(Self { engine: *engine, structs, head: Default::default(), extensions, extension_pointers, kept })
        }
    }

    pub fn create_info(&mut self) -> vk::DeviceCreateInfo<'_> {
        let chain = self.structs.chain(vk::API_VERSION_1_3, &self.extensions);
        (self.head.features, self.head.p_next) = (chain.features, chain.p_next);
        let head: Link = (&raw mut self.head).cast();
        // SAFETY: our chain was just built, and `new` was promised that the engine's structures may be written.
        unsafe {
            let mut last = links(head).last().unwrap_or(head);
            for &(link, _) in &self.kept {
                (*last).p_next = link;
                last = link;
            }
            (*last).p_next = ptr::null_mut();
        }
        let info = vk::DeviceCreateInfo { p_next: head.cast(), p_enabled_features: ptr::null(), ..self.engine };
        info.enabled_extension_names(&self.extension_pointers)
    }
}

impl Drop for MergedRequest<'_> {
    fn drop(&mut self) {
        for &(link, next) in &self.kept {
            // SAFETY: the engine's structures are ours to write for `'a`.
            unsafe { (*link).p_next = next };
        }
    }
}

#[cfg(test)]
mod tests {
    use ash::vk::TaggedStructure;
    use ash::{ext, khr};

    use super::*;

    fn chain_of(info: &vk::DeviceCreateInfo) -> Vec<(vk::StructureType, Link)> {
        // SAFETY: the tests' chains are alive.
        unsafe { links(info.p_next.cast_mut().cast()).map(|link| ((*link).s_type, link)).collect() }
    }

    /// Every structure of a type in the chain.
    fn find<T: TaggedStructure + Copy>(info: &vk::DeviceCreateInfo) -> Vec<T> {
        let found = chain_of(info).into_iter().filter(|link| link.0 == T::STRUCTURE_TYPE);
        // SAFETY: each is of that type.
        found.map(|link| unsafe { link.1.cast::<T>().read() }).collect()
    }

    #[test]
    fn both_sides_get_what_they_asked_for_and_the_engine_gets_its_chain_back() {
        let wanted = Features::parse("geometry_shader,scalar_block_layout,bresenham_lines").unwrap();
        let core = vk::PhysicalDeviceFeatures::default().sparse_binding(true);
        let mut rays = vk::PhysicalDeviceRayQueryFeaturesKHR::default().ray_query(true);
        let mut address = vk::PhysicalDeviceBufferDeviceAddressFeatures::default().buffer_device_address(true);
        let mut meshes = vk::PhysicalDeviceMeshShaderFeaturesEXT::default().mesh_shader(true);
        let mut lines = vk::PhysicalDeviceLineRasterizationFeaturesEXT::default().smooth_lines(true);
        let names = [khr::draw_indirect_count::NAME, ext::line_rasterization::NAME].map(CStr::as_ptr);
        let engine = vk::DeviceCreateInfo::default().enabled_features(&core).enabled_extension_names(&names);
        let engine = engine.push_next(&mut lines).push_next(&mut rays).push_next(&mut address).push_next(&mut meshes);
        let before = chain_of(&engine);

        // SAFETY: everything that `engine` points to is alive and writable.
        let mut merged = unsafe { MergedRequest::new(wanted, &engine) }.unwrap();
        let info = merged.create_info();
        assert_eq!(info.enabled_extension_count, 2);
        assert!(info.p_enabled_features.is_null());
        let [head] = find::<vk::PhysicalDeviceFeatures2>(&info)[..] else { panic!("no single head") };
        assert_eq!([head.features.sparse_binding, head.features.geometry_shader, head.features.logic_op], [1, 1, 0]);
        let [v12] = find::<vk::PhysicalDeviceVulkan12Features>(&info)[..] else { panic!("no single Vulkan 1.2") };
        let flags =
            [v12.buffer_device_address, v12.scalar_block_layout, v12.timeline_semaphore, v12.draw_indirect_count];
        assert_eq!(flags, [1; 4]);
        assert!(find::<vk::PhysicalDeviceBufferDeviceAddressFeatures>(&info).is_empty());
        let lines = find::<vk::PhysicalDeviceLineRasterizationFeaturesEXT>(&info);
        assert_eq!(Vec::from_iter(lines.iter().map(|it| [it.smooth_lines, it.bresenham_lines])), [[1, 1]]);
        assert_eq!(find::<vk::PhysicalDeviceRayQueryFeaturesKHR>(&info)[0].ray_query, 1);
        assert_eq!(find::<vk::PhysicalDeviceMeshShaderFeaturesEXT>(&info)[0].mesh_shader, 1);

        drop(merged);
        assert_eq!(chain_of(&engine), before);
    }
}
