// ui LIBRARY PLUGIN PORT TEXT...: tells a UI of each text on a string port, and prints what it
// writes back. The text `null` has no data, and `short` is a buffer that is too small.

#include "host/state.h"

#include <dlfcn.h>
#include <lv2/ui/ui.h>

static LV2_URID map(LV2_URID_Map_Handle handle, const char *uri) { return urid(uri); }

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
  const LV2UI_DescriptorFunction find_ui = dlsym(dlopen(argv[1], RTLD_NOW), "lv2ui_descriptor");
  const LV2UI_Descriptor *ui = find_ui(0);
  LV2_URID_Map urids = {NULL, map};
  const LV2_Feature feature = {LV2_URID__map, &urids}, *features[] = {&feature, NULL};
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
