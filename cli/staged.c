#include "cli/staged.h"

#include <fnmatch.h>
#include <glob.h>
#include <string.h>

#include "cli/language.h"
#include "system/path.h"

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
    files_use_snapshot(&run->files, snapshot);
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
    return baseline && files_get(&run->files, baseline)->is_changed;
}

bool staged_may_matter(const Run *run)
{
    EACH(path, run->files.snapshot->changed)
        if (!is_never_included(*path) || may_set_flags(*path))
            return true;
    return false;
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

static void add_overlay(Run *run, Job *job, Map *added, File *file)
{
    if (!file->is_staged || file->error || map_get(added, file))
        return;
    map_put(added, file, file);
    PUSH(run->arena, job->task.request.overlays, (SourceFile){file->path, file->bytes, file->size});
}

void staged_prepare(Run *run, Job *job)
{
    Map added = {.arena = run->arena};
    job->task.request.overlays = (SourceFiles){0};
    EACH(file, job->reach.files)
        add_overlay(run, job, &added, *file);
    if (!job->reach.is_open)
        return;
    const Snapshot *snapshot = run->files.snapshot;
    EACH(staged, snapshot->files)
        if (file_role(staged->path) == ROLE_HEADER)
            add_overlay(
                run, job, &added,
                files_get(&run->files, path_join(run->arena, snapshot->root, staged->path)));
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
            (file->is_staged && !digest_equal(file->digest, input->digest))) {
            job_conclude(run, job, STATUS_INVALID,
                         string_format(run->arena,
                                       "this file reads %s, which is not staged as it "
                                       "is on disk; `git add` it",
                                       run_short_path(run, file->path)));
            return;
        }
    }
}
