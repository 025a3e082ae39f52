//! Compute shaders (chapter 19).

use super::{context, dispatch, link_and_use, program};
use crate::harness::{Style, Texture, gl, run_child};
use crate::model::Target;

#[test]
fn invocations_share_memory_within_their_group() {
    let Some(_context) = context(43) else { return };
    let reverse = "layout(local_size_x = 4) in; shared uint own[4]; layout(std430) buffer Results { uint results[]; };
        void main() {
            own[gl_LocalInvocationIndex] = gl_GlobalInvocationID.x;
            barrier();
            results[gl_GlobalInvocationID.x] = own[3u - gl_LocalInvocationIndex];
        }";
    link_and_use(program(&[(gl::COMPUTE_SHADER, reverse)]));
    assert_eq!(dispatch(2, 8), [3, 2, 1, 0, 7, 6, 5, 4]);
}

#[test]
fn even_the_strict_layer_stores_to_an_image_whatever_its_filter() {
    run_child(&[("TACHYLITE_STRICT", "1")], || {
        let Some(_context) = context(43) else { return };
        let texture = Texture::new(Target::D2, Style::Bind);
        gl::TexImage2D(gl::TEXTURE_2D, 0, gl::R32UI, 2, 1, 0, gl::RED_INTEGER, gl::UNSIGNED_INT, &[0_u32; 2]);
        gl::BindImageTexture(0, texture.name, 0, false, 0, gl::WRITE_ONLY, gl::R32UI);
        let store = "layout(local_size_x = 1) in; writeonly uniform uimage2D image;
            void main() { imageStore(image, ivec2(1, 0), uvec4(7)); }";
        link_and_use(program(&[(gl::COMPUTE_SHADER, store)]));
        gl::DispatchCompute(1, 1, 1);
        gl::MemoryBarrier(gl::TEXTURE_UPDATE_BARRIER_BIT);
        assert_eq!(texture.read(0, (gl::RED_INTEGER, gl::UNSIGNED_INT), 8), bytemuck::cast_slice(&[0_u32, 7]));
    });
}

#[test]
fn an_array_uniform_sees_one_bound_layer_as_its_first() {
    let Some(_context) = context(43) else { return };
    let texture = Texture::with_storage(Target::D2_ARRAY, gl::R32UI, 1, [1, 1, 2]);
    gl::TexSubImage3D(gl::TEXTURE_2D_ARRAY, 0, 0, 0, 0, 1, 1, 2, gl::RED_INTEGER, gl::UNSIGNED_INT, &[5_u32, 6]);
    gl::BindImageTexture(0, texture.name, 0, false, 1, gl::READ_ONLY, gl::R32UI);
    let load =
        "layout(local_size_x = 1) in; layout(r32ui) uniform uimage2DArray image; buffer Results { uint result; };
        void main() { result = imageLoad(image, ivec3(0)).x; }";
    link_and_use(program(&[(gl::COMPUTE_SHADER, load)]));
    assert_eq!(dispatch(1, 4)[0], 6);
}
