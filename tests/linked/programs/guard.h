/* Arrays that touch an inaccessible page, so that one element too far is a crash. */
#include "check.h"

static int guard_in_front;

static inline void *guarded(const void *content, size_t size, int protection)
{
    size_t page = sysconf(_SC_PAGESIZE);
    char *pages = mmap(NULL, 3 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(pages != MAP_FAILED && size <= page);
    char *array = guard_in_front ? pages + page : pages + 2 * page - size;
    CHECK(mprotect(pages + page, page, PROT_READ | PROT_WRITE) == 0);
    memcpy(array, content, size);
    CHECK(mprotect(pages + page, page, protection) == 0);
    return array;
}

#define INPUT(type, ...) ((type *)guarded((type[]){__VA_ARGS__}, sizeof((type[]){__VA_ARGS__}), PROT_READ))
#define OUTPUT(type, ...) \
    ((type *)guarded((type[]){__VA_ARGS__}, sizeof((type[]){__VA_ARGS__}), PROT_READ | PROT_WRITE))
/* A Fortran string has no terminator. */
#define TEXT(literal) ((char *)guarded(literal, sizeof literal - 1, PROT_READ))

/* An array that may be neither read nor written. */
static inline void *untouchable(void)
{
    return guarded("12345678", 8, PROT_NONE);
}
