/* Preloaded into the program, this makes local files behave as a file server's do.
   SERVER_AHEAD: the seconds by which the server's clock, which dates files, is ahead of the node's.
   STALE_OPENS: how many times opening the file claim-1.json fails with ESTALE. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static int setting(const char *name)
{
    const char *text = getenv(name);
    return text ? atoi(text) : 0;
}

int clock_gettime(clockid_t clock, struct timespec *time)
{
    int (*real)(clockid_t, struct timespec *) = dlsym(RTLD_NEXT, "clock_gettime");
    int result = real(clock, time);
    if (clock == CLOCK_REALTIME)
        time->tv_sec -= setting("SERVER_AHEAD");
    return result;
}

int open64(const char *path, int flags, ...)
{
    static int failed;
    if (strstr(path, "claim-1.json") && failed++ < setting("STALE_OPENS")) {
        errno = ESTALE;
        return -1;
    }

    va_list rest;
    va_start(rest, flags);
    int mode = va_arg(rest, int);
    va_end(rest);
    int (*real)(const char *, int, ...) = dlsym(RTLD_NEXT, "open64");
    return real(path, flags, mode);
}
