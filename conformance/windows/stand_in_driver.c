/* A Vulkan driver that starts as NVIDIA's is reported to: it loads libEGL.so.1, and works only if libglvnd then finds its
 * EGL vendor file. This one library is both the driver and the vendor, and lends lavapipe's device.
 *
 * With STAND_IN_GPU set, that device is a GPU of the Vulkan 1.x that the variable names. */
#include <dlfcn.h>
#include <glvnd/libeglabi.h>
#include <stdlib.h>
#include <string.h>

static void *core(void) {
    return dlopen(LAVAPIPE, RTLD_NOW);
}

static EGLDisplay no_display(void) {
    return EGL_NO_DISPLAY;
}

static EGLBoolean yes(void) {
    return EGL_TRUE;
}

static EGLint no_error(void) {
    return EGL_SUCCESS;
}

/* libglvnd refuses a vendor that lacks any function of EGL 1.4, but with no display none is called. */
static void *find_function(const char *name) {
    if (strcmp(name, "eglGetError") == 0) return no_error;
    if (strcmp(name, "eglBindAPI") == 0 || strcmp(name, "eglReleaseThread") == 0) return yes;
    return strstr(name, "EXT") || strstr(name, "KHR") ? NULL : no_display;
}

static void *find_private_function(const char *name) {
    return strcmp(name, "eglGetCoreSTANDIN") == 0 ? core : NULL;
}

EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports *exports, __EGLvendorInfo *vendor, __EGLapiImports *imports) {
    (void)version, (void)exports, (void)vendor;
    imports->getPlatformDisplay = (void *)no_display;
    imports->getSupportsAPI = (void *)yes;
    imports->getProcAddress = find_function;
    imports->getDispatchAddress = find_private_function;
    imports->setDispatchIndex = (void *)yes;
    return EGL_TRUE;
}

static void *from_core(const char *name) {
    static void *library;
    if (!library) {
        void *egl = dlopen("libEGL.so.1", RTLD_NOW);
        void *(*get_address)(const char *) = egl ? dlsym(egl, "eglGetProcAddress") : NULL;
        void *(*get_core)(void) = get_address ? get_address("eglGetCoreSTANDIN") : NULL;
        library = get_core ? get_core() : NULL;
    }
    return library ? dlsym(library, name) : NULL;
}

int vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *version) {
    enum { VK_ERROR_INCOMPATIBLE_DRIVER = -9 };
    int (*negotiate)(uint32_t *) = from_core(__func__);
    return negotiate ? negotiate(version) : VK_ERROR_INCOMPATIBLE_DRIVER;
}

/* The start of `VkPhysicalDeviceProperties`. */
struct Properties {
    uint32_t version, driver_version, vendor, device, type;
    char name[256];
};

static void (*describe_lavapipe)(void *, struct Properties *);

static void describe_gpu(void *device, struct Properties *properties) {
    enum { INTEGRATED_GPU = 1 };
    describe_lavapipe(device, properties);
    properties->version = 1 << 22 | atoi(getenv("STAND_IN_GPU")) << 12;
    properties->type = INTEGRATED_GPU;
    strcpy(properties->name, "Stand-in GPU");
}

void *vk_icdGetInstanceProcAddr(void *instance, const char *name) {
    void *(*find)(void *, const char *) = from_core(__func__);
    void *function = find ? find(instance, name) : NULL;
    if (!function || !getenv("STAND_IN_GPU") || strcmp(name, "vkGetPhysicalDeviceProperties") != 0) return function;
    describe_lavapipe = function;
    return describe_gpu;
}

void *vk_icdGetPhysicalDeviceProcAddr(void *instance, const char *name) {
    void *(*find)(void *, const char *) = from_core(__func__);
    return find ? find(instance, name) : NULL;
}
