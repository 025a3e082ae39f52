//! Storage whose memory the program supplies: imported, or a page at a time.

use tachylite::*;

use crate::{device, numbered, read};

#[test]
fn a_sparse_texture_keeps_what_is_written_to_its_pages_or_is_refused() {
    let device = device();
    let Some(page) = device.capabilities().page_size(Format::Rgba8, TextureTarget::D2) else {
        let refused = device.create_texture(&TextureDesc::d2(Format::Rgba8, 256, 256).with_sparse_pages());
        return assert!(matches!(refused, Err(Error::Storage(StorageError::NotSparse { .. }))));
    };
    let desc = TextureDesc::d2(Format::Rgba8, 2 * page.width, page.height).with_sparse_pages();
    let texture = device.create_texture(&desc).unwrap();
    texture.set_committed(Region::part(0, [page.width, 0, 0], page), true).unwrap();
    let texel = Region::part(0, [page.width, 0, 0], Extent::new(1, 1, 1));
    texture.write(texel, PixelLayout::RGBA8, &numbered(4)).unwrap();
    assert_eq!(read(&texture, texel, 4), numbered(4));
    assert!(matches!(texture.set_committed(texel, false), Err(Error::Invalid(_))));
    texture.set_committed(Region::level(0), false).unwrap();
}

#[test]
fn a_sparse_buffer_keeps_what_is_written_to_its_pages_or_is_refused() {
    let device = device();
    assert!(matches!(device.create_buffer(4).unwrap().set_committed(0..4, true), Err(Error::Invalid(_))));
    let Some(page) = device.capabilities().buffer_page_size() else {
        return assert!(matches!(device.create_sparse_buffer(1 << 20), Err(Error::Unavailable(_))));
    };
    let (buffer, mut found) = (device.create_sparse_buffer(4 * page).unwrap(), [0; 8]);
    buffer.set_committed(page..2 * page, true).unwrap();
    buffer.write(page, &numbered(8)).unwrap();
    buffer.read(page, &mut found).unwrap();
    assert_eq!(found[..], numbered(8));
}

#[cfg(unix)]
#[test]
fn two_devices_see_one_anothers_writes_to_imported_memory() {
    use std::os::fd::{FromRawFd, OwnedFd};

    use tachylite::ash::{khr, vk};

    const SIZE: u64 = 1 << 20;
    let (one, other) = (device(), device());
    let handle_type = vk::ExternalMemoryHandleTypeFlags::OPAQUE_FD;
    let mut export = vk::ExportMemoryAllocateInfo::default().handle_types(handle_type);
    // SAFETY: the memory is made for export, each descriptor is new, and both sides describe what they make alike.
    let (allocation, memories) = unsafe {
        let info = vk::MemoryAllocateInfo::default().allocation_size(SIZE).push_next(&mut export);
        let allocation = one.raw().allocate_memory(&info, None).unwrap();
        let info = vk::MemoryGetFdInfoKHR::default().memory(allocation).handle_type(handle_type);
        let descriptor =
            || khr::external_memory_fd::Device::new(one.raw_instance(), one.raw()).get_memory_fd(&info).unwrap();
        (
            allocation,
            [&one, &other].map(|device| device.import_memory(OwnedFd::from_raw_fd(descriptor()), SIZE, false).unwrap()),
        )
    };
    let desc = TextureDesc::d2(Format::Rgba8, 2, 2);
    assert_eq!(one.external_image_info(&desc).unwrap().format, vk::Format::R8G8B8A8_UNORM);
    let textures = memories.each_ref().map(|memory| memory.create_texture(&desc, 0).unwrap());
    let buffers = memories.each_ref().map(|memory| memory.create_buffer(8, SIZE / 2).unwrap());
    assert!(matches!(memories[0].create_buffer(8, SIZE), Err(Error::Invalid(_))));
    drop(memories);

    textures[0].write(Region::level(0), PixelLayout::RGBA8, &numbered(16)).unwrap();
    buffers[0].write(0, &numbered(8)).unwrap();
    textures[0].export(vk::ImageLayout::GENERAL).unwrap();
    buffers[0].export().unwrap();
    one.finish().unwrap();
    let mut found = [0; 8];
    buffers[1].read(0, &mut found).unwrap();
    assert_eq!((read(&textures[1], Region::level(0), 16), found.to_vec()), (numbered(16), numbered(8)));
    // SAFETY: nothing is bound to the allocation itself.
    unsafe { one.raw().free_memory(allocation, None) };
}
