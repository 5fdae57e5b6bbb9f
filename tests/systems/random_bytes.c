/* Stands in for bcryptprimitives.dll, which Wine 8 lacks. Programs in Rust, such as Polars and ruff, need it. */
#include <windows.h>

#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE *bytes, SIZE_T count)
{
    return RtlGenRandom(bytes, (ULONG)count);
}
