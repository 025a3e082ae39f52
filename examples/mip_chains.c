/* Allocates immutable textures of several targets and formats, fills their mip chains, reads every level back and lays
 * them out in a PNG. It needs no window.
 *
 *     cc mip_chains.c -o mip_chains -lEGL -lGL -lpng -lm
 *     TACHYLITE_LOG=info tachylite run -- ./mip_chains out.png
 */
#include <math.h>

#include "support.h"

enum { SIDE = 128, LEVELS = 8, GAP = 8, COLUMNS = 2, CELL_WIDTH = 2 * SIDE + (LEVELS + 1) * GAP, CELL_HEIGHT = SIDE + GAP };

struct Chain {
    GLenum target, format;
    int layers;
    /* How far a channel may be from what was uploaded, on average, out of 255. */
    double tolerance;
    const char *target_name, *format_name;
};

#define CHAIN(target, format, layers, tolerance) {target, format, layers, tolerance, #target, #format}

static const struct Chain CHAINS[] = {
    CHAIN(GL_TEXTURE_2D, GL_RGBA8, 1, 0),
    CHAIN(GL_TEXTURE_2D, GL_SRGB8, 1, 0),
    CHAIN(GL_TEXTURE_2D, GL_RGBA16F, 1, 0),
    CHAIN(GL_TEXTURE_2D, GL_R3_G3_B2, 1, 24),
    CHAIN(GL_TEXTURE_2D, GL_COMPRESSED_RGBA_BPTC_UNORM, 1, 24),
    CHAIN(GL_TEXTURE_2D_ARRAY, GL_RGB10_A2, 3, 0),
    CHAIN(GL_TEXTURE_CUBE_MAP, GL_R11F_G11F_B10F, 6, 4),
    CHAIN(GL_TEXTURE_3D, GL_RGB8, 4, 0),
};

enum { COUNT = sizeof CHAINS / sizeof *CHAINS, WIDTH = COLUMNS * CELL_WIDTH + GAP, HEIGHT = COUNT / COLUMNS * CELL_HEIGHT + GAP };

static uint8_t sheet[HEIGHT][WIDTH][4], uploaded[6 * SIDE * SIDE * 4], read_back[sizeof uploaded];

/* The same rings at every size, in a hue of the chain's own. */
static void paint(int side, int layers, int hue) {
    uint8_t *texel = uploaded;
    for (int index = 0; index < side * side * layers; index++, texel += 4) {
        double x = (index % side + 0.5) / side - 0.5, y = (index / side % side + 0.5) / side - 0.5;
        double ring = 0.6 + 0.4 * cos(40 * hypot(x, y));
        for (int channel = 0; channel < 3; channel++)
            texel[channel] = 255 * ring * (0.55 + 0.45 * cos(hue * 0.8 + 2.1 * channel + 2 * x));
        texel[3] = 255;
    }
}

static void allocate(const struct Chain *chain, GLuint texture) {
    int has_depth = chain->target == GL_TEXTURE_2D_ARRAY || chain->target == GL_TEXTURE_3D;
    printf("glTexStorage%dD(%s, %d, %s, %d, %d", has_depth ? 3 : 2, chain->target_name, LEVELS, chain->format_name, SIDE, SIDE);
    printf(has_depth ? ", %d)\n" : ")\n", chain->layers);
    fflush(stdout);
    glBindTexture(chain->target, texture);
    if (has_depth)
        glTexStorage3D(chain->target, LEVELS, chain->format, SIDE, SIDE, chain->layers);
    else
        glTexStorage2D(chain->target, LEVELS, chain->format, SIDE, SIDE);
}

/* Uploads a level and reads it back, and returns the mean difference. */
static double round_trip(const struct Chain *chain, GLuint texture, int level) {
    int side = SIDE >> level, layers = chain->layers;
    if (chain->target == GL_TEXTURE_3D) layers = layers >> level ? layers >> level : 1;
    paint(side, layers, chain - CHAINS);
    if (chain->target == GL_TEXTURE_2D)
        glTextureSubImage2D(texture, level, 0, 0, side, side, GL_RGBA, GL_UNSIGNED_BYTE, uploaded);
    else
        glTextureSubImage3D(texture, level, 0, 0, 0, side, side, layers, GL_RGBA, GL_UNSIGNED_BYTE, uploaded);
    memset(read_back, 0, sizeof read_back);
    glGetTextureImage(texture, level, GL_RGBA, GL_UNSIGNED_BYTE, sizeof read_back, read_back);

    int bytes = side * side * layers * 4;
    double difference = 0;
    for (int index = 0; index < bytes; index++) difference += abs(uploaded[index] - read_back[index]);
    return difference / bytes;
}

int main(int argc, char **argv) {
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
    make_context(display, choose_config(display, EGL_PBUFFER_BIT), EGL_NO_SURFACE);
    memset(sheet, 255, sizeof sheet);

    for (int index = 0; index < COUNT; index++) {
        const struct Chain *chain = &CHAINS[index];
        GLuint texture;
        glGenTextures(1, &texture);
        allocate(chain, texture);
        int left = index % COLUMNS * CELL_WIDTH + GAP, bottom = HEIGHT - (index / COLUMNS + 1) * CELL_HEIGHT;
        for (int level = 0, side = SIDE; level < LEVELS; level++, left += side + GAP, side /= 2) {
            REQUIRE(round_trip(chain, texture, level) <= chain->tolerance);
            for (int row = 0; row < side; row++) memcpy(sheet[bottom + row][left], &read_back[row * side * 4], side * 4);
        }
        glDeleteTextures(1, &texture);
        REQUIRE(glGetError() == GL_NO_ERROR);
    }
    write_png(argc > 1 ? argv[1] : "mip_chains.png", WIDTH, HEIGHT, &sheet[0][0][0]);
    eglTerminate(display);
    return 0;
}
