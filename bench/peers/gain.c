// The least that a gain in decibels can be: no range check, no aliasing check, no panic guard.

#include <lv2/core/lv2.h>
#include <math.h>
#include <stdlib.h>

typedef struct {
  float* ports[3];
} Gain;

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                              const LV2_Feature* const* features) {
  return calloc(1, sizeof(Gain));
}

static void connect_port(LV2_Handle handle, uint32_t index, void* data) {
  ((Gain*)handle)->ports[index] = data;
}

static void run(LV2_Handle handle, uint32_t frames) {
  const Gain* self = handle;
  const float gain = powf(10.0f, *self->ports[0] * 0.05f);
  const float* input = self->ports[1];
  float* output = self->ports[2];
  for (uint32_t frame = 0; frame < frames; ++frame) {
    output[frame] = input[frame] * gain;
  }
}

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
  static const LV2_Descriptor gain = {
    "urn:lv2-sdk:bench:gain", instantiate, connect_port, NULL, run, NULL, free, NULL};
  return index == 0 ? &gain : NULL;
}
