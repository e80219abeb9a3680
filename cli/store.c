#include "cli/store.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system/disk.h"
#include "system/path.h"

#define HEADING "gamut cache 4\n"
#define EXTENSION ".verdicts"

/* Entries are spread over 256 folders. One that is full loses its oldest entry. */
enum { FOLDER_DIGITS = 2, MOST_IN_FOLDER = 128 };

const char *store_default_directory(Arena *arena)
{
    const char *caches = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    if (caches && caches[0] == '/')
        return path_join(arena, caches, "gamut");
    return home && home[0] == '/' ? path_join(arena, home, ".cache/gamut") : NULL;
}

void store_seal(Text *out, const Text *content)
{
    Digest digest = digest_of(content->bytes, content->size);
    text_add(out, HEADING);
    text_add_bytes(out, (const char *)&digest, sizeof digest);
    text_add_bytes(out, content->bytes, content->size);
}

bool store_unseal(Arena *arena, const char *bytes, size_t size, Codec *entry)
{
    Digest digest;
    size_t start = strlen(HEADING) + sizeof digest;
    if (size < start || memcmp(bytes, HEADING, strlen(HEADING)) != 0)
        return false;
    memcpy(&digest, bytes + strlen(HEADING), sizeof digest);
    *entry = codec_reading(arena, bytes + start, size - start);
    return digest_equal(digest, digest_of(bytes + start, size - start));
}

static const char *entry_path(const Store *store, const Text *key)
{
    Arena *arena = key->arena;
    const char *whole = string_format(arena, "%s %s", store->identity,
                                      digest_text(arena, digest_of(key->bytes, key->size)));
    const char *name = digest_text(arena, digest_of(whole, strlen(whole)));
    return string_format(arena, "%s/%.*s/%s" EXTENSION, store->directory, FOLDER_DIGITS, name,
                         name + FOLDER_DIGITS);
}

bool store_get(Arena *arena, const Store *store, const Text *key, Codec *entry)
{
    Text bytes = {.arena = arena};
    return store->directory && read_file(entry_path(store, key), &bytes) &&
           store_unseal(arena, bytes.bytes, bytes.size, entry);
}

static void make_room(Arena *arena, const char *path)
{
    DIR *folder = opendir(path);
    if (!folder)
        return;
    size_t count = 0;
    const char *oldest = NULL;
    time_t oldest_time = 0;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        struct stat status;
        if (!string_ends_with(entry->d_name, EXTENSION) ||
            fstatat(dirfd(folder), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) != 0)
            continue;
        if (!count++ || status.st_mtime < oldest_time) {
            oldest = string_copy(arena, entry->d_name);
            oldest_time = status.st_mtime;
        }
    }
    if (oldest && count >= MOST_IN_FOLDER)
        (void)unlinkat(dirfd(folder), oldest, 0);
    (void)closedir(folder);
}

void store_put(const Store *store, const Text *key, const Text *content)
{
    if (!store->directory)
        return;
    Arena *arena = content->arena;
    const char *path = entry_path(store, key);
    const char *folder = path_directory(arena, path);
    Text bytes = {.arena = arena};
    store_seal(&bytes, content);
    make_room(arena, folder);
    if (make_directories(arena, folder))
        (void)replace_file(arena, path, FILE_OUTPUT, bytes.bytes, bytes.size);
}
