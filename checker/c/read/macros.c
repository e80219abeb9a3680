#include "c/read/macros.h"

#include <string.h>

#define MARKER "__gamut__"

typedef struct Changes {
    Arena *arena;
    Strings defined, changed;
    bool includes_more;
} Changes;

/* Notes the macros that a file undefines, or defines again, after the offset `from`. */
static void find_changes(Changes *changes, SourceFile source, size_t from)
{
    Lexer lexer = {source.bytes, source.bytes + source.size};
    for (Lexeme next = lexer_next(&lexer); next.kind != LEXEME_END; next = lexer_next(&lexer)) {
        if (!lexeme_is(next, "#"))
            continue;
        bool is_late = next.start >= source.bytes + from;
        Lexer rest = lexer;
        Lexeme directive = lexer_next_code(&rest);
        Lexeme word = lexer_next_code(&rest);
        changes->includes_more |= is_late && lexeme_is(directive, "include");
        if (word.kind != LEXEME_WORD ||
            !(lexeme_is(directive, "define") || lexeme_is(directive, "undef")))
            continue;

        const char *name = lexeme_spelling(changes->arena, word);
        if (is_late && (lexeme_is(directive, "undef") || strings_contain(changes->defined, name)) &&
            !strings_contain(changes->changed, name))
            PUSH(changes->arena, changes->changed, name);
        PUSH(changes->arena, changes->defined, name);
    }
}

Strings macros_changed(Parse *parse, Drafts drafts)
{
    Changes changes = {.arena = parse->unit->arena};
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
