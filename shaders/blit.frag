// The blits and resolves that Vulkan's transfer commands cannot do exactly.
//
// SAMPLER and TEXEL are the types of the source. One macro says how it is read:
//   NEAREST, LINEAR   a source with one sample
//   ONE_SAMPLE        sample `sample_index` of a multisample source
//   EACH_SAMPLE       the same, written to that sample of the target alone
//   AVERAGE           the mean of the first `sample_count` samples
// and one says what is written: COLOR, DEPTH or STENCIL.

uniform SAMPLER source;
// The first pixel that is written, where its centre lies in the source, and how far the next one is from it.
uniform ivec2 first_pixel;
uniform vec2 first_position;
uniform vec2 stride;
uniform int sample_index;
uniform int sample_count;

#ifdef COLOR
// The range of each component of the target's GL format, which may be narrower than its storage.
uniform TEXEL lowest;
uniform TEXEL highest;
layout(location = 0) out TEXEL color;
#endif

#ifdef STENCIL
// A shader cannot write stencil on every device, so each bit is a draw that keeps the fragments in which it is set.
uniform uint stencil_bit;
#endif

TEXEL read(vec2 position)
{
#if defined(LINEAR)
    return textureLod(source, position / vec2(textureSize(source, 0)), 0.0);
#elif defined(NEAREST)
    return texelFetch(source, clamp(ivec2(position), ivec2(0), textureSize(source, 0) - 1), 0);
#else
    ivec2 pixel = clamp(ivec2(position), ivec2(0), textureSize(source) - 1);
#ifdef AVERAGE
    vec4 sum = vec4(0.0);
    for (int index = 0; index < sample_count; index++) {
        sum += texelFetch(source, pixel, index);
    }
    return sum / float(sample_count);
#else
    return texelFetch(source, pixel, sample_index);
#endif
#endif
}

void main()
{
    TEXEL texel = read(first_position + vec2(ivec2(gl_FragCoord.xy) - first_pixel) * stride);
#ifdef EACH_SAMPLE
    gl_SampleMask[0] = 1 << sample_index;
#endif
#if defined(COLOR)
    // Comparisons, unlike clamp(), let a NaN through.
    texel = mix(texel, lowest, lessThan(texel, lowest));
    color = mix(texel, highest, greaterThan(texel, highest));
#elif defined(DEPTH)
    gl_FragDepth = texel.r;
#else
    if ((texel.r & stencil_bit) == 0u) {
        discard;
    }
#endif
}
