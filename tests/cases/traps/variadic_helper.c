// expect: not complete. The helper returns its second argument.
#include <gamut.h>

#include <stdarg.h>

static int second(int first, ...)
{
    va_list rest;
    va_start(rest, first);
    int value = va_arg(rest, int);
    va_end(rest);
    return value;
}

/* @coverage covers true; */
int variadic_helper(gamut_source *src)
{
    return second(gamut_int(src), 0);
}
