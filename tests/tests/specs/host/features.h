// The features that the host offers on request.

#pragma once

#include "state.h"

static int references;
static size_t resize_limit;
static bool has_uri_map;

// Event types get numbers of their own, so a plugin that leaves the context out misses them.
static uint32_t uri_to_id(void *data, const char *context, const char *uri) {
  assert(data == &has_uri_map);
  return urid(uri) + (context && !strcmp(context, LV2_EVENT_URI) ? 1000 : 0);
}

static uint16_t event_type(const char *uri) {
  return uri_to_id(&has_uri_map, has_uri_map ? LV2_EVENT_URI : NULL, uri);
}

static uint32_t take(void *data, LV2_Event *event) {
  assert(data == &references && event->type == 0 && references > 0);
  return ++references;
}

static uint32_t release(void *data, LV2_Event *event) {
  assert(data == &references && event->type == 0 && references > 0);
  return --references;
}

// It always moves the buffer, and keeps no more of it than the atom's header owns to.
static LV2_Resize_Port_Status resize(void *data, uint32_t index, size_t size) {
  static char kept[1 << 20];
  Port *port = &ports[index];
  assert(data == &resize_limit && port->kind == ATOM && port->is_output);
  if (size > resize_limit) return LV2_RESIZE_PORT_ERR_NO_SPACE;
  const size_t used = lv2_atom_total_size(port->memory);
  memcpy(kept, port->memory, used);
  allocate(port, size);
  memcpy(port->memory, kept, used);
  for (Port *other = ports; other->symbol; ++other) {
    if (other->owner == port) connect(other);
  }
  return LV2_RESIZE_PORT_SUCCESS;
}

static const LV2_Feature *const *features(int count, char **names) {
  static LV2_URI_Map_Feature uris = {&has_uri_map, uri_to_id};
  static LV2_Event_Feature events = {&references, take, release};
  static LV2_Resize_Port_Resize sizes = {&resize_limit, resize};
  static const LV2_Feature known[] = {
      {LV2_URID__map, &map},
      {LV2_URI_MAP_URI, &uris},
      {LV2_EVENT_URI, &events},
      {LV2_RESIZE_PORT__resize, &sizes},
  };
  static const LV2_Feature *offered[5];
  for (int index = 0; index < count; ++index) {
    const char *name = names[index];
    has_uri_map |= !strcmp(name, "uri-map");
    offered[index] = !strcmp(name, "urid")                           ? &known[0]
                     : !strcmp(name, "uri-map")                      ? &known[1]
                     : !strcmp(name, "event")                        ? &known[2]
                     : sscanf(name, "resize=%zu", &resize_limit) > 0 ? &known[3]
                                                                     : NULL;
    assert(offered[index]);
  }
  return offered;
}
