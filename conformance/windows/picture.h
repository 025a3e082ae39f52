/* What the EGL and GLX tests share. They see the library as a C program does, through Khronos's own headers, and judge it
 * by what reaches the X server. `cargo xtask test windows` builds and runs them. */
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <X11/Xutil.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CHECK(condition)                                                    \
    do {                                                                    \
        if (!(condition)) {                                                 \
            fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition); \
            exit(1);                                                        \
        }                                                                   \
    } while (0)

enum { RED = 0xff0000, GREEN = 0x00ff00, BLUE = 0x0000ff, GREY = 0x808080, SIDE = 64 };
static const unsigned OPAQUE = 0xff000000;

static Display *x11;
static int last_error;
static unsigned long last_error_serial;

static inline int remember_error(Display *display, XErrorEvent *event) {
    (void)display;
    last_error = event->error_code;
    last_error_serial = event->serial;
    return 0;
}

static inline int take_error(void) {
    XSync(x11, False);
    int error = last_error;
    last_error = 0;
    return error;
}

static inline void fill(unsigned color) {
    glClearColor((color >> 16) / 255.f, (color >> 8 & 255) / 255.f, (color & 255) / 255.f, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

/* Green over red, so that a picture the wrong way up is seen. */
static inline void fill_halves(int width, int height) {
    glViewport(0, 0, width, height);
    fill(RED);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, height / 2, width, height / 2);
    fill(GREEN);
    glDisable(GL_SCISSOR_TEST);
}

static inline unsigned drawn(int x, int y) {
    GLubyte pixel[4] = {0};
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    return pixel[0] << 16 | pixel[1] << 8 | pixel[2];
}

/* Whether a pixel takes a colour. Presenting is asynchronous, so it is given time. */
static inline int shows(Drawable drawable, int x, int y, unsigned color) {
    for (int attempt = 0; attempt < 3000; attempt++, usleep(10000)) {
        XImage *image = XGetImage(x11, drawable, x, y, 1, 1, AllPlanes, ZPixmap);
        unsigned found = XGetPixel(image, 0, 0) & 0xffffff;
        XDestroyImage(image);
        if (found == color) return 1;
    }
    return 0;
}

static inline int shows_halves(Drawable drawable, int width, int height) {
    return shows(drawable, 0, 0, GREEN) && shows(drawable, width - 1, height - 1, RED);
}

/* Draws through X, and not through GL. */
static inline void paint(Drawable drawable, unsigned color, int x, int y, int width, int height) {
    GC pen = XCreateGC(x11, drawable, GCForeground, &(XGCValues){.foreground = color});
    XFillRectangle(x11, drawable, pen, x, y, width, height);
    XFreeGC(x11, pen);
    XSync(x11, False);
}

/* What the texture that is bound to a target holds at a place in it, as 0xAARRGGBB. It draws over the first pixel. */
static inline unsigned sampled(GLenum target, float s, float t) {
    GLubyte pixel[4] = {0};
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glEnable(target);
    glTexCoord2f(s, t);
    glRectf(-1, -1, 1, 1);
    glDisable(target);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    return (unsigned)pixel[3] << 24 | pixel[0] << 16 | pixel[1] << 8 | pixel[2];
}

static inline int texture_width(GLenum target) {
    GLint width = -1;
    glGetTexLevelParameteriv(target, 0, GL_TEXTURE_WIDTH, &width);
    return width;
}

/* After this many frames that are only cleared and swapped, the library draws straight to the swapchain. */
enum { SETTLING_FRAMES = 10 };

#define RUN(test) (test(), printf("ok %s\n", #test))

static inline void open_display(void) {
    /* A test that deadlocks fails. */
    alarm(300);
    CHECK(XInitThreads() && (x11 = XOpenDisplay(NULL)));
    XSetErrorHandler(remember_error);
}
