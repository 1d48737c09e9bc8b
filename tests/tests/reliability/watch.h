// Watches the audio thread. The C library's heap and locks are interposed, and a seccomp filter
// traps each system call. Rust's locks make no call unless they must wait, so on x86-64 the thread
// can also be stepped through, to find the compare-and-swap that takes one.

#define _GNU_SOURCE

#include <dlfcn.h>
#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <malloc.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

// The plugin's function that this thread is in, and whether it is stepped through.
static _Thread_local const char* volatile watched;
static bool is_stepping;

static const char *_Atomic fault, *fault_place;
static atomic_long heap_bytes;

// The filter lets a call through if this is its last argument.
enum { PASS = 0x4C563221 };

static void nap(void) { syscall(SYS_nanosleep, &(struct timespec){0, 50000}, 0, 0, 0, 0, (long)PASS); }

// The thread stops here for good, and the main one reports.
static void forbid(const char* what) {
    if (!watched) return;
    fault_place = watched, fault = what;
    for (;;) nap();
}

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void*, size_t);
void *__libc_memalign(size_t, size_t), __libc_free(void*);

static void* counted(void* memory, long sign) {
    forbid("a heap call");
    heap_bytes += sign * malloc_usable_size(memory);
    return memory;
}

#define ALLOCATE(call) (forbid("a heap call"), counted(call, 1))

void* malloc(size_t size) { return ALLOCATE(__libc_malloc(size)); }
void* calloc(size_t count, size_t size) { return ALLOCATE(__libc_calloc(count, size)); }
void* realloc(void* old, size_t size) { return ALLOCATE(__libc_realloc(counted(old, -1), size)); }
void* memalign(size_t alignment, size_t size) { return ALLOCATE(__libc_memalign(alignment, size)); }
void* aligned_alloc(size_t alignment, size_t size) { return memalign(alignment, size); }
int posix_memalign(void** to, size_t alignment, size_t size) { return (*to = memalign(alignment, size)) ? 0 : ENOMEM; }
void free(void* memory) { __libc_free(counted(memory, -1)); }

#define LOCK(name, type)                                    \
    int name(type* lock) {                                  \
        static int (*_Atomic next)(type*);                  \
        forbid("a lock");                                   \
        if (!next) next = dlsym(RTLD_NEXT, #name);          \
        return next(lock);                                  \
    }

LOCK(pthread_mutex_lock, pthread_mutex_t)
LOCK(pthread_rwlock_rdlock, pthread_rwlock_t)
LOCK(pthread_rwlock_wrlock, pthread_rwlock_t)
LOCK(sem_wait, sem_t)

static void on_system_call(int signal) { forbid("a system call"); }

#ifdef __x86_64__
static void on_step(int signal, siginfo_t* info, void* context) {
    greg_t* registers = ((ucontext_t*)context)->uc_mcontext.gregs;
    const unsigned char* code = (void*)registers[REG_RIP];
    bool is_locked = false;
    for (; *code == 0xF0 || *code == 0x66 || (*code & 0xF0) == 0x40; code++) is_locked |= *code == 0xF0;
    if (is_locked && code[0] == 0x0F && (code[1] & 0xFE) == 0xB0) forbid("a lock");
    // The trap flag, which makes the next instruction end here too.
    registers[REG_EFL] = (registers[REG_EFL] & ~0x100) | (watched ? 0x100 : 0);
}
#define STEP() ({ if (is_stepping) __asm__ volatile("int3" ::: "memory"); })
#else
#define STEP()
#endif

#define AUDIO_CALL(name, call) ({ watched = name; STEP(); call; watched = NULL; })

// From now on this thread can only `nap`. Returns whether the kernel agreed.
static bool watch_this_thread(void) {
    signal(SIGSYS, on_system_call);
#ifdef __x86_64__
    sigaction(SIGTRAP, &(struct sigaction){.sa_sigaction = on_step, .sa_flags = SA_SIGINFO}, NULL);
#endif
    struct sock_filter filter[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_rt_sigreturn, 4, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_nanosleep, 0, 2),
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, args[5])),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, PASS, 1, 0),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_TRAP),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    const struct sock_fprog program = {sizeof filter / sizeof *filter, filter};
    return !prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) && !prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program);
}
