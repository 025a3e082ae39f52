//! `glTextureView` and `glCopyImageSubData`, which both reinterpret bits (sections 8.18 and 18.3.3).

use crate::harness::{Context, Random, Texture, assert_bytes, expect, gl, ok};
use crate::model::{Format, Kind, Target, formats};

/// The class of table 8.22, as a block size and the name of a codec.
fn view_class(format: &Format) -> Option<(usize, &'static str)> {
    if let Some((_, bytes, vulkan)) = format.blocks {
        return vulkan.rsplit_once('_').map(|(scheme, _)| (bytes, scheme));
    }
    let listed = matches!(format.bits[0], 8 | 16 | 32)
        || [gl::RGB10_A2, gl::RGB10_A2UI, gl::R11F_G11F_B10F, gl::RGB9_E5].contains(&format.gl);
    (listed && format.base.is_color() && !format.base.is_legacy()).then(|| (format.block().1, ""))
}

/// Bytes that are an ordinary value of every format: finite, not the least signed number, and a normal shared exponent.
fn neutral_image(random: &mut Random, bytes: usize) -> Vec<u8> {
    random.bytes(bytes).into_iter().map(|byte| byte & 0x3a | 1).collect()
}

fn pairs() -> impl Iterator<Item = (&'static Format, &'static Format)> {
    let core = formats().filter(|format| !format.base.is_legacy());
    core.clone().flat_map(move |one| core.clone().map(move |other| (one, other)))
}

#[test]
fn views_reinterpret_within_a_class_and_no_further() {
    let (_context, mut random) = (Context::new(), Random(8));
    let size = [8, 4, 1];
    for (original, viewed) in pairs() {
        let compatible =
            original.gl == viewed.gl || (view_class(original).is_some() && view_class(original) == view_class(viewed));
        if !compatible && random.below(8) != 0 {
            continue;
        }
        let texture = Texture::with_storage(Target::D2, original.gl, 1, size);
        let what = format!("{original} as {viewed}");
        let image = match view_class(original) {
            Some(_) => neutral_image(&mut random, original.image_bytes(size)),
            None => original.random_image(&mut random, size),
        };
        texture.write_native(original, 0, [0; 3], size, &image);
        let view = texture.view(Target::D2, viewed.gl, [0, 1], [0, 1]);
        expect(if compatible { gl::NO_ERROR } else { gl::INVALID_OPERATION }, &what);
        if compatible {
            assert_bytes(&view.read_native(viewed, 0, size), &image, &what);
        }
    }
}

#[test]
fn views_take_the_targets_of_table_8_21() {
    let _context = Context::new();
    let family = |target: Target| match target {
        Target::D1 | Target::D1_ARRAY => 1,
        Target::RECTANGLE => 2,
        Target::D3 => 3,
        _ if target.multisample => 4,
        _ => 5,
    };
    for (original, viewed) in Target::ALL.into_iter().flat_map(|one| Target::ALL.map(|other| (one, other))) {
        let texture = Texture::with_storage(original, gl::RGBA8, 1, original.shaped([4, 4, 12]));
        let _view = texture.view(viewed, gl::RGBA8, [0, 1], [0, if viewed.is_cube() { 6 } else { 1 }]);
        let legal = family(original) == family(viewed) && !(original == Target::D2 && viewed.is_cube());
        expect(if legal { gl::NO_ERROR } else { gl::INVALID_OPERATION }, format_args!("{original} as {viewed}"));
    }
}

#[test]
fn views_of_views_add_their_offsets_and_outlive_the_original() {
    let _context = Context::new();
    let texture = Texture::with_storage(Target::D2_ARRAY, gl::RGBA8, 4, [8, 8, 5]);
    let outer = texture.view(Target::D2_ARRAY, gl::RGBA8, [1, 99], [2, 99]);
    let inner = outer.view(Target::D2, gl::R32UI, [2, 1], [1, 1]);
    let state = [
        gl::TEXTURE_VIEW_MIN_LEVEL,
        gl::TEXTURE_VIEW_NUM_LEVELS,
        gl::TEXTURE_VIEW_MIN_LAYER,
        gl::TEXTURE_VIEW_NUM_LAYERS,
    ];
    assert_eq!([&outer, &inner].map(|view| state.map(|name| view.parameter(name))), [[1, 3, 2, 3], [3, 1, 3, 1]]);
    inner.write(0, [0; 3], [1; 3], (gl::RED_INTEGER, gl::UNSIGNED_INT), &[1, 2, 3, 4]);
    assert_eq!(texture.read_rgba8(3, 5)[8..], [0, 0, 0, 0, 1, 2, 3, 4, 0, 0, 0, 0]);
    drop(texture);
    assert_eq!(outer.read_rgba8(2, 3)[4..8], [1, 2, 3, 4]);
}

#[test]
fn copies_move_bits_between_texels_and_blocks_of_one_size() {
    let (_context, mut random) = (Context::new(), Random(9));
    for (from, to) in pairs() {
        let classes = view_class(from).zip(view_class(to));
        let alike =
            classes.is_some_and(|(from, to)| from == to || (from.0 == to.0 && from.1.is_empty() != to.1.is_empty()));
        let compatible = alike || from.gl == to.gl;
        if !compatible && random.below(8) != 0 {
            continue;
        }
        let ([from_side, to_side], what) = ([from, to].map(|format| format.block().0), format!("{from} to {to}"));
        let (from_size, to_size) = ([2 * from_side, from_side, 1], [3 * to_side, to_side, 2]);
        let source = Texture::with_storage(Target::D2, from.gl, 1, from_size);
        let destination = Texture::with_storage(Target::D2_ARRAY, to.gl, 1, to_size);
        let [image, mut expected] = [(from, from_size), (to, to_size)].map(|(format, size)| match alike {
            true => neutral_image(&mut random, format.image_bytes(size)),
            false => format.random_image(&mut random, size),
        });
        source.write_native(from, 0, [0; 3], from_size, &image);
        destination.write_native(to, 0, [0; 3], to_size, &expected);
        let (from_name, to_name) = (source.name, destination.name);
        gl::CopyImageSubData(
            from_name,
            gl::TEXTURE_2D,
            0,
            0,
            0,
            0,
            to_name,
            gl::TEXTURE_2D_ARRAY,
            0,
            to_side,
            0,
            1,
            2 * from_side,
            from_side,
            1,
        );
        expect(if compatible { gl::NO_ERROR } else { gl::INVALID_OPERATION }, &what);
        if compatible {
            expected[2 * image.len()..].copy_from_slice(&image);
        }
        assert_bytes(&destination.read_native(to, 0, to_size), &expected, &what);
    }
}

#[test]
fn copies_cross_between_all_targets() {
    let (_context, mut random) = (Context::new(), Random(10));
    let targets = Target::ALL.into_iter().filter(|target| !target.multisample);
    let srgb = formats()
        .find(|format| format.kind == Kind::Srgb && format.bits.len() == 4)
        .expect("the table has SRGB8_ALPHA8");
    for (from, to) in targets.clone().flat_map(|one| targets.clone().map(move |other| (one, other))) {
        let [from_box, to_box] = [from, to].map(|target| target.level_box(target.shaped([4, 4, 2]), 0));
        let source = Texture::with_storage(from, srgb.gl, 1, from.shaped([4, 4, 2]));
        let destination = Texture::with_storage(to, gl::RGBA8, 1, to.shaped([4, 4, 2]));
        let image = srgb.random_image(&mut random, from_box);
        source.write_native(srgb, 0, [0; 3], from_box, &image);
        // The last row of one goes to the last row of the other. A 1D array's layers are addressed by z.
        let last_row = |target, [_, height, depth]: [i32; 3]| {
            if target == Target::D1_ARRAY { (0, height - 1) } else { (height - 1, depth - 1) }
        };
        let ((from_y, from_z), (to_y, to_z)) = (last_row(from, from_box), last_row(to, to_box));
        gl::CopyImageSubData(
            source.name,
            from.gl,
            0,
            0,
            from_y,
            from_z,
            destination.name,
            to.gl,
            0,
            0,
            to_y,
            to_z,
            4,
            1,
            1,
        );
        ok(format_args!("{from} to {to}"));
        let expected = [&vec![0; srgb.image_bytes(to_box) - 16], &image[image.len() - 16..]].concat();
        assert_bytes(&destination.read_native(srgb, 0, to_box), &expected, format_args!("{from} to {to}"));
    }
}
