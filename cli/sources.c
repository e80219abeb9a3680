#include "cli/sources.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/language.h"
#include "cli/staged.h"
#include "system/path.h"

typedef struct Listing {
    Run *run;
    Jobs *jobs;     /* where the next one goes */
    Map by_recipe;  /* -> Setup */
    Table by_flags; /* -> Setup */
    Table searches;
} Listing;

/* What the jobs with the same flags share. */
typedef struct Setup {
    Strings flags;
    FileList response_files;
    Search search;
    Table jobs; /* by canonical path */
} Setup;

static Task new_task(const Run *run, const char *path, const char *directory)
{
    const Options *options = run->options;
    return (Task){
        .request = {.path = path, .directory = directory, .header_directory = run->home.headers},
        .generator = options->given[OPTION_GENERATOR],
        .effort = options->budget,
        .explains = options->given[OPTION_EXPLAIN] != NULL,
        .skips_second_opinion = options->given[OPTION_NO_SECOND_OPINION] != NULL,
        .prover = options->prover,
        .strategy = options->strategy,
        .withheld = options->withheld};
}

static Setup *setup_of(Listing *listing, const Recipe *recipe)
{
    Run *run = listing->run;
    const void *identity = recipe ? (const void *)recipe : run;
    Setup *setup = map_get(&listing->by_recipe, identity);
    if (setup)
        return setup;
    Setup made = {.jobs = table_new(run->arena)};
    if (recipe)
        flags_append(&run->files, recipe->directory, recipe->flags, &made.flags,
                     &made.response_files);
    flags_append(&run->files, run->style.directory, run->options->flags, &made.flags,
                 &made.response_files);
    const char *key = string_join(run->arena, made.flags, "\n");
    setup = table_get(&listing->by_flags, key);
    if (!setup) {
        made.search = search_new(&listing->searches, flags_search_path(&run->files, made.flags));
        setup = arena_copy(run->arena, &made, 1, sizeof made);
        table_put(&listing->by_flags, key, setup);
    }
    EACH(file, made.response_files)
        if (setup->response_files.items != made.response_files.items)
            PUSH(run->arena, setup->response_files, *file);
    map_put(&listing->by_recipe, identity, setup);
    return setup;
}

static void add_job(Listing *listing, const char *path, File *file, const Recipe *recipe,
                    bool is_named)
{
    Run *run = listing->run;
    Setup *setup = setup_of(listing, recipe);
    Job *job = table_get(&setup->jobs, file->canonical);
    if (!job) {
        job = NEW(run->arena, Job);
        *job = (Job){.task = new_task(run, path, recipe ? recipe->directory : NULL),
                     .file = file,
                     .response_files = setup->response_files,
                     .search = setup->search,
                     .is_listed = recipe != NULL};
        job->task.request.flags = setup->flags;
        table_put(&setup->jobs, file->canonical, job);
        PUSH(run->arena, *listing->jobs, job);
    }
    job->is_named |= is_named;
}

static void add_file(Listing *listing, const char *path, bool is_named)
{
    Run *run = listing->run;
    File *file = files_find(&run->files, path);
    Recipes recipes = database_find(&run->database, file->canonical);
    EACH(recipe, recipes)
        add_job(listing, path, file, *recipe, is_named);
    if (!recipes.count)
        add_job(listing, path, file, NULL, is_named);
}

static void add_database(Listing *listing, const Database *database)
{
    EACH(file, database->files) {
        Recipes recipes = database_find(database, (*file)->canonical);
        EACH(recipe, recipes)
            add_job(listing, run_short_path(listing->run, (*file)->path), *file, *recipe, false);
    }
}

static bool is_directory(const char *path, int (*look)(const char *, struct stat *))
{
    struct stat status;
    return look(path, &status) == 0 && S_ISDIR(status.st_mode);
}

/* A build tree holds copies of sources. An in-source build has its CMakeLists.txt too. */
static bool is_build_tree(Arena *arena, const char *path)
{
    return string_equal(path_name(path), "_build") ||
           (access(path_join(arena, path, "CMakeCache.txt"), F_OK) == 0 &&
            access(path_join(arena, path, "CMakeLists.txt"), F_OK) != 0);
}

static int compare_names(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static void add_directory(Listing *listing, const char *directory)
{
    Arena *arena = listing->run->arena;
    struct dirent **entries = NULL;
    int count = scandir(directory, &entries, NULL, compare_names);
    if (count < 0)
        (void)run_fault(listing->run, (Remark){{.file = directory},
                                               string_format(arena, "cannot read the folder: %s",
                                                             strerror(errno))});
    for (int i = 0; i < count; i++) {
        const char *name = string_copy(arena, entries[i]->d_name);
        const char *path = string_equal(directory, ".") ? name : path_join(arena, directory, name);
        bool is_regular = entries[i]->d_type == DT_REG;
        free(entries[i]);
        if (name[0] == '.')
            continue;
        if (is_regular || !is_directory(path, lstat)) {
            if (file_role(name) != ROLE_NONE)
                add_file(listing, path, false);
        } else if (!is_build_tree(arena, path)) {
            add_directory(listing, path);
        }
    }
    free((void *)entries);
}

/* Whether the operands, if there are any, take in the file at an absolute path. */
static bool is_asked_for(const Run *run, Strings scopes, const char *path)
{
    EACH(scope, scopes)
        if (string_equal(*scope, path) || path_below(*scope, path))
            return true;
    return !run->options->operands.count;
}

static void add_staged(Listing *listing)
{
    Run *run = listing->run;
    const Snapshot *snapshot = run->files.snapshot;
    Strings scopes = {0};
    EACH(operand, run->options->operands)
        PUSH(run->arena, scopes,
             path_canonical(run->arena, path_join(run->arena, run->style.directory, *operand)));
    EACH(file, snapshot->files) {
        if (file_role(file->path) == ROLE_NONE || file->mode == MODE_SUBMODULE)
            continue;
        const char *path = path_join(run->arena, snapshot->root, file->path);
        if (is_asked_for(run, scopes, path))
            add_file(listing, path_relative(run->arena, run->style.directory, path), false);
    }
    EACH(operand, run->options->operands) {
        const File *file = files_get(&run->files, *operand);
        if (file->error == ENOENT && !file->is_changed)
            (void)run_fault(run, (Remark){{.file = *operand},
                                          string_format(run->arena, "cannot read %s: %s", *operand,
                                                        file_error(file))});
    }
}

static void add_operands(Listing *listing)
{
    Run *run = listing->run;
    EACH(operand, run->options->operands) {
        if (is_directory(*operand, stat))
            add_directory(listing, *operand);
        else
            add_file(listing, *operand, true);
    }
    if (run->options->operands.count)
        return;
    add_database(listing, &run->database);
    if (!run->database.folder)
        add_directory(listing, ".");
}

/* `--with` takes a file, a folder or compile commands. */
static bool add_companions(Listing *listing, const char *path)
{
    Run *run = listing->run;
    Database database;
    Remark fault;
    if (string_equal(path_name(path), DATABASE_NAME)) {
        if (!database_load(&run->files, &run->store, path, &database, &fault))
            return run_fault(run, fault);
        add_database(listing, &database);
    } else if (is_directory(path, stat)) {
        add_directory(listing, path);
    } else {
        const File *file = files_get(&run->files, path);
        if (file->error || file_role(path) != ROLE_C)
            return run_fault(run, (Remark){{.file = path},
                                           string_format(run->arena, "cannot read %s: %s", path,
                                                         file->error ? file_error(file)
                                                                     : "--with takes C files")});
        add_file(listing, path, false);
    }
    return true;
}

bool list_sources(Run *run)
{
    bool is_staged = run->options->given[OPTION_STAGED] != NULL;
    if (is_staged && !staged_open(run))
        return false;
    if (is_staged && !staged_may_matter(run))
        return true;
    const char *folder = run->options->given[OPTION_BUILD];
    if (is_staged && !folder)
        folder = staged_build_directory(run);
    Remark fault;
    if (folder && !database_load(&run->files, &run->store, folder, &run->database, &fault))
        return run_fault(run, fault);

    Table empty = table_new(run->arena);
    Listing listing = {run, &run->jobs, {.arena = run->arena}, empty, empty};
    if (is_staged)
        add_staged(&listing);
    else
        add_operands(&listing);

    listing.jobs = &run->program.unasked;
    add_database(&listing, &run->database);
    EACH(path, run->options->companions)
        if (!add_companions(&listing, *path))
            return false;
    return true;
}
