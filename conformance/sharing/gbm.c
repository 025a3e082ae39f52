/* What a compositor does with GBM: draws to a surface, locks each frame, exports it and imports it again.
 *
 * The argument is the device. Any character device will do for Tachylite's own back end. */
#include <fcntl.h>
#include <gbm.h>
#include <unistd.h>

#include "../../examples/support.h"

enum { WIDTH = 100, HEIGHT = 60, FRAMES = 24 };

static int destroyed;

static void count_destruction(struct gbm_bo *buffer, void *data) {
    (void)buffer, (void)data;
    destroyed++;
}

static EGLConfig config_for(EGLDisplay display, uint32_t format) {
    EGLConfig configs[256];
    EGLint count, id;
    REQUIRE(eglChooseConfig(display, (EGLint[]){EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_NONE}, configs, 256, &count));
    for (int index = 0; index < count; index++)
        if (eglGetConfigAttrib(display, configs[index], EGL_NATIVE_VISUAL_ID, &id) && (uint32_t)id == format) return configs[index];
    return NULL;
}

static EGLImage import(EGLDisplay display, struct gbm_bo *buffer) {
    int dma_buf = gbm_bo_get_fd(buffer);
    uint64_t modifier = gbm_bo_get_modifier(buffer);
    REQUIRE(dma_buf >= 0 && gbm_bo_get_plane_count(buffer) == 1);
    EGLImage image = eglCreateImage(display, EGL_NO_CONTEXT, EGL_LINUX_DMA_BUF_EXT, NULL, (EGLAttrib[]){
        EGL_WIDTH, WIDTH, EGL_HEIGHT, HEIGHT, EGL_LINUX_DRM_FOURCC_EXT, gbm_bo_get_format(buffer),
        EGL_DMA_BUF_PLANE0_FD_EXT, dma_buf, EGL_DMA_BUF_PLANE0_OFFSET_EXT, gbm_bo_get_offset(buffer, 0),
        EGL_DMA_BUF_PLANE0_PITCH_EXT, gbm_bo_get_stride(buffer), EGL_DMA_BUF_PLANE0_MODIFIER_LO_EXT, (uint32_t)modifier,
        EGL_DMA_BUF_PLANE0_MODIFIER_HI_EXT, modifier >> 32, EGL_NONE});
    close(dma_buf);
    return image;
}

static GLuint texture_of(EGLDisplay display, EGLImage image) {
    GLuint texture;
    REQUIRE(image);
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    ((void (*)(GLenum, EGLImage))eglGetProcAddress("glEGLImageTargetTexture2DOES"))(GL_TEXTURE_2D, image);
    eglDestroyImage(display, image);
    return texture;
}

/* A buffer's first row is its top one. */
static void check_frame(const uint32_t *pixels, uint32_t stride, int frame) {
    REQUIRE((pixels[WIDTH - 1] & 0xffffff) == (uint32_t)frame << 16 && (pixels[(HEIGHT - 1) * stride / 4] & 0xffffff) == 0xff);
}

static void draw_frames(EGLDisplay display, struct gbm_device *device, int has_pixels) {
    struct gbm_surface *window = gbm_surface_create(device, WIDTH, HEIGHT, GBM_FORMAT_XRGB8888, GBM_BO_USE_RENDERING);
    EGLConfig config = config_for(display, GBM_FORMAT_XRGB8888);
    REQUIRE(window && config);
    REQUIRE(!eglCreatePlatformWindowSurface(display, config_for(display, GBM_FORMAT_RGB565), window, NULL) && eglGetError() == EGL_BAD_MATCH);
    EGLSurface surface = eglCreatePlatformWindowSurface(display, config, window, NULL);
    make_context(display, config, surface);
    REQUIRE(!gbm_surface_lock_front_buffer(window));

    struct gbm_bo *shown = NULL;
    int buffers = 0;
    for (int frame = 0; frame < FRAMES; frame++) {
        static uint32_t pixels[HEIGHT * WIDTH];
        REQUIRE(gbm_surface_has_free_buffers(window));
        glClearColor(frame / 255.0f, 0, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glEnable(GL_SCISSOR_TEST);
        glScissor(0, 0, WIDTH, HEIGHT / 2);
        glClearColor(0, 0, 1, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glDisable(GL_SCISSOR_TEST);
        REQUIRE(eglSwapBuffers(display, surface));

        struct gbm_bo *front = gbm_surface_lock_front_buffer(window);
        REQUIRE(front && front != shown);
        buffers += !gbm_bo_get_user_data(front);
        gbm_bo_set_user_data(front, front, count_destruction);
        GLuint texture = texture_of(display, import(display, front));
        glGetTexImage(GL_TEXTURE_2D, 0, GL_BGRA, GL_UNSIGNED_BYTE, pixels);
        glDeleteTextures(1, &texture);
        REQUIRE(glGetError() == GL_NO_ERROR);
        if (has_pixels) {
            uint32_t stride;
            void *token = NULL, *mapped = gbm_bo_map(front, 0, 0, WIDTH, HEIGHT, GBM_BO_TRANSFER_READ, &stride, &token);
            REQUIRE(mapped);
            check_frame(mapped, stride, frame);
            gbm_bo_unmap(front, token);
            check_frame(pixels, 4 * WIDTH, frame);
        }
        if (shown) gbm_surface_release_buffer(window, shown);
        shown = front;
    }
    gbm_surface_release_buffer(window, shown);
    REQUIRE(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, eglGetCurrentContext()) && eglDestroySurface(display, surface));
    gbm_surface_destroy(window);
    REQUIRE(buffers == 2 && destroyed == 2);
    puts("ok frames");
}

/* wlroots and Xwayland use no surface, and draw to buffers through framebuffer objects. */
static void draw_to_a_buffer(EGLDisplay display, struct gbm_device *device, int has_pixels) {
    struct gbm_bo *buffer = gbm_bo_create(device, WIDTH, HEIGHT, GBM_FORMAT_ARGB8888, GBM_BO_USE_RENDERING | GBM_BO_USE_LINEAR);
    REQUIRE(buffer);
    GLuint framebuffer, texture = texture_of(display, eglCreateImage(display, EGL_NO_CONTEXT, EGL_NATIVE_PIXMAP_KHR, buffer, NULL));
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
    glClearColor(0, 1, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glFlush();
    REQUIRE(glGetError() == GL_NO_ERROR);
    if (has_pixels) {
        uint32_t stride;
        void *token = NULL;
        const uint32_t *pixel = gbm_bo_map(buffer, WIDTH - 1, HEIGHT - 1, 1, 1, GBM_BO_TRANSFER_READ, &stride, &token);
        REQUIRE(pixel && *pixel == 0xff00ff00);
        gbm_bo_unmap(buffer, token);
    }
    gbm_bo_destroy(buffer);
    puts("ok buffer");
}

int main(int argc, char **argv) {
    REQUIRE(argc > 1);
    /* A driver with no hardware draws nothing. */
    int has_pixels = argc < 3 || strcmp(argv[2], "--no-pixels") != 0;
    struct gbm_device *device = gbm_create_device(open(argv[1], O_RDWR));
    REQUIRE(device);
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_GBM_KHR, device, NULL);
    REQUIRE(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    draw_frames(display, device, has_pixels);
    draw_to_a_buffer(display, device, has_pixels);
    eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglTerminate(display);
    gbm_device_destroy(device);
    return 0;
}
