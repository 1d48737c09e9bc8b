// A plugin that uses known amounts of processor time: 10 µs in each block, 500 µs more once in
// PERIOD blocks, and then also 2,560 µs on a thread of its own.

#include <lv2/core/lv2.h>
#include <pthread.h>
#include <stdlib.h>
#include <time.h>

static double microseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return now.tv_sec * 1e6 + now.tv_nsec / 1e3;
}

static void spin(double time) {
  const double end = microseconds() + time;
  while (microseconds() < end) {
  }
}

static void* help(void* unused) {
  spin(2560);
  return unused;
}

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                              const LV2_Feature* const* features) {
  return calloc(1, sizeof(unsigned));
}

static void connect_port(LV2_Handle handle, uint32_t index, void* data) {}

static void run(LV2_Handle handle, uint32_t frames) {
  spin(10);
  if (++*(unsigned*)handle % PERIOD == 0) {
    spin(500);
    pthread_t thread;
    if (pthread_create(&thread, NULL, help, NULL) != 0 || pthread_join(thread, NULL) != 0) {
      abort();
    }
  }
}

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
  static const LV2_Descriptor busy = {
    "urn:test:busy", instantiate, connect_port, NULL, run, NULL, free, NULL};
  return index == 0 ? &busy : NULL;
}
