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
        for (const char *letter = entry->values; *letter; letter++) {
            union corrshim_result value;
            if (*letter == 'i')
                value.word = va_arg(rest, int);
            else if (*letter == 'n')
                value.word = va_arg(rest, corrshim_integer);
            else if (*letter == 'r')
                value.real = va_arg(rest, double); /* C passes a float as a double. */
            else
                value.word = CORRSHIM_ADDRESS(va_arg(rest, void *));
            options[count++] = value.word;
        }
    }
    return count;
}
