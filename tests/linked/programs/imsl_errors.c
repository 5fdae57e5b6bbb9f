#include "check.h"
#include <pthread.h>
#include <setjmp.h>

static double x[] = BY_ROWS;

static void terminal(void)
{
    puts("before");
    imsls_d_covariances(0, 2, x, 0);
}

static void fatal(void)
{
    puts("before");
    imsls_d_covariances(2, 2, x, IMSLS_WEIGHTS, (double[]){1, -1}, 0);
}

static void warning(void)
{
    puts("before");
    cause_imsl_warning();
}

static void warning_set_to_stop(void)
{
    imsls_error_options(IMSLS_SET_STOP, IMSLS_WARNING, 1, 0);
    warning();
}

static void terminal_set_to_return(void)
{
    imsls_error_options(IMSLS_SET_STOP, IMSLS_TERMINAL, 0, 0);
    terminal();
}

static void stop_with_a_call_at_exit(void)
{
    atexit(check_answers);
    terminal();
}

static void state(void)
{
    CHECK(imsls_error_code() == 0 && imsls_error_type() == 0);
    keep_going_quietly();
    cause_imsl_warning();
    char *message = imsls_error_message();
    /* It gives the number of the constant variable. */
    CHECK(message && strchr(message, '2'));
    imsls_free(message);
    CHECK(imsls_error_type() == IMSLS_WARNING && imsls_error_code() == IMSLS_CONSTANT_VARIABLE);
    check_imsl_answers();
    CHECK(imsls_error_code() == 0 && imsls_error_type() == 0);
}

static void settings(void)
{
    for (int type = IMSLS_NOTE; type <= IMSLS_FATAL_IMMEDIATE; type++) {
        int prints = -1, stops = -1, traces = -1;
        imsls_error_options(IMSLS_GET_PRINT, type, &prints, IMSLS_GET_STOP, type, &stops,
                            IMSLS_GET_TRACEBACK, type, &traces, 0);
        CHECK(prints == (type >= 3) && stops == (type == 4 || type == 5 || type == 7) && traces == 0);
        imsls_error_options(IMSLS_SET_TRACEBACK, type, 1, IMSLS_GET_TRACEBACK, type, &traces, 0);
        CHECK(traces == 1);
    }
    FILE *errors = NULL;
    /* A null stream restores the default. */
    imsls_error_options(IMSLS_SET_ERROR_FILE, stdout, IMSLS_SET_ERROR_FILE, NULL, 0);
    imsls_error_options(IMSLS_FULL_TRACEBACK, 1, IMSLS_ERROR_MSG_PATH, "/nowhere", IMSLS_ERROR_MSG_NAME, "none",
                        IMSLS_SET_SIGNAL_TRAPPING, 0, IMSLS_GET_ERROR_FILE, &errors, 0);
    CHECK(imsls_error_code() == 0 && errors == stderr);
}

/* Stops with both files still open and unflushed. */
static void own_files(void)
{
    FILE *tables = fopen("tables.txt", "w"), *errors = fopen("errors.txt", "w");
    imsls_output_file(IMSLS_SET_OUTPUT_FILE, tables, 0);
    imsls_error_options(IMSLS_SET_ERROR_FILE, errors, 0);
    fputs("before\n", tables);
    imsls_i_write_matrix("", 1, 2, (int[]){6, 2}, IMSLS_NO_COL_LABELS, 0);
    fputs("after\n", tables);
    terminal();
}

static void print_error(Imsls_error type, int code, char *routine, char *message)
{
    CHECK(strlen(message) > 10);
    printf("%d %d %s\n", (int)type, code, routine);
}

static void callback(void)
{
    imsls_error_options(IMSLS_ERROR_PRINT_PROC, print_error, 0);
    cause_imsl_warning();
    terminal();
}

static void call_again(Imsls_error type, int code, char *routine, char *message)
{
    CHECK(imsls_error_code() == code);
    char *copy = strdup(message);
    check_answers();
    CHECK(strcmp(copy, message) == 0);
    free(copy);
    print_error(type, code, routine, message);
}

static void callback_calls_again(void)
{
    imsls_error_options(IMSLS_ERROR_PRINT_PROC, call_again, 0);
    cause_imsl_warning();
    terminal();
}

static jmp_buf recovery;

static void jump(Imsls_error type, int code, char *routine, char *message)
{
    print_error(type, code, routine, message);
    longjmp(recovery, 1);
}

static void *check_from_thread(void *unused)
{
    check_answers();
    return unused;
}

static void callback_jumps(void)
{
    pthread_t thread;
    imsls_error_options(IMSLS_ERROR_PRINT_PROC, jump, 0);
    if (!setjmp(recovery))
        terminal();
    /* No lock may be left held: another thread and a fork would both wait for it. */
    CHECK(pthread_create(&thread, NULL, check_from_thread, NULL) == 0);
    pthread_join(thread, NULL);
#ifndef _WIN32
    if (fork() == 0)
        _exit(0);
#endif
    check_answers();
}

int main(int argc, char **argv)
{
    SCENARIO(terminal);
    SCENARIO(fatal);
    SCENARIO(warning);
    SCENARIO(warning_set_to_stop);
    SCENARIO(terminal_set_to_return);
    SCENARIO(stop_with_a_call_at_exit);
    SCENARIO(state);
    SCENARIO(settings);
    SCENARIO(own_files);
    SCENARIO(callback);
    SCENARIO(callback_calls_again);
    SCENARIO(callback_jumps);
    return 2;
}
