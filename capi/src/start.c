/* Starting Python inside the caller's process. Only this file and cffi's export are linked to Python. */
#include <Python.h>

#include "call.h"
#include "installation.h"
#include "system.h"

/* The one cffi export. An address of 0 asks an interpreter of ours to get ready. */
int corrshim_enter(int64_t address);

static PyStatus initialise_isolated(void)
{
    PyPreConfig preconfig;
    PyConfig config;

    PyPreConfig_InitIsolatedConfig(&preconfig);
    preconfig.utf8_mode = 1;
    PyStatus status = Py_PreInitialize(&preconfig);
    if (PyStatus_Exception(status))
        return status;
    PyConfig_InitIsolatedConfig(&config);
    status = PyConfig_SetBytesString(&config, &config.executable, CORRSHIM_PYTHON);
    if (!PyStatus_Exception(status))
        status = Py_InitializeFromConfig(&config);
    PyConfig_Clear(&config);
    return status;
}

static const char *start_interpreter(void)
{
    corrshim_publish_python();
    PyStatus status = initialise_isolated();
    if (PyStatus_Exception(status)) {
        corrshim_complain("corrshim: %s\n", status.err_msg ? status.err_msg : "Python asked to exit");
        return "Python could not start; the library was built for " CORRSHIM_PYTHON;
    }
    /* The first import of _signal takes SIGINT, whenever it comes. Have it now, and undo that. */
    int failed = corrshim_run_keeping_interrupt("import _signal, os, sys\n" CORRSHIM_EXTEND_PATH);
    PyEval_SaveThread();
    if (failed || !corrshim_enter(0))
        return "corrshim or NumPy could not be imported by " CORRSHIM_PYTHON;
    return NULL;
}

static const char *start(int *is_the_hosts)
{
    static const char version[] = Py_STRINGIFY(PY_MAJOR_VERSION) "." Py_STRINGIFY(PY_MINOR_VERSION) ".";

    if (strncmp(Py_GetVersion(), version, sizeof version - 1) != 0)
        return "this process holds another version of Python than the library's " PY_VERSION;
    if ((*is_the_hosts = Py_IsInitialized()))
        return NULL;
    return start_interpreter();
}

CORRSHIM_EXPORT const struct corrshim_python corrshim_python = {start, Py_IsInitialized, corrshim_enter};
