/* Shows an NV12 dma-buf through an external texture, as a video player does with a decoder's frames, and checks the
 * colours. It needs no window.
 *
 *     cc nv12.c -o nv12 -lEGL -lGL -lpng -lm
 *     tachylite run -- ./nv12 out.png
 */
#define _GNU_SOURCE
#include <fcntl.h>
#include <linux/udmabuf.h>
#include <math.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "support.h"

enum { WIDTH = 448, HEIGHT = 128, STRIDE = 512, CHROMA_AT = STRIDE * HEIGHT, BYTES = CHROMA_AT * 3 / 2, BAR = WIDTH / 7 };
enum { TEXTURE_EXTERNAL = 0x8D65, NV12 = 'N' | 'V' << 8 | '1' << 16 | '2' << 24 };

/* Colour bars at 75%, which move on by one in each frame. */
static double bar(int x, int frame, int channel) {
    static const int LIT[7] = {7, 3, 6, 2, 5, 1, 4};
    return 0.75 * (LIT[(x / BAR + frame) % 7] >> channel & 1);
}

/* Encodes as ITU-R BT.709 does, with the narrow range. */
static void decode_frame(uint8_t *planes, int frame) {
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) {
            double red = bar(x, frame, 0), blue = bar(x, frame, 2), luma = 0.2126 * red + 0.7152 * bar(x, frame, 1) + 0.0722 * blue;
            planes[y * STRIDE + x] = lround(16 + 219 * luma);
            planes[CHROMA_AT + y / 2 * STRIDE + x] = lround(128 + 224 * (x % 2 ? (red - luma) / 1.5748 : (blue - luma) / 1.8556));
        }
}

/* A decoder would give this. Without udmabuf the memory is passed as it is, which Tachylite takes too. */
static int as_dma_buf(int memory) {
    int device = open("/dev/udmabuf", O_RDWR);
    fcntl(memory, F_ADD_SEALS, F_SEAL_SHRINK);
    int dma_buf = ioctl(device, UDMABUF_CREATE, &(struct udmabuf_create){.memfd = memory, .size = BYTES});
    close(device);
    return dma_buf < 0 ? memory : dma_buf;
}

static void use_program(void) {
    static const char *SOURCES[] = {
        "#version 300 es\n"
        "out vec2 place;\n"
        "void main() { place = vec2(gl_VertexID & 1, gl_VertexID >> 1); gl_Position = vec4(2.0 * place - 1.0, 0, 1); }\n",
        "#version 300 es\n"
        "#extension GL_OES_EGL_image_external_essl3 : require\n"
        "uniform highp samplerExternalOES video;\n"
        "in highp vec2 place;\n"
        "out lowp vec4 color;\n"
        "void main() { color = texture(video, place); }\n"};
    GLuint program = glCreateProgram();
    for (int stage = 0; stage < 2; stage++) {
        GLuint shader = glCreateShader(stage ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        glShaderSource(shader, 1, &SOURCES[stage], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glUseProgram(program);
}

int main(int argc, char **argv) {
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
    EGLConfig config = choose_config(display, EGL_PBUFFER_BIT);
    EGLSurface surface = eglCreatePbufferSurface(display, config, (EGLint[]){EGL_WIDTH, WIDTH, EGL_HEIGHT, HEIGHT, EGL_NONE});
    eglBindAPI(EGL_OPENGL_ES_API);
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE});
    REQUIRE(eglMakeCurrent(display, surface, surface, context));
    printf("%s, %s\n", glGetString(GL_RENDERER), glGetString(GL_VERSION));

    int memory = memfd_create("frame", MFD_ALLOW_SEALING);
    REQUIRE(ftruncate(memory, BYTES) == 0);
    uint8_t *planes = mmap(NULL, BYTES, PROT_READ | PROT_WRITE, MAP_SHARED, memory, 0);
    int dma_buf = as_dma_buf(memory);
    const EGLAttrib description[] = {
        EGL_WIDTH, WIDTH, EGL_HEIGHT, HEIGHT, EGL_LINUX_DRM_FOURCC_EXT, NV12, EGL_YUV_COLOR_SPACE_HINT_EXT, EGL_ITU_REC709_EXT,
        EGL_DMA_BUF_PLANE0_FD_EXT, dma_buf, EGL_DMA_BUF_PLANE0_OFFSET_EXT, 0, EGL_DMA_BUF_PLANE0_PITCH_EXT, STRIDE,
        EGL_DMA_BUF_PLANE1_FD_EXT, dma_buf, EGL_DMA_BUF_PLANE1_OFFSET_EXT, CHROMA_AT, EGL_DMA_BUF_PLANE1_PITCH_EXT, STRIDE, EGL_NONE};
    EGLImage image = eglCreateImage(display, EGL_NO_CONTEXT, EGL_LINUX_DMA_BUF_EXT, NULL, description);
    REQUIRE(image && close(dma_buf) == 0);

    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(TEXTURE_EXTERNAL, texture);
    ((void (*)(GLenum, EGLImage))eglGetProcAddress("glEGLImageTargetTexture2DOES"))(TEXTURE_EXTERNAL, image);
    use_program();

    static uint8_t pixels[HEIGHT][WIDTH][4];
    for (int frame = 2; frame >= 0; frame--) {
        decode_frame(planes, frame);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
        glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
        /* The decoder may have the buffer back after this. */
        glFinish();
        REQUIRE(glGetError() == GL_NO_ERROR);
        for (int x = BAR / 2; x < WIDTH; x += BAR)
            for (int channel = 0; channel < 3; channel++) REQUIRE(fabs(pixels[x % HEIGHT][x][channel] - 255 * bar(x, frame, channel)) <= 2);
    }
    write_png(argc > 1 ? argv[1] : "nv12.png", WIDTH, HEIGHT, &pixels[0][0][0]);
    eglTerminate(display);
    return 0;
}
