/* A stand-in for jemalloc and its like. The C library's own `free` aborts if it is given one of these blocks. */
#include <stdint.h>
#include <string.h>

void *__libc_memalign(size_t alignment, size_t size);
void __libc_free(void *block);

struct header {
    void *start;
    size_t size, zeros[2];
};

void *memalign(size_t alignment, size_t size)
{
    size_t offset = alignment > sizeof(struct header) ? alignment : sizeof(struct header);
    char *start = __libc_memalign(offset, offset + size);
    if (!start)
        return NULL;
    ((struct header *)(start + offset))[-1] = (struct header){start, size, {0, 0}};
    return start + offset;
}

void *aligned_alloc(size_t alignment, size_t size) { return memalign(alignment, size); }
int posix_memalign(void **block, size_t alignment, size_t size) { return !(*block = memalign(alignment, size)); }
void *malloc(size_t size) { return memalign(1, size); }
void *calloc(size_t count, size_t size) { return memset(memalign(1, count * size), 0, count * size); }
void free(void *block) { __libc_free(block ? ((struct header *)block)[-1].start : NULL); }

void *realloc(void *old, size_t size)
{
    void *block = malloc(size);
    size_t old_size = old ? ((struct header *)old)[-1].size : 0;
    if (old)
        memcpy(block, old, size < old_size ? size : old_size);
    free(old);
    return block;
}
