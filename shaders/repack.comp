// Copies rows of pixels from one buffer to another, dropping or setting the last component of each. No Vulkan image format
// is sure to have three components, and a blit cannot leave one out.

layout(local_size_x = 64) in;

layout(std430, binding = 0) readonly buffer Source { uint source[]; };
layout(std430, binding = 1) writeonly buffer Target { uint target[]; };

// In bytes.
uniform uint source_pitch;
uniform uint source_pixel;
uniform uint target_pixel;
uniform uint kept;
uniform uint width;
uniform uint words_in_row;
// The last component of a target pixel that has more than the kept bytes.
uniform uint padding;

void main() {
    uvec2 place = gl_GlobalInvocationID.xy;
    if (place.x >= words_in_row) return;
    uint word = 0u;
    for (uint index = 0u; index < 4u; index++) {
        uint pixel = (4u * place.x + index) / target_pixel, part = (4u * place.x + index) % target_pixel;
        uint from = place.y * source_pitch + min(pixel, width - 1u) * source_pixel + min(part, kept - 1u);
        uint bits = part < kept ? source[from / 4u] >> 8u * (from % 4u) : padding >> 8u * (part - kept);
        word |= (bits & 0xffu) << 8u * index;
    }
    target[place.y * words_in_row + place.x] = word;
}
