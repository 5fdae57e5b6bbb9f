/* The small macros that programs written against the NAG C Library use. */
#ifndef CORRSHIM_NAG_STDDEF_H
#define CORRSHIM_NAG_STDDEF_H

#ifndef MAX
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#endif
#ifndef MIN
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#endif
#ifndef ABS
#define ABS(a) ((a) < 0 ? -(a) : (a))
#endif
#ifndef FABS
#define FABS(a) ((a) < 0.0 ? -(a) : (a))
#endif
#ifndef SIGN
#define SIGN(a, b) ((b) < 0 ? -ABS(a) : ABS(a))
#endif
#ifndef ROUND
#define ROUND(a) ((Integer)((a) < 0.0 ? (a) - 0.5 : (a) + 0.5))
#endif

#define Vprintf (void)printf
#define Vfprintf (void)fprintf
#define Vsprintf (void)sprintf
#define Vscanf (void)!scanf
#define Vfscanf (void)!fscanf
#define Vstrcpy (void)strcpy

#endif
