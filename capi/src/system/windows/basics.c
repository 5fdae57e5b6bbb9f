/* The first part of system.h. Threads are Windows' own, so that no DLL of MinGW's is needed for them. */
#include "../../system.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "api.h"

int corrshim_processors(void)
{
    DWORD_PTR allowed, present;
    int is_known = GetProcessAffinityMask(GetCurrentProcess(), &allowed, &present) && allowed;
    return is_known ? __builtin_popcountll(allowed) : (int)GetActiveProcessorCount(ALL_PROCESSOR_GROUPS);
}

void corrshim_share(int threads, void *(*work)(void *), void *shared)
{
    HANDLE helpers[CORRSHIM_MOST_THREADS];
    int started = 0;

    while (started < threads - 1 && (helpers[started] = start_thread(work, shared)))
        started++;
    work(shared);
    while (started--) {
        WaitForSingleObject(helpers[started], INFINITE);
        CloseHandle(helpers[started]);
    }
}

int corrshim_is_mapped(char *start, int64_t bytes)
{
    MEMORY_BASIC_INFORMATION region;
    uintptr_t place = (uintptr_t)start, end = place + (uintptr_t)bytes;
    while (place < end && VirtualQuery((void *)place, &region, sizeof region) && region.State == MEM_COMMIT)
        place = (uintptr_t)region.BaseAddress + region.RegionSize;
    return place >= end;
}

uint64_t corrshim_time_and_process(void)
{
    FILETIME date;
    LARGE_INTEGER ticks; /* finer, but counted from the machine's start */
    GetSystemTimeAsFileTime(&date);
    QueryPerformanceCounter(&ticks);
    uint64_t now = ((uint64_t)date.dwHighDateTime << 32 | date.dwLowDateTime) + (uint64_t)ticks.QuadPart;
    return now ^ (uint64_t)GetCurrentProcessId() << 40;
}

void corrshim_in_each_child(void (*action)(void))
{
    (void)action; /* there is no fork */
}

void corrshim_complain(const char *format, ...)
{
    char text[2048] = "";
    DWORD written;
    va_list values;

    va_start(values, format);
    vsnprintf(text, sizeof text - 1, format, values);
    va_end(values);
    WriteFile(GetStdHandle(STD_ERROR_HANDLE), text, (DWORD)strlen(text), &written, NULL);
}
