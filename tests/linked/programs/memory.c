#include "check.h"
#include <pthread.h>
#include <sys/resource.h>

/* Leaking the smallest block malloc has, in one kind of call, would cost 160 kB. */
enum { ROUNDS = 5000, TOLERATED_KB = 128 };

/* Ten calls: results, a warning, errors and printing. */
static void one_round(void)
{
    double r[] = {0, 0, 1};
    check_answers();
    cause_imsl_warning();
    free(imsls_error_message());
    g02bwf_(INT(2), r, INT(1));
    imsls_d_covariances(0, 1, r, 0);
    imsls_d_write_matrix("r", 1, 1, r, 0);
}

static void check_no_growth(void (*step)(void), int times)
{
    for (int i = 0; i < times / 10; i++)
        step();
    long before = process_status("RssAnon:");
    for (int i = 0; i < times; i++)
        step();
    long growth = process_status("RssAnon:") - before;
    if (growth > TOLERATED_KB)
        printf("grew by %ld kB\n", growth);
}

static void fifty_thousand_calls(void)
{
    FILE *sink = fopen("/dev/null", "w");
    imsls_output_file(IMSLS_SET_OUTPUT_FILE, sink, IMSLS_SET_ERROR_FILE, sink, 0);
    imsls_error_options(IMSLS_SET_STOP, IMSLS_TERMINAL, 0, 0);
    check_no_growth(one_round, ROUNDS);
}

static void *call_once(void *unused)
{
    check_imsl_answers();
    return unused;
}

static void one_thread(void)
{
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, call_once, NULL) == 0);
    pthread_join(thread, NULL);
}

static void short_lived_threads(void)
{
    check_no_growth(one_thread, 1000);
}

static void out_of_memory(void)
{
    enum { M = 10000 };
    static double x[2 * M], mean[M];
    double sw, *c = mmap(NULL, sizeof *c * M * (M + 1) / 2, PROT_READ | PROT_WRITE,
                         MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    int ifail = 1;
    CHECK(c != MAP_FAILED);
    check_answers();
    /* OpenBLAS takes up to 128 MB at its first use, and ends the program if it cannot. Too wide for a kernel. */
    g02buf_("M", "U", INT(2), INT(300), x, INT(2), x, &sw, mean, c, INT(0), 1, 1);
    keep_going_quietly();
    rlim_t limit = (process_status("VmSize:") + 100 * 1024) * 1024;
    CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){limit, limit}) == 0);

    g02buf_("M", "U", INT(2), INT(M), x, INT(2), x, &sw, mean, c, &ifail, 1, 1);
    CHECK(ifail == -999);
    CHECK(imsls_d_covariances(2, M, x, 0) == NULL && imsls_error_code() == 200);
    check_answers();
}

int main(int argc, char **argv)
{
    SCENARIO(fifty_thousand_calls);
    SCENARIO(short_lived_threads);
    SCENARIO(out_of_memory);
    return 2;
}
