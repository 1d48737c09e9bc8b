// Moves Audacity's script pipes from their fixed place in /tmp to the home folder, so that a test
// neither takes nor deletes those of another Audacity.

#define _GNU_SOURCE
#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define NEXT(name) ((__typeof__(name) *)dlsym(RTLD_NEXT, #name))

static const char *suffix = "";

// The process that scans plugins, which has arguments, would replace the window's pipes with its own.
__attribute__((constructor)) static void start(int argc) {
  if (argc > 1) suffix = "-scanner";
}

// "/tmp/audacity_script_pipe.to.1000" becomes "$HOME/to".
static const char *moved(const char *path) {
  static const char prefix[] = "/tmp/audacity_script_pipe.";
  static _Thread_local char in_home[PATH_MAX];
  if (strncmp(path, prefix, strlen(prefix))) return path;
  const char *name = path + strlen(prefix);
  const int length = strcspn(name, ".");
  snprintf(in_home, sizeof(in_home), "%s/%.*s%s", getenv("HOME"), length, name, suffix);
  return in_home;
}

int unlink(const char *path) { return NEXT(unlink)(moved(path)); }
int mkfifo(const char *path, mode_t mode) { return NEXT(mkfifo)(moved(path), mode); }
FILE *fopen(const char *path, const char *mode) { return NEXT(fopen)(moved(path), mode); }
FILE *fopen64(const char *path, const char *mode) { return NEXT(fopen64)(moved(path), mode); }
