//! Compressed images: decoding for devices that lack a format and for read-back, and encoding for uploads of plain pixels.
//!
//! Both sides are tightly packed. The plain side is in [`decoded_layout`], and each slice of an image has its own blocks.

mod astc;
mod bptc_float;
mod eac;
mod etc2;
#[cfg(test)]
mod tests;

use block_compression::{BC7Settings, CompressionVariant};
use bytemuck::{Pod, Zeroable, cast, cast_slice, cast_slice_mut};
use tachylite_spec::Format;
use tachylite_spec::format::{ComponentType, Compression};

use crate::{Storage, TexelLayout};

const SIDE: usize = 4;

/// The texels of a block, row by row.
type Texels<T> = [T; SIDE * SIDE];

/// The storage that [`decode`] writes and [`encode`] reads: that of the format's `info().decoded()`.
pub fn decoded_storage(format: Format) -> Storage {
    let plain = format.info().decoded().unwrap_or(Format::Rgba8).info();
    Storage::array(plain.component, plain.bits.red, plain.base.components() as u8)
}

/// [`decoded_storage`] holding `format`.
pub fn decoded_layout(format: Format) -> TexelLayout {
    TexelLayout::stored(decoded_storage(format), format)
}

/// Decodes an image of this width, height and depth. An uncompressed format has no blocks, and writes nothing.
pub fn decode(format: Format, blocks: &[u8], size: [u32; 3], texels: &mut [u8]) {
    let Some(compression) = format.info().compression else { return };
    let signed = is_signed(format);
    let image = Image::new(size, format);
    let rgba = |decoder: fn(&[u8], &mut [u8], usize), block: &[u8]| {
        let mut texels = [[0_u8; 4]; 16];
        decoder(block, texels.as_flattened_mut(), 16);
        texels
    };
    match compression {
        Compression::Dxt1 => image.decode(blocks, texels, |block: &[u8; 8]| rgba(bcdec_rs::bc1, block).map(opaque)),
        Compression::Dxt1Alpha => image.decode(blocks, texels, |block: &[u8; 8]| rgba(bcdec_rs::bc1, block)),
        Compression::Dxt3 => image.decode(blocks, texels, |block: &[u8; 16]| rgba(bcdec_rs::bc2, block)),
        Compression::Dxt5 => image.decode(blocks, texels, |block: &[u8; 16]| rgba(bcdec_rs::bc3, block)),
        Compression::BptcUnorm => image.decode(blocks, texels, |block: &[u8; 16]| rgba(bcdec_rs::bc7, block)),
        Compression::BptcFloat => image.decode(blocks, texels, |block| bptc_float::decode(block, signed)),
        Compression::Rgtc1 => image.decode(blocks, texels, |block| decode_rgtc(block, signed)),
        Compression::Rgtc2 => image.decode(blocks, texels, |block| decode_two(block, |half| decode_rgtc(half, signed))),
        Compression::Etc2 => image.decode(blocks, texels, |block| etc2::decode(block, false)),
        Compression::Etc2Punchthrough => image.decode(blocks, texels, |block| etc2::decode(block, true)),
        Compression::Etc2Eac => image.decode(blocks, texels, |block: &[u8; 16]| {
            let [alpha, color]: [[u8; 8]; 2] = cast(*block);
            let mut texels = etc2::decode(&color, false);
            texels.iter_mut().zip(eac::decode_alpha(&alpha)).for_each(|(texel, alpha)| texel[3] = alpha);
            texels
        }),
        Compression::Astc(..) => astc::decode(image, format.is_srgb(), blocks, texels),
        Compression::EacR11 => image.decode(blocks, texels, |block| eac::decode_eleven(block, signed)),
        Compression::EacRg11 => {
            image.decode(blocks, texels, |block| decode_two(block, |half| eac::decode_eleven(half, signed)));
        }
    }
}

/// Encodes an image of this width, height and depth, favouring speed, as a program waits for it.
pub fn encode(format: Format, texels: &[u8], size: [u32; 3], blocks: &mut [u8]) {
    let Some(compression) = format.info().compression else { return };
    let signed = is_signed(format);
    let image = Image::new(size, format);
    match compression {
        Compression::Dxt1 => {
            image.encode(texels, blocks, |texels: Texels<_>| squish::<8>(texpresso::Format::Bc1, texels.map(opaque)));
        }
        Compression::Dxt1Alpha => image.encode(texels, blocks, |texels| squish::<8>(texpresso::Format::Bc1, texels)),
        Compression::Dxt3 => image.encode(texels, blocks, |texels| squish::<16>(texpresso::Format::Bc2, texels)),
        Compression::Dxt5 => image.encode(texels, blocks, |texels| squish::<16>(texpresso::Format::Bc3, texels)),
        Compression::BptcUnorm => image.encode(texels, blocks, encode_bptc),
        Compression::BptcFloat => image.encode(texels, blocks, |texels| bptc_float::encode(texels, signed)),
        Compression::Rgtc1 => image.encode(texels, blocks, |texels| encode_rgtc(texels, signed)),
        Compression::Rgtc2 => {
            image.encode(texels, blocks, |texels| encode_two(texels, |half| encode_rgtc(half, signed)))
        }
        Compression::Etc2 => image.encode(texels, blocks, |texels| etc2::encode(texels, false)),
        Compression::Etc2Punchthrough => image.encode(texels, blocks, |texels| etc2::encode(texels, true)),
        Compression::Etc2Eac => image.encode(texels, blocks, |texels: Texels<[u8; 4]>| -> [u8; 16] {
            cast([eac::encode_alpha(texels.map(|texel| texel[3])), etc2::encode(texels, false)])
        }),
        Compression::Astc(..) => astc::encode(image, texels, blocks),
        Compression::EacR11 => image.encode(texels, blocks, |texels| eac::encode_eleven(texels, signed)),
        Compression::EacRg11 => {
            image.encode(texels, blocks, |texels| encode_two(texels, |half| eac::encode_eleven(half, signed)));
        }
    }
}

fn is_signed(format: Format) -> bool {
    format == Format::BptcRgbFloat || format.info().component == ComponentType::Snorm
}

fn opaque([red, green, blue, _]: [u8; 4]) -> [u8; 4] {
    [red, green, blue, u8::MAX]
}

/// Decodes a block that is a red block and a green one.
fn decode_two<T: Copy>(block: &[u8; 16], channel: impl Fn(&[u8; 8]) -> Texels<T>) -> Texels<[T; 2]> {
    let [red, green] = cast::<_, [[u8; 8]; 2]>(*block).map(|half| channel(&half));
    std::array::from_fn(|index| [red[index], green[index]])
}

fn encode_two<T: Copy>(texels: Texels<[T; 2]>, channel: impl Fn(Texels<T>) -> [u8; 8]) -> [u8; 16] {
    cast([0, 1].map(|index| channel(texels.map(|texel| texel[index]))))
}

fn decode_rgtc(block: &[u8; 8], signed: bool) -> Texels<u8> {
    let mut texels = [0; 16];
    bcdec_rs::bc4(block, &mut texels, SIDE, signed);
    texels
}

/// Flipping the sign bit keeps the order of signed values, so the unsigned encoder serves for both.
fn encode_rgtc(texels: Texels<u8>, signed: bool) -> [u8; 8] {
    let (flip, least) = if signed { (0x80, 1) } else { (0, 0) };
    let mut block = squish(texpresso::Format::Bc4, texels.map(|value| [(value ^ flip).max(least); 4]));
    block[0] ^= flip;
    block[1] ^= flip;
    block
}

fn squish<const BYTES: usize>(format: texpresso::Format, texels: Texels<[u8; 4]>) -> [u8; BYTES] {
    let parameters = texpresso::Params { algorithm: texpresso::Algorithm::RangeFit, ..Default::default() };
    let mut block = [0; BYTES];
    format.compress_block_masked(texels, 0xffff, parameters, &mut block);
    block
}

fn encode_bptc(texels: Texels<[u8; 4]>) -> [u8; 16] {
    let mut block = [0; 16];
    let variant = CompressionVariant::BC7(BC7Settings::alpha_ultrafast());
    block_compression::encode::compress_rgba8(variant, texels.as_flattened(), &mut block, 4, 4, 16);
    block
}

/// The extent of an image, and the walk over its blocks.
#[derive(Clone, Copy)]
struct Image {
    width: usize,
    height: usize,
    depth: usize,
    /// The width and height of a block.
    block: [usize; 2],
}

/// The part of an image that a block covers.
struct Footprint {
    first_texel: usize,
    columns: usize,
    rows: usize,
}

impl Image {
    fn new(size: [u32; 3], format: Format) -> Self {
        let [width, height, depth] = size.map(|side| side as usize);
        Self { width, height, depth, block: format.info().block_size().map(|side| side as usize) }
    }

    fn footprints(self) -> impl Iterator<Item = Footprint> {
        let [across, down] = self.block;
        let bands = (0..self.depth).flat_map(move |z| (0..self.height).step_by(down).map(move |y| (y, z)));
        bands.flat_map(move |(y, z)| {
            (0..self.width).step_by(across).map(move |x| Footprint {
                first_texel: (z * self.height + y) * self.width + x,
                columns: across.min(self.width - x),
                rows: down.min(self.height - y),
            })
        })
    }

    fn decode<T: Pod, const BYTES: usize>(
        self,
        blocks: &[u8],
        image: &mut [u8],
        decoder: impl Fn(&[u8; BYTES]) -> Texels<T>,
    ) {
        for (block, footprint) in blocks.as_chunks().0.iter().zip(self.footprints()) {
            for (row, texels) in decoder(block).chunks_exact(SIDE).take(footprint.rows).enumerate() {
                let bytes: &[u8] = cast_slice(&texels[..footprint.columns]);
                let start = (footprint.first_texel + row * self.width) * size_of::<T>();
                image[start..][..bytes.len()].copy_from_slice(bytes);
            }
        }
    }

    /// A block that hangs over the edge repeats the edge's texels, so that it spends no precision on others.
    fn encode<T: Pod, const BYTES: usize>(
        self,
        image: &[u8],
        blocks: &mut [u8],
        encoder: impl Fn(Texels<T>) -> [u8; BYTES],
    ) {
        for (block, footprint) in blocks.as_chunks_mut().0.iter_mut().zip(self.footprints()) {
            let mut texels = Texels::<T>::zeroed();
            for (index, texel) in cast_slice_mut::<T, u8>(&mut texels).chunks_exact_mut(size_of::<T>()).enumerate() {
                let (x, y) = ((index % SIDE).min(footprint.columns - 1), (index / SIDE).min(footprint.rows - 1));
                texel.copy_from_slice(
                    &image[(footprint.first_texel + y * self.width + x) * size_of::<T>()..][..size_of::<T>()],
                );
            }
            *block = encoder(texels);
        }
    }
}

/// The index of the candidate with the least error, and that error.
fn closest(errors: impl Iterator<Item = i64>) -> (u64, i64) {
    (0..).zip(errors).min_by_key(|&(_, error)| error).unwrap_or_default()
}

fn distance(one: [i32; 3], other: [i32; 3]) -> i64 {
    one.iter().zip(other).map(|(one, other)| i64::from(one - other).pow(2)).sum()
}
