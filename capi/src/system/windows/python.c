/* The third part of system.h. */
#include <Python.h>

#include <signal.h>

#include "../../system.h"

void corrshim_publish_python(void)
{
    /* An extension module names Python's DLL, and finds it loaded. */
}

/* Through Python, whose C runtime may not be ours. If the host has another, its handler is never touched. */
int corrshim_run_keeping_interrupt(const char *code)
{
    PyOS_sighandler_t host_interrupt = PyOS_getsig(SIGINT);
    int failed = PyRun_SimpleString(code);
    PyOS_setsig(SIGINT, host_interrupt);
    return failed;
}
