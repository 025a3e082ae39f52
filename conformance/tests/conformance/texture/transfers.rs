//! Every format and type pair, all pixel storage state, and pixel buffers.

use bytemuck::{cast_slice, pod_collect_to_vec};

use crate::harness::scene::{Buffer, Framebuffer};
use crate::harness::{Context, Guarded, Random, Texture, assert_bytes, expect, gl, ok};
use crate::model::pixels::{self, COLOR_FORMATS, PACKED_TYPES, PLAIN_TYPES};
use crate::model::{Base, Target, format, formats};

/// Enough for the vector kernels and a remainder.
const WIDTH: i32 = 37;
const ROW: [i32; 3] = [WIDTH, 1, 1];

fn color_pairs() -> impl Iterator<Item = (u32, u32)> {
    let formats = COLOR_FORMATS.into_iter().flat_map(|(plain, integer, _)| integer.into_iter().chain([plain]));
    formats.flat_map(|format| {
        PLAIN_TYPES.into_iter().chain(PACKED_TYPES.map(|packed| packed.0)).map(move |ty| (format, ty))
    })
}

/// The widest internal format for a pair, and the pair that reads it exactly.
fn widest((format, ty): (u32, u32)) -> (u32, (u32, u32)) {
    match (pixels::is_integer(format), ty) {
        (false, _) => (gl::RGBA32F, (gl::RGBA, gl::FLOAT)),
        (true, gl::UNSIGNED_INT) => (gl::RGBA32UI, (gl::RGBA_INTEGER, gl::UNSIGNED_INT)),
        (true, _) => (gl::RGBA32I, (gl::RGBA_INTEGER, gl::INT)),
    }
}

fn swapped(data: &[u8], ty: u32, swap: bool) -> Vec<u8> {
    let mut data = data.to_vec();
    data.chunks_mut(if swap { pixels::element_bytes(ty) } else { 1 }).for_each(<[u8]>::reverse);
    data
}

#[test]
fn every_pair_uploads_as_the_specification_reads_it() {
    let (_context, mut random) = (Context::new(), Random(1));
    for (pair, swap) in color_pairs().flat_map(|pair| [(pair, false), (pair, true)]) {
        let (what, (internal, exact)) = (format!("{pair:x?}, swap {swap}"), widest(pair));
        let texture = Texture::with_storage(Target::D2, internal, 1, ROW);
        let data = random.bytes(WIDTH as usize * pixels::pixel_bytes(pair));
        gl::PixelStorei(gl::UNPACK_SWAP_BYTES, swap.into());
        texture.write(0, [0; 3], ROW, pair, &Guarded::new(&swapped(&data, pair.1, swap)));
        if !pixels::is_legal(pair) {
            // EXT_texture_integer, which this profile has, gives floats in an integer format an error of their own.
            expect(if pixels::fits(pair) { gl::INVALID_ENUM } else { gl::INVALID_OPERATION }, &what);
            continue;
        }
        let stored = texture.read(0, exact, WIDTH as usize * 16);
        ok(&what);
        for (pixel, texel) in data.chunks(pixels::pixel_bytes(pair)).zip(stored.chunks(16)) {
            for (expected, actual) in pixels::color(pair, pixel).into_iter().zip(pixels::color(exact, texel)) {
                let tolerance = if pixels::is_integer(pair.0) { 0.0 } else { expected.abs() * 1e-7 };
                assert!(
                    !expected.is_finite() || (actual - expected).abs() <= tolerance,
                    "{what}: {actual} for {expected}"
                );
            }
        }
    }
}

#[test]
fn every_pair_reads_back_the_nearest_value() {
    let (_context, mut random) = (Context::new(), Random(2));
    gl::ClampColor(gl::CLAMP_READ_COLOR, gl::FALSE);
    for (pair, swap) in
        color_pairs().filter(|&pair| pixels::is_legal(pair)).flat_map(|pair| [(pair, false), (pair, true)])
    {
        let (internal, exact) = widest(pair);
        let mut word = || match exact.1 {
            gl::FLOAT => (random.below(3000) as f32 / 1000.0 - 1.5).to_bits(),
            _ => (random.next() as i32 >> random.below(32)) as u32,
        };
        let source: Vec<u32> = (0..WIDTH * 4).map(|_| word()).collect();
        let texture = Texture::with_storage(Target::D2, internal, 1, ROW);
        let _framebuffer = Framebuffer::on(&texture, gl::COLOR_ATTACHMENT0);
        texture.write(0, [0; 3], ROW, exact, cast_slice(&source));
        gl::PixelStorei(gl::PACK_SWAP_BYTES, swap.into());
        for from_framebuffer in [false, true] {
            let what = format!("{pair:x?}, swap {swap}, glReadPixels {from_framebuffer}");
            let mut read = Guarded::new(&vec![0xcd; WIDTH as usize * pixels::pixel_bytes(pair)]);
            match from_framebuffer {
                true => gl::ReadPixels(0, 0, WIDTH, 1, pair.0, pair.1, &mut read[..]),
                false => gl::GetTexImage(gl::TEXTURE_2D, 0, pair.0, pair.1, &mut read[..]),
            }
            ok(&what);
            for (texel, pixel) in source.chunks(4).zip(swapped(&read, pair.1, swap).chunks(pixels::pixel_bytes(pair))) {
                let color = pixels::color(exact, cast_slice(texel));
                for (letter, reading) in pixels::components(pair.0).chars().zip(pixels::read(pair, pixel)) {
                    let luminance = if from_framebuffer { color[..3].iter().sum() } else { color[0] };
                    let expected = "RGBA"
                        .find(letter)
                        .map_or(luminance, |channel| color[channel])
                        .clamp(reading.least, reading.most);
                    assert!(
                        (reading.value - expected).abs() <= reading.step / 2.0 + 1e-6,
                        "{what}: {reading:?} for {expected}"
                    );
                }
            }
        }
    }
}

#[test]
fn every_base_format_keeps_and_returns_its_own_components() {
    let _context = Context::new();
    for format in formats().filter(|format| format.base.is_color() && format.bits.iter().min() >= Some(&8)) {
        let (pair, one) = if format.is_integer() {
            ((gl::RGBA_INTEGER, gl::UNSIGNED_BYTE), 1)
        } else {
            ((gl::RGBA, gl::UNSIGNED_BYTE), 255)
        };
        let texture = Texture::with_storage(Target::D2, format.gl, 1, [1; 3]);
        texture.write(0, [0; 3], [1; 3], pair, &[10, 20, 30, 40]);
        let expected = match format.base {
            Base::Red | Base::Luminance | Base::Intensity => [10, 0, 0, one],
            Base::Rg => [10, 20, 0, one],
            Base::Rgb => [10, 20, 30, one],
            Base::Alpha => [0, 0, 0, 40],
            Base::LuminanceAlpha => [10, 0, 0, 40],
            _ => [10, 20, 30, 40],
        };
        let actual = texture.read(0, pair, 4);
        assert!(
            actual.iter().zip(expected).all(|(actual, expected)| actual.abs_diff(expected) <= 1),
            "{format}: {actual:?}"
        );
    }
}

#[test]
fn depth_converts_between_all_types() {
    let _context = Context::new();
    for format in formats().filter(|format| matches!(format.base, Base::Depth | Base::DepthStencil)) {
        let texture = Texture::with_storage(Target::D2, format.gl, 1, [4, 1, 1]);
        texture.write(0, [0; 3], [4, 1, 1], (gl::DEPTH_COMPONENT, gl::FLOAT), cast_slice(&[-1.0_f32, 0.25, 0.7, 2.0]));
        for pair in PLAIN_TYPES.map(|ty| (gl::DEPTH_COMPONENT, ty)) {
            let read = texture.read(0, pair, 4 * pixels::pixel_bytes(pair));
            for (reading, expected) in pixels::read(pair, &read).into_iter().zip([0.0, 0.25, 0.7, 1.0]) {
                assert!((reading.value - expected).abs() <= reading.step + 1e-5, "{format} {pair:x?}: {reading:?}");
            }
        }
    }
}

#[test]
fn uploading_depth_alone_keeps_the_stencil() {
    let _context = Context::new();
    for internal in [gl::DEPTH24_STENCIL8, gl::DEPTH32F_STENCIL8] {
        let (texture, packed) =
            (Texture::with_storage(Target::D2, internal, 1, [1; 3]), (gl::DEPTH_STENCIL, gl::UNSIGNED_INT_24_8));
        texture.write(0, [0; 3], [1; 3], packed, &0x1234_5678_u32.to_ne_bytes());
        texture.write(0, [0; 3], [1; 3], (gl::DEPTH_COMPONENT, gl::UNSIGNED_BYTE), &[255]);
        assert_eq!(pod_collect_to_vec::<u8, u32>(&texture.read(0, packed, 4)), [0xffff_ff78]);
        assert_eq!(texture.read(0, (gl::STENCIL_INDEX, gl::UNSIGNED_BYTE), 1), [0x78]);
    }
}

/// Random pixel storage state, and where it puts each row (section 8.4.4.1).
#[derive(Debug)]
struct Placement {
    /// Row length, image height, skipped pixels, rows and images, and alignment.
    state: [i32; 6],
    rows: Vec<std::ops::Range<usize>>,
}

impl Placement {
    fn random(random: &mut Random, [width, height, depth]: [i32; 3], pixel_bytes: usize) -> Self {
        let [skip_pixels, skip_rows, skip_images] = [(); 3].map(|()| random.below(3));
        let [row_length, image_height] = [width, height].map(|own| random.below(2) * (own + random.below(5)));
        let alignment = 1 << random.below(4);
        let row_pitch = (row_length.max(width) as usize * pixel_bytes).next_multiple_of(alignment as usize);
        let row = |z: i32, y: i32| {
            let start = ((skip_images + z) * image_height.max(height) + skip_rows + y) as usize * row_pitch
                + skip_pixels as usize * pixel_bytes;
            start..start + width as usize * pixel_bytes
        };
        let rows = (0..depth).flat_map(|z| (0..height).map(move |y| row(z, y))).collect();
        Self { state: [row_length, image_height, skip_pixels, skip_rows, skip_images, alignment], rows }
    }

    fn set(&self, names: [u32; 6]) {
        names.into_iter().zip(self.state).for_each(|(name, value)| gl::PixelStorei(name, value));
    }

    /// Client memory of the exact length that holds `tight`, with 0xcd between the rows.
    fn spread(&self, tight: &[u8]) -> Vec<u8> {
        let mut memory = vec![0xcd; self.rows.last().map_or(0, |row| row.end)];
        for (row, texels) in self.rows.iter().zip(tight.chunks(self.rows[0].len())) {
            memory[row.clone()].copy_from_slice(texels);
        }
        memory
    }
}

const UNPACK_STATE: [u32; 6] = [
    gl::UNPACK_ROW_LENGTH,
    gl::UNPACK_IMAGE_HEIGHT,
    gl::UNPACK_SKIP_PIXELS,
    gl::UNPACK_SKIP_ROWS,
    gl::UNPACK_SKIP_IMAGES,
    gl::UNPACK_ALIGNMENT,
];
const PACK_STATE: [u32; 6] = [
    gl::PACK_ROW_LENGTH,
    gl::PACK_IMAGE_HEIGHT,
    gl::PACK_SKIP_PIXELS,
    gl::PACK_SKIP_ROWS,
    gl::PACK_SKIP_IMAGES,
    gl::PACK_ALIGNMENT,
];

#[test]
fn storage_state_places_every_row_in_memory_and_in_buffers() {
    let (_context, mut random) = (Context::new(), Random(3));
    let internals = [
        gl::R8,
        gl::RGB8,
        gl::RGBA8,
        gl::RGB565,
        gl::RGB16F,
        gl::RG32UI,
        gl::RGBA32F,
        gl::DEPTH24_STENCIL8,
        gl::STENCIL_INDEX8,
    ];
    for _ in 0..400 {
        let format = format(random.pick(&internals));
        let target =
            if format.base.is_color() { random.pick(&[Target::D3, Target::D2_ARRAY]) } else { Target::D2_ARRAY };
        let (Some((client, ty)), (_, pixel_bytes)) = (format.pair, format.block()) else { continue };
        let texture = Texture::with_storage(target, format.gl, 1, [24, 8, 4]);
        let size @ [width, height, depth] = [20, 5, 3].map(|most| 1 + random.below(most));
        let [x, y, z] = [5, 4, 2].map(|limit| random.below(limit));
        let image = format.random_image(&mut random, size);
        let [unpack, pack] = [(); 2].map(|()| Placement::random(&mut random, size, pixel_bytes));
        let offsets =
            [(); 2].map(|()| (random.below(2) == 0).then(|| random.below(3) as usize * pixels::element_bytes(ty)));
        let what = format!("{format} {target} {size:?} {:?} {:?}, buffers {offsets:?}", unpack.state, pack.state);
        unpack.set(UNPACK_STATE);
        pack.set(PACK_STATE);

        let source = unpack.spread(&image);
        if let Some(offset) = offsets[0] {
            let _buffer = Buffer::new(gl::PIXEL_UNPACK_BUFFER, &[&vec![0; offset], &source[..]].concat());
            gl::TexSubImage3D(target.gl, 0, x, y, z, width, height, depth, client, ty, gl::Offset(offset));
        } else {
            gl::TexSubImage3D(target.gl, 0, x, y, z, width, height, depth, client, ty, &Guarded::new(&source)[..]);
        }

        let expected = pack.spread(&image);
        let (mut actual, room) = (Guarded::new(&vec![0xcd; expected.len()]), expected.len() as i32);
        if let Some(offset) = offsets[1] {
            let buffer = Buffer::new(gl::PIXEL_PACK_BUFFER, &vec![0xcd; offset + expected.len()]);
            gl::GetTextureSubImage(
                texture.name,
                0,
                x,
                y,
                z,
                width,
                height,
                depth,
                client,
                ty,
                room,
                gl::Offset(offset),
            );
            actual.copy_from_slice(&buffer.read(offset + expected.len())[offset..]);
        } else {
            gl::GetTextureSubImage(texture.name, 0, x, y, z, width, height, depth, client, ty, room, &mut actual[..]);
        }
        ok(&what);
        assert_bytes(&actual, &expected, &what);
    }
}

#[test]
fn a_pixel_buffer_must_hold_the_whole_aligned_image() {
    let _context = Context::new();
    let _texture = Texture::with_storage(Target::D2, gl::RGBA16, 1, [2, 2, 1]);
    let _buffers = [gl::PIXEL_UNPACK_BUFFER, gl::PIXEL_PACK_BUFFER].map(|target| Buffer::new(target, &[0; 34]));
    for (offset, error) in [
        (2, gl::NO_ERROR),
        (1, gl::INVALID_OPERATION),
        (4, gl::INVALID_OPERATION),
        (usize::MAX - 1, gl::INVALID_OPERATION),
    ] {
        gl::TexSubImage2D(gl::TEXTURE_2D, 0, 0, 0, 2, 2, gl::RGBA, gl::UNSIGNED_SHORT, gl::Offset(offset));
        expect(error, format_args!("upload from {offset}"));
        gl::GetTexImage(gl::TEXTURE_2D, 0, gl::RGBA, gl::UNSIGNED_SHORT, gl::Offset(offset));
        expect(error, format_args!("read to {offset}"));
    }
}

#[test]
fn changing_a_pixel_buffer_after_an_upload_leaves_the_texture_alone() {
    let _context = Context::new();
    let texture = Texture::with_storage(Target::D2, gl::RGBA8, 1, [2, 1, 1]);
    let _buffer = Buffer::new(gl::PIXEL_UNPACK_BUFFER, &[1; 4]);
    gl::TexSubImage2D(gl::TEXTURE_2D, 0, 0, 0, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, gl::NULL);
    gl::BufferSubData(gl::PIXEL_UNPACK_BUFFER, 0, 4, &[2_u8; 4]);
    gl::TexSubImage2D(gl::TEXTURE_2D, 0, 1, 0, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, gl::NULL);
    gl::BufferSubData(gl::PIXEL_UNPACK_BUFFER, 0, 4, &[3_u8; 4]);
    assert_eq!(texture.read_rgba8(0, 2), [1, 1, 1, 1, 2, 2, 2, 2]);
}
