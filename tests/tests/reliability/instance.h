// One loaded plugin, with its worker and its saved state.

#include "kind.h"

enum { LONGEST_BLOCK = 1500, MOST_KEYS = 512 };

typedef struct {
    uint32_t key, type;
    size_t size;
    void* value;
} Saved;

typedef struct {
    const Kind* kind;
    void* library;
    const LV2_Lib_Descriptor* plugins;
    const LV2_Descriptor* descriptor;
    LV2_Handle handle;
    const LV2_Worker_Interface* worker;
    const LV2_State_Interface* state;
    LV2_Worker_Schedule schedule;
    atomic_bool has_request, has_response;
    Saved saved[MOST_KEYS];
    unsigned seed;
    // For the next block: its length, the memory of each port, and what each is connected to.
    uint32_t frames;
    void *buffers[128], *connections[128];
} Instance;

// The SDK's messages carry nothing, so flags do for queues.
static LV2_Worker_Status schedule_work(void* instance, uint32_t size, const void* data) {
    ((Instance*)instance)->has_request = true;
    return LV2_WORKER_SUCCESS;
}

static LV2_Worker_Status respond(void* instance, uint32_t size, const void* data) {
    return LV2_WORKER_SUCCESS;
}

static void work(Instance* it) {
    if (atomic_exchange(&it->has_request, false)) {
        CHECK(it->worker->work(it->handle, respond, it, 8, &(uint64_t){0}) == LV2_WORKER_SUCCESS);
        it->has_response = true;
    }
}

static Saved* place_of(Instance* it, uint32_t key) {
    Saved* place = it->saved;
    while (place->key && place->key != key) CHECK(++place < it->saved + MOST_KEYS);
    return place;
}

static LV2_State_Status store(void* it, uint32_t key, const void* value, size_t size, uint32_t type, uint32_t flags) {
    Saved* place = place_of(it, key);
    *place = (Saved){key, type, size, memcpy(realloc(place->value, size), value, size)};
    return LV2_STATE_SUCCESS;
}

static const void* retrieve(void* it, uint32_t key, size_t* size, uint32_t* type, uint32_t* flags) {
    const Saved* place = place_of(it, key);
    *size = place->size, *type = place->type, *flags = LV2_STATE_IS_POD;
    return place->value;
}

static void save(Instance* it) {
    CHECK(!it->state || !it->state->save(it->handle, store, it, LV2_STATE_IS_POD, no_features));
}

static void restore(Instance* it) {
    CHECK(!it->state || !it->state->restore(it->handle, retrieve, it, 0, no_features));
}

static Instance* load(const Kind* kind, unsigned seed) {
    Instance* it = calloc(1, sizeof *it);
    it->kind = kind, it->seed = seed;
    // Global, so that any symbol that two plugins have in common would be shared.
    CHECK(it->library = dlopen(kind->binary, RTLD_NOW | RTLD_GLOBAL));
    const LV2_Descriptor_Function find = dlsym(it->library, "lv2_descriptor");
    if (!find) it->plugins = ((LV2_Lib_Descriptor_Function)dlsym(it->library, "lv2_lib_descriptor"))(kind->bundle, no_features);
    for (uint32_t at = 0; !it->descriptor || strcmp(it->descriptor->URI, kind->uri); at++)
        CHECK(it->descriptor = find ? find(at) : it->plugins->get_plugin(it->plugins->handle, at));
    it->worker = it->descriptor->extension_data(LV2_WORKER__interface);
    it->state = it->descriptor->extension_data(LV2_STATE__interface);
    it->schedule = (LV2_Worker_Schedule){it, schedule_work};
    return it;
}

static void start(Instance* it) {
    const int32_t longest = LONGEST_BLOCK;
    const LV2_Options_Option options[] = {
        {LV2_OPTIONS_INSTANCE, 0, urid(LV2_BUF_SIZE__maxBlockLength), 4, urid(LV2_ATOM__Int), &longest},
        {0},
    };
    const LV2_Feature* features[] = {
        &map_feature,
        &(LV2_Feature){LV2_URID__unmap, &unmap},
        &(LV2_Feature){LV2_LOG__log, &logger},
        &(LV2_Feature){LV2_WORKER__schedule, &it->schedule},
        &(LV2_Feature){LV2_OPTIONS__options, (void*)options},
        &(LV2_Feature){LV2_STATE__loadDefaultState, NULL},
        &(LV2_Feature){STRING_PORT "StringTransfer", NULL},
        NULL,
    };
    CHECK(it->handle = it->descriptor->instantiate(it->descriptor, 48000, it->kind->bundle, features));
    it->descriptor->activate(it->handle);
}

static void unload(Instance* it) {
    it->descriptor->deactivate(it->handle);
    it->descriptor->cleanup(it->handle);
    if (it->plugins) it->plugins->cleanup(it->plugins->handle);
    CHECK(!dlclose(it->library));
    for (unsigned at = 0; at < MOST_KEYS; at++) free(it->saved[at].value);
    for (unsigned at = 0; at < it->kind->port_count; at++) free(it->buffers[at]);
    free(it);
}
