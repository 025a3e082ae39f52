/* EGL and GLX as a C program sees them: through Khronos's own headers, and judged by what reaches the X server.
 * `cargo xtask test windows` builds and runs it. */
#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glx.h>
#include <X11/Xutil.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define CHECK(condition)                                                    \
    do {                                                                    \
        if (!(condition)) {                                                 \
            fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition); \
            exit(1);                                                        \
        }                                                                   \
    } while (0)

enum { RED = 0xff0000, GREEN = 0x00ff00, BLUE = 0x0000ff, GREY = 0x808080, SIDE = 64 };

static Display *x11;
static int last_error;

static int remember_error(Display *display, XErrorEvent *event) {
    (void)display;
    last_error = event->error_code;
    return 0;
}

static int take_error(void) {
    XSync(x11, False);
    int error = last_error;
    last_error = 0;
    return error;
}

static void fill(unsigned color) {
    glClearColor((color >> 16) / 255.f, (color >> 8 & 255) / 255.f, (color & 255) / 255.f, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

/* Green over red, so that a picture the wrong way up is seen. */
static void fill_halves(int width, int height) {
    glViewport(0, 0, width, height);
    fill(RED);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, height / 2, width, height / 2);
    fill(GREEN);
    glDisable(GL_SCISSOR_TEST);
}

static unsigned drawn(int x, int y) {
    GLubyte pixel[4] = {0};
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    return pixel[0] << 16 | pixel[1] << 8 | pixel[2];
}

/* Whether a pixel takes a colour. Presenting is asynchronous, so it is given time. */
static int shows(Drawable drawable, int x, int y, unsigned color) {
    for (int attempt = 0; attempt < 3000; attempt++, usleep(10000)) {
        XImage *image = XGetImage(x11, drawable, x, y, 1, 1, AllPlanes, ZPixmap);
        unsigned found = XGetPixel(image, 0, 0) & 0xffffff;
        XDestroyImage(image);
        if (found == color) return 1;
    }
    return 0;
}

static int shows_halves(Drawable drawable, int width, int height) {
    return shows(drawable, 0, 0, GREEN) && shows(drawable, width - 1, height - 1, RED);
}

struct Scene {
    XVisualInfo *visual;
    Window window;
    GLXContext context;
};

#define OPEN_SCENE(...) open_scene((int[]){GLX_RGBA, __VA_ARGS__, None})

static struct Scene open_scene(int *attributes) {
    struct Scene scene = {.visual = glXChooseVisual(x11, DefaultScreen(x11), attributes)};
    CHECK(scene.visual);
    Window root = DefaultRootWindow(x11);
    XSetWindowAttributes style = {.colormap = XCreateColormap(x11, root, scene.visual->visual, AllocNone)};
    scene.window = XCreateWindow(x11, root, 0, 0, SIDE, SIDE, 0, scene.visual->depth, InputOutput, scene.visual->visual,
                                 CWColormap | CWBorderPixel, &style);
    XMapWindow(x11, scene.window);
    scene.context = glXCreateContext(x11, scene.visual, NULL, True);
    CHECK(glXMakeCurrent(x11, scene.window, scene.context));
    return scene;
}

static void close_scene(struct Scene scene) {
    CHECK(glGetError() == GL_NO_ERROR && glXMakeCurrent(x11, None, NULL));
    glXDestroyContext(x11, scene.context);
    if (scene.window) XDestroyWindow(x11, scene.window);
    XFree(scene.visual);
    CHECK(take_error() == 0);
}

static void a_swap_shows_the_frame_at_each_size_and_interval(void) {
    struct Scene scene = OPEN_SCENE(GLX_DOUBLEBUFFER);
    printf("%s\n", glGetString(GL_RENDERER));
    PFNGLXSWAPINTERVALEXTPROC set_interval = (void *)glXGetProcAddress((const GLubyte *)"glXSwapIntervalEXT");
    const int sides[] = {SIDE, 2 * SIDE, SIDE / 2};
    for (unsigned interval = 0; interval < 3; interval++) {
        unsigned side = sides[interval], reported;
        XResizeWindow(x11, scene.window, side, side);
        set_interval(x11, scene.window, interval);
        glXQueryDrawable(x11, scene.window, GLX_SWAP_INTERVAL_EXT, &reported);
        fill_halves(side, side);
        glXSwapBuffers(x11, scene.window);
        CHECK(reported == interval && shows_halves(scene.window, side, side));
    }
    close_scene(scene);
}

static void a_flush_shows_the_front_buffer(void) {
    struct Scene scene = OPEN_SCENE(GLX_RED_SIZE, 1);
    fill_halves(SIDE, SIDE);
    glFlush();
    CHECK(shows_halves(scene.window, SIDE, SIDE));
    close_scene(scene);
}

static void samples_are_resolved_and_srgb_bits_are_kept(void) {
    struct Scene scene = OPEN_SCENE(GLX_DOUBLEBUFFER, GLX_SAMPLES, 2, GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, True);
    GLint samples;
    glGetIntegerv(GL_SAMPLES, &samples);
    fill(GREY);
    glXSwapBuffers(x11, scene.window);
    CHECK(samples >= 2 && shows(scene.window, 0, 0, GREY));
    close_scene(scene);
}

static void a_pixmap_gets_what_was_drawn(void) {
    struct Scene scene = OPEN_SCENE(GLX_RED_SIZE, 1);
    Pixmap pixmap = XCreatePixmap(x11, scene.window, SIDE, SIDE, scene.visual->depth);
    GLXPixmap drawable = glXCreateGLXPixmap(x11, scene.visual, pixmap);
    CHECK(glXMakeCurrent(x11, drawable, scene.context));
    fill_halves(SIDE, SIDE);
    glXWaitGL();
    CHECK(shows_halves(pixmap, SIDE, SIDE));
    glXDestroyGLXPixmap(x11, drawable);
    close_scene(scene);
}

static void an_accumulation_buffer_is_there_when_asked_for(void) {
    struct Scene scene = OPEN_SCENE(GLX_DOUBLEBUFFER, GLX_ACCUM_RED_SIZE, 1);
    fill(BLUE);
    glAccum(GL_LOAD, 1);
    fill(RED);
    glAccum(GL_RETURN, 1);
    CHECK(drawn(0, 0) == BLUE);
    close_scene(scene);
}

static void a_font_draws_as_the_server_draws_it(void) {
    struct Scene scene = OPEN_SCENE(GLX_DOUBLEBUFFER);
    XGCValues ink = {.foreground = GREEN, .background = 0, .font = XLoadFont(x11, "fixed")};
    Pixmap expected = XCreatePixmap(x11, scene.window, SIDE, SIDE, scene.visual->depth);
    XFillRectangle(x11, expected, XCreateGC(x11, expected, 0, NULL), 0, 0, SIDE, SIDE);
    XDrawString(x11, expected, XCreateGC(x11, expected, GCForeground | GCFont, &ink), 2, 16, "Fg", 2);
    XImage *image = XGetImage(x11, expected, 0, 0, SIDE, SIDE, AllPlanes, ZPixmap);

    glXUseXFont(ink.font, 0, 128, 1000);
    fill(0);
    glColor3f(0, 1, 0);
    glWindowPos2i(2, SIDE - 16);
    glListBase(1000);
    glCallLists(2, GL_UNSIGNED_BYTE, "Fg");
    for (int y = 0; y < 20; y++)
        for (int x = 0; x < 16; x++) CHECK(drawn(x, SIDE - 1 - y) == (XGetPixel(image, x, y) & 0xffffff));
    close_scene(scene);
}

static void *try_to_bind(void *scene) {
    return glXMakeCurrent(x11, ((struct Scene *)scene)->window, ((struct Scene *)scene)->context) ? scene : NULL;
}

static void a_context_is_current_on_one_thread(void) {
    struct Scene scene = OPEN_SCENE(GLX_DOUBLEBUFFER);
    pthread_t thread;
    void *was_bound;
    CHECK(pthread_create(&thread, NULL, try_to_bind, &scene) == 0 && pthread_join(thread, &was_bound) == 0);
    CHECK(!was_bound && take_error() == BadAccess && glXGetCurrentContext() == scene.context);
    close_scene(scene);
}

static void a_destroyed_window_is_survived(void) {
    struct Scene scene = OPEN_SCENE(GLX_DOUBLEBUFFER);
    for (int frame = 0; frame < 4; frame++) {
        if (frame == 2) XDestroyWindow(x11, scene.window);
        fill(BLUE);
        glXSwapBuffers(x11, scene.window);
    }
    CHECK(drawn(0, 0) == BLUE);
    scene.window = None;
    close_scene(scene);
}

static EGLDisplay egl;
static EGLConfig egl_config;

static void start_egl(void) {
    const EGLint wanted[] = {EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_RED_SIZE, 8, EGL_NONE};
    EGLint count;
    egl = eglGetDisplay(x11);
    CHECK(eglInitialize(egl, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    CHECK(eglChooseConfig(egl, wanted, &egl_config, 1, &count) && count == 1);
}

static EGLContext use_new_context(EGLSurface surface) {
    EGLContext context = eglCreateContext(egl, egl_config, EGL_NO_CONTEXT, NULL);
    CHECK(eglMakeCurrent(egl, surface, surface, context));
    return context;
}

static void an_egl_window_has_one_surface_at_a_time(void) {
    Window window = XCreateSimpleWindow(x11, DefaultRootWindow(x11), 0, 0, SIDE, SIDE, 0, 0, 0);
    XMapWindow(x11, window);
    for (int round = 0; round < 2; round++) {
        EGLSurface surface = eglCreateWindowSurface(egl, egl_config, window, NULL);
        CHECK(!eglCreateWindowSurface(egl, egl_config, window, NULL) && eglGetError() == EGL_BAD_ALLOC);
        use_new_context(surface);
        fill(round ? BLUE : GREEN);
        CHECK(eglSwapBuffers(egl, surface) && shows(window, 0, 0, round ? BLUE : GREEN));
        CHECK(eglDestroySurface(egl, surface));
        CHECK(!eglSwapBuffers(egl, surface) && eglGetError() == EGL_BAD_SURFACE);
    }
}

static GLuint draw_to_new_texture(void) {
    GLuint texture, framebuffer;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    return texture;
}

static void an_image_joins_share_groups_until_it_is_specified_again(void) {
    EGLContext first = use_new_context(EGL_NO_SURFACE);
    GLuint texture = draw_to_new_texture();
    fill(RED);
    EGLImage image = eglCreateImage(egl, first, EGL_GL_TEXTURE_2D, (EGLClientBuffer)(size_t)texture, NULL);

    EGLContext second = use_new_context(EGL_NO_SURFACE);
    draw_to_new_texture();
    ((PFNGLEGLIMAGETARGETTEXTURE2DOESPROC)eglGetProcAddress("glEGLImageTargetTexture2DOES"))(GL_TEXTURE_2D, image);
    CHECK(eglDestroyImage(egl, image) && drawn(0, 0) == RED);
    fill(GREEN);
    EGLSync sync = eglCreateSync(egl, EGL_SYNC_FENCE, NULL);

    CHECK(eglMakeCurrent(egl, EGL_NO_SURFACE, EGL_NO_SURFACE, first));
    CHECK(eglClientWaitSync(egl, sync, 0, EGL_FOREVER) == EGL_CONDITION_SATISFIED && drawn(0, 0) == GREEN);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    fill(BLUE);
    CHECK(eglMakeCurrent(egl, EGL_NO_SURFACE, EGL_NO_SURFACE, second) && drawn(0, 0) == GREEN);
}

#define RUN(test) (test(), printf("ok %s\n", #test))

int main(void) {
    CHECK(XInitThreads() && (x11 = XOpenDisplay(NULL)));
    XSetErrorHandler(remember_error);
    RUN(a_swap_shows_the_frame_at_each_size_and_interval);
    RUN(a_flush_shows_the_front_buffer);
    RUN(samples_are_resolved_and_srgb_bits_are_kept);
    RUN(a_pixmap_gets_what_was_drawn);
    RUN(an_accumulation_buffer_is_there_when_asked_for);
    RUN(a_font_draws_as_the_server_draws_it);
    RUN(a_context_is_current_on_one_thread);
    RUN(a_destroyed_window_is_survived);
    start_egl();
    RUN(an_egl_window_has_one_surface_at_a_time);
    RUN(an_image_joins_share_groups_until_it_is_specified_again);
    /* With EGL still initialised and a context current, as many programs leave it. */
    return XCloseDisplay(x11);
}
