/* The third part of system.h. */
#include <Python.h>

#include <dlfcn.h>
#include <signal.h>

#include "../../system.h"

/* Extension modules look for Python's symbols globally, but this library is opened with RTLD_LOCAL. */
void corrshim_publish_python(void)
{
    Dl_info library;
    if (dladdr((void *)(intptr_t)Py_IsInitialized, &library) && library.dli_fname)
        dlopen(library.dli_fname, RTLD_NOW | RTLD_NOLOAD | RTLD_GLOBAL);
}

int corrshim_run_keeping_interrupt(const char *code)
{
    struct sigaction host_interrupt;

    sigaction(SIGINT, NULL, &host_interrupt);
    int failed = PyRun_SimpleString(code);
    sigaction(SIGINT, &host_interrupt, NULL);
    return failed;
}
