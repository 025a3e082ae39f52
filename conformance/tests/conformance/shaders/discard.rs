//! What a fragment does, and what its neighbours see, after `discard`.

use super::{has_storage_blocks, run_on};
use crate::harness::Context;

#[test]
fn a_discarded_fragment_keeps_derivatives_but_neither_writes_nor_loops() {
    let _context = Context::new();
    if !has_storage_blocks() {
        return;
    }
    let shader = "#version 150
        #extension GL_ARB_shader_storage_buffer_object : require
        layout(std430) buffer Results { uint count; uint slopes[4]; };
        void main() {
            ivec2 pixel = ivec2(gl_FragCoord.xy);
            if (pixel.x == 0) discard;
            float height = 0.0;
            for (int i = 0; i < 3; i++) height += gl_FragCoord.x;
            slopes[2 * pixel.y + pixel.x] = uint(dFdx(height) + 0.5);
            do { atomicAdd(count, 1u); } while (pixel.x == 0);
        }";
    assert_eq!(run_on(&[0_u32; 5], shader, 2), [2, 0, 3, 0, 3]);
}
