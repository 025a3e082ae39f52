/* GLX on an X server. */
#include "picture.h"

#include <GL/glx.h>

struct Scene {
    XVisualInfo *visual;
    Window window;
    GLXContext context;
};

#define OPEN_SCENE(...) open_scene(glXChooseVisual(x11, DefaultScreen(x11), (int[]){GLX_RGBA, __VA_ARGS__, None}))

#define FUNCTION(type, name) type name = (type)glXGetProcAddress((const GLubyte *)#name)

static struct Scene open_scene(XVisualInfo *visual) {
    struct Scene scene = {.visual = visual};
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

static int attribute_of(GLXFBConfig config, int name) {
    int value;
    CHECK(glXGetFBConfigAttrib(x11, config, name, &value) == Success);
    return value;
}

#define CHOOSE(...) choose((int[]){__VA_ARGS__, None})

static GLXFBConfig choose(int *attributes) {
    int count;
    GLXFBConfig *configs = glXChooseFBConfig(x11, DefaultScreen(x11), attributes, &count);
    CHECK(count > 0);
    return configs[0];
}

static void a_translucent_window_gets_colour_and_alpha(void) {
    int count;
    GLXFBConfig *configs = glXChooseFBConfig(x11, 0, (int[]){GLX_ALPHA_SIZE, 8, GLX_DOUBLEBUFFER, 1, None}, &count);
    while (count > 0 && glXGetVisualFromFBConfig(x11, *configs)->depth != 32) count--, configs++;
    CHECK(count > 0);
    struct Scene scene = open_scene(glXGetVisualFromFBConfig(x11, *configs));
    for (int frame = 0; frame <= SETTLING_FRAMES; frame++) {
        glClearColor(0, 0, frame == SETTLING_FRAMES, 0.2f);
        glClear(GL_COLOR_BUFFER_BIT);
        glXSwapBuffers(x11, scene.window);
    }
    CHECK(shows(scene.window, 0, 0, BLUE));
    CHECK(XGetPixel(XGetImage(x11, scene.window, 0, 0, 1, 1, AllPlanes, ZPixmap), 0, 0) >> 24 == 51);
    close_scene(scene);
}

static void an_error_falls_inside_a_toolkits_trap(void) {
    glXQueryExtension(x11, NULL, NULL);
    unsigned long trap_begins = XNextRequest(x11);
    glXDestroyPbuffer(x11, 12345);
    CHECK(last_error && last_error_serial >= trap_begins && last_error_serial < XNextRequest(x11) && take_error());
}

/* The grab begins before the first frame, between two copied ones, between two direct ones, and inside a direct one. */
static void frames_are_shown_while_the_program_grabs_the_server(void) {
    const int earlier_frames[] = {0, 1, SETTLING_FRAMES, SETTLING_FRAMES};
    for (int round = 0; round < 4; round++) {
        struct Scene scene = OPEN_SCENE(GLX_DOUBLEBUFFER);
        for (int frame = 0; frame < earlier_frames[round]; frame++) fill(BLUE), glXSwapBuffers(x11, scene.window);
        glXWaitGL();
        if (round == 3) fill(BLUE);
        XGrabServer(x11);
        fill_halves(SIDE, SIDE);
        glXSwapBuffers(x11, scene.window);
        glXWaitGL();
        CHECK(shows_halves(scene.window, SIDE, SIDE));
        for (int frame = 0; frame < 6; frame++) fill(RED), glXSwapBuffers(x11, scene.window);
        CHECK(shows(scene.window, 0, 0, RED));
        XUngrabServer(x11);
        fill(GREY);
        glXSwapBuffers(x11, scene.window);
        CHECK(shows(scene.window, 0, 0, GREY));
        close_scene(scene);
    }
}

static void the_first_frame_after_shrinking_is_in_place(void) {
    struct Scene scene = OPEN_SCENE(GLX_DOUBLEBUFFER);
    for (int frame = 0; frame < SETTLING_FRAMES; frame++) fill(BLUE), glXSwapBuffers(x11, scene.window);
    XResizeWindow(x11, scene.window, SIDE / 2, SIDE / 2);
    fill_halves(SIDE / 2, SIDE / 2);
    glXSwapBuffers(x11, scene.window);
    CHECK(shows_halves(scene.window, SIDE / 2, SIDE / 2));
    close_scene(scene);
}

static void x_and_gl_take_turns_on_a_pixmap(void) {
    struct Scene scene = OPEN_SCENE(GLX_RED_SIZE, 1);
    Pixmap pixmap = XCreatePixmap(x11, scene.window, SIDE, SIDE, scene.visual->depth);
    paint(pixmap, BLUE, 0, 0, SIDE, SIDE);
    GLXPixmap drawable = glXCreateGLXPixmap(x11, scene.visual, pixmap);
    CHECK(glXMakeCurrent(x11, drawable, scene.context) && drawn(0, 0) == BLUE);
    fill(RED);
    glXWaitGL();
    paint(pixmap, GREEN, 0, 0, SIDE, 1);
    glXWaitX();
    CHECK(drawn(0, SIDE - 1) == GREEN && drawn(0, 0) == RED);
    glXDestroyGLXPixmap(x11, drawable);
    close_scene(scene);
}

static void a_pixmap_is_a_texture_with_its_top_row_first(void) {
    FUNCTION(PFNGLXBINDTEXIMAGEEXTPROC, glXBindTexImageEXT);
    FUNCTION(PFNGLXRELEASETEXIMAGEEXTPROC, glXReleaseTexImageEXT);
    struct Scene scene = OPEN_SCENE(GLX_DOUBLEBUFFER, GLX_ALPHA_SIZE, 8);
    GLXFBConfig config = CHOOSE(GLX_DRAWABLE_TYPE, GLX_PIXMAP_BIT, GLX_BIND_TO_TEXTURE_RGBA_EXT, 1, GLX_Y_INVERTED_EXT, 1);
    const struct { int depth, format, target, gl_target; unsigned alpha; float bottom; } cases[] = {
        {24, GLX_TEXTURE_FORMAT_RGB_EXT, GLX_TEXTURE_2D_EXT, GL_TEXTURE_2D, OPAQUE, 0.9},
        {32, GLX_TEXTURE_FORMAT_RGB_EXT, GLX_TEXTURE_RECTANGLE_EXT, GL_TEXTURE_RECTANGLE, OPAQUE, 2.5},
        {32, GLX_TEXTURE_FORMAT_RGBA_EXT, GLX_TEXTURE_2D_EXT, GL_TEXTURE_2D, 0x40000000, 0.9},
    };
    for (int index = 0; index < 3; index++) {
        GLenum target = cases[index].gl_target;
        unsigned alpha = cases[index].alpha;
        Pixmap pixmap = XCreatePixmap(x11, scene.window, 5, 3, cases[index].depth);
        paint(pixmap, 0x40000000 | RED, 0, 0, 5, 3);
        paint(pixmap, 0x40000000 | GREEN, 0, 0, 5, 1);
        int attributes[] = {GLX_TEXTURE_FORMAT_EXT, cases[index].format, GLX_TEXTURE_TARGET_EXT, cases[index].target, None};
        GLXPixmap source = glXCreatePixmap(x11, config, pixmap, attributes);
        glXBindTexImageEXT(x11, source, GLX_FRONT_EXT, NULL);
        CHECK(sampled(target, 0, 0) == (alpha | GREEN) && sampled(target, 0, cases[index].bottom) == (alpha | RED));
        paint(pixmap, 0x40000000 | BLUE, 0, 0, 5, 1);
        glXWaitX();
        CHECK(sampled(target, 0, 0) == (alpha | BLUE));
        glXReleaseTexImageEXT(x11, source, GLX_FRONT_EXT);
        CHECK(texture_width(target) == 0);
        paint(pixmap, 0x40000000 | GREY, 0, 0, 5, 1);
        glXBindTexImageEXT(x11, source, GLX_FRONT_EXT, NULL);
        CHECK(sampled(target, 0, 0) == (alpha | GREY) && texture_width(target) == 5 && take_error() == 0);
        glXBindTexImageEXT(x11, glXCreatePixmap(x11, config, pixmap, NULL), GLX_FRONT_EXT, NULL);
        CHECK(take_error() == BadMatch);
        glXDestroyPixmap(x11, source);
    }
    close_scene(scene);
}

static void swaps_and_waits_keep_to_the_count_of_vertical_blanks(void) {
    FUNCTION(PFNGLXGETSYNCVALUESOMLPROC, glXGetSyncValuesOML);
    FUNCTION(PFNGLXGETMSCRATEOMLPROC, glXGetMscRateOML);
    FUNCTION(PFNGLXSWAPBUFFERSMSCOMLPROC, glXSwapBuffersMscOML);
    FUNCTION(PFNGLXWAITFORSBCOMLPROC, glXWaitForSbcOML);
    FUNCTION(PFNGLXWAITVIDEOSYNCSGIPROC, glXWaitVideoSyncSGI);
    FUNCTION(PFNGLXSWAPINTERVALEXTPROC, glXSwapIntervalEXT);
    struct Scene scene = OPEN_SCENE(GLX_DOUBLEBUFFER);
    int64_t first_time, first, time, count, swaps;
    int32_t blanks, seconds;
    CHECK(glXGetSyncValuesOML(x11, scene.window, &first_time, &first, &swaps) && swaps == 0);
    CHECK(glXGetMscRateOML(x11, scene.window, &blanks, &seconds) && blanks / seconds >= 20);
    fill(GREEN);
    CHECK(glXSwapBuffersMscOML(x11, scene.window, 0, 2, 2) == -1);
    CHECK(glXSwapBuffersMscOML(x11, scene.window, first + 4, 0, 0) == 1);
    CHECK(glXWaitForSbcOML(x11, scene.window, 0, &time, &count, &swaps) && swaps == 1 && count >= first + 4);
    CHECK(time - first_time > 2000000LL * seconds / blanks && shows(scene.window, 0, 0, GREEN));

    unsigned later;
    CHECK(glXWaitVideoSyncSGI(0, 0, &later) == GLX_BAD_VALUE);
    CHECK(glXWaitVideoSyncSGI(1, 0, &later) == 0 && (int)(later - (unsigned)count) > 0);
    glXSwapIntervalEXT(x11, scene.window, 3);
    for (int frame = 0; frame < 3; frame++) glXSwapBuffers(x11, scene.window);
    CHECK(glXGetSyncValuesOML(x11, scene.window, &time, &count, &swaps) && swaps == 4 && (unsigned)count - later >= 6);
    close_scene(scene);
}

static void deep_colour_comes_only_when_asked_for(void) {
    CHECK(attribute_of(CHOOSE(GLX_RED_SIZE, 8), GLX_RED_SIZE) == 8);
    struct Scene scene = OPEN_SCENE(GLX_DOUBLEBUFFER, GLX_RED_SIZE, 10);
    GLfloat red;
    glClearColor(1 / 1023.f, 1, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glReadPixels(0, 0, 1, 1, GL_RED, GL_FLOAT, &red);
    glXSwapBuffers(x11, scene.window);
    CHECK(red > 0.0009 && red < 0.001 && shows(scene.window, 0, 0, GREEN));
    close_scene(scene);
}

int main(void) {
    open_display();
    /* First, so that the library has yet to open its own connection. */
    RUN(frames_are_shown_while_the_program_grabs_the_server);
    RUN(a_swap_shows_the_frame_at_each_size_and_interval);
    RUN(a_flush_shows_the_front_buffer);
    RUN(samples_are_resolved_and_srgb_bits_are_kept);
    RUN(a_pixmap_gets_what_was_drawn);
    RUN(an_accumulation_buffer_is_there_when_asked_for);
    RUN(a_font_draws_as_the_server_draws_it);
    RUN(a_context_is_current_on_one_thread);
    RUN(a_destroyed_window_is_survived);
    RUN(a_translucent_window_gets_colour_and_alpha);
    RUN(an_error_falls_inside_a_toolkits_trap);
    RUN(the_first_frame_after_shrinking_is_in_place);
    RUN(x_and_gl_take_turns_on_a_pixmap);
    RUN(a_pixmap_is_a_texture_with_its_top_row_first);
    RUN(swaps_and_waits_keep_to_the_count_of_vertical_blanks);
    RUN(deep_colour_comes_only_when_asked_for);
    return XCloseDisplay(x11);
}
