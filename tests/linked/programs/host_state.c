#include "check.h"
#include <dlfcn.h>
#include <fcntl.h>
#include <fenv.h>
#include <locale.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

/* Calls that divide by zero, overflow and compare NaN on the way to their answers. */
static void make_awkward_calls(void)
{
    double zero_variance[] = {0, 0, 1}, huge[] = {1e300, 1, -1e300, 2, NAN, 3}, s[4];
    int ifail = 1;
    g02bwf_(INT(2), zero_variance, &ifail);
    CHECK(ifail == 2);
    keep_going_quietly();
    cause_imsl_warning();
    CHECK(imsls_error_code() == 11111);
    imsls_d_covariances(3, 2, huge, IMSLS_RETURN_USER, s, 0);
}

static void floating_point_traps(void)
{
    int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW;
    /* Some processors cannot trap. */
    int enabled = feenableexcept(traps) == -1 ? 0 : traps;
    make_awkward_calls();
    check_answers();
    CHECK(isnan(imsls_f_machine(6)) && isnan(imsls_d_machine(6)) && imsls_f_machine(1) > 0);
    CHECK(fegetexcept() == enabled);
}

static void floating_point_flags(void)
{
    int before[] = {0, FE_DIVBYZERO | FE_UNDERFLOW};
    for (size_t i = 0; i < COUNT(before); i++) {
        feclearexcept(FE_ALL_EXCEPT);
        feraiseexcept(before[i]);
        int raised = fetestexcept(FE_ALL_EXCEPT);
        make_awkward_calls();
        CHECK(fetestexcept(FE_ALL_EXCEPT) == raised);
    }
}

static void rounding_mode(void)
{
    double upward[] = {3, 1, 7}, downward[] = {3, 1, 7};
    fesetround(FE_UPWARD);
    g02bwf_(INT(2), upward, INT(0));
    CHECK(fegetround() == FE_UPWARD);
    fesetround(FE_DOWNWARD);
    g02bwf_(INT(2), downward, INT(0));
    CHECK(fegetround() == FE_DOWNWARD && upward[1] == downward[1] && NEAR(upward[1], 1 / sqrt(21)));
}

#ifdef __x86_64__
/* Like that of Intel's runtime, this leaves flush-to-zero as it is. */
int fesetenv(const fenv_t *environment)
{
    __typeof__(fesetenv) *real = dlsym(RTLD_NEXT, "fesetenv");
    unsigned flushing = _mm_getcsr() & 0x8040;
    int failed = real(environment);
    _mm_setcsr(_mm_getcsr() | flushing);
    return failed;
}
#endif

static void flush_to_zero(void)
{
    double c[] = {1, 3e-310, 1}, expected = c[1], for_python[] = {1e-300, 3e-310, 1e-300};
#ifdef __x86_64__
    unsigned usual = _mm_getcsr(), flushing = usual | 0x8040;
    _mm_setcsr(flushing);
#endif
    g02bwf_(INT(2), c, INT(0));
    g02bwf_(INT(2), for_python, INT(0));
#ifdef __x86_64__
    CHECK(_mm_getcsr() == flushing);
    _mm_setcsr(usual);
#endif
    CHECK(c[1] == expected && NEAR(for_python[1], 3e-10));
}

static void describe_process(FILE *out)
{
    sigset_t blocked;
    cpu_set_t cpus;
    char folder[4096];
    sigprocmask(SIG_SETMASK, NULL, &blocked);
    for (int number = 1; number < 32; number++) {
        struct sigaction action;
        sigaction(number, NULL, &action);
        fprintf(out, "signal %d %p %x %d\n", number, (void *)action.sa_handler,
                action.sa_flags & (SA_ONSTACK | SA_RESTART | SA_SIGINFO | SA_NODEFER | SA_RESETHAND),
                sigismember(&blocked, number));
    }
    for (char **variable = environ; *variable; variable++)
        fprintf(out, "%s\n", *variable);
    for (int descriptor = 0; descriptor < 64; descriptor++)
        fprintf(out, "descriptor %d %d\n", descriptor, fcntl(descriptor, F_GETFL));
    CHECK(sched_getaffinity(0, sizeof cpus, &cpus) == 0);
    fprintf(out, "locale %s\ncpus %d\nfolder %s\n", setlocale(LC_ALL, NULL), CPU_COUNT(&cpus),
            getcwd(folder, sizeof folder));
}

static void describe_before_and_after(void)
{
    describe_process(stdout);
    puts("calling");
    make_awkward_calls();
    check_answers();
    describe_process(stdout);
}

static void ignore(int number)
{
    (void)number;
}

static void with_own_settings(void)
{
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGUSR1);
    sigprocmask(SIG_BLOCK, &blocked, NULL);
    signal(SIGINT, ignore);
    signal(SIGPIPE, ignore);
    signal(SIGFPE, ignore);
    CHECK(setlocale(LC_ALL, "C.UTF-8"));
    describe_before_and_after();
}

static void closed_standard_input(void)
{
    close(0);
    check_answers();
}

static int threads_started, confined_to = -1;

/* These two stand in for the C library's, to see what the libraries ask of it. */
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*body)(void *), void *argument)
{
    __typeof__(pthread_create) *real = dlsym(RTLD_NEXT, "pthread_create");
    threads_started++;
    return real(thread, attributes, body, argument);
}

int sched_setaffinity(pid_t process, size_t size, const cpu_set_t *cpus)
{
    __typeof__(sched_setaffinity) *real = dlsym(RTLD_NEXT, "sched_setaffinity");
    for (int cpu = 0; CPU_COUNT_S(size, cpus) == 1 && cpu < CPU_SETSIZE; cpu++)
        if (CPU_ISSET_S(cpu, size, cpus))
            confined_to = cpu;
    return real(process, size, cpus);
}

/* And so does this, since the system may move a thread at any time. */
int sched_getcpu(void)
{
    cpu_set_t cpus;
    int last = CPU_SETSIZE - 1;
    CHECK(sched_getaffinity(0, sizeof cpus, &cpus) == 0);
    while (!CPU_ISSET(last, &cpus))
        last--;
    return last;
}

static void start_on_the_last_processor(void)
{
    int last = sched_getcpu();
    keep_going_quietly();
    CHECK(confined_to == last);
}

static void count_threads(void)
{
    free(imsls_d_covariances(LARGE_N, LARGE_M, large_data(), 0));
    free(imsls_d_covariances(LARGE_N / 2, 2 * LARGE_M, large_data(), 0));
    printf("%d\n", threads_started);
}

static void call_from_atexit(void)
{
    atexit(check_answers);
    check_answers();
}

int main(int argc, char **argv)
{
    SCENARIO(floating_point_traps);
    SCENARIO(floating_point_flags);
    SCENARIO(rounding_mode);
    SCENARIO(describe_before_and_after);
    SCENARIO(with_own_settings);
    SCENARIO(closed_standard_input);
    SCENARIO(flush_to_zero);
    SCENARIO(start_on_the_last_processor);
    SCENARIO(count_threads);
    SCENARIO(call_from_atexit);
    return 2;
}
