// jack_note MIDI_PORT AUDIO_PORT FILE: plays the A at 440 Hz on frame 100 of a JACK cycle, and
// records raw floats from the start of that cycle.
//
// Sender and recorder are two clients, since a loop through one would add a period of delay.

#include <jack/jack.h>
#include <jack/midiport.h>

#include <assert.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

enum { FRAMES = 24000, SETTLING_CYCLES = 20, TRIES = 1200 };

static jack_port_t *midi, *audio;
static atomic_int is_connected, is_sent, recorded;
static float recording[FRAMES];

static int send(jack_nframes_t frames, void *unused) {
  static int cycles;
  void *buffer = jack_port_get_buffer(midi, frames);
  jack_midi_clear_buffer(buffer);
  if (is_connected && ++cycles == SETTLING_CYCLES) {
    jack_midi_event_write(buffer, 100, (const jack_midi_data_t[]){0x90, 69, 127}, 3);
    is_sent = 1;
  }
  return 0;
}

static int record(jack_nframes_t frames, void *unused) {
  const float *samples = jack_port_get_buffer(audio, frames);
  for (jack_nframes_t i = 0; is_sent && i < frames && recorded < FRAMES; ++i, ++recorded) {
    recording[recorded] = samples[i];
  }
  return 0;
}

static void wait_a_little(void) {
  static int tries;
  assert(++tries < TRIES);
  usleep(50000);
}

int main(int argc, char **argv) {
  jack_client_t *sender = jack_client_open("sender", JackNoStartServer, NULL);
  jack_client_t *recorder = jack_client_open("recorder", JackNoStartServer, NULL);
  assert(sender && recorder);
  midi = jack_port_register(sender, "out", JACK_DEFAULT_MIDI_TYPE, JackPortIsOutput, 0);
  audio = jack_port_register(recorder, "in", JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput, 0);
  jack_set_process_callback(sender, send, NULL);
  jack_set_process_callback(recorder, record, NULL);
  assert(!jack_activate(sender) && !jack_activate(recorder));

  // The plugin's ports can be connected only once its host is active.
  while (jack_connect(sender, "sender:out", argv[1])) wait_a_little();
  while (jack_connect(sender, argv[2], "recorder:in")) wait_a_little();
  is_connected = 1;
  while (recorded < FRAMES) wait_a_little();
  jack_client_close(sender);
  jack_client_close(recorder);
  return fwrite(recording, sizeof(recording), 1, fopen(argv[3], "wb")) != 1;
}
