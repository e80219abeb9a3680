#include "c/read/signature.h"

#include <string.h>

static bool is_specifier(Lexeme word)
{
    static const char *const specifiers[] = {"static",   "extern",     "inline",
                                             "__inline", "__inline__", "_Noreturn"};
    for (size_t i = 0; i < COUNT_OF(specifiers); i++)
        if (lexeme_is(word, specifiers[i]))
            return true;
    return false;
}

/* Reads the lexemes after a `(` up to its partner. False if they are no plain parameter list. */
static bool read_parenthesised(Lexer *lexer, Text *text)
{
    for (int depth = 1;;) {
        Lexeme next = lexer_next_code(lexer);
        depth += lexeme_is(next, "(") - lexeme_is(next, ")");
        if (depth == 0)
            return true;
        if (next.kind == LEXEME_END || next.kind == LEXEME_UNCLOSED ||
            lexeme_is_one_of(next, ";{}#") || lexeme_is(next, "..."))
            return false;
        text_add(text, text->size ? " " : "");
        text_add_bytes(text, next.start, (size_t)(next.end - next.start));
    }
}

/* head = {word | "*" | attribute} name "(". Gives the result's type, or NULL. */
static const char *read_head(Arena *arena, Lexer *lexer)
{
    Strings words = {0};
    for (Lexeme next = lexer_next_code(lexer); !lexeme_is(next, "(");
         next = lexer_next_code(lexer)) {
        if ((next.kind != LEXEME_WORD && !lexeme_is(next, "*")) || lexeme_is(next, "typedef"))
            return NULL;
        if (lexeme_is(next, "__attribute__")) {
            lexer_next_code(lexer);
            read_parenthesised(lexer, &(Text){.arena = arena});
        } else if (!is_specifier(next)) {
            PUSH(arena, words, lexeme_spelling(arena, next));
        }
    }
    if (words.count < 2)
        return NULL;
    words.count--;
    return string_join(arena, words, " ");
}

const char *signature_guess(Arena *arena, SourceFile source, const WrittenSpec *spec)
{
    Lexer lexer = {source.bytes + spec->comment.end, source.bytes + source.size};
    Text list = {.arena = arena};
    const char *result = read_head(arena, &lexer);
    if (!result || !read_parenthesised(&lexer, &list) ||
        !lexeme_is_one_of(lexer_next_code(&lexer), ";{"))
        return NULL;

    bool is_empty = !list.size || string_equal(text_string(&list), "void");
    if (string_equal(result, "void") || string_ends_with(result, " void"))
        return is_empty ? "void" : text_string(&list);
    if (is_empty)
        return string_format(arena, "%s result", result);
    return string_format(arena, "%s, %s result", text_string(&list), result);
}

static unsigned parameter_count(Parse *parse, CXCursor function)
{
    return (unsigned)cursor_parameters(parse->unit->arena, function).count;
}

static CXCursor parameter_at(Parse *parse, CXCursor function, unsigned index)
{
    Cursors parameters = cursor_parameters(parse->unit->arena, function);
    return index < parameters.count ? parameters.items[index] : clang_getNullCursor();
}

static CXType result_type(CXCursor function)
{
    return clang_getResultType(cursor_function_type(function));
}

static bool has_result(CXCursor function)
{
    return clang_getCanonicalType(result_type(function)).kind != CXType_Void;
}

static const char *declared_name(Parse *parse, CXCursor function, unsigned index)
{
    return take_string(parse->unit->arena,
                       clang_getCursorSpelling(parameter_at(parse, function, index)));
}

/* A prototype that leaves out a name takes the definition's. `result` is the returned value, so a
 * parameter of that name is `result_`. */
static const char *parameter_name(Parse *parse, CXCursor function, unsigned index)
{
    const char *name = declared_name(parse, function, index);
    if (!*name)
        name = declared_name(parse, clang_getCursorDefinition(function), index);
    if (!*name)
        return string_format(parse->unit->arena, "__gamut_unnamed_%u", index);
    return string_equal(name, "result") && has_result(function) ? "result_" : name;
}

static const char *declare(Parse *parse, CXType type, const char *name)
{
    Arena *arena = parse->unit->arena;
    CXType element = clang_getArrayElementType(type);
    bool is_array = element.kind != CXType_Invalid;
    const char *spelling =
        take_string(parse->unit->arena, clang_getTypeSpelling(is_array ? element : type));
    if (strpbrk(spelling, "(["))
        spelling = string_format(arena, "__typeof__(%s)", spelling);
    return string_format(arena, "%s %s%s", spelling, is_array ? "*" : "", name);
}

/* A call has the type even if that has no name, or a parameter hides its name. */
static const char *declare_result(Parse *parse, CXCursor function, Strings names)
{
    Arena *arena = parse->unit->arena;
    CXType type = result_type(function);
    const char *name = cursor_name(parse->unit->arena, function);
    if (strings_contain(names, name) || function.kind == CXCursor_TypedefDecl)
        return declare(parse, type, "result");
    return string_format(arena, "__typeof__((%s)(%s)) result", name,
                         string_join(arena, names, ", "));
}

const char *signature_write(Parse *parse, CXCursor declaration)
{
    Arena *arena = parse->unit->arena;
    Strings names = {0};
    Strings list = {0};
    for (unsigned i = 0; i < parameter_count(parse, declaration); i++) {
        CXType type = clang_getCursorType(parameter_at(parse, declaration, i));
        PUSH(arena, names, parameter_name(parse, declaration, i));
        PUSH(arena, list, declare(parse, type, names.items[i]));
    }
    if (has_result(declaration))
        PUSH(arena, list, declare_result(parse, declaration, names));
    return list.count ? string_join(arena, list, ", ") : "void";
}

static bool has_parameter(Parse *parse, CXCursor scope, unsigned index, const char *name,
                          CXType type)
{
    CXType own = clang_getCursorType(parameter_at(parse, scope, index));
    return string_equal(declared_name(parse, scope, index), name) &&
           clang_equalTypes(clang_getCanonicalType(own), clang_getCanonicalType(type));
}

bool signature_agrees(Parse *parse, CXCursor declaration, CXCursor scope)
{
    unsigned count = parameter_count(parse, declaration);
    if (parameter_count(parse, scope) != count + has_result(declaration))
        return false;
    for (unsigned i = 0; i < count; i++)
        if (!has_parameter(parse, scope, i, parameter_name(parse, declaration, i),
                           clang_getCursorType(parameter_at(parse, declaration, i))))
            return false;
    return !has_result(declaration) ||
           has_parameter(parse, scope, count, "result", result_type(declaration));
}
