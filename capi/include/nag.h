/* corrshim's header for programs written against the NAG C Library, or calling its Fortran routines. */
#ifndef CORRSHIM_NAG_H
#define CORRSHIM_NAG_H

#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

#include "generated/nag_constants.h"

#ifdef __cplusplus
extern "C" {
#endif

/* `corrshim config --ilp64 --cflags` defines CORRSHIM_ILP64. */
#ifdef CORRSHIM_ILP64
typedef long Integer;
#define NAG_IFMT "ld"
#else
typedef int Integer;
#define NAG_IFMT "d"
#endif

typedef size_t Charlen;
typedef void *Pointer;

#define NAG_CALL
#define NAG_ERROR_BUF_LEN 512
#define NAGERR_DEFAULT ((NagError *)0)

typedef void (*NAG_ERRHAN)(char *message, int code, char *name);

typedef struct {
    int code;
    Nag_Boolean print;
    char message[NAG_ERROR_BUF_LEN];
    NAG_ERRHAN handler;
    Integer errnum;
    Integer iflag;
    Integer ival;
} NagError;

#define CORRSHIM_RESET_FAIL(f, prints) \
    ((void)((f).code = NE_NOERROR, (f).print = (prints), (f).message[0] = 0, (f).handler = 0, (f).errnum = 0))
#define INIT_FAIL(f) CORRSHIM_RESET_FAIL(f, Nag_FALSE)
#define SET_FAIL(f) CORRSHIM_RESET_FAIL(f, Nag_TRUE)

/* A vendor's library may not have the allocators under these names. */
#ifdef CORRSHIM_BESIDE_VENDOR
#define CORRSHIM_OWN(name) corrshim_##name
void *corrshim_x04bjc(size_t size);
void *corrshim_x04bkc(void *block, size_t size);
void corrshim_x04bdc(void **block);
#else
#define CORRSHIM_OWN(name) name
#endif

#define NAG_ALLOC(count, type) ((type *)CORRSHIM_OWN(x04bjc)((size_t)(count) * sizeof(type)))
#define NAG_REALLOC(block, count, type) \
    ((type *)CORRSHIM_OWN(x04bkc)((Pointer)(block), (size_t)(count) * sizeof(type)))
#define NAG_FREE(block) CORRSHIM_OWN(x04bdc)((Pointer *)(Pointer)&(block))

#ifndef CORRSHIM_NO_FORTRAN_PROTOTYPES
#include "generated/nag_fortran_prototypes.h"
#endif
#include "generated/nag_prototypes.h"

#ifdef __cplusplus
}
#endif

#include "nag_stddef.h"

#endif
