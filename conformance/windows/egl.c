/* EGL on an X server. */
#include "picture.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>

static EGLDisplay egl;
static EGLConfig egl_config;

static void start_egl(void) {
    const EGLint wanted[] = {EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_RED_SIZE, 8, EGL_ALPHA_SIZE, 8, EGL_NONE};
    EGLint count;
    egl = eglGetDisplay(x11);
    CHECK(eglInitialize(egl, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    CHECK(eglChooseConfig(egl, wanted, &egl_config, 1, &count) && count == 1);
    printf("%s\n", eglQueryString(egl, EGL_VENDOR));
}

static EGLContext use_new_context(EGLSurface surface) {
    EGLContext context = eglCreateContext(egl, egl_config, EGL_NO_CONTEXT, NULL);
    CHECK(eglMakeCurrent(egl, surface, surface, context));
    EGLint strategy = 0;
    CHECK(eglQueryContext(egl, context, EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT, &strategy));
    CHECK(strategy == EGL_NO_RESET_NOTIFICATION);
    return context;
}

#define FUNCTION(type, name) type name = (type)eglGetProcAddress(#name)

static Window open_window(void) {
    Window window = XCreateSimpleWindow(x11, DefaultRootWindow(x11), 0, 0, SIDE, SIDE, 0, 0, 0);
    XMapWindow(x11, window);
    return window;
}

static void an_egl_window_has_one_surface_at_a_time(void) {
    Window window = open_window();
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

static void a_pixmap_and_its_image_follow_each_other(void) {
    FUNCTION(PFNGLEGLIMAGETARGETTEXTURE2DOESPROC, glEGLImageTargetTexture2DOES);
    Pixmap pixmap = XCreatePixmap(x11, DefaultRootWindow(x11), 4, 4, 24);
    paint(pixmap, RED, 0, 0, 4, 4);
    paint(pixmap, GREEN, 0, 0, 4, 1);
    EGLImage image = eglCreateImage(egl, EGL_NO_CONTEXT, EGL_NATIVE_PIXMAP_KHR, (EGLClientBuffer)pixmap, NULL);
    EGLContext context = use_new_context(EGL_NO_SURFACE);
    CHECK(!eglCreateImage(egl, context, EGL_NATIVE_PIXMAP_KHR, (EGLClientBuffer)pixmap, NULL));
    CHECK(eglGetError() == EGL_BAD_PARAMETER);
    draw_to_new_texture();
    glEGLImageTargetTexture2DOES(GL_TEXTURE_2D, image);
    CHECK(drawn(0, 0) == GREEN && drawn(0, 3) == RED);
    paint(pixmap, BLUE, 0, 0, 4, 1);
    CHECK(eglWaitClient() && eglWaitNative(EGL_CORE_NATIVE_ENGINE) && drawn(0, 0) == BLUE);
    fill(GREY);
    CHECK(eglWaitNative(EGL_CORE_NATIVE_ENGINE) && eglWaitClient() && shows(pixmap, 3, 3, GREY));
    CHECK(eglDestroyImage(egl, image));
}

static void a_pbuffer_is_a_texture_until_it_is_released(void) {
    EGLSurface screen = eglCreatePbufferSurface(egl, egl_config, (EGLint[]){EGL_WIDTH, 1, EGL_HEIGHT, 1, EGL_NONE});
    EGLContext context = use_new_context(screen);
    CHECK(!eglBindTexImage(egl, screen, EGL_BACK_BUFFER) && eglGetError() == EGL_BAD_MATCH);
    for (int has_alpha = 0; has_alpha < 2; has_alpha++) {
        const EGLint attributes[] = {EGL_WIDTH, 4, EGL_HEIGHT, 2, EGL_TEXTURE_TARGET, EGL_TEXTURE_2D,
                                     EGL_TEXTURE_FORMAT, has_alpha ? EGL_TEXTURE_RGBA : EGL_TEXTURE_RGB, EGL_NONE};
        EGLSurface source = eglCreatePbufferSurface(egl, egl_config, attributes);
        CHECK(eglMakeCurrent(egl, source, source, context));
        glClearColor(0, 1, 0, 0);
        glClear(GL_COLOR_BUFFER_BIT);
        CHECK(eglMakeCurrent(egl, screen, screen, context) && eglBindTexImage(egl, source, EGL_BACK_BUFFER));
        CHECK(sampled(GL_TEXTURE_2D, 0, 0) == (has_alpha ? GREEN : OPAQUE | GREEN) && texture_width(GL_TEXTURE_2D) == 4);
        CHECK(!eglBindTexImage(egl, source, EGL_BACK_BUFFER) && eglGetError() == EGL_BAD_ACCESS);
        CHECK(eglReleaseTexImage(egl, source, EGL_BACK_BUFFER) && texture_width(GL_TEXTURE_2D) == 0);
        /* Specifying the texture again releases the pbuffer too. */
        CHECK(eglBindTexImage(egl, source, EGL_BACK_BUFFER));
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 7, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        CHECK(eglReleaseTexImage(egl, source, EGL_BACK_BUFFER) && texture_width(GL_TEXTURE_2D) == 7);
    }
}

static void a_frame_may_change_only_its_damage(void) {
    FUNCTION(PFNEGLSETDAMAGEREGIONKHRPROC, eglSetDamageRegionKHR);
    FUNCTION(PFNEGLSWAPBUFFERSWITHDAMAGEKHRPROC, eglSwapBuffersWithDamageKHR);
    Window window = open_window();
    EGLSurface surface = eglCreateWindowSurface(egl, egl_config, window, NULL);
    use_new_context(surface);
    EGLint top[] = {0, SIDE / 2, 2 * SIDE, SIDE}, age;
    fill(RED);
    CHECK(!eglSwapBuffersWithDamageKHR(egl, surface, NULL, 1) && eglGetError() == EGL_BAD_PARAMETER);
    /* The window has no earlier frame, so it gets all of this one. */
    CHECK(eglSwapBuffersWithDamageKHR(egl, surface, top, 1) && shows(window, 0, SIDE - 1, RED));

    CHECK(!eglSetDamageRegionKHR(egl, surface, top, 1) && eglGetError() == EGL_BAD_ACCESS);
    CHECK(eglQuerySurface(egl, surface, EGL_BUFFER_AGE_KHR, &age) && age == 1);
    CHECK(eglSetDamageRegionKHR(egl, surface, top, 1));
    CHECK(!eglSetDamageRegionKHR(egl, surface, top, 1) && eglGetError() == EGL_BAD_ACCESS);
    glEnable(GL_SCISSOR_TEST);
    glScissor(top[0], top[1], top[2], top[3]);
    fill(GREEN);
    CHECK(eglSwapBuffersWithDamageKHR(egl, surface, top, 1) && shows_halves(window, SIDE, SIDE));
}

static void a_half_float_window_keeps_its_range_and_is_shown_clamped(void) {
    const EGLint wanted[] = {EGL_COLOR_COMPONENT_TYPE_EXT, EGL_COLOR_COMPONENT_TYPE_FLOAT_EXT, EGL_NONE};
    EGLConfig config;
    EGLint count, bits;
    CHECK(eglGetConfigAttrib(egl, egl_config, EGL_RED_SIZE, &bits) && bits == 8);
    CHECK(eglChooseConfig(egl, wanted, &config, 1, &count) && count == 1);
    Window window = open_window();
    EGLSurface surface = eglCreateWindowSurface(egl, config, window, NULL);
    CHECK(eglMakeCurrent(egl, surface, surface, eglCreateContext(egl, config, EGL_NO_CONTEXT, NULL)));
    GLfloat red;
    glClearColor(2.5, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glReadPixels(0, 0, 1, 1, GL_RED, GL_FLOAT, &red);
    CHECK(red == 2.5 && eglSwapBuffers(egl, surface) && shows(window, 0, 0, RED));
}

static void *wait_for(void *sync) {
    return eglClientWaitSync(egl, sync, 0, EGL_FOREVER) == EGL_CONDITION_SATISFIED ? sync : NULL;
}

static void a_reusable_sync_wakes_its_waiters(void) {
    FUNCTION(PFNEGLCREATESYNCKHRPROC, eglCreateSyncKHR);
    FUNCTION(PFNEGLSIGNALSYNCKHRPROC, eglSignalSyncKHR);
    EGLSync sync = eglCreateSyncKHR(egl, EGL_SYNC_REUSABLE_KHR, NULL);
    for (int round = 0; round < 2; round++) {
        pthread_t waiter;
        void *woken;
        EGLAttrib status;
        CHECK(eglClientWaitSync(egl, sync, 0, 1000) == EGL_TIMEOUT_EXPIRED);
        CHECK(pthread_create(&waiter, NULL, wait_for, sync) == 0 && eglSignalSyncKHR(egl, sync, EGL_SIGNALED));
        CHECK(pthread_join(waiter, &woken) == 0 && woken);
        CHECK(eglGetSyncAttrib(egl, sync, EGL_SYNC_STATUS, &status) && status == EGL_SIGNALED);
        CHECK(eglSignalSyncKHR(egl, sync, EGL_UNSIGNALED));
    }
    CHECK(!eglSignalSyncKHR(egl, eglCreateSync(egl, EGL_SYNC_FENCE, NULL), EGL_SIGNALED) && eglGetError() == EGL_BAD_MATCH);
}

static char last_message[200];

static void remember_message(EGLenum error, const char *command, EGLint kind, void *thread, void *object, const char *text) {
    CHECK(kind == EGL_DEBUG_MSG_ERROR_KHR && text);
    snprintf(last_message, sizeof last_message, "%x %s %s %s", error, command, (char *)thread, (char *)object);
}

static void an_error_reaches_the_callback_with_its_labels(void) {
    FUNCTION(PFNEGLDEBUGMESSAGECONTROLKHRPROC, eglDebugMessageControlKHR);
    FUNCTION(PFNEGLLABELOBJECTKHRPROC, eglLabelObjectKHR);
    EGLSurface surface = eglCreatePbufferSurface(egl, egl_config, NULL);
    CHECK(eglLabelObjectKHR(egl, EGL_OBJECT_CONTEXT_KHR, surface, "context") == EGL_BAD_PARAMETER);
    CHECK(eglLabelObjectKHR(egl, EGL_OBJECT_SURFACE_KHR, surface, "pbuffer") == EGL_SUCCESS);
    CHECK(eglLabelObjectKHR(NULL, EGL_OBJECT_THREAD_KHR, NULL, "main") == EGL_SUCCESS);
    CHECK(eglDebugMessageControlKHR(remember_message, NULL) == EGL_SUCCESS);
    CHECK(!eglSurfaceAttrib(egl, surface, 0, 0) && eglGetError() == EGL_BAD_ATTRIBUTE);
    CHECK(strcmp(last_message, "3004 eglSurfaceAttrib main pbuffer") == 0);
    CHECK(eglDebugMessageControlKHR(remember_message, (EGLAttrib[]){EGL_DEBUG_MSG_ERROR_KHR, 0, EGL_NONE}) == EGL_SUCCESS);
    CHECK(!eglSwapBuffers(egl, surface) && strstr(last_message, "eglSurfaceAttrib"));
    CHECK(eglDebugMessageControlKHR(NULL, NULL) == EGL_SUCCESS);
}

int main(void) {
    open_display();
    start_egl();
    RUN(an_egl_window_has_one_surface_at_a_time);
    RUN(an_image_joins_share_groups_until_it_is_specified_again);
    RUN(a_pixmap_and_its_image_follow_each_other);
    RUN(a_pbuffer_is_a_texture_until_it_is_released);
    RUN(a_frame_may_change_only_its_damage);
    RUN(a_half_float_window_keeps_its_range_and_is_shown_clamped);
    RUN(a_reusable_sync_wakes_its_waiters);
    RUN(an_error_reaches_the_callback_with_its_labels);
    /* With EGL still initialised and a context current, as many programs leave it. */
    return XCloseDisplay(x11);
}
