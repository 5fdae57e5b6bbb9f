/* All that depends on the operating system. Each folder in system/ has these functions, in three files.
 * The twin of this in Python is the package _platform.
 */
#ifndef CORRSHIM_SYSTEM_H
#define CORRSHIM_SYSTEM_H

#include <stdint.h>

#ifdef _WIN32
#include "system/windows/traits.h"
#else
#include "system/unix/traits.h"
#endif

/* basics.c, for any of our libraries */

enum { CORRSHIM_MOST_THREADS = 24 };

int corrshim_processors(void);
/* Runs `work` in this thread, and in as many more as make up `threads` and can be started. They take none of
 * the host's signals, and are gone on return. */
void corrshim_share(int threads, void *(*work)(void *), void *shared);
int corrshim_is_mapped(char *start, int64_t bytes);
/* Bits that differ between processes, even those that start together. */
uint64_t corrshim_time_and_process(void);
void corrshim_in_each_child(void (*action)(void));
/* Writes to standard error, and does not wait for a lock that the host may hold. */
__attribute__((format(printf, 1, 2))) void corrshim_complain(const char *format, ...);

/* runtime.c, for the library that programs link */

/* Each gives NULL if it fails. Only the second says why, since an install need not have kernels. */
void *corrshim_load_kernels(void);
void *corrshim_load_python(void);
void *corrshim_symbol(void *library, const char *name);

/* What is kept for each thread, and starts as zeros. */
struct corrshim_thread {
    int64_t state[64];
    const void *holder;
};

CORRSHIM_HIDDEN struct corrshim_thread *corrshim_this_thread(void);

struct corrshim_once {
    system_once state;
};

/* Has `work` done once for each `once`, which starts as zeros, and returns when it has been. No signal handler
 * or fork interrupts it, and the standard streams keep their modes. */
void corrshim_load_once(struct corrshim_once *once, void (*work)(void));

/* Between these two, fork and exit wait for this thread. They do not nest. */
void corrshim_hold_process(void);
void corrshim_release_process(void);
/* True between them. A call that starts then comes from a signal handler. */
int corrshim_is_holding(void);
/* Call after loading a library whose own preparations for a fork must not come before that wait. */
void corrshim_watch_forks(void);

/* Returns what `corrshim_allow_cancellation` needs to put things back. */
int corrshim_defer_cancellation(void);
void corrshim_allow_cancellation(int before);
/* Whether `work` ends within that time, in a thread of its own. If not it is left to go on. */
int corrshim_ends_in_time(void *(*work)(void *), void *argument, int seconds);
/* Of this thread's stack, in KB. INT_MAX if that is not known. */
int corrshim_stack_left(void);
/* Exits with a failure. Other threads and exit handlers may call this too. */
_Noreturn void corrshim_stop(void);

/* python.c, for the library that is linked to Python */

/* Lets extension modules find Python's symbols. */
void corrshim_publish_python(void);
/* Runs Python code, and then gives the host back its way of handling an interrupt. Nonzero if the code failed. */
int corrshim_run_keeping_interrupt(const char *code);

#endif
