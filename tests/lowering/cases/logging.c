#include <errno.h>
#include <gamut.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int verbosity;
static struct { unsigned calls; int largest; } statistics;

static void note(int level, const char *format, ...)
{
    if (level > verbosity)
        return;
    char line[80];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    fputs(line, stderr);
}

static void dump(const unsigned char *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        note(2, "%02x", bytes[i]);
}

/* @coverage exactly result >= 1 && result <= 6; */
int logs_in_every_way(gamut_source *src)
{
    unsigned char face = gamut_range(src, 1, 6);
    note(1, "rolled %d (%s)\n", face, "fair");
    dump(&face, 1);
    if (verbosity > 1 || getenv("TRACE"))
        fprintf(stderr, "%d %s\n", face, strerror(errno));
    statistics.calls++;
    if (face > statistics.largest)
        statistics.largest = face;
    return face;
}

/* @coverage covers result >= 1 && result <= 6; */
int logs_gap(gamut_source *src)
{
    int face = gamut_range(src, 1, 5), i;
    if (verbosity)
        for (i = 0; i < face; i++)
            putchar('*');
    return face;
}

/* @coverage exactly result == 1; */
int assigns_its_result_refused(void)
{
    int faces[] = {1};
    if (verbosity)
        faces[0] = puts("two");
    return faces[0];
}

/* @coverage exactly result == 1; */
int writes_through_a_pointer_refused(void)
{
    int face = 1, *place = &face;
    if (verbosity)
        place[0] = 2;
    return face;
}

/* @coverage covers result == 1; */
int returns_early_refused(void)
{
    if (verbosity)
        return 2;
    return 1;
}

static void complain(const char *message)
{
    puts(message);
    abort();
}

/* @coverage exactly result == 1; */
int logs_and_aborts(gamut_source *src)
{
    int face = gamut_range(src, 1, 2);
    if (face == 2)
        complain("two");
    return face;
}

static int first(int count, ...)
{
    va_list arguments;
    va_start(arguments, count);
    int value = va_arg(arguments, int);
    va_end(arguments);
    return value;
}

/* @coverage covers result == 7; */
int variable_arguments_refused(void) { return first(1, 7); }

static void show(const int *face) { printf("%d\n", *face); }

/* @coverage covers result == NULL; */
int *logs_what_is_not_there_gap(void)
{
    show(NULL);
    return NULL;
}

static int issued = 3;

/* @coverage exactly result == 0; */
int statistic_overflows_refused(void)
{
    int unused = issued++ + 2147483645;
    (void)unused;
    return 0;
}
