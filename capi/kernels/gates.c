/* The way in from a linked program. A routine's gate reads the record that Python would be given, checks the
 * declared constraints, and calls a function of routines.h. The gates are generated; these are their parts.
 */
#include "kernels.h"

#include "../src/call.h"

typedef int64_t any_int64 __attribute__((aligned(1)));
typedef int32_t any_int32 __attribute__((aligned(1)));

static const struct array ABSENT;

INLINE char *pointer(corrshim_word word)
{
    return (char *)(intptr_t)word;
}

INLINE int64_t integer_at(const char *place, int64_t size)
{
    return size == 8 ? *(const any_int64 *)place : *(const any_int32 *)place;
}

INLINE void set_integer(char *place, int64_t size, int64_t value)
{
    if (size == 8)
        *(any_int64 *)place = value;
    else
        *(any_int32 *)place = (int32_t)value;
}

/* A real that follows a keyword comes as the bits of a double, in either precision. */
INLINE double real_in(corrshim_word word, int64_t size)
{
    double value = (union corrshim_result){.word = word}.real;
    return size == 4 ? (float)value : value;
}

INLINE char letter_at(const char *place)
{
    return *place >= 'a' && *place <= 'z' ? (char)(*place - 'a' + 'A') : *place;
}

/* No sum of two such numbers overflows, nor the size in bytes of their product. */
INLINE int is_small(int64_t number)
{
    return (uint64_t)number + (1 << 29) < 1 << 30;
}

INLINE struct array cell_at(corrshim_word address, int64_t size)
{
    return (struct array){pointer(address), size, 1, 1, 0, 0};
}

INLINE struct array vector_at(corrshim_word address, int64_t size, int64_t length, int64_t stride)
{
    return (struct array){pointer(address), size, length, 1, stride * size, 0};
}

INLINE struct array matrix_at(corrshim_word address, int64_t size, int64_t rows, int64_t columns,
                              int64_t leading, int by_rows)
{
    int64_t far = leading * size;
    return (struct array){pointer(address), size, rows, columns, by_rows ? far : size, by_rows ? size : far};
}

/* False if it is null or empty, or huge and not in the process: `exists` of _abi/memory.py. */
INLINE int exists(const struct array *a)
{
    int64_t bytes = (a->rows - 1) * a->row_step + (a->columns - 1) * a->column_step + a->size;
    return a->data && a->rows > 0 && a->columns > 0 && (bytes < 1 << 30 || corrshim_is_mapped(a->data, bytes));
}

/* Where memory that the caller is to free must come from. */
INLINE const struct corrshim_heap *heap_of(const struct corrshim_call *call)
{
    static const struct corrshim_heap own = {calloc, realloc, free};
    return SYSTEM_HAS_ONE_HEAP ? &own : (const struct corrshim_heap *)pointer(call->heap);
}

/* The arrays that a call allocates for its caller, and where their addresses are to go. */
struct blocks {
    const struct corrshim_heap *heap;
    int count;
    char *data[4], *receiver[4];
};

/* Declines an output that is asked for twice. Matrices are stored by rows. */
static int allocate(struct blocks *blocks, struct array *a, void *receiver)
{
    if (a->data || a->rows < 1 || !(a->data = blocks->heap->calloc((size_t)a->rows, (size_t)a->row_step)))
        return 0;
    blocks->data[blocks->count] = a->data;
    blocks->receiver[blocks->count++] = receiver;
    return 1;
}

static int hand_over(const struct blocks *blocks, int done)
{
    for (int i = 0; i < blocks->count; i++)
        if (done)
            memcpy(blocks->receiver[i], &blocks->data[i], sizeof blocks->data[i]);
        else
            blocks->heap->free(blocks->data[i]);
    return done;
}

/* As `struct table` has it. */
static int64_t threads = 1;

static long number_in(const char *variable)
{
    const char *text = getenv(variable);
    return text ? strtol(text, NULL, 10) : 0;
}

/* If a BLAS's variable asks for several threads, `threads` becomes 0. Large tables are then left to Python,
 * which alone knows which BLAS is loaded.
 */
__attribute__((constructor)) static void read_thread_variables(void)
{
    long asked = number_in("CORRSHIM_NUM_THREADS");
    if (asked > 0)
        threads = least(asked, corrshim_processors());
    else if (number_in("OPENBLAS_NUM_THREADS") > 1 || number_in("GOTO_NUM_THREADS") > 1 ||
             number_in("MKL_NUM_THREADS") > 1 || number_in("BLIS_NUM_THREADS") > 1)
        threads = 0;
}

#include "routines.h"
#include "stream.h"

#include "distributions.h"
#include "machine.h"

#include "generated/gates.h"

/* Linked libraries of every release look for this name. NULL leaves the routine to Python. */
CORRSHIM_EXPORT const struct corrshim_gate *corrshim_find_gate(const char *name, int protocol)
{
    for (size_t i = 0; protocol <= CORRSHIM_PROTOCOL && i < sizeof gates / sizeof *gates; i++)
        if (strcmp(gates[i].name, name) == 0)
            return &gates[i];
    return NULL;
}
