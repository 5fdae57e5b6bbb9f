/* When a handler is called, and what a null fail does after a warning.
 * choices: nag-c-fail
 * streams: compared */
#include "nag_probe.h"

static int calls;

static void NAG_CALL handler(const char *message, int code, const char *name)
{
    (void)message, (void)code, (void)name;
    calls++;
}

void probe(void)
{
    INIT_FAIL(fail);
    begin("handler");
    fail.handler = (NAG_ERRHAN)handler;
    fail.errnum = 5;
    s[0] = 1;
    g02bwc(1, s, &fail);
    show_integer("calls-after-success", calls);
    g02bwc(0, s, &fail);
    show_integer("calls-after-error", calls);
    show_integer("errnum", (long)fail.errnum);
    last();
    s[0] = 0;
    g02bwc(1, s, NAGERR_DEFAULT);
}
