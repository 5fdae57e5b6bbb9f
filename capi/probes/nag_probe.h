#include <nag.h>
/* From Mark 27 nag.h is enough, and the others may be gone. */
#ifdef __has_include
#if !__has_include(<nagg02.h>)
#define ONE_HEADER
#endif
#endif
#ifndef ONE_HEADER
#include <nag_stdlib.h>
#include <nagg02.h>
#include <nagx04.h>
#endif
#include "probe.h"

static NagError fail;

void succeeded(void) { printf("@@ code fail 0 0 %s\n", fail.code == NE_NOERROR ? "NE_NOERROR" : "an-error"); }

/* By name, since the numbers vary with the Mark. A macro, so that only its users need x04ndc. */
#define FAILED(label) printf("@@ code %s 0 0 %s\n", label, x04ndc(fail.code) ? x04ndc(fail.code) : "unnamed")
