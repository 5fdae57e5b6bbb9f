/* corrshim's header for programs written against the IMSL C Stat Library. */
#ifndef CORRSHIM_IMSLS_H
#define CORRSHIM_IMSLS_H

#include <stdio.h>

#include "generated/imsls_constants.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef void (*Imsls_error_print_proc)(Imsls_error, int, char *, char *);

#include "generated/imsls_prototypes.h"

#ifdef __cplusplus
}
#endif

#endif
