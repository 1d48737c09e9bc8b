// Converts atoms with LV2's own C headers and with sratom, from standard input to standard output.
//
//   atoms print URIS    atoms to words, by the headers' iterators
//   atoms forge URIS    words to atoms, by the headers' forge
//   atoms turtle URIS   atoms to Turtle and back, by sratom
//
// Line n of the file URIS is the URI of URID n. `model.rs` defines the words.

#include <lv2/atom/forge.h>
#include <lv2/atom/util.h>
#include <sratom/sratom.h>

#include <assert.h>
#include <inttypes.h>

#include "../../src/host.h"

static LV2_Atom_Forge forge;
static uint64_t buffer[1 << 17];

static void print_bytes(const void *bytes, size_t size) {
  printf("%zu ", size);
  for (size_t i = 0; i < size; ++i) printf("%u ", ((const uint8_t *)bytes)[i]);
}

static void print_text(const char *text) { print_bytes(text, strlen(text)); }

static void print(const LV2_Atom *atom) {
  const uint32_t type = atom->type;
  if (type == forge.Int || type == forge.Bool) {
    printf("%c %d ", type == forge.Int ? 'i' : 'b', ((const LV2_Atom_Int *)atom)->body);
  } else if (type == forge.Long) {
    printf("l %" PRId64 " ", ((const LV2_Atom_Long *)atom)->body);
  } else if (type == forge.Float) {
    printf("f %.4f ", ((const LV2_Atom_Float *)atom)->body);
  } else if (type == forge.Double) {
    printf("d %.4f ", ((const LV2_Atom_Double *)atom)->body);
  } else if (type == forge.URID) {
    printf("u %u ", ((const LV2_Atom_URID *)atom)->body);
  } else if (type == forge.String || type == forge.Path || type == forge.URI) {
    printf("%c ", type == forge.String ? 's' : type == forge.Path ? 'p' : 'U');
    print_text(LV2_ATOM_BODY_CONST(atom));
  } else if (type == forge.Literal) {
    const LV2_Atom_Literal *literal = (const LV2_Atom_Literal *)atom;
    printf("L %u %u ", literal->body.datatype, literal->body.lang);
    print_text(LV2_ATOM_CONTENTS_CONST(LV2_Atom_Literal, literal));
  } else if (type == forge.Vector) {
    const LV2_Atom_Vector *vector = (const LV2_Atom_Vector *)atom;
    printf("v %u %u ", vector->body.child_type, vector->body.child_size);
    print_bytes(vector + 1, atom->size - sizeof(vector->body));
  } else if (type == forge.Tuple) {
    printf("t ");
    LV2_ATOM_TUPLE_FOREACH((const LV2_Atom_Tuple *)atom, element) {
      printf("1 ");
      print(element);
    }
    printf("0 ");
  } else if (type == forge.Object) {
    const LV2_Atom_Object *object = (const LV2_Atom_Object *)atom;
    printf("o %u %u ", object->body.id, object->body.otype);
    LV2_ATOM_OBJECT_FOREACH(object, property) {
      printf("1 %u ", property->key);
      print(&property->value);
    }
    printf("0 ");
  } else if (type == forge.Property) {
    const LV2_Atom_Property *property = (const LV2_Atom_Property *)atom;
    printf("P %u %u ", property->body.key, property->body.context);
    print(&property->body.value);
  } else if (type == forge.Sequence) {
    const LV2_Atom_Sequence *sequence = (const LV2_Atom_Sequence *)atom;
    const int beats = sequence->body.unit == urid(LV2_ATOM__beatTime);
    printf("q %d ", beats);
    LV2_ATOM_SEQUENCE_FOREACH(sequence, event) {
      printf("1 %.4f ", beats ? event->time.beats : (double)event->time.frames);
      print(&event->body);
    }
    printf("0 ");
  } else {
    printf("c %u ", type);
    print_bytes(LV2_ATOM_BODY_CONST(atom), atom->size);
  }
}

static int64_t integer(void) {
  int64_t value;
  if (scanf("%" SCNd64, &value) != 1) abort();
  return value;
}

static double real(void) {
  double value;
  if (scanf("%lf", &value) != 1) abort();
  return value;
}

static uint32_t scan_bytes(char *bytes) {
  const uint32_t size = integer();
  for (uint32_t i = 0; i < size; ++i) bytes[i] = integer();
  return size;
}

static int forge_one(void) {
  char tag, bytes[256];
  LV2_Atom_Forge_Frame frame;
  uint32_t first, second, size;
  if (scanf(" %c", &tag) != 1) return 0;
  switch (tag) {
  case 'i': return !!lv2_atom_forge_int(&forge, integer());
  case 'b': return !!lv2_atom_forge_bool(&forge, integer());
  case 'l': return !!lv2_atom_forge_long(&forge, integer());
  case 'f': return !!lv2_atom_forge_float(&forge, real());
  case 'd': return !!lv2_atom_forge_double(&forge, real());
  case 'u': return !!lv2_atom_forge_urid(&forge, integer());
  case 's': return !!lv2_atom_forge_string(&forge, bytes, scan_bytes(bytes));
  case 'p': return !!lv2_atom_forge_path(&forge, bytes, scan_bytes(bytes));
  case 'U': return !!lv2_atom_forge_uri(&forge, bytes, scan_bytes(bytes));
  case 'L':
    first = integer(), second = integer();
    return !!lv2_atom_forge_literal(&forge, bytes, scan_bytes(bytes), first, second);
  case 'v':
    first = integer(), second = integer();
    return !!lv2_atom_forge_vector(&forge, second, first, scan_bytes(bytes) / second, bytes);
  case 'c':
    first = integer(), size = scan_bytes(bytes);
    return lv2_atom_forge_atom(&forge, size, first) && lv2_atom_forge_write(&forge, bytes, size);
  case 't':
    lv2_atom_forge_tuple(&forge, &frame);
    while (integer()) forge_one();
    break;
  case 'o':
    first = integer();
    lv2_atom_forge_object(&forge, &frame, first, integer());
    while (integer()) lv2_atom_forge_key(&forge, integer()), forge_one();
    break;
  case 'P':
    lv2_atom_forge_push(&forge, &frame, lv2_atom_forge_atom(&forge, 0, forge.Property));
    first = integer();
    lv2_atom_forge_property_head(&forge, first, integer());
    forge_one();
    break;
  case 'q':
    first = integer();
    lv2_atom_forge_sequence_head(&forge, &frame, first ? urid(LV2_ATOM__beatTime) : 0);
    while (integer()) {
      first ? lv2_atom_forge_beat_time(&forge, real()) : lv2_atom_forge_frame_time(&forge, real());
      forge_one();
    }
    break;
  default: abort();
  }
  lv2_atom_forge_pop(&forge, &frame);
  return 1;
}

static const LV2_Atom *read_atom(void) {
  LV2_Atom *atom = (LV2_Atom *)buffer;
  if (fread(atom, sizeof(*atom), 1, stdin) != 1) return NULL;
  if (fread(atom + 1, 1, atom->size, stdin) != atom->size) abort();
  return atom;
}

int main(int argc, char **argv) {
  FILE *file = fopen(argv[2], "r");
  char uri[128];
  for (LV2_URID line = 1; fscanf(file, "%127s", uri) == 1; ++line) CHECK(urid(uri) == line);
  lv2_atom_forge_init(&forge, &map);

  const LV2_Atom *atom;
  if (!strcmp(argv[1], "print")) {
    while ((atom = read_atom())) print(atom), puts("");
  } else if (!strcmp(argv[1], "forge")) {
    while (lv2_atom_forge_set_buffer(&forge, (uint8_t *)buffer, sizeof(buffer)), forge_one()) {
      fwrite(buffer, lv2_atom_total_size((LV2_Atom *)buffer), 1, stdout);
    }
  } else {
    const SerdNode subject = serd_node_from_string(SERD_URI, (const uint8_t *)"urn:test:subject");
    const SerdNode predicate = serd_node_from_string(SERD_URI, (const uint8_t *)"urn:test:value");
    while ((atom = read_atom())) {
      Sratom *sratom = sratom_new(&map);
      const char *base = "file:///base/";
      const char *turtle = sratom_to_turtle(sratom, &unmap, base, &subject, &predicate, atom->type,
                                            atom->size, LV2_ATOM_BODY_CONST(atom));
      atom = sratom_from_turtle(sratom, base, &subject, &predicate, turtle);
      fwrite(atom, lv2_atom_total_size(atom), 1, stdout);
    }
  }
}
