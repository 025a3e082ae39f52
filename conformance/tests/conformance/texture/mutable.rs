//! Textures made with `glTexImage*`, whose levels may disagree, and objects shared between contexts.

use crate::harness::scene::{Painter, SAMPLING_SHADER};
use crate::harness::{Context, Profile, Random, Style, Texture, assert_bytes, expect, gl, ok};
use crate::model::{Target, format, formats};

fn specify(internal: u32, level: i32, [width, height, _]: [i32; 3], data: &[u8]) {
    match format(internal).pair {
        Some((format, ty)) => gl::TexImage2D(gl::TEXTURE_2D, level, internal, width, height, 0, format, ty, data),
        None => gl::CompressedTexImage2D(gl::TEXTURE_2D, level, internal, width, height, 0, data.len() as i32, data),
    }
}

#[test]
fn levels_of_any_size_and_format_keep_their_data() {
    let (_context, mut random) = (Context::new(), Random(7));
    let (texture, all) = (Texture::new(Target::D2, Style::Bind), formats().collect::<Vec<_>>());
    let painter = Painter::new(SAMPLING_SHADER);
    let mut levels = [const { None }; 4];
    for step in 0..300 {
        // Most levels fit one chain, so that the texture is often complete and its images are gathered.
        let level = random.below(4);
        let format = if random.below(4) == 0 { random.pick(&all) } else { format(gl::RGBA8) };
        let size = if random.below(6) == 0 { [1 + random.below(9), 3, 1] } else { [8 >> level, 8 >> level, 1] };
        let image = format.random_image(&mut random, size);
        texture.bind();
        specify(format.gl, level, size, &image);
        levels[level as usize] = Some((format, size, image));
        if step % 3 == 0 && levels[0].as_ref().is_some_and(|level| level.0.gl == gl::RGBA8) {
            painter.render(Some(&texture), 1, 1);
        }
        for (level, (format, size, image)) in
            (0..).zip(&levels).filter_map(|(level, held)| Some((level, held.as_ref()?)))
        {
            assert_bytes(
                &texture.read_native(format, level, *size),
                image,
                format_args!("step {step}, {format} level {level}"),
            );
        }
        ok(step);
    }
}

#[test]
fn storage_replaces_mutable_levels() {
    let _context = Context::new();
    let texture = Texture::new(Target::D2, Style::Bind);
    specify(gl::R8, 3, [5, 5, 1], &[0; 25]);
    texture.storage(2, gl::RGBA8, [16, 16, 1]);
    assert_eq!([1, 3].map(|level| texture.level_size(level)[0]), [8, 0]);
}

#[test]
fn a_share_group_shares_textures_and_outlives_their_maker() {
    let maker = Context::new();
    let texture = Texture::rgba8(1, 1, &[1, 2, 3, 4]);
    let stranger = Context::new();
    assert!(!gl::IsTexture(texture.name));
    drop(stranger);
    let _partner = maker.share();
    drop(maker);
    assert_eq!(texture.read_rgba8(0, 1), [1, 2, 3, 4]);
    drop(texture);
}

#[test]
fn a_deleted_texture_lives_while_another_context_has_it_bound() {
    let user = Context::new();
    let texture = Texture::rgba8(1, 1, &[1, 2, 3, 4]);
    let deleter = user.share();
    drop(texture);
    drop(deleter);
    user.make_current();
    let mut texel = [0_u8; 4];
    gl::GetTexImage(gl::TEXTURE_2D, 0, gl::RGBA, gl::UNSIGNED_BYTE, &mut texel);
    assert_eq!(texel, [1, 2, 3, 4]);
}

#[test]
fn es_has_its_own_targets_and_conversions() {
    let _context = Context::with(Profile::Es);
    let texture = Texture::rgba8(1, 1, &[1, 2, 3, 4]);
    ok("an RGBA8 texture");
    texture.write(0, [0; 3], [1; 3], (gl::RGBA, gl::FLOAT), &[0; 16]);
    expect(gl::INVALID_OPERATION, "floats into RGBA8");
    gl::BindTexture(gl::TEXTURE_1D, 0);
    expect(gl::INVALID_ENUM, "a 1D texture");
    Texture::with_storage(Target::D2, gl::RGB4, 1, [1; 3]);
    expect(gl::INVALID_ENUM, "a desktop format");
}
