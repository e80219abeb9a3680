#include "ocaml/input.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "ocaml/context.h"

const char *ml_read_input(Arena *arena, const Request *request, const char *path, SourceFile *file)
{
    char absolute[PATH_MAX];
    *file = (SourceFile){realpath(path, absolute) ? string_copy(arena, absolute) : path, "", 0};
    EACH(overlay, request->overlays) {
        if (string_equal(overlay->path, file->path)) {
            *file = *overlay;
            return NULL;
        }
    }
    int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return string_format(arena, "cannot read the file: %s", strerror(errno));
    Text text = {.arena = arena};
    char block[BUFSIZ];
    ssize_t count = 0;
    while (text.size <= ML_MAX_FILE_SIZE && (count = read(descriptor, block, sizeof block)) > 0)
        text_add_bytes(&text, block, (size_t)count);
    const char *cause = count < 0 ? strerror(errno) : NULL;
    close(descriptor);
    *file = (SourceFile){file->path, text_string(&text), text.size};
    return cause ? string_format(arena, "cannot read the file: %s", cause) : NULL;
}
