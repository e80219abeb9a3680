#include "sample/executor/argument.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "sample/executor/shapes.h"
#include "sample/scanner.h"

enum { WIDEST = 64 };

static Datum *read_value(Scanner *scanner, const DataType *type, unsigned width);

static Datum *read_integer(Scanner *scanner, const DataType *type, unsigned width)
{
    EACH(enumerator, type->enumerators)
        if (scan_token(scanner, enumerator->name))
            return scalar_of(scanner->arena, type, width, enumerator->value);
    unsigned bits = width ? width : (unsigned)type->size * CHAR_BIT;
    Wide count = wide_power(bits < WIDEST ? bits : WIDEST), number = 0;
    Wide least = type->is_signed ? -count / 2 : 0;
    bool is_read = type->is_bool ? scan_truth(scanner, &number)
                                 : scan_integer(scanner, least, least + count - 1, &number);
    return is_read ? scalar_of(scanner->arena, type, width, number) : NULL;
}

static Datum *read_real(Scanner *scanner, const DataType *type)
{
    char *end = NULL;
    double real = strtod(scanner->rest, &end);
    if (end == scanner->rest || type->size > sizeof real)
        return scan_failure(scanner, "a `float` or a `double`");
    scanner->rest = end;
    float single = (float)real;
    uint32_t single_bits;
    uint64_t bits;
    memcpy(&single_bits, &single, sizeof single);
    memcpy(&bits, &real, sizeof real);
    return scalar_of(scanner->arena, type, 0, type->size == sizeof single ? single_bits : bits);
}

/* The bytes after an opening quote, with a NUL at the end as in C. */
static bool read_string(Scanner *scanner, Datum *list)
{
    Arena *arena = scanner->arena;
    for (; *scanner->rest && *scanner->rest != '"'; scanner->rest++)
        PUSH(arena, list->parts,
             scalar_of(arena, list->type->element, 0, (unsigned char)*scanner->rest));
    PUSH(arena, list->parts, scalar_of(arena, list->type->element, 0, 0));
    return scan_expected(scanner, "\"");
}

static bool read_elements(Scanner *scanner, Datum *list)
{
    if (!scan_expected(scanner, "["))
        return false;
    while (!scan_token(scanner, "]")) {
        Datum *element = !list->parts.count || scan_expected(scanner, ",")
                             ? read_value(scanner, list->type->element, 0)
                             : NULL;
        if (!element)
            return false;
        PUSH(scanner->arena, list->parts, element);
    }
    return true;
}

static Datum *read_list(Scanner *scanner, const DataType *type)
{
    Datum *list = datum_new(scanner->arena, DATUM_LIST, type);
    bool is_text = type->element->kind == DATA_INTEGER && scan_token(scanner, "\"");
    if (!(is_text ? read_string : read_elements)(scanner, list))
        return NULL;
    if (type->kind == DATA_ARRAY && type->length && list->parts.count > type->length)
        return scan_failure(scanner, string_format(scanner->arena, "at most %s elements",
                                                   wide_decimal(scanner->arena, type->length)));
    return list;
}

static Datum *read_record(Scanner *scanner, const DataType *type)
{
    Datum *record = datum_new(scanner->arena, DATUM_RECORD, type);
    const char *before = "{";
    EACH(member, type->members) {
        Datum *part = NULL;
        if (member->type->kind <= DATA_POINTER) {
            part = scan_expected(scanner, before)
                       ? read_value(scanner, member->type, member->bit_width)
                       : NULL;
            if (!part)
                return NULL;
            before = ",";
        }
        PUSH(scanner->arena, record->parts, part);
    }
    return scan_expected(scanner, "}") ? record : NULL;
}

static Datum *read_pointer(Scanner *scanner, const DataType *type)
{
    if (scan_token(scanner, "NULL"))
        return datum_new(scanner->arena, DATUM_NULL, type);
    if (has_extent(type) || scanner->rest[0] == '"' || scanner->rest[0] == '[')
        return read_list(scanner, type);
    Datum *box = datum_new(scanner->arena, DATUM_BOX, type);
    PUSH(scanner->arena, box->parts, read_value(scanner, type->element, 0));
    return box->parts.items[0] ? box : NULL;
}

static Datum *read_value(Scanner *scanner, const DataType *type, unsigned width)
{
    if (type->kind == DATA_UNION || type->kind > DATA_POINTER)
        return scan_failure(scanner, "a type that --arg can set; use a `given` clause");
    if (++scanner->depth > MAX_NESTING)
        return scan_failure(scanner, "a value that nests less deeply");
    Datum *value = type->kind == DATA_INTEGER  ? read_integer(scanner, type, width)
                   : type->kind == DATA_FLOAT  ? read_real(scanner, type)
                   : type->kind == DATA_RECORD ? read_record(scanner, type)
                   : type->kind == DATA_ARRAY  ? read_list(scanner, type)
                                               : read_pointer(scanner, type);
    scanner->depth--;
    return value;
}

Datum *argument_read(Arena *arena, const DataType *type, const char *text, const char **expected)
{
    Scanner scanner = {arena, .rest = text};
    Datum *value = read_value(&scanner, type, 0);
    value = value && scan_end(&scanner) ? value : NULL;
    *expected = scanner.expected;
    return value;
}
