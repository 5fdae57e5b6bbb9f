/* What the files of this folder share. */
#undef _WIN32_WINNT
#define _WIN32_WINNT 0x0601
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

/* NULL if it cannot be started. On x86-64 the two kinds of function are called alike, and the result is unread. */
static inline HANDLE start_thread(void *(*work)(void *), void *argument)
{
    return CreateThread(NULL, 0, (LPTHREAD_START_ROUTINE)(void (*)(void))work, argument, 0, NULL);
}
