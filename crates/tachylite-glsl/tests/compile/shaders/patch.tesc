#version 400
layout(vertices = 4) out;
in vec3 normal[];
out Control { vec3 normal; } control[];
patch out float detail;

void main() {
    control[gl_InvocationID].normal = normal[gl_InvocationID % gl_PatchVerticesIn];
    gl_out[gl_InvocationID].gl_Position = gl_in[0].gl_Position;
    barrier();
    detail = distance(gl_out[0].gl_Position, gl_out[3].gl_Position);
    gl_TessLevelOuter = float[4](detail, 1, 2, 3);
}
