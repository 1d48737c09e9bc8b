// Plays every plugin on a watched thread. Prints what each instance holds on the heap, and exits
// with 1 at the first heap call, lock or system call.

#include "watch.h"

#include "block.h"

static Instance* _Atomic next;

static void* audio_thread(void* nothing) {
    CHECK(watch_this_thread());
    for (;; nap()) {
        if (next) play(next), next = NULL;
    }
}

static void play_watched(Instance* it) {
    for (next = it; next; nap()) {
        if (fault) printf("%s: %s in %s\n", it->kind->uri, fault, fault_place), exit(1);
    }
}

int main(void) {
    const unsigned kind_count = read_kinds();
    CHECK(!pthread_create(&(pthread_t){0}, NULL, audio_thread, NULL));
    for (const Kind* kind = kinds; kind < kinds + kind_count; kind++) {
        Instance* it = load(kind, 1);
        // The host's own table grows for the first instance.
        Instance* second = load(kind, 1);
        start(second);
        const long before = heap_bytes;
        start(it);
        const long held = heap_bytes - before;
        unload(second);
        printf("%s holds %ld bytes\n", kind->uri, held);

        for (unsigned block = 0; block < 400; block++) {
            // A step takes microseconds, so only short blocks are stepped through.
            is_stepping = block < 24;
            prepare(it, is_stepping ? (block + 2) % 3 : below(it, 8) ? below(it, 256) : LONGEST_BLOCK);
            play_watched(it);
            if (below(it, 2)) work(it);
            if (block % 8 == 3) save(it), morph(it);
            if (block % 8 == 6) restore(it);
            if (block % 64 == 15) it->descriptor->deactivate(it->handle), it->descriptor->activate(it->handle);
        }
        unload(it);
    }
}
