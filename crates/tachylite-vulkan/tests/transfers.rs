//! Images and buffers keep what is written to them, and show nothing else.

mod support;

use std::sync::Arc;

use support::on_every_route;
use tachylite_vulkan::vk::{self, ImageUsageFlags as Usage};
use tachylite_vulkan::*;

fn desc(format: vk::Format, side: u32) -> ImageDesc {
    ImageDesc::new_2d(format, side, side, Usage::SAMPLED)
}

fn tight(image: &Image, region: &Region) -> Pitch {
    let block = format::block(image.desc().format, region.aspects);
    let row = (region.extent.width.div_ceil(block.width) * block.bytes) as usize;
    Pitch { row, slice: row * region.extent.height.div_ceil(block.height) as usize }
}

fn read(stream: &mut Stream, image: &Arc<Image>, region: &Region) -> Vec<u8> {
    let pitch = tight(image, region);
    let mut data = vec![0xee; pitch.slice * region.slices() as usize];
    stream.read_image(image, region, &mut data, pitch).unwrap();
    data
}

fn write_pattern(stream: &mut Stream, image: &Arc<Image>, region: &Region, seed: usize) -> Vec<u8> {
    let pitch = tight(image, region);
    let data: Vec<_> = (0..pitch.slice * region.slices() as usize).map(|index| ((index + seed) % 251) as u8).collect();
    stream.write_image(image, region, &data, pitch).unwrap();
    data
}

fn square(image: &Image, x: i32, y: i32, side: u32) -> Region {
    let extent = vk::Extent3D { width: side, height: side, depth: 1 };
    Region { offset: vk::Offset3D { x, y, z: 0 }, extent, ..image.desc().level_region(0) }
}

#[test]
fn every_level_of_every_shape_round_trips() {
    on_every_route(|stream| {
        let color = ImageDesc { levels: 5, ..desc(vk::Format::R8G8B8A8_UNORM, 21) };
        let volume = ImageDesc {
            image_type: vk::ImageType::TYPE_3D,
            extent: vk::Extent3D { depth: 5, ..color.extent },
            ..color
        };
        let compressed = ImageDesc { format: vk::Format::BC3_UNORM_BLOCK, ..color };
        let depth = ImageDesc { format: vk::Format::D16_UNORM, ..color };
        for desc in [color, ImageDesc { layers: 3, ..color }, volume, compressed, depth] {
            if stream.device().capabilities().format(desc.format).image.is_empty() {
                continue;
            }
            let image = stream.create_image(&desc, InitialTexel::Zero).unwrap();
            let regions: Vec<_> = (0..desc.levels).map(|level| desc.level_region(level)).collect();
            let written: Vec<_> =
                regions.iter().map(|region| write_pattern(stream, &image, region, region.level as usize)).collect();
            for (region, written) in regions.iter().zip(written) {
                assert_eq!(read(stream, &image, region), written, "{desc:?}");
            }
        }
    });
}

#[test]
fn new_memory_never_shows_old_contents() {
    on_every_route(|stream| {
        let desc = desc(vk::Format::R8G8B8A8_UNORM, 8);
        for (initial, texel) in [(InitialTexel::Zero, [0; 4]), (InitialTexel::OpaqueBlack, [0, 0, 0, 255])] {
            let old = stream.create_image(&desc, InitialTexel::Zero).unwrap();
            write_pattern(stream, &old, &desc.level_region(0), 1);
            drop((old, stream.create_buffer_from(&[7; 99], Placement::Device)));
            stream.finish().unwrap();

            let image = stream.create_image(&desc, initial).unwrap();
            let corner = write_pattern(stream, &image, &square(&image, 0, 0, 1), 9);
            assert_eq!(read(stream, &image, &square(&image, 2, 2, 2)), texel.repeat(4));
            let copy = stream.create_image(&desc, InitialTexel::Zero).unwrap();
            stream.copy_image(&image, &desc.level_region(0), &copy, &desc.level_region(0)).unwrap();
            assert_eq!(read(stream, &copy, &desc.level_region(0)), [corner, texel.repeat(63)].concat());
            let buffer = stream.create_buffer(99, Placement::Device).unwrap();
            assert_eq!(stream.read_buffer_with(&buffer, 0, 99, <[u8]>::to_vec).unwrap(), [0; 99]);
        }
    });
}

#[test]
fn writes_to_a_busy_image_keep_their_order() {
    on_every_route(|stream| {
        let desc = desc(vk::Format::R8G8B8A8_UNORM, 16);
        let [source, target] = [(); 2].map(|()| stream.create_image(&desc, InitialTexel::Zero).unwrap());
        let (here, there) = (square(&source, 0, 0, 4), square(&source, 8, 8, 4));
        let first = write_pattern(stream, &source, &here, 1);
        stream.copy_image(&source, &here, &target, &there).unwrap();
        write_pattern(stream, &source, &here, 2);
        let last = write_pattern(stream, &source, &here, 3);
        stream.copy_image(&source, &here, &source, &there).unwrap();
        assert_eq!(read(stream, &target, &there), first);
        assert_eq!(read(stream, &source, &there), last);
    });
}

#[test]
fn buffers_and_images_exchange_texels_at_any_offset() {
    on_every_route(|stream| {
        let image = stream.create_image(&desc(vk::Format::R8G8B8A8_UNORM, 2), InitialTexel::Zero).unwrap();
        let (region, data) = (image.desc().level_region(0), (0..40).collect::<Vec<u8>>());
        for (offset, row) in [(4, 12), (1, 9)] {
            let (pitch, start) = (Pitch { row, slice: 0 }, offset as usize);
            let buffer = stream.create_buffer_from(&data, Placement::Device).unwrap();
            stream.copy_buffer_to_image(&buffer, offset, pitch, &image, &region).unwrap();
            assert_eq!(read(stream, &image, &region), [&data[start..][..8], &data[start + row..][..8]].concat());

            stream.fill_buffer(&buffer, offset, 8, &[1, 2]).unwrap();
            stream.copy_image_to_buffer(&image, &region, &buffer, offset, pitch).unwrap();
            assert_eq!(stream.read_buffer_with(&buffer, 0, 40, <[u8]>::to_vec).unwrap(), data);
        }
    });
}

#[test]
fn the_readers_of_a_busy_buffer_see_its_old_bytes() {
    on_every_route(|stream| {
        let source = stream.create_buffer_from(&[1; 8], Placement::Upload).unwrap();
        let target = stream.create_buffer(8, Placement::Device).unwrap();
        stream.copy_buffer(&source, 0, &target, 0, 8).unwrap();
        stream.write_buffer(&source, 0, &[2; 8]).unwrap();
        stream.copy_buffer(&source, 0, &target, 4, 4).unwrap();
        assert_eq!(stream.read_buffer_with(&target, 0, 8, <[u8]>::to_vec).unwrap(), [1, 1, 1, 1, 2, 2, 2, 2]);
    });
}

#[test]
fn repeated_reads_see_each_write() {
    on_every_route(|stream| {
        let buffer = stream.create_buffer(4, Placement::Device).unwrap();
        for value in 1..4 {
            stream.write_buffer(&buffer, 0, &[0, value, value + 10, value + 20]).unwrap();
            let read = [1, 2, 3].map(|offset| stream.read_buffer_with(&buffer, offset, 1, |bytes| bytes[0]).unwrap());
            assert_eq!(read, [value, value + 10, value + 20]);
        }
    });
}

#[test]
fn clears_and_uploads_keep_their_order_around_a_pass() {
    on_every_route(|stream| {
        let desc = ImageDesc::new_2d(vk::Format::R8G8B8A8_UNORM, 2, 1, Usage::COLOR_ATTACHMENT);
        let image = stream.create_image(&desc, InitialTexel::OpaqueBlack).unwrap();
        let targets = Targets::single(image.view(&ViewDesc::attachment(&desc, 0, 0, 1)).unwrap()).unwrap();
        let mut clear = Clear { rect: Some(vk::Extent2D { width: 1, height: 9 }.into()), ..Clear::default() };
        clear.colors[0] = Some(ClearValue::Float([1.0, 0.0, 1.0, 0.0]));
        stream.clear_targets(&targets, &clear).unwrap();
        assert_eq!(read(stream, &image, &desc.level_region(0)), [255, 0, 255, 0, 0, 0, 0, 255]);

        stream.clear_targets(&targets, &Clear { rect: None, ..clear }).unwrap();
        write_pattern(stream, &image, &square(&image, 1, 0, 1), 5);
        assert_eq!(read(stream, &image, &desc.level_region(0)), [255, 0, 255, 0, 5, 6, 7, 8]);
    });
}

#[test]
fn bad_requests_are_refused() {
    on_every_route(|stream| {
        let image = stream.create_image(&desc(vk::Format::R8_UNORM, 4), InitialTexel::Zero).unwrap();
        let pitch = Pitch { row: 4, slice: 16 };
        let outside = stream.write_image(&image, &square(&image, 1, 0, 4), &[0; 16], pitch);
        let short = stream.write_image(&image, &square(&image, 0, 0, 4), &[0; 15], pitch);
        assert!(matches!((outside, short), (Err(Error::Invalid(_)), Err(Error::Invalid(_)))));
        assert_eq!(stream.create_buffer(u64::MAX - 7, Placement::Device).unwrap_err(), Error::OutOfMemory);
        assert_eq!(read(stream, &image, &square(&image, 0, 0, 4)), [0; 16]);
    });
}

#[test]
fn memory_stays_flat_without_a_flush() {
    on_every_route(|stream| {
        let (desc, data) = (desc(vk::Format::R8G8B8A8_UNORM, 1024), vec![1; 4 << 20]);
        for _ in 0..80 {
            let image = stream.create_image(&desc, InitialTexel::Zero).unwrap();
            stream.write_image(&image, &desc.level_region(0), &data, Pitch { row: 4096, slice: 0 }).unwrap();
            assert!(stream.device().allocated_bytes() < 200 << 20);
        }
    });
}

#[test]
fn scattered_writes_to_an_image_in_reused_memory_leave_the_rest_blank() {
    const SIDE: u32 = 12;
    on_every_route(|stream| {
        let (desc, mut seed) = (desc(vk::Format::R8_UNORM, SIDE), 1_u32);
        let mut below = |limit: u32| {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            (seed >> 16) % limit
        };
        for round in 0..300 {
            let image = stream.create_image(&desc, InitialTexel::Zero).unwrap();
            let mut expected = vec![0; (SIDE * SIDE) as usize];
            for _ in 0..3 {
                let (x, y) = (below(3) * 4, below(3) * 4);
                let side = if round % 2 == 0 { 4 } else { 1 + below(SIDE - x.max(y)) };
                let written = write_pattern(stream, &image, &square(&image, x as i32, y as i32, side), round + 1);
                for (row, texels) in (y..).zip(written.chunks(side as usize)) {
                    expected[(row * SIDE + x) as usize..][..texels.len()].copy_from_slice(texels);
                }
            }
            assert_eq!(read(stream, &image, &desc.level_region(0)), expected, "round {round}");
            write_pattern(stream, &image, &desc.level_region(0), 7);
            read(stream, &image, &square(&image, 0, 0, 1));
        }
    });
}
