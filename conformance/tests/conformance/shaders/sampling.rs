//! What a sampler reads depends on how the shader uses it.

use crate::harness::scene::{GREEN, Painter};
use crate::harness::{Context, Texture, expect, gl};
use crate::model::Target;

#[test]
fn a_fetch_decodes_srgb_although_the_texture_skips_decoding() {
    let _context = Context::new();
    let texture = Texture::with_storage(Target::D2, gl::SRGB8_ALPHA8, 1, [1; 3]);
    gl::TexSubImage2D(gl::TEXTURE_2D, 0, 0, 0, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, &[137_u8; 4]);
    gl::TexParameteri(gl::TEXTURE_2D, gl::TEXTURE_SRGB_DECODE_EXT, gl::SKIP_DECODE_EXT);
    for (lookup, red) in [("texture(image, vec2(0.5))", 137), ("texelFetch(image, ivec2(0), 0)", 64)] {
        let painter =
            Painter::new(format!("#version 130\nuniform sampler2D image; void main() {{ gl_FragColor = {lookup}; }}"));
        assert_eq!(painter.render(Some(&texture), 1, 1)[0], red, "{lookup}");
    }
}

#[test]
fn elements_that_are_never_read_may_share_a_unit_with_another_type() {
    let _context = Context::new();
    let painter = Painter::new(
        "#version 120
        uniform sampler2D flat_images[2];
        uniform samplerCube cube;
        void main() { gl_FragColor = vec4(0, 1, 0, 0) + texture2D(flat_images[1], vec2(0)) * textureCube(cube, vec3(1)); }",
    );
    painter.render(None, 1, 1);
    expect(gl::INVALID_OPERATION, "two types of sampler that read one unit");
    gl::Uniform1i(gl::GetUniformLocation(painter.program, c"flat_images[1]".to_bytes_with_nul()), 1);
    assert_eq!(painter.render(None, 1, 1), GREEN);
}
