// The inline display, midnam and programs of the plugin in faulty.c.

typedef struct { uint32_t *data; int width, height, stride; } Surface;
typedef struct { uint32_t bank, program; const char *name; } Program;

static Surface *render(LV2_Handle handle, uint32_t width, uint32_t height) {
    static uint32_t pixels[1 << 16];
    static Surface surface;
    Plugin *self = handle;
    unsigned runs = self->runs;
    for (int tries = 0; is("draws-in-race") && tries < 100; tries++, usleep(1000)) crash_if("draws-in-race", runs != self->runs);
    if (is("no-first-picture") && !runs) return NULL;
    surface = (Surface){pixels, is("fixed-width") ? 100 : width, 1, 4 * width};
    surface.stride = is("short-rows") ? surface.width : 4 * surface.width;
    return &surface;
}

static char *model(LV2_Handle handle) {
    char *text;
    return asprintf(&text, "%p", is("one-model") ? NULL : handle) < 0 ? NULL : text;
}

static char *midnam(LV2_Handle handle) {
    char *text, *id = model(handle);
    int length = asprintf(&text,
        "<!DOCTYPE MIDINameDocument><MIDINameDocument><Manufacturer>%s</Manufacturer><Model>%s</Model>"
        "<Note Number=\"%d\" Name=\"%s\"/></MIDINameDocument>",
        is("no-manufacturer") ? "" : "Us", is("other-model") ? "Other" : id, is("high-note") ? 128 : 36,
        is("raw-name") ? "R & B" : "R &amp; B");
    free(id);
    return length < 0 ? NULL : text;
}

static const Program *get_program(LV2_Handle handle, uint32_t index) {
    static Program program;
    program = (Program){0, is("one-number") ? 0 : index, is("no-name") ? NULL : index ? "Loud" : "Soft"};
    return index < 2 || is("endless-programs") ? &program : NULL;
}

static void select_program(LV2_Handle handle, uint32_t bank, uint32_t program) {
    Plugin *self = handle;
    crash_if("trusts-program", bank || program > 1);
    if (bank || program > 1) return;
    if (is("program-allocates")) free(malloc(1));
    *(float *)self->ports[GAIN] = is("wild-program") ? 3 : program ? 1.25f : 0.25f;
    self->has_late_program = is("late-program");
}

static const void *host_extension(const char *uri) {
    static void *const display[] = {render}, *const names[] = {midnam, model, free};
    static void *const programs[] = {get_program, select_program};
    if (!strcmp(uri, "http://harrisonconsoles.com/lv2/inlinedisplay#interface")) return display;
    if (!strcmp(uri, "http://ardour.org/lv2/midnam#interface")) return names;
    return strcmp(uri, "http://kxstudio.sf.net/ns/lv2ext/programs#Interface") ? NULL : programs;
}
