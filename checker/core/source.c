#include "core/source.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"

static bool drop_last_name(Text *path)
{
    struct stat status;
    const char *whole = text_string(path);
    if (string_ends_with(whole, "/..") || (lstat(whole, &status) == 0 && S_ISLNK(status.st_mode)))
        return false;
    if (path->size) {
        path->size = (size_t)(strrchr(whole, '/') - whole);
        path->bytes[path->size] = '\0';
    }
    return true;
}

const char *source_absolute_path(Arena *arena, const char *directory, const char *path)
{
    char current[PATH_MAX];
    if (*path != '/' && !directory)
        directory = getcwd(current, sizeof current);
    if (*path != '/' && !directory)
        return path;

    Text clean = {.arena = arena};
    char *rest =
        string_copy(arena, *path == '/' ? path : string_format(arena, "%s/%s", directory, path));
    while (rest) {
        const char *name = strsep(&rest, "/");
        if (*name && !string_equal(name, ".") &&
            !(string_equal(name, "..") && drop_last_name(&clean)))
            text_format(&clean, "/%s", name);
    }
    return clean.size ? text_string(&clean) : "/";
}

static bool is_same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

const SourceFile *source_overlay(const Request *request, const char *path)
{
    EACH(overlay, request->overlays)
        if (string_equal(overlay->path, path))
            return overlay;
    EACH(overlay, request->overlays)
        if (is_same_file(overlay->path, path))
            return overlay;
    return NULL;
}

/* Returns why it cannot, or NULL. */
static const char *read_bytes(Arena *arena, int descriptor, SourceFile *source)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return strerror(errno);
    if (!S_ISREG(status.st_mode))
        return "it is not a regular file";
    if (status.st_size > (off_t)SOURCE_LIMIT_MIB << 20)
        return string_format(arena, "it is larger than the limit of %d MiB", SOURCE_LIMIT_MIB);

    size_t size = (size_t)status.st_size;
    char *bytes = NEW_ARRAY(arena, char, size + 1);
    source->bytes = bytes;
    while (source->size < size) {
        ssize_t count = read(descriptor, bytes + source->size, size - source->size);
        if (count == 0)
            break;
        if (count > 0)
            source->size += (size_t)count;
        else if (errno != EINTR)
            return strerror(errno);
    }
    return NULL;
}

static const char *read_from_disk(Arena *arena, SourceFile *source)
{
    int descriptor = open(source->path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return strerror(errno);
    const char *cause = read_bytes(arena, descriptor, source);
    close(descriptor);
    return cause;
}

const char *source_load(Arena *arena, const Request *request, const char *path, SourceFile *source)
{
    *source = (SourceFile){source_absolute_path(arena, NULL, path), "", 0};
    const SourceFile *overlay = source_overlay(request, source->path);
    const char *cause = overlay ? NULL : read_from_disk(arena, source);
    if (overlay && overlay->size)
        *source = (SourceFile){source->path, overlay->bytes, overlay->size};
    return cause ? string_format(arena, "cannot read the file: %s", cause) : NULL;
}

/* Wide text starts with a byte order mark, or has a NUL in each of its first characters. */
bool source_is_wide(SourceFile source)
{
    if (source.size < 4)
        return false;
    return memcmp(source.bytes, "\xFF\xFE", 2) == 0 || memcmp(source.bytes, "\xFE\xFF", 2) == 0 ||
           (memchr(source.bytes, 0, 2) && memchr(source.bytes + 2, 0, 2));
}
