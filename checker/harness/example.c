/* Reads an example back from the C that a report prints. The type says what comes next, so casts
 * are only skipped. What the executor is asked about is thus just what the user is shown. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "c/read/lexer.h"
#include "harness/harness.h"

enum { BYTE_BITS = 8, DEEPEST = 1000 };

typedef struct Reader {
    Arena *arena;
    Lexer lexer;
    size_t depth;
    bool has_failed;
} Reader;

static Datum *read_datum(Reader *reader, const DataType *type, unsigned width);

static Lexeme peek(Reader *reader)
{
    Lexer copy = reader->lexer;
    return lexer_next(&copy);
}

static bool accept(Reader *reader, const char *spelling)
{
    return lexeme_is(peek(reader), spelling) && lexer_next(&reader->lexer).kind != LEXEME_END;
}

static Datum *fail(Reader *reader)
{
    reader->has_failed = true;
    return NULL;
}

static void skip_casts(Reader *reader)
{
    for (int depth = 0;
         peek(reader).kind != LEXEME_END && (depth || lexeme_is_one_of(peek(reader), "(&*"));) {
        Lexeme next = lexer_next(&reader->lexer);
        depth += lexeme_is(next, "(") - lexeme_is(next, ")");
    }
}

static Datum *scalar(Reader *reader, const DataType *type, unsigned width, Wide value)
{
    Datum *datum = datum_new(reader->arena, DATUM_SCALAR, type);
    datum->width = width ? width : (unsigned)type->size * BYTE_BITS;
    datum->bits = (UnsignedWide)value << (sizeof value * BYTE_BITS - datum->width) >>
                  (sizeof value * BYTE_BITS - datum->width);
    return datum;
}

static unsigned char read_character(const char **at)
{
    static const char letters[] = "abtnvfr";
    if (*(*at)++ != '\\')
        return (unsigned char)(*at)[-1];
    unsigned number = 0;
    for (int digits = 0; digits < 3 && **at >= '0' && **at <= '7'; digits++)
        number = number * BYTE_BITS + (unsigned)(*(*at)++ - '0');
    if ((*at)[-1] != '\\')
        return (unsigned char)number;
    const char *letter = strchr(letters, *(*at)++);
    return (unsigned char)(letter ? '\a' + (letter - letters) : (*at)[-1]);
}

static Wide read_integer(Reader *reader, const DataType *type)
{
    bool is_negative = accept(reader, "-");
    const char *word = lexeme_spelling(reader->arena, lexer_next(&reader->lexer));
    char *end = NULL;
    Wide value = strtoull(word, &end, 0);
    bool is_known = end != word && strspn(end, "uUlL") == strlen(end);
    if (*word == '\'' || string_equal(word, "true") || string_equal(word, "false")) {
        value = *word == '\'' ? read_character(&(const char *){word + 1}) : *word == 't';
        is_known = true;
    }
    EACH(enumerator, type->enumerators)
        if (string_equal(enumerator->name, word)) {
            value = enumerator->value;
            is_known = true;
        }
    reader->has_failed |= !is_known;
    value = is_negative ? -value : value;
    return accept(reader, "|")   ? value | read_integer(reader, type)
           : accept(reader, "-") ? value - read_integer(reader, type)
                                 : value;
}

static Datum *read_float(Reader *reader, const DataType *type)
{
    static const char *const quotients[][2] = {
        {"(1.0 / 0.0)", "inf"}, {"(-1.0 / 0.0)", "-inf"}, {"(0.0 / 0.0)", "nan"}};
    const char *start = peek(reader).start, *next = NULL;
    for (size_t i = 0; i < COUNT_OF(quotients); i++)
        if (string_starts_with(start, quotients[i][0])) {
            next = start + strlen(quotients[i][0]);
            start = quotients[i][1];
        }
    char *end = NULL;
    union {
        float single;
        double whole;
        uint32_t single_bits;
        uint64_t whole_bits;
    } number;
    if (type->size == sizeof(float))
        number.single = strtof(start, &end);
    else
        number.whole = strtod(start, &end);
    if (end == start)
        return fail(reader);
    reader->lexer.at = next ? next : end + (*end == 'f');
    return scalar(reader, type, 0,
                  type->size == sizeof(float) ? number.single_bits : number.whole_bits);
}

static Datum *read_list(Reader *reader, const DataType *type)
{
    Datum *list = datum_new(reader->arena, DATUM_LIST, type);
    Lexeme first = lexer_next(&reader->lexer);
    if (first.kind == LEXEME_LITERAL && *first.start == '"' &&
        type->element->kind == DATA_INTEGER) {
        for (const char *at = first.start + 1; at < first.end - 1;)
            PUSH(reader->arena, list->parts, scalar(reader, type->element, 0, read_character(&at)));
        PUSH(reader->arena, list->parts, scalar(reader, type->element, 0, 0));
        return list;
    }
    reader->has_failed |= !lexeme_is(first, "{");
    while (!reader->has_failed && !accept(reader, "}")) {
        PUSH(reader->arena, list->parts, read_datum(reader, type->element, 0));
        (void)accept(reader, ",");
    }
    return list;
}

static Datum *empty_record(Reader *reader, const DataType *type)
{
    Datum *record = datum_new(reader->arena, DATUM_RECORD, type);
    EACH(member, type->members) {
        bool is_list = type->kind == DATA_RECORD && member->type->kind == DATA_ARRAY &&
                       has_extent(member->type);
        PUSH(reader->arena, record->parts,
             is_list ? datum_new(reader->arena, DATUM_LIST, member->type) : NULL);
    }
    return record;
}

/* Reads `.b = 1` or `= 1` after `.a`. False if the record has no member of that name. */
static bool read_designated(Reader *reader, Datum *record, const char *name)
{
    for (size_t i = 0; i < record->parts.count; i++) {
        const DataMember *member = &record->type->members.items[i];
        bool is_named = string_equal(member->name, name);
        if (is_named && accept(reader, "=")) {
            record->parts.items[i] = read_datum(reader, member->type, member->bit_width);
            return true;
        }
        if (is_named ? !accept(reader, ".") : *member->name)
            continue;
        Datum *inner =
            record->parts.items[i] ? record->parts.items[i] : empty_record(reader, member->type);
        if (read_designated(reader, inner,
                            is_named ? lexeme_spelling(reader->arena, lexer_next(&reader->lexer))
                                     : name)) {
            record->parts.items[i] = inner;
            return true;
        }
    }
    return false;
}

/* A member that counts for the executor and is not shown makes the example one of another type. */
static bool is_whole(const Datum *record)
{
    for (size_t i = 0; record->type->kind == DATA_RECORD && i < record->parts.count; i++) {
        const DataType *type = record->type->members.items[i].type;
        if (!record->parts.items[i] && type->kind <= DATA_POINTER && !type->tag)
            return false;
    }
    return true;
}

static Datum *read_record(Reader *reader, const DataType *type)
{
    Datum *record = empty_record(reader, type);
    reader->has_failed |= !accept(reader, "{");
    (void)accept(reader, "0");
    while (!reader->has_failed && !accept(reader, "}")) {
        if (!accept(reader, ".") ||
            !read_designated(reader, record,
                             lexeme_spelling(reader->arena, lexer_next(&reader->lexer))))
            return fail(reader);
        (void)accept(reader, ",");
    }
    return is_whole(record) ? record : fail(reader);
}

static Datum *read_pointer(Reader *reader, const DataType *type)
{
    if (accept(reader, "NULL") || accept(reader, "0"))
        return peek(reader).kind == LEXEME_COMMENT
                   ? fail(reader)
                   : datum_new(reader->arena, has_extent(type) ? DATUM_LIST : DATUM_NULL, type);
    if (has_extent(type))
        return read_list(reader, type);
    Datum *box = datum_new(reader->arena, DATUM_BOX, type);
    bool is_braced = (type->element->kind <= DATA_FLOAT || type->element->kind >= DATA_POINTER) &&
                     accept(reader, "{");
    PUSH(reader->arena, box->parts, read_datum(reader, type->element, 0));
    return !is_braced || accept(reader, "}") ? box : fail(reader);
}

static Datum *read_datum(Reader *reader, const DataType *type, unsigned width)
{
    if (type->kind > DATA_POINTER || ++reader->depth > DEEPEST)
        return fail(reader);
    if (type->kind > DATA_FLOAT)
        skip_casts(reader);
    Datum *datum = type->kind == DATA_INTEGER
                       ? scalar(reader, type, width, read_integer(reader, type))
                   : type->kind == DATA_FLOAT   ? read_float(reader, type)
                   : type->kind == DATA_ARRAY   ? read_list(reader, type)
                   : type->kind == DATA_POINTER ? read_pointer(reader, type)
                                                : read_record(reader, type);
    reader->depth--;
    return datum;
}

bool example_read(Arena *arena, const Subject *subject, const char *name, const char *text,
                  Data *data)
{
    while (data->count < subject->slots.count)
        PUSH(arena, *data, NULL);
    for (size_t i = 0; i < subject->slots.count; i++) {
        const Slot *slot = &subject->slots.items[i];
        if (!string_equal(slot->name, name) || slot->role == SLOT_RANDOM)
            continue;
        Reader reader = {arena, .lexer = {text, text + strlen(text)}};
        Datum *datum = read_datum(&reader, slot->is_object ? slot->type->element : slot->type, 0);
        data->items[i] = slot->is_object ? datum_new(arena, DATUM_BOX, slot->type) : datum;
        if (slot->is_object)
            PUSH(arena, data->items[i]->parts, datum);
        return !reader.has_failed && peek(&reader).kind == LEXEME_END;
    }
    return false;
}
