// What the host offers, and the plugins that it finds under LV2_PATH.

#define _GNU_SOURCE

#include <lilv/lilv.h>
#include <lv2/atom/forge.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/options/options.h>
#include <lv2/state/state.h>
#include <lv2/worker/worker.h>
#include <stdatomic.h>

#include "../../src/host.h"

#define CORE "http://lv2plug.in/ns/lv2core#"
#define EXT "http://lv2plug.in/ns/ext/"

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

static LV2_Log_Log logger = {NULL, log_line, NULL};

static const LilvPlugins* find_plugins(void) {
    trace_level = urid(LV2_LOG__Trace);
    return all_plugins();
}

// Takes no ownership of `subject`. The caller frees the result.
static LilvNode* value_of(const LilvNode* subject, const char* predicate) {
    LilvNode* key = node(predicate);
    LilvNode* value = subject ? lilv_world_get(world, subject, key, NULL) : NULL;
    lilv_node_free(key);
    return value;
}
