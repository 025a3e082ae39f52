/* Shares a texture and two semaphores between a Vulkan process and a GL process, as a VR runtime and a game do. In each
 * frame Vulkan fills the image, GL checks it and paints its left half, and Vulkan checks that.
 *
 *     cc vulkan_sharing.c -o vulkan_sharing -lEGL -lGL -lpng -lvulkan
 *     tachylite run -- ./vulkan_sharing
 */
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#include <vulkan/vulkan.h>

#include "support.h"

#include <GL/glext.h>

enum { SIDE = 64, FRAMES = 3, MEMORY = 0, FILLED, PAINTED, DESCRIPTORS };

/* What goes through the socket, beside the descriptors. */
struct Offer {
    uint64_t size;
    uint8_t device[VK_UUID_SIZE];
};

static void pass(int socket, struct Offer *offer, int *descriptors, int is_sender) {
    union { struct cmsghdr header; char bytes[CMSG_SPACE(DESCRIPTORS * sizeof(int))]; } control = {
        {.cmsg_len = CMSG_LEN(DESCRIPTORS * sizeof(int)), .cmsg_level = SOL_SOCKET, .cmsg_type = SCM_RIGHTS}};
    struct msghdr message = {.msg_iov = &(struct iovec){offer, sizeof *offer}, .msg_iovlen = 1,
                             .msg_control = &control, .msg_controllen = sizeof control};
    memcpy(CMSG_DATA(&control.header), descriptors, DESCRIPTORS * sizeof(int));
    REQUIRE((is_sender ? sendmsg(socket, &message, 0) : recvmsg(socket, &message, 0)) == sizeof *offer);
    memcpy(descriptors, CMSG_DATA(&control.header), DESCRIPTORS * sizeof(int));
}

/* Vulkan fills with red and GL paints with green, brighter in each frame. */
static uint8_t brightness(int frame) {
    return 85 * (frame + 1);
}

#define GL(type, name) ((PFN##type##PROC)eglGetProcAddress(#name))

static void run_gl(int socket) {
    struct Offer offer;
    int descriptors[DESCRIPTORS] = {0};
    pass(socket, &offer, descriptors, 0);
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
    make_context(display, choose_config(display, EGL_PBUFFER_BIT), EGL_NO_SURFACE);
    uint8_t device[GL_UUID_SIZE_EXT];
    GL(GLGETUNSIGNEDBYTEI_VEXT, glGetUnsignedBytei_vEXT)(GL_DEVICE_UUID_EXT, 0, device);
    REQUIRE(memcmp(device, offer.device, sizeof device) == 0);

    /* Each import takes its descriptor over. */
    GLuint memory, semaphores[DESCRIPTORS], texture, framebuffer;
    GL(GLCREATEMEMORYOBJECTSEXT, glCreateMemoryObjectsEXT)(1, &memory);
    GL(GLMEMORYOBJECTPARAMETERIVEXT, glMemoryObjectParameterivEXT)(memory, GL_DEDICATED_MEMORY_OBJECT_EXT, &(GLint){GL_TRUE});
    GL(GLIMPORTMEMORYFDEXT, glImportMemoryFdEXT)(memory, offer.size, GL_HANDLE_TYPE_OPAQUE_FD_EXT, descriptors[MEMORY]);
    for (int index = FILLED; index <= PAINTED; index++) {
        GL(GLGENSEMAPHORESEXT, glGenSemaphoresEXT)(1, &semaphores[index]);
        GL(GLIMPORTSEMAPHOREFDEXT, glImportSemaphoreFdEXT)(semaphores[index], GL_HANDLE_TYPE_OPAQUE_FD_EXT, descriptors[index]);
    }
    glCreateTextures(GL_TEXTURE_2D, 1, &texture);
    GL(GLTEXTURESTORAGEMEM2DEXT, glTextureStorageMem2DEXT)(texture, 1, GL_RGBA8, SIDE, SIDE, memory, 0);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, SIDE / 2, SIDE);
    REQUIRE(glGetError() == GL_NO_ERROR);

    for (int frame = 0; frame < FRAMES; frame++) {
        static uint8_t pixels[SIDE * SIDE][4];
        char token;
        /* A binary semaphore may be waited for only once its signal has been submitted. */
        REQUIRE(read(socket, &token, 1) == 1);
        GL(GLWAITSEMAPHOREEXT, glWaitSemaphoreEXT)(semaphores[FILLED], 0, NULL, 1, &texture, &(GLenum){GL_LAYOUT_TRANSFER_DST_EXT});
        glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
        for (int index = 0; index < SIDE * SIDE; index++) REQUIRE(pixels[index][0] == brightness(frame) && pixels[index][1] == 0);
        glClearColor(0, brightness(frame) / 255.0f, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        GL(GLSIGNALSEMAPHOREEXT, glSignalSemaphoreEXT)(semaphores[PAINTED], 0, NULL, 1, &texture, &(GLenum){GL_LAYOUT_TRANSFER_SRC_EXT});
        glFlush();
        REQUIRE(glGetError() == GL_NO_ERROR && write(socket, &token, 1) == 1);
    }
    puts("GL saw what Vulkan filled");
    eglTerminate(display);
}

#define CHECK(call) REQUIRE((call) == VK_SUCCESS)
#define INFO(type, name, ...) (&(type){.sType = VK_STRUCTURE_TYPE_##name, __VA_ARGS__})

static const VkImageSubresourceRange WHOLE = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};
static VkPhysicalDevice adapter;
static VkDevice device;
static VkQueue queue;
static VkCommandBuffer commands;

static VkDeviceMemory allocate(VkMemoryRequirements needs, VkMemoryPropertyFlags wanted, const void *extras) {
    VkPhysicalDeviceMemoryProperties all;
    VkDeviceMemory memory;
    uint32_t type = 0;
    vkGetPhysicalDeviceMemoryProperties(adapter, &all);
    while (!(needs.memoryTypeBits >> type & 1) || (all.memoryTypes[type].propertyFlags & wanted) != wanted) REQUIRE(++type < all.memoryTypeCount);
    CHECK(vkAllocateMemory(device, INFO(VkMemoryAllocateInfo, MEMORY_ALLOCATE_INFO, extras, needs.size, type), NULL, &memory));
    return memory;
}

static void barrier(VkImage image, VkImageLayout before, VkImageLayout after, uint32_t from_family, uint32_t to_family) {
    const VkAccessFlags any = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT;
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0, NULL, 0, NULL, 1,
                         INFO(VkImageMemoryBarrier, IMAGE_MEMORY_BARRIER, NULL, any, any, before, after, from_family, to_family, image, WHOLE));
}

/* Runs what has been recorded, and begins again. */
static void submit(const VkSemaphore *wait, const VkSemaphore *signal) {
    const VkPipelineStageFlags stage = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
    CHECK(vkEndCommandBuffer(commands));
    CHECK(vkQueueSubmit(queue, 1, INFO(VkSubmitInfo, SUBMIT_INFO, NULL, wait != NULL, wait, &stage, 1, &commands, signal != NULL, signal), NULL));
    CHECK(vkQueueWaitIdle(queue));
    CHECK(vkBeginCommandBuffer(commands, INFO(VkCommandBufferBeginInfo, COMMAND_BUFFER_BEGIN_INFO, .flags = 0)));
}

static void start_vulkan(struct Offer *offer) {
    const char *extensions[] = {VK_KHR_EXTERNAL_MEMORY_FD_EXTENSION_NAME, VK_KHR_EXTERNAL_SEMAPHORE_FD_EXTENSION_NAME};
    VkInstance instance;
    VkCommandPool pool;
    CHECK(vkCreateInstance(INFO(VkInstanceCreateInfo, INSTANCE_CREATE_INFO,
                                .pApplicationInfo = INFO(VkApplicationInfo, APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_1)), NULL, &instance));
    REQUIRE(vkEnumeratePhysicalDevices(instance, &(uint32_t){1}, &adapter) >= 0 && adapter);
    VkPhysicalDeviceIDProperties *identity = INFO(VkPhysicalDeviceIDProperties, PHYSICAL_DEVICE_ID_PROPERTIES, .pNext = NULL);
    vkGetPhysicalDeviceProperties2(adapter, INFO(VkPhysicalDeviceProperties2, PHYSICAL_DEVICE_PROPERTIES_2, .pNext = identity));
    memcpy(offer->device, identity->deviceUUID, VK_UUID_SIZE);
    const VkDeviceQueueCreateInfo *queues = INFO(VkDeviceQueueCreateInfo, DEVICE_QUEUE_CREATE_INFO, .queueCount = 1, .pQueuePriorities = &(float){1});
    CHECK(vkCreateDevice(adapter, INFO(VkDeviceCreateInfo, DEVICE_CREATE_INFO, .queueCreateInfoCount = 1, .pQueueCreateInfos = queues,
                                       .enabledExtensionCount = 2, .ppEnabledExtensionNames = extensions), NULL, &device));
    vkGetDeviceQueue(device, 0, 0, &queue);
    CHECK(vkCreateCommandPool(device, INFO(VkCommandPoolCreateInfo, COMMAND_POOL_CREATE_INFO, .flags = VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT), NULL, &pool));
    CHECK(vkAllocateCommandBuffers(device, INFO(VkCommandBufferAllocateInfo, COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = pool, .commandBufferCount = 1), &commands));
    CHECK(vkBeginCommandBuffer(commands, INFO(VkCommandBufferBeginInfo, COMMAND_BUFFER_BEGIN_INFO, .flags = 0)));
}

/* Both sides have to describe the image alike. `tachylite explain glTexStorageMem2DEXT ...` prints GL's description. */
static VkImage export_image(struct Offer *offer, int *descriptor) {
    const VkExternalMemoryHandleTypeFlagBits opaque = VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_FD_BIT;
    VkImage image;
    VkMemoryRequirements needs;
    CHECK(vkCreateImage(device, INFO(VkImageCreateInfo, IMAGE_CREATE_INFO,
        .pNext = INFO(VkExternalMemoryImageCreateInfo, EXTERNAL_MEMORY_IMAGE_CREATE_INFO, .handleTypes = opaque),
        .flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT, .imageType = VK_IMAGE_TYPE_2D, .format = VK_FORMAT_R8G8B8A8_UNORM,
        .extent = {SIDE, SIDE, 1}, .mipLevels = 1, .arrayLayers = 1, .samples = VK_SAMPLE_COUNT_1_BIT,
        .usage = VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT | VK_IMAGE_USAGE_SAMPLED_BIT |
                 VK_IMAGE_USAGE_STORAGE_BIT | VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT), NULL, &image));
    vkGetImageMemoryRequirements(device, image, &needs);
    VkDeviceMemory memory = allocate(needs, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
        INFO(VkExportMemoryAllocateInfo, EXPORT_MEMORY_ALLOCATE_INFO,
             INFO(VkMemoryDedicatedAllocateInfo, MEMORY_DEDICATED_ALLOCATE_INFO, .image = image), opaque));
    CHECK(vkBindImageMemory(device, image, memory, 0));
    CHECK(((PFN_vkGetMemoryFdKHR)vkGetDeviceProcAddr(device, "vkGetMemoryFdKHR"))(
        device, INFO(VkMemoryGetFdInfoKHR, MEMORY_GET_FD_INFO_KHR, NULL, memory, opaque), descriptor));
    offer->size = needs.size;
    return image;
}

static VkSemaphore export_semaphore(int *descriptor) {
    const VkExternalSemaphoreHandleTypeFlagBits opaque = VK_EXTERNAL_SEMAPHORE_HANDLE_TYPE_OPAQUE_FD_BIT;
    VkSemaphore semaphore;
    CHECK(vkCreateSemaphore(device, INFO(VkSemaphoreCreateInfo, SEMAPHORE_CREATE_INFO,
        .pNext = INFO(VkExportSemaphoreCreateInfo, EXPORT_SEMAPHORE_CREATE_INFO, .handleTypes = opaque)), NULL, &semaphore));
    CHECK(((PFN_vkGetSemaphoreFdKHR)vkGetDeviceProcAddr(device, "vkGetSemaphoreFdKHR"))(
        device, INFO(VkSemaphoreGetFdInfoKHR, SEMAPHORE_GET_FD_INFO_KHR, NULL, semaphore, opaque), descriptor));
    return semaphore;
}

static void run_vulkan(int socket) {
    struct Offer offer;
    int descriptors[DESCRIPTORS];
    start_vulkan(&offer);
    VkImage image = export_image(&offer, &descriptors[MEMORY]);
    VkSemaphore filled = export_semaphore(&descriptors[FILLED]), painted = export_semaphore(&descriptors[PAINTED]);
    pass(socket, &offer, descriptors, 1);

    VkBuffer buffer;
    VkMemoryRequirements needs;
    uint8_t (*pixels)[4];
    CHECK(vkCreateBuffer(device, INFO(VkBufferCreateInfo, BUFFER_CREATE_INFO, .size = SIDE * SIDE * 4, .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT), NULL, &buffer));
    vkGetBufferMemoryRequirements(device, buffer, &needs);
    VkDeviceMemory memory = allocate(needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT, NULL);
    CHECK(vkBindBufferMemory(device, buffer, memory, 0));
    CHECK(vkMapMemory(device, memory, 0, VK_WHOLE_SIZE, 0, (void **)&pixels));

    for (int frame = 0; frame < FRAMES; frame++) {
        const VkImageLayout target = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, source = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
        char token = 0;
        barrier(image, VK_IMAGE_LAYOUT_UNDEFINED, target, 0, 0);
        vkCmdClearColorImage(commands, image, target, &(VkClearColorValue){{brightness(frame) / 255.0f, 0, 0, 1}}, 1, &WHOLE);
        barrier(image, target, target, 0, VK_QUEUE_FAMILY_EXTERNAL);
        submit(NULL, &filled);
        REQUIRE(write(socket, &token, 1) == 1 && read(socket, &token, 1) == 1);

        barrier(image, source, source, VK_QUEUE_FAMILY_EXTERNAL, 0);
        vkCmdCopyImageToBuffer(commands, image, source, buffer, 1,
                               &(VkBufferImageCopy){.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1}, .imageExtent = {SIDE, SIDE, 1}});
        vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_HOST_BIT, 0, 1,
                             INFO(VkMemoryBarrier, MEMORY_BARRIER, NULL, VK_ACCESS_TRANSFER_WRITE_BIT, VK_ACCESS_HOST_READ_BIT), 0, NULL, 0, NULL);
        submit(&painted, NULL);
        for (int index = 0; index < SIDE * SIDE; index++) {
            int is_painted = index % SIDE < SIDE / 2;
            REQUIRE(pixels[index][is_painted] == brightness(frame) && pixels[index][!is_painted] == 0);
        }
    }
    puts("Vulkan saw what GL painted");
}

int main(void) {
    int ends[2], status;
    REQUIRE(socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0);
    int is_gl = fork() == 0;
    close(ends[!is_gl]);
    (is_gl ? run_gl : run_vulkan)(ends[is_gl]);
    return !is_gl && (wait(&status) < 0 || status != 0);
}
