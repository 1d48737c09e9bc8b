// host URI FEATURE...: loads a plugin with lilv, and drives the ports that no packaged host has.
//
// A feature is `urid`, `uri-map`, `event`, or `resize=LIMIT`. Each line of input is a command:
//
//   run FRAMES                     runs a block, and prints a line for each output
//   restart                        deactivates and activates
//   floats SYMBOL VALUE...         sets a control, or a signal whose last value repeats
//   morph SYMBOL CLASS             switches a port to a class of lv2core, and prints the status
//   share SYMBOL OTHER             gives a port another's buffer
//   capacity SYMBOL BYTES          gives an event, atom or string output a new buffer
//   event SYMBOL FRAME SUBFRAMES TYPE BYTE...   adds an event: `midi`, `other` or `object`
//   size SYMBOL BYTES              overrides the size that an event input states
//   string SYMBOL TEXT             sets a string input: percent-encoded, or `null` for no data

#include "host/features.h"
#include "host/ports.h"

static void command(const char *name) {
  if (!strcmp(name, "run")) {
    const uint32_t frames = number();
    for (Port *port = ports; port->symbol; ++port) prepare(port, frames);
    for (Port *port = ports; port->symbol; ++port) connect(port);
    lilv_instance_run(instance, frames);
    for (Port *port = ports; port->symbol; ++port) finish(port, frames);
    if (references) printf("references: %d\n", references);
    return;
  }
  if (!strcmp(name, "restart")) {
    lilv_instance_deactivate(instance);
    lilv_instance_activate(instance);
    return;
  }
  Port *port = find(word());
  if (!strcmp(name, "floats")) {
    port->count = 0;
    for (const char *value; (value = word());) port->values[port->count++] = atof(value);
  } else if (!strcmp(name, "morph")) {
    morph(port, word());
  } else if (!strcmp(name, "share")) {
    port->owner = find(word());
  } else if (!strcmp(name, "capacity")) {
    allocate(port, number());
  } else if (!strcmp(name, "event")) {
    add_event(port);
  } else if (!strcmp(name, "string")) {
    read_string(port, word());
  } else if (!strcmp(name, "size")) {
    port->events.size = number();
  } else {
    abort();
  }
}

int main(int argc, char **argv) {
  setvbuf(stdout, NULL, _IOLBF, 0);
  plugin = find_plugin(argv[1]);
  instance = lilv_plugin_instantiate(plugin, 8000, features(argc - 2, argv + 2));
  if (!instance) return 1;
  read_ports();
  lilv_instance_activate(instance);
  for (char line[4096]; fgets(line, sizeof(line), stdin);) {
    const char *name = strtok(line, " \n");
    if (name) command(name);
  }
  lilv_instance_deactivate(instance);
  lilv_instance_free(instance);
  return 0;
}
