// A host with no features, small enough to build for any target. It prints a plugin's output.
//
// Usage: host LIBRARY PORT...   Each port is a control's value, "in" or "out", in index order.

#include <lv2/core/lv2.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <windows.h>
#define OPEN(path) LoadLibraryA(path)
#define FIND(library, name) GetProcAddress(library, name)
#else
#include <dlfcn.h>
#define OPEN(path) dlopen(path, RTLD_NOW)
#define FIND(library, name) dlsym(library, name)
#endif

enum { MAX_PORTS = 64, FRAMES = 333, BLOCKS = 4 };

static int fail(const char *cause) {
    fprintf(stderr, "host: %s\n", cause);
    return 1;
}

int main(int argc, char **argv) {
    static float buffers[MAX_PORTS][FRAMES];
    char **ports = argv + 2;
    const int count = argc - 2;
    if (count < 1 || count > MAX_PORTS) return fail("wrong number of ports");

    void *library = OPEN(argv[1]);
    if (!library) return fail("cannot load the library");
    LV2_Descriptor_Function describe = (LV2_Descriptor_Function)FIND(library, "lv2_descriptor");
    const LV2_Descriptor *plugin = describe ? describe(0) : NULL;
    if (!plugin) return fail("the library has no plugin");
    const LV2_Feature *no_features[] = {NULL};
    LV2_Handle instance = plugin->instantiate(plugin, 48000.0, "./", no_features);
    if (!instance) return fail("the plugin did not start");

    for (int port = 0; port < count; port++) {
        buffers[port][0] = strcmp(ports[port], "in") ? (float)atof(ports[port]) : 0.0f;
        plugin->connect_port(instance, port, buffers[port]);
    }
    plugin->activate(instance);
    for (int block = 0; block < BLOCKS; block++) {
        for (int port = 0; port < count; port++) {
            if (strcmp(ports[port], "in")) continue;
            // A sawtooth of each port's own pitch, exact on every processor.
            for (int frame = 0; frame < FRAMES; frame++) {
                buffers[port][frame] = (block * FRAMES + frame) * (port + 1) % 128 / 64.0f - 1.0f;
            }
        }
        plugin->run(instance, FRAMES);
        for (int port = 0; port < count; port++) {
            if (strcmp(ports[port], "out")) continue;
            for (int frame = 0; frame < FRAMES; frame++) printf("%.7f\n", buffers[port][frame]);
        }
    }
    if (plugin->deactivate) plugin->deactivate(instance);
    plugin->cleanup(instance);
    return 0;
}
