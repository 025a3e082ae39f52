#version 430
layout(local_size_x = 64) in;
layout(std430) buffer Particles { vec4 particles[]; };

void main() {
    particles[gl_GlobalInvocationID.x].y -= 0.01;
}
