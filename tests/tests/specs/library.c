// library BINARY turtle: prints every document of a dynamic manifest.
// library BINARY plugins BUNDLE: prints the URIs that `lv2_lib_descriptor` gives, and what it logs.

#include "host/state.h"

#include <dlfcn.h>
#include <lv2/dynmanifest/dynmanifest.h>
#include <lv2/log/log.h>
#include <stdarg.h>

#define LOAD(name) __typeof__(name) *name = dlsym(library, #name)

static LV2_URID map(LV2_URID_Map_Handle handle, const char *uri) { return urid(uri); }

static int log_line(LV2_Log_Handle handle, LV2_URID level, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  printf("log: ");
  const int length = vprintf(format, arguments);
  va_end(arguments);
  return length;
}

static void print_turtle(void *library) {
  LOAD(lv2_dyn_manifest_open);
  LOAD(lv2_dyn_manifest_get_subjects);
  LOAD(lv2_dyn_manifest_get_data);
  LOAD(lv2_dyn_manifest_close);
  const LV2_Feature *none[] = {NULL};
  LV2_Dyn_Manifest_Handle handle;
  FILE *subjects = tmpfile(), *read_only = fopen("/dev/null", "r");
  assert(!lv2_dyn_manifest_open(&handle, none));
  assert(!lv2_dyn_manifest_get_subjects(handle, subjects));
  assert(lv2_dyn_manifest_get_subjects(handle, read_only));
  assert(lv2_dyn_manifest_get_data(handle, stdout, "urn:test:unknown"));
  rewind(subjects);
  for (char line[1024], uri[1024]; fgets(line, sizeof(line), subjects);) {
    if (sscanf(line, "<%[^>]", uri) != 1) continue;
    printf("# %s\n", uri);
    assert(!lv2_dyn_manifest_get_data(handle, stdout, uri));
  }
  lv2_dyn_manifest_close(handle);
}

static void print_plugins(void *library, const char *bundle) {
  LOAD(lv2_lib_descriptor);
  LV2_URID_Map urids = {NULL, map};
  LV2_Log_Log log = {NULL, log_line, NULL};
  const LV2_Feature offered[] = {{LV2_URID__map, &urids}, {LV2_LOG__log, &log}};
  const LV2_Feature *features[] = {&offered[0], &offered[1], NULL};
  const LV2_Lib_Descriptor *all = lv2_lib_descriptor(bundle, features);
  assert(all->size == sizeof(LV2_Lib_Descriptor));
  const LV2_Descriptor *one;
  for (uint32_t index = 0; (one = all->get_plugin(all->handle, index)); ++index) {
    LV2_Handle handle = one->instantiate(one, 48000, bundle, features);
    assert(handle);
    one->cleanup(handle);
    puts(one->URI);
  }
  all->cleanup(all->handle);
}

int main(int argc, char **argv) {
  void *library = dlopen(argv[1], RTLD_NOW);
  assert(library);
  if (!strcmp(argv[2], "turtle")) {
    print_turtle(library);
  } else {
    print_plugins(library, argv[3]);
  }
  return dlclose(library);
}
