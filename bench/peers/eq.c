// Four bells in stereo: the state-variable filter of examples/eq as textbooks give it, in doubles.
// It has no smoothing, bypass or meter.

#include <lv2/core/lv2.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BANDS = 4, CHANNELS = 2, CONTROLS = 3 * BANDS };

typedef struct {
  double step, feedback, mix[3];
  double first[CHANNELS], second[CHANNELS];
} Band;

typedef struct {
  // The frequency, gain and Q of each band, then the inputs, then the outputs.
  float* ports[CONTROLS + 2 * CHANNELS];
  float tuned[CONTROLS];
  double rate;
  Band bands[BANDS];
} Eq;

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                              const LV2_Feature* const* features) {
  Eq* self = calloc(1, sizeof(Eq));
  self->rate = rate;
  return self;
}

static void connect_port(LV2_Handle handle, uint32_t index, void* data) {
  ((Eq*)handle)->ports[index] = data;
}

static void tune(Eq* self, int number) {
  float* const* ports = self->ports + 3 * number;
  const float controls[3] = {*ports[0], *ports[1], *ports[2]};
  if (memcmp(controls, self->tuned + 3 * number, sizeof controls) != 0) {
    memcpy(self->tuned + 3 * number, controls, sizeof controls);
    const double a = pow(10.0, controls[1] / 40.0), damping = 1.0 / (controls[2] * a);
    Band* band = &self->bands[number];
    band->step = tan(M_PI * controls[0] / self->rate);
    band->feedback = 1.0 / (1.0 + band->step * (band->step + damping));
    band->mix[0] = 1.0;
    band->mix[1] = damping * (a * a - 1.0);
    band->mix[2] = 0.0;
  }
}

static void run(LV2_Handle handle, uint32_t frames) {
  Eq* self = handle;
  for (int number = 0; number < BANDS; ++number) {
    tune(self, number);
  }
  // A local copy can stay in registers.
  Band bands[BANDS];
  memcpy(bands, self->bands, sizeof bands);
  float* const* audio = self->ports + CONTROLS;
  for (uint32_t frame = 0; frame < frames; ++frame) {
    double samples[CHANNELS] = {audio[0][frame], audio[1][frame]};
    for (Band* it = bands; it < bands + BANDS; ++it) {
      for (int channel = 0; channel < CHANNELS; ++channel) {
        const double first = it->first[channel], second = it->second[channel];
        const double band = it->feedback * (first + it->step * (samples[channel] - second));
        const double low = second + it->step * band;
        it->first[channel] = 2.0 * band - first;
        it->second[channel] = 2.0 * low - second;
        samples[channel] = it->mix[0] * samples[channel] + it->mix[1] * band + it->mix[2] * low;
      }
    }
    audio[2][frame] = (float)samples[0];
    audio[3][frame] = (float)samples[1];
  }
  memcpy(self->bands, bands, sizeof bands);
}

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
  static const LV2_Descriptor eq = {
    "urn:lv2-sdk:bench:eq", instantiate, connect_port, NULL, run, NULL, free, NULL};
  return index == 0 ? &eq : NULL;
}
