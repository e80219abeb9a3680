#include "cli/staged.h"

#include <fnmatch.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/language.h"
#include "cli/program.h"
#include "cli/recall.h"
#include "system/disk.h"
#include "system/path.h"

enum { DEEPEST_SPELLING = 8 };

/* The pre-commit framework also runs a hook when no commit is being made, and then git has not
 * named an index. With `--from-ref` or before a push it names a range; `--all-files` leaves no
 * sign. */
static bool follow_framework(Arena *arena, Snapshot *snapshot)
{
    if (!getenv("PRE_COMMIT") || getenv("GIT_INDEX_FILE"))
        return true;
    const char *from = getenv("PRE_COMMIT_FROM_REF");
    const char *to = getenv("PRE_COMMIT_TO_REF");
    snapshot->prefers_work_tree = true;
    snapshot->counts_all_as_changed = !from || !to;
    return snapshot->counts_all_as_changed || snapshot_compare(arena, from, to, snapshot);
}

bool staged_open(Run *run)
{
    Snapshot *snapshot = NEW(run->arena, Snapshot);
    const char *error = NULL;
    SnapshotReader *from_libgit2 =
        (SnapshotReader *)home_load(run->arena, &run->home, "git", "snapshot_from_libgit2", &error);
    if (!(from_libgit2 && from_libgit2(run->arena, snapshot)) &&
        !snapshot_from_plumbing(run->arena, snapshot))
        return run_fault(run, (Remark){{.file = "."},
                                       "cannot read what is staged: --staged needs a git work tree "
                                       "with an index that can be read"});
    run->style.root = snapshot->root;
    if (snapshot->unmerged) {
        const char *path = path_join(run->arena, snapshot->root, snapshot->unmerged);
        return run_fault(run,
                         (Remark){{.file = run_short_path(run, path)},
                                  "this file has a merge conflict, so nothing is staged for it"});
    }
    if (!follow_framework(run->arena, snapshot))
        return run_fault(
            run, (Remark){{.file = "."}, "cannot compare the commits that pre-commit names"});
    files_use_snapshot(&run->files, snapshot);
    if (staged_may_matter(run))
        recall_scans(&run->files, &run->store);
    return true;
}

static bool is_never_included(const char *path)
{
    static const char *const endings[] = {".md",   ".rst", ".adoc", ".html",  ".png",
                                          ".jpg",  ".svg", ".pdf",  ".yml",   ".yaml",
                                          ".toml", ".py",  ".sh",   "/README"};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (string_ends_with(path, endings[i]))
            return true;
    return string_equal(path, "README");
}

static bool may_set_flags(const char *path)
{
    static const char *const patterns[] = {
        "CMakeLists.txt", "*.cmake",  "CMake*Presets.json", "[Mm]akefile*",           "GNUmakefile",
        "*.mk",           "meson.*",  "meson_options.txt",  "configure.ac",           "BUILD",
        "*.bazel",        ".bazelrc", DATABASE_NAME,        ".pre-commit-config.yaml"};
    for (size_t i = 0; i < COUNT_OF(patterns); i++)
        if (fnmatch(patterns[i], path_name(path), 0) == 0)
            return true;
    return false;
}

bool staged_touches_all(Run *run)
{
    EACH(path, run->files.snapshot->changed)
        if (may_set_flags(*path))
            return true;
    const char *baseline = run->options->given[OPTION_BASELINE];
    return run->files.snapshot->counts_all_as_changed ||
           (baseline && files_get(&run->files, baseline)->is_changed);
}

bool staged_may_matter(const Run *run)
{
    EACH(path, run->files.snapshot->changed)
        if (!is_never_included(*path) || may_set_flags(*path))
            return true;
    return run->files.snapshot->counts_all_as_changed;
}

const char *staged_build_directory(const Run *run)
{
    static const char *const usual[] = {
        ".",           "build",         "_build",  "builddir",    "out",
        "build[-_.]*", "cmake-build-*", "build/*", "out/build/*",
    };
    Arena *arena = run->arena;
    const Snapshot *snapshot = run->files.snapshot;
    if (snapshot->build_directory)
        return run_short_path(run, path_join(arena, snapshot->root, snapshot->build_directory));

    /* The way up to the root has only dots and slashes, which mean nothing to glob. */
    const char *root =
        path_relative(arena, run->style.directory, path_join(arena, snapshot->root, DATABASE_NAME));
    root = path_directory(arena, root);
    const char *found = NULL;
    for (size_t i = 0; !found && i < COUNT_OF(usual); i++) {
        glob_t matches = {0};
        if (glob(string_format(arena, "%s/%s/" DATABASE_NAME, root, usual[i]), 0, NULL, &matches) ==
            0)
            found = path_directory(arena, matches.gl_pathv[0]);
        globfree(&matches);
    }
    return found && string_starts_with(found, "./") ? found + 2 : found;
}

/* The overlays of one job. */
typedef struct Staging {
    Run *run;
    SourceFiles *overlays;
    Table paths;
} Staging;

static bool differs_on_disk(Files *files, File *file)
{
    SourceFile staged = files_load(files, file);
    Text disk = {.arena = arena_new()};
    bool differs = !file->error && (!read_file(file->path, &disk) || disk.size != staged.size ||
                                    memcmp(text_string(&disk), staged.bytes, staged.size) != 0);
    arena_free(disk.arena);
    return differs;
}

static void add_overlay(Staging *staging, const char *path, File *file)
{
    if (file->staged && table_add(&staging->paths, path) &&
        differs_on_disk(&staging->run->files, file))
        PUSH(staging->run->arena, *staging->overlays, (SourceFile){path, file->bytes, file->size});
}

static void add_spellings(Staging *staging, const Job *job, const char *path, File *file,
                          unsigned depth);

static void add_spelling(Staging *staging, const Job *job, const char *path, unsigned depth)
{
    File *file = files_find(&staging->run->files, path);
    if (file->staged && !table_has(&staging->paths, path) && access(path, F_OK) != 0) {
        add_overlay(staging, path, file);
        add_spellings(staging, job, path, file, depth + 1);
    }
}

/* Clang knows a file that is not on disk only by the very path that it is given, so a header in a
 * sparse checkout is also given as `src/../include/a.h` if an include spells it so. */
static void add_spellings(Staging *staging, const Job *job, const char *path, File *file,
                          unsigned depth)
{
    Arena *arena = staging->run->arena;
    if (depth == DEEPEST_SPELLING)
        return;
    EACH(include, files_scan(&staging->run->files, file)->includes) {
        if (include->is_quoted)
            add_spelling(staging, job, path_join(arena, path_directory(arena, path), include->name),
                         depth);
        if (strstr(include->name, "./"))
            EACH(directory, job->search.path.directories)
                add_spelling(staging, job, path_join(arena, *directory, include->name), depth);
    }
}

static void add_reach(Staging *staging, const Job *job)
{
    EACH(file, job->reach.files)
        add_overlay(staging, (*file)->path, *file);
    EACH(file, job->reach.files)
        add_spellings(staging, job, (*file)->path, *file, 0);
}

static void add_path(Staging *staging, const char *path)
{
    add_overlay(staging, path, files_find(&staging->run->files, path));
}

bool staged_prepare(Run *run, Job *job)
{
    Staging staging = {run, &job->task.request.overlays, table_new(run->arena)};
    size_t before = staging.overlays->count;
    *staging.overlays = VECTOR_COPY(run->arena, *staging.overlays);
    EACH(overlay, *staging.overlays)
        (void)table_add(&staging.paths, overlay->path);
    add_reach(&staging, job);
    Jobs consulted = program_consulted(run, job, job->outcome.inquiries);
    EACH(companion, consulted)
        add_reach(&staging, *companion);
    EACH(input, job->outcome.inputs)
        add_path(&staging, input->path);
    EACH(path, job->outcome.absent)
        add_path(&staging, *path);
    return staging.overlays->count > before;
}

/* Generated files and Gamut's own header are not meant to be committed. */
static bool is_left_out(const Run *run, const File *file)
{
    if (!file->is_untracked || path_below(run->home.headers, file->path))
        return false;
    const char *build =
        run->database.folder ? path_canonical(run->arena, run->database.folder) : NULL;
    if (build && !string_equal(build, run->style.root) && path_below(build, file->path))
        return false;
    return !snapshot_ignores(run->arena, file->path);
}

void staged_verify(Run *run, Job *job)
{
    if (file_role(job->file->path) == ROLE_OCAML)
        return;
    EACH(input, job->outcome.inputs) {
        const File *file = files_get(&run->files, input->path);
        if (is_left_out(run, file) ||
            (file->staged && !digest_equal(file->digest, input->digest))) {
            job_conclude(run, job, STATUS_INVALID,
                         string_format(run->arena,
                                       "this file reads %s, which is not staged as it "
                                       "is on disk; `git add` it",
                                       run_short_path(run, file->path)));
            return;
        }
    }
}
