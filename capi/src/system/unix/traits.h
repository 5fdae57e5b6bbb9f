/* The part of system.h that must be known when compiling. */
#include <errno.h>
#include <pthread.h>

#define CORRSHIM_EXPORT __attribute__((visibility("default")))
#define CORRSHIM_HIDDEN __attribute__((visibility("hidden")))
/* For a function under a vendor's name, in the user's own program. Weak, so that the user's own of that name wins
 * unless it is in a shared library. Protected, so that a plugin reaches its own even if its host has loaded a
 * stub of that name. */
#define CORRSHIM_ADAPTER __attribute__((weak, visibility("protected")))

enum { SYSTEM_HAS_ONE_HEAP = 1, SYSTEM_MATH_USES_X87 = 0 };

typedef pthread_once_t system_once;

/* What says why the host's last call of the system failed. */
typedef int host_errors;

static inline host_errors save_errors(void)
{
    return errno;
}

static inline void restore_errors(host_errors host)
{
    errno = host;
}
