#include "cli/reach.h"

#include "system/path.h"

typedef struct Lookups {
    Table found; /* a header's name -> the Reach of the files of that name in the directories */
    Map steps;   /* file -> the Reach of its own includes */
} Lookups;

typedef struct Walk {
    Files *files;
    Search search;
    Arena *scratch;
    Map seen;
    Table lacking;
    Reach reach; /* its lists are in `scratch` */
} Walk;

Search search_new(Table *known, SearchPath path)
{
    Arena *arena = known->map.arena;
    const char *key = string_join(arena, path.directories, "\n");
    if (!table_has(known, key)) {
        Lookups lookups = {table_new(arena), {.arena = arena}};
        table_put(known, key, arena_copy(arena, &lookups, 1, sizeof lookups));
    }
    return (Search){path, table_get(known, key)};
}

static void try_file(Walk *walk, File *file, Reach *step)
{
    step->is_changed |= file->is_changed;
    if (file_exists(file))
        PUSH(walk->files->arena, step->files, file);
}

static void try_in(Walk *walk, const char *directory, const char *name, Reach *step)
{
    try_file(walk, files_find(walk->files, path_join(walk->scratch, directory, name)), step);
}

static const Reach *in_directories(Walk *walk, const char *name)
{
    Reach *found = table_get(&walk->search.lookups->found, name);
    if (found)
        return found;
    found = NEW(walk->files->arena, Reach);
    EACH(directory, walk->search.path.directories)
        try_in(walk, *directory, name, found);
    table_put(&walk->search.lookups->found, name, found);
    return found;
}

static void seek(Walk *walk, const File *includer, const Include *include, Reach *step)
{
    size_t before = step->files.count;
    if (include->is_quoted || include->name[0] == '/')
        try_in(walk, path_directory(walk->scratch, includer->path), include->name, step);
    const Reach *found = in_directories(walk, include->name);
    step->is_changed |= found->is_changed;
    EACH(file, found->files)
        try_file(walk, *file, step);
    if (step->files.count == before && !include->is_data)
        PUSH(walk->files->arena, step->unfound, include);
}

static const Reach *step_from(Walk *walk, File *file)
{
    Reach *step = map_get(&walk->search.lookups->steps, file);
    if (step)
        return step;
    const Scan *scan = files_scan(walk->files, file);
    step = NEW(walk->files->arena, Reach);
    *step = (Reach){.has_spec = scan->has_spec,
                    .is_open = scan->has_computed_include || file->error,
                    .has_hidden_lookup = scan->has_hidden_lookup};
    EACH(include, scan->includes)
        seek(walk, file, include, step);
    map_put(&walk->search.lookups->steps, file, step);
    return step;
}

/* One include stands for all that lack the same name. */
static void take_step(Walk *walk, const Reach *step)
{
    Reach *reach = &walk->reach;
    reach->has_spec |= step->has_spec;
    reach->is_open |= step->is_open;
    reach->has_hidden_lookup |= step->has_hidden_lookup;
    reach->is_changed |= step->is_changed;
    EACH(include, step->unfound)
        if (table_add(&walk->lacking, (*include)->name))
            PUSH(walk->scratch, reach->unfound, *include);
    EACH(file, step->files) {
        if (map_get(&walk->seen, *file))
            continue;
        map_put(&walk->seen, *file, *file);
        PUSH(walk->scratch, reach->files, *file);
    }
}

Reach reach_of(Files *files, Search search, FileList roots)
{
    Arena *scratch = arena_new();
    Walk walk = {
        files, search, scratch, {.arena = scratch}, table_new(scratch), {.is_open = false}};
    Reach start = {0};
    EACH(root, roots)
        try_file(&walk, *root, &start);
    if (roots.count)
        EACH(include, search.path.forced)
            seek(&walk, roots.items[0], include, &start);
    take_step(&walk, &start);
    for (size_t i = 0; i < walk.reach.files.count; i++)
        take_step(&walk, step_from(&walk, walk.reach.files.items[i]));

    Reach reach = walk.reach;
    reach.files = VECTOR_COPY(files->arena, reach.files);
    reach.unfound = VECTOR_COPY(files->arena, reach.unfound);
    arena_free(scratch);
    return reach;
}
