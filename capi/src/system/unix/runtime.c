/* The second part of system.h, for Linux with the GNU C library. */
#define _GNU_SOURCE
#include "../../system.h"

#include <dlfcn.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "installation.h"

/* Loading */

void *corrshim_load_kernels(void)
{
    void *library = dlopen(CORRSHIM_KERNELS, RTLD_NOW | RTLD_LOCAL);
    if (!library)
        dlerror(); /* the host is not to find a message */
    return library;
}

void *corrshim_load_python(void)
{
    void *library = dlopen(CORRSHIM_PYTHON_LIBRARY, RTLD_NOW | RTLD_LOCAL);
    if (!library)
        corrshim_complain("corrshim: %s\n", dlerror());
    return library;
}

void *corrshim_symbol(void *library, const char *name)
{
    void *symbol = dlsym(library, name);
    if (!symbol)
        dlerror();
    return symbol;
}

/* A thread that is started while they are blocked takes no signals either. */
static sigset_t block_signals(void)
{
    sigset_t all, host_mask;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &host_mask);
    return host_mask;
}

_Static_assert(PTHREAD_ONCE_INIT == 0, "see system.h");

void corrshim_load_once(struct corrshim_once *once, void (*work)(void))
{
    sigset_t host_mask = block_signals();
    int was_holding = corrshim_is_holding();
    if (!was_holding)
        corrshim_hold_process();
    pthread_once(&once->state, work);
    /* Before the signals come, since a handler may jump away. */
    if (!was_holding)
        corrshim_release_process();
    pthread_sigmask(SIG_SETMASK, &host_mask, NULL);
}

/* Keeping fork and exit away from a call into Python */

/* Python is never shut down, which a host's leak checker would hold against the host. */
__attribute__((weak)) void __lsan_disable(void);
__attribute__((weak)) void __lsan_enable(void);

/* Read by each call into Python, written by fork: a child would wait for ever for a GIL that another thread held. */
static pthread_rwlock_t calls = PTHREAD_RWLOCK_WRITER_NONRECURSIVE_INITIALIZER_NP;
static _Thread_local int fork_depth;
/* Whoever finds this set is a signal handler that has interrupted the call, or has jumped out of it. */
static _Thread_local volatile sig_atomic_t in_call;

void corrshim_hold_process(void)
{
    in_call = 1;
    pthread_rwlock_rdlock(&calls);
    if (__lsan_disable)
        __lsan_disable();
}

void corrshim_release_process(void)
{
    if (__lsan_enable)
        __lsan_enable();
    pthread_rwlock_unlock(&calls);
    in_call = 0;
}

int corrshim_is_holding(void)
{
    return in_call;
}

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

/* Handlers run latest first. */
__attribute__((constructor)) void corrshim_watch_forks(void)
{
    pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child);
}

static struct timespec in_seconds(int seconds)
{
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += seconds;
    return deadline;
}

/* The BLAS's destructor runs after this one, and would crash a thread that is still calling. Such threads
 * finish their call and then wait here for the end. A signal handler may call exit during a call of its own. */
__attribute__((destructor)) static void hold_calls_at_exit(void)
{
    enum { PATIENCE_SECONDS = 60 };
    struct timespec deadline = in_seconds(PATIENCE_SECONDS);

    if (!in_call)
        pthread_rwlock_timedwrlock(&calls, &deadline);
}

_Noreturn void corrshim_stop(void)
{
    /* exit may be called only once. */
    static pthread_mutex_t stopping = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;
    if (pthread_mutex_lock(&stopping) == EDEADLK) {
        fflush(NULL);
        _exit(EXIT_FAILURE);
    }
    exit(EXIT_FAILURE);
}

/* Threads */

struct corrshim_thread *corrshim_this_thread(void)
{
    static _Thread_local struct corrshim_thread own;
    return &own;
}

int corrshim_defer_cancellation(void)
{
    int before;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &before);
    return before;
}

void corrshim_allow_cancellation(int before)
{
    pthread_setcancelstate(before, NULL);
}

int corrshim_ends_in_time(void *(*work)(void *), void *argument, int seconds)
{
    pthread_t thread;
    sigset_t host_mask = block_signals();
    int failed = pthread_create(&thread, NULL, work, argument);
    pthread_sigmask(SIG_SETMASK, &host_mask, NULL);
    if (failed)
        return 0;
    struct timespec deadline = in_seconds(seconds);
    if (pthread_timedjoin_np(thread, NULL, &deadline) == 0)
        return 1;
    pthread_detach(thread);
    return 0;
}

int corrshim_stack_left(void)
{
    pthread_attr_t attributes;
    void *lowest;
    size_t size;

    if (pthread_getattr_np(pthread_self(), &attributes) != 0)
        return INT_MAX;
    pthread_attr_getstack(&attributes, &lowest, &size);
    pthread_attr_destroy(&attributes);
    size_t left = ((uintptr_t)__builtin_frame_address(0) - (uintptr_t)lowest) / 1024;
    return left < INT_MAX ? (int)left : INT_MAX;
}
