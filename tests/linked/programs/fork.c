#include "check.h"
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/wait.h>

static void check_in_child(void (*body)(void))
{
    int status;
    pid_t child = fork();
    CHECK(child >= 0);
    if (child == 0) {
        alarm(30);
        body();
        exit(0);
    }
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

static void before_the_first_call(void)
{
    check_in_child(check_answers);
    check_answers();
}

static void call_and_fork_again(void)
{
    check_answers();
    check_in_child(check_answers);
}

static void after_a_call(void)
{
    check_answers();
    check_in_child(call_and_fork_again);
    check_answers();
}

static atomic_int calls, enough;

static void *keep_calling(void *data)
{
    while (!enough) {
        check_answers();
        free(imsls_d_covariances(LARGE_N, LARGE_M, data, 0));
        calls++;
    }
    return NULL;
}

static void fork_beside_callers(int calls_to_wait_for, int forks)
{
    pthread_t threads[3];
    double *data = large_data();
    for (size_t i = 0; i < COUNT(threads); i++)
        CHECK(pthread_create(&threads[i], NULL, keep_calling, data) == 0);
    do
        usleep(20000);
    while (calls < calls_to_wait_for);
    for (int i = 0; i < forks; i++)
        check_in_child(check_answers);
    enough = 1;
    for (size_t i = 0; i < COUNT(threads); i++)
        pthread_join(threads[i], NULL);
}

static void while_other_threads_call(void)
{
    fork_beside_callers(3, 10);
}

static void while_another_thread_starts_python(void)
{
    fork_beside_callers(0, 2);
}

static void *fork_from_here(void *unused)
{
    check_in_child(call_and_fork_again);
    return unused;
}

static void from_a_thread_that_never_called(void)
{
    pthread_t thread;
    check_answers();
    CHECK(pthread_create(&thread, NULL, fork_from_here, NULL) == 0);
    pthread_join(thread, NULL);
}

static void fork_on_alarm(int signal)
{
    (void)signal;
    if (fork() == 0)
        _exit(0);
    calls += wait(NULL) > 0;
}

static void from_a_signal_handler(void)
{
    check_answers();
    signal(SIGALRM, fork_on_alarm);
    for (int done = 0; done < 3; done++)
        for (ualarm(2000, 0); calls == done;)
            g02bwf_(INT(1), &(double){1}, INT(0));
}

int main(int argc, char **argv)
{
    SCENARIO(before_the_first_call);
    SCENARIO(after_a_call);
    SCENARIO(while_other_threads_call);
    SCENARIO(while_another_thread_starts_python);
    SCENARIO(from_a_thread_that_never_called);
    SCENARIO(from_a_signal_handler);
    return 2;
}
