/* The part of system.h that must be known when compiling. windows.h is kept out: it defines `far` and `small`. */
#include <errno.h>

#define CORRSHIM_EXPORT __attribute__((dllexport))
#define CORRSHIM_HIDDEN
#define CORRSHIM_ADAPTER /* not weak, which some of MinGW's linkers get wrong */

/* A process may hold several C runtimes. MinGW's own exp and log work on the x87. */
enum { SYSTEM_HAS_ONE_HEAP = 0, SYSTEM_MATH_USES_X87 = 1 };

typedef void *system_once; /* an INIT_ONCE */

/* What says why the host's last call of the system failed. */
typedef struct {
    unsigned long last_error;
    int number;
} host_errors;

host_errors corrshim_save_errors(void);
void corrshim_restore_errors(host_errors host);
#define save_errors corrshim_save_errors
#define restore_errors corrshim_restore_errors
