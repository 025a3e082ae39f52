//! Clearing, invalidating and generating mipmaps.

use bytemuck::{cast_slice, pod_collect_to_vec};

use crate::harness::{Context, Random, Style, Texture, assert_bytes, expect, gl, ok};
use crate::model::{Base, Target, formats};

#[test]
fn clears_fill_a_level_or_a_box_of_every_format() {
    let (_context, mut random) = (Context::new(), Random(11));
    for format in formats() {
        let target = if format.base.is_color() && format.blocks.is_none() {
            random.pick(&[Target::D3, Target::D2_ARRAY])
        } else {
            Target::D2_ARRAY
        };
        let texture = Texture::with_storage(target, format.gl, 2, [6, 4, if target == Target::D3 { 4 } else { 2 }]);
        let Some((client, ty)) = format.pair else {
            gl::ClearTexImage(texture.name, 0, gl::RGBA, gl::FLOAT, gl::NULL);
            expect(gl::INVALID_OPERATION, format);
            continue;
        };
        let values = format.random_image(&mut random, [2, 1, 1]);
        let (whole, part) = values.split_at(values.len() / 2);
        gl::ClearTexImage(texture.name, 1, client, ty, whole);
        gl::ClearTexSubImage(texture.name, 1, 1, 1, 1, 2, 1, 1, client, ty, part);
        gl::ClearTexSubImage(texture.name, 1, 0, 0, 0, 1, 1, 1, client, ty, gl::NULL);
        ok(format);
        let expected = [vec![0; whole.len()], whole.repeat(9), part.repeat(2)].concat();
        assert_bytes(&texture.read_native(format, 1, [3, 2, 2]), &expected, format_args!("{format} {target}"));
    }
}

#[test]
fn invalidation_spares_everything_outside_its_box() {
    let _context = Context::new();
    let texture = Texture::with_storage(Target::D2_ARRAY, gl::RGBA8, 2, [2, 1, 2]);
    texture.write(0, [0; 3], [2, 1, 2], (gl::RGBA, gl::UNSIGNED_BYTE), &[5; 16]);
    gl::InvalidateTexImage(texture.name, 1);
    gl::InvalidateTexSubImage(texture.name, 0, 1, 0, 1, 1, 1, 1);
    assert_eq!(texture.read_rgba8(0, 4)[..12], [5; 12]);
    gl::InvalidateTexSubImage(texture.name, 0, 1, 0, 1, 2, 1, 1);
    expect(gl::INVALID_VALUE, "a box past the edge");
}

#[test]
fn mipmaps_average_every_filterable_format() {
    let _context = Context::new();
    let floats = (gl::RGBA, gl::FLOAT);
    for format in formats().filter(|format| format.base.is_color() && format.blocks.is_none()) {
        let texture = Texture::with_storage(Target::D2, format.gl, 3, [4, 2, 1]);
        if format.is_integer() {
            gl::GenerateMipmap(gl::TEXTURE_2D);
            expect(gl::INVALID_OPERATION, format);
            continue;
        }
        texture.write(0, [0; 3], [4, 2, 1], floats, cast_slice(&[[0.0_f32; 4], [1.0; 4]].repeat(4)));
        gl::GenerateMipmap(gl::TEXTURE_2D);
        ok(format);
        let smallest: Vec<f32> = pod_collect_to_vec(&texture.read(2, floats, 16));
        let actual = smallest[if format.base == Base::Alpha { 3 } else { 0 }];
        let expected = if format.name.starts_with('S') { 0.735 } else { 0.5 };
        let tolerance = 0.5_f32.powi(format.bits[0].min(7) as i32);
        assert!((actual - expected).abs() <= tolerance, "{format}: {actual}");
    }
}

#[test]
fn mipmaps_keep_layers_apart_and_blend_slices() {
    let _context = Context::new();
    for target in Target::ALL.into_iter().filter(|&target| !target.multisample && target != Target::RECTANGLE) {
        let (texture, size) = (Texture::new(target, Style::Direct), target.shaped([2, 2, 2]));
        let (layers, first) = (target.layers(size) as u8, target.level_box(size, 0));
        texture.storage(2, gl::R8, size);
        let slices = if target == Target::D3 { 2 } else { layers };
        let per_slice = first.iter().product::<i32>() as usize / usize::from(slices);
        let image: Vec<u8> = (0..slices).flat_map(|slice| vec![slice * 20; per_slice]).collect();
        texture.write(0, [0; 3], first, (gl::RED, gl::UNSIGNED_BYTE), &image);
        gl::GenerateTextureMipmap(texture.name);
        let expected = if target == Target::D3 { vec![10] } else { (0..layers).map(|layer| layer * 20).collect() };
        assert_eq!(texture.read(1, (gl::RED, gl::UNSIGNED_BYTE), layers.into()), expected, "{target}");
    }
}
