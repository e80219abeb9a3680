#include "system/path.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

const char *path_join(Arena *arena, const char *directory, const char *path)
{
    if (path[0] == '/')
        return path;
    char *joined = NEW_ARRAY(arena, char, strlen(directory) + strlen(path) + 2);
    (void)stpcpy(stpcpy(stpcpy(joined, directory), string_ends_with(directory, "/") ? "" : "/"),
                 path);
    return joined;
}

const char *path_normal(Arena *arena, const char *path)
{
    char *normal = NEW_ARRAY(arena, char, strlen(path) + 2);
    size_t size = 0;
    for (path += strspn(path, "/"); *path; path += strspn(path, "/")) {
        size_t length = strcspn(path, "/");
        if (length == 2 && path[0] == '.' && path[1] == '.') {
            const char *slash = memrchr(normal, '/', size);
            size = slash ? (size_t)(slash - normal) : 0;
        } else if (length != 1 || path[0] != '.') {
            normal[size++] = '/';
            memcpy(normal + size, path, length);
            size += length;
        }
        path += length;
    }
    normal[size] = '\0';
    return size ? normal : "/";
}

const char *path_canonical(Arena *arena, const char *path)
{
    char resolved[PATH_MAX];
    if (realpath(path, resolved))
        return string_copy(arena, resolved);
    const char *parent = path_directory(arena, path);
    if (strlen(parent) >= strlen(path) || strlen(path) >= PATH_MAX)
        return path;
    return path_normal(arena, path_join(arena, path_canonical(arena, parent), path_name(path)));
}

const char *path_directory(Arena *arena, const char *path)
{
    const char *slash = strrchr(path, '/');
    if (!slash)
        return ".";
    return slash == path ? "/" : string_slice(arena, path, (size_t)(slash - path));
}

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_below(const char *directory, const char *path)
{
    size_t size = string_equal(directory, "/") ? 0 : strlen(directory);
    return strncmp(path, directory, size) == 0 && path[size] == '/' ? path + size + 1 : NULL;
}

const char *path_relative(Arena *arena, const char *directory, const char *path)
{
    Text way = {.arena = arena};
    for (; !path_below(directory, path) && strlen(directory) > 1; text_add(&way, "../"))
        directory = path_directory(arena, directory);
    const char *rest = path_below(directory, path);
    text_add(&way, rest ? rest : path);
    return text_string(&way);
}
