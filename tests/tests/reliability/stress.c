// For a memory or thread checker to watch: `stress CYCLES INSTANCES`, over every plugin in turn.

#include "block.h"

enum { THREADS = 4, ROUNDS = 24 };

static Instance** instances;
static unsigned instance_count;
static pthread_barrier_t round_end;

static void load_and_unload(const Kind* kind, unsigned seed) {
    Instance* it = load(kind, seed);
    start(it);
    for (unsigned block = 0; block < 2; block++) {
        prepare(it, 32);
        play(it);
        // Every other instance ends with work still to do.
        if (seed % 2) work(it);
    }
    unload(it);
}

// An instance is on another thread in each round.
static void* audio_thread(void* number) {
    for (unsigned round = 0; round < ROUNDS; round++) {
        for (unsigned at = ((size_t)number + round) % THREADS; at < instance_count; at += THREADS) {
            prepare(instances[at], below(instances[at], 100));
            play(instances[at]);
        }
        pthread_barrier_wait(&round_end);
    }
    return NULL;
}

static void* worker_thread(void* nothing) {
    for (unsigned round = 0; round < ROUNDS; round++) {
        for (unsigned at = 0; at < instance_count; at++) work(instances[at]);
        pthread_barrier_wait(&round_end);
    }
    return NULL;
}

int main(int count, char** arguments) {
    CHECK(count == 3);
    const unsigned kind_count = read_kinds(), cycles = atoi(arguments[1]);
    for (unsigned at = 0; at < cycles; at++) {
        const Kind* kind = &kinds[at % kind_count];
        load_and_unload(kind, at / kind_count);
        // The library stays, though the host has closed it.
        void* library = dlopen(kind->binary, RTLD_NOW | RTLD_NOLOAD);
        CHECK(library && !dlclose(library));
    }

    instances = calloc(instance_count = atoi(arguments[2]), sizeof *instances);
    for (unsigned at = 0; at < instance_count; at++) {
        start(instances[at] = load(&kinds[at % kind_count], at));
        morph(instances[at]);
    }
    pthread_t threads[THREADS + 1];
    pthread_barrier_init(&round_end, NULL, THREADS + 2);
    for (size_t at = 0; at <= THREADS; at++)
        CHECK(!pthread_create(&threads[at], NULL, at < THREADS ? audio_thread : worker_thread, (void*)at));
    for (unsigned round = 0; round < ROUNDS; round++) {
        for (unsigned at = 0; at < instance_count; at++) (round % 4 == 3 ? restore : save)(instances[at]);
        pthread_barrier_wait(&round_end);
    }
    for (unsigned at = 0; at <= THREADS; at++) pthread_join(threads[at], NULL);
    for (unsigned at = 0; at < instance_count; at++) unload(instances[at]);
    free(instances);
    printf("%u plugins, %u cycles, %u instances\n", kind_count, cycles, instance_count);
}
