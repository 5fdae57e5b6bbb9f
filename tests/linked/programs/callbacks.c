/* The function that a caller passes to DZBREN is the host's own code. SciPy is first imported by that call. */
#include "check.h"
#include <fenv.h>
#include <pthread.h>
#include <signal.h>

typedef double function(const double *);
void dzbren_(function *f, const double *errabs, const double *errrel, double *a, double *b, int *maxfn);

static double root_of(function *f)
{
    double a = 0, b = 3;
    dzbren_(f, &(double){0}, &(double){1e-14}, &a, &b, INT(100));
    return b;
}

static double square_less_4(const double *x)
{
    return *x * *x - 4;
}

static double check_settings(const double *x)
{
    CHECK(fegetround() == FE_UPWARD && fegetexcept() == FE_INVALID && fetestexcept(FE_OVERFLOW));
    feraiseexcept(FE_DIVBYZERO);
    return square_less_4(x);
}

static void has_the_hosts_arithmetic(void)
{
    fesetround(FE_UPWARD);
    feraiseexcept(FE_OVERFLOW);
    feenableexcept(FE_INVALID);
    CHECK(NEAR(root_of(check_settings), 2));
    CHECK(fegetround() == FE_UPWARD && fegetexcept() == FE_INVALID);
    CHECK(fetestexcept(FE_ALL_EXCEPT & ~FE_INEXACT) == (FE_OVERFLOW | FE_DIVBYZERO));
}

static double call_again(const double *x)
{
    cause_imsl_warning();
    check_answers();
    return *x - root_of(square_less_4) / 2;
}

static void *search_with_calls(void *unused)
{
    keep_going_quietly();
    CHECK(NEAR(root_of(call_again), 1));
    return unused;
}

static void calls_again_in_four_threads(void)
{
    pthread_t threads[4];
    for (size_t i = 0; i < COUNT(threads); i++)
        CHECK(pthread_create(&threads[i], NULL, search_with_calls, NULL) == 0);
    for (size_t i = 0; i < COUNT(threads); i++)
        pthread_join(threads[i], NULL);
}

static void is_the_first_call_on_a_small_stack(void)
{
    pthread_t thread;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    CHECK(pthread_attr_setstacksize(&attributes, 128 * 1024) == 0);
    CHECK(pthread_create(&thread, &attributes, search_with_calls, NULL) == 0);
    pthread_join(thread, NULL);
}

#ifndef _WIN32
#include <sys/wait.h>

static void *fork_and_search(void *unused)
{
    int status;
    pid_t child = fork();
    if (child == 0)
        _exit(NEAR(root_of(square_less_4), 2) ? 0 : 1);
    CHECK(waitpid(child, &status, 0) == child && status == 0);
    return unused;
}

/* A fork waits for every call into Python, so this would hang if the search counted as one meanwhile. */
static double wait_for_a_fork(const double *x)
{
    pthread_t thread;
    if (*x == 3) {
        CHECK(pthread_create(&thread, NULL, fork_and_search, NULL) == 0);
        pthread_join(thread, NULL);
        fork_and_search(NULL);
    }
    return square_less_4(x);
}

static void forks(void)
{
    CHECK(NEAR(root_of(wait_for_a_fork), 2));
}
#endif

static double leave(const double *x)
{
    if (*x > 0 && *x < 3) {
        puts("finished");
        exit(0);
    }
    return square_less_4(x);
}

static void exits(void)
{
    atexit(check_answers);
    root_of(leave);
    CHECK(!"reached");
}

#ifndef _WIN32
static void scipy_leaves_no_trace(void)
{
    extern char **environ;
    struct sigaction before[32], after;
    cpu_set_t allowed, allowed_after;
    size_t variables = 0;

    keep_going_quietly();
    cause_imsl_warning();
    long threads = process_status("Threads:");
    int free_descriptor = dup(0);
    close(free_descriptor);
    sched_getaffinity(0, sizeof allowed, &allowed);
    while (environ[variables])
        variables++;
    for (int number = 1; number < 32; number++)
        sigaction(number, NULL, &before[number]);

    CHECK(NEAR(root_of(square_less_4), 2));

    sched_getaffinity(0, sizeof allowed_after, &allowed_after);
    CHECK(process_status("Threads:") == threads && CPU_EQUAL(&allowed, &allowed_after));
    CHECK(!environ[variables] && dup(0) == free_descriptor);
    for (int number = 1; number < 32; number++)
        CHECK(sigaction(number, NULL, &after) == 0 && after.sa_handler == before[number].sa_handler);
}
#endif

int main(int argc, char **argv)
{
    SCENARIO(has_the_hosts_arithmetic);
    SCENARIO(calls_again_in_four_threads);
    SCENARIO(is_the_first_call_on_a_small_stack);
    SCENARIO(exits);
#ifndef _WIN32
    SCENARIO(forks);
    SCENARIO(scipy_leaves_no_trace);
#endif
    return 2;
}
