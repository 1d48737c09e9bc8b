// state_host URI AUDIO_FILE: a lilv host with a worker thread, driven by lines on standard input.
//
//   default | preset LABEL | restore FILE   load a state
//   save FOLDER                             write a preset labelled "saved" to FOLDER/state.ttl
//   control SYMBOL VALUE | roll | get | midi FRAME STATUS A B | set PROPERTY PATH
//   run BLOCKS                              of 256 frames, appended to AUDIO_FILE as raw floats
//   quiet                                   print no more objects
//   wait                                    until the worker is idle
//
// It prints the objects that the plugin sends as Turtle, and at the end counts the heap calls.

#include <lilv/lilv.h>
#include <lv2/atom/forge.h>
#include <lv2/atom/util.h>
#include <lv2/midi/midi.h>
#include <lv2/patch/patch.h>
#include <lv2/presets/presets.h>
#include <lv2/state/state.h>
#include <lv2/time/time.h>
#include <lv2/worker/worker.h>
#include <sratom/sratom.h>

#include <assert.h>
#include <stdatomic.h>
#include <unistd.h>

#include "../../src/host.h"

enum { BLOCK = 256, PORTS = 16 };

// These take the place of the C library's in the plugin too.
static _Thread_local int *heap_calls;
static int in_run, in_work;
void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t), __libc_free(void *);
static void count(void) { if (heap_calls) ++*heap_calls; }
void *malloc(size_t size) { return count(), __libc_malloc(size); }
void *calloc(size_t number, size_t size) { return count(), __libc_calloc(number, size); }
void *realloc(void *memory, size_t size) { return count(), __libc_realloc(memory, size); }
void free(void *memory) { count(), __libc_free(memory); }
int posix_memalign(void **memory, size_t align, size_t size) {
  return count(), !(*memory = __libc_memalign(align, size));
}

static LilvInstance *instance;
static const LV2_Worker_Interface *worker;
static int requests[2];
static atomic_int unfinished;
typedef struct { uint32_t size; char data[60]; } Request;

static LV2_Worker_Status schedule(LV2_Worker_Schedule_Handle handle, uint32_t size, const void *data) {
  Request request = {size};
  assert(size <= sizeof(request.data));
  memcpy(request.data, data, size);
  ++unfinished;
  return write(requests[1], &request, sizeof(request)) != sizeof(request);
}

static LV2_Worker_Status respond(LV2_Worker_Respond_Handle handle, uint32_t size, const void *data) {
  return LV2_WORKER_ERR_NO_SPACE;
}

static void *work(void *unused) {
  heap_calls = &in_work;
  for (Request request; read(requests[0], &request, sizeof(request)) > 0; --unfinished) {
    worker->work(lilv_instance_get_handle(instance), respond, NULL, request.size, request.data);
  }
  return NULL;
}

int main(int argc, char **argv) {
  // The numbers differ from one process to the next, as they do between real hosts.
  first_urid = getpid();
  LV2_Worker_Schedule scheduler = {NULL, schedule};
  const LV2_Feature *features[] = {&map_feature, &(LV2_Feature){LV2_WORKER__schedule, &scheduler}, NULL};
  const LilvPlugin *plugin = find_plugin(argv[1]);
  assert(lilv_plugin_get_num_ports(plugin) <= PORTS);
  assert((instance = lilv_plugin_instantiate(plugin, 48000, features)));
  assert((worker = lilv_instance_get_extension_data(instance, LV2_WORKER__interface)));
  pthread_t thread;
  assert(!pipe(requests) && !pthread_create(&thread, NULL, work, NULL));

  static uint64_t input[4096], output[4096];
  static float audio[BLOCK], controls[PORTS];
  LilvNode *message = node(LV2_PATCH__Message);
  for (uint32_t index = 0; index < lilv_plugin_get_num_ports(plugin); ++index) {
    const LilvPort *port = lilv_plugin_get_port_by_index(plugin, index);
#define IS(class) port_is(plugin, index, class)
    assert(!IS(LV2_ATOM__AtomPort) || lilv_port_supports_event(plugin, port, message));
    void *events = IS(LV2_CORE__InputPort) ? input : output;
    void *numbers = IS(LV2_CORE__AudioPort) ? audio : &controls[index];
    lilv_instance_connect_port(instance, index, IS(LV2_ATOM__AtomPort) ? events : numbers);
  }
  lilv_instance_activate(instance);

  LV2_Atom_Forge forge;
  LV2_Atom_Forge_Frame sequence, object;
  lv2_atom_forge_init(&forge, &map);
  lv2_atom_forge_set_buffer(&forge, (uint8_t *)input, sizeof(input));
  lv2_atom_forge_sequence_head(&forge, &sequence, 0);
  Sratom *sratom = sratom_new(&map);
  bool is_quiet = false;
  FILE *recording = fopen(argv[2], "wb");

  for (char line[4096]; fgets(line, sizeof(line), stdin);) {
    const char *command = strtok(line, " \n");
    char *rest = strtok(NULL, "\n");
#define ON(name) if (!strcmp(command, name))
    LilvState *state = NULL;
    ON("default") assert((state = lilv_state_new_from_world(world, &map, node(argv[1]))));
    ON("restore") assert((state = lilv_state_new_from_file(world, &map, NULL, rest)));
    ON("preset") {
      LilvNodes *presets = lilv_plugin_get_related(plugin, node(LV2_PRESETS__Preset));
      LILV_FOREACH(nodes, each, presets) {
        lilv_world_load_resource(world, lilv_nodes_get(presets, each));
        LilvState *preset = lilv_state_new_from_world(world, &map, lilv_nodes_get(presets, each));
        if (!strcmp(lilv_state_get_label(preset), rest)) state = preset;
      }
      assert(state);
    }
    if (state) lilv_state_restore(state, instance, NULL, NULL, 0, NULL);
    ON("save") {
      state = lilv_state_new_from_instance(plugin, instance, &map, NULL, rest, rest, rest, NULL, NULL,
                                           LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE, NULL);
      lilv_state_set_label(state, "saved");
      assert(!lilv_state_save(world, &map, &unmap, state, NULL, rest, "state.ttl"));
    }
    ON("control") {
      const LilvPort *port = lilv_plugin_get_port_by_symbol(plugin, lilv_new_string(world, strtok(rest, " ")));
      controls[lilv_port_get_index(plugin, port)] = atof(strtok(NULL, ""));
    }
    ON("midi") {
      int frame;
      uint8_t bytes[3];
      assert(sscanf(rest, "%d %hhu %hhu %hhu", &frame, bytes, bytes + 1, bytes + 2) == 4);
      lv2_atom_forge_frame_time(&forge, frame);
      lv2_atom_forge_atom(&forge, 3, urid(LV2_MIDI__MidiEvent));
      lv2_atom_forge_write(&forge, bytes, 3);
    }
#define OBJECT(class) lv2_atom_forge_frame_time(&forge, 0), lv2_atom_forge_object(&forge, &object, 0, urid(class))
    ON("get") OBJECT(LV2_PATCH__Get), lv2_atom_forge_pop(&forge, &object);
    ON("roll") {
      OBJECT(LV2_TIME__Position);
      lv2_atom_forge_key(&forge, urid(LV2_TIME__speed));
      lv2_atom_forge_float(&forge, 1);
      lv2_atom_forge_pop(&forge, &object);
    }
    ON("set") {
      const char *property = strtok(rest, " "), *path = strtok(NULL, "");
      OBJECT(LV2_PATCH__Set);
      lv2_atom_forge_key(&forge, urid(LV2_PATCH__property));
      lv2_atom_forge_urid(&forge, urid(property));
      lv2_atom_forge_key(&forge, urid(LV2_PATCH__value));
      lv2_atom_forge_path(&forge, path, strlen(path));
      lv2_atom_forge_pop(&forge, &object);
    }
    ON("quiet") is_quiet = true;
    ON("wait") while (unfinished) usleep(1000);
    ON("run") for (int blocks = atoi(rest); blocks; --blocks) {
      *(LV2_Atom *)output = (LV2_Atom){sizeof(output) - sizeof(LV2_Atom), forge.Chunk};
      heap_calls = &in_run;
      lilv_instance_run(instance, BLOCK);
      worker->end_run(lilv_instance_get_handle(instance));
      heap_calls = NULL;
      fwrite(audio, sizeof(audio), 1, recording);
      LV2_ATOM_SEQUENCE_FOREACH((LV2_Atom_Sequence *)output, event) {
        const LV2_Atom *atom = &event->body;
        if (is_quiet || atom->type != forge.Object) continue;
        puts(sratom_to_turtle(sratom, &unmap, "file:///", NULL, NULL, atom->type, atom->size, atom + 1));
      }
      lv2_atom_forge_set_buffer(&forge, (uint8_t *)input, sizeof(input));
      lv2_atom_forge_sequence_head(&forge, &sequence, 0);
    }
  }
  close(requests[1]);
  pthread_join(thread, NULL);
  lilv_instance_deactivate(instance);
  lilv_instance_free(instance);
  printf("heap calls in run: %d.\nthe worker used the heap: %d.\n", in_run, in_work > 0);
  return fclose(recording);
}
