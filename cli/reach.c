#include "cli/reach.h"

#include <errno.h>

#include "report/path.h"

typedef struct Walk {
    Files *files;
    SearchPath search;
    Map seen;
    Reach reach;
} Walk;

static bool visit(Walk *walk, File *file)
{
    walk->reach.is_changed |= file->is_changed;
    if (file->error == ENOENT || file->error == ENOTDIR || file->error == EISDIR)
        return false;
    walk->reach.is_open |= file->error != 0;
    if (!map_get(&walk->seen, file))
        PUSH(walk->files->arena, walk->reach.files, file);
    map_put(&walk->seen, file, file);
    return true;
}

static void seek(Walk *walk, const char *first_directory, const char *name)
{
    Files *files = walk->files;
    bool is_found = first_directory &&
                    visit(walk, files_get(files, path_join(files->arena, first_directory, name)));
    EACH(directory, walk->search.directories)
        is_found |= visit(walk, files_get(files, path_join(files->arena, *directory, name)));
    if (!is_found)
        PUSH(files->arena, walk->reach.unfound, name);
}

Reach reach_of(Files *files, File *source, SearchPath search)
{
    Walk walk = {files, search, {.arena = files->arena}, {.is_open = false}};
    (void)visit(&walk, source);
    const char *home = path_directory(files->arena, source->path);
    EACH(name, search.forced)
        seek(&walk, home, *name);
    for (size_t i = 0; i < walk.reach.files.count; i++) {
        File *file = walk.reach.files.items[i];
        const Scan *scan = files_scan(files, file);
        walk.reach.has_spec |= scan->has_spec;
        walk.reach.is_open |= scan->has_computed_include;
        EACH(name, scan->quoted)
            seek(&walk, path_directory(files->arena, file->path), *name);
        EACH(name, scan->angled)
            seek(&walk, **name == '/' ? "/" : NULL, *name);
    }
    return walk.reach;
}
