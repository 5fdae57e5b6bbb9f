/* A host that is linked to Python and uses it too. */
#include "check.h"
#include <pthread.h>

/* Declared here, so that the file compiles without Python's headers. */
void Py_Initialize(void);
int Py_FinalizeEx(void);
int PyGILState_Ensure(void);
void PyGILState_Release(int state);
int PyRun_SimpleString(const char *code);

static void *call_python(void *unused)
{
    double r[] = {4e200, 3, 9e-200}; /* too far out for a kernel */
    g02bwf_(INT(2), r, INT(0));
    CHECK(NEAR(r[1], 0.5));
    return unused;
}

static void run_own_code(void)
{
    CHECK(PyRun_SimpleString("import threading; assert sum(range(5)) == 10") == 0);
}

static void before_our_first_call(void)
{
    Py_Initialize();
    call_python(NULL);
    run_own_code();
    call_python(NULL);
    CHECK(Py_FinalizeEx() == 0);
}

/* Python is running, so Py_Initialize does nothing, and does not give this thread the GIL. */
static void after_our_first_call(void)
{
    pthread_t thread;
    call_python(NULL);
    Py_Initialize();
    int state = PyGILState_Ensure();
    run_own_code();
    call_python(NULL);
    PyGILState_Release(state);
    CHECK(pthread_create(&thread, NULL, call_python, NULL) == 0 && pthread_join(thread, NULL) == 0);
    PyGILState_Ensure();
    CHECK(Py_FinalizeEx() == 0);
}

static void call_after_finalizing(void)
{
    after_our_first_call();
    call_python(NULL);
}

static void call_in_a_second_python(void)
{
    before_our_first_call();
    Py_Initialize();
    call_python(NULL);
}

int main(int argc, char **argv)
{
    SCENARIO(before_our_first_call);
    SCENARIO(after_our_first_call);
    SCENARIO(call_after_finalizing);
    SCENARIO(call_in_a_second_python);
    return 2;
}
