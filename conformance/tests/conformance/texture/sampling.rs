//! What shaders read and write where a device may lack the Vulkan feature for it: border colours, 1D depth images,
//! cube maps with seams and 2D views of a volume.

use bytemuck::cast_slice;

use crate::harness::scene::{Framebuffer, GREEN, Painter, read_rgba8};
use crate::harness::{Context, Texture, gl, has_extension, ok};
use crate::model::Target;

const DEPTHS: (u32, u32) = (gl::DEPTH_COMPONENT, gl::FLOAT);

/// The colour of one pixel that a GLSL 1.20 expression gives, with `image` on unit 0.
fn evaluate(sampler: &str, expression: &str) -> Vec<u8> {
    let painter = Painter::new(format!(
        "#version 120
        #extension GL_EXT_texture_array : enable
        #extension GL_ARB_shader_texture_lod : enable
        uniform {sampler} image;
        void main() {{ gl_FragColor = {expression}; }}"
    ));
    let target = Texture::with_storage(Target::D2_ARRAY, gl::RGBA8, 1, [1; 3]);
    let _framebuffer = Framebuffer::new();
    gl::FramebufferTextureLayer(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, target.name, 0, 0);
    painter.draw(1, 1);
    read_rgba8(1, 1)
}

#[track_caller]
fn assert_near(actual: Vec<u8>, expected: [u8; 4]) {
    ok("sampling");
    assert!(actual.iter().zip(expected).all(|(actual, expected)| actual.abs_diff(expected) <= 2), "{actual:?}");
}

fn set_border(target: u32, color: [f32; 4]) {
    gl::TexParameteri(target, gl::TEXTURE_WRAP_S, gl::CLAMP_TO_BORDER);
    gl::TexParameteri(target, gl::TEXTURE_MIN_FILTER, gl::LINEAR);
    gl::TexParameterfv(target, gl::TEXTURE_BORDER_COLOR, &color);
}

#[test]
fn any_border_colour_is_filtered_with_the_texels() {
    let _context = Context::new();
    let _texture = Texture::rgba8(1, 1, &[200, 0, 100, 255]);
    set_border(gl::TEXTURE_2D, [0.2, 0.4, 0.6, 0.8]);
    assert_near(evaluate("sampler2D", "texture2D(image, vec2(-3, 0.5))"), [51, 102, 153, 204]);
    assert_near(evaluate("sampler2D", "texture2D(image, vec2(0, 0.5))"), [125, 51, 126, 229]);
    assert_near(evaluate("sampler2D", "texture2D(image, vec2(0.5))"), [200, 0, 100, 255]);
}

#[test]
fn a_border_may_change_more_often_than_the_device_has_samplers_for() {
    let _context = Context::new();
    let texture = Texture::rgba8(1, 1, &[0; 4]);
    let painter = Painter::new(
        "#version 120\nuniform sampler2D image; void main() { gl_FragColor = texture2D(image, vec2(-3, 0.5)); }",
    );
    for red in 1..80 {
        texture.bind();
        set_border(gl::TEXTURE_2D, [f32::from(red) * 3.0 / 255.0, 0.0, 0.0, 1.0]);
        assert_near(painter.render(Some(&texture), 1, 1), [red * 3, 0, 0, 255]);
    }
}

#[test]
fn a_comparison_sees_the_depth_of_the_border() {
    let _context = Context::new();
    let _texture = Texture::with_storage(Target::D2, gl::DEPTH_COMPONENT16, 1, [1; 3]);
    gl::TexParameteri(gl::TEXTURE_2D, gl::TEXTURE_COMPARE_MODE, gl::COMPARE_REF_TO_TEXTURE);
    let around = "vec4(shadow2D(image, vec3(-3, 0, 0.2)).r, shadow2D(image, vec3(-3, 0, 0.4)).r, 0, 1)";
    for (depth, expected) in [(0.3, [255, 0, 0, 255]), (1.0, [255, 255, 0, 255])] {
        set_border(gl::TEXTURE_2D, [depth, 0.0, 0.0, 0.0]);
        assert_near(evaluate("sampler2DShadow", around), expected);
    }
}

#[test]
fn one_dimensional_depth_is_sampled_and_compared() {
    let _context = Context::new();
    assert_near(evaluate("sampler1DShadow", "vec4(shadow1D(image, vec3(0.5)).r, 0, 0, 1)"), [0, 0, 0, 255]);
    let row = Texture::with_storage(Target::D1, gl::DEPTH_COMPONENT24, 1, [2, 1, 1]);
    row.write(0, [0; 3], [2, 1, 1], DEPTHS, cast_slice(&[0.2_f32, 0.8]));
    let ends = "vec4(texture1D(image, 0.25).r, texture1DGradARB(image, 0.75, 0.0, 0.0).r, 0, 1)";
    assert_near(evaluate("sampler1D", ends), [51, 204, 0, 255]);
    gl::TexParameteri(gl::TEXTURE_1D, gl::TEXTURE_COMPARE_MODE, gl::COMPARE_REF_TO_TEXTURE);
    let ends = "vec4(shadow1D(image, vec3(0.25, 0, 0.5)).r, shadow1D(image, vec3(0.75, 0, 0.5)).r, 0, 1)";
    assert_near(evaluate("sampler1DShadow", ends), GREEN);

    let rows = Texture::with_storage(Target::D1_ARRAY, gl::DEPTH_COMPONENT16, 1, [1, 2, 1]);
    rows.write(0, [0; 3], [1, 2, 1], DEPTHS, cast_slice(&[0.4_f32, 0.6]));
    let layers = "vec4(texture1DArray(image, vec2(0.5, 0)).r, texture1DArray(image, vec2(0.5, 1)).r, 0, 1)";
    assert_near(evaluate("sampler1DArray", layers), [102, 153, 0, 255]);
}

#[test]
fn depth_is_filtered_like_colour() {
    let _context = Context::new();
    for format in [gl::DEPTH_COMPONENT16, gl::DEPTH_COMPONENT24, gl::DEPTH_COMPONENT32F] {
        let depths = Texture::with_storage(Target::D2, format, 1, [2, 2, 1]);
        depths.write(0, [0; 3], [2, 2, 1], DEPTHS, cast_slice(&[0.0_f32, 0.8, 0.4, 1.0]));
        gl::TexParameteri(gl::TEXTURE_2D, gl::TEXTURE_MIN_FILTER, gl::LINEAR);
        gl::TexParameteri(gl::TEXTURE_2D, gl::TEXTURE_MAG_FILTER, gl::LINEAR);
        let across_down_and_wrapped = "vec4(texture2D(image, vec2(0.375, 0.25)).r, texture2D(image, vec2(0.25, 0.5)).r,
            texture2D(image, vec2(0.125, 0.75)).r, 1)";
        assert_near(evaluate("sampler2D", across_down_and_wrapped), [51, 51, 140, 255]);
    }
}

#[test]
fn a_cube_map_is_filtered_across_faces_only_when_seamless() {
    let _context = Context::new();
    let cube = Texture::with_storage(Target::CUBE, gl::R8, 1, [4, 4, 1]);
    let faces: Vec<u8> = [40, 0, 120, 0, 240, 0].into_iter().flat_map(|red| [red; 16]).collect();
    cube.write(0, [0; 3], [4, 4, 6], (gl::RED, gl::UNSIGNED_BYTE), &faces);
    for axis in [gl::TEXTURE_WRAP_S, gl::TEXTURE_WRAP_T] {
        gl::TexParameteri(gl::TEXTURE_CUBE_MAP, axis, gl::CLAMP_TO_EDGE);
    }
    let near_edges = "vec4(textureCube(image, vec3(1, 0.999, 0)).r, textureCube(image, vec3(0, 1, 0.999)).r,
        textureCube(image, vec3(1.999, 0, 2)).r, 1)";
    assert_near(evaluate("samplerCube", near_edges), [40, 120, 240, 255]);
    gl::Enable(gl::TEXTURE_CUBE_MAP_SEAMLESS);
    assert_near(evaluate("samplerCube", near_edges), [80, 180, 140, 255]);
}

#[test]
fn each_image_unit_reaches_its_own_slice_of_a_volume() {
    let _context = Context::new();
    let volume = Texture::with_storage(Target::D3, gl::R32UI, 1, [2, 1, 3]);
    let words = (gl::RED_INTEGER, gl::UNSIGNED_INT);
    volume.write(0, [0; 3], [2, 1, 3], words, cast_slice(&[1_u32, 2, 3, 4, 5, 6]));
    let mut expected = [1_u32, 2, 3, 4, 5, 6];
    if has_extension("GL_ARB_shader_image_size") {
        let painter = Painter::new(
            "#version 150
            #extension GL_ARB_shader_image_load_store : require
            #extension GL_ARB_shader_image_size : require
            #extension GL_ARB_shading_language_420pack : require
            layout(r32ui, binding = 0) uniform uimage2D slices[2];
            out vec4 color;
            void main() {
                uint last = imageLoad(slices[0], imageSize(slices[0]) - 1).r;
                imageAtomicAdd(slices[1], ivec2(0), 10u * last);
                color = vec4(0);
            }",
        );
        for (from, to) in [(0, 2), (2, 1)] {
            for (unit, slice) in [(0, from), (1, to)] {
                gl::BindImageTexture(unit, volume.name, 0, false, slice, gl::READ_WRITE, gl::R32UI);
            }
            painter.render(None, 1, 1);
            gl::MemoryBarrier(gl::ALL_BARRIER_BITS);
        }
        expected = [1, 2, 63, 4, 25, 6];
    }
    assert_eq!(volume.read(0, words, 24), cast_slice::<u32, u8>(&expected));
}
