// The engine's pass: it samples the middle and a corner of what GL drew.

@group(0) @binding(0) var picture: texture_2d<f32>;
@group(0) @binding(1) var nearest: sampler;
@group(0) @binding(2) var<storage, read_write> colors: array<u32, 2>;

@compute @workgroup_size(1)
fn main() {
    colors[0] = pack4x8unorm(textureSampleLevel(picture, nearest, vec2(0.5), 0.0));
    colors[1] = pack4x8unorm(textureSampleLevel(picture, nearest, vec2(0.01), 0.0));
}
