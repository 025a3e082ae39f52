//! Compressed textures beyond whole-level round trips: decoding, encoding and parts of images.

use bytemuck::pod_collect_to_vec;

use crate::harness::scene::{Buffer, Painter, SAMPLING_SHADER};
use crate::harness::{Context, Guarded, Random, Texture, assert_bytes, expect, gl, ok};
use crate::model::{Base, Codec, Format, Kind, Target, format, formats};

const FLOATS: (u32, u32) = (gl::RGBA, gl::FLOAT);

fn compressed() -> impl Iterator<Item = &'static Format> {
    formats().filter(|format| format.blocks.is_some())
}

fn read_floats(texture: &Texture, texels: usize) -> Vec<f32> {
    pod_collect_to_vec(&texture.read(0, FLOATS, texels * 16))
}

/// Where the driver has the format, this holds the library's decoder to the driver's.
#[test]
fn sampling_and_reading_back_decode_alike() {
    let (_context, mut random) = (Context::new(), Random(4));
    let painter = Painter::new(SAMPLING_SHADER);
    for format in compressed().filter(|format| format.kind != Kind::Srgb) {
        let texture = Texture::with_storage(Target::D2, format.gl, 1, [64, 32, 1]);
        let mut blocks = random.bytes(format.image_bytes([64, 32, 1]));
        // Drivers disagree on BPTC's reserved modes, and on RGTC's endpoint -128.
        match format.blocks {
            Some((Codec::Bptc, ..)) if format.kind == Kind::Unorm => {
                blocks.iter_mut().step_by(16).for_each(|mode| *mode |= 0x80)
            }
            Some((Codec::Bptc, ..)) => {
                blocks.iter_mut().step_by(16).filter(|mode| **mode & 3 == 3).for_each(|mode| *mode &= !0x10)
            }
            Some((Codec::Rgtc, ..)) => blocks.iter_mut().for_each(|byte| *byte |= 1),
            _ => {}
        }
        texture.write_blocks(0, [0; 3], [64, 32, 1], format.gl, &blocks);
        let (read, sampled) = (texture.read_rgba8(0, 64 * 32), painter.render(Some(&texture), 64, 32));
        ok(format);
        // Direct3D lets hardware interpolate S3TC and RGTC this loosely.
        let tolerance = if matches!(format.blocks, Some((Codec::S3tc | Codec::Rgtc, ..))) { 8 } else { 1 };
        let wrong = read.iter().zip(&sampled).position(|(read, sampled)| read.abs_diff(*sampled) > tolerance);
        assert!(wrong.is_none(), "{format}: byte {wrong:?} is {:?}", wrong.map(|index| (read[index], sampled[index])));
    }
}

#[test]
fn plain_pixels_are_compressed_on_upload() {
    let _context = Context::new();
    for format in compressed().filter(|format| !matches!(format.blocks, Some((Codec::Etc, ..)))) {
        let texture = Texture::with_storage(Target::D2, format.gl, 1, [6, 5, 1]);
        texture.write(0, [0; 3], [6, 5, 1], FLOATS, bytemuck::cast_slice(&[[0.25_f32, 0.5, 0.75, 1.0]; 30]));
        let decoded = read_floats(&texture, 30);
        let expected = match format.base {
            Base::Red => [0.25, 0.0, 0.0, 1.0],
            Base::Rg => [0.25, 0.5, 0.0, 1.0],
            _ => [0.25, 0.5, 0.75, 1.0],
        };
        assert!(
            decoded.iter().zip(expected.iter().cycle()).all(|(actual, expected)| (actual - expected).abs() < 0.03),
            "{format}"
        );

        let copy = Texture::with_storage(Target::D2, format.gl, 1, [6, 5, 1]);
        copy.write_blocks(0, [0; 3], [6, 5, 1], format.gl, &texture.read_native(format, 0, [6, 5, 1]));
        assert_eq!(read_floats(&copy, 30), decoded, "{format}");
    }
}

#[test]
fn parts_of_an_image_are_whole_blocks_or_reach_its_edge() {
    let (_context, mut random) = (Context::new(), Random(5));
    for format in compressed() {
        let texture = Texture::with_storage(Target::D2, format.gl, 1, [10, 8, 1]);
        let (mut image, block) =
            (format.random_image(&mut random, [10, 8, 1]), format.random_image(&mut random, [2, 4, 1]));
        texture.write_blocks(0, [0; 3], [10, 8, 1], format.gl, &image);
        for (offset, size) in [([2, 0, 0], [4, 4, 1]), ([0, 0, 0], [2, 4, 1]), ([0, 4, 0], [4, 3, 1])] {
            texture.write_blocks(0, offset, size, format.gl, &block);
            expect(gl::INVALID_OPERATION, format_args!("{format} {size:?} at {offset:?}"));
        }
        texture.write_blocks(0, [0; 3], [4, 4, 1], format.gl, &block[1..]);
        expect(gl::INVALID_VALUE, format_args!("{format} with too few bytes"));

        texture.write_blocks(0, [8, 4, 0], [2, 4, 1], format.gl, &block);
        image[5 * block.len()..].copy_from_slice(&block);
        assert_bytes(&texture.read_native(format, 0, [10, 8, 1]), &image, format);
        let mut part = Guarded::new(&vec![0; 2 * block.len()]);
        gl::GetCompressedTextureSubImage(texture.name, 0, 4, 4, 0, 6, 4, 1, part.len() as i32, &mut part[..]);
        assert_bytes(&part, &image[4 * block.len()..], format);
    }
}

#[test]
fn block_storage_state_picks_blocks_out_of_a_buffer() {
    let (_context, mut random) = (Context::new(), Random(6));
    for format in [gl::COMPRESSED_RGBA_S3TC_DXT1_EXT, gl::COMPRESSED_RGB8_ETC2].map(format) {
        let atlas = format.random_image(&mut random, [16, 12, 1]);
        let texture = Texture::with_storage(Target::D2, format.gl, 1, [8, 8, 1]);
        let _buffer = Buffer::new(gl::PIXEL_UNPACK_BUFFER, &atlas);
        for (name, value) in [
            (gl::UNPACK_COMPRESSED_BLOCK_WIDTH, 4),
            (gl::UNPACK_COMPRESSED_BLOCK_HEIGHT, 4),
            (gl::UNPACK_COMPRESSED_BLOCK_SIZE, 8),
            (gl::UNPACK_ROW_LENGTH, 16),
            (gl::UNPACK_SKIP_PIXELS, 8),
            (gl::UNPACK_SKIP_ROWS, 4),
        ] {
            gl::PixelStorei(name, value);
        }
        gl::CompressedTexSubImage2D(gl::TEXTURE_2D, 0, 0, 0, 8, 8, format.gl, 32, gl::NULL);
        assert_bytes(&texture.read_native(format, 0, [8, 8, 1]), &[&atlas[48..64], &atlas[80..]].concat(), format);
    }
}
