/* What a Windows program may rely on when it calls corrshim. */
#include "../linked/programs/check.h"
#include <errno.h>
#include <fcntl.h>
#include <fenv.h>
#include <io.h>
#include <locale.h>
#include <nag.h>
#include <signal.h>
#include <tlhelp32.h>

double s15abf_(const double *x, int *ifail);
double g01ebf_(const char *tail, const double *t, const double *df, int *ifail, size_t);

/* Calls that need NumPy and SciPy, and divide by zero on their way. */
static void call_python(void)
{
    keep_going_quietly();
    cause_imsl_warning();
    CHECK(imsls_error_code() == 11111);
    CHECK(NEAR(g01ebf_("L", &(double){1}, &(double){1}, INT(0), 1), 0.75));
    CHECK(has_python());
}

static void kernels_then_python(void)
{
    check_answers();
    printf("%d\n", has_python());
    call_python();
    check_answers();
}

/* Memory. The program is linked with --wrap, so these stand for its own C runtime's. */

static void *blocks[4096];
void *__real_calloc(size_t, size_t), *__real_realloc(void *, size_t), __real_free(void *);

static void **place_of(void *block)
{
    for (size_t i = 0; i < COUNT(blocks); i++)
        if (blocks[i] == block)
            return &blocks[i];
    return NULL;
}

void *__wrap_calloc(size_t count, size_t size)
{
    return *place_of(NULL) = __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size)
{
    void **place = place_of(block);
    return *(place ? place : place_of(NULL)) = __real_realloc(block, size);
}

void __wrap_free(void *block)
{
    if (place_of(block))
        *place_of(block) = NULL;
    __real_free(block);
}

static void memory_is_the_callers(void)
{
    double x[] = BY_ROWS, *mean = NULL;
    keep_going_quietly();
    double *s = imsls_d_covariances(5, 2, x, IMSLS_MEANS, &mean, 0);
    cause_imsl_warning();
    char *message = imsls_error_message();
    double *own = NAG_ALLOC(3, double);
    CHECK(s && place_of(s) && mean && place_of(mean) && message && place_of(message) && own && place_of(own));
    own = NAG_REALLOC(own, 30000, double);
    CHECK(own && place_of(own));

    void *was_own = own;
    NAG_FREE(own);
    CHECK(!place_of(was_own));
    imsls_free(s);
    CHECK(!place_of(s));
}

/* The process's state */

static int mode_of(int descriptor)
{
    int mode = _setmode(descriptor, _O_TEXT);
    _setmode(descriptor, mode);
    return mode;
}

static void describe_process(void)
{
    char folder[MAX_PATH];
    void (*interrupt)(int) = signal(SIGINT, SIG_IGN);
    signal(SIGINT, interrupt);
    printf("%p %s %s %u %lu\n", (void *)interrupt, setlocale(LC_ALL, NULL), getcwd(folder, sizeof folder), GetErrorMode(),
           GetDllDirectoryA(0, NULL));
    printf("%x %x %x\n", mode_of(0), mode_of(1), mode_of(2));
    for (char **variable = environ; *variable; variable++)
        puts(*variable);
    for (char *variable = GetEnvironmentStringsA(); *variable; variable += strlen(variable) + 1)
        puts(variable);
}

static void ignore(int number)
{
    (void)number;
}

static void describe_before_and_after(void)
{
    signal(SIGINT, ignore);
    describe_process();
    puts("calling");
    call_python();
    describe_process();
}

static void error_numbers(void)
{
    for (double square = 1; square >= 0; square--) { /* a kernel, and then Python */
        double r[] = {square, 0, 1};
        int ifail = 1;
        errno = EDOM;
        SetLastError(ERROR_DISK_FULL);
        g02bwf_(INT(2), r, &ifail);
        CHECK(GetLastError() == ERROR_DISK_FULL && errno == EDOM && ifail == 2 - 2 * square);
    }
}

/* Both units trap, round upward and flush, and the first call uses exp. The tail is mpmath's. */
static void arithmetic(void)
{
    unsigned vector = 0x8040 | 0x4000 | 0x1000;
    unsigned short x87 = 0x0800 | 0x0200 | 0x0020, x87_after, flags;
    double tiny[] = {1, 3e-310, 1}, expected = tiny[1], far_out = -37;
    int ifail = 0;

    __asm__ volatile("fninit; fldcw %0" : : "m"(x87));
    _mm_setcsr(vector);
    double tail = s15abf_(&far_out, &ifail);
    g02bwf_(INT(2), tiny, &ifail);
    imsls_d_machine(6);
    keep_going_quietly();
    cause_imsl_warning();
    __asm__ volatile("fnstcw %0; fnstsw %1" : "=m"(x87_after), "=m"(flags));
    unsigned vector_after = _mm_getcsr();
    __asm__ volatile("fninit");
    _mm_setcsr(0x1F80);
    CHECK(vector_after == vector && (x87_after | 0x40) == (x87 | 0x40) && (flags & 0x3F) == 0);
    CHECK(tiny[1] == expected && fabs(tail / 5.7255712225245768e-300 - 1) < 1e-12);
}

static void without_streams(void)
{
    _close(0);
    SetStdHandle(STD_INPUT_HANDLE, NULL);
    call_python();
}

/* Threads */

static int thread_count(void)
{
    int count = 0;
    THREADENTRY32 thread = {.dwSize = sizeof thread};
    HANDLE all = CreateToolhelp32Snapshot(TH32CS_SNAPTHREAD, 0);
    for (int more = Thread32First(all, &thread); more; more = Thread32Next(all, &thread))
        count += thread.th32OwnerProcessID == GetCurrentProcessId();
    return count;
}

/* A tall table is a kernel's, and a wide one the BLAS's, whose threads stay. */
static void count_threads(void)
{
    int before = thread_count();
    double *x = large_data(), *tall = imsls_d_covariances(LARGE_N, LARGE_M, x, 0), sum = 0, squares = 0;
    for (int i = 0; i < LARGE_N; i++)
        sum += x[i * LARGE_M], squares += x[i * LARGE_M] * x[i * LARGE_M];
    CHECK(NEAR(tall[0], (squares - sum * sum / LARGE_N) / (LARGE_N - 1)));
    free(imsls_d_covariances(LARGE_N / 2, 2 * LARGE_M, x, 0));
    call_python();
    printf("%d\n", thread_count() - before);
}

static DWORD WINAPI call_for_ever(void *started)
{
    for (call_python(), SetEvent(started);;)
        call_python();
    return 0;
}

static void exit_while_another_thread_calls(void)
{
    HANDLE started = CreateEventA(NULL, TRUE, FALSE, NULL);
    CHECK(CreateThread(NULL, 0, call_for_ever, started, 0, NULL));
    WaitForSingleObject(started, INFINITE);
}

static void sizes_beyond_the_array(void)
{
    double x[] = BY_ROWS;
    keep_going_quietly();
    CHECK(!imsls_d_covariances(200000000, 2, x, 0) && imsls_error_type() == IMSLS_TERMINAL);
}

/* Two DLLs that each hold a copy of the library. Windows would load the second where the first was. */
static void plugins(void)
{
    for (int i = 0; i < 2; i++) {
        HMODULE plugin = LoadLibraryA(i ? "second.dll" : "first.dll");
        CHECK(plugin);
        ((void (*)(void))GetProcAddress(plugin, "use_corrshim"))();
        FreeLibrary(plugin);
        CHECK(GetModuleHandleA(i ? "second.dll" : "first.dll"));
    }
    call_python();
}

static DWORD WINAPI use_plugin(void *name)
{
    ((void (*)(void))GetProcAddress(GetModuleHandleA(name), "use_corrshim"))();
    return 0;
}

static void plugins_at_once(void)
{
    CHECK(LoadLibraryA("first.dll") && LoadLibraryA("second.dll"));
    HANDLE threads[] = {CreateThread(NULL, 0, use_plugin, "first.dll", 0, NULL),
                        CreateThread(NULL, 0, use_plugin, "second.dll", 0, NULL)};
    WaitForMultipleObjects(2, threads, TRUE, INFINITE);
}

void use_corrshim(void)
{
    kernels_then_python();
}

/* The command in the variable COMMAND runs while the DLLs are in use. */
static void around_a_command(void)
{
    call_python();
    CHECK(system(getenv("COMMAND")) == 0);
    call_python();
    check_answers();
}

int main(int argc, char **argv)
{
    SCENARIO(kernels_then_python);
    SCENARIO(memory_is_the_callers);
    SCENARIO(describe_before_and_after);
    SCENARIO(error_numbers);
    SCENARIO(arithmetic);
    SCENARIO(without_streams);
    SCENARIO(count_threads);
    SCENARIO(exit_while_another_thread_calls);
    SCENARIO(sizes_beyond_the_array);
    SCENARIO(plugins);
    SCENARIO(plugins_at_once);
    SCENARIO(around_a_command);
    return 2;
}
