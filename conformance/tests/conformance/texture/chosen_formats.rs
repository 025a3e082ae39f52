//! The internal formats that leave the choice of a format to the implementation.

use crate::harness::scene::{GREEN, Painter, SAMPLING_SHADER};
use crate::harness::{Context, Style, Texture, gl, ok, repeated};
use crate::model::Target;

#[test]
fn a_generic_compressed_format_gives_blocks_that_can_be_saved_and_loaded() {
    let _context = Context::new();
    for generic in [gl::COMPRESSED_RGB, gl::COMPRESSED_RGBA, gl::COMPRESSED_RG, gl::COMPRESSED_SRGB] {
        let (texture, pixels) = (Texture::new(Target::D2, Style::Bind), repeated(&GREEN, 64));
        gl::TexImage2D(gl::TEXTURE_2D, 0, generic, 4, 4, 0, gl::RGBA, gl::UNSIGNED_BYTE, &pixels[..]);
        let [specific, size] = [gl::TEXTURE_INTERNAL_FORMAT, gl::TEXTURE_COMPRESSED_IMAGE_SIZE]
            .map(|name| texture.level_parameter(0, name));
        let mut saved = [0_u8; 16];
        gl::GetCompressedTexImage(gl::TEXTURE_2D, 0, &mut saved);
        let loaded = Texture::new(Target::D2, Style::Bind);
        gl::CompressedTexImage2D(gl::TEXTURE_2D, 0, specific as u32, 4, 4, 0, size, &saved);
        ok(format_args!("{generic:#x}"));
        assert_eq!(loaded.read_rgba8(0, 16), pixels);
    }
}

#[test]
fn levels_of_one_internal_format_go_together_whatever_their_pixels_were() {
    let _context = Context::new();
    let painter = Painter::new(SAMPLING_SHADER);
    let green = [(gl::UNSIGNED_INT_2_10_10_10_REV, 0xc00f_fc00_u32), (gl::UNSIGNED_BYTE, u32::from_ne_bytes(GREEN))];
    for uploads in [[(0, green[0]), (1, green[1])], [(0, green[1]), (1, green[0])], [(1, green[0]), (0, green[1])]] {
        let texture = Texture::new(Target::D2, Style::Bind);
        for (level, (ty, pixel)) in uploads {
            gl::TexImage2D(gl::TEXTURE_2D, level, gl::RGBA, 2 >> level, 1, 0, gl::RGBA, ty, &[pixel; 2]);
        }
        assert_eq!(painter.render(Some(&texture), 1, 1), GREEN, "{uploads:x?}");
    }
}
