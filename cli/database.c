#include "cli/database.h"

#include "cli/flags.h"
#include "cli/json_file.h"
#include "system/disk.h"
#include "system/path.h"
#include "system/quote.h"

/* A list of this many commands takes long enough to parse to be worth storing. */
enum { LEAST_STORED = 100 };

typedef struct Entry {
    const char *file; /* absolute */
    size_t recipe;
} Entry;

/* The commands, with each recipe once. */
typedef struct Commands {
    VECTOR(Recipe) recipes;
    VECTOR(Entry) entries;
} Commands;

typedef struct Reader {
    Arena *arena, *scratch;
    const char *folder; /* canonical */
    Table positions;    /* a recipe's text -> its index */
    Commands commands;
} Reader;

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

static size_t recipe_index(Reader *reader, const char *directory, Strings flags)
{
    Text key = {.arena = arena_new()};
    text_add(&key, directory);
    EACH(flag, flags) {
        text_add(&key, "\n\n");
        text_add(&key, *flag);
    }
    size_t *index = table_get(&reader->positions, text_string(&key));
    if (!index) {
        Recipe recipe = {string_copy(reader->arena, directory), {0}};
        EACH(flag, flags)
            PUSH(reader->arena, recipe.flags, string_copy(reader->arena, *flag));
        index = arena_copy(reader->scratch, &reader->commands.recipes.count, 1, sizeof *index);
        table_put(&reader->positions, string_copy(reader->scratch, text_string(&key)), index);
        PUSH(reader->arena, reader->commands.recipes, recipe);
    }
    arena_free(key.arena);
    return *index;
}

static bool add_entry(Reader *reader, const json_t *entry)
{
    Arena *brief = arena_new();
    const char *directory = json_member_text(entry, "directory");
    const char *source = json_member_text(entry, "file");
    Strings words = command_words(brief, entry);
    bool is_whole = directory && source && words.count;
    if (is_whole) {
        directory = path_join(brief, reader->folder, directory);
        Entry read = {string_copy(reader->arena, path_join(brief, directory, source)),
                      recipe_index(reader, directory, flags_of_command(brief, words, source))};
        PUSH(reader->arena, reader->commands.entries, read);
    }
    arena_free(brief);
    return is_whole;
}

static bool parse_commands(Reader *reader, SourceFile text, Remark *fault)
{
    json_t *entries = json_file_parse(reader->scratch, text, fault);
    if (!entries) {
        fault->message = string_copy(reader->arena, fault->message);
        return false;
    }
    fault->message = "this is not a list of compile commands";
    for (size_t i = 0; i < json_array_size(entries); i++) {
        if (!add_entry(reader, json_array_get(entries, i))) {
            fault->message = string_format(
                reader->arena,
                "entry %zu needs \"directory\", \"file\", and \"arguments\" or \"command\"", i + 1);
            return false;
        }
    }
    return json_is_array(entries);
}

static void code_recipe(Codec *codec, Recipe *recipe)
{
    code_string(codec, &recipe->directory);
    CODE_VECTOR(codec, recipe->flags, code_string);
}

static void code_entry(Codec *codec, Entry *entry)
{
    code_string(codec, &entry->file);
    CODE_NUMBER(codec, entry->recipe, SIZE_MAX);
}

/* An entry starts with the digest of the text that it was parsed from. */
static void code_commands(Codec *codec, Digest of_text, Commands *commands)
{
    Digest stored = of_text;
    code_digest(codec, &stored);
    code_require(codec, digest_equal(stored, of_text));
    CODE_VECTOR(codec, commands->recipes, code_recipe);
    CODE_VECTOR(codec, commands->entries, code_entry);
    EACH(entry, commands->entries)
        code_require(codec, entry->recipe < commands->recipes.count);
}

static bool read_commands(Reader *reader, const Store *store, SourceFile text, Remark *fault)
{
    Digest digest = digest_of(text.bytes, text.size);
    Text key = {.arena = reader->scratch};
    text_format(&key, "commands %s", reader->folder);
    Codec codec;
    if (store_get(reader->arena, store, &key, &codec)) {
        code_commands(&codec, digest, &reader->commands);
        if (codec_has_read_all(&codec))
            return true;
        reader->commands = (Commands){0};
    }
    if (!parse_commands(reader, text, fault))
        return false;
    if (reader->commands.entries.count >= LEAST_STORED) {
        Text content = {.arena = reader->scratch};
        codec = codec_writing(&content);
        code_commands(&codec, digest, &reader->commands);
        store_put(store, &key, &content);
    }
    return true;
}

/* The text may be large, and would stay with each worker if it were among the run's files. */
static bool load_commands(Reader *reader, Files *files, const Store *store, const char *path,
                          Remark *fault)
{
    File own = *files_find(files, path);
    Files brief = *files;
    brief.arena = reader->scratch;
    SourceFile text = files_load(&brief, &own);
    text.path = path;
    if (!own.error)
        return read_commands(reader, store, text, fault);
    *fault = (Remark){{.file = path},
                      string_format(reader->arena,
                                    "cannot read the compile commands: %s (CMake writes "
                                    "them with -DCMAKE_EXPORT_COMPILE_COMMANDS=ON)",
                                    file_error(&own))};
    return false;
}

static void add_compilation(Files *files, Database *database, const char *path,
                            const Recipe *recipe)
{
    File *file = files_find(files, path);
    Recipes *known = table_get(&database->by_file, file->canonical);
    if (!known) {
        known = NEW(files->arena, Recipes);
        table_put(&database->by_file, file->canonical, known);
        PUSH(files->arena, database->files, file);
    }
    PUSH(files->arena, *known, recipe);
}

bool database_load(Files *files, const Store *store, const char *path, Database *database,
                   Remark *fault)
{
    Arena *arena = files->arena;
    bool is_file = string_equal(path_name(path), DATABASE_NAME);
    *database = (Database){is_file ? path_directory(arena, path) : path, {0}, table_new(arena)};
    Reader reader = {
        .arena = arena, .scratch = arena_new(), .folder = path_canonical(arena, database->folder)};
    reader.positions = table_new(reader.scratch);
    bool is_read = load_commands(&reader, files, store,
                                 is_file ? path : path_join(arena, path, DATABASE_NAME), fault);
    arena_free(reader.scratch);
    if (is_read)
        EACH(entry, reader.commands.entries)
            add_compilation(files, database, entry->file,
                            &reader.commands.recipes.items[entry->recipe]);
    return is_read;
}

Recipes database_find(const Database *database, const char *path)
{
    const Recipes *known = database->folder ? table_get(&database->by_file, path) : NULL;
    return known ? *known : (Recipes){0};
}
