/* For Windows: as much of POSIX as the programs need for guard pages, random data and traps. */
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#include <xmmintrin.h>
#undef NEAR
#undef TEXT
#undef small
#undef near
#undef far

enum { PROT_NONE = 0, PROT_READ = 1, PROT_WRITE = 2, MAP_PRIVATE = 0, MAP_ANONYMOUS = 0, MAP_NORESERVE = 0 };
#define MAP_FAILED NULL
#define sysconf(page_size) 4096
#define ACCESS(protection) ((protection) & PROT_WRITE ? PAGE_READWRITE : (protection) ? PAGE_READONLY : PAGE_NOACCESS)
#define mmap(place, size, protection, flags, file, offset) \
    VirtualAlloc(place, size, MEM_RESERVE | MEM_COMMIT, ACCESS(protection))
#define mprotect(place, size, protection) (!VirtualProtect(place, size, ACCESS(protection), &(DWORD){0}))
#undef rand_r
#define rand_r(seed) ((*(seed) = *(seed) * 1103515245 + 12345) >> 16)

/* The traps of the vector unit, whose masks stand seven bits above its flags. */
#define fegetexcept() ((int)(~_mm_getcsr() >> 7) & FE_ALL_EXCEPT)
#define feenableexcept(traps) _mm_setcsr(_mm_getcsr() & ~((unsigned)(traps) << 7))
