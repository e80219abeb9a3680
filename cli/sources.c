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
    Table jobs; /* by file and flags */
} Listing;

static Task new_task(const Run *run, const char *path, const char *directory)
{
    const Options *options = run->options;
    return (Task){
        .request = {.path = path, .directory = directory, .header_directory = run->home.headers},
        .generator = options->given[OPTION_GENERATOR],
        .effort = options->budget,
        .explains = options->given[OPTION_EXPLAIN] != NULL,
        .skips_second_opinion = options->given[OPTION_NO_SECOND_OPINION] != NULL,
        .strategy = options->strategy,
        .withheld = options->withheld};
}

static void add_job(Listing *listing, const char *path, const Compilation *build, bool is_named)
{
    Run *run = listing->run;
    Job *job = NEW(run->arena, Job);
    *job = (Job){.task = new_task(run, path, build ? build->directory : NULL),
                 .file = files_get(&run->files, path),
                 .is_named = is_named,
                 .is_listed = build != NULL};
    Strings *flags = &job->task.request.flags;
    if (build)
        flags_append(&run->files, build->directory, build->flags, flags, &job->response_files);
    flags_append(&run->files, run->style.directory, run->options->flags, flags,
                 &job->response_files);

    const char *key = string_format(run->arena, "%s\n%s", job->file->canonical,
                                    string_join(run->arena, *flags, "\n"));
    Job *same = table_get(&listing->jobs, key);
    if (same) {
        same->is_named |= is_named;
        return;
    }
    table_put(&listing->jobs, key, job);
    PUSH(run->arena, run->jobs, job);
}

static void add_file(Listing *listing, const char *path, bool is_named)
{
    Run *run = listing->run;
    Compilations builds = database_find(&run->database, files_get(&run->files, path)->canonical);
    EACH(build, builds)
        add_job(listing, path, build, is_named);
    if (!builds.count)
        add_job(listing, path, NULL, is_named);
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
    EACH(file, run->database.files)
        add_file(listing, run_short_path(run, files_get(&run->files, *file)->path), false);
    if (!run->database.folder)
        add_directory(listing, ".");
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
    if (folder && !database_load(&run->files, folder, &run->database, &fault))
        return run_fault(run, fault);

    Listing listing = {run, table_new(run->arena)};
    if (is_staged)
        add_staged(&listing);
    else
        add_operands(&listing);
    return true;
}
