// The three passes again, in WGSL.

struct Vertex {
    position: vec4f,
    color: vec4f,
}

@group(0) @binding(0) var<storage, read_write> vertices: array<Vertex>;
@group(0) @binding(1) var<uniform> frame: u32;

@compute @workgroup_size(48)
fn place(@builtin(local_invocation_index) index: u32) {
    let triangle = index / 3;
    let corner = (index + frame) % 4;
    let cell = vec2f(vec2(triangle % 4, triangle / 4));
    let offset = vec2f(vec2(corner % 2, corner / 2));
    vertices[index] = Vertex(vec4((cell + offset * 0.75) * 0.5 - 0.9375, 0, 1), vec4(cell * 0.25, offset.x, 1));
}

struct Shaded {
    @builtin(position) position: vec4f,
    @location(0) color: vec4f,
}

@vertex
fn draw_vertex(@location(0) position: vec4f, @location(1) color: vec4f) -> Shaded {
    // GL puts y = -1 in row 0, and wgpu puts y = 1 there.
    return Shaded(position * vec4(1, -1, 1, 1), color);
}

@fragment
fn draw_fragment(shaded: Shaded) -> @location(0) vec4f {
    return shaded.color;
}

@group(0) @binding(0) var scene: texture_2d<f32>;

@vertex
fn cover(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4(vec2f(vec2(index % 2, index / 2)) * 4 - 1, 0, 1);
}

// Both sides count `position` and texels from row 0, so nothing is flipped here.
@fragment
fn vignette(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let place = position.xy / vec2f(textureDimensions(scene)) - 0.5;
    return vec4(textureLoad(scene, vec2i(position.xy), 0).rgb * (1 - dot(place, place)), 1);
}
