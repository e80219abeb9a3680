#include "cli/database.h"

#include "cli/flags.h"
#include "cli/json_file.h"
#include "system/path.h"
#include "system/quote.h"

static Strings command_words(Arena *arena, const json_t *entry)
{
    const json_t *arguments = json_object_get(entry, "arguments");
    const char *command = json_member_text(entry, "command");
    if (!arguments)
        return split_words(arena, command ? command : "");
    Strings words = {0};
    for (size_t i = 0; i < json_array_size(arguments); i++) {
        const char *word = json_string_value(json_array_get(arguments, i));
        if (!word)
            return (Strings){0};
        PUSH(arena, words, word);
    }
    return words;
}

static bool add_entry(Arena *arena, const char *folder, const json_t *entry, Database *database)
{
    const char *directory = json_member_text(entry, "directory");
    const char *source = json_member_text(entry, "file");
    Strings words = command_words(arena, entry);
    if (!directory || !source || !words.count)
        return false;
    directory = path_join(arena, folder, directory);
    const char *file = path_join(arena, directory, source);
    const char *canonical = path_canonical(arena, file);
    Compilations *known = table_get(&database->by_file, canonical);
    if (!known) {
        known = NEW(arena, Compilations);
        table_put(&database->by_file, canonical, known);
        PUSH(arena, database->files, file);
    }
    PUSH(arena, *known, (Compilation){file, directory, flags_of_command(arena, words, source)});
    return true;
}

bool database_load(Files *files, const char *path, Database *database, Remark *fault)
{
    Arena *arena = files->arena;
    bool is_file = string_equal(path_name(path), DATABASE_NAME);
    *database = (Database){is_file ? path_directory(arena, path) : path, {0}, table_new(arena)};
    path = is_file ? path : path_join(arena, path, DATABASE_NAME);
    const File *file = files_get(files, path);
    if (file->error) {
        *fault = (Remark){{.file = path},
                          string_format(arena,
                                        "cannot read the compile commands: %s (CMake writes "
                                        "them with -DCMAKE_EXPORT_COMPILE_COMMANDS=ON)",
                                        file_error(file))};
        return false;
    }
    json_t *entries = json_file_parse(arena, (SourceFile){path, file->bytes, file->size}, fault);
    if (!entries)
        return false;
    fault->message = "this is not a list of compile commands";
    const char *folder = path_canonical(arena, database->folder);
    for (size_t i = 0; i < json_array_size(entries); i++) {
        if (!add_entry(arena, folder, json_array_get(entries, i), database)) {
            fault->message = string_format(
                arena, "entry %zu needs \"directory\", \"file\", and \"arguments\" or \"command\"",
                i + 1);
            return false;
        }
    }
    return json_is_array(entries);
}

Compilations database_find(const Database *database, const char *path)
{
    const Compilations *known = database->folder ? table_get(&database->by_file, path) : NULL;
    return known ? *known : (Compilations){0};
}
