// The struct and the URIs of the string port draft, which no package has.

#pragma once

#include <stddef.h>
#include <stdint.h>

#define STRING_PORT "http://lv2plug.in/ns/ext/string-port#"
#define STRING_CHANGED 1u

typedef struct {
  char *data;
  size_t len;
  size_t storage;
  uint32_t flags;
  uint32_t pad;
} String;
