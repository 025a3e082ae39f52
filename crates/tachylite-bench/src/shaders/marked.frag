uniform sampler2D swatch;
uniform vec4 tint;
in vec2 coordinate;
in float blue;
out vec4 color;

void main() {
    vec4 blurred = vec4(0.0);
    for (int tap = 0; tap < 4; tap++) {
        blurred += texture(swatch, coordinate + float(tap) / 8.0);
    }
    color = tint + blurred / 4.0 + vec4(0.0, 0.0, blue, MARK / 255.0);
}
