/* The path of every call: shield the host's state, run a kernel or Python, then print, call back and stop. */
#include "call.h"

#include <fenv.h>
#include <stdio.h>
#include <stdlib.h>

#include "arithmetic.h"
#include "system.h"

_Static_assert(offsetof(struct corrshim_call, result) == 72, "see _abi/from_c.py");
_Static_assert(offsetof(struct corrshim_call, handler_message) == 192, "see _abi/from_c.py");
_Static_assert(offsetof(struct corrshim_call, state) == 1216, "see _abi/from_c.py");
_Static_assert(offsetof(struct corrshim_call, evaluate) == 1224, "see _abi/from_c.py");
_Static_assert(offsetof(struct corrshim_call, stream) == 1240, "see _abi/from_c.py");
_Static_assert(offsetof(struct corrshim_call, heap) == 1248, "see _abi/from_c.py");
_Static_assert(offsetof(struct corrshim_call, tabulate) == 1256, "see _abi/from_c.py");
_Static_assert(offsetof(struct corrshim_thread, holder) == CORRSHIM_STATE_WORDS * 8, "see call.h");

_Noreturn void corrshim_abandon(const char *name, const char *reason)
{
    fflush(stdout);
    corrshim_complain("corrshim: %s: %s. The program is stopped.\n", name, reason);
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

static int served_by_kernel(struct corrshim_routine *routine, struct corrshim_call *call)
{
    const struct corrshim_gate *gate = routine->gate;
    if (!gate)
        routine->gate = gate = corrshim_gate_for(routine->name);
    host_arithmetic host;
    enter_plain_arithmetic(&host);
    int served = gate->serve(call, gate->real_size);
    leave_plain_arithmetic(&host);
    return served;
}

/* The host's floating-point state, while Python runs without it. */
struct host {
    fenv_t environment;
    host_arithmetic arithmetic;
};

static void set_aside(struct host *host)
{
    fegetenv(&host->environment);
    fesetenv(FE_DFL_ENV);
    enter_plain_arithmetic(&host->arithmetic); /* Intel's fesetenv leaves flush-to-zero on */
}

static void give_back(const struct host *host)
{
    leave_plain_arithmetic(&host->arithmetic);
    fesetenv(&host->environment);
}

/* Between these two the host's own code runs: it has the host's traps, and the flags that it raises stay raised. */
static int to_host(const struct corrshim_call *call)
{
    int was_held = corrshim_release(call);
    give_back((struct host *)(intptr_t)call->host);
    return was_held;
}

static void from_host(const struct corrshim_call *call, int was_held)
{
    set_aside((struct host *)(intptr_t)call->host);
    if (was_held)
        corrshim_hold(call);
}

/* Python calls this, without the GIL, to replace *x by the value there of the caller's Fortran function. */
static void evaluate(const struct corrshim_call *call, intptr_t function, void *x, int64_t real_size)
{
    int was_held = to_host(call);
    if (real_size == sizeof(float))
        *(float *)x = ((float (*)(void *))function)(x);
    else
        *(double *)x = ((double (*)(void *))function)(x);
    from_host(call, was_held);
}

/* Likewise, to call the caller's subroutine for each of the `count` reals in the first row of `table`.
 * Its two or four outputs go into the rows that follow. See `Calls` in _abi/arguments.py. */
static void tabulate(const struct corrshim_call *call, intptr_t subroutine, int64_t is_fortran, void *context,
                     char *table, int64_t outputs, int64_t count, int64_t real_size)
{
    typedef void *p;
    const int64_t row = count * real_size;
    int was_held = to_host(call);
    for (char *t = table; t < table + row; t += real_size) {
        if (is_fortran && outputs == 2)
            ((void (*)(p, p, p, p))subroutine)(t, context, t + row, t + 2 * row);
        else if (is_fortran)
            ((void (*)(p, p, p, p, p, p))subroutine)(t, context, t + row, t + 2 * row, t + 3 * row, t + 4 * row);
        else if (outputs == 2)
            ((void (*)(double, p, p, p))subroutine)(*(double *)t, t + row, t + 2 * row, context);
        else
            ((void (*)(double, p, p, p, p, p))subroutine)(*(double *)t, t + row, t + 2 * row, t + 3 * row,
                                                          t + 4 * row, context);
    }
    from_host(call, was_held);
}

static void serve_in_python(const char *name, struct corrshim_call *call)
{
    struct host host;

    call->evaluate = CORRSHIM_ADDRESS(evaluate);
    call->tabulate = CORRSHIM_ADDRESS(tabulate);
    call->host = CORRSHIM_ADDRESS(&host);
    int host_cancellation = corrshim_defer_cancellation();
    set_aside(&host);
    int finished = corrshim_run(call);
    give_back(&host);
    corrshim_print(name, call->output);
    if (!finished)
        corrshim_abandon(name, "the call did not finish, so there is no result");
    corrshim_allow_cancellation(host_cancellation);
}

union corrshim_result corrshim_call(struct corrshim_routine *routine, const corrshim_word *arguments,
                                    corrshim_word count, const corrshim_word *options,
                                    corrshim_word option_count)
{
    static const struct corrshim_heap heap = {calloc, realloc, free};
    host_errors errors = save_errors();

    /* Field by field: to clear the handler's texts as well would be much of a small call. */
    struct corrshim_call call;
    call.protocol = CORRSHIM_PROTOCOL;
    call.integer_bytes = sizeof(corrshim_integer);
    call.name = CORRSHIM_ADDRESS(routine->name);
    call.arguments = CORRSHIM_ADDRESS(arguments);
    call.count = count;
    call.options = CORRSHIM_ADDRESS(options);
    call.option_count = option_count;
    call.out = CORRSHIM_ADDRESS(stdout);
    call.err = CORRSHIM_ADDRESS(stderr);
    call.result.word = call.output = call.stop = call.handler = call.severity = call.code = 0;
    call.state = CORRSHIM_ADDRESS(corrshim_this_thread()->state);
    call.heap = CORRSHIM_ADDRESS(&heap);

    if (!served_by_kernel(routine, &call))
        serve_in_python(routine->name, &call);
    restore_errors(errors);

    /* Nothing is held from here on: a handler may jump away, throw or call us again. */
    if (call.handler)
        call_handler(&call);
    if (call.stop)
        corrshim_stop();
    return call.result;
}
