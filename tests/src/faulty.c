// A plugin that passes every case, but for the one fault that the variable FAULT names.
// It delays by 8 frames, passes MIDI on, and saves its one property.

#define _GNU_SOURCE
#include <lv2/atom/util.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/core/lv2.h>
#include <lv2/midi/midi.h>
#include <lv2/morph/morph.h>
#include <lv2/options/options.h>
#include <lv2/patch/patch.h>
#include <lv2/state/state.h>
#include <lv2/time/time.h>
#include <lv2/urid/urid.h>
#include <lv2/worker/worker.h>
#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PLUGIN "urn:test:faulty"
#define DELAY 8

enum { GAIN, IN, OUT, LATENCY, CONTROL, NOTIFY, SPARE, OPTIONAL, PORTS };

typedef struct {
    void *ports[PORTS];
    LV2_URID_Map *map;
    LV2_Worker_Schedule *schedule;
    LV2_URID chunk, sequence, object, midi, number, long_number, level_key, set, value, position, frame,
        beat, tempo;
    double rate;
    float line[DELAY], request;
    _Atomic float level;
    atomic_uint runs;
    uint32_t at, promised, room[PORTS];
    int is_active, is_cv;
    pthread_t thread;
} Plugin;

static int is(const char *fault) {
    const char *chosen = getenv("FAULT");
    return chosen && !strcmp(chosen, fault);
}

static void crash_if(const char *fault, int condition) {
    if (condition && is(fault)) *(volatile int *)NULL = 0;
}

static LV2_URID id(Plugin *self, const char *uri) { return self->map->map(self->map->handle, uri); }

static void *feature(const LV2_Feature *const *features, const char *uri) {
    for (; *features; features++) {
        crash_if("null-uri", !(*features)->URI);
        if (!(*features)->URI || strcmp((*features)->URI, uri)) continue;
        crash_if("null-data", !(*features)->data);
        return (*features)->data;
    }
    return NULL;
}

static LV2_Handle instantiate(const LV2_Descriptor *descriptor, double rate, const char *bundle,
                              const LV2_Feature *const *features) {
    Plugin plugin = {.rate = rate, .level = is("needs-default-state") ? 0 : 0.5f}, *self = &plugin;
    self->map = feature(features, LV2_URID__map);
    self->schedule = feature(features, LV2_WORKER__schedule);
    crash_if("assumes-map", !self->map);
    if (!self->map || is("refuses") || (is("needs-worker") && !self->schedule)) return NULL;
    self->chunk = id(self, LV2_ATOM__Chunk), self->sequence = id(self, LV2_ATOM__Sequence);
    self->object = id(self, LV2_ATOM__Object), self->midi = id(self, LV2_MIDI__MidiEvent);
    self->number = id(self, LV2_ATOM__Float), self->long_number = id(self, LV2_ATOM__Long);
    self->set = id(self, LV2_PATCH__Set), self->value = id(self, LV2_PATCH__value);
    self->position = id(self, LV2_TIME__Position), self->frame = id(self, LV2_TIME__frame);
    self->beat = id(self, LV2_TIME__barBeat), self->tempo = id(self, LV2_TIME__beatsPerMinute);
    self->level_key = id(self, PLUGIN "#level");
    for (LV2_Options_Option *it = feature(features, LV2_OPTIONS__options); it && it->key; it++) {
        crash_if("short-long", it->type == self->long_number && it->size == 4);
        if (it->key == id(self, LV2_BUF_SIZE__minBlockLength) && it->size == 4) self->promised = *(int32_t *)it->value;
    }
    return memcpy(malloc(sizeof plugin), self, sizeof plugin);
}

static void connect_port(LV2_Handle handle, uint32_t index, void *data) { ((Plugin *)handle)->ports[index] = data; }

static void activate(LV2_Handle handle) {
    Plugin *self = handle;
    crash_if("reads-in-activate", !self->ports[GAIN]);
    if (!is("remembers")) memset(self->line, 0, sizeof self->line);
    self->is_active = 1;
}

static void deactivate(LV2_Handle handle) { ((Plugin *)handle)->is_active = 0; }

// Empties an output, and returns the bytes that it may fill, with its header.
static uint32_t open_output(Plugin *self, int port) {
    LV2_Atom_Sequence *out = self->ports[port];
    if (!out || is("leaves-chunk")) return 0;
    crash_if("expects-chunk", out->atom.type != self->chunk && out->atom.size == 8);
    if (out->atom.type == self->chunk || !self->room[port] || is("forgets-capacity")) self->room[port] = out->atom.size;
    *out = (LV2_Atom_Sequence){{8, self->sequence}, {0, 0}};
    return is("ignores-capacity") ? 1 << 14 : self->room[port] + (is("adds-header") ? 8 : 0);
}

static void follow(Plugin *self, const LV2_Atom_Object *object) {
    const LV2_Atom *value = NULL, *frame = NULL, *beat = NULL, *tempo = NULL;
    lv2_atom_object_get(object, self->value, &value, self->frame, &frame, self->beat, &beat, self->tempo, &tempo, 0);
    if (object->body.otype == self->position && frame) {
        crash_if("needs-tempo", !tempo);
        crash_if("negative-frame", ((LV2_Atom_Long *)frame)->body < 0);
        crash_if("long-beat", beat && beat->type == self->long_number);
    } else if (object->body.otype == self->set && value && value->type == self->number) {
        self->request = ((LV2_Atom_Float *)value)->body;
        self->level = is("trusts-property") ? self->request : fminf(fmaxf(self->request, 0), 1);
        if (self->schedule) self->schedule->schedule_work(self->schedule->handle, 4, &self->request);
    }
}

static void run_events(Plugin *self, uint32_t frames) {
    LV2_Atom_Sequence *in = self->ports[CONTROL], *out = self->ports[NOTIFY];
    crash_if("null-atoms", !in);
    crash_if("one-buffer", out && out == self->ports[SPARE]);
    uint32_t room = open_output(self, NOTIFY);
    if (out != self->ports[SPARE]) open_output(self, SPARE);
    if (!in) return;
    crash_if("unmaps-unit", in->body.unit > 1 << 20);
    LV2_ATOM_SEQUENCE_FOREACH(in, event) {
        if (event->body.type == self->object) follow(self, (LV2_Atom_Object *)&event->body);
        if (event->body.type != self->midi) continue;
        crash_if("short-midi", event->body.size < 3);
        if (!room || 8 + out->atom.size + lv2_atom_pad_size(16 + event->body.size) > room) continue;
        LV2_Atom_Event *copy = lv2_atom_sequence_append_event(out, UINT32_MAX, event);
        if (is("late-event")) copy->time.frames += frames;
        if (is("backwards")) copy->time.frames = frames - 1 - event->time.frames;
        if (is("long-event")) copy->body.size += 64;
    }
}

static void misbehave(Plugin *self) {
    static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    crash_if("crashes", 1);
    crash_if("one-thread", self->runs && !pthread_equal(self->thread, pthread_self()));
    crash_if("needs-optional", !self->ports[OPTIONAL]);
    crash_if("stays-control", self->is_cv);
    crash_if("preset", *(float *)self->ports[GAIN] == 1.25f);
    while (is("hangs")) pause();
    if (is("exits")) exit(0);
    if (is("allocates")) free(malloc(1));
    if (is("locks")) pthread_mutex_lock(&mutex), pthread_mutex_unlock(&mutex);
    if (is("maps")) id(self, PLUGIN);
    if (is("writes-input")) *(float *)self->ports[IN] = 0;
}

static void run(LV2_Handle handle, uint32_t frames) {
    Plugin *self = handle;
    misbehave(self);
    self->thread = pthread_self(), self->runs++;
    run_events(self, frames);
    float *in = self->ports[IN], *out = self->ports[OUT], gain = *(float *)self->ports[GAIN];
    if (!is("trusts-control")) gain = fminf(fmaxf(gain, 0), 2);
    if (is("divides")) gain = 1 / gain;
    if (is("parses")) gain *= atof("0.5");
    if (is("nan") || (is("high-rate") && self->rate > 100000)) gain = NAN;
    if (!is("no-meter")) *(float *)self->ports[LATENCY] = is("wrong-latency") ? DELAY - 1 : is("lazy-latency") && !frames ? 0 : DELAY;
    if (is("clears-first")) memset(out, 0, frames * sizeof *out);
    if (is("by-fours")) frames &= ~3u;
    if (is("trusts-promise") && frames < self->promised) frames++;
    for (uint32_t frame = 0; frame < frames; frame++, self->at = (self->at + 1) % DELAY) {
        float sample = in[frame];
        out[frame] = self->line[self->at] * gain * self->level;
        self->line[self->at] = sample;
    }
}

static LV2_State_Status save(LV2_Handle handle, LV2_State_Store_Function store, LV2_State_Handle state, uint32_t flags,
                             const LV2_Feature *const *features) {
    Plugin *self = handle;
    unsigned runs = self->runs;
    for (int tries = 0; is("races") && tries < 1000; tries++, usleep(1000)) crash_if("races", runs != self->runs);
    float level = is("forgets") ? 0.5f : self->level;
    if (is("cannot-save")) return LV2_STATE_ERR_UNKNOWN;
    return store(state, self->level_key, &level, sizeof level, self->number, LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE);
}

static LV2_State_Status restore(LV2_Handle handle, LV2_State_Retrieve_Function retrieve, LV2_State_Handle state,
                                uint32_t flags, const LV2_Feature *const *features) {
    Plugin *self = handle;
    size_t size;
    uint32_t type, stored_flags;
    const float *level = retrieve(state, self->level_key, &size, &type, &stored_flags);
    crash_if("needs-key", !level);
    crash_if("needs-flags", !flags);
    crash_if("restore-needs-active", !self->is_active);
    crash_if("restore-needs-worker", !feature(features, LV2_WORKER__schedule));
    if (is("ignores-active-restore") && self->is_active) return LV2_STATE_SUCCESS;
    self->level = level && type == self->number ? fminf(fmaxf(*level, 0), 1) : 0.5f;
    return LV2_STATE_SUCCESS;
}

static LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function respond, LV2_Worker_Respond_Handle host,
                              uint32_t size, const void *data) {
    crash_if("needs-copy", data == &((Plugin *)handle)->request);
    return respond(host, size, data);
}

static LV2_Worker_Status work_response(LV2_Handle handle, uint32_t size, const void *data) {
    if (is("frees-in-response")) free(malloc(1));
    return LV2_WORKER_SUCCESS;
}

static LV2_Worker_Status end_run(LV2_Handle handle) {
    crash_if("end-run-needs-run", !((Plugin *)handle)->runs);
    return LV2_WORKER_SUCCESS;
}

static uint32_t get_options(LV2_Handle handle, LV2_Options_Option *options) { return LV2_OPTIONS_ERR_BAD_KEY; }

static uint32_t set_options(LV2_Handle handle, const LV2_Options_Option *options) {
    ((Plugin *)handle)->is_cv = 1;
    return is("no-morph") ? LV2_OPTIONS_ERR_BAD_KEY : LV2_OPTIONS_SUCCESS;
}

static const void *extension_data(const char *uri) {
    static const LV2_State_Interface state = {save, restore};
    static const LV2_Worker_Interface worker = {work, work_response, end_run};
    static const LV2_Options_Interface options = {get_options, set_options};
    if (!strcmp(uri, LV2_STATE__interface)) return is("no-interface") ? NULL : &state;
    if (!strcmp(uri, LV2_WORKER__interface)) return &worker;
    return !strcmp(uri, LV2_OPTIONS__interface) || is("any-interface") ? &options : NULL;
}

LV2_SYMBOL_EXPORT const LV2_Descriptor *lv2_descriptor(uint32_t index) {
    static const LV2_Descriptor descriptor = {PLUGIN, instantiate, connect_port, activate, run, deactivate, free, extension_data};
    return index || is("absent") ? NULL : &descriptor;
}
