#version 460
#extension GL_ARB_shader_group_vote : enable
#define JOIN(a, b) a ## b
layout(local_size_x = 8, local_size_y = 2) in;
layout(std430, binding = 1) coherent buffer Data { uint total; layout(align = 32) vec2 cells[][2]; };
layout(r32ui, binding = 0) uniform uimage2DArray counts;
layout(binding = 0, offset = 4) uniform atomic_uint visits[2];
layout(location = 3) uniform samplerCubeArray sky;
shared uint partial[gl_WorkGroupSize.x * 2];

void main() {
    uint carry, index = gl_LocalInvocationIndex;
    partial[index] = uaddCarry(bitfieldExtract(index, 1, 3), atomicCounterIncrement(visits[1]), carry);
    memoryBarrierShared();
    while (bool more = anyInvocationARB(index < cells.length())) {
        cells[index++][1] = textureGather(sky, JOIN(vec, 4)(gl_GlobalInvocationID, 1), 2).xy;
    }
    atomicMax(total, imageAtomicCompSwap(counts, imageSize(counts) - 1, carry, partial[0]));
}
