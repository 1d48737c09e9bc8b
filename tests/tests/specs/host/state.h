// What the host knows of its one plugin.

#pragma once

#include <lilv/lilv.h>
#include <lv2/core/attributes.h>
LV2_DISABLE_DEPRECATION_WARNINGS
#include <lv2/atom/util.h>
#include <lv2/event/event-helpers.h>
#include <lv2/midi/midi.h>
#include <lv2/morph/morph.h>
#include <lv2/options/options.h>
#include <lv2/resize-port/resize-port.h>
#include <lv2/uri-map/uri-map.h>

#include <assert.h>
#include <sys/mman.h>
#include <unistd.h>

#include "../../../src/host.h"

typedef enum { CONTROL, SIGNAL, EVENT, ATOM, STRING } Kind;

typedef struct Port {
  const char *symbol;
  const LilvPort *described;
  Kind kind;
  bool is_output;
  struct Port *owner;
  void *memory;
  size_t capacity;
  float values[64];
  size_t count;
  LV2_Event_Buffer events;
  String string;
} Port;

static const LilvPlugin *plugin;
static LilvInstance *instance;
static Port ports[32];

static const char *word(void) { return strtok(NULL, " \n"); }
static uint32_t number(void) { return strtoul(word(), NULL, 10); }

// Each buffer ends at a page that may not be touched, and so does all of a buffer that has been
// replaced. One byte too far, or one stale pointer, and the host dies.
static void allocate(Port *port, size_t bytes) {
  const size_t page = getpagesize(), old = port->capacity;
  char *pages = mmap(NULL, bytes + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  const size_t length = (bytes / page + 1) * page;
  assert(pages != MAP_FAILED && !mprotect(pages, length, PROT_READ | PROT_WRITE));
  memset(pages, 0xA5, length);
  if (port->memory) {
    const size_t old_length = (old / page + 1) * page;
    assert(!mprotect((char *)port->memory + old - old_length, old_length, PROT_NONE));
  }
  port->memory = pages + length - bytes;
  port->capacity = bytes;
}

static void connect(Port *port) {
  Port *owner = port->owner;
  void *data = owner->kind == EVENT    ? &owner->events
               : owner->kind == STRING ? (void *)&owner->string
                                       : owner->memory;
  lilv_instance_connect_port(instance, port - ports, data);
}
