/* Loading the kernels and Python on first need, and making a call into Python. */
#include <stdlib.h>
#include <string.h>

#include "call.h"
#include "installation.h"
#include "system.h"

/* The kernels */

static int decline(struct corrshim_call *call, int64_t real_size)
{
    (void)call, (void)real_size;
    return 0;
}

static const struct corrshim_gate *(*_Atomic find_gate)(const char *name, int protocol);
static void *_Atomic stream;

static void load_kernels(void)
{
    void *kernels = corrshim_load_kernels();
    void *found = kernels ? corrshim_symbol(kernels, "corrshim_find_gate") : NULL;
    if (found) {
        stream = corrshim_symbol(kernels, "corrshim_stream");
        find_gate = found;
    }
}

const struct corrshim_gate *corrshim_gate_for(const char *name)
{
    static const struct corrshim_gate closed = {"", decline, 0};
    /* Kernels that came later would not know the seed that Python has been given. */
    static struct corrshim_once once;
    const char *reference = getenv("CORRSHIM_REFERENCE");
    if (reference && *reference && strcmp(reference, "0") != 0)
        return &closed;

    if (!find_gate && !corrshim_is_holding())
        corrshim_load_once(&once, load_kernels);
    const struct corrshim_gate *gate = find_gate ? find_gate(name, CORRSHIM_PROTOCOL) : NULL;
    return gate ? gate : &closed;
}

/* Python */

static _Atomic int is_started;
static const struct corrshim_python *python;
static int python_is_the_hosts;
static const char *obstacle;

static void start(void)
{
    void *library = corrshim_load_python();
    python = library ? corrshim_symbol(library, "corrshim_python") : NULL;
    obstacle = python ? python->start(&python_is_the_hosts)
                      : "Python could not start; the library was built for " CORRSHIM_PYTHON;
    /* NumPy's BLAS has just made its own preparations for a fork. */
    if (!obstacle && !python_is_the_hosts)
        corrshim_watch_forks();
    is_started = 1;
}

/* From 3.14 on, Python keeps a reserve of stack, and its messages seldom say that this is what it lacks. */
static void mention_small_stack(void)
{
    enum { NEEDED_KB = 128 };
    int left = corrshim_stack_left();
    if (left < NEEDED_KB)
        corrshim_complain("corrshim: this thread has %d KB of stack left, and Python may need %d KB\n", left, NEEDED_KB);
}

/* `holder` is the call for which this thread holds the process. A signal handler's own call leaves that to the
 * interrupted one. */
int corrshim_release(const struct corrshim_call *call)
{
    if (corrshim_this_thread()->holder != call)
        return 0;
    corrshim_this_thread()->holder = NULL;
    corrshim_release_process();
    return 1;
}

void corrshim_hold(const struct corrshim_call *call)
{
    corrshim_hold_process();
    corrshim_this_thread()->holder = call;
}

int corrshim_run(struct corrshim_call *call)
{
    static struct corrshim_once once;
    const char *name = (const char *)(intptr_t)call->name;
    int finished = 0;

    if (!corrshim_is_holding())
        corrshim_hold(call);
    call->stream = CORRSHIM_ADDRESS(stream);
    if (!is_started)
        corrshim_load_once(&once, start);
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
