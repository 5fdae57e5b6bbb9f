/* Loading the kernels and Python on first need, and keeping fork and exit away from a call into Python. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "call.h"
#include "installation.h"

/* Python is never shut down, which a host's leak checker would hold against the host. */
__attribute__((weak)) void __lsan_disable(void);
__attribute__((weak)) void __lsan_enable(void);

static _Atomic int is_started;
static const struct corrshim_python *python;
static int python_is_the_hosts;
static const char *obstacle;

/* Read by each call into Python, written by fork: a child would wait for ever for a GIL that another thread held. */
static pthread_rwlock_t calls = PTHREAD_RWLOCK_WRITER_NONRECURSIVE_INITIALIZER_NP;
static _Thread_local int fork_depth;
/* Whoever finds this set is a signal handler that has interrupted the call, or has jumped out of it. */
static _Thread_local volatile sig_atomic_t in_call;

/* A signal handler may fork during a call of its own thread, which it cannot wait for. */
static void before_fork(void)
{
    if (!in_call && fork_depth++ == 0)
        pthread_rwlock_wrlock(&calls);
}

static void after_fork_in_parent(void)
{
    if (!in_call && --fork_depth == 0)
        pthread_rwlock_unlock(&calls);
}

static void after_fork_in_child(void)
{
    if (!in_call && --fork_depth == 0)
        calls = (pthread_rwlock_t)PTHREAD_RWLOCK_WRITER_NONRECURSIVE_INITIALIZER_NP;
}

__attribute__((constructor)) static void watch_forks(void)
{
    pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child);
}

/* The BLAS's destructor runs after this one, and would crash a thread that is still calling. Such threads
 * finish their call and then wait here for the end. A signal handler may call exit during a call of its own. */
__attribute__((destructor)) static void hold_calls_at_exit(void)
{
    enum { PATIENCE_SECONDS = 60 };
    struct timespec deadline;

    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += PATIENCE_SECONDS;
    if (!in_call)
        pthread_rwlock_timedwrlock(&calls, &deadline);
}

static int decline(struct corrshim_call *call, int64_t real_size)
{
    (void)call, (void)real_size;
    return 0;
}

static const struct corrshim_gate *(*_Atomic find_gate)(const char *name, int protocol);
static void *_Atomic stream;

/* A handler that called us would find the work half done. Threads started meanwhile take no signals either. */
static void without_signals(void (*work)(void))
{
    sigset_t all, host_mask;

    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &host_mask);
    work();
    pthread_sigmask(SIG_SETMASK, &host_mask, NULL);
}

static void load_kernels(void)
{
    pthread_rwlock_rdlock(&calls);
    void *kernels = dlopen(CORRSHIM_KERNELS, RTLD_NOW | RTLD_LOCAL);
    void *found = kernels ? dlsym(kernels, "corrshim_find_gate") : NULL;
    if (found) {
        stream = dlsym(kernels, "corrshim_stream");
        find_gate = found;
    }
    if (!stream)
        dlerror(); /* an install need not have kernels, and the host is not to find a message */
    pthread_rwlock_unlock(&calls);
}

const struct corrshim_gate *corrshim_gate_for(const char *name)
{
    static const struct corrshim_gate closed = {"", decline, 0};
    const char *reference = getenv("CORRSHIM_REFERENCE");
    if (reference && *reference && strcmp(reference, "0") != 0)
        return &closed;

    if (!find_gate && !in_call)
        without_signals(load_kernels);
    const struct corrshim_gate *gate = find_gate ? find_gate(name, CORRSHIM_PROTOCOL) : NULL;
    return gate ? gate : &closed;
}

static void start(void)
{
    void *library = dlopen(CORRSHIM_PYTHON_LIBRARY, RTLD_NOW | RTLD_LOCAL);
    python = library ? dlsym(library, "corrshim_python") : NULL;
    if (!python) {
        dprintf(STDERR_FILENO, "corrshim: %s\n", dlerror());
        obstacle = "Python could not start; the library was built for " CORRSHIM_PYTHON;
        return;
    }
    obstacle = python->start(&python_is_the_hosts);
    /* Handlers run latest first, and ours must precede the one that NumPy's BLAS has just registered. */
    if (!obstacle && !python_is_the_hosts)
        watch_forks();
}

static void start_once(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start);
    is_started = 1;
}

/* From 3.14 on, Python keeps a reserve of stack, and its messages seldom say that this is what it lacks. */
static void mention_small_stack(void)
{
    enum { NEEDED_KB = 128 };
    pthread_attr_t attributes;
    void *lowest;
    size_t size;

    if (pthread_getattr_np(pthread_self(), &attributes) != 0)
        return;
    pthread_attr_getstack(&attributes, &lowest, &size);
    pthread_attr_destroy(&attributes);
    size_t left_kb = ((uintptr_t)__builtin_frame_address(0) - (uintptr_t)lowest) / 1024;
    if (left_kb < NEEDED_KB)
        dprintf(STDERR_FILENO, "corrshim: this thread has %zu KB of stack left, and Python may need %d KB\n",
                left_kb, NEEDED_KB);
}

/* The call for which this thread has the lock. A signal handler's own call leaves it with the interrupted one. */
static _Thread_local const struct corrshim_call *lock_holder;

int corrshim_release(const struct corrshim_call *call)
{
    if (lock_holder != call)
        return 0;
    lock_holder = NULL;
    if (__lsan_enable)
        __lsan_enable();
    pthread_rwlock_unlock(&calls);
    in_call = 0;
    return 1;
}

void corrshim_hold(const struct corrshim_call *call)
{
    in_call = 1;
    pthread_rwlock_rdlock(&calls);
    if (__lsan_disable)
        __lsan_disable();
    lock_holder = call;
}

int corrshim_run(struct corrshim_call *call)
{
    const char *name = (const char *)(intptr_t)call->name;
    int finished = 0;

    if (!in_call)
        corrshim_hold(call);
    call->stream = CORRSHIM_ADDRESS(stream);
    if (!is_started)
        without_signals(start_once);
    int is_ours = !obstacle && !python_is_the_hosts && python->is_running();
    if (is_ours)
        finished = python->enter(CORRSHIM_ADDRESS(call));
    corrshim_release(call);
    if (obstacle || (is_ours && !finished))
        mention_small_stack();
    if (is_ours)
        return finished;
    if (obstacle || !python->is_running())
        corrshim_abandon(name, obstacle ? obstacle : "Python has been shut down");
    /* A Python host forks while it holds the GIL, so waiting for the GIL under the lock would deadlock. */
    return python->enter(CORRSHIM_ADDRESS(call));
}
