// A host with no features, small enough to build for any target. It prints a plugin's output.
//
// Usage: host LIBRARY PORT...   Each port is a control's value, "in" or "out", in index order.

#include "../../tests/src/host.h"

enum { MAX_PORTS = 64, FRAMES = 333, BLOCKS = 4 };

int main(int argc, char **argv) {
    static float buffers[MAX_PORTS][FRAMES];
    char **ports = argv + 2;
    const int count = argc - 2;
    CHECK(count >= 1 && count <= MAX_PORTS);

    const LV2_Descriptor *plugin = first_descriptor(open_library(argv[1]), "lv2_descriptor");
    LV2_Handle instance = plugin->instantiate(plugin, 48000.0, "./", no_features);
    CHECK(instance);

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
