// What the host reads from a plugin's Turtle, once, since lilv is for one thread.

#include "host_features.h"

typedef enum { CONTROL, SIGNAL, ATOM, EVENT, STRING } PortType;

typedef struct {
    PortType type;
    bool is_input, is_optional, can_morph;
    float minimum, maximum;
} Port;

typedef struct {
    LV2_URID key, range;
    char* path;
} Property;

typedef struct {
    const char* uri;
    char *binary, *bundle;
    uint32_t port_count, property_count;
    Port ports[128];
    Property properties[128];
} Kind;

static void read_ports(const LilvPlugin* plugin, Kind* kind) {
    float minimum[128], maximum[128];
    CHECK((kind->port_count = lilv_plugin_get_num_ports(plugin)) <= 128);
    lilv_plugin_get_port_ranges_float(plugin, minimum, maximum, NULL);
    LilvNode* optional = lilv_new_uri(world, CORE "connectionOptional");
    for (uint32_t at = 0; at < kind->port_count; at++) {
        const bool is_signal = port_is(plugin, at, CORE "AudioPort") || port_is(plugin, at, CORE "CVPort");
        kind->ports[at] = (Port){
            .type = is_signal                                     ? SIGNAL
                    : port_is(plugin, at, CORE "ControlPort")     ? CONTROL
                    : port_is(plugin, at, EXT "atom#AtomPort")    ? ATOM
                    : port_is(plugin, at, EXT "event#EventPort")  ? EVENT
                                                                  : STRING,
            .is_input = port_is(plugin, at, CORE "InputPort"),
            .is_optional = lilv_port_has_property(plugin, lilv_plugin_get_port_by_index(plugin, at), optional),
            .can_morph = port_is(plugin, at, EXT "morph#MorphPort"),
            .minimum = minimum[at],
            .maximum = maximum[at],
        };
        CHECK(kind->ports[at].type != STRING || port_is(plugin, at, EXT "string-port#StringPort"));
    }
    lilv_node_free(optional);
}

static void read_properties(const LilvPlugin* plugin, Kind* kind) {
    LilvNode* writable = lilv_new_uri(world, EXT "patch#writable");
    LilvNode* defaults = value_of(lilv_plugin_get_uri(plugin), EXT "state#state");
    LilvNodes* keys = lilv_plugin_get_value(plugin, writable);
    LILV_FOREACH (nodes, at, keys) {
        const LilvNode* key = lilv_nodes_get(keys, at);
        LilvNode* range = value_of(key, "http://www.w3.org/2000/01/rdf-schema#range");
        LilvNode* first = value_of(defaults, lilv_node_as_uri(key));
        CHECK(kind->property_count < 128);
        kind->properties[kind->property_count++] = (Property){
            urid(lilv_node_as_uri(key)),
            urid(lilv_node_as_uri(range)),
            lilv_node_is_uri(first) ? lilv_node_get_path(first, NULL) : NULL,
        };
        lilv_node_free(first), lilv_node_free(range);
    }
    lilv_nodes_free(keys), lilv_node_free(defaults), lilv_node_free(writable);
}

static Kind kinds[64];

// Fills `kinds`, and returns how many there are.
static unsigned read_kinds(void) {
    const LilvPlugins* plugins = find_plugins();
    unsigned count = 0;
    LILV_FOREACH (plugins, at, plugins) {
        const LilvPlugin* plugin = lilv_plugins_get(plugins, at);
        CHECK(count < 64);
        Kind* kind = &kinds[count++];
        kind->uri = strdup(lilv_node_as_uri(lilv_plugin_get_uri(plugin)));
        kind->binary = lilv_node_get_path(lilv_plugin_get_library_uri(plugin), NULL);
        kind->bundle = lilv_node_get_path(lilv_plugin_get_bundle_uri(plugin), NULL);
        read_ports(plugin, kind);
        read_properties(plugin, kind);
    }
    lilv_world_free(world);
    return count;
}
