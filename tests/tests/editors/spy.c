// Stands between a host and the UI library $SPY_LIBRARY, and notes in $SPY_REPORT each call into the
// host, with whether it was made on the thread that instantiated the UI.

#include <dlfcn.h>
#include <lv2/log/log.h>
#include <lv2/ui/ui.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const LV2UI_Descriptor* real;
static pthread_t ui_thread;

static void note(const char* call) {
    FILE* report = fopen(getenv("SPY_REPORT"), "a");
    fprintf(report, "%s %s\n", call, pthread_equal(pthread_self(), ui_thread) ? "here" : "elsewhere");
    fclose(report);
}

typedef const LV2_Feature* const* Features;

static LV2UI_Write_Function host_write;
static LV2_URID_Map host_map;
static LV2_Log_Log host_log;
static LV2UI_Port_Map host_port_map;
static LV2UI_Port_Subscribe host_subscribe;
static LV2UI_Touch host_touch;
static LV2UI_Resize host_resize;
// jalv fills this in after instantiation.
static const LV2UI_Request_Value* host_request;

#define SPY(result, name, function, parameters, arguments) \
    static result spy_##name parameters { \
        note(#name); \
        return function arguments; \
    }

SPY(void, write, host_write, (void* h, uint32_t a, uint32_t b, uint32_t c, const void* d), (h, a, b, c, d))
SPY(LV2_URID, map, host_map.map, (void* h, const char* a), (h, a))
SPY(uint32_t, port_index, host_port_map.port_index, (void* h, const char* a), (h, a))
SPY(uint32_t, subscribe, host_subscribe.subscribe, (void* h, uint32_t a, uint32_t b, Features c), (h, a, b, c))
SPY(uint32_t, unsubscribe, host_subscribe.unsubscribe, (void* h, uint32_t a, uint32_t b, Features c), (h, a, b, c))
SPY(void, touch, host_touch.touch, (void* h, uint32_t a, bool b), (h, a, b))
SPY(int, ui_resize, host_resize.ui_resize, (void* h, int a, int b), (h, a, b))
SPY(LV2UI_Request_Value_Status, request, host_request->request, (void* h, LV2_URID a, LV2_URID b, Features c), (h, a, b, c))

static int spy_printf(void* handle, LV2_URID type, const char* format, ...) {
    note("printf");
    va_list arguments;
    va_start(arguments, format);
    // The SDK logs with no other format.
    int length = host_log.printf(handle, type, "%s", va_arg(arguments, const char*));
    va_end(arguments);
    return length;
}

static LV2UI_Handle instantiate(const LV2UI_Descriptor* self, const char* plugin, const char* bundle,
                                LV2UI_Write_Function write, void* controller, void** widget, Features features) {
    static LV2_Feature copies[64];
    static const LV2_Feature* list[64];
    ui_thread = pthread_self();
    host_write = write;
    int count = 0;
    for (; features[count]; count++) {
        LV2_Feature* feature = &copies[count];
        *feature = *features[count];
        list[count] = feature;
#define WRAP(uri, host, ...) \
    if (feature->data && !strcmp(feature->URI, uri)) { \
        static __typeof__(host) spy; \
        spy = host = *(__typeof__(host)*)feature->data; \
        __VA_ARGS__; \
        feature->data = &spy; \
    }
        WRAP(LV2_URID__map, host_map, spy.map = spy_map)
        WRAP(LV2_LOG__log, host_log, spy.printf = spy_printf)
        WRAP(LV2_UI__portMap, host_port_map, spy.port_index = spy_port_index)
        WRAP(LV2_UI__portSubscribe, host_subscribe, spy.subscribe = spy_subscribe, spy.unsubscribe = spy_unsubscribe)
        WRAP(LV2_UI__touch, host_touch, spy.touch = spy_touch)
        WRAP(LV2_UI__resize, host_resize, spy.ui_resize = spy_ui_resize)
        static LV2UI_Request_Value first_request;
        WRAP(LV2_UI__requestValue, first_request, spy.request = spy_request, host_request = feature->data)
    }
    list[count] = NULL;
    return real->instantiate(real, plugin, bundle, spy_write, controller, widget, list);
}

const LV2UI_Descriptor* lv2ui_descriptor(uint32_t index) {
    static LV2UI_Descriptor spy;
    void* library = dlopen(getenv("SPY_LIBRARY"), RTLD_NOW);
    real = ((LV2UI_DescriptorFunction)dlsym(library, "lv2ui_descriptor"))(0);
    spy = *real;
    spy.instantiate = instantiate;
    return index == 0 ? &spy : NULL;
}
