#include "cli/complain.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system/disk.h"
#include "system/unicode.h"

static void say(const char *level, const char *format, va_list arguments)
{
    Text text = {.arena = arena_new()};
    text_vformat(&text, format, arguments);
    (void)fprintf(stderr, "gamut: %s%s\n", level, as_plain_line(text.arena, text_string(&text)));
    arena_free(text.arena);
}

bool complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say("error: ", format, arguments);
    va_end(arguments);
    return false;
}

void inform(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say("", format, arguments);
    va_end(arguments);
}

/* A file that was empty has only our bytes, so half a report can be taken out of it again. */
bool print_text(int descriptor, const Text *text)
{
    struct stat before;
    bool was_empty = fstat(descriptor, &before) == 0 && S_ISREG(before.st_mode) && !before.st_size;
    if (write_all(descriptor, text->bytes, text->size))
        return true;
    const char *reason = strerror(errno);
    if (was_empty && ftruncate(descriptor, 0) == 0)
        (void)lseek(descriptor, 0, SEEK_SET);
    return complain("cannot write to standard %s: %s",
                    descriptor == STDOUT_FILENO ? "output" : "error", reason);
}

bool wants_colour(int descriptor)
{
    const char *refusal = getenv("NO_COLOR");
    return isatty(descriptor) && !(refusal && *refusal) && !string_equal(getenv("TERM"), "dumb");
}
