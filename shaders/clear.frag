// A clear through a write mask, which Vulkan's clear commands ignore.
//
// TEXEL is vec4, ivec4 or uvec4. It is not defined for a stencil clear, which needs only the fragments.

#ifdef TEXEL
uniform TEXEL value;
layout(location = 0) out TEXEL color;
#endif

void main()
{
#ifdef TEXEL
    color = value;
#endif
}
