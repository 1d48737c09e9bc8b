// Filling the ports before a run, and printing them after it.

#pragma once

#include "features.h"

static bool is_a(const Port *port, const char *class) { return port_is(plugin, port - ports, class); }

static const LilvNode *stated(const Port *port, const char *predicate) {
  return lilv_port_get(plugin, port->described, node(predicate));
}

static Port *find(const char *symbol) {
  Port *port = ports;
  while (strcmp(port->symbol, symbol)) ++port;
  return port;
}

static void set_string(Port *port, const char *text, size_t length) {
  allocate(port, length + 1);
  memcpy(port->memory, text, length);
  ((char *)port->memory)[length] = 0;
  port->string = (String){port->memory, length, 0, STRING_CHANGED};
}

static void read_string(Port *port, const char *encoded) {
  char text[1024];
  size_t length = 0;
  for (const char *at = encoded; at && *at; ++at, ++length) {
    text[length] = *at;
    if (sscanf(at, "%%%2hhx", (unsigned char *)&text[length]) == 1) at += 2;
  }
  set_string(port, text, length);
  if (!strcmp(port->string.data, "null")) port->string.data = NULL;
}

static void read_ports(void) {
  for (uint32_t index = 0; index < lilv_plugin_get_num_ports(plugin); ++index) {
    Port *port = &ports[index];
    port->owner = port;
    port->described = lilv_plugin_get_port_by_index(plugin, index);
    port->symbol = lilv_node_as_string(lilv_port_get_symbol(plugin, port->described));
    port->is_output = is_a(port, LV2_CORE__OutputPort);
    port->kind = is_a(port, LV2_CORE__ControlPort)      ? CONTROL
                 : is_a(port, LV2_EVENT__EventPort)     ? EVENT
                 : is_a(port, LV2_ATOM__AtomPort)       ? ATOM
                 : is_a(port, STRING_PORT "StringPort") ? STRING
                                                        : SIGNAL;
    const LilvNode *value = stated(port, LV2_CORE__default);
    port->values[port->count++] = value ? lilv_node_as_float(value) : 0;
    const LilvNode *size =
        stated(port, port->kind == STRING ? STRING_PORT "requiredSpace" : LV2_RESIZE_PORT__minimumSize);
    const LilvNode *other = stated(port, LV2_RESIZE_PORT__asLargeAs);
    allocate(port, size    ? (size_t)lilv_node_as_int(size)
                   : other ? find(lilv_node_as_string(other))->capacity
                           : 4096);
    port->events.capacity = port->capacity;
    lv2_event_buffer_reset(&port->events, LV2_EVENT_AUDIO_STAMP, port->memory);
    if (port->kind == STRING && !port->is_output) {
      const char *text = lilv_node_as_string(stated(port, STRING_PORT "default"));
      set_string(port, text, strlen(text));
    }
  }
}

static void morph(Port *port, const char *class) {
  const LV2_Options_Interface *options =
      lilv_instance_get_extension_data(instance, LV2_OPTIONS__interface);
  char uri[128];
  snprintf(uri, sizeof(uri), LV2_CORE_PREFIX "%s", class);
  const LV2_URID key = urid(LV2_MORPH__currentType), type = urid(LV2_ATOM__URID), value = urid(uri);
  const LV2_Options_Option set[2] = {{LV2_OPTIONS_PORT, port - ports, key, 4, type, &value}};
  printf("status: %u\n", options->set(instance->lv2_handle, set));

  for (port = ports; port->symbol; ++port) {
    if (!is_a(port, LV2_MORPH__MorphPort) && !is_a(port, LV2_MORPH__AutoMorphPort)) continue;
    LV2_Options_Option get[2] = {{LV2_OPTIONS_PORT, port - ports, key}};
    assert(!options->get(instance->lv2_handle, get) && get->type == type && get->size == 4);
    const LV2_URID current = *(const LV2_URID *)get->value;
    assert(current == urid(LV2_CORE__CVPort) || current == urid(LV2_CORE__ControlPort));
    port->kind = current == urid(LV2_CORE__CVPort) ? SIGNAL : CONTROL;
  }
}

static void add_event(Port *port) {
  const uint32_t frame = number(), subframes = number();
  const char *name = word();
  const uint16_t type = !strcmp(name, "object") ? 0
                        : !strcmp(name, "midi") ? event_type(LV2_MIDI__MidiEvent)
                                                : event_type("urn:test:other");
  uint8_t bytes[256];
  uint16_t size = 0;
  for (const char *byte; (byte = word());) bytes[size++] = atoi(byte);
  LV2_Event_Iterator end = {&port->events, port->events.size};
  assert(lv2_event_write(&end, frame, subframes, type, size, bytes));
  references += !type;
}

static void prepare(Port *port, uint32_t frames) {
  if (port->kind == CONTROL || port->kind == SIGNAL) {
    const size_t count = port->kind == CONTROL ? 1 : frames;
    allocate(port, count * sizeof(float));
    for (size_t at = 0; at < count; ++at) {
      ((float *)port->memory)[at] = port->values[at < port->count ? at : port->count - 1];
    }
  } else if (port->kind == ATOM && port->is_output) {
    *(LV2_Atom *)port->memory = (LV2_Atom){port->capacity - 8, urid(LV2_ATOM__Chunk)};
  } else if (port->kind == ATOM) {
    *(LV2_Atom_Sequence *)port->memory = (LV2_Atom_Sequence){{8, urid(LV2_ATOM__Sequence)}};
  } else if (port->kind == EVENT && port->is_output) {
    // The plugin must ignore the stamp type, the count and the size that it finds.
    port->events = (LV2_Event_Buffer){port->memory, sizeof(port->events), 7, 7, port->capacity, 7};
  } else if (port->kind == STRING && port->is_output) {
    port->string.data = port->memory;
    port->string.storage = port->capacity;
  }
}

// A vector of floats as its length and its sum.
static void print_vector(const LV2_Atom *atom) {
  assert(atom->type == urid(LV2_ATOM__Vector));
  const float *values = LV2_ATOM_CONTENTS_CONST(LV2_Atom_Vector, atom);
  const size_t count = (atom->size - sizeof(LV2_Atom_Vector_Body)) / sizeof(float);
  double sum = 0;
  for (size_t at = 0; at < count; ++at) sum += values[at];
  printf("%zu floats, sum %g", count, sum);
}

static void print_events(LV2_Event_Buffer *events) {
  assert(events->stamp_type == LV2_EVENT_AUDIO_STAMP);
  uint32_t count = 0;
  LV2_Event_Iterator at;
  for (lv2_event_begin(&at, events); lv2_event_is_valid(&at); lv2_event_increment(&at), ++count) {
    uint8_t *bytes;
    const LV2_Event *event = lv2_event_get(&at, &bytes);
    const char *type = !event->type                                     ? "object"
                       : event->type == event_type(LV2_MIDI__MidiEvent) ? "midi"
                                                                        : "other";
    printf(" [%u %u %s", event->frames, event->subframes, type);
    for (uint16_t index = 0; index < event->size; ++index) printf(" %u", bytes[index]);
    printf("]");
    references -= !event->type;
  }
  assert(count == events->event_count);
}

static void finish(Port *port, uint32_t frames) {
  if (!port->is_output) {
    port->string.flags = 0;
    if (port->kind == EVENT) lv2_event_buffer_reset(&port->events, 0, port->memory);
    return;
  }
  const LV2_Atom *atom = port->owner->memory;
  printf("%s:", port->symbol);
  if (port->kind == EVENT) {
    print_events(&port->events);
  } else if (port->kind == STRING && port->capacity) {
    assert(strlen(port->string.data) == port->string.len);
    printf(" %s%s", port->string.data, port->string.flags & STRING_CHANGED ? " (changed)" : "");
  } else if (port->kind == ATOM && atom->type == urid(LV2_ATOM__Sequence)) {
    LV2_ATOM_SEQUENCE_FOREACH((const LV2_Atom_Sequence *)atom, event) {
      printf(" [%d: ", (int)event->time.frames);
      print_vector(&event->body);
      printf("]");
    }
  } else if (port->kind == ATOM && atom->type) {
    printf(" ");
    print_vector(atom);
  } else if (port->kind == CONTROL || port->kind == SIGNAL) {
    for (uint32_t at = 0; at < (port->kind == CONTROL ? 1 : frames); ++at) {
      printf(" %g", ((const float *)port->owner->memory)[at]);
    }
  }
  puts("");
}
