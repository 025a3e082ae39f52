/* Says what a program gets where there are several EGL vendors.
 *
 * `vendors display` prints who serves a surfaceless display, `vendors devices` how many EGL devices there are and whether
 * listing them loaded Vulkan, and `vendors vulkan` whether the program can start Vulkan itself. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

int main(int count, char **arguments) {
    if (count != 2) return 2;
    if (strcmp(arguments[1], "display") == 0) {
        EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
        puts(eglInitialize(display, NULL, NULL) ? eglQueryString(display, EGL_VENDOR) : "nobody");
    } else if (strcmp(arguments[1], "devices") == 0) {
        EGLint devices = 0;
        ((PFNEGLQUERYDEVICESEXTPROC)eglGetProcAddress("eglQueryDevicesEXT"))(0, NULL, &devices);
        printf("%d %s Vulkan\n", devices, dlopen("libvulkan.so.1", RTLD_LAZY | RTLD_NOLOAD) ? "with" : "without");
    } else {
        /* A `VkInstanceCreateInfo` that asks for nothing. */
        struct { int type; void *rest[7]; } description = {.type = 1};
        void *instance;
        int (*create)(void *, void *, void **) = dlsym(dlopen("libvulkan.so.1", RTLD_NOW), "vkCreateInstance");
        puts(create(&description, NULL, &instance) == 0 ? "started" : "failed");
    }
}
