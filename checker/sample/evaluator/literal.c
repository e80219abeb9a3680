#include "sample/evaluator/literal.h"

#include "sample/scanner.h"

typedef struct Reader {
    Scanner scanner;
    Terms *terms;
} Reader;

static Term *read_value(Reader *reader, Type *type);

static Term *read_scalar(Reader *reader, const Type *type)
{
    Wide number = 0;
    if (type->kind == TYPE_BOOL)
        return scan_truth(&reader->scanner, &number) ? term_bool(reader->terms, number != 0) : NULL;
    return scan_integer(&reader->scanner, type->min, type->max, &number)
               ? term_integer(reader->terms, number)
               : NULL;
}

/* The bytes after an opening quote, with a NUL at the end as in C. */
static Term *read_string(Reader *reader, Type *type)
{
    TermList bytes = {0};
    for (; *reader->scanner.rest && *reader->scanner.rest != '"'; reader->scanner.rest++) {
        Wide byte = (unsigned char)*reader->scanner.rest;
        byte -= byte > type->element->max ? 256 : 0;
        PUSH(reader->scanner.arena, bytes, term_integer(reader->terms, byte));
    }
    PUSH(reader->scanner.arena, bytes, term_integer(reader->terms, 0));
    return scan_expected(&reader->scanner, "\"") ? term_sequence(reader->terms, type, bytes) : NULL;
}

static Term *read_sequence(Reader *reader, Type *type)
{
    if (type->element->kind == TYPE_INTEGER && scan_token(&reader->scanner, "\""))
        return read_string(reader, type);
    if (!scan_expected(&reader->scanner, "["))
        return NULL;
    TermList elements = {0};
    while (!scan_token(&reader->scanner, "]")) {
        Term *element = !elements.count || scan_expected(&reader->scanner, ",")
                            ? read_value(reader, type->element)
                            : NULL;
        if (!element)
            return NULL;
        PUSH(reader->scanner.arena, elements, element);
    }
    return term_sequence(reader->terms, type, elements);
}

static Term *read_fields(Reader *reader, Constructor *constructor, const char *closing)
{
    TermList fields = {0};
    EACH(field, constructor->fields) {
        Term *value = !fields.count || scan_expected(&reader->scanner, ",")
                          ? read_value(reader, (*field)->type)
                          : NULL;
        if (!value)
            return NULL;
        PUSH(reader->scanner.arena, fields, value);
    }
    return scan_expected(&reader->scanner, closing)
               ? term_construct(reader->terms, constructor, fields)
               : NULL;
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
    return scan_expected(&reader->scanner, "(") ? read_fields(reader, constructor, ")") : NULL;
}

static Term *read_data(Reader *reader, const Type *type)
{
    Constructor *unnamed = only_one_with_fields(type);
    Strings forms = {0};
    EACH(constructor, type->constructors) {
        const char *name = (*constructor)->name;
        if (scan_token(&reader->scanner, name))
            return read_named(reader, *constructor);
        name = (*constructor)->fields.count ? string_format(reader->scanner.arena, "%s(...)", name)
                                            : name;
        PUSH(reader->scanner.arena, forms, *constructor == unnamed ? "{...}" : name);
    }
    if (unnamed && unnamed->fields.count == 1 && !type_is_record(type))
        return read_fields(reader, unnamed, "");
    if (unnamed && scan_token(&reader->scanner, "{"))
        return read_fields(reader, unnamed, "}");
    return scan_failure(&reader->scanner, string_join(reader->scanner.arena, forms, " or "));
}

static Term *read_value(Reader *reader, Type *type)
{
    if (type->kind == TYPE_BOOL || type->kind == TYPE_INTEGER)
        return read_scalar(reader, type);
    if (++reader->scanner.depth > MAX_NESTING)
        return scan_failure(&reader->scanner, "a value that nests less deeply");
    Term *value = type->kind == TYPE_DATA ? read_data(reader, type) : read_sequence(reader, type);
    reader->scanner.depth--;
    return value;
}

Term *literal_read(Terms *terms, Type *type, const char *text, const char **expected)
{
    Reader reader = {{terms_arena(terms), .rest = text}, terms};
    Term *value = read_value(&reader, type);
    value = value && scan_end(&reader.scanner) ? value : NULL;
    *expected = reader.scanner.expected;
    return value;
}
