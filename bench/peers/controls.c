// Counts the changes of many controls, by comparing each with its last value.

#include <lv2/core/lv2.h>
#include <stdlib.h>

enum { COUNT = 1000 };

typedef struct {
  float* ports[1 + COUNT];
  float last[COUNT];
} Controls;

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                              const LV2_Feature* const* features) {
  return calloc(1, sizeof(Controls));
}

static void connect_port(LV2_Handle handle, uint32_t index, void* data) {
  ((Controls*)handle)->ports[index] = data;
}

static void run(LV2_Handle handle, uint32_t frames) {
  Controls* self = handle;
  int changes = 0;
  for (int control = 0; control < COUNT; ++control) {
    const float value = *self->ports[1 + control];
    if (value != self->last[control]) {
      self->last[control] = value;
      ++changes;
    }
  }
  *self->ports[0] = (float)changes;
}

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
  static const LV2_Descriptor controls = {
    "urn:lv2-sdk:bench:controls", instantiate, connect_port, NULL, run, NULL, free, NULL};
  return index == 0 ? &controls : NULL;
}
