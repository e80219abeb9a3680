#include "c/read/companions.h"

#include <string.h>

#include "base/map.h"
#include "c/read/mentions.h"
#include "core/source.h"

/* A path that has been looked at. */
typedef struct File {
    SourceFile source;
    bool exists;
    Strings includes; /* as written, each after its `"` or `<` */

    /* The answers for the name of the latest question. */
    const char *name;
    Mention mention;
    bool pastes;

    struct File *next; /* of the same hash */
} File;
typedef VECTOR(File *) Files;

struct CompanionIndex {
    Arena *arena;
    const Request *request;
    Map files;
    SourceFiles scanned;
    Files *closures; /* by companion: the file, and then all that it may include */
};

CompanionIndex *companions_index(Arena *arena, const Request *request)
{
    CompanionIndex *index = NEW(arena, CompanionIndex);
    *index = (CompanionIndex){.arena = arena, .request = request, .files = {.arena = arena}};
    return index;
}

static Strings includes_of(Arena *arena, SourceFile source)
{
    static const char word[] = "include";
    Strings names = {0};
    const char *end = source.bytes + source.size;
    for (const char *at = source.bytes;
         (at = memmem(at, (size_t)(end - at), word, strlen(word)));) {
        at += strlen(word);
        while (at < end && (*at == ' ' || *at == '\t'))
            at++;
        if (at == end || (*at != '"' && *at != '<'))
            continue;
        const char *close = memchr(at + 1, *at == '<' ? '>' : '"', (size_t)(end - at - 1));
        if (close && !memchr(at, '\n', (size_t)(close - at)))
            PUSH(arena, names, string_slice(arena, at, (size_t)(close - at)));
    }
    return names;
}

static const void *hash_key(const char *path)
{
    enum { MULTIPLIER = 31 };
    uintptr_t hash = 0;
    for (; *path; path++)
        hash = hash * MULTIPLIER + (unsigned char)*path;
    return (const void *)(hash | 1); // NOLINT(performance-no-int-to-ptr): never dereferenced
}

static File *file_at(CompanionIndex *index, const char *path)
{
    File *first = map_get(&index->files, hash_key(path));
    for (File *file = first; file; file = file->next)
        if (string_equal(file->source.path, path))
            return file;
    File *file = NEW(index->arena, File);
    file->exists = !source_load(index->arena, index->request, path, &file->source);
    file->source.path = path;
    file->includes = includes_of(index->arena, file->source);
    file->next = first;
    map_put(&index->files, hash_key(path), file);
    if (file->exists)
        PUSH(index->arena, index->scanned, file->source);
    return file;
}

/* The absolute paths that follow `option` in the companion's flags. */
static void add_paths(Arena *arena, Strings *paths, const Companion *companion, const char *option)
{
    Strings flags = companion->flags;
    for (size_t i = 0; i < flags.count; i++) {
        if (!string_starts_with(flags.items[i], option))
            continue;
        const char *path = flags.items[i] + strlen(option);
        path = *path || i + 1 == flags.count ? path : flags.items[++i];
        path = source_absolute_path(arena, companion->directory, path);
        if (!string_starts_with(path, "/usr/include"))
            PUSH(arena, *paths, path);
    }
}

static bool add_file(CompanionIndex *index, Files *closure, Map *seen, const char *path)
{
    File *file = file_at(index, path);
    if (file->exists && !map_get(seen, file)) {
        map_put(seen, file, file);
        PUSH(index->arena, *closure, file);
    }
    return file->exists;
}

static Files closure_of(CompanionIndex *index, const Companion *companion)
{
    Arena *arena = index->arena;
    Strings roots = {0}, folders = {0};
    PUSH(arena, roots, companion->path);
    add_paths(arena, &roots, companion, "-include");
    add_paths(arena, &folders, companion, "-iquote");
    add_paths(arena, &folders, companion, "-I");
    add_paths(arena, &folders, companion, "-isystem");

    Files closure = {0};
    Map seen = {.arena = arena};
    EACH(root, roots)
        add_file(index, &closure, &seen, *root);
    for (size_t i = 0; i < closure.count; i++) {
        const File *file = closure.items[i];
        const char *path = file->source.path;
        const char *own = string_slice(arena, path, (size_t)(strrchr(path, '/') - path) + 1);
        EACH(name, file->includes) {
            bool is_found = **name == '"' && add_file(index, &closure, &seen,
                                                      source_absolute_path(arena, own, *name + 1));
            for (size_t j = 0; j < folders.count && !is_found; j++)
                is_found = add_file(index, &closure, &seen,
                                    source_absolute_path(arena, folders.items[j], *name + 1));
        }
    }
    return closure;
}

static bool may_mention(Files closure, const char *name, Mention least)
{
    bool pastes = false;
    EACH(each, closure) {
        File *file = *each;
        if (file->name != name) {
            file->name = name;
            file->mention = mention_in(file->source, name);
            file->pastes = mention_by_pasting(file->source, name);
        }
        if (file->mention >= least)
            return true;
        pastes |= file->pastes;
    }
    for (size_t i = 0; pastes && i < closure.count; i++)
        if (least == MENTION_USE || mention_as_macro_argument(closure.items[i]->source, name))
            return true;
    return false;
}

/* `-Dlocal_name=name` */
static bool is_in_flags(const Companion *companion, const char *name)
{
    EACH(flag, companion->flags)
        if (strchr(*flag, '=') && string_equal(strchr(*flag, '=') + 1, name))
            return true;
    return false;
}

static Companions search(CompanionIndex *index, const char *name, Mention least)
{
    Companions all = index->request->companions, found = {0};
    if (!index->closures) {
        index->closures = NEW_ARRAY(index->arena, Files, all.count);
        for (size_t i = 0; i < all.count; i++)
            index->closures[i] = closure_of(index, &all.items[i]);
    }
    name = string_copy(index->arena, name);
    for (size_t i = 0; i < all.count; i++)
        if (may_mention(index->closures[i], name, least) || is_in_flags(&all.items[i], name))
            PUSH(index->arena, found, all.items[i]);
    return found;
}

Companions companions_defining(CompanionIndex *index, const char *name)
{
    return search(index, name, MENTION_DEFINITION);
}

Companions companions_mentioning(CompanionIndex *index, const char *name)
{
    return search(index, name, MENTION_USE);
}

SourceFiles companions_scanned(const CompanionIndex *index)
{
    return index->scanned;
}
