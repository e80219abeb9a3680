#include "c/read/mentions.h"

#include <string.h>

/* A reader of tokens that knows where they stand. */
typedef struct Scanner {
    Lexer lexer;
    Lexeme previous, current;
    int braces, parentheses;
    bool is_in_directive, is_in_initializer;
    bool is_extern, is_static; /* the declaration at hand */
} Scanner;

static Scanner scanner_of(SourceFile source)
{
    return (Scanner){.lexer = {source.bytes, source.bytes + source.size}};
}

static void track_declaration(Scanner *scanner, Lexeme next)
{
    /* Branches of `#if` may each open a brace, so one that starts a line closes them all. */
    bool is_at_margin = next.line_breaks && next.start[-1] == '\n';
    if (lexeme_is(next, "{") && !(scanner->is_extern && scanner->previous.kind == LEXEME_LITERAL))
        scanner->braces++;
    if (lexeme_is(next, "}"))
        scanner->braces = is_at_margin || !scanner->braces ? 0 : scanner->braces - 1;
    if (scanner->braces)
        return;
    scanner->parentheses += lexeme_is(next, "(") - (lexeme_is(next, ")") && scanner->parentheses);
    scanner->is_extern |= lexeme_is(next, "extern");
    scanner->is_static |= lexeme_is(next, "static");
    scanner->is_in_initializer |= lexeme_is(next, "=");
    if (lexeme_is(next, ",") && !scanner->parentheses)
        scanner->is_in_initializer = false;
    if (lexeme_is_one_of(next, ";{}")) {
        scanner->is_extern = scanner->is_static = scanner->is_in_initializer = false;
        scanner->parentheses = 0;
    }
}

static bool advance(Scanner *scanner)
{
    scanner->previous = scanner->current;
    Lexeme next = scanner->current = lexer_next_code(&scanner->lexer);
    if (next.line_breaks || !scanner->previous.start)
        scanner->is_in_directive = lexeme_is(next, "#");
    if (!scanner->is_in_directive && next.kind != LEXEME_END)
        track_declaration(scanner, next);
    return next.kind != LEXEME_END;
}

static bool holds(SourceFile source, const char *text)
{
    return memmem(source.bytes, source.size, text, strlen(text)) != NULL;
}

/* After a function's name: `(int n) {` defines it, as does `(n) int n; {`, and `(int n);` or
 * `(int n) NONNULL;` does not. */
static bool has_body(Lexer rest)
{
    int depth = 0, words = 0;
    for (Lexeme next = lexer_next_code(&rest); next.kind != LEXEME_END;
         next = lexer_next_code(&rest)) {
        depth += lexeme_is(next, "(") - (lexeme_is(next, ")") && depth);
        words += !depth && next.kind == LEXEME_WORD;
        if (lexeme_is(next, "alias") || lexeme_is(next, "ifunc") || lexeme_is(next, "{"))
            return true;
        if (!depth && lexeme_is_one_of(next, ";,"))
            break;
    }
    return words > 1;
}

static Mention mention_here(const Scanner *scanner)
{
    Lexer rest = scanner->lexer;
    Lexeme next = lexer_next_code(&rest);
    if (scanner->is_in_directive) /* `#define local_name NAME` or `#define DEFINE int NAME() {` */
        return lexeme_is(next, "(") && !next.line_breaks && !has_body(scanner->lexer)
                   ? MENTION_USE
                   : MENTION_DEFINITION;
    if (scanner->braces || scanner->is_in_initializer || scanner->is_static)
        return MENTION_USE;
    if (lexeme_is(next, "(") && !scanner->parentheses)
        return has_body(scanner->lexer) ? MENTION_DEFINITION : MENTION_NONE;
    while (next.kind != LEXEME_END && !lexeme_is_one_of(next, ";={") && !lexeme_is(next, "alias"))
        next = lexer_next_code(&rest);
    return scanner->is_extern && lexeme_is(next, ";") ? MENTION_NONE : MENTION_DEFINITION;
}

/* `__asm__("name")` gives a definition that name. */
static bool is_symbol_label(const Scanner *scanner, const char *name)
{
    Lexeme text = scanner->current;
    size_t size = strlen(name);
    return text.kind == LEXEME_LITERAL && !scanner->braces && lexeme_is(scanner->previous, "(") &&
           (size_t)(text.end - text.start) == size + 2 && !memcmp(text.start + 1, name, size);
}

Mention mention_in(SourceFile source, const char *name)
{
    Mention most = MENTION_NONE;
    if (!holds(source, name))
        return most;
    for (Scanner scanner = scanner_of(source); most < MENTION_DEFINITION && advance(&scanner);) {
        Mention here = lexeme_is(scanner.current, name)  ? mention_here(&scanner)
                       : is_symbol_label(&scanner, name) ? MENTION_DEFINITION
                                                         : MENTION_NONE;
        most = here > most ? here : most;
    }
    return most;
}

static bool is_part_of(Lexeme word, const char *name)
{
    return word.kind == LEXEME_WORD &&
           memmem(name, strlen(name), word.start, (size_t)(word.end - word.start));
}

bool mention_by_pasting(SourceFile source, const char *name)
{
    if (!holds(source, "##"))
        return false;
    for (Scanner scanner = scanner_of(source); advance(&scanner);) {
        Lexer rest = scanner.lexer;
        if (!lexeme_is(scanner.current, "#") || !lexeme_is(lexer_next(&rest), "#"))
            continue;
        Lexeme left = scanner.previous, right = lexer_next_code(&rest);
        if ((left.end - left.start > 1 && is_part_of(left, name)) ||
            (right.end - right.start > 1 && is_part_of(right, name)))
            return true;
    }
    return false;
}

bool mention_as_macro_argument(SourceFile source, const char *name)
{
    bool is_in_macro = false;
    for (Scanner scanner = scanner_of(source); advance(&scanner);) {
        Lexeme word = scanner.current;
        if (scanner.braces || scanner.is_in_directive)
            continue;
        if (lexeme_is(word, "(") && scanner.parentheses == 1)
            is_in_macro = scanner.previous.kind == LEXEME_WORD && scanner.previous.line_breaks;
        Lexer rest = scanner.lexer;
        if (is_in_macro && scanner.parentheses && lexeme_is_one_of(scanner.previous, "(,") &&
            is_part_of(word, name) && lexeme_is_one_of(lexer_next_code(&rest), ",)"))
            return true;
    }
    return false;
}
