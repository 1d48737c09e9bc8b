// Reads objects with the headers' query, and writes them with their forge.

#include <lv2/atom/forge.h>
#include <lv2/atom/util.h>
#include <lv2/core/lv2_util.h>
#include <stdlib.h>

#define GRAIN "urn:lv2-sdk:bench#Grain"

typedef struct {
  void* ports[2];
  LV2_Atom_Forge forge;
  LV2_URID grain, voice, start, level, pitch;
} Objects;

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                              const LV2_Feature* const* features) {
  LV2_URID_Map* map = lv2_features_data(features, LV2_URID__map);
  Objects* self = calloc(1, sizeof(Objects));
  lv2_atom_forge_init(&self->forge, map);
  self->grain = map->map(map->handle, GRAIN);
  self->voice = map->map(map->handle, GRAIN "/voice");
  self->start = map->map(map->handle, GRAIN "/start");
  self->level = map->map(map->handle, GRAIN "/level");
  self->pitch = map->map(map->handle, GRAIN "/pitch");
  return self;
}

static void connect_port(LV2_Handle handle, uint32_t index, void* data) {
  ((Objects*)handle)->ports[index] = data;
}

static void read_objects(LV2_Handle handle, uint32_t frames) {
  const Objects* self = handle;
  const LV2_Atom_Forge* types = &self->forge;
  double sum = 0.0;
  LV2_ATOM_SEQUENCE_FOREACH((const LV2_Atom_Sequence*)self->ports[0], event) {
    const LV2_Atom_Object* object = (const LV2_Atom_Object*)&event->body;
    if (!lv2_atom_forge_is_object_type(types, event->body.type) || object->body.otype != self->grain) {
      continue;
    }
    const LV2_Atom *voice = NULL, *start = NULL, *level = NULL, *pitch = NULL;
    LV2_Atom_Object_Query query[] = {{self->voice, &voice}, {self->start, &start},
                                     {self->level, &level}, {self->pitch, &pitch},
                                     LV2_ATOM_OBJECT_QUERY_END};
    lv2_atom_object_query(object, query);
    if (voice && voice->type == types->Int && start && start->type == types->Long && level &&
        level->type == types->Float && pitch && pitch->type == types->Double) {
      sum += (double)((const LV2_Atom_Int*)voice)->body + (double)((const LV2_Atom_Long*)start)->body +
             ((const LV2_Atom_Float*)level)->body + ((const LV2_Atom_Double*)pitch)->body;
    }
  }
  *(float*)self->ports[1] = (float)sum;
}

static void write_objects(LV2_Handle handle, uint32_t frames) {
  Objects* self = handle;
  LV2_Atom_Forge* forge = &self->forge;
  LV2_Atom_Forge_Frame sequence, object;
  lv2_atom_forge_set_buffer(forge, self->ports[0], ((LV2_Atom*)self->ports[0])->size);
  lv2_atom_forge_sequence_head(forge, &sequence, 0);
  for (uint32_t frame = 0; frame < frames; ++frame) {
    lv2_atom_forge_frame_time(forge, frame);
    lv2_atom_forge_object(forge, &object, 0, self->grain);
    lv2_atom_forge_key(forge, self->voice);
    lv2_atom_forge_int(forge, (int32_t)frame);
    lv2_atom_forge_key(forge, self->start);
    lv2_atom_forge_long(forge, frame);
    lv2_atom_forge_key(forge, self->level);
    lv2_atom_forge_float(forge, 0.5f);
    lv2_atom_forge_key(forge, self->pitch);
    lv2_atom_forge_double(forge, 440.0);
    lv2_atom_forge_pop(forge, &object);
  }
  lv2_atom_forge_pop(forge, &sequence);
}

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
  static const LV2_Descriptor plugins[] = {
    {"urn:lv2-sdk:bench:reader", instantiate, connect_port, NULL, read_objects, NULL, free, NULL},
    {"urn:lv2-sdk:bench:writer", instantiate, connect_port, NULL, write_objects, NULL, free, NULL}};
  return index < 2 ? &plugins[index] : NULL;
}
