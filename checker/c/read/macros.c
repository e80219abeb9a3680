#include "c/read/macros.h"

#include <stdint.h>
#include <string.h>

#define MARKER "__gamut__"

typedef struct Changes {
    Arena *arena;
    Map known, listed; /* sets of words */
    Strings changed;
    bool includes_more;
} Changes;

/* FNV-1a. Two words with one key only make a macro count as changed. */
static const void *key_of(Lexeme word)
{
    uint64_t hash = 0xcbf29ce484222325U;
    for (const char *at = word.start; at < word.end; at++)
        hash = (hash ^ (unsigned char)*at) * 0x100000001b3U;
    return (const void *)(uintptr_t)(hash | 1); // NOLINT(performance-no-int-to-ptr)
}

/* `lexer` is after the `#`. */
static void read_directive(Changes *changes, Lexer lexer, bool is_late)
{
    Lexeme directive = lexer_next_code(&lexer);
    Lexeme word = lexer_next_code(&lexer);
    changes->includes_more |= is_late && lexeme_is(directive, "include");
    bool removes = lexeme_is(directive, "undef");
    if (word.kind != LEXEME_WORD || !(removes || lexeme_is(directive, "define")))
        return;

    const void *key = key_of(word);
    if (is_late && (removes || map_get(&changes->known, key)) && !map_get(&changes->listed, key)) {
        PUSH(changes->arena, changes->changed, lexeme_spelling(changes->arena, word));
        map_put(&changes->listed, key, changes);
    }
    map_put(&changes->known, key, changes);
}

/* Notes the macros that a file undefines after the offset `from`, or defines there under a name
 * that has a meaning already: that of a macro, or any that code has used. */
static void find_changes(Changes *changes, SourceFile source, size_t from)
{
    Lexer lexer = {source.bytes, source.bytes + source.size};
    bool is_in_directive = false;
    for (Lexeme next = lexer_next(&lexer); next.kind != LEXEME_END; next = lexer_next(&lexer)) {
        is_in_directive = lexeme_is(next, "#") || (is_in_directive && !next.line_breaks);
        if (lexeme_is(next, "#"))
            read_directive(changes, lexer, next.start >= source.bytes + from);
        else if (next.kind == LEXEME_WORD && !is_in_directive && from)
            map_put(&changes->known, key_of(next), changes);
    }
}

Strings macros_changed(Parse *parse, Drafts drafts)
{
    Arena *arena = parse->unit->arena;
    Changes changes = {arena, .known = {.arena = arena}, .listed = {.arena = arena}};
    const Input *own = parse->inputs.items[0];
    size_t from = own->source.size;
    EACH(draft, drafts) {
        Place comment = draft->written->comment;
        if (comment.file != own->name)
            from = 0;
        else if (comment.start < from)
            from = comment.start;
    }
    if (!drafts.count)
        return changes.changed;

    find_changes(&changes, own->source, from);
    if (changes.includes_more || from == 0)
        EACH(input, parse->inputs)
            if (*input != own && !(*input)->is_system)
                find_changes(&changes, (*input)->source, 0);
    return changes.changed;
}

static const char *pragmas(Arena *arena, const char *pragma, Strings names)
{
    Text text = {.arena = arena};
    EACH(name, names)
        text_format(&text, "_Pragma(\"%s(\\\"%s\\\")\") ", pragma, *name);
    return text_string(&text);
}

/* The marker is as long as the tag and takes its place, so lines and offsets stay as they are. */
static void mark(char *bytes, const WrittenSpec *spec)
{
    for (size_t i = spec->comment.start; i < spec->comment.end; i++)
        if (bytes[i] != '\r' && bytes[i] != '\n')
            bytes[i] = ' ';
    memcpy(bytes + spec->place.start, MARKER, sizeof MARKER - 1);
}

void macros_preserve(Parse *parse, Drafts drafts, Strings names)
{
    Arena *arena = parse->unit->arena;
    parse->marked = (SourceFiles){0};
    if (!names.count)
        return;
    PUSH(arena, parse->flags.arguments,
         string_format(arena, "-D" MARKER "=%s", pragmas(arena, "push_macro", names)));

    const char *prologue = string_format(arena, "%s\n", pragmas(arena, "pop_macro", names));
    EACH(input, parse->inputs) {
        SourceFile source = (*input)->source;
        char *bytes = NULL;
        EACH(draft, drafts) {
            if (draft->written->comment.file != (*input)->name)
                continue;
            bytes = bytes ? bytes : string_slice(arena, source.bytes, source.size);
            mark(bytes, draft->written);
            draft->prologue = prologue;
        }
        if (bytes)
            PUSH(arena, parse->marked, (SourceFile){source.path, bytes, source.size});
    }
}
