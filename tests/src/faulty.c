// A plugin that passes every case, but for the one fault that the variable FAULT names.
// It delays by 8 frames, is quieter in odd bars, passes MIDI on, and saves a property and a file.

#define _GNU_SOURCE
#include <limits.h>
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
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PLUGIN "urn:test:faulty"
#define DELAY 8
#define LINE 4096

enum { GAIN, IN, OUT, LATENCY, CONTROL, NOTIFY, SPARE, OPTIONAL, ENABLED, PORTS };

typedef struct {
    void *ports[PORTS];
    LV2_URID_Map *map;
    LV2_Worker_Schedule *schedule;
    LV2_URID chunk, sequence, object, midi, number, long_number, level_key, set, value, position, frame,
        beat, tempo, bar, song_beat, meter, get, path, file_key, partial_key, wide_number, vector;
    double rate;
    float line[LINE], request, feedback;
    int64_t stated_frame, counted_frame, bar_number;
    char factory_file[PATH_MAX], file[PATH_MAX];
    _Atomic float level;
    atomic_uint runs, has_late_program;
    uint32_t at, promised, room[PORTS];
    int is_active, is_cv, has_file;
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

// As a kit needs its samples, the file needs another beside it. The factory file is the library.
static void load(Plugin *self, const char *path) {
    char real[PATH_MAX], beside[PATH_MAX + 16];
    self->has_file = realpath(path, real) != NULL;
    if (!self->has_file) return;
    snprintf(self->file, PATH_MAX, "%s", is("saves-link") ? path : real);
    const char *known = is("looks-beside-link") ? path : real;
    snprintf(beside, sizeof beside, "%.*s/manifest.ttl", (int)(strrchr(known, '/') - known), known);
    self->has_file = !access(beside, R_OK);
}

static int use_stack(int kilobytes) {
    volatile char frame[1024] = {1};
    return kilobytes ? use_stack(kilobytes - 1) + frame[0] : 0;
}

static void *map_many(void *self) {
    for (int count = 0; count < 2000; count++) id(self, PLUGIN);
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
    self->bar = id(self, LV2_TIME__bar), self->song_beat = id(self, LV2_TIME__beat);
    self->meter = id(self, LV2_TIME__beatsPerBar), self->get = id(self, LV2_PATCH__Get);
    self->path = id(self, LV2_ATOM__Path), self->file_key = id(self, PLUGIN "#file");
    self->partial_key = id(self, PLUGIN "#partial");
    self->wide_number = id(self, LV2_ATOM__Double), self->vector = id(self, LV2_ATOM__Vector);
    snprintf(self->factory_file, PATH_MAX, "%sfaulty.so", bundle);
    load(self, self->factory_file);
    if (is("large-struct")) use_stack(1024);
    pthread_t other;
    if (is("maps-in-threads")) pthread_create(&other, NULL, map_many, self), map_many(self), pthread_join(other, NULL);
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
    self->is_active = 1, self->feedback = 0;
    self->stated_frame = self->counted_frame = self->bar_number = 0;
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

// Of all that hosts state, only the bar is right in each.
static void find_bar(Plugin *self, const LV2_Atom_Object *position, int64_t frame) {
    const LV2_Atom *bar = NULL, *beat = NULL, *meter = NULL;
    lv2_atom_object_get(position, self->bar, &bar, self->song_beat, &beat, self->meter, &meter, 0);
    if (frame != self->stated_frame || is("trusts-frame")) self->counted_frame = self->stated_frame = frame;
    self->bar_number = bar ? ((LV2_Atom_Long *)bar)->body : self->counted_frame / 16384;
    if (beat && meter && is("trusts-beat")) self->bar_number = ((LV2_Atom_Double *)beat)->body / ((LV2_Atom_Float *)meter)->body;
}

static void follow(Plugin *self, const LV2_Atom_Object *object) {
    const LV2_Atom *value = NULL, *frame = NULL, *beat = NULL, *tempo = NULL;
    lv2_atom_object_get(object, self->value, &value, self->frame, &frame, self->beat, &beat, self->tempo, &tempo, 0);
    if (object->body.otype == self->position && frame) {
        crash_if("needs-tempo", !tempo);
        crash_if("negative-frame", ((LV2_Atom_Long *)frame)->body < 0);
        crash_if("long-beat", beat && beat->type == self->long_number);
        find_bar(self, object, ((LV2_Atom_Long *)frame)->body);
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
        int is_get = event->body.type == self->object && ((LV2_Atom_Object *)&event->body)->body.otype == self->get;
        for (int count = 0; is_get && is("answers-first") && count < 200; count++) lv2_atom_sequence_append_event(out, room - 8, event);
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
    if (is("recurses")) use_stack(INT_MAX);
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
    if (atomic_exchange(&self->has_late_program, 0)) self->level = 1;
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
    if (is("slow-start") && self->runs < 300) gain = 0;
    gain *= self->level * self->has_file * (self->bar_number % 2 ? 0.5f : 1);
    uint32_t delay = DELAY + (is("late-response") || is("late-and-wrong")) * (uint32_t)(self->rate * 0.02) + is("late-and-wrong") * 32;
    if (is("undelayed-bypass") && *(float *)self->ports[ENABLED] <= 0) delay = 0;
    int keeps_nan = is("keeps-nan"), is_gated = is("mutes-after-nan");
    for (uint32_t frame = 0; frame < frames; frame++, self->at++) {
        self->line[self->at % LINE] = in[frame];
        float sample = self->line[(self->at - delay) % LINE] * gain;
        self->feedback = self->feedback * 0 + sample;
        out[frame] = keeps_nan ? self->feedback : is_gated && isnan(self->feedback) ? 0 : sample;
    }
    self->counted_frame += frames;
}

static LV2_State_Status save(LV2_Handle handle, LV2_State_Store_Function store, LV2_State_Handle state, uint32_t flags,
                             const LV2_Feature *const *features) {
    Plugin *self = handle;
    unsigned runs = self->runs;
    for (int tries = 0; is("races") && tries < 1000; tries++, usleep(1000)) crash_if("races", runs != self->runs);
    float level = is("forgets") ? 0.5f : self->level;
    if (is("has-nothing")) return LV2_STATE_ERR_NO_PROPERTY;
    if (is("cannot-save")) return LV2_STATE_ERR_UNKNOWN;
    flags = LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE;
    store(state, self->file_key, self->file, strlen(self->file) + 1, self->path, flags);
    if (is("omits-default") && level == 0.5f) return LV2_STATE_SUCCESS;
    double exact = level;
    if (is("changes-type") && level != 0.5f) return store(state, self->level_key, &exact, 8, self->wide_number, flags);
    struct { LV2_Atom_Vector_Body body; float level; } list = {{4, self->number}, level};
    if (is("saves-urid")) return store(state, self->level_key, &list, sizeof list, self->vector, flags);
    return store(state, self->level_key, &level, sizeof level, self->number, flags);
}

static LV2_State_Status restore(LV2_Handle handle, LV2_State_Retrieve_Function retrieve, LV2_State_Handle state,
                                uint32_t flags, const LV2_Feature *const *features) {
    Plugin *self = handle;
    size_t size;
    uint32_t type, stored_flags;
    const float *level = retrieve(state, self->level_key, &size, &type, &stored_flags);
    if (is("has-nothing") && !level) return LV2_STATE_ERR_NO_PROPERTY;
    crash_if("needs-key", !level);
    crash_if("needs-flags", !flags);
    crash_if("restore-needs-active", !self->is_active);
    crash_if("restore-needs-worker", !feature(features, LV2_WORKER__schedule));
    if (is("ignores-active-restore") && self->is_active) return LV2_STATE_SUCCESS;
    float restored = level && type == self->number && size == 4 ? fminf(fmaxf(*level, 0), 1) : 0.5f;
    if (level && type == self->wide_number) restored = *(const double *)level;
    if (level && type == self->vector && ((const LV2_Atom_Vector_Body *)level)->child_type == self->number) restored = level[2];
    if (retrieve(state, self->partial_key, &size, &type, &stored_flags) && !is("resets-unnamed")) return LV2_STATE_SUCCESS;
    self->level = restored;
    const char *file = retrieve(state, self->file_key, &size, &type, &stored_flags);
    LV2_State_Map_Path *paths = feature(features, LV2_STATE__mapPath);
    char *absolute = file && type == self->path && paths ? paths->absolute_path(paths->handle, file) : NULL;
    load(self, absolute ? absolute : self->factory_file);
    free(absolute);
    return LV2_STATE_SUCCESS;
}

static void forget(void *value) {}

static LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function respond, LV2_Worker_Respond_Handle host,
                              uint32_t size, const void *data) {
    crash_if("needs-copy", data == &((Plugin *)handle)->request);
    static pthread_key_t key;
    static int has_key;
    if (is("thread-local") && !has_key++) pthread_key_create(&key, forget), pthread_setspecific(key, &key);
    return respond(host, size, data);
}

static LV2_Worker_Status work_response(LV2_Handle handle, uint32_t size, const void *data) {
    if (is("frees-in-response")) free(malloc(1));
    return LV2_WORKER_SUCCESS;
}

static LV2_Worker_Status end_run(LV2_Handle handle) {
    Plugin *self = handle;
    crash_if("end-run-needs-run", !self->runs);
    if (is("end-run-reads")) self->request = *(float *)self->ports[OUT];
    if (is("end-run-writes")) self->request = 0;
    return LV2_WORKER_SUCCESS;
}

static uint32_t get_options(LV2_Handle handle, LV2_Options_Option *options) { return LV2_OPTIONS_ERR_BAD_KEY; }

static uint32_t set_options(LV2_Handle handle, const LV2_Options_Option *options) {
    ((Plugin *)handle)->is_cv = 1;
    return is("no-morph") ? LV2_OPTIONS_ERR_BAD_KEY : LV2_OPTIONS_SUCCESS;
}

#include "faulty_extensions.h"

static const void *extension_data(const char *uri) {
    static const LV2_State_Interface state = {save, restore};
    static const LV2_Worker_Interface worker = {work, work_response, end_run};
    static const LV2_Options_Interface options = {get_options, set_options};
    if (!strcmp(uri, LV2_STATE__interface)) return is("no-interface") ? NULL : &state;
    if (!strcmp(uri, LV2_WORKER__interface)) return &worker;
    return !strcmp(uri, LV2_OPTIONS__interface) || is("any-interface") ? &options : host_extension(uri);
}

LV2_SYMBOL_EXPORT const LV2_Descriptor *lv2_descriptor(uint32_t index) {
    static const LV2_Descriptor descriptor = {PLUGIN, instantiate, connect_port, activate, run, deactivate, free, extension_data};
    return index || is("absent") ? NULL : &descriptor;
}
