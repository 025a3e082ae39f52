// Stand-ins for the rasterizer's features that a device may lack.
//
// `viewport` has the scale and then the offset that take normalized device coordinates to the framebuffer's.

vec2 in_framebuffer(vec4 position, vec4 viewport)
{
    return position.xy / position.w * viewport.xy + viewport.zw;
}

// Section 14.5.2.1: the counter steps with each column, or each row, from the one that the line starts in.
bool is_in_stipple(vec4 position, vec4 start_position, vec4 viewport, uint factor, uint pattern)
{
    vec2 here = in_framebuffer(position, viewport), start = in_framebuffer(start_position, viewport);
    vec2 direction = sign(here - start), reach = abs(here - start);
    // A start on the edge of a pixel belongs to the pixel that the line enters, however it was rounded.
    vec2 steps = floor(here * direction) - floor(start * direction + 1.0 / 256.0);
    uint counter = uint(max(reach.x > reach.y ? steps.x : steps.y, 0.0));
    return (pattern >> (counter / factor & 15u) & 1u) != 0u;
}

// A varying is the same across a line's width, so `position` is the nearest point of its middle.
float line_coverage(vec4 position, vec4 fragment, vec4 viewport, float width)
{
    float offset = distance(fragment.xy, in_framebuffer(position, viewport));
    return clamp(0.5 * width + 0.5 - offset, 0.0, 1.0);
}

// The bits of `table` say what comes of both, of the source alone, of the destination alone and of neither.
uvec4 by_truth_table(uvec4 source, uvec4 destination, uint table)
{
    uvec4 masks = uvec4(0u) - (uvec4(table) >> uvec4(0, 1, 2, 3) & 1u);
    return source & (destination & masks.x | ~destination & masks.y)
        | ~source & (destination & masks.z | ~destination & masks.w);
}

// `widths` has a byte with the bits of each channel.
uvec4 unused_bits(uint widths)
{
    return 32u - (uvec4(widths) >> uvec4(0, 8, 16, 24) & 255u);
}

uvec4 logic_operation(uvec4 source, uvec4 destination, uint table, uint widths)
{
    return by_truth_table(source, destination, table) & uvec4(~0u) >> unused_bits(widths);
}

ivec4 logic_operation(ivec4 source, ivec4 destination, uint table, uint widths)
{
    uvec4 unused = unused_bits(widths);
    return ivec4(by_truth_table(uvec4(source), uvec4(destination), table) << unused) >> unused;
}

vec4 logic_operation(vec4 source, vec4 destination, uint table, uint widths)
{
    vec4 greatest = vec4(uvec4(~0u) >> unused_bits(widths));
    uvec4 from = uvec4(round(clamp(source, 0.0, 1.0) * greatest)), to = uvec4(round(destination * greatest));
    return vec4(logic_operation(from, to, table, widths)) / greatest;
}

// The corners of a quad are in clip space, where this holds even if some are behind the eye.
bool is_clockwise(vec4 a, vec4 b, vec4 c, vec4 d)
{
    return determinant(mat3(a.xyw, b.xyw, c.xyw)) + determinant(mat3(a.xyw, c.xyw, d.xyw)) < 0.0;
}

// Section 14.6.5. `state` has half of the viewport's size, then the factor and the constant part.
float polygon_offset(vec4 a, vec4 b, vec4 c, vec4 d, vec4 state)
{
    vec3 scale = vec3(state.xy, 1.0);
    vec3 normal = cross((c.xyz / c.w - a.xyz / a.w) * scale, (d.xyz / d.w - b.xyz / b.w) * scale);
    float slope = normal.z == 0.0 ? 0.0 : max(abs(normal.x), abs(normal.y)) / abs(normal.z);
    return (state.z == 0.0 ? 0.0 : slope * state.z) + state.w;
}

vec4 offset_in_depth(vec4 position, float offset)
{
    return vec4(position.xy, position.z + offset * position.w, position.w);
}

bool is_same_place(vec4 one, vec4 other)
{
    return one == other;
}
