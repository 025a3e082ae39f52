/* A textured cube turning over a mipmapped floor: in an X11 window where there is a display, and otherwise in a PNG.
 *
 *     cc textured_scene.c -o textured_scene -lEGL -lGL -lX11 -lpng -lm
 *     tachylite run -- ./textured_scene [out.png [FRAMES]]
 */
#include <X11/Xlib.h>
#include <time.h>

#include "support.h"

enum { WIDTH = 640, HEIGHT = 400, TEXTURE_SIDE = 256, TEXTURE_LEVELS = 9, SECONDS_SHOWN = 6 };

/* Quads 0 to 5 are the cube's faces, and quad 6 is the floor. */
static const char *VERTEX_SHADER =
    "#version 130\n"
    "uniform float time, aspect;\n"
    "out vec2 place; out vec3 normal, eye;\n"
    "mat2 turn(float angle) { return mat2(cos(angle), sin(angle), -sin(angle), cos(angle)); }\n"
    "void main() {\n"
    "    int quad = gl_VertexID / 6, corner = int[](0, 1, 2, 2, 1, 3)[gl_VertexID % 6];\n"
    "    place = vec2(corner & 1, corner >> 1);\n"
    "    vec3 point = vec3(place * 2.0 - 1.0, 1.0);\n"
    "    normal = vec3(0.0, 0.0, 1.0);\n"
    "    if (quad == 6) {\n"
    "        point = vec3(point.x * 40.0, -1.8, point.y * 40.0); normal = normal.xzy; place *= 20.0;\n"
    "    } else {\n"
    "        for (int i = 0; i < quad % 3; i++) { point = point.yzx; normal = normal.yzx; }\n"
    "        if (quad >= 3) { point = -point; normal = -normal; }\n"
    "        point.xz *= turn(time); normal.xz *= turn(time);\n"
    "        point.yz *= turn(0.7 * time); normal.yz *= turn(0.7 * time);\n"
    "    }\n"
    "    eye = point - vec3(0.0, 0.0, 5.5);\n"
    "    gl_Position = vec4(2.2 * eye.x / aspect, 2.2 * eye.y, -1.02 * eye.z - 1.01, -eye.z);\n"
    "}\n";

static const char *FRAGMENT_SHADER =
    "#version 130\n"
    "uniform sampler2D tiles;\n"
    "in vec2 place; in vec3 normal, eye; out vec4 color;\n"
    "void main() {\n"
    "    float light = 0.35 + 0.65 * max(dot(normal, normalize(vec3(0.4, 0.8, 0.6))), 0.0);\n"
    "    color = vec4(mix(texture(tiles, place).rgb * light, vec3(0.1, 0.2, 0.4), smoothstep(6.0, 40.0, -eye.z)), 1.0);\n"
    "}\n";

static GLuint prepare_scene(void) {
    static uint8_t texels[TEXTURE_SIDE][TEXTURE_SIDE][3];
    for (int y = 0; y < TEXTURE_SIDE; y++)
        for (int x = 0; x < TEXTURE_SIDE; x++)
            memcpy(texels[y][x], (x / 64 + y / 64) % 2 ? (uint8_t[]){240, 228, 200} : (uint8_t[]){230, 60 + y / 3, x / 6}, 3);
    GLuint texture, vertex_array, program = glCreateProgram();
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexStorage2D(GL_TEXTURE_2D, TEXTURE_LEVELS, GL_RGB8, TEXTURE_SIDE, TEXTURE_SIDE);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, TEXTURE_SIDE, TEXTURE_SIDE, GL_RGB, GL_UNSIGNED_BYTE, texels);
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);

    for (int stage = 0; stage < 2; stage++) {
        GLuint shader = glCreateShader(stage ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        glShaderSource(shader, 1, stage ? &FRAGMENT_SHADER : &VERTEX_SHADER, NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glUseProgram(program);
    glGenVertexArrays(1, &vertex_array);
    glBindVertexArray(vertex_array);
    glEnable(GL_DEPTH_TEST);
    glClearColor(0.1f, 0.2f, 0.4f, 1);
    REQUIRE(glGetError() == GL_NO_ERROR);
    return program;
}

static void draw(GLuint program, float time, int width, int height) {
    glViewport(0, 0, width, height);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glUniform1f(glGetUniformLocation(program, "time"), time);
    glUniform1f(glGetUniformLocation(program, "aspect"), (float)width / height);
    glDrawArrays(GL_TRIANGLES, 0, 7 * 6);
}

/* Draws one frame and saves it, after checking that there is blue sky at the top and a warm cube in the middle. */
static void save_frame(GLuint program, const char *path) {
    static uint8_t pixels[HEIGHT][WIDTH][4];
    draw(program, 0.8f, WIDTH, HEIGHT);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    const uint8_t *sky = pixels[HEIGHT - 1][0], *cube = pixels[HEIGHT / 2][WIDTH / 2];
    REQUIRE(glGetError() == GL_NO_ERROR && sky[2] > sky[0] && cube[0] > cube[2]);
    write_png(path, WIDTH, HEIGHT, &pixels[0][0][0]);
}

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec + now.tv_nsec / 1e9;
}

static void show_in_window(Display *x11, const char *path, long frames) {
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, x11, NULL);
    EGLConfig config = choose_config(display, EGL_WINDOW_BIT);
    Window window = XCreateSimpleWindow(x11, DefaultRootWindow(x11), 0, 0, WIDTH, HEIGHT, 0, 0, 0);
    Atom close_request = XInternAtom(x11, "WM_DELETE_WINDOW", False);
    XSetWMProtocols(x11, window, &close_request, 1);
    XStoreName(x11, window, "Textured scene");
    XSelectInput(x11, window, KeyPressMask | StructureNotifyMask);
    EGLSurface surface = eglCreatePlatformWindowSurface(display, config, &window, NULL);
    make_context(display, config, surface);
    GLuint program = prepare_scene();
    save_frame(program, path);

    XMapWindow(x11, window);
    int width = WIDTH, height = HEIGHT;
    for (double start = seconds(); frames > 0 && seconds() < start + SECONDS_SHOWN; frames--) {
        for (XEvent event; XPending(x11);) {
            XNextEvent(x11, &event);
            if (event.type == ConfigureNotify) width = event.xconfigure.width, height = event.xconfigure.height;
            if (event.type == KeyPress || event.type == ClientMessage) frames = 0;
        }
        draw(program, seconds() - start, width, height);
        REQUIRE(eglSwapBuffers(display, surface));
    }
    eglTerminate(display);
}

int main(int argc, char **argv) {
    const char *path = argc > 1 ? argv[1] : "textured_scene.png";
    Display *x11 = XOpenDisplay(NULL);
    if (x11) {
        show_in_window(x11, path, argc > 2 ? atol(argv[2]) : INT32_MAX);
        return XCloseDisplay(x11);
    }
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
    EGLConfig config = choose_config(display, EGL_PBUFFER_BIT);
    const EGLint size[] = {EGL_WIDTH, WIDTH, EGL_HEIGHT, HEIGHT, EGL_NONE};
    make_context(display, config, eglCreatePbufferSurface(display, config, size));
    save_frame(prepare_scene(), path);
    eglTerminate(display);
    return 0;
}
