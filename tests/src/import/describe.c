// Prints all that lilv knows of each plugin in a bundle, one fact a line:
//   plugin TAB subject TAB predicate TAB object
// Usage: describe BUNDLE/ FILE.ttl...
// lilv cannot list predicates, so serd collects them from the files first.

#define _GNU_SOURCE
#include <lilv/lilv.h>
#include <serd/serd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define LV2 "http://lv2plug.in/ns/lv2core#"
#define RDFS "http://www.w3.org/2000/01/rdf-schema#"
#define MAX 4096

static LilvWorld* world;
static SerdEnv* env;
static const char *bundle, *plugin_uri;
static LilvNode *predicates[MAX], *seen[MAX];
static int predicate_count, seen_count;

#define FORMAT(...) ({ char* text_; if (asprintf(&text_, __VA_ARGS__) < 0) abort(); text_; })

static bool add(LilvNode** set, int* count, const LilvNode* node) {
  for (int i = 0; i < *count; i++) if (lilv_node_equals(set[i], node)) return false;
  if (*count == MAX) abort();
  set[(*count)++] = lilv_node_duplicate(node);
  return true;
}

static SerdStatus on_prefix(void* unused, const SerdNode* name, const SerdNode* uri) {
  return serd_env_set_prefix(env, name, uri);
}

static SerdStatus on_statement(void* unused, SerdStatementFlags flags, const SerdNode* graph,
                               const SerdNode* subject, const SerdNode* predicate,
                               const SerdNode* object, const SerdNode* type, const SerdNode* language) {
  SerdNode uri = serd_env_expand_node(env, predicate);
  LilvNode* node = uri.buf ? lilv_new_uri(world, (const char*)uri.buf) : NULL;
  if (node) add(predicates, &predicate_count, node);
  lilv_node_free(node);
  serd_node_free(&uri);
  return SERD_SUCCESS;
}

static bool is(const LilvNode* node, const char* uri) { return !strcmp(lilv_node_as_string(node), uri); }
static bool is_file(const LilvNode* node) { return !strncmp(lilv_node_as_string(node), "file:", 5); }
static int by_text(const void* a, const void* b) { return strcmp(*(char**)a, *(char**)b); }

static const char* text_of(const LilvNode* subject, const char* predicate) {
  LilvNodes* all = lilv_world_find_nodes(world, subject, lilv_new_uri(world, predicate), NULL);
  return lilv_nodes_size(all) ? lilv_node_as_string(lilv_nodes_get_first(all)) : "";
}

static void describe(const char* name, const LilvNode* subject);
static char* show(const LilvNode* node, int depth);

// Such a link becomes a fact of its own, so that the rest of a blank node can be compared.
static bool is_dangling(const LilvNode* node) {
  if (!lilv_node_is_uri(node) || !is_file(node)) return false;
  const char* path = lilv_file_uri_parse(lilv_node_as_uri(node), NULL);
  if (strchr(path, '#') || !access(path, F_OK)) return false;
  printf("%s\tfile %s\tmissing\t\n", plugin_uri, strrchr(path, '/') + 1);
  return true;
}

// A blank node is its sorted statements.
static char* show_blank(const LilvNode* node, int depth) {
  char *parts[MAX], *text = strdup("[");
  int count = 0;
  for (int p = 0; p < predicate_count && depth < 32; p++) {
    LilvNodes* objects = lilv_world_find_nodes(world, node, predicates[p], NULL);
    LILV_FOREACH (nodes, i, objects) {
      if (count == MAX) abort();
      if (is_dangling(lilv_nodes_get(objects, i))) continue;
      char* object = show(lilv_nodes_get(objects, i), depth + 1);
      parts[count++] = FORMAT("%s %s;", lilv_node_as_uri(predicates[p]), object);
    }
    lilv_nodes_free(objects);
  }
  qsort(parts, count, sizeof *parts, by_text);
  for (int i = 0; i < count; i++) text = FORMAT("%s %s", text, parts[i]);
  return FORMAT("%s ]", text);
}

// A part of a file, such as <#maker>, has another URI wherever the bundle lies.
static bool is_nameless(const LilvNode* node) {
  return lilv_node_is_blank(node) || (lilv_node_is_uri(node) && is_file(node) &&
                                      strchr(lilv_node_as_uri(node), '#') && lilv_world_ask(world, node, NULL, NULL));
}

static char* show(const LilvNode* node, int depth) {
  const char* text = lilv_node_as_string(node);
  if (is_nameless(node)) return show_blank(node, depth);
  if (lilv_node_is_uri(node) && is_file(node)) {
    const char* path = lilv_file_uri_parse(text, NULL);
    if (!strncmp(path, bundle, strlen(bundle))) path += strlen(bundle);
    while (!strncmp(path, "assets/", 7)) path += 7;
    return FORMAT("file:%s", path);
  }
  if (lilv_node_is_uri(node)) {
    bool is_plugin = lilv_plugins_get_by_uri(lilv_world_get_all_plugins(world), node);
    if (!is_plugin && add(seen, &seen_count, node)) describe(FORMAT("resource %s", text), node);
    return strdup(text);
  }
  char* end;
  double number = strtod(text, &end);
  if (*text && !*end) return FORMAT("%.9g", (float)number + 0.0f);
  char* escaped = calloc(2, strlen(text) + 1);
  for (end = escaped; *text; text++) {
    if (strchr("\n\r\t\\", *text)) *end++ = '\\';
    *end++ = *text == '\n' ? 'n' : *text == '\r' ? 'r' : *text == '\t' ? 't' : *text;
  }
  return escaped;
}

static void describe(const char* name, const LilvNode* subject) {
  for (int p = 0; p < predicate_count; p++) {
    const LilvNode* predicate = predicates[p];
    // Where things are stored is no part of a plugin.
    if (is(predicate, LV2 "binary") || is(predicate, RDFS "seeAlso") || is(predicate, LV2 "prototype") ||
        is(predicate, LV2 "appliesTo")) continue;
    bool names_code = strstr(lilv_node_as_uri(predicate), "Feature") || is(predicate, LV2 "extensionData") ||
                      is(predicate, "http://lv2plug.in/ns/extensions/ui#ui");
    LilvNodes* objects = lilv_world_find_nodes(world, subject, predicate, NULL);
    LILV_FOREACH (nodes, i, objects) {
      const LilvNode* object = lilv_nodes_get(objects, i);
      if (is(predicate, LV2 "port") && !strcmp(name, "plugin")) {
        describe(FORMAT("port %s", text_of(object, LV2 "symbol")), object);
      } else if (is(predicate, LV2 "port")) {
        describe(FORMAT("value %s in %s", text_of(object, LV2 "symbol"), name), object);
      } else if (is(predicate, "http://lv2plug.in/ns/ext/state#state")) {
        describe(FORMAT("state of %s", name), object);
      } else if (names_code || !is_dangling(object)) {
        const char* shown = names_code ? lilv_node_as_string(object) : show(object, 0);
        printf("%s\t%s\t%s\t%s\n", plugin_uri, name, lilv_node_as_uri(predicate), shown);
      }
    }
    lilv_nodes_free(objects);
  }
}

int main(int count, char** arguments) {
  world = lilv_world_new();
  bundle = arguments[1];
  for (int i = 2; i < count; i++) {
    env = serd_env_new(NULL);
    SerdReader* reader = serd_reader_new(SERD_TURTLE, NULL, NULL, NULL, on_prefix, on_statement, NULL);
    serd_reader_read_file_handle(reader, fopen(arguments[i], "rb"), (const uint8_t*)arguments[i]);
  }
  lilv_world_set_option(world, LILV_OPTION_FILTER_LANG, lilv_new_bool(world, false));
  lilv_world_set_option(world, LILV_OPTION_DYN_MANIFEST, lilv_new_bool(world, false));
  lilv_world_load_bundle(world, lilv_new_file_uri(world, NULL, bundle));
  const LilvPlugins* plugins = lilv_world_get_all_plugins(world);
  LilvNode* preset_class = lilv_new_uri(world, "http://lv2plug.in/ns/ext/presets#Preset");

  // Plugins may describe each other's groups, so all are loaded before any is printed.
  LILV_FOREACH (plugins, i, plugins) lilv_plugin_get_num_ports(lilv_plugins_get(plugins, i));
  LILV_FOREACH (plugins, i, plugins) {
    const LilvPlugin* plugin = lilv_plugins_get(plugins, i);
    plugin_uri = lilv_node_as_uri(lilv_plugin_get_uri(plugin));
    seen_count = 0;
    printf("%s\tplugin\tports\t%u\n", plugin_uri, lilv_plugin_get_num_ports(plugin));
    describe("plugin", lilv_plugin_get_uri(plugin));
    LilvNodes* presets = lilv_plugin_get_related(plugin, preset_class);
    LILV_FOREACH (nodes, p, presets) {
      const LilvNode* preset = lilv_nodes_get(presets, p);
      lilv_world_load_resource(world, preset);
      describe(FORMAT("preset %s", text_of(preset, RDFS "label")), preset);
      if (!is_file(preset)) {
        printf("%s\tpreset %s\turi\t%s\n", plugin_uri, text_of(preset, RDFS "label"), lilv_node_as_uri(preset));
      }
    }
  }
  return 0;
}
