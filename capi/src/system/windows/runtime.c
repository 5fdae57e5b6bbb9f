/* The second part of system.h. This is linked into the user's own program, so its C runtime is the caller's. */
#include "../../system.h"

#include <fcntl.h>
#include <io.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "api.h"
#include "installation.h"

/* Loading */

/* A path in UTF-8 as Windows wants it, or NULL. The caller frees it. */
static wchar_t *widened(const char *path)
{
    int length = MultiByteToWideChar(CP_UTF8, 0, path, -1, NULL, 0);
    wchar_t *wide = calloc((size_t)length + 1, sizeof *wide);
    if (wide)
        MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, length);
    return wide;
}

/* The DLLs that it needs are looked for beside it first. A failure shows no dialogue box. */
static HMODULE load(const char *path, int may_be_absent)
{
    DWORD host_mode;
    wchar_t *wide = widened(path);

    SetThreadErrorMode(SEM_FAILCRITICALERRORS | SEM_NOOPENFILEERRORBOX, &host_mode);
    HMODULE library = wide ? LoadLibraryExW(wide, NULL, LOAD_WITH_ALTERED_SEARCH_PATH) : NULL;
    if (!library && !may_be_absent)
        corrshim_complain("corrshim: %s cannot be loaded (Windows error %lu)\n", path, GetLastError());
    SetThreadErrorMode(host_mode, NULL);
    free(wide);
    return library;
}

/* The installed package names the file, so after an upgrade none is found until the new kernels are built. */
void *corrshim_load_kernels(void)
{
    enum { LONGEST_NAME = 64 };
    char path[sizeof CORRSHIM_KERNELS + 1 + LONGEST_NAME] = CORRSHIM_KERNELS "\\";
    char *name = path + sizeof CORRSHIM_KERNELS;
    wchar_t *note = widened(CORRSHIM_KERNELS_NAME);
    FILE *file = note ? _wfopen(note, L"rb") : NULL;

    free(note);
    if (!file)
        return NULL;
    fread(name, 1, LONGEST_NAME, file);
    fclose(file);
    name[strcspn(name, "\r\n")] = 0;
    return load(path, 1);
}

void *corrshim_load_python(void)
{
    /* A host that runs Python has its own copy. */
    if (!GetModuleHandleA(strrchr(CORRSHIM_LIBPYTHON, '\\') + 1) && !load(CORRSHIM_LIBPYTHON, 0))
        return NULL;
    return load(CORRSHIM_PYTHON_LIBRARY, 0);
}

void *corrshim_symbol(void *library, const char *name)
{
    return (void *)(intptr_t)GetProcAddress(library, name);
}

/* -1 if the stream is closed, as in a program without a console. There is no call that only asks. */
static int mode_of(FILE *stream)
{
    int descriptor = _fileno(stream);
    if (descriptor < 0 || _get_osfhandle(descriptor) < 0)
        return -1;
    int mode = _setmode(descriptor, _O_BINARY);
    _setmode(descriptor, mode);
    return mode;
}

/* Python makes the standard streams binary. If it shares the host's C runtime, the host would lose its CR LF. */
static BOOL CALLBACK keeping_modes(INIT_ONCE *once, void *work, void **context)
{
    FILE *streams[] = {stdin, stdout, stderr};
    int modes[3];

    (void)once, (void)context;
    for (int i = 0; i < 3; i++)
        modes[i] = mode_of(streams[i]);
    (*(void (**)(void))work)();
    for (int i = 0; i < 3; i++)
        if (modes[i] != -1)
            _setmode(_fileno(streams[i]), modes[i]);
    return TRUE;
}

/* Each DLL of the program may hold a copy of this code, and two must not start Python at once. */
void corrshim_load_once(struct corrshim_once *once, void (*work)(void))
{
    char name[48];
    snprintf(name, sizeof name, "corrshim-loading-%lu", GetCurrentProcessId());
    HANDLE turn = CreateMutexA(NULL, FALSE, name);
    if (turn)
        WaitForSingleObject(turn, INFINITE);
    InitOnceExecuteOnce((INIT_ONCE *)&once->state, keeping_modes, &work, NULL);
    if (turn) {
        ReleaseMutex(turn);
        CloseHandle(turn);
    }
}

/* Nothing has to be held. There is no fork, a handler of an interrupt has a thread of its own, and exit stops
 * the other threads before it unloads any library. */

void corrshim_hold_process(void)
{
}

void corrshim_release_process(void)
{
}

int corrshim_is_holding(void)
{
    return 0;
}

void corrshim_watch_forks(void)
{
}

_Noreturn void corrshim_stop(void)
{
    /* exit may be called only once. */
    static volatile LONG stopping_thread;
    LONG own = (LONG)GetCurrentThreadId(), first = InterlockedCompareExchange(&stopping_thread, own, 0);
    if (first == own) {
        fflush(NULL);
        _exit(EXIT_FAILURE);
    }
    if (first)
        Sleep(INFINITE);
    exit(EXIT_FAILURE);
}

/* Threads */

static DWORD thread_slot;

static void WINAPI forget_thread(void *own)
{
    HeapFree(GetProcessHeap(), 0, own);
}

/* Windows and Python keep addresses in this code from now on, so a DLL that holds it must stay. */
static BOOL CALLBACK make_thread_slot(INIT_ONCE *once, void *parameter, void **context)
{
    HMODULE own;
    DWORD keep = GET_MODULE_HANDLE_EX_FLAG_PIN | GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS;

    (void)once, (void)parameter, (void)context;
    GetModuleHandleExA(keep, (const char *)&thread_slot, &own);
    thread_slot = FlsAlloc(forget_thread);
    return TRUE;
}

/* MinGW's _Thread_local would make the program need one of its DLLs. */
struct corrshim_thread *corrshim_this_thread(void)
{
    static INIT_ONCE once;
    InitOnceExecuteOnce(&once, make_thread_slot, NULL, NULL);
    struct corrshim_thread *own = FlsGetValue(thread_slot);
    if (!own && !((own = HeapAlloc(GetProcessHeap(), HEAP_ZERO_MEMORY, sizeof *own)) && FlsSetValue(thread_slot, own))) {
        corrshim_complain("corrshim: there is not enough memory. The program is stopped.\n");
        corrshim_stop();
    }
    return own;
}

host_errors corrshim_save_errors(void)
{
    DWORD last_error = GetLastError();
    return (host_errors){last_error, errno};
}

void corrshim_restore_errors(host_errors host)
{
    errno = host.number;
    SetLastError(host.last_error);
}

/* MinGW's threads are cancelled only inside its own functions, and we call none that is a place for it. */
int corrshim_defer_cancellation(void)
{
    return 0;
}

void corrshim_allow_cancellation(int before)
{
    (void)before;
}

int corrshim_ends_in_time(void *(*work)(void *), void *argument, int seconds)
{
    HANDLE thread = start_thread(work, argument);
    if (!thread)
        return 0;
    int has_ended = WaitForSingleObject(thread, 1000 * (DWORD)seconds) == WAIT_OBJECT_0;
    CloseHandle(thread);
    return has_ended;
}

int corrshim_stack_left(void)
{
    MEMORY_BASIC_INFORMATION stack;
    char *here = __builtin_frame_address(0);
    return VirtualQuery(here, &stack, sizeof stack) ? (int)((here - (char *)stack.AllocationBase) / 1024) : INT_MAX;
}
