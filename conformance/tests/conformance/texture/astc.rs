//! ASTC, whose blocks are neither all of one size nor square.

use ash::vk;

use crate::harness::scene::{Painter, SAMPLING_SHADER};
use crate::harness::{Context, Texture, assert_bytes, expect, gl, layer, ok, run_child};
use crate::model::Target;

const SIZES: [[i32; 2]; 14] = [
    [4, 4],
    [5, 4],
    [5, 5],
    [6, 5],
    [6, 6],
    [8, 5],
    [8, 6],
    [8, 8],
    [10, 5],
    [10, 6],
    [10, 8],
    [10, 10],
    [12, 10],
    [12, 12],
];

/// A void-extent block, which has one colour.
fn block(color: [u8; 4]) -> [u8; 16] {
    bytemuck::cast([[0xfdfc, 0xffff, 0xffff, 0xffff], color.map(|channel| 257 * u16::from(channel))])
}

#[test]
fn every_size_of_block_is_stored_sampled_and_read_back() {
    let _context = Context::new();
    let painter = Painter::new(SAMPLING_SHADER);
    let colors = [[255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 0], [255; 4]];
    for (format, [across, down]) in (gl::COMPRESSED_RGBA_ASTC_4x4..).zip(SIZES) {
        let (width, height, what) = (across + 3, down + 1, format!("{across}x{down}"));
        let texture = Texture::with_storage(Target::D2, format, 1, [width, height, 1]);
        gl::TexParameteri(gl::TEXTURE_2D, gl::TEXTURE_MAG_FILTER, gl::NEAREST);
        let blocks = colors.map(block);
        gl::CompressedTexSubImage2D(gl::TEXTURE_2D, 0, 0, 0, width, down, format, 32, &blocks[..2]);
        gl::CompressedTexSubImage2D(gl::TEXTURE_2D, 0, 0, down, width, 1, format, 32, &blocks[2..]);
        ok(&what);
        gl::CompressedTexSubImage2D(gl::TEXTURE_2D, 0, 0, 1, width, down, format, 32, &blocks[..2]);
        expect(gl::INVALID_OPERATION, format_args!("a region that cuts blocks of {what}"));
        gl::TexSubImage2D(gl::TEXTURE_2D, 0, 0, 0, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, &[0_u8; 4]);
        expect(gl::INVALID_OPERATION, format_args!("pixels for {what}"));

        let mut saved = [0_u8; 64];
        gl::GetCompressedTexImage(gl::TEXTURE_2D, 0, &mut saved);
        assert_bytes(&saved, blocks.as_flattened(), &what);
        let texel = |index: i32| colors[(index / width / down * 2 + index % width / across) as usize];
        let texels = Vec::from_iter((0..width * height).flat_map(texel));
        assert_bytes(&texture.read_rgba8(0, texels.len() / 4), &texels, &what);
        assert_bytes(&painter.render(Some(&texture), width, height), &texels, &what);
    }
}

#[test]
fn a_volume_is_slices_of_blocks_which_copy_as_texels() {
    let _context = Context::new();
    let (format, blocks) = (gl::COMPRESSED_SRGB8_ALPHA8_ASTC_8x5, [[1; 4], [2; 4], [3; 4], [4; 4]].map(block));
    let volume = Texture::with_storage(Target::D3, format, 1, [8, 10, 2]);
    gl::CompressedTexSubImage3D(gl::TEXTURE_3D, 0, 0, 0, 0, 8, 10, 2, format, 64, &blocks);
    let words = Texture::with_storage(Target::D2, gl::RGBA32UI, 1, [1; 3]);
    gl::TexParameteri(gl::TEXTURE_2D, gl::TEXTURE_MAG_FILTER, gl::NEAREST);
    gl::CopyImageSubData(volume.name, gl::TEXTURE_3D, 0, 0, 5, 1, words.name, gl::TEXTURE_2D, 0, 0, 0, 0, 8, 5, 1);
    ok("copying a block");
    assert_eq!(words.read(0, (gl::RGBA_INTEGER, gl::UNSIGNED_INT), 16), blocks[3]);
}

#[test]
fn transcoded_blocks_sample_nearly_alike_and_read_back_exactly() {
    run_child(&[("TACHYLITE_TRANSCODE", "1"), ("TACHYLITE_DISABLE", "astc,etc2")], || {
        let _context = Context::new();
        let painter = Painter::new(SAMPLING_SHADER);
        let last_format = || layer::take_images().last().expect("an image was made").format;
        // A device without BC formats has nothing to transcode to.
        let _probe = Texture::with_storage(Target::D2, gl::COMPRESSED_RGBA_BPTC_UNORM, 1, [4, 4, 1]);
        let has_bc = last_format() == vk::Format::BC7_UNORM_BLOCK;
        let is_near = |found: &[u8], wanted: &[u8]| found.iter().zip(wanted).all(|(a, &b)| a.abs_diff(b) <= 8);

        // Each write ends in the middle of a BC block, whose other texels have to stay.
        let (format, colors) = (gl::COMPRESSED_RGBA_ASTC_6x6, [[250, 20, 90, 255], [10, 200, 30, 128]]);
        let texture = Texture::with_storage(Target::D2, format, 1, [11, 6, 1]);
        assert_eq!(last_format() == vk::Format::BC7_UNORM_BLOCK, has_bc);
        gl::CompressedTexSubImage2D(gl::TEXTURE_2D, 0, 0, 0, 6, 6, format, 16, &block(colors[0]));
        gl::CompressedTexSubImage2D(gl::TEXTURE_2D, 0, 6, 0, 5, 6, format, 16, &block(colors[1]));
        let texels = Vec::from_iter((0..66).flat_map(|index| colors[index % 11 / 6]));
        assert_bytes(&texture.read_rgba8(0, 66), &texels, "reading");
        let sampled = painter.render(Some(&texture), 11, 6);
        assert!(is_near(&sampled, &texels), "{sampled:?}");

        // An ETC2 block of one colour, and an EAC block whose multiplier is zero.
        let gray = (gl::COMPRESSED_RGB8_ETC2, [0x88, 0x88, 0x88, 0, 0, 0, 0, 0], [138, 138, 138, 255]);
        let red = (gl::COMPRESSED_R11_EAC, [130_u8, 0, 0, 0, 0, 0, 0, 0], [130, 0, 0, 255]);
        for ((format, block, texel), stored) in
            [(gray, vk::Format::BC1_RGB_UNORM_BLOCK), (red, vk::Format::BC4_UNORM_BLOCK)]
        {
            let texture = Texture::with_storage(Target::D2, format, 1, [4, 4, 1]);
            assert_eq!(last_format() == stored, has_bc);
            gl::CompressedTexSubImage2D(gl::TEXTURE_2D, 0, 0, 0, 4, 4, format, 8, &block);
            let sampled = painter.render(Some(&texture), 4, 4);
            assert!(is_near(&sampled, &[texel; 16].concat()), "{sampled:?}");
        }
    });
}
