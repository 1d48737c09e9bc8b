// ui LIBRARY PLUGIN PORT TEXT...: tells a UI of each text on a string port, and prints what it
// writes back. The text `null` has no data, and `short` is a buffer that is too small.

#include <assert.h>
#include <lv2/ui/ui.h>

#include "../../src/host.h"

static void print(LV2UI_Controller controller, uint32_t port, uint32_t size, uint32_t format,
                  const void *buffer) {
  if (!format) {
    printf("%u: %g\n", port, *(const float *)buffer);
    return;
  }
  const String *string = buffer;
  assert(format == urid(STRING_PORT "StringTransfer") && size == sizeof(String));
  assert(strlen(string->data) == string->len && string->flags == STRING_CHANGED);
  printf("%u: %s\n", port, string->data);
}

int main(int argc, char **argv) {
  const LV2UI_Descriptor *ui = first_descriptor(open_library(argv[1]), "lv2ui_descriptor");
  const LV2_Feature *features[] = {&map_feature, NULL};
  LV2UI_Widget widget;
  LV2UI_Handle handle = ui->instantiate(ui, argv[2], "/", print, NULL, &widget, features);
  const LV2UI_Idle_Interface *idle = ui->extension_data(LV2_UI__idleInterface);
  assert(handle);
  for (int index = 4; index < argc; ++index) {
    char *text = argv[index];
    const String string = {strcmp(text, "null") ? text : NULL, strlen(text), 0, STRING_CHANGED};
    const uint32_t size = strcmp(text, "short") ? sizeof(string) : sizeof(string) - 1;
    ui->port_event(handle, atoi(argv[3]), size, urid(STRING_PORT "StringTransfer"), &string);
    // The text is the host's again, though the UI has yet to read it.
    memset(text, '?', string.len);
    assert(!idle->idle(handle));
  }
  ui->cleanup(handle);
  return 0;
}
