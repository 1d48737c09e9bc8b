// What the test hosts in C share: a URID map, a log, and ways to load a plugin.
//
// It needs no more than the C library and LV2's headers, since `scripts/cross` builds it for Windows
// and other processors too. Include <lilv/lilv.h> first to get the functions that use lilv.

#pragma once

#include <lv2/core/lv2.h>
#include <lv2/log/log.h>
#include <lv2/urid/urid.h>

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <windows.h>
#define OPEN_LIBRARY(path) LoadLibraryA(path)
#define FIND_SYMBOL(library, name) GetProcAddress(library, name)
// The one host for Windows has a single thread.
#define URI_LOCK(verb)
#else
#include <dlfcn.h>
#include <pthread.h>
#define OPEN_LIBRARY(path) dlopen(path, RTLD_NOW)
#define FIND_SYMBOL(library, name) dlsym(library, name)
static pthread_mutex_t uri_lock = PTHREAD_MUTEX_INITIALIZER;
#define URI_LOCK(verb) pthread_mutex_##verb(&uri_lock)
#endif

// Ends the host with status 2 unless the condition holds.
#define CHECK(condition) ((condition) ? (void)0 : (fprintf(stderr, "failed: %s\n", #condition), exit(2)))

#define SHARED __attribute__((unused)) static

SHARED const LV2_Feature *const no_features[] = {NULL};

// The URID map. It takes a lock, so a host that watches for locks sees a plugin map a URI in `run`.

enum { MOST_URIS = 4096 };
static char *mapped_uris[MOST_URIS];
// The URID of the first URI. A host may change it before anything is mapped.
static LV2_URID first_urid = 1;

SHARED LV2_URID urid(const char *uri) {
  URI_LOCK(lock);
  uint32_t at = 0;
  while (mapped_uris[at] && strcmp(mapped_uris[at], uri)) CHECK(++at < MOST_URIS);
  if (!mapped_uris[at]) mapped_uris[at] = strdup(uri);
  URI_LOCK(unlock);
  return first_urid + at;
}

static LV2_URID map_uri(LV2_URID_Map_Handle handle, const char *uri) { return urid(uri); }

static const char *unmap_urid(LV2_URID_Unmap_Handle handle, LV2_URID number) {
  URI_LOCK(lock);
  const char *uri = number - first_urid < MOST_URIS ? mapped_uris[number - first_urid] : NULL;
  URI_LOCK(unlock);
  return uri;
}

SHARED LV2_URID_Map map = {NULL, map_uri};
SHARED LV2_URID_Unmap unmap = {NULL, unmap_urid};
SHARED const LV2_Feature map_feature = {LV2_URID__map, &map};

// A log that prints each line to standard output, after "log ".

static int print_log(LV2_Log_Handle handle, LV2_URID level, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  printf("log ");
  const int length = vprintf(format, arguments);
  va_end(arguments);
  return length;
}

static LV2_Log_Log printing_log = {NULL, print_log, NULL};
SHARED const LV2_Feature log_feature = {LV2_LOG__log, &printing_log};

// The struct and the URIs of the string port draft, which no package has.

#define STRING_PORT "http://lv2plug.in/ns/ext/string-port#"
#define STRING_CHANGED 1u

typedef struct {
  char *data;
  size_t len, storage;
  uint32_t flags, pad;
} String;

// Loading a library by its path.

SHARED void *open_library(const char *path) {
  void *library = OPEN_LIBRARY(path);
  CHECK(library);
  return library;
}

// The first plugin's descriptor for the symbol `lv2_descriptor`, or the first UI's for `lv2ui_descriptor`.
SHARED const void *first_descriptor(void *library, const char *symbol) {
  const void *(*describe)(uint32_t) = (const void *(*)(uint32_t))FIND_SYMBOL(library, symbol);
  CHECK(describe && describe(0));
  return describe(0);
}

// Finding plugins under LV2_PATH with lilv.

#ifdef LILV_LILV_H
static LilvWorld *world;

// The caller may free the result.
SHARED LilvNode *node(const char *uri) { return lilv_new_uri(world, uri); }

SHARED const LilvPlugins *all_plugins(void) {
  world = lilv_world_new();
  lilv_world_load_all(world);
  CHECK(lilv_plugins_size(lilv_world_get_all_plugins(world)));
  return lilv_world_get_all_plugins(world);
}

SHARED const LilvPlugin *find_plugin(const char *uri) {
  const LilvPlugins *plugins = all_plugins();
  const LilvPlugin *plugin = lilv_plugins_get_by_uri(plugins, node(uri));
  CHECK(plugin);
  return plugin;
}

SHARED bool port_is(const LilvPlugin *plugin, uint32_t index, const char *class) {
  LilvNode *uri = node(class);
  const bool is = lilv_port_is_a(plugin, lilv_plugin_get_port_by_index(plugin, index), uri);
  lilv_node_free(uri);
  return is;
}
#endif
