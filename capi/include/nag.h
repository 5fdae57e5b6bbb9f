/* corrshim's header for programs written against the NAG C Library, or calling its Fortran routines. */
#ifndef CORRSHIM_NAG_H
#define CORRSHIM_NAG_H

#include <float.h>
#include <limits.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

#include "generated/nag_constants.h"

#ifdef __cplusplus
extern "C" {
#endif

/* `corrshim config --ilp64 --cflags` defines CORRSHIM_ILP64. */
#ifdef CORRSHIM_ILP64
#if LONG_MAX > INT_MAX
typedef long Integer;
#define NAG_IFMT "ld"
#define CORRSHIM_INTEGER_MAX LONG_MAX
#else
__extension__ typedef long long Integer;
#define NAG_IFMT "lld"
#define CORRSHIM_INTEGER_MAX LLONG_MAX
#endif
#else
typedef int Integer;
#define NAG_IFMT "d"
#define CORRSHIM_INTEGER_MAX INT_MAX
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

/* Beside a vendor, these come from its own headers. */
#ifndef CORRSHIM_BESIDE_VENDOR
#define X01AAC 3.14159265358979323846
#define X02AKC DBL_MIN
#define X02ALC DBL_MAX
#define X02AMC 2.2250738585072019e-308
#define X02BBC CORRSHIM_INTEGER_MAX
#define nag_pi X01AAC
#define nag_real_smallest_number X02AKC
#define nag_real_largest_number X02ALC
#define nag_real_safe_small_number X02AMC
#define nag_max_integer X02BBC
#define nag_math_pi X01AAC
#define nag_machine_real_smallest X02AKC
#define nag_machine_real_largest X02ALC
#define nag_machine_real_safe X02AMC
#define nag_machine_integer_max X02BBC

/* For the program's own data, which reach its callback unread. The vendor's has more fields, in another order. */
typedef struct {
    Pointer p;
    double *user;
    Integer *iuser;
    Integer flag;
} Nag_Comm;
#define NAGCOMM_NULL ((Nag_Comm *)0)
#endif

#ifndef CORRSHIM_NO_FORTRAN_PROTOTYPES
#include "generated/nag_fortran_prototypes.h"
#endif
#include "generated/nag_prototypes.h"

#ifdef __cplusplus
}
#endif

#include "nag_stddef.h"

#endif
