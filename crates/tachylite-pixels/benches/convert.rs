//! Times conversions of a 2048x2048 image beside `memcpy` of its larger side: `cargo bench -p tachylite-pixels`.

use std::hint::black_box;
use std::time::Instant;

use tachylite_pixels::{Converter, Storage, TexelLayout, codec};
use tachylite_spec::format::ComponentType;
use tachylite_spec::pixel::ClientFormat;
use tachylite_spec::{Api, Format, gl};

const SIDE: u32 = 2048;
const TEXELS: usize = (SIDE * SIDE) as usize;

fn best_milliseconds(runs: usize, mut work: impl FnMut()) -> f64 {
    let time = |_| {
        let start = Instant::now();
        work();
        start.elapsed().as_secs_f64() * 1e3
    };
    (0..runs).map(time).fold(f64::INFINITY, f64::min)
}

fn main() {
    let source: Vec<u8> = (0..TEXELS * 16).map(|index| (index * 7 % 61) as u8).collect();
    let mut destination = vec![1; TEXELS * 16];
    let client = |format, ty| {
        TexelLayout::client(ClientFormat::from_gl(format, ty, Api::Compatibility).expect("the pair is legal"), false)
    };
    let rgba8 = TexelLayout::RGBA8;
    let half = Storage::array(ComponentType::Float, 16, 4).layout();
    let depth = TexelLayout::stored(Storage::Depth32Float, Format::Depth24Stencil8);
    for (name, from, to) in [
        ("RGB8 to RGBA8", client(gl::RGB, gl::UNSIGNED_BYTE), rgba8),
        ("RGBA8 to RGB8", rgba8, client(gl::RGB, gl::UNSIGNED_BYTE)),
        ("BGRA8 to RGBA8", client(gl::BGRA, gl::UNSIGNED_BYTE), rgba8),
        ("L8 to RGBA8", client(gl::LUMINANCE, gl::UNSIGNED_BYTE), rgba8),
        ("RGBA32F to RGBA16F", TexelLayout::RGBA_F32, half),
        ("RGB32F to RGBA16F", client(gl::RGB, gl::FLOAT), half),
        ("RGBA16F to RGBA32F", half, TexelLayout::RGBA_F32),
        ("RGBA32F to RGBA8", TexelLayout::RGBA_F32, rgba8),
        ("RGBA8 to RGBA32F", rgba8, TexelLayout::RGBA_F32),
        ("RGB565 to RGBA8", client(gl::RGB, gl::UNSIGNED_SHORT_5_6_5), rgba8),
        ("RGBA8 to RGBA4", rgba8, Storage::R4G4B4A4.layout()),
        ("RGBA16 to RGBA8", client(gl::RGBA, gl::UNSIGNED_SHORT), rgba8),
        ("RGB32F to R11G11B10F", client(gl::RGB, gl::FLOAT), Storage::B10G11R11Float.layout()),
        ("D24S8 to D32F", client(gl::DEPTH_STENCIL, gl::UNSIGNED_INT_24_8), depth),
    ] {
        let larger = TEXELS * from.bytes().max(to.bytes());
        let copy = best_milliseconds(7, || destination[..larger].copy_from_slice(black_box(&source[..larger])));
        let time = best_milliseconds(7, || {
            Converter::new(from, to).convert(&source[..TEXELS * from.bytes()], &mut destination)
        });
        let set_up = best_milliseconds(7, || {
            (0..1000).for_each(|_| _ = black_box(Converter::new(black_box(from), black_box(to))))
        });
        println!("{name:22} {time:7.2} ms {:6.2} x memcpy {:5.0} ns to set up", time / copy, set_up * 1e3);
    }
    for format in
        [Format::Dxt1Rgb, Format::Dxt5Rgba, Format::RgtcRg, Format::BptcRgba, Format::BptcRgbUfloat, Format::Etc2Rgba8]
    {
        let decode = best_milliseconds(3, || codec::decode(format, &source, [512, 512, 1], &mut destination));
        let encode = best_milliseconds(3, || codec::encode(format, &source, [512, 512, 1], &mut destination));
        println!("{format:38} 512x512: {decode:6.2} ms to decode, {encode:7.2} ms to encode");
    }
}
