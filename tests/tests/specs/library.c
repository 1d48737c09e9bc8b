// library BINARY turtle: prints every document of a dynamic manifest.
// library BINARY plugins BUNDLE: prints the URIs that `lv2_lib_descriptor` gives, and what it logs.

#include <assert.h>
#include <lv2/dynmanifest/dynmanifest.h>

#include "../../src/host.h"

#define LOAD(name) __typeof__(name) *name = dlsym(library, #name)

static void print_turtle(void *library) {
  LOAD(lv2_dyn_manifest_open);
  LOAD(lv2_dyn_manifest_get_subjects);
  LOAD(lv2_dyn_manifest_get_data);
  LOAD(lv2_dyn_manifest_close);
  LV2_Dyn_Manifest_Handle handle;
  FILE *subjects = tmpfile(), *read_only = fopen("/dev/null", "r");
  assert(!lv2_dyn_manifest_open(&handle, no_features));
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
  const LV2_Feature *features[] = {&map_feature, &log_feature, NULL};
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
  void *library = open_library(argv[1]);
  if (!strcmp(argv[2], "turtle")) {
    print_turtle(library);
  } else {
    print_plugins(library, argv[3]);
  }
  return dlclose(library);
}
