/* Handlers that interrupt a call at a known point. Needs -rdynamic. */
#include "check.h"
#include <dlfcn.h>
#include <pthread.h>
#include <sched.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/mman.h>

static void (*in_handler)(void);
static double *page;
static volatile sig_atomic_t handled, raise_in_start, raise_in_loader, in_loader;

static void handle(int number)
{
    (void)number;
    CHECK(!in_loader);
    CHECK(!page || mprotect(page, 1, PROT_READ | PROT_WRITE) == 0);
    in_handler();
    handled++;
}

static void call_python(void)
{
    double r[] = {4e200, 3, 9e-200}; /* too far out for a kernel */
    g02bwf_(INT(2), r, INT(0));
    CHECK(NEAR(r[1], 0.5));
}

static void leave(void)
{
    puts("finished");
    exit(0);
}

static void call_kernels_and_leave(void)
{
    check_answers();
    leave();
}

/* X04CCF has no kernel, so it is Python that first touches the matrix, and faults. */
static void interrupt_a_call(void (*body)(void))
{
    page = mmap(NULL, 1, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(page != MAP_FAILED);
    *page = 1.25;
    CHECK(mprotect(page, 1, PROT_NONE) == 0);
    in_handler = body;
    signal(SIGSEGV, handle);
    x04ccf_("U", "N", INT(1), page, "Title", INT(0), 1, 1, 5);
    CHECK(handled == 1);
}

/* Stands in for the C library's, which is asked just before NumPy is imported. */
int sched_getcpu(void)
{
    if (raise_in_start)
        raise_in_start = 0, raise(SIGUSR1);
    return 0;
}

static void interrupt_the_start(void (*body)(void))
{
    in_handler = body;
    signal(SIGUSR1, handle);
    raise_in_start = 1;
    call_python();
    CHECK(handled == 1);
}

void *dlopen(const char *path, int flags)
{
    __typeof__(dlopen) *real = dlsym(RTLD_NEXT, "dlopen");
    if (raise_in_loader) {
        raise_in_loader = 0;
        in_loader = 1;
        raise(SIGUSR1);
        in_loader = 0;
    }
    return real(path, flags);
}

static void kernel_while_the_kernels_load(void)
{
    in_handler = check_answers;
    signal(SIGUSR1, handle);
    raise_in_loader = 1;
    check_answers();
    CHECK(handled == 1);
}

static sigjmp_buf escape;

static void jump_away(void)
{
    siglongjmp(escape, 1);
}

static void *fork_and_leave(void *unused)
{
    if (fork() == 0)
        _exit(0);
    return unused;
}

/* The fork would wait for ever if the jump had left a lock held. */
static void jump_while_the_kernels_load(void)
{
    pthread_t thread;
    in_handler = jump_away;
    signal(SIGUSR1, handle);
    raise_in_loader = 1;
    if (!sigsetjmp(escape, 1)) {
        check_answers();
        CHECK(!"reached");
    }
    CHECK(pthread_create(&thread, NULL, fork_and_leave, NULL) == 0 && pthread_join(thread, NULL) == 0);
}

static void kernel_during_a_call(void)
{
    interrupt_a_call(check_answers);
    call_python();
}

static void kernel_and_exit_during_a_call(void)
{
    interrupt_a_call(call_kernels_and_leave);
}

static void call_python_and_leave(void)
{
    call_python();
    leave();
}

static void python_and_exit_during_a_call(void)
{
    interrupt_a_call(call_python_and_leave);
}

static void exit_during_the_start(void)
{
    interrupt_the_start(leave);
}

static void kernel_and_exit_during_the_start(void)
{
    interrupt_the_start(call_kernels_and_leave);
}

static void python_during_the_start(void)
{
    interrupt_the_start(call_python);
}

int main(int argc, char **argv)
{
    SCENARIO(kernel_while_the_kernels_load);
    SCENARIO(jump_while_the_kernels_load);
    SCENARIO(kernel_during_a_call);
    SCENARIO(kernel_and_exit_during_a_call);
    SCENARIO(python_and_exit_during_a_call);
    SCENARIO(exit_during_the_start);
    SCENARIO(kernel_and_exit_during_the_start);
    SCENARIO(python_during_the_start);
    return 2;
}
