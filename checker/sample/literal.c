#include "sample/literal.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

enum { MAX_NESTING = 1000 };

typedef struct Reader {
    Terms *terms;
    Arena *arena;
    const char *rest;
    const char *expected;
    unsigned depth;
} Reader;

static Term *read_value(Reader *reader, Type *type);

static Term *fail(Reader *reader, const char *expected)
{
    reader->expected = expected;
    return NULL;
}

static bool is_word_character(char character)
{
    return isalnum((unsigned char)character) || character == '_';
}

static bool accept(Reader *reader, const char *token)
{
    reader->rest += strspn(reader->rest, " \t");
    size_t length = strlen(token);
    if (!string_starts_with(reader->rest, token) ||
        (length && is_word_character(token[length - 1]) && is_word_character(reader->rest[length])))
        return false;
    reader->rest += length;
    return true;
}

static bool expect(Reader *reader, const char *token)
{
    return accept(reader, token) || fail(reader, string_format(reader->arena, "`%s`", token));
}

static Term *read_bool(Reader *reader)
{
    if (accept(reader, "true") || accept(reader, "1"))
        return term_bool(reader->terms, true);
    if (accept(reader, "false") || accept(reader, "0"))
        return term_bool(reader->terms, false);
    return fail(reader, "true or false");
}

static bool read_number(Reader *reader, Wide *number)
{
    if (accept(reader, "'")) {
        *number = (unsigned char)*reader->rest;
        return *number && ++reader->rest && accept(reader, "'");
    }
    bool is_negative = accept(reader, "-");
    if (!isdigit((unsigned char)*reader->rest))
        return false;
    char *end;
    errno = 0;
    Wide magnitude = strtoull(reader->rest, &end, string_starts_with(reader->rest, "0x") ? 16 : 10);
    reader->rest = end;
    *number = is_negative ? -magnitude : magnitude;
    return errno == 0;
}

static Term *read_integer(Reader *reader, const Type *type)
{
    Wide number;
    if (read_number(reader, &number) && type->min <= number && number <= type->max)
        return term_integer(reader->terms, number);
    if (!wide_is_finite(type->min) || !wide_is_finite(type->max))
        return fail(reader, "an integer");
    return fail(reader, string_format(reader->arena, "an integer from %s to %s",
                                      wide_decimal(reader->arena, type->min),
                                      wide_decimal(reader->arena, type->max)));
}

/* The bytes after an opening quote, with a NUL at the end as in C. */
static Term *read_string(Reader *reader, Type *type)
{
    TermList bytes = {0};
    for (; *reader->rest && *reader->rest != '"'; reader->rest++) {
        Wide byte = (unsigned char)*reader->rest;
        byte -= byte > type->element->max ? 256 : 0;
        PUSH(reader->arena, bytes, term_integer(reader->terms, byte));
    }
    PUSH(reader->arena, bytes, term_integer(reader->terms, 0));
    return expect(reader, "\"") ? term_sequence(reader->terms, type, bytes) : NULL;
}

static Term *read_sequence(Reader *reader, Type *type)
{
    if (type->element->kind == TYPE_INTEGER && accept(reader, "\""))
        return read_string(reader, type);
    if (!expect(reader, "["))
        return NULL;
    TermList elements = {0};
    while (!accept(reader, "]")) {
        Term *element =
            !elements.count || expect(reader, ",") ? read_value(reader, type->element) : NULL;
        if (!element)
            return NULL;
        PUSH(reader->arena, elements, element);
    }
    return term_sequence(reader->terms, type, elements);
}

static Term *read_fields(Reader *reader, Constructor *constructor, const char *closing)
{
    TermList fields = {0};
    EACH(field, constructor->fields) {
        Term *value =
            !fields.count || expect(reader, ",") ? read_value(reader, (*field)->type) : NULL;
        if (!value)
            return NULL;
        PUSH(reader->arena, fields, value);
    }
    return expect(reader, closing) ? term_construct(reader->terms, constructor, fields) : NULL;
}

static Constructor *only_one_with_fields(const Type *type)
{
    Constructor *found = NULL;
    EACH(constructor, type->constructors) {
        if ((*constructor)->fields.count && found)
            return NULL;
        if ((*constructor)->fields.count)
            found = *constructor;
    }
    return found;
}

static Term *read_named(Reader *reader, Constructor *constructor)
{
    if (!constructor->fields.count)
        return term_construct(reader->terms, constructor, (TermList){0});
    return expect(reader, "(") ? read_fields(reader, constructor, ")") : NULL;
}

static Term *read_data(Reader *reader, const Type *type)
{
    Constructor *unnamed = only_one_with_fields(type);
    Strings forms = {0};
    EACH(constructor, type->constructors) {
        const char *name = (*constructor)->name;
        if (accept(reader, name))
            return read_named(reader, *constructor);
        name = (*constructor)->fields.count ? string_format(reader->arena, "%s(...)", name) : name;
        PUSH(reader->arena, forms, *constructor == unnamed ? "{...}" : name);
    }
    if (unnamed && unnamed->fields.count == 1 && !type_is_record(type))
        return read_fields(reader, unnamed, "");
    if (unnamed && accept(reader, "{"))
        return read_fields(reader, unnamed, "}");
    return fail(reader, string_join(reader->arena, forms, " or "));
}

static Term *read_value(Reader *reader, Type *type)
{
    if (type->kind == TYPE_BOOL)
        return read_bool(reader);
    if (type->kind == TYPE_INTEGER)
        return read_integer(reader, type);
    if (++reader->depth > MAX_NESTING)
        return fail(reader, "a value that nests less deeply");
    Term *value = type->kind == TYPE_DATA ? read_data(reader, type) : read_sequence(reader, type);
    reader->depth--;
    return value;
}

Term *literal_read(Terms *terms, Type *type, const char *text, const char **expected)
{
    Reader reader = {.terms = terms, .arena = terms_arena(terms), .rest = text};
    Term *value = read_value(&reader, type);
    if (value && reader.rest[strspn(reader.rest, " \t")])
        value = fail(&reader, "nothing after the value");
    *expected = reader.expected;
    return value;
}
