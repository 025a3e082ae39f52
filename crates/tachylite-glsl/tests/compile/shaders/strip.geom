#version 440
layout(triangles, invocations = 2) in;
layout(points, max_vertices = 6, stream = 1) out;
in gl_PerVertex { vec4 gl_Position; float gl_ClipDistance[]; } gl_in[];
in Corner { layout(location = 1) flat dvec2 exact; } corners[];
layout(xfb_buffer = 1, xfb_stride = 32) out Sink { layout(xfb_offset = 16) vec4 value; };
subroutine vec4 Warp(vec4 point);
layout(index = 2) subroutine(Warp) vec4 flip(vec4 point) { return -point.wzyx; }
subroutine uniform Warp warps[2];

void main() {
    for (int i = 0; i < gl_in.length(); i++) {
        precise mat2 turn = { { 0, 1 }, vec2(corners[i].exact * 2.0lf) };
        value = warps[gl_InvocationID](gl_in[i].gl_Position) * determinant(turn);
        gl_ClipDistance[0] = gl_in[i].gl_ClipDistance[1];
        EmitStreamVertex(1);
    }
}
