/* corrshim's header for programs written against the IMSL C Math Library. */
#ifndef CORRSHIM_IMSL_H
#define CORRSHIM_IMSL_H

#include <stdio.h>

#include "generated/imsl_constants.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef void (*Imsl_error_print_proc)(Imsl_error, long, char *, char *);

#include "generated/imsl_prototypes.h"

#ifdef __cplusplus
}
#endif

#endif
