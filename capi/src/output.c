/* Printing through the caller's own streams and Fortran units, so that its output stays in order. */
#include "call.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "system.h"

enum { ERROR_UNIT = 0, OUTPUT_UNIT = 6, PATIENCE_SECONDS = 1 };

/* One for the program and for each of its libraries that holds Fortran. Any of them may be unloaded. */
static const struct corrshim_units *_Atomic attachments[256];

static void replace_attachment(const struct corrshim_units *old, const struct corrshim_units *new)
{
    for (size_t i = 0; i < sizeof attachments / sizeof *attachments; i++) {
        const struct corrshim_units *expected = old;
        if (atomic_compare_exchange_strong(&attachments[i], &expected, new))
            return;
    }
}

void corrshim_attach_units(const struct corrshim_units *units)
{
    replace_attachment(NULL, units);
}

void corrshim_detach_units(const struct corrshim_units *units)
{
    replace_attachment(units, NULL);
}

static const struct corrshim_units *attached(void)
{
    const struct corrshim_units *units = NULL;
    for (size_t i = 0; !units && i < sizeof attachments / sizeof *attachments; i++)
        units = attachments[i];
    return units;
}

static void write_stream(FILE *stream, const struct corrshim_output *output)
{
    if (stream == stderr)
        fflush(stdout);
    fwrite(output->text, 1, (size_t)output->length, stream);
    fflush(stream);
}

static void *wait_for_unit(void *unit)
{
    const struct corrshim_units *units = attached();
    if (units)
        units->wait_for((int)(intptr_t)unit);
    return NULL;
}

/* Inside the caller's own PRINT the unit is locked, and touching it from this thread would hang. */
static int is_busy(int unit)
{
    return !corrshim_ends_in_time(wait_for_unit, (void *)(intptr_t)unit, PATIENCE_SECONDS);
}

static void flush_output_unit(void)
{
    const struct corrshim_units *units = attached();
    if (units && !is_busy(OUTPUT_UNIT))
        units->flush(OUTPUT_UNIT);
}

static int write_records(const struct corrshim_units *units, int unit, const struct corrshim_output *output)
{
    const char *line = output->text, *end = line + output->length;
    fflush(stdout);
    while (line < end) {
        const char *newline = memchr(line, '\n', (size_t)(end - line));
        int length = (int)((newline ? newline : end) - line);
        if (units->write_record(unit, line, length) != 0)
            return 0;
        line += length + 1;
    }
    units->flush(unit);
    return 1;
}

/* With no Fortran runtime, units mean what they would in a program that has opened none. */
static int write_unopened_unit(int unit, const struct corrshim_output *output)
{
    char path[32];
    if (unit == OUTPUT_UNIT || unit == ERROR_UNIT) {
        write_stream(unit == OUTPUT_UNIT ? stdout : stderr, output);
        return 1;
    }
    snprintf(path, sizeof path, "fort.%d", unit);
    FILE *file = fopen(path, "a");
    if (!file)
        return 0;
    write_stream(file, output);
    int failed = ferror(file);
    return fclose(file) == 0 && !failed;
}

static int write_unit(const struct corrshim_output *output)
{
    const struct corrshim_units *units = attached();
    int unit = (int)output->destination;
    if (!units)
        return write_unopened_unit(unit, output);
    if (output->channel == CORRSHIM_ERROR_UNIT) {
        if (unit == ERROR_UNIT)
            flush_output_unit();
        if (is_busy(unit))
            return 0;
    }
    return write_records(units, unit, output);
}

void corrshim_print(const char *name, corrshim_word next)
{
    while (next) {
        struct corrshim_output *output = (struct corrshim_output *)(intptr_t)next;
        if (output->channel == CORRSHIM_STREAM) {
            FILE *stream = (FILE *)(intptr_t)output->destination;
            if (stream == stdout || stream == stderr)
                flush_output_unit();
            write_stream(stream, output);
        } else if (!write_unit(output)) {
            char reason[64];
            write_stream(stderr, output);
            snprintf(reason, sizeof reason, "unit %d cannot be written to", (int)output->destination);
            if (output->channel == CORRSHIM_UNIT)
                corrshim_abandon(name, reason);
        }
        next = output->next;
        free(output);
    }
}
