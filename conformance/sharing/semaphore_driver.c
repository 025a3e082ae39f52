/* lavapipe, with the shared semaphores that every GPU's driver has and lavapipe lacks.
 *
 * A binary semaphore that is exported or imported as an opaque descriptor is an eventfd. A submission that waits for one
 * blocks until it has been counted up. One that signals it first waits for the queue to finish. */
#include <dlfcn.h>
#include <pthread.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>
#include <vulkan/vulkan.h>

enum { MOST = 64 };
#define OPAQUE VK_EXTERNAL_SEMAPHORE_HANDLE_TYPE_OPAQUE_FD_BIT
#define NAME VK_KHR_EXTERNAL_SEMAPHORE_FD_EXTENSION_NAME

static struct { VkSemaphore semaphore; int event; } shared[MOST];
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static PFN_vkEnumerateDeviceExtensionProperties next_vkEnumerateDeviceExtensionProperties;
static PFN_vkGetPhysicalDeviceExternalSemaphoreProperties next_vkGetPhysicalDeviceExternalSemaphoreProperties;
static PFN_vkCreateDevice next_vkCreateDevice;
static PFN_vkGetDeviceProcAddr next_vkGetDeviceProcAddr;
static PFN_vkCreateSemaphore next_vkCreateSemaphore;
static PFN_vkDestroySemaphore next_vkDestroySemaphore;
static PFN_vkQueueSubmit next_vkQueueSubmit;
static PFN_vkQueueSubmit2 next_vkQueueSubmit2;
static PFN_vkQueueWaitIdle next_vkQueueWaitIdle;

/* The descriptor of a semaphore, or 0. With a `replacement`, the first place that has the semaphore takes that instead. */
static int event_of(VkSemaphore semaphore, const VkSemaphore *replacement, int new_event) {
    int found = 0;
    pthread_mutex_lock(&lock);
    for (int index = 0; index < MOST; index++) {
        if (shared[index].semaphore != semaphore) continue;
        found = shared[index].event;
        if (replacement) shared[index].semaphore = *replacement, shared[index].event = new_event;
        break;
    }
    pthread_mutex_unlock(&lock);
    return found;
}

static VkResult our_vkEnumerateDeviceExtensionProperties(VkPhysicalDevice device, const char *layer, uint32_t *count,
                                                         VkExtensionProperties *list) {
    VkExtensionProperties all[512];
    uint32_t total = 511, known = 0;
    next_vkEnumerateDeviceExtensionProperties(device, layer, &total, all);
    while (known < total && strcmp(all[known].extensionName, NAME) != 0) known++;
    if (known == total) all[total++] = (VkExtensionProperties){NAME, 1};
    if (!list || *count > total) *count = total;
    if (list) memcpy(list, all, *count * sizeof *list);
    return *count < total ? VK_INCOMPLETE : VK_SUCCESS;
}

static void our_vkGetPhysicalDeviceExternalSemaphoreProperties(VkPhysicalDevice device,
                                                               const VkPhysicalDeviceExternalSemaphoreInfo *question,
                                                               VkExternalSemaphoreProperties *answer) {
    const VkSemaphoreTypeCreateInfo *type = question->pNext;
    int has = question->handleType == OPAQUE && (!type || type->semaphoreType == VK_SEMAPHORE_TYPE_BINARY);
    (void)device;
    answer->compatibleHandleTypes = answer->exportFromImportedHandleTypes = has ? OPAQUE : 0;
    answer->externalSemaphoreFeatures =
        has ? VK_EXTERNAL_SEMAPHORE_FEATURE_EXPORTABLE_BIT | VK_EXTERNAL_SEMAPHORE_FEATURE_IMPORTABLE_BIT : 0;
}

static VkResult our_vkCreateDevice(VkPhysicalDevice adapter, const VkDeviceCreateInfo *info,
                                   const VkAllocationCallbacks *allocator, VkDevice *device) {
    const char *names[512];
    VkDeviceCreateInfo without = *info;
    without.ppEnabledExtensionNames = names, without.enabledExtensionCount = 0;
    for (uint32_t index = 0; index < info->enabledExtensionCount; index++)
        if (strcmp(info->ppEnabledExtensionNames[index], NAME) != 0)
            names[without.enabledExtensionCount++] = info->ppEnabledExtensionNames[index];
    return next_vkCreateDevice(adapter, &without, allocator, device);
}

static VkResult our_vkCreateSemaphore(VkDevice device, const VkSemaphoreCreateInfo *info,
                                      const VkAllocationCallbacks *allocator, VkSemaphore *semaphore) {
    const VkSemaphoreCreateInfo plain = {.sType = info->sType};
    for (const VkBaseInStructure *link = info->pNext; link; link = link->pNext)
        if (link->sType == VK_STRUCTURE_TYPE_EXPORT_SEMAPHORE_CREATE_INFO) info = &plain;
    return next_vkCreateSemaphore(device, info, allocator, semaphore);
}

static void our_vkDestroySemaphore(VkDevice device, VkSemaphore semaphore, const VkAllocationCallbacks *allocator) {
    int event = semaphore ? event_of(semaphore, &(VkSemaphore){VK_NULL_HANDLE}, 0) : 0;
    if (event) close(event);
    next_vkDestroySemaphore(device, semaphore, allocator);
}

static VkResult our_vkGetSemaphoreFdKHR(VkDevice device, const VkSemaphoreGetFdInfoKHR *info, int *descriptor) {
    (void)device;
    if (!event_of(info->semaphore, NULL, 0)) event_of(VK_NULL_HANDLE, &info->semaphore, eventfd(0, EFD_SEMAPHORE));
    *descriptor = dup(event_of(info->semaphore, NULL, 0));
    return VK_SUCCESS;
}

static VkResult our_vkImportSemaphoreFdKHR(VkDevice device, const VkImportSemaphoreFdInfoKHR *info) {
    (void)device;
    event_of(VK_NULL_HANDLE, &info->semaphore, info->fd);
    return VK_SUCCESS;
}

/* Says whether the semaphore is shared. */
static int wait_for(VkSemaphore semaphore) {
    eventfd_t count;
    int event = event_of(semaphore, NULL, 0);
    return event && eventfd_read(event, &count) == 0;
}

static void signal_if_shared(VkQueue queue, VkSemaphore semaphore) {
    int event = event_of(semaphore, NULL, 0);
    if (event && next_vkQueueWaitIdle(queue) == VK_SUCCESS) eventfd_write(event, 1);
}

/* This form is taken to have only shared semaphores, or none. */
static VkResult our_vkQueueSubmit(VkQueue queue, uint32_t count, const VkSubmitInfo *batch, VkFence fence) {
    if (count != 1) return next_vkQueueSubmit(queue, count, batch, fence);
    VkSubmitInfo rest = *batch;
    for (uint32_t index = 0; index < batch->waitSemaphoreCount; index++)
        rest.waitSemaphoreCount -= wait_for(batch->pWaitSemaphores[index]);
    for (uint32_t index = 0; index < batch->signalSemaphoreCount; index++)
        rest.signalSemaphoreCount -= event_of(batch->pSignalSemaphores[index], NULL, 0) != 0;
    VkResult result = next_vkQueueSubmit(queue, 1, &rest, fence);
    for (uint32_t index = 0; index < batch->signalSemaphoreCount; index++) signal_if_shared(queue, batch->pSignalSemaphores[index]);
    return result;
}

static VkResult our_vkQueueSubmit2(VkQueue queue, uint32_t count, const VkSubmitInfo2 *batch, VkFence fence) {
    if (count != 1) return next_vkQueueSubmit2(queue, count, batch, fence);
    VkSemaphoreSubmitInfo waits[MOST], signals[MOST];
    VkSubmitInfo2 rest = *batch;
    rest.pWaitSemaphoreInfos = waits, rest.pSignalSemaphoreInfos = signals;
    rest.waitSemaphoreInfoCount = rest.signalSemaphoreInfoCount = 0;
    for (uint32_t index = 0; index < batch->waitSemaphoreInfoCount; index++)
        if (!wait_for(batch->pWaitSemaphoreInfos[index].semaphore))
            waits[rest.waitSemaphoreInfoCount++] = batch->pWaitSemaphoreInfos[index];
    for (uint32_t index = 0; index < batch->signalSemaphoreInfoCount; index++)
        if (!event_of(batch->pSignalSemaphoreInfos[index].semaphore, NULL, 0))
            signals[rest.signalSemaphoreInfoCount++] = batch->pSignalSemaphoreInfos[index];
    VkResult result = next_vkQueueSubmit2(queue, 1, &rest, fence);
    for (uint32_t index = 0; index < batch->signalSemaphoreInfoCount; index++)
        signal_if_shared(queue, batch->pSignalSemaphoreInfos[index].semaphore);
    return result;
}

#define OFFER(function) \
    if (strcmp(name, #function) == 0) return (PFN_vkVoidFunction)our_##function
#define WRAP(function) \
    if (next && strcmp(name, #function) == 0) return next_##function = (PFN_##function)next, (PFN_vkVoidFunction)our_##function

static PFN_vkVoidFunction our_vkGetDeviceProcAddr(VkDevice device, const char *name) {
    PFN_vkVoidFunction next = next_vkGetDeviceProcAddr(device, name);
    next_vkQueueWaitIdle = (PFN_vkQueueWaitIdle)next_vkGetDeviceProcAddr(device, "vkQueueWaitIdle");
    OFFER(vkGetDeviceProcAddr);
    OFFER(vkGetSemaphoreFdKHR);
    OFFER(vkImportSemaphoreFdKHR);
    WRAP(vkCreateSemaphore);
    WRAP(vkDestroySemaphore);
    WRAP(vkQueueSubmit);
    WRAP(vkQueueSubmit2);
    return next;
}

static void *from_lavapipe(const char *name) {
    return dlsym(dlopen(LAVAPIPE, RTLD_NOW), name);
}

VkResult vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *version) {
    return ((VkResult(*)(uint32_t *))from_lavapipe(__func__))(version);
}

PFN_vkVoidFunction vk_icdGetInstanceProcAddr(VkInstance instance, const char *name) {
    PFN_vkVoidFunction next = ((PFN_vkGetInstanceProcAddr)from_lavapipe(__func__))(instance, name);
    WRAP(vkEnumerateDeviceExtensionProperties);
    WRAP(vkGetPhysicalDeviceExternalSemaphoreProperties);
    WRAP(vkCreateDevice);
    WRAP(vkGetDeviceProcAddr);
    return next;
}

PFN_vkVoidFunction vk_icdGetPhysicalDeviceProcAddr(VkInstance instance, const char *name) {
    return ((PFN_vkGetInstanceProcAddr)from_lavapipe(__func__))(instance, name);
}
