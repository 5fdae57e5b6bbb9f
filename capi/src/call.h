/* What the generated stubs, the runtime, the kernels and the Fortran layer share. Not a public header. */
#ifndef CORRSHIM_CALL_H
#define CORRSHIM_CALL_H

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#define CORRSHIM_PROTOCOL 2
#define CORRSHIM_MAX_OPTIONS 512
#define CORRSHIM_STATE_WORDS 64
#define CORRSHIM_ADDRESS(pointer) ((corrshim_word)(intptr_t)(pointer))

typedef int64_t corrshim_word;

#ifdef CORRSHIM_ILP64
typedef int64_t corrshim_integer;
#else
typedef int32_t corrshim_integer;
#endif

union corrshim_result {
    corrshim_word word;
    double real;
};

enum { CORRSHIM_STREAM, CORRSHIM_UNIT, CORRSHIM_ERROR_UNIT };
enum { CORRSHIM_NAG_HANDLER, CORRSHIM_IMSL_HANDLER };

/* These two structures are mirrored in _abi/from_c.py. */
struct corrshim_output {
    corrshim_word next, channel, destination, length;
    char text[];
};

struct corrshim_call {
    corrshim_word protocol, integer_bytes, name, arguments, count, options, option_count, out, err;
    union corrshim_result result;
    corrshim_word output, stop, handler, handler_form, severity, code;
    char handler_name[64], handler_message[1024];
    corrshim_word state; /* CORRSHIM_STATE_WORDS of the thread's own, for Python and the kernels to share */
    /* Set only on the way to Python. Older libraries lack these, and the routines that need them. */
    corrshim_word evaluate, host; /* how Python calls a function of the caller's: see call.c */
    corrshim_word stream; /* the kernels' `corrshim_stream`, or 0 */
    /* Read only where a process may hold several C libraries. Every library that was built there has it. */
    corrshim_word heap;
    corrshim_word tabulate; /* as `evaluate`, for a subroutine of the caller's */
};

/* The caller's own allocator. */
struct corrshim_heap {
    void *(*calloc)(size_t count, size_t size);
    void *(*realloc)(void *block, size_t size);
    void (*free)(void *block);
};

/* A routine's way into the kernels, which an upgrade replaces. Zero means that it declined. */
struct corrshim_gate {
    const char *name;
    int (*serve)(struct corrshim_call *call, int64_t real_size);
    int64_t real_size;
};

struct corrshim_routine {
    const char *name;
    const struct corrshim_gate *_Atomic gate; /* NULL until the first call */
};

/* The one export of the library that is linked to Python. A running program may meet a newer one. */
struct corrshim_python {
    /* Returns what went wrong, or NULL. */
    const char *(*start)(int *is_the_hosts);
    int (*is_running)(void);
    int (*enter)(int64_t address);
};

/* A keyword, and a letter for each value that follows it: i for an int, n for an Integer, r for a real of
 * either precision, p for a pointer. A real is kept as the bits of a double. */
struct corrshim_keyword {
    int keyword;
    const char *values;
};

union corrshim_result corrshim_call(struct corrshim_routine *routine, const corrshim_word *arguments,
                                    corrshim_word count, const corrshim_word *options,
                                    corrshim_word option_count);
corrshim_word corrshim_read_options(const char *name, const struct corrshim_keyword *table, int first,
                                    va_list rest, corrshim_word *options);

/* Never NULL: where there is no kernel, the gate declines. */
const struct corrshim_gate *corrshim_gate_for(const char *name);
/* Runs the call in Python, which is started if need be. Zero means that it did not finish. */
int corrshim_run(struct corrshim_call *call);
/* Between these two, fork and exit wait for the call. The second returns whether this call was holding them. */
void corrshim_hold(const struct corrshim_call *call);
int corrshim_release(const struct corrshim_call *call);

void corrshim_print(const char *name, corrshim_word first_output);
_Noreturn void corrshim_abandon(const char *name, const char *reason);

/* Access to the units of the caller's Fortran runtime. */
struct corrshim_units {
    int (*write_record)(int unit, const char *text, int length);
    void (*flush)(int unit);
    void (*wait_for)(int unit);
};

void corrshim_attach_units(const struct corrshim_units *units);
void corrshim_detach_units(const struct corrshim_units *units);

#endif
