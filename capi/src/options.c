/* The optional arguments of a variadic routine, copied into an array. */
#include "call.h"

corrshim_word corrshim_read_options(const char *name, const struct corrshim_keyword *table, int first,
                                    va_list rest, corrshim_word *options)
{
    corrshim_word count = 0;
    for (int keyword = first; keyword != 0; keyword = va_arg(rest, int)) {
        const struct corrshim_keyword *entry = table;
        while (entry->values && entry->keyword != keyword)
            entry++;
        if (count > CORRSHIM_MAX_OPTIONS - 8)
            corrshim_abandon(name, "there are over 500 optional arguments; is the closing 0 missing?");
        options[count++] = keyword;
        if (!entry->values)
            break; /* What follows an unknown keyword cannot be read. Python reports it. */
        for (const char *value = entry->values; *value; value++)
            options[count++] = *value == 'i' ? va_arg(rest, int) : CORRSHIM_ADDRESS(va_arg(rest, void *));
    }
    return count;
}
