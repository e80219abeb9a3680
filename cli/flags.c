#include "cli/flags.h"

#include <stdlib.h>
#include <string.h>

#include "c/read/spellings.h"
#include "system/path.h"
#include "system/quote.h"
#include "system/unicode.h"

enum { MOST_RESPONSE_FILES = 64 };

static const struct PathFlag {
    const char *name;
    bool is_directory;
} path_flags[] = {
    {"-I", true},        {"-iquote", true},   {"-isystem", true},     {"-idirafter", true},
    {"-include", false}, {"-imacros", false}, {"--embed-dir=", true},
};

/* If the flag at `*index` takes a path, joined to it or in the next word, sets that path and moves
 * to the flag's last word. */
static const struct PathFlag *read_path_flag(Strings flags, size_t *index, const char **path)
{
    const char *word = flags.items[*index];
    for (const struct PathFlag *flag = path_flags; flag < path_flags + COUNT_OF(path_flags);
         flag++) {
        if (!string_starts_with(word, flag->name))
            continue;
        *path = word + strlen(flag->name);
        if (!**path && *index + 1 < flags.count && flags.items[*index + 1][0] != '-')
            *path = flags.items[++*index];
        return **path && **path != '-' && **path != '=' ? flag : NULL;
    }
    return NULL;
}

/* Clang's `--config` file is a response file with comment lines. */
static const char *without_comments(Arena *arena, const char *text)
{
    Text kept = {.arena = arena};
    for (char *rest = string_copy(arena, text); rest;) {
        const char *line = strsep(&rest, "\n");
        if (line[strspn(line, " \t")] != '#')
            text_format(&kept, "%s\n", line);
    }
    return text_string(&kept);
}

/* The file of more flags that the flag names, or NULL. */
static File *file_of_flags(Files *files, const char *directory, const char *flag)
{
    bool is_config = string_starts_with(flag, "--config=");
    if (*flag != '@' && !is_config)
        return NULL;
    File *file = files_get(
        files, path_join(files->arena, directory, is_config ? strchr(flag, '=') + 1 : flag + 1));
    return is_config && file->error ? NULL : file;
}

static void expand(Files *files, const char *directory, Strings flags, Strings *words,
                   FileList *read)
{
    Arena *arena = files->arena;
    EACH(flag, flags) {
        bool is_split = string_equal(*flag, "--config") && flag + 1 < flags.items + flags.count;
        const char *word = is_split ? string_format(arena, "--config=%s", *++flag) : *flag;
        File *file =
            read->count < MOST_RESPONSE_FILES ? file_of_flags(files, directory, word) : NULL;
        if (!file) {
            PUSH(arena, *words, word);
            continue;
        }
        PUSH(arena, *read, file);
        const char *text = without_byte_order_mark(file->bytes);
        expand(files, directory,
               split_words(arena, *word == '@' ? text : without_comments(arena, text)), words,
               read);
    }
}

void flags_append(Files *files, const char *directory, Strings flags, Strings *all, FileList *read)
{
    Arena *arena = files->arena;
    Strings words = {0};
    expand(files, directory, flags, &words, read);
    words = plain_flags(arena, words);
    for (size_t i = 0; i < words.count; i++) {
        const char *path = NULL;
        size_t first = i;
        const struct PathFlag *flag = read_path_flag(words, &i, &path);
        const char *absolute = flag ? path_join(arena, directory, path) : NULL;
        if (flag && (flag->is_directory || !files_find(files, absolute)->error)) {
            bool is_joined = string_ends_with(flag->name, "=");
            if (!is_joined)
                PUSH(arena, *all, flag->name);
            PUSH(arena, *all,
                 is_joined ? string_format(arena, "%s%s", flag->name, absolute) : absolute);
            continue;
        }
        for (; first <= i; first++)
            PUSH(arena, *all, words.items[first]);
    }
}

static void add_from_environment(Files *files, const char *variable, Strings *directories)
{
    const char *value = getenv(variable);
    char *rest = value && *value ? string_copy(files->arena, value) : NULL;
    for (const char *directory; (directory = strsep(&rest, ":"));)
        PUSH(files->arena, *directories, path_join(files->arena, files->directory, directory));
}

SearchPath flags_search_path(Files *files, Strings flags)
{
    SearchPath search = {0};
    for (size_t i = 0; i < flags.count; i++) {
        const char *path = NULL;
        const struct PathFlag *flag = read_path_flag(flags, &i, &path);
        if (flag && flag->is_directory)
            PUSH(files->arena, search.directories, path);
        else if (flag)
            PUSH(files->arena, search.forced, (Include){.name = path, .is_quoted = true});
    }
    add_from_environment(files, "CPATH", &search.directories);
    add_from_environment(files, "C_INCLUDE_PATH", &search.directories);
    return search;
}

/* "aarch64-linux-gnu-gcc-12" compiles for aarch64-linux-gnu. A triple has at least one dash. */
static const char *implied_target(Arena *arena, const char *compiler)
{
    static const char *const drivers[] = {"-gcc", "-cc", "-clang"};
    const char *name = path_name(compiler);
    for (size_t i = 0; i < COUNT_OF(drivers); i++) {
        const char *driver = strstr(name, drivers[i]);
        if (driver && strchr(name, '-') < driver)
            return string_format(arena, "--target=%.*s", (int)(driver - name), name);
    }
    return NULL;
}

static bool is_launcher(const char *program)
{
    static const char *const launchers[] = {"ccache", "sccache", "distcc", "icecc"};
    for (size_t i = 0; i < COUNT_OF(launchers); i++)
        if (string_equal(path_name(program), launchers[i]))
            return true;
    return false;
}

static bool names_output(const char *flag)
{
    return string_equal(flag, "-o") || string_equal(flag, "-MF") || string_equal(flag, "-MT") ||
           string_equal(flag, "-MQ");
}

Strings flags_of_command(Arena *arena, Strings command, const char *source)
{
    size_t compiler = 0;
    while (compiler + 1 < command.count && is_launcher(command.items[compiler]) &&
           command.items[compiler + 1][0] != '-')
        compiler++;
    Strings flags = {0};
    const char *target = command.count ? implied_target(arena, command.items[compiler]) : NULL;
    if (target)
        PUSH(arena, flags, target);
    /* On bare ARM, GCC makes an enum as small as it can, and clang does not. */
    if (target && string_starts_with(target, "--target=arm") && string_ends_with(target, "-eabi") &&
        strstr(path_name(command.items[compiler]), "-gcc"))
        PUSH(arena, flags, "-fshort-enums");
    for (size_t i = compiler + 1; i < command.count; i++) {
        if (names_output(command.items[i]))
            i++;
        else if (!string_equal(command.items[i], source))
            PUSH(arena, flags, command.items[i]);
    }
    return flags;
}
