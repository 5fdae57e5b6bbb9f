/* Lets programs under Wine use Debian's cross compiler as if it were a Windows one. Copied to gcc.exe, this runs
 * x86_64-w64-mingw32-gcc with the paths translated, and so for the other tools.
 *
 * Wine can start a Linux program but not wait for it, so its output and status come back in files.
 */
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <windows.h>

static char *(*linux_path)(const wchar_t *);
static FILE *script;

static void put_quoted(const char *text)
{
    fputc('\'', script);
    for (; *text; text++)
        *text == '\'' ? fputs("'\\''", script) : fputc(*text == '\\' ? '/' : *text, script);
    fputc('\'', script);
}

static void put_word(const wchar_t *word)
{
    int option = word[0] == '-' && word[1] && wcschr(L"BILJ", word[1]) ? 2 : 0;
    char text[4096], *path = word[option] && word[option + 1] == ':' ? linux_path(word + option) : NULL;
    WideCharToMultiByte(CP_UTF8, 0, word, -1, text, sizeof text, NULL, NULL);
    if (path)
        strcpy(text + option, path);
    fputc(' ', script);
    put_quoted(text);
}

static int pass_on(const wchar_t *name, FILE *stream)
{
    FILE *file = _wfopen(name, L"rb");
    _setmode(_fileno(stream), _O_BINARY);
    for (int byte; (byte = getc(file)) != EOF;)
        putc(byte, stream);
    return fclose(file);
}

int wmain(int count, wchar_t **words)
{
    enum { SCRIPT, OUTPUT, ERRORS, STATUS, FILES };
    wchar_t here[MAX_PATH], own[MAX_PATH], temporary[MAX_PATH], files[FILES][MAX_PATH], command[4096];
    linux_path = (void *)GetProcAddress(GetModuleHandleA("kernel32"), "wine_get_unix_file_name");
    GetCurrentDirectoryW(MAX_PATH, here);
    GetModuleFileNameW(NULL, own, MAX_PATH);
    GetTempPathW(MAX_PATH, temporary);
    for (int i = 0; i < FILES; i++)
        GetTempFileNameW(temporary, L"rel", 0, files[i]);
    *wcsrchr(own, '.') = 0;
    const wchar_t *tool = wcsrchr(own, '\\') + 1;
    tool = !wcscmp(tool, L"cc") ? L"gcc" : !wcscmp(tool, L"c++") ? L"g++" : tool;

    script = _wfopen(files[SCRIPT], L"wb");
    fputs("export PATH=/usr/bin:/bin TMPDIR=/tmp; cd", script);
    put_word(here);
    fprintf(script, " && x86_64-w64-mingw32-%ls%s", tool, tool[0] == 'g' ? "-posix" : "");
    for (int i = 1; i < count; i++)
        put_word(words[i]);
    const char *before[FILES] = {"", " </dev/null >", " 2>", "; echo $? >"};
    for (int i = OUTPUT; i < FILES; i++) {
        fputs(before[i], script);
        put_word(files[i]);
    }
    fclose(script);

    STARTUPINFOW start = {.cb = sizeof start};
    PROCESS_INFORMATION process;
    wsprintfW(command, L"sh \"%S\"", linux_path(files[SCRIPT]));
    if (!CreateProcessW(L"Z:\\bin\\sh", command, NULL, NULL, FALSE, 0, NULL, NULL, &start, &process))
        return 126;
    int status = -1;
    while (status < 0) {
        Sleep(10);
        FILE *file = _wfopen(files[STATUS], L"r");
        fscanf(file, "%d", &status);
        fclose(file);
    }
    pass_on(files[OUTPUT], stdout);
    pass_on(files[ERRORS], stderr);
    for (int i = 0; i < FILES; i++)
        DeleteFileW(files[i]);
    return status;
}
