/* The path of every call: shield the host's state, run Python, then print, call back and stop. */
#define _GNU_SOURCE
#include "call.h"

#include <errno.h>
#include <fenv.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

_Static_assert(offsetof(struct corrshim_call, result) == 72, "see _abi/record.py");
_Static_assert(offsetof(struct corrshim_call, handler_message) == 192, "see _abi/record.py");

_Noreturn void corrshim_stop(void)
{
    /* exit may be called only once, but other threads and exit handlers can fail too. */
    static pthread_mutex_t stopping = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;
    if (pthread_mutex_lock(&stopping) == EDEADLK) {
        fflush(NULL);
        _exit(EXIT_FAILURE);
    }
    exit(EXIT_FAILURE);
}

_Noreturn void corrshim_abandon(const char *name, const char *reason)
{
    fflush(stdout);
    dprintf(STDERR_FILENO, "corrshim: %s: %s. The program is stopped.\n", name, reason);
    corrshim_stop();
}

static void call_handler(struct corrshim_call *call)
{
    intptr_t handler = (intptr_t)call->handler;
    if (call->handler_form == CORRSHIM_NAG_HANDLER)
        ((void (*)(char *, int, char *))handler)(call->handler_message, (int)call->code, call->handler_name);
    else /* The code is an int in some releases and a long in others; a long serves both. */
        ((void (*)(int, long, char *, char *))handler)((int)call->severity, (long)call->code,
                                                       call->handler_name, call->handler_message);
}

union corrshim_result corrshim_call(const char *name, const corrshim_word *arguments, corrshim_word count,
                                    const corrshim_word *options, corrshim_word option_count)
{
    struct corrshim_call call = {
        .protocol = CORRSHIM_PROTOCOL,
        .integer_bytes = sizeof(corrshim_integer),
        .name = CORRSHIM_ADDRESS(name),
        .arguments = CORRSHIM_ADDRESS(arguments),
        .count = count,
        .options = CORRSHIM_ADDRESS(options),
        .option_count = option_count,
        .out = CORRSHIM_ADDRESS(stdout),
        .err = CORRSHIM_ADDRESS(stderr),
    };
    int host_errno = errno, host_cancellation;
    fenv_t host_arithmetic;

    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &host_cancellation);
    fegetenv(&host_arithmetic);
    fesetenv(FE_DFL_ENV);
    int finished = corrshim_run(&call);
    fesetenv(&host_arithmetic);
    corrshim_print(name, call.output);
    if (!finished)
        corrshim_abandon(name, "the call did not finish, so there is no result");
    pthread_setcancelstate(host_cancellation, NULL);
    errno = host_errno;

    /* Nothing is held from here on: a handler may jump away, throw or call us again. */
    if (call.handler)
        call_handler(&call);
    if (call.stop)
        corrshim_stop();
    return call.result;
}
