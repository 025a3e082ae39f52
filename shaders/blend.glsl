// The advanced blend equations (OpenGL ES 3.2 section 15.1.5). Each is named as after `blend_support_`, and takes the source
// and the destination with their alphas divided out.

vec3 base_color(vec4 color) { return color.a == 0.0 ? vec3(0.0) : color.rgb / color.a; }

// `both` shows where the two overlap, and each alone where only it covers the sample.
vec4 composite(vec3 both, vec4 source, vec4 destination) {
    return vec4(both, 1.0) * source.a * destination.a + source * (1.0 - destination.a) + destination * (1.0 - source.a);
}

vec3 blend_multiply(vec3 s, vec3 d) { return s * d; }
vec3 blend_screen(vec3 s, vec3 d) { return s + d - s * d; }
vec3 blend_darken(vec3 s, vec3 d) { return min(s, d); }
vec3 blend_lighten(vec3 s, vec3 d) { return max(s, d); }
vec3 blend_difference(vec3 s, vec3 d) { return abs(d - s); }
vec3 blend_exclusion(vec3 s, vec3 d) { return s + d - 2.0 * s * d; }

vec3 blend_hardlight(vec3 s, vec3 d) {
    return mix(1.0 - 2.0 * (1.0 - s) * (1.0 - d), 2.0 * s * d, lessThanEqual(s, vec3(0.5)));
}

vec3 blend_overlay(vec3 s, vec3 d) { return blend_hardlight(d, s); }

vec3 blend_colordodge(vec3 s, vec3 d) {
    vec3 dodged = mix(vec3(1.0), min(vec3(1.0), d / (1.0 - s)), lessThan(s, vec3(1.0)));
    return mix(dodged, vec3(0.0), lessThanEqual(d, vec3(0.0)));
}

vec3 blend_colorburn(vec3 s, vec3 d) {
    vec3 burnt = mix(vec3(0.0), 1.0 - min(vec3(1.0), (1.0 - d) / s), greaterThan(s, vec3(0.0)));
    return mix(burnt, vec3(1.0), greaterThanEqual(d, vec3(1.0)));
}

vec3 blend_softlight(vec3 s, vec3 d) {
    vec3 lighter = mix(sqrt(max(d, 0.0)) - d, d * ((16.0 * d - 12.0) * d + 3.0), lessThanEqual(d, vec3(0.25)));
    return d + (2.0 * s - 1.0) * mix(lighter, d * (1.0 - d), lessThanEqual(s, vec3(0.5)));
}

float least_of(vec3 color) { return min(min(color.r, color.g), color.b); }
float most_of(vec3 color) { return max(max(color.r, color.g), color.b); }
float luminosity_of(vec3 color) { return dot(color, vec3(0.30, 0.59, 0.11)); }

// The colour with another's luminosity, drawn towards grey as far as it takes to stay between 0 and 1.
vec3 with_luminosity(vec3 color, vec3 other) {
    float grey = luminosity_of(other);
    color += grey - luminosity_of(color);
    float least = least_of(color), most = most_of(color);
    if (least < 0.0) color = grey + (color - grey) * grey / (grey - least);
    if (most > 1.0) color = grey + (color - grey) * (1.0 - grey) / (most - grey);
    return color;
}

vec3 with_saturation(vec3 color, vec3 other) {
    float own = most_of(color) - least_of(color);
    return own > 0.0 ? (color - least_of(color)) * (most_of(other) - least_of(other)) / own : vec3(0.0);
}

vec3 blend_hsl_hue(vec3 s, vec3 d) { return with_luminosity(with_saturation(s, d), d); }
vec3 blend_hsl_saturation(vec3 s, vec3 d) { return with_luminosity(with_saturation(d, s), d); }
vec3 blend_hsl_color(vec3 s, vec3 d) { return with_luminosity(s, d); }
vec3 blend_hsl_luminosity(vec3 s, vec3 d) { return with_luminosity(d, s); }
