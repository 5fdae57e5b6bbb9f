#include "check.h"
#include <pthread.h>
#include <signal.h>

static pthread_barrier_t together;

static void *call_at_once(void *turn)
{
    pthread_barrier_wait(&together);
    for (int i = 0; i < 20; i++)
        (i + (size_t)turn) % 2 ? check_nag_answers() : check_imsl_answers();
    return NULL;
}

static void run_threads(size_t count, void *(*body)(void *), const pthread_attr_t *attributes)
{
    pthread_t threads[8];
    pthread_barrier_init(&together, NULL, count);
    for (size_t i = 0; i < count; i++)
        CHECK(pthread_create(&threads[i], attributes, body, (void *)i) == 0);
    for (size_t i = 0; i < count; i++)
        pthread_join(threads[i], NULL);
    pthread_barrier_destroy(&together);
}

static void first_call_from_eight(void)
{
    run_threads(8, call_at_once, NULL);
    /* The thread that started Python is gone by now. */
    check_answers();
}

static void first_call_on_a_small_stack(void)
{
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    CHECK(pthread_attr_setstacksize(&attributes, 128 * 1024) == 0);
    run_threads(1, call_at_once, &attributes);
}

static void *keep_own_imsl_state(void *turn)
{
    int odd = (size_t)turn % 2, stops = -1;
    FILE *mine = tmpfile(), *found = NULL;
    imsls_error_options(IMSLS_GET_STOP, IMSLS_TERMINAL, &stops, 0);
    imsls_output_file(IMSLS_GET_OUTPUT_FILE, &found, 0);
    CHECK(stops == 1 && found == stdout);
    imsls_output_file(IMSLS_SET_OUTPUT_FILE, mine, IMSLS_SET_ERROR_FILE, mine, 0);
    imsls_error_options(IMSLS_SET_STOP, IMSLS_TERMINAL, odd, 0);
    odd ? cause_imsl_warning() : check_imsl_answers();

    pthread_barrier_wait(&together);
    CHECK(imsls_error_code() == (odd ? 11111 : 0));
    CHECK((ftell(mine) > 0) == odd);
    imsls_error_options(IMSLS_GET_STOP, IMSLS_TERMINAL, &stops, 0);
    imsls_output_file(IMSLS_GET_OUTPUT_FILE, &found, 0);
    CHECK(stops == odd && found == mine);
    return NULL;
}

static void imsl_state_is_per_thread(void)
{
    keep_going_quietly();
    imsls_d_covariances(0, 1, &(double){1}, 0);
    /* Twice, since new threads reuse the identities of old ones. */
    run_threads(8, keep_own_imsl_state, NULL);
    run_threads(8, keep_own_imsl_state, NULL);
    CHECK(imsls_error_code() == 11002);
}

#ifndef _WIN32
#include <sys/resource.h>

static void *call_without_descriptors(void *unused)
{
    CHECK(setrlimit(RLIMIT_NOFILE, &(struct rlimit){3, 3}) == 0);
    check_answers();
    return unused;
}

/* This stack would just do, but Python cannot be loaded without a descriptor. */
static void failed_start_on_a_small_stack(void)
{
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    CHECK(pthread_attr_setstacksize(&attributes, 128 * 1024) == 0);
    run_threads(1, call_without_descriptors, &attributes);
}

static void failed_start_on_a_large_stack(void)
{
    run_threads(1, call_without_descriptors, NULL);
}

static void *call_for_ever(void *unused)
{
    check_answers();
    pthread_barrier_wait(&together);
    for (;;)
        check_answers();
    return unused;
}

static ssize_t linger(void *cookie, const char *text, size_t size)
{
    (void)cookie, (void)text;
    usleep(200000);
    return size;
}

static void exit_while_another_thread_calls(void)
{
    pthread_t thread;
    /* Streams are flushed last, so the other thread runs on for a while after every library's destructor. */
    fputs("slow", fopencookie(NULL, "w", (cookie_io_functions_t){.write = linger}));
    pthread_barrier_init(&together, NULL, 2);
    CHECK(pthread_create(&thread, NULL, call_for_ever, NULL) == 0);
    pthread_barrier_wait(&together);
}

static void leave(int number)
{
    (void)number;
    puts("finished");
    exit(0);
}

static void exit_from_a_signal_during_a_call(void)
{
    double *x = large_data();
    check_answers();
    signal(SIGALRM, leave);
    ualarm(50000, 0);
    for (;;)
        imsls_d_covariances(LARGE_N, LARGE_M, x, 0);
}
#endif

int main(int argc, char **argv)
{
    SCENARIO(first_call_from_eight);
    SCENARIO(first_call_on_a_small_stack);
    SCENARIO(imsl_state_is_per_thread);
#ifndef _WIN32
    SCENARIO(failed_start_on_a_small_stack);
    SCENARIO(failed_start_on_a_large_stack);
    SCENARIO(exit_while_another_thread_calls);
    SCENARIO(exit_from_a_signal_during_a_call);
#endif
    return 2;
}
