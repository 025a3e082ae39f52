// The panel of TACHYLITE_HUD: lines of text above a graph of frame times.
//
// A glyph is 5 by 6 dots in a cell of 6 by 8. Its word has the top left dot in bit 29.

const int COLUMNS = 16, LINES = 4, GRAPH_HEIGHT = 24, MARGIN = 2;

// The pixel at the panel's top left corner, and the size of a dot. That is negative in y if rows count upwards.
uniform vec2 corner;
uniform vec2 dot_size;
uniform uvec4 glyphs[COLUMNS * LINES / 4];
// For each column of the graph: its height from 0 to 1, negated if the frame stalled or compiled.
uniform vec4 bars[COLUMNS * 6 / 4];

layout(location = 0) out vec4 color;

void main()
{
    ivec2 place = ivec2(floor((gl_FragCoord.xy - corner) / dot_size)) - MARGIN;
    ivec2 cell = place / ivec2(6, 8), within = place % ivec2(6, 8);
    color = vec4(0.0, 0.0, 0.0, 1.0);
    if (any(lessThan(place, ivec2(0))) || cell.x >= COLUMNS) {
        return;
    }
    if (cell.y < LINES) {
        int index = cell.y * COLUMNS + cell.x;
        uint dots = glyphs[index / 4][index % 4];
        if (within.x < 5 && within.y < 6 && (dots >> (29 - 5 * within.y - within.x) & 1u) != 0u) {
            color = vec4(1.0);
        }
        return;
    }
    float bar = bars[place.x / 4][place.x % 4];
    int height = 8 * LINES + GRAPH_HEIGHT - place.y;
    if (height > 0 && float(height) <= ceil(abs(bar) * float(GRAPH_HEIGHT))) {
        color.rg = bar < 0.0 ? vec2(1.0, 0.25) : vec2(0.25, 1.0);
    }
}
