#include "repair/diff.h"

#include <git2.h>
#include <string.h>

#include "system/path.h"

static void stop_libgit2(void *unused)
{
    (void)unused;
    git_libgit2_shutdown();
}

/* The library counts its users. Starting it is slow, so it stays up for as long as the arena. */
static bool start_libgit2(Arena *arena)
{
    if (git_libgit2_init() < 0)
        return false;
    arena_defer(arena, stop_libgit2, NULL);
    return true;
}

/* The root of the work tree that holds `folder`, or else that folder. */
static const char *root_of(Arena *arena, const char *folder)
{
    git_repository *repository = NULL;
    bool found = start_libgit2(arena) && git_repository_open_ext(&repository, folder, 0, NULL) == 0;
    const char *tree = found ? git_repository_workdir(repository) : NULL;
    const char *root = path_canonical(arena, tree ? tree : folder);
    git_repository_free(repository);
    return root;
}

bool path_is_in_project(Arena *arena, const char *path)
{
    return path_below(root_of(arena, "."), path_canonical(arena, path));
}

static const char *path_in_diff(Arena *arena, const char *path)
{
    path = path_canonical(arena, path);
    const char *below = path_below(root_of(arena, "."), path);
    below = below ? below : path_below(root_of(arena, path_directory(arena, path)), path);
    return below ? below : path;
}

/* NULL if libgit2 fails. */
static git_patch *compare(const Patch *patch, const char *path, uint32_t context_lines)
{
    git_diff_options options;
    if (git_diff_options_init(&options, GIT_DIFF_OPTIONS_VERSION) < 0)
        return NULL;
    options.flags = GIT_DIFF_FORCE_TEXT | GIT_DIFF_INDENT_HEURISTIC;
    options.context_lines = context_lines;
    git_patch *result = NULL;
    int error = git_patch_from_buffers(&result, patch->before.bytes, patch->before.size, path,
                                       patch->after.bytes, patch->after.size, path, &options);
    return error < 0 ? NULL : result;
}

/* Copies from the `---` line on. patch(1) needs a tab after a name that has a space. */
static const char *without_git_header(Arena *arena, const char *diff, bool has_space)
{
    const char *line = strstr(diff, "\n--- ");
    if (!line)
        return "";
    line++;
    Text text = {.arena = arena};
    for (int names = 0; names < 2; names++) {
        size_t size = strcspn(line, "\n");
        text_add_bytes(&text, line, size);
        text_add(&text, has_space && line[size - 1] != '\t' ? "\t\n" : "\n");
        line += size + 1;
    }
    text_add(&text, line);
    return text_string(&text);
}

const char *patch_diff(Arena *arena, const Patch *patch)
{
    enum { CONTEXT_LINES = 3 };
    if (!start_libgit2(arena))
        return NULL;
    const char *path = path_in_diff(arena, patch->before.path);
    git_patch *compared = compare(patch, path, CONTEXT_LINES);
    git_buf buffer = {0};
    const char *diff = NULL;
    if (compared && git_patch_to_buf(&buffer, compared) == 0)
        diff = without_git_header(arena, buffer.ptr ? buffer.ptr : "", strchr(path, ' '));
    git_buf_dispose(&buffer);
    git_patch_free(compared);
    return diff;
}

/* Where the line with this number starts, or the file's size. */
static size_t line_start(const SourceFile *file, int line)
{
    size_t at = 0;
    for (; line > 1 && at < file->size; at++)
        line -= file->bytes[at] == '\n';
    return at;
}

/* The lines [first, end) of the old file become the lines [new_first, new_end) of the new one. */
typedef struct Hunk {
    int first, end, new_first, new_end;
} Hunk;

static Hunk replacing_hunk(const git_diff_hunk *from)
{
    /* An empty side is numbered by the line before it. */
    int first = from->old_start + !from->old_lines, new_first = from->new_start + !from->new_lines;
    Hunk hunk = {first, first + from->old_lines, new_first, new_first + from->new_lines};
    if (from->old_lines > 0)
        return hunk;
    if (first > 1)
        return (Hunk){first - 1, hunk.end, new_first - 1, hunk.new_end};
    return (Hunk){first, hunk.end + 1, new_first, hunk.new_end + 1};
}

LineEdits patch_line_edits(Arena *arena, const Patch *patch, const char *file)
{
    VECTOR(Hunk) hunks = {0};
    if (!start_libgit2(arena))
        return (LineEdits){0};
    git_patch *compared = compare(patch, "file", 0);
    for (size_t i = 0; compared && i < git_patch_num_hunks(compared); i++) {
        const git_diff_hunk *found = NULL;
        if (git_patch_get_hunk(&found, NULL, compared, i) < 0) {
            hunks.count = 0;
            break;
        }
        Hunk hunk = replacing_hunk(found);
        Hunk *last = hunks.count ? &hunks.items[hunks.count - 1] : NULL;
        if (last && hunk.first < last->end)
            *last = (Hunk){last->first, hunk.end, last->new_first, hunk.new_end};
        else
            PUSH(arena, hunks, hunk);
    }
    git_patch_free(compared);

    LineEdits edits = {0};
    EACH(hunk, hunks) {
        size_t start = line_start(&patch->after, hunk->new_first);
        size_t end = line_start(&patch->after, hunk->new_end);
        PUSH(arena, edits,
             (LineEdit){file, (unsigned)hunk->first, (unsigned)hunk->end - 1,
                        string_slice(arena, patch->after.bytes + start, end - start)});
    }
    return edits;
}

static git_merge_file_input merge_input(const SourceFile *file)
{
    return (git_merge_file_input){
        .version = GIT_MERGE_FILE_INPUT_VERSION, .ptr = file->bytes, .size = file->size};
}

bool patch_rebase(Arena *arena, const Patch *patch, const SourceFile *base, SourceFile *result)
{
    git_merge_file_input ancestor = merge_input(&patch->before);
    git_merge_file_input ours = merge_input(base), theirs = merge_input(&patch->after);
    git_merge_file_result merged = {0};
    if (!start_libgit2(arena))
        return false;
    bool is_clean =
        git_merge_file(&merged, &ancestor, &ours, &theirs, NULL) == 0 && merged.automergeable;
    if (is_clean)
        *result = (SourceFile){base->path, string_slice(arena, merged.ptr, merged.len), merged.len};
    git_merge_file_result_free(&merged);
    return is_clean;
}
