// One block of seeded input: controls, noise, notes, positions and patch messages.

#include "instance.h"

#include <lv2/event/event-helpers.h>
#include <math.h>

#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

enum { EVENT_BYTES = 8192 };

static unsigned below(Instance* it, unsigned limit) { return rand_r(&it->seed) % limit; }

static void choose_midi(Instance* it, uint8_t message[3]) {
    message[0] = (uint8_t[]){0x90, 0x90, 0x90, 0x80, 0xB0, 0xE0}[below(it, 6)];
    message[1] = message[0] == 0xB0 ? (uint8_t[]){1, 7, 64, 120, 123}[below(it, 5)] : 60 + below(it, 8);
    message[2] = below(it, 128);
}

static void write_set(Instance* it, LV2_Atom_Forge* forge, const Property* property) {
    const char* path = property->path && below(it, 4) ? property->path : "/missing";
    lv2_atom_forge_key(forge, urid(EXT "patch#property"));
    lv2_atom_forge_urid(forge, property->key);
    lv2_atom_forge_key(forge, urid(EXT "patch#value"));
    if (property->range == forge->Path) lv2_atom_forge_path(forge, path, strlen(path));
    else if (property->range == forge->String) lv2_atom_forge_string(forge, "1 0 1", 1 + below(it, 5));
    else if (property->range == forge->URID) lv2_atom_forge_urid(forge, property->key);
    else if (property->range == forge->Bool) lv2_atom_forge_bool(forge, below(it, 2));
    else if (property->range == forge->Int) lv2_atom_forge_int(forge, below(it, 16));
    else lv2_atom_forge_float(forge, below(it, 16) / 4.0f);
}

static void write_atoms(Instance* it, void* buffer) {
    LV2_Atom_Forge forge;
    LV2_Atom_Forge_Frame sequence, object;
    lv2_atom_forge_init(&forge, &map);
    lv2_atom_forge_set_buffer(&forge, buffer, EVENT_BYTES);
    lv2_atom_forge_sequence_head(&forge, &sequence, 0);
    for (uint32_t left = below(it, 4), frame = 0; left--; frame += below(it, it->frames - frame ?: 1)) {
        const unsigned choice = below(it, 6), properties = it->kind->property_count;
        lv2_atom_forge_frame_time(&forge, frame);
        if (choice == 0) {
            lv2_atom_forge_object(&forge, &object, 0, urid(EXT "time#Position"));
            lv2_atom_forge_key(&forge, urid(EXT "time#speed"));
            lv2_atom_forge_float(&forge, below(it, 4) > 0);
            lv2_atom_forge_key(&forge, urid(EXT "time#barBeat"));
            lv2_atom_forge_float(&forge, below(it, 8) / 2.0f);
        } else if (choice == 1) {
            lv2_atom_forge_object(&forge, &object, 0, urid(EXT "patch#Get"));
        } else if (choice <= 3 && properties) {
            lv2_atom_forge_object(&forge, &object, 0, urid(EXT "patch#Set"));
            write_set(it, &forge, &it->kind->properties[below(it, properties)]);
        } else {
            uint8_t message[3];
            choose_midi(it, message);
            lv2_atom_forge_atom(&forge, 3, urid(EXT "midi#MidiEvent"));
            lv2_atom_forge_write(&forge, message, 3);
            continue;
        }
        lv2_atom_forge_pop(&forge, &object);
    }
}

static void write_events(Instance* it, LV2_Event_Buffer* buffer, bool is_input) {
    buffer->capacity = EVENT_BYTES - sizeof *buffer;
    lv2_event_buffer_reset(buffer, LV2_EVENT_AUDIO_STAMP, (uint8_t*)(buffer + 1));
    LV2_Event_Iterator end;
    lv2_event_begin(&end, buffer);
    for (unsigned left = is_input ? below(it, 4) : 0; left--;) {
        uint8_t message[3];
        choose_midi(it, message);
        lv2_event_write(&end, 0, 0, urid(EXT "midi#MidiEvent"), 3, message);
    }
}

// New memory each time, so that a checker sees the use of an old pointer.
static void* new_buffer(Instance* it, const Port* port) {
    if (port->type == CONTROL || port->type == SIGNAL) {
        // Any port that can morph, or follow one, may be CV.
        const uint32_t count = port->type == SIGNAL ? it->frames : it->frames + 1;
        float* values = malloc(count * sizeof *values);
        const float part = below(it, 101) / 100.0f;
        const float value = isnan(port->minimum) ? part : port->minimum + part * (port->maximum - port->minimum);
        for (uint32_t at = 0; port->is_input && at < count; at++)
            values[at] = port->type == CONTROL ? value : below(it, 201) / 50.0f - 2;
        return values;
    }
    void* buffer = malloc(EVENT_BYTES);
    if (port->type == EVENT) {
        write_events(it, buffer, port->is_input);
    } else if (port->type == STRING) {
        char* text = strcpy((char*)buffer + sizeof(String), "c e g" + below(it, 6));
        *(String*)buffer = (String){text, strlen(text), EVENT_BYTES - sizeof(String), port->is_input};
    } else if (port->is_input) {
        write_atoms(it, buffer);
    } else {
        *(LV2_Atom*)buffer = (LV2_Atom){EVENT_BYTES - sizeof(LV2_Atom), urid(LV2_ATOM__Chunk)};
    }
    return buffer;
}

// Makes the next block. Now and then an output gets an input's buffer, or an optional port none.
static void prepare(Instance* it, uint32_t frames) {
    const Port* ports = it->kind->ports;
    it->frames = frames;
    for (uint32_t at = 0; at < it->kind->port_count; at++) {
        // Most controls keep their values from one block to the next.
        const bool is_kept = ports[at].type == CONTROL && ports[at].is_input && it->buffers[at] && below(it, 4);
        void* buffer = new_buffer(it, &ports[at]);
        if (is_kept) *(float*)buffer = *(float*)it->buffers[at];
        free(it->buffers[at]);
        it->buffers[at] = buffer;
        it->connections[at] = ports[at].is_optional && !below(it, 3) ? NULL : buffer;
        for (uint32_t other = 0; other < at && ports[at].type == SIGNAL && !ports[at].is_input; other++)
            if (ports[other].type == SIGNAL && ports[other].is_input && !below(it, 3))
                it->connections[at] = it->buffers[other];
    }
}

// Switches each port that can to CV or to a control.
static void morph(Instance* it) {
    const LV2_Options_Interface* options = it->descriptor->extension_data(LV2_OPTIONS__interface);
    for (uint32_t at = 0; at < it->kind->port_count; at++) {
        const LV2_URID type = urid(below(it, 2) ? CORE "CVPort" : CORE "ControlPort");
        const LV2_Options_Option list[] = {
            {LV2_OPTIONS_PORT, at, urid(EXT "morph#currentType"), sizeof type, urid(LV2_ATOM__URID), &type},
            {0},
        };
        CHECK(!it->kind->ports[at].can_morph || !options->set(it->handle, list));
    }
}

#ifndef AUDIO_CALL
#define AUDIO_CALL(name, call) call
#endif

// Every call of the audio threading class.
static void play(Instance* it) {
    for (uint32_t at = 0; at < it->kind->port_count; at++)
        AUDIO_CALL("connect_port", it->descriptor->connect_port(it->handle, at, it->connections[at]));
    AUDIO_CALL("run", it->descriptor->run(it->handle, it->frames));
    if (atomic_exchange(&it->has_response, false))
        AUDIO_CALL("work_response", it->worker->work_response(it->handle, 8, &(uint64_t){0}));
    if (it->worker) AUDIO_CALL("end_run", it->worker->end_run(it->handle));
}
