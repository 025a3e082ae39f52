/* Prints every extension that GL, OpenGL ES, EGL and GLX list, each after the name of its list. */
#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <GL/gl.h>
#include <GL/glx.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void require(int condition, const char *what) {
    if (!condition) {
        fprintf(stderr, "there is no %s\n", what);
        exit(1);
    }
}

static void print_words(const char *list, const char *words) {
    require(words != NULL, list);
    for (size_t length; words += strspn(words, " "), (length = strcspn(words, " ")); words += length)
        printf("%s %.*s\n", list, (int)length, words);
}

static void print_context(const char *list, EGLDisplay display, EGLenum api, const EGLint *attributes) {
    require(eglBindAPI(api), list);
    EGLContext context = eglCreateContext(display, NULL, EGL_NO_CONTEXT, attributes);
    require(context && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context), list);
    require(strstr((const char *)glGetString(GL_RENDERER), "Tachylite") != NULL, "Tachylite");
    GLint count = 0;
    glGetIntegerv(GL_NUM_EXTENSIONS, &count);
    for (GLint index = 0; index < count; index++)
        print_words(list, (const char *)glGetStringi(GL_EXTENSIONS, index));
}

int main(void) {
    print_words("egl-client", eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS));
    Display *x11 = XOpenDisplay(NULL);
    require(x11 != NULL, "X server");
    print_words("glx", glXQueryExtensionsString(x11, DefaultScreen(x11)));

    EGLDisplay display = eglGetDisplay(x11);
    require(eglInitialize(display, NULL, NULL), "EGL display");
    print_words("egl", eglQueryString(display, EGL_EXTENSIONS));

    /* These are the released versions, so a context that falls short of them fails too. */
    const EGLint core[] = {EGL_CONTEXT_MAJOR_VERSION, 4, EGL_CONTEXT_MINOR_VERSION, 6, EGL_NONE};
    const EGLint compatibility[] = {EGL_CONTEXT_MAJOR_VERSION, 4, EGL_CONTEXT_MINOR_VERSION, 6,
                                    EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT, EGL_NONE};
    const EGLint es[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 1, EGL_NONE};
    print_context("core", display, EGL_OPENGL_API, core);
    print_context("compatibility", display, EGL_OPENGL_API, compatibility);
    print_context("es", display, EGL_OPENGL_ES_API, es);
    return 0;
}
