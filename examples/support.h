/* What the C examples share: stopping on a failure, making a context, and writing a PNG. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glcorearb.h>
#include <png.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define REQUIRE(condition)                                                  \
    do {                                                                    \
        if (!(condition)) {                                                 \
            fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition); \
            exit(1);                                                        \
        }                                                                   \
    } while (0)

static inline EGLConfig choose_config(EGLDisplay display, EGLint surface_type) {
    const EGLint wanted[] = {EGL_SURFACE_TYPE, surface_type, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
                             EGL_RED_SIZE, 8, EGL_DEPTH_SIZE, 16, EGL_NONE};
    EGLConfig config;
    EGLint count = 0;
    REQUIRE(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    REQUIRE(eglChooseConfig(display, wanted, &config, 1, &count) && count == 1);
    return config;
}

static inline void make_context(EGLDisplay display, EGLConfig config, EGLSurface surface) {
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
    REQUIRE(context && eglMakeCurrent(display, surface, surface, context));
    printf("%s, OpenGL %s\n", glGetString(GL_RENDERER), glGetString(GL_VERSION));
    fflush(stdout);
}

/* `pixels` are RGBA, with the bottom row first as in GL. */
static inline void write_png(const char *path, int width, int height, const uint8_t *pixels) {
    png_image image = {.version = PNG_IMAGE_VERSION, .width = width, .height = height, .format = PNG_FORMAT_RGBA};
    REQUIRE(png_image_write_to_file(&image, path, 0, pixels, -4 * width, NULL));
    printf("Wrote %s\n", path);
}
