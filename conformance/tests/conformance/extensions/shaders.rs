//! Extensions of the shading language: framebuffer fetch, bindless textures and more functions.

use super::{RED, Scene, WHITE, nearest};
use crate::harness::scene::{Buffer, Framebuffer, Painter};
use crate::harness::{Texture, expect, gl, has_extension};
use crate::model::Target;

const GREEN: [u8; 4] = [0, 255, 0, 255];

fn adding_painter(extension: &str, layout: &str) -> Painter {
    Painter::new(format!(
        "#version 140
        #extension {extension} : require
        {layout} inout vec4 color;
        void main() {{ color = color.gbar + vec4(0.2, 0, 0, 0); }}"
    ))
}

#[test]
fn an_inout_colour_starts_with_what_a_barrier_has_published() {
    let extension = "GL_EXT_shader_framebuffer_fetch_non_coherent";
    let Some(scene) = Scene::with(extension, [1, 1]) else { return };
    let painter = adding_painter(extension, "layout(noncoherent)");
    gl::ClearColor(0.0, 0.4, 0.0, 1.0);
    gl::Clear(gl::COLOR_BUFFER_BIT);
    for _ in 0..2 {
        gl::FramebufferFetchBarrierEXT();
        painter.draw(1, 1);
    }
    assert_eq!(scene.pixels(), [[51, 255, 0, 153]]);

    let unmarked = format!("#version 140\n#extension {extension} : require\ninout vec4 color; void main() {{}}");
    assert!(Painter::unchecked(unmarked.as_bytes()).log.contains("noncoherent"));
}

#[test]
fn coherent_fetches_see_earlier_primitives() {
    let extension = "GL_EXT_shader_framebuffer_fetch";
    let Some(scene) = Scene::with(extension, [1, 1]) else { return };
    let painter = adding_painter(extension, "");
    painter.prepare(1, 1);
    gl::DrawArraysInstanced(gl::TRIANGLES, 0, 3, 5);
    assert_eq!(scene.pixels(), [[102, 51, 51, 51]]);

    // A slice of a volume is no input attachment.
    let volume = Texture::with_storage(Target::D3, gl::RGBA8, 1, [1, 1, 2]);
    let _framebuffer = Framebuffer::new();
    gl::FramebufferTextureLayer(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, volume.name, 0, 1);
    gl::Clear(gl::COLOR_BUFFER_BIT);
    (0..5).for_each(|_| gl::DrawArrays(gl::TRIANGLES, 0, 3));
    assert_eq!(scene.pixels(), [[102, 51, 51, 51]]);
}

fn resident(texel: [u8; 4]) -> (Texture, u64) {
    let texture = Texture::rgba8(1, 1, &texel);
    nearest();
    let handle = gl::GetTextureHandleARB(texture.name);
    gl::MakeTextureHandleResidentARB(handle);
    (texture, handle)
}

#[test]
fn each_fragment_samples_the_handle_that_it_finds_in_a_block() {
    let Some(scene) = Scene::with("GL_ARB_bindless_texture", [2, 1]) else { return };
    let painter = Painter::new(
        "#version 330
        #extension GL_ARB_bindless_texture : require
        layout(std140) uniform Materials { sampler2D maps[2]; };
        out vec4 color;
        void main() { sampler2D map = maps[int(gl_FragCoord.x)]; color = texture(map, vec2(0.5)); }",
    );
    // The second round outgrows the first table.
    let mut kept = Vec::new();
    for count in [2, 40] {
        kept.extend((0..count).map(|number| resident([number, 0, 0, 255])));
        let handles = [kept[kept.len() - 1].1, 0, kept[0].1, 0];
        let block = Buffer::new(gl::UNIFORM_BUFFER, bytemuck::cast_slice(&handles));
        gl::BindBufferBase(gl::UNIFORM_BUFFER, 0, block.0);
        painter.draw(2, 1);
        assert_eq!(scene.pixels(), [[count - 1, 0, 0, 255], [0, 0, 0, 255]]);
    }
}

#[test]
fn a_bindless_uniform_takes_a_unit_or_a_handle() {
    let Some(scene) = Scene::with("GL_ARB_bindless_texture", [1, 1]) else { return };
    let painter = Painter::new(
        "#version 330
        #extension GL_ARB_bindless_texture : require
        layout(bindless_sampler) uniform sampler2D map;
        uniform sampler2D bound;
        out vec4 color;
        void main() { color = texture(map, vec2(0.5)) * texture(bound, vec2(0.5)); }",
    );
    let [map, bound] = [c"map", c"bound"].map(|name| gl::GetUniformLocation(painter.program, name.to_bytes_with_nul()));
    gl::ActiveTexture(gl::TEXTURE0 + 20);
    let (_green, _) = resident(GREEN);
    gl::ActiveTexture(gl::TEXTURE0);
    let ((red, handle), _white) = (resident(RED), resident(WHITE));
    let draw = || {
        painter.draw(1, 1);
        scene.pixels()[0]
    };
    assert_eq!(draw(), WHITE);
    gl::UniformHandleui64ARB(map, handle);
    assert_eq!(draw(), RED);
    gl::Uniform1i(map, 20);
    assert_eq!(draw(), GREEN);
    gl::UniformHandleui64ARB(bound, handle);
    expect(gl::INVALID_OPERATION, "a handle for a bound sampler");

    assert_eq!(gl::GetTextureHandleARB(red.name), handle);
    red.bind();
    gl::TexParameteri(gl::TEXTURE_2D, gl::TEXTURE_MIN_FILTER, gl::LINEAR);
    expect(gl::INVALID_OPERATION, "changing a texture that has a handle");
    drop(red);
    gl::MakeTextureHandleResidentARB(handle);
    expect(gl::INVALID_OPERATION, "the handle of a deleted texture");
}

#[test]
fn images_are_stored_to_through_handles() {
    let Some(_scene) = Scene::with("GL_ARB_bindless_texture", [2, 1]) else { return };
    assert!(has_extension("GL_ARB_shader_image_load_store"));
    let painter = Painter::new(
        "#version 420
        #extension GL_ARB_bindless_texture : require
        layout(bindless_image, r32ui) uniform uimage2D counts;
        void main() {
            imageAtomicAdd(counts, ivec2(0), 3u);
            imageStore(uimage2D(uvec2(counts)), ivec2(1, 0), uvec4(7));
        }",
    );
    let counts = Texture::with_storage(Target::D2, gl::R32UI, 1, [2, 1, 1]);
    nearest();
    let handle = gl::GetImageHandleARB(counts.name, 0, false, 0, gl::R32UI);
    gl::MakeImageHandleResidentARB(handle, gl::READ_WRITE);
    painter.prepare(2, 1);
    gl::UniformHandleui64ARB(0, handle);
    painter.draw(2, 1);
    gl::MemoryBarrier(gl::ALL_BARRIER_BITS);
    assert_eq!(counts.read(0, (gl::RED_INTEGER, gl::UNSIGNED_INT), 8), bytemuck::cast_slice::<u32, u8>(&[6, 7]));
}

#[test]
fn integers_saturate_and_average_alike_when_folded_and_when_run() {
    let Some(scene) = Scene::with("GL_INTEL_shader_integer_functions2", [1, 1]) else { return };
    let painter = Painter::new(
        "#version 330
        #extension GL_INTEL_shader_integer_functions2 : require
        uniform int zero;
        #define CHECK(x) (addSaturate(x + 0x7ffffff0, 99) == 0x7fffffff && subtractSaturate(uint(x), 1u) == 0u \\
            && average(x - 3, 0) == -2 && averageRounded(~uint(x), ~0u) == ~0u && countLeadingZeros(uint(x)) == 32u \\
            && absoluteDifference(x - 5, 0x7fffffff) == 0x80000004u && multiply32x16(x + 3, 0x1ffff) == -3)
        out vec4 color;
        void main() { const bool folded = CHECK(0); color = vec4(folded, CHECK(zero), 1, 1); }"
            .replace("\\\n", ""),
    );
    painter.draw(1, 1);
    assert_eq!(scene.pixels(), [WHITE]);
}

#[test]
fn compute_shaders_take_derivatives_within_their_groups() {
    let Some(scene) = Scene::with("GL_NV_compute_shader_derivatives", [2, 2]) else { return };
    let source = "#version 450
        #extension GL_NV_compute_shader_derivatives : require
        layout(local_size_x = 2, local_size_y = 2, derivative_group_quadsNV) in;
        writeonly uniform image2D target;
        void main() {
            vec2 place = vec2(gl_LocalInvocationID);
            imageStore(target, ivec2(place), vec4(dFdx(place), dFdy(place)));
        }";
    let program = gl::CreateProgram();
    gl::AttachShader(program, crate::harness::scene::compile(gl::COMPUTE_SHADER, source.as_bytes()).0);
    gl::LinkProgram(program);
    gl::UseProgram(program);
    gl::BindImageTexture(0, scene.color.name, 0, false, 0, gl::WRITE_ONLY, gl::RGBA8);
    gl::DispatchCompute(1, 1, 1);
    gl::MemoryBarrier(gl::ALL_BARRIER_BITS);
    assert_eq!(scene.pixels(), [RED; 4]);
}
