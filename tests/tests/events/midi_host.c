// midi_host URI: plays MIDI through a plugin with lilv, and prints what comes out.
//
// An event is its frame, its size and its bytes, in decimal. A frame of -1 ends a block.

#include <lilv/lilv.h>
#include <lv2/atom/forge.h>
#include <lv2/atom/util.h>
#include <lv2/midi/midi.h>

#include <assert.h>

#include "../../src/host.h"

int main(int argc, char **argv) {
  static uint64_t input[4096], output[8192];
  const LV2_Feature *features[] = {&map_feature, NULL};
  const LV2_URID midi = urid(LV2_MIDI__MidiEvent);

  const LilvPlugin *plugin = find_plugin(argv[1]);
  assert(lilv_plugin_get_num_ports(plugin) == 2);
  LilvInstance *instance = lilv_plugin_instantiate(plugin, 48000, features);
  assert(instance);
  for (uint32_t index = 0; index < 2; ++index) {
    const LilvPort *port = lilv_plugin_get_port_by_index(plugin, index);
    assert(lilv_port_supports_event(plugin, port, node(LV2_MIDI__MidiEvent)));
    const int is_input = port_is(plugin, index, LV2_CORE__InputPort);
    lilv_instance_connect_port(instance, index, is_input ? input : output);
  }
  lilv_instance_activate(instance);

  LV2_Atom_Forge forge;
  lv2_atom_forge_init(&forge, &map);
  for (;;) {
    LV2_Atom_Forge_Frame sequence;
    lv2_atom_forge_set_buffer(&forge, (uint8_t *)input, sizeof(input));
    lv2_atom_forge_sequence_head(&forge, &sequence, 0);
    int frame, size;
    while (scanf("%d", &frame) == 1 && frame >= 0 && scanf("%d", &size) == 1) {
      uint8_t bytes[64];
      for (int i = 0; i < size; ++i) assert(scanf("%hhu", &bytes[i]) == 1);
      lv2_atom_forge_frame_time(&forge, frame);
      lv2_atom_forge_atom(&forge, size, midi);
      lv2_atom_forge_write(&forge, bytes, size);
    }
    if (feof(stdin)) return 0;

    *(LV2_Atom *)output = (LV2_Atom){sizeof(output) - sizeof(LV2_Atom), forge.Chunk};
    lilv_instance_run(instance, 256);
    assert(((LV2_Atom *)output)->type == forge.Sequence);
    LV2_ATOM_SEQUENCE_FOREACH((LV2_Atom_Sequence *)output, event) {
      assert(event->body.type == midi);
      printf("%d %u", (int)event->time.frames, event->body.size);
      for (uint32_t i = 0; i < event->body.size; ++i) printf(" %u", ((uint8_t *)(event + 1))[i]);
      puts("");
    }
    puts("-1");
  }
}
