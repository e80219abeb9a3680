#include "cli/reach.h"

#include <errno.h>

#include "system/path.h"

typedef struct Walk {
    Files *files;
    Strings directories;
    Map *steps; /* file -> the Reach of its own includes, in these directories */
    Arena *scratch;
    Map seen;
    Reach reach; /* its lists are in `scratch` */
} Walk;

static bool try_file(Walk *walk, File *file, Reach *step)
{
    step->is_changed |= file->is_changed;
    if (file->error == ENOENT || file->error == ENOTDIR || file->error == EISDIR)
        return false;
    step->is_open |= file->error != 0;
    PUSH(walk->files->arena, step->files, file);
    return true;
}

static bool try_in(Walk *walk, const char *directory, const Include *include, Reach *step)
{
    const char *path = path_join(walk->scratch, directory, include->name);
    return try_file(walk, files_get(walk->files, path), step);
}

static void seek(Walk *walk, const File *includer, const Include *include, Reach *step)
{
    bool is_found = (include->is_quoted || include->name[0] == '/') &&
                    try_in(walk, path_directory(walk->scratch, includer->path), include, step);
    EACH(directory, walk->directories)
        is_found |= try_in(walk, *directory, include, step);
    if (!is_found)
        PUSH(walk->files->arena, step->unfound, include);
}

static const Reach *step_from(Walk *walk, File *file)
{
    Reach *step = map_get(walk->steps, file);
    if (step)
        return step;
    const Scan *scan = files_scan(walk->files, file);
    step = NEW(walk->files->arena, Reach);
    *step = (Reach){.has_spec = scan->has_spec, .is_open = scan->has_computed_include};
    EACH(include, scan->includes)
        seek(walk, file, include, step);
    map_put(walk->steps, file, step);
    return step;
}

/* One include stands for all that lack the same name. */
static void take_step(Walk *walk, const Reach *step, Table *unfound)
{
    Reach *reach = &walk->reach;
    reach->has_spec |= step->has_spec;
    reach->is_open |= step->is_open;
    reach->is_changed |= step->is_changed;
    EACH(include, step->unfound)
        if (table_add(unfound, (*include)->name))
            PUSH(walk->scratch, reach->unfound, *include);
    EACH(file, step->files) {
        if (map_get(&walk->seen, *file))
            continue;
        map_put(&walk->seen, *file, *file);
        PUSH(walk->scratch, reach->files, *file);
    }
}

static Map *steps_in(Table *steps, Strings directories, Arena *scratch)
{
    Arena *arena = steps->map.arena;
    const char *key = string_join(scratch, directories, "\n");
    if (!table_has(steps, key))
        table_put(steps, string_copy(arena, key),
                  arena_copy(arena, &(Map){.arena = arena}, 1, sizeof(Map)));
    return table_get(steps, key);
}

Reach reach_of(Files *files, Table *steps, File *source, SearchPath search)
{
    Arena *scratch = arena_new();
    Walk walk = {.files = files,
                 .directories = search.directories,
                 .steps = steps_in(steps, search.directories, scratch),
                 .scratch = scratch,
                 .seen = {.arena = scratch}};
    Table unfound = table_new(scratch);
    Reach start = {0};
    (void)try_file(&walk, source, &start);
    EACH(include, search.forced)
        seek(&walk, source, include, &start);
    take_step(&walk, &start, &unfound);
    for (size_t i = 0; i < walk.reach.files.count; i++)
        take_step(&walk, step_from(&walk, walk.reach.files.items[i]), &unfound);

    Reach reach = walk.reach;
    reach.files = VECTOR_COPY(files->arena, reach.files);
    reach.unfound = VECTOR_COPY(files->arena, reach.unfound);
    arena_free(scratch);
    return reach;
}
