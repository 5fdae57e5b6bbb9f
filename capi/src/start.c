/* Starting Python inside the caller's process, and keeping fork and exit away from a call in progress. */
#include <Python.h>

#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <time.h>

#include "call.h"
#include "installation.h"

/* The one cffi export. An address of 0 asks an interpreter of ours to get ready. */
int corrshim_enter(int64_t address);

/* Python is never shut down, which a host's leak checker would hold against the host. */
__attribute__((weak)) void __lsan_disable(void);
__attribute__((weak)) void __lsan_enable(void);

static pthread_once_t once = PTHREAD_ONCE_INIT;
static atomic_int python_is_the_hosts;
static const char *obstacle;

/* Read by each call, written by fork: a child would wait for ever for a GIL that another thread held. */
static pthread_rwlock_t calls = PTHREAD_RWLOCK_WRITER_NONRECURSIVE_INITIALIZER_NP;
static _Thread_local int fork_depth, in_call;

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

/* Extension modules look for Python's symbols globally, even if the host opened us with RTLD_LOCAL. */
static void publish_python_symbols(void)
{
    Dl_info library;
    if (dladdr((void *)(intptr_t)Py_IsInitialized, &library) && library.dli_fname)
        dlopen(library.dli_fname, RTLD_NOW | RTLD_NOLOAD | RTLD_GLOBAL);
}

static PyStatus initialise_isolated(void)
{
    PyPreConfig preconfig;
    PyConfig config;

    PyPreConfig_InitIsolatedConfig(&preconfig);
    preconfig.utf8_mode = 1;
    PyStatus status = Py_PreInitialize(&preconfig);
    if (PyStatus_Exception(status))
        return status;
    PyConfig_InitIsolatedConfig(&config);
    status = PyConfig_SetBytesString(&config, &config.executable, CORRSHIM_PYTHON);
    if (!PyStatus_Exception(status))
        status = Py_InitializeFromConfig(&config);
    PyConfig_Clear(&config);
    return status;
}

static const char *start_interpreter(void)
{
    struct sigaction host_interrupt;

    publish_python_symbols();
    PyStatus status = initialise_isolated();
    if (PyStatus_Exception(status)) {
        dprintf(STDERR_FILENO, "corrshim: %s\n", status.err_msg ? status.err_msg : "Python asked to exit");
        return "Python could not start; the library was built for " CORRSHIM_PYTHON;
    }
    /* The first import of _signal takes SIGINT, whenever it comes. Have it now, and undo that. */
    sigaction(SIGINT, NULL, &host_interrupt);
    int failed = PyRun_SimpleString("import _signal, os, sys\n" CORRSHIM_EXTEND_PATH);
    sigaction(SIGINT, &host_interrupt, NULL);
    PyEval_SaveThread();
    if (failed || !corrshim_enter(0))
        return "corrshim or NumPy could not be imported by " CORRSHIM_PYTHON;
    /* Handlers run latest first, and ours must precede the one that NumPy's BLAS has just registered. */
    watch_forks();
    return NULL;
}

static void start(void)
{
    static const char version[] = Py_STRINGIFY(PY_MAJOR_VERSION) "." Py_STRINGIFY(PY_MINOR_VERSION) ".";
    sigset_t all, host_mask;

    if (strncmp(Py_GetVersion(), version, sizeof version - 1) != 0) {
        obstacle = "this process holds another version of Python than the library's " PY_VERSION;
    } else if (Py_IsInitialized()) {
        python_is_the_hosts = 1;
    } else {
        sigfillset(&all);
        pthread_sigmask(SIG_SETMASK, &all, &host_mask);
        obstacle = start_interpreter();
        pthread_sigmask(SIG_SETMASK, &host_mask, NULL);
    }
}

int corrshim_run(struct corrshim_call *call)
{
    const char *name = (const char *)(intptr_t)call->name;
    int finished = 0;

    in_call = 1;
    pthread_rwlock_rdlock(&calls);
    if (__lsan_disable)
        __lsan_disable();
    pthread_once(&once, start);
    int is_ours = !obstacle && !python_is_the_hosts && Py_IsInitialized();
    if (is_ours)
        finished = corrshim_enter(CORRSHIM_ADDRESS(call));
    if (__lsan_enable)
        __lsan_enable();
    pthread_rwlock_unlock(&calls);
    in_call = 0;
    if (is_ours)
        return finished;
    if (obstacle || !Py_IsInitialized())
        corrshim_abandon(name, obstacle ? obstacle : "Python has been shut down");
    /* A Python host forks while it holds the GIL, so waiting for the GIL under the lock would deadlock. */
    return corrshim_enter(CORRSHIM_ADDRESS(call));
}
