// What the host offers, and the plugins that it finds under LV2_PATH.

#define _GNU_SOURCE

#include <dlfcn.h>
#include <lilv/lilv.h>
#include <lv2/atom/forge.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/log/log.h>
#include <lv2/options/options.h>
#include <lv2/state/state.h>
#include <lv2/worker/worker.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#define CORE "http://lv2plug.in/ns/lv2core#"
#define EXT "http://lv2plug.in/ns/ext/"
#define CHECK(condition) ((condition) ? (void)0 : (fprintf(stderr, "failed: %s\n", #condition), exit(2)))

static LilvWorld* world;

static char* uris[4096];
static uint32_t uri_count;
static pthread_mutex_t uri_lock = PTHREAD_MUTEX_INITIALIZER;

static LV2_URID map_uri(LV2_URID_Map_Handle handle, const char* uri) {
    pthread_mutex_lock(&uri_lock);
    uint32_t at = 0;
    while (at < uri_count && strcmp(uris[at], uri)) at++;
    CHECK(at < 4096);
    if (at == uri_count) uris[uri_count++] = strdup(uri);
    pthread_mutex_unlock(&uri_lock);
    return at + 1;
}

static const char* unmap_urid(LV2_URID_Unmap_Handle handle, LV2_URID urid) {
    pthread_mutex_lock(&uri_lock);
    const char* uri = urid - 1 < uri_count ? uris[urid - 1] : NULL;
    pthread_mutex_unlock(&uri_lock);
    return uri;
}

static LV2_URID urid(const char* uri) { return map_uri(NULL, uri); }

static LV2_URID trace_level;

// A plugin that has panicked is silent, and would pass every test.
static int log_line(LV2_Log_Handle handle, LV2_URID level, const char* format, ...) {
    if (level == trace_level) return 0;
    va_list arguments;
    va_start(arguments, format);
    const char* line = va_arg(arguments, const char*);
    va_end(arguments);
    if (strstr(line, "panicked")) fputs(line, stderr), exit(2);
    return 0;
}

static LV2_URID_Map map = {NULL, map_uri};
static LV2_URID_Unmap unmap = {NULL, unmap_urid};
static LV2_Log_Log logger = {NULL, log_line, NULL};

static const LilvPlugins* find_plugins(void) {
    trace_level = urid(LV2_LOG__Trace);
    world = lilv_world_new();
    lilv_world_load_all(world);
    CHECK(lilv_plugins_size(lilv_world_get_all_plugins(world)));
    return lilv_world_get_all_plugins(world);
}

static bool port_is(const LilvPlugin* plugin, uint32_t index, const char* class) {
    LilvNode* node = lilv_new_uri(world, class);
    const bool is = lilv_port_is_a(plugin, lilv_plugin_get_port_by_index(plugin, index), node);
    lilv_node_free(node);
    return is;
}

// Takes no ownership of `subject`. The caller frees the result.
static LilvNode* value_of(const LilvNode* subject, const char* predicate) {
    LilvNode* node = lilv_new_uri(world, predicate);
    LilvNode* value = subject ? lilv_world_get(world, subject, node, NULL) : NULL;
    lilv_node_free(node);
    return value;
}
