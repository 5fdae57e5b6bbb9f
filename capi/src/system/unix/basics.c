/* The first part of system.h, for any Unix. The other two need Linux. */
#define _GNU_SOURCE
#include "../../system.h"

#include <sched.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

int corrshim_processors(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    return (int)sysconf(_SC_NPROCESSORS_ONLN);
}

void corrshim_share(int threads, void *(*work)(void *), void *shared)
{
    pthread_t helpers[CORRSHIM_MOST_THREADS];
    sigset_t all, host_mask;
    int started = 0, host_cancellation;

    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &host_cancellation);
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &host_mask);
    while (started < threads - 1 && pthread_create(&helpers[started], NULL, work, shared) == 0)
        started++;
    pthread_sigmask(SIG_SETMASK, &host_mask, NULL);
    work(shared);
    while (started)
        pthread_join(helpers[--started], NULL);
    pthread_setcancelstate(host_cancellation, NULL);
}

int corrshim_is_mapped(char *start, int64_t bytes)
{
    size_t before = (uintptr_t)start % (uintptr_t)sysconf(_SC_PAGESIZE);
    int host_cancellation;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &host_cancellation);
    int mapped = msync(start - before, (size_t)bytes + before, MS_ASYNC) == 0;
    pthread_setcancelstate(host_cancellation, NULL);
    return mapped;
}

uint64_t corrshim_time_and_process(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return ((uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec) ^ (uint64_t)getpid() << 40;
}

void corrshim_in_each_child(void (*action)(void))
{
    pthread_atfork(NULL, NULL, action);
}

void corrshim_complain(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vdprintf(STDERR_FILENO, format, values);
    va_end(values);
}
