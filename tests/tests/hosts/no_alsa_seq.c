// Stands in for ALSA's sequencer, without which Qtractor will not start. It has no ports to find
// and carries no events, so a test needs no sound device and touches none.

#include <errno.h>

#define SUCCEEDS(name) int snd_seq_##name(void) { return 0; }
#define FINDS_NOTHING(name) int snd_seq_##name(void) { return -ENOENT; }

int snd_seq_open(void **handle) {
  static char sequencer[4096];
  *handle = sequencer;
  return 0;
}

int snd_seq_client_id(void) { return 128; }

SUCCEEDS(close) SUCCEEDS(nonblock) SUCCEEDS(set_client_name)
SUCCEEDS(poll_descriptors) SUCCEEDS(poll_descriptors_count)

SUCCEEDS(create_simple_port) SUCCEEDS(delete_simple_port)
SUCCEEDS(get_port_info) SUCCEEDS(set_port_info)
SUCCEEDS(subscribe_port) SUCCEEDS(unsubscribe_port)
FINDS_NOTHING(get_any_client_info) FINDS_NOTHING(get_any_port_info)
FINDS_NOTHING(query_next_client) FINDS_NOTHING(query_next_port)
FINDS_NOTHING(query_port_subscribers)

SUCCEEDS(alloc_queue) SUCCEEDS(alloc_named_queue) SUCCEEDS(free_queue) SUCCEEDS(control_queue)
SUCCEEDS(get_queue_tempo) SUCCEEDS(set_queue_tempo) SUCCEEDS(set_queue_timer)
FINDS_NOTHING(get_queue_status)

SUCCEEDS(event_output) SUCCEEDS(event_output_direct) SUCCEEDS(drain_output) SUCCEEDS(drop_output)
SUCCEEDS(event_input_pending) SUCCEEDS(drop_input) SUCCEEDS(remove_events)
FINDS_NOTHING(event_input)
